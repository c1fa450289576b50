"""Sailwave's `.blw`: CSV rows of key, value, competitor and race."""

import csv
import io
import re
from contextlib import suppress
from datetime import date
from typing import Any, TypeAlias

from ..model.problems import Fault, Source
from ..model.race import PENALTY_CODES
from ..model.units import HOUR, duration_text
from ..reading.values.dates import parse_date
from .event import Event, decimal, published, with_shared_keys
from .sailwave_systems import Code, System

Fields: TypeAlias = dict[str, str]

_KNOWN_RACE_KEYS = {"racerank", "racesailed", "racename", "racedate", "racestart", "racetime", "racenotes"}
_SYSTEM_HANDLE = 14


class _File:
    def __init__(self, text: str, name: str) -> None:
        self.series: Fields = {}
        self.competitors: dict[str, Fields] = {}
        self.races: dict[str, Fields] = {}
        self.results: dict[tuple[str, str], Fields] = {}
        self.systems: dict[str, dict[str, Any]] = {}
        reader = csv.reader(io.StringIO(text))
        try:
            for row in reader:
                self._take(*(each.strip() for each in [*row, "", "", "", ""][:4]))
        except csv.Error:
            raise Fault(
                "this file is damaged here; save it again from Sailwave", Source(name, reader.line_num)
            ) from None

    def _take(self, key: str, value: str, competitor: str, race: str) -> None:
        if key == "scrcode" and len(parts := value.split("|")) > _SYSTEM_HANDLE:
            codes = self.systems.setdefault(parts[_SYSTEM_HANDLE], {}).setdefault("codes", {})
            codes[parts[0]] = Code(parts[1], parts[2], parts[3] != "No", parts[4] != "No")
        elif key.startswith("scr"):
            self.systems.setdefault(competitor, {})[key] = value
        elif key.startswith("ser"):
            self.series[key] = value
        elif competitor and race:
            self.results.setdefault((competitor, race), {})[key] = value
        elif key.startswith("comp") and competitor:
            self.competitors.setdefault(competitor, {})[key] = value
        elif key.startswith("race") and race:
            self.races.setdefault(race, {})[key] = value


def _seconds(text: str | None) -> int | None:
    """Times come as 19.05.00, 19:05:00 and 190500."""
    match = re.fullmatch(
        r"(?:([0-9]{1,2})[:.])?([0-9]{1,3})[:.]([0-9]{2})[:.]([0-9]{2})|()([0-9]{1,2})([0-9]{2})([0-9]{2})",
        text or "",
    )
    if not match:
        return None
    days, hours, minutes, seconds = (
        int(part or 0) for part in (match.groups()[:4] if match[2] else match.groups()[4:])
    )
    return (days * 24 + hours) * HOUR + minutes * 60 + seconds


def _elapsed(result: Fields) -> int | None:
    start, finish = _seconds(result.get("rst")), _seconds(result.get("rft"))
    return _seconds(result.get("rele")) or (finish - start if start and finish and finish > start else None)


