"""A race's finishes as the committee's paper has them: one list in crossing order, for all classes."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date, timedelta
from typing import Any

from ...model.names import natural_key
from ...model.problems import Fault, Problems, Source
from ...model.race import REDRESS_CODE, Race
from ...model.regatta import StandingSettings
from ...model.units import duration_text
from ...reading.files import limits
from ...reading.files.folder import Folder
from ...reading.files.nodes import Text
from ...reading.files.reading import Reading
from ...reading.finishes import FinishReader
from ...reading.lookup import class_named
from ...reading.races import Races
from ...reading.values.kinds import means_nothing
from ...reading.values.option_keys import code_name
from ...reading.values.times import MOMENT, resolve
from ...rules.points import takes_place
from ..editing.document import Document, Nth, Path, key_name
from ..editing.writing import Writer
from .sheet_lines import DAY, Line, Written, place_by_time
from .ways import Flag
from .workspace import OpenRegatta, Workspace

# These need a size, which is the jury's to give.
_NOT_FOR_THE_SHEET = ("DPI", REDRESS_CODE, "RAF", "DGM")


def class_path(
    document: Document, class_id: str, standings: Mapping[str, StandingSettings]
) -> tuple[str, str]:
    """A race file may call a class by its name."""
    keys = (key for key, _ in document.pairs("classes") if class_named(key, standings) == class_id)
    return "classes", next(keys, class_id)


class FinishSheet:
    """Reads `document` anew at each call, so it may be changed in between."""

    def __init__(self, workspace: Workspace, regatta: OpenRegatta, race_id: str, document: Document) -> None:
        assert regatta.parts
        self.document, self._parts, self._regatta = document, regatta.parts, regatta
        self._boats = {boat.id: boat for boat in self._parts.boats.all}
        head, standings, name = self._parts.head, self._parts.standings, self._parts.race_files[race_id]
        drafts = {name: document.data()}
        self._reading = Reading(Folder(workspace.root, workspace.root, drafts), regatta.habits, Problems())
        self.race: Race = (
            Races(self._reading, standings, head.get("timezone"), head.get("marks", {}))
            .read(race_id, name)
            .race
        )
        self.day = min((each.date for each in self.race.classes.values() if each.date), default=None)

    def class_of(self, boat: str) -> str | None:
        return self._boats[boat].class_id if boat in self._boats else None

    def blocks(self) -> list[Path]:
        return [(), *(("classes", key) for key, _ in self.document.pairs("classes"))]

    def tables(self) -> list[str]:
        """Those that the organizer keeps the finishes in."""
        named = (self.document.get(*block, "finishes") for block in self.blocks())
        return [each for each in named if each and isinstance(each, str)]

    def path_of(self, class_id: str) -> Path:
        return class_path(self.document, class_id, self._parts.standings)

    def home_of(self, boat: str) -> Path:
        own = (*self.path_of(self._boats[boat].class_id), "finishes")
        return own if self.document.has(*own) else ("finishes",)

    def _class_day(self, boat: str) -> date | None:
        return self.race.classes[self._boats[boat].class_id].date if boat in self._boats else self.day

    def _seconds(self, text: str, boat: str) -> int | None:
        with suppress(Fault):
            moment = MOMENT.parse(Text(Source(""), text), self._reading)
            day = moment.day or self._class_day(boat)
            days = moment.days_later + ((day - self.day).days if day and self.day else 0)
            clock = moment.clock
            at = days * DAY + clock.hour * 3600 + clock.minute * 60 + clock.second + moment.rounds_up
            return at if -DAY <= at <= limits.LONGEST_RACE_DAYS * DAY else None
        return None

    def clock_text(self, at: int, boat: str = "") -> str:
        days, clock = at // DAY, f"{at % DAY // 3600:02}:{at % 3600 // 60:02}:{at % 60:02}"
        if self.day and (days or self._class_day(boat) != self.day):
            return f"{self.day + timedelta(days)} {clock}"
        return f"{clock} +{days}" if days > 0 else clock

    def _line(self, boat: str, seen: str, value: Any) -> Line:
        if isinstance(value, dict):
            given = {key_name(key): each for key, each in value.items() if each}
        else:
            given = {"finish": value} if value and not means_nothing(str(value)) else {}
        if re.fullmatch(r"[^\W\d_]+\d?", str(given.get("finish", ""))) and "code" not in given:
            given["code"] = given.pop("finish")
        at = self._seconds(given["finish"], boat) if isinstance(given.get("finish"), str) else None
        code, place = (
            "",
            int(given["place"]) if re.fullmatch("[1-9][0-9]{0,4}", str(given.get("place"))) else None,
        )
        with suppress(Fault):
            code = code_name(str(given.get("code", "")))
        shown = {"finish": at is not None, "code": code, "place": place, "checked": True, "sail": not boat}
        more = [
            each if key in ("note", "finish") and isinstance(each, str) else Writer().pair(key, each)
            for key, each in given.items()
            if not shown.get(key)
        ]
        fitting = self._parts.boats.fitting(seen) if seen else []
        likely = fitting[0].id if len(fitting) == 1 else ""
        return Line(boat, seen[: limits.TEXT_LETTERS], at, code, place, ", ".join(more), likely)

    def written(self) -> list[Written]:
        """In the order of the file."""
        found = []
        for block in self.blocks():
            for nth, (key, value) in enumerate(self.document.pairs(*block, "finishes")):
                boats = self._parts.boats.fitting(key)
                line = self._line(boats[0].id, "", value) if len(boats) == 1 else self._line("", key, value)
                found.append(Written(line, (*block, "finishes", Nth(nth))))
            for nth, item in enumerate(self.document.items(*block, "unknown")):
                given = {key_name(key): each for key, each in item.items()} if isinstance(item, dict) else {}
                if given and Flag().shown(str(given.get("checked"))) != "true":
                    line = self._line("", str(given.get("sail", "")), _unpacked(given))
                    found.append(Written(line, (*block, "unknown", nth)))
        return found

    def lines(self) -> list[Line]:
        """A line that names no boat stands where its time puts it."""
        written = [each for each in self.written() if not each.is_blank]
        lines = (
            self._from_tables() if self.tables() else [each.line for each in written if not each.is_unknown]
        )
        for line in (each.line for each in written if each.is_unknown):
            lines.insert(place_by_time(lines, line), line)
        return lines

    def _from_tables(self) -> list[Line]:
        return [
            Line(
                boat,
                at=self._seconds(f"{each.finish:%Y-%m-%d %H:%M:%S}", boat) if each.finish else None,
                code=each.code or "",
                place=each.place,
                more=f"elapsed: {duration_text(each.elapsed)}" if each.elapsed else "",
            )
            for boat, each in self._parts.races[self.race.id].finishes.items()
        ]

    def sails(self, class_id: str) -> bool:
        return self.race.classes[class_id].status not in ("not-sailed", "abandoned")

    def still_out(self) -> list[str]:
        home = {line.boat for line in self.lines()}
        return [boat.id for boat in self._boats.values() if boat.id not in home and self.sails(boat.class_id)]

    def codes(self, class_id: str) -> dict[str, bool]:
        """Those that a finish sheet may hold, and whether each stands without a time."""
        series = self._parts.standings[class_id].series
        known = (
            FinishReader(None, [series], (), Problems()).codes - {*_NOT_FOR_THE_SHEET, "TLE"}
            | series.codes.keys()
        )
        return {code: takes_place(code, series) for code in sorted(known)}

    def goes_by_place(self, class_id: str) -> bool:
        blocks = (
            self._parts.head.get("scoring"),
            self._parts.standings[class_id].scoring,
            *self.race.classes[class_id].scoring,
        )
        return [block.method for block in blocks if block and block.method][-1:] == ["scratch"]

    def can_hold(self, line: Line) -> bool:
        """Whether it would be read without an error. If not, it is kept as a question."""
        if (class_id := self.class_of(line.boat)) is None or self.tables() or line.says == (None, "", None):
            return False
        own, codes = self.race.classes[class_id], self.codes(class_id)
        if own.status == "not-sailed" or (line.code and line.code not in codes):
            return False
        if line.at is None:
            return bool(line.place) or codes[line.code]
        with suppress(Fault):
            moment = MOMENT.parse(Text(Source(""), self.clock_text(line.at, line.boat)), self._reading)
            return (
                own.start is not None
                and resolve(moment, own.date, self._parts.head.get("timezone")) > own.start
            )
        return False

    def for_screens(self) -> dict[str, Any]:
        parts, zone = self._parts, self._parts.head.get("timezone")
        return {
            "day": self.day,
            "zone": zone and zone.key,
            "racing": self.race.common.status == "racing",
            "tables": self.tables(),
            "lines": self.lines(),
            "boats": [
                {
                    "id": each.id,
                    "sail": each.sail,
                    "name": each.name or "",
                    "bow": each.bow or "",
                    "also": each.also,
                    "class": each.class_id,
                }
                for each in sorted(
                    parts.boats.all, key=lambda boat: natural_key(re.sub(r"^\D+(?=\d)", "", boat.sail))
                )
            ],
            "classes": [
                {
                    "id": class_id,
                    "name": parts.standings[class_id].name or "",
                    "start": self._seconds(f"{own.start:%Y-%m-%d %H:%M:%S}", "") if own.start else None,
                    "sails": self.sails(class_id),
                    "byPlace": self.goes_by_place(class_id),
                    "codes": self.codes(class_id),
                }
                for class_id, own in self.race.classes.items()
            ],
        }


def _unpacked(unknown: dict[str, Any]) -> dict[str, Any]:
    """Such a line has only a text for her finish, so a code or a place follows the time there."""
    found = re.fullmatch(r"(.*?) ?(?:place ([0-9]+))? ?(\b[^\W\d_]{3,12})?", str(unknown.get("finish", "")))
    return (
        unknown | dict(zip(("finish", "place", "code"), found.groups(""), strict=True)) if found else unknown
    )
