"""A series as an event: its fleets, their boats and their races."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any

from ...model.problems import Fault
from ...reading.values.dates import parse_date
from ..event import Event, decimal, published, sail_number, usable_rating, whole, with_shared_keys
from .codes import Codes
from .file import Fields, File, seconds
from .results import Sheet, has_result
from .settings import Settings, unread_fields, unread_of_race
from .systems import discards_of, method_of, points_of, tie_break_of

_DESCRIBED = {
    "name": "compboat",
    "type": "compclass",
    "skipper": "comphelmname",
    "crew": "compcrewname",
    "club": "compclub",
}


class _Fleet:
    """Boats that are scored together, by their handles."""

    def __init__(
        self, class_id: str, boats: list[str], system: str, root: str, file: File, event: Event
    ) -> None:
        self.id, self.boats, self._event = class_id, boats, event
        self.settings = Settings(file.systems.get(system, {}), file.systems.get(root, {}))
        self.method = method_of(self.settings, self.lose)
        self.points = points_of(self.settings)
        table = file.codes.get(root if self.settings.follows("codes") else system, {})
        self.codes = Codes(table, len(boats), self.points.get("points"), self.lose)
        self.ratings = {
            boat: usable_rating(file.competitors[boat].get("comprating"), self.method) for boat in boats
        }
        self.has_unfinished_race = False

    def lose(self, setting: str) -> None:
        self._event.lose(setting, self.id)


class _Importer:
    def __init__(self, file: File, name: str) -> None:
        self._file, self.event = file, Event()
        self._root = file.series.get("serscoringhandle", "")
        if self._root not in file.systems:
            self._root = next(iter(file.systems), "")
        root = file.systems.get(self._root, {})
        # Without this field, Sailwave scores all boats together, whatever their fleets.
        self._fleet_key = f"comp{field.lower()}" if (field := root.get("scrfield")) else ""
        self._entered = {
            handle: each for handle, each in file.competitors.items() if each.get("compexclude") != "1"
        }
        self._fleets = list(self._read_fleets())
        self.event.regatta |= {
            "name": published(file.series.get("serevent")) or published(name) or "Series",
            "venue": published(file.series.get("servenue")),
            "rules": {"rrs": 2025 if root.get("scrrrs2025") == "Yes" else 2021},
        }
        self._names = self._read_entries()

    def _grouped(self) -> dict[str, list[str]]:
        """Two spellings of one name are one fleet, unless Sailwave gave each a winner."""
        spellings: dict[str, dict[str, list[str]]] = {}
        for handle, competitor in self._entered.items():
            fleet = competitor.get(self._fleet_key, "")
            spellings.setdefault(fleet.casefold(), {}).setdefault(fleet, []).append(handle)
        groups: dict[str, list[str]] = {}
        for alike in spellings.values():
            if all(
                any(self._entered[each].get("comprank") == "1" for each in boats) for boats in alike.values()
            ):
                groups |= alike
            else:
                groups[next(iter(alike))] = [each for boats in alike.values() for each in boats]
        return groups

    def _read_fleets(self) -> Iterator[_Fleet]:
        children = {
            each["scrvalue"]: handle
            for handle, each in self._file.systems.items()
            if each.get("scrvalue") and each.get("scrparent", self._root) == self._root != handle
        }
        unused = dict(children)
        for name, boats in self._grouped().items():
            alike = (value for value in children if value.casefold() == name.casefold())
            own = name if name in children else next(alike, "")
            unused.pop(own, None)
            class_id = self.event.new_class(name)
            yield _Fleet(class_id, boats, children.get(own, self._root), self._root, self._file, self.event)
        if unused:
            names = ", ".join(published(each) or "?" for each in unused)
            self.event.lose(f"The scoring systems of {names:.200}, by which no boat is scored")

    def _read_entries(self) -> dict[str, str]:
        event, handles = self.event, []
        for fleet in self._fleets:
            for handle in fleet.boats:
                competitor = self._entered[handle]
                number, nation = competitor.get("compsailno", ""), published(competitor.get("compnat")) or ""
                sail = f"{nation} {number}" if number[:1].isdigit() else number
                tags = (key for key in ("compfleet", "compdivision") if key != self._fleet_key)
                handles.append(handle)
                event.entries.append(
                    {
                        "sail": sail_number(sail, competitor.get("compboat"), len(handles)),
                        "id": None,
                        "class": fleet.id if self._fleet_key else None,
                        **{key: published(competitor.get(field)) for key, field in _DESCRIBED.items()},
                        "tags": list(filter(None, (published(competitor.get(key)) for key in tags))),
                        "ratings": {fleet.method: fleet.ratings[handle]},
                    }
                )
        if any(each.get("compalias", "0") not in ("", "0") for each in self._entered.values()):
            event.lose(
                "Aliases: a boat that is scored in two fleets is two entries, and needs a result for each"
            )
        if excluded := len(self._file.competitors) - len(self._entered):
            event.lose(f"The excluded competitors ({excluded}), which are left out")
        return dict(zip(handles, event.name_boats(), strict=True))

    def read_races(self) -> None:
        ordered = sorted(self._file.races.items(), key=lambda item: decimal(item[1].get("racerank")) or 0)
        days = [self._day(race) for _, race in ordered]
        if (known := list(filter(None, days))) != sorted(known):
            days = [None for _ in days]  # They would reorder the races.
        every_class = [fleet.id for fleet in self._fleets]
        for number, ((handle, race), day) in enumerate(zip(ordered, days, strict=True), 1):
            for key, value in unread_of_race(race).items():
                self.event.lose(f"{key:.40} = {value:.40} of race {number}", *every_class)
            class_races = {}
            finishes: dict[str, object] = {}
            results = {boat: self._file.results.get((boat, handle), {}) for boat in self._entered}
            if race.get("racesailed") == "1":
                for fleet in self._fleets:
                    class_races[fleet.id], lines = self._class_race(str(number), results, fleet)
                    finishes |= lines
            elif any(map(has_result, results.values())):
                self.event.lose(f"The results of race {number}, which is not marked as sailed", *every_class)
            name = None if race.get("racename") == f"R{number}" else published(race.get("racename"))
            title = [name, None if day else published(race.get("racedate"))]
            self.event.races[str(number)] = {
                "name": published(", ".join(filter(None, title))),
                "date": day,
                **with_shared_keys(class_races),
                "finishes": finishes,
            }

    def _day(self, race: Fields) -> date | None:
        order = {"d": "day-first", "m": "month-first"}.get(self._file.series.get("serdatespec", "")[:1])
        with suppress(Fault):
            return parse_date(race.get("racedate", ""), order)
        return None

    def _class_race(
        self, race: str, results: dict[str, Fields], fleet: _Fleet
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        event, results = self.event, {boat: results[boat] for boat in fleet.boats}
        if not any(map(has_result, results.values())):
            return {"status": "not-sailed"}, {}
        sheet = Sheet(
            results,
            fleet.ratings,
            fleet.method,
            fleet.codes,
            lambda what: fleet.lose(f"Race {race} of {fleet.id} {what}"),
        )
        lines = sheet.lines()
        fleet.has_unfinished_race |= not sheet.finishers
        for boat, result in results.items():
            if (points := decimal(result.get("rpts"))) is not None:
                event.points[race, self._names[boat]] = points
                if "elapsed" in lines.get(boat, ()) and (corrected := seconds(result.get("rcor"))):
                    event.corrected[race, self._names[boat]] = corrected
        on_places = not sheet.by_time and fleet.method not in (None, "scratch")
        finishes = {self._names[boat]: line for boat, line in lines.items()}
        return {"scoring": {"method": "scratch"} if on_places else None}, finishes

    def read_series(self) -> None:
        event = self.event
        classes = {
            fleet.id: {"scoring": {"method": fleet.method or "scratch"}, "series": self._series(fleet)}
            for fleet in self._fleets
        }
        event.regatta |= with_shared_keys(classes)
        for class_id, own in event.regatta["classes"].items():
            event.regatta["classes"][class_id] = {"name": event.class_names[class_id], **own}
        if not self._fleet_key:
            del event.regatta["classes"]
        for fleet in self._fleets:
            for key, value in fleet.settings.not_carried():
                fleet.lose(f"The setting {key:.40} = {value:.40}")
        for what, keys in unread_fields(self._file, self._fleet_key).items():
            event.lose(f"These fields of {what}, which are not read: {', '.join(keys)}")
        for handle, competitor in self._entered.items() if event.points else ():
            if (net := decimal(competitor.get("compnett"))) is not None:
                event.net[self._names[handle]] = net
            if rank := whole(competitor.get("comprank"), 1, 100_000):
                event.ranks[self._names[handle]] = rank

    def _series(self, fleet: _Fleet) -> dict[str, Any]:
        stored = max(
            sum(self._file.results.get((boat, race), {}).get("rdisc") == "1" for race in self._file.races)
            for boat in fleet.boats
        )
        return {
            "discards": discards_of(fleet.settings, stored),
            **fleet.points,
            "tie_break": tie_break_of(fleet.settings),
            "non_finishers": fleet.codes.non_finishers,
            "codes": fleet.codes.defined,
            "unfinished_races": "scored" if fleet.has_unfinished_race else None,
        }


def read_sailwave(text: str, name: str) -> Event:
    file = File(text, name)
    if all(each.get("compexclude") == "1" for each in file.competitors.values()):
        raise Fault("this file has no competitors, or is not from Sailwave; check that it is the right one")
    importer = _Importer(file, name)
    importer.read_races()
    importer.read_series()
    return importer.event