class _Importer:
    def __init__(self, file: _File, name: str) -> None:
        self._file, self.event = file, Event()
        self._root = file.systems.get(
            file.series.get("serscoringhandle", ""), next(iter(file.systems.values()), {})
        )
        self._fleet_key = "comp" + self._root.get("scrfield", "Fleet").lower()
        self._entered = {
            handle: each for handle, each in file.competitors.items() if each.get("compexclude") != "1"
        }
        self._fleets: dict[str, list[str]] = {}
        for handle, competitor in self._entered.items():
            self._fleets.setdefault(self._fleet_of(competitor), []).append(handle)
        self._systems = {fleet: self._system(fleet) for fleet in self._fleets}
        self._methods = {fleet: system.method() for fleet, system in self._systems.items()}
        self._codes_used: dict[str, set[str]] = {fleet: set() for fleet in self._fleets}
        self.event.regatta |= {
            "name": published(file.series.get("serevent")) or name,
            "venue": published(file.series.get("servenue")),
            "rules": {"rrs": 2025 if self._root.get("scrrrs2025") == "Yes" else 2021},
        }
        self._names = dict(zip(self._entered, self._read_entries(), strict=True))

    def _fleet_of(self, competitor: Fields) -> str:
        return published(competitor.get(self._fleet_key)) or "all"

    def _system(self, fleet: str) -> System:
        own = next(
            (each for each in self._file.systems.values() if published(each.get("scrvalue")) == fleet),
            self._root,
        )
        return System(fleet, own, self._root, self.event)

    def _read_entries(self) -> list[str]:
        event = self.event
        for at, competitor in enumerate(self._entered.values(), 1):
            fleet, number = self._fleet_of(competitor), " ".join(competitor.get("compsailno", "").split())
            nation, method = published(competitor.get("compnat")) or "", self._methods[fleet]
            sail = f"{nation} {number}".strip() if number[:1].isdigit() else number
            described = {
                "name": "compboat",
                "type": "compclass",
                "skipper": "comphelmname",
                "crew": "compcrewname",
                "club": "compclub",
            }
            event.entries.append(
                {
                    "sail": sail or published(competitor.get("compboat")) or f"Boat {at}",
                    "id": None,
                    "class": fleet,
                    **{key: published(competitor.get(field)) for key, field in described.items()},
                    "tags": list(filter(None, [published(competitor.get("compdivision"))])),
                    "ratings": {method: decimal(competitor.get("comprating")) or None}
                    if method != "scratch"
                    else {},
                }
            )
            if competitor.get("compalias", "0") != "0":
                event.lose(
                    "Aliases: a boat that is scored in two fleets is two entries, and needs a result for each"
                )
        if excluded := len(self._file.competitors) - len(self._entered):
            event.lose(f"{excluded} excluded competitors are left out")
        return event.name_boats()

    def read_races(self) -> None:
        ordered = sorted(self._file.races.items(), key=lambda item: decimal(item[1].get("racerank")) or 0)
        days = [self._day(race) for _, race in ordered]
        if (known := list(filter(None, days))) != sorted(known):
            days = [None for _ in days]  # They would reorder the races.
        for number, ((handle, race), day) in enumerate(zip(ordered, days, strict=True), 1):
            for key in race.keys() - _KNOWN_RACE_KEYS:
                self.event.lose(f"{key} = {race[key]:.40} of race {number}", *self._fleets)
            class_races = {}
            finishes: dict[str, object] = {}
            for fleet in self._fleets if race.get("racesailed") == "1" else ():
                class_races[fleet], lines = self._class_race(str(number), handle, fleet)
                finishes |= lines
            title = [published(race.get("racename")), None if day else published(race.get("racedate"))]
            name = ", ".join(filter(None, title))
            self.event.races[str(number)] = {
                "name": name,
                "date": day,
                **with_shared_keys(class_races),
                "finishes": finishes,
            }

    def _day(self, race: Fields) -> date | None:
        order = {"d": "day-first", "m": "month-first"}.get(self._file.series.get("serdatespec", "")[:1])
        with suppress(Fault):
            return parse_date(race.get("racedate", ""), order)
        return None

    def _class_race(self, race: str, handle: str, fleet: str) -> tuple[dict[str, Any], dict[str, object]]:
        event, system = self.event, self._systems[fleet]
        results = {boat: self._file.results.get((boat, handle), {}) for boat in self._fleets[fleet]}
        # A code stays in the file after a time or a place has replaced it.
        results = {
            boat: each if each.get("rrestyp") == "3" else each | {"rcod": ""}
            for boat, each in results.items()
        }
        lines = {
            boat: system.finish(each["rcod"], each.get("rcodpts") or each.get("rpts"))
            if each.get("rcod")
            else {}
            for boat, each in results.items()
        }
        self._codes_used[fleet] |= {each["rcod"] for each in results.values() if each.get("rcod")}
        placed = [
            boat
            for boat, each in results.items()
            if lines[boat].get("code") in PENALTY_CODES
            or (not lines[boat] and each.get("rrestyp") in ("1", "4"))
            or (lines[boat].get("code") == "RDG" and (_elapsed(each) or decimal(each.get("rrecpos"))))
        ]
        by_time = all(_elapsed(results[boat]) for boat in placed)
        place_key = "rrecpos" if all(decimal(results[boat].get("rrecpos")) for boat in placed) else "rpos"
        if not by_time and place_key == "rpos":
            event.lose(
                f"Race {race} of {fleet} lacks a recorded place or time for some boat: "
                "Sailwave's own places are used"
            )
        for boat in placed:
            result = results[boat]
            sailed: dict[str, Any] = (
                {"elapsed": duration_text(_elapsed(result) or 0)}
                if by_time
                else {"place": result.get(place_key)}
            )
            rating = decimal(result.get("rrat"))
            if (
                by_time
                and self._methods[fleet] != "scratch"
                and rating
                and rating != decimal(self._entered[boat].get("comprating"))
            ):
                sailed["rating"] = rating
            lines[boat] = sailed | lines[boat]
            if (decimal(result.get("rlps")) or 1) > 1:
                event.lose(f"The laps of race {race}: elapsed times are not averaged", fleet)
            if by_time and (corrected := _seconds(result.get("rcor"))) and result.get("rpts"):
                event.corrected[race, self._names[boat]] = corrected
        for boat, result in results.items():
            if (points := decimal(result.get("rpts"))) is not None:
                event.points[race, self._names[boat]] = points
        finishes = {
            self._names[boat]: line["code"] if line.keys() == {"code"} else line
            for boat, line in lines.items()
            if line
        }
        on_places = not by_time and self._methods[fleet] != "scratch"
        return {"scoring": {"method": "scratch"} if on_places else None}, finishes

    def read_series(self) -> None:
        event = self.event
        event.regatta["series"] = {"unfinished_races": "scored"}
        event.regatta["classes"] = {
            fleet: {
                "scoring": {"method": self._methods[fleet]},
                "series": system.series(self._codes_used[fleet]),
            }
            for fleet, system in self._systems.items()
        }
        for fleet, boats in self._fleets.items():
            stored = {
                self._names[boat]: net
                for boat in boats
                if (net := decimal(self._entered[boat].get("compnett"))) is not None
            }
            event.net |= stored
            if event.points and not any(boat in stored for _, boat in event.points):
                event.lose(
                    f"The choice of fleets to score: Sailwave was last run without {fleet}, "
                    "and stored no points for it",
                    fleet,
                )


def read_sailwave(text: str, name: str) -> Event:
    file = _File(text, name)
    if not file.competitors:
        raise Fault("this file has no competitors, or is not from Sailwave; check that it is the right one")
    importer = _Importer(file, name)
    importer.read_races()
    importer.read_series()
    return importer.event
