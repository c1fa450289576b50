"""Reads the finish sheet of a race, from its YAML or from a table beside it."""

import posixpath
from collections.abc import Collection, Container, Iterator, Mapping
from functools import partial

from msgspec.structs import replace

from ..model.names import composed
from ..model.problems import Fault, Source
from ..model.race import ClassRace, Finish, Race, RatingList
from ..model.regatta import Boat, StandingSettings
from ..rules.points import takes_place
from .files import limits
from .files.nodes import Node, Pairs, Text, is_empty
from .files.reading import Reading
from .finishes import FINISH, BeforeStart, FinishReader
from .lookup import Boats, NotEntered, class_named
from .race_ratings import rating_list
from .races import RaceFile
from .tables.finish_rows import Known, finish_records
from .tables.grid import Choose
from .tables.tabs import race_tab
from .unknown_finishers import doubt_unknown
from .values.kinds import means_nothing, without_nothings

_MOST_HINTS = 50
_FEWEST_ALIKE = 3


class FinishSheetReader:
    def __init__(
        self,
        reading: Reading,
        boats: Boats | None,
        reader: FinishReader,
        ratings: Collection[str],
        standings: Mapping[str, StandingSettings],
    ) -> None:
        """Without `boats`, as when the entry list cannot be read, only the times and codes are checked."""
        self._reading, self._boats, self._reader = reading, boats, reader
        self._standings = standings
        self._known = Known(
            ratings=ratings,
            codes=reader.codes,
            is_boat=lambda text: bool(boats and boats.fitting(text)),
            is_class=lambda text: class_named(text, standings) is not None,
        )
        self.tables_read: set[str] = set()

    def of(self, file: RaceFile) -> Race:
        problems = self._reading.problems
        finishes: dict[str, Finish] = {}
        lines: dict[str, Source] = {}
        strangers: list[tuple[Source, NotEntered]] = []
        too_early: list[tuple[Source, BeforeStart]] = []
        for source, names, node in self._lines(file):
            node = without_nothings(node)
            blank = (
                not node.pairs
                if isinstance(node, Pairs)
                else is_empty(node) or (isinstance(node, Text) and means_nothing(node.value))
            )
            fields = None if blank else FINISH.read(node, self._reading)
            try:
                if self._boats is None:
                    continue
                boat = self._boats.on_row(names)
                if (first := lines.setdefault(boat.id, source)) is not source:
                    tab = f" of the tab {first.tab}" if first.tab not in ("", source.tab) else ""
                    raise Fault(f"{boat.id} already has a result on line {first.line}{tab}; keep only one")
                if blank and file.race.classes[boat.class_id].status == "racing":
                    continue
                if blank:
                    problems.doubt(
                        source, f"{boat.id} has no time or code, and scores DNC. Fill it in, or write DNC."
                    )
                elif fields is not None and fields.sound and file.sound:
                    finishes[boat.id] = self._complete(
                        self._reader.read(fields, file.race.classes[boat.class_id]), file, boat
                    )
            except NotEntered as fault:
                strangers.append((source, fault))
            except BeforeStart as fault:
                too_early.append((source, fault))
            except Fault as fault:
                problems.fault(fault, source)
        self._report_strangers(strangers, lines)
        self._report_too_early(too_early)
        doubt_unknown(file.unknown, file.race.id, self._boats, lines, problems)
        classes = self._with_ratings(file, self._boats) if self._boats else file.race.classes
        return replace(file.race, finishes=finishes, classes=classes)

    def _report_strangers(self, strangers: list[tuple[Source, NotEntered]], seen: Container[str]) -> None:
        """A boat that has a line of her own is not the one that was meant."""
        if strangers and self._boats and not self._boats.all:
            self._reading.problems.error(
                Source("entries.yaml"), "no boat is entered; list them in entries.yaml, .csv or .xlsx"
            )
            return
        for nth, (source, fault) in enumerate(strangers):
            hint = self._boats.hint(fault.text, seen) if self._boats and nth < _MOST_HINTS else ""
            self._reading.problems.error(
                source, f"{fault}{hint} Until you know who she is, move her to unknown: in the race's file"
            )

    def _report_too_early(self, faults: list[tuple[Source, BeforeStart]]) -> None:
        if len(faults) < _FEWEST_ALIKE:
            for source, fault in faults:
                self._reading.problems.fault(fault, source)
        else:
            source, first = faults[0]
            self._reading.problems.error(
                source,
                f"{first}. So do {len(faults) - 1} more boats, so check the race's date and start first",
            )

    def _complete(self, finish: Finish, file: RaceFile, boat: Boat) -> Finish:
        series, class_race = self._standings[boat.class_id].series, file.race.classes[boat.class_id]
        if not (finish.finish or finish.elapsed or finish.place or class_race.status == "racing") and (
            finish.code is None or not takes_place(finish.code, series)
        ):
            raise Fault(f"{boat.id} has no finish, elapsed or place; add one, or a code such as DNF")
        if class_race.time_limit and class_race.time_limit.at and class_race.start is None:
            raise Fault("a time limit at a time of day needs the start; add start:", class_race.source)
        return finish

    def _lines(self, file: RaceFile) -> Iterator[tuple[Source, dict[str, str], Node]]:
        for node, sheet in file.finishes:
            try:
                if isinstance(node, Pairs) and len(node.pairs) > limits.TABLE_ROWS:
                    raise Fault(f"there are over {limits.TABLE_ROWS:,} finishes here; check the file")
                if isinstance(node, Pairs):
                    yield from ((key.source, {"any": key.value}, value) for key, value in node.pairs)
                elif table := self._table_name(node):
                    choose = _tab_of(file.race, sheet, node.source)
                    records = finish_records(table, self._reading, node.source, self._known, choose)
                    yield from ((record.source, names, record) for names, record in records)
                else:
                    raise Fault(
                        "finishes takes lines like EST 112: 12:31:07, without dashes, "
                        "or the name of a .csv or .xlsx file"
                    )
            except Fault as fault:
                self._reading.problems.fault(fault, node.source)

    def _with_ratings(self, file: RaceFile, boats: Boats) -> dict[str, ClassRace]:
        class_races, lists = dict(file.race.classes), dict[int, RatingList]()
        for class_id, node in file.ratings.items():
            try:
                if id(node) not in lists:
                    choose = _tab_of(file.race, None, node.source)
                    lists[id(node)] = rating_list(node, self._table_name(node), choose, boats, self._reading)
                class_races[class_id] = replace(class_races[class_id], ratings=lists[id(node)])
            except Fault as fault:
                self._reading.problems.fault(fault, node.source)
        return class_races

    def _table_name(self, node: Node) -> str | None:
        if not (isinstance(node, Text) and node.value.lower().endswith((".csv", ".xlsx", ".tsv", ".txt"))):
            return None
        folder = posixpath.dirname(node.source.file)
        if not node.value.isprintable():
            raise Fault("this is not the name of a file; retype it")
        name = posixpath.normpath(posixpath.join(folder, composed(node.value).replace("\\", "/")))
        beside = self._reading.folder.listing(folder)[0]
        name = (
            name if name in beside else next((each for each in beside if each.lower() == name.lower()), name)
        )
        self.tables_read.add(name)
        return name


def _tab_of(race: Race, sheet: str | None, source: Source) -> Choose:
    return partial(race_tab, sheet=sheet, called=[race.id, *filter(None, [race.common.name])], source=source)
