"""Reads the head of each race file: when and where each class sails, and how it is scored."""

from collections.abc import Collection, Iterable, Mapping
from datetime import datetime, time, tzinfo
from decimal import Decimal
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ..model.names import natural_key
from ..model.problems import Fault, Problems, Source
from ..model.race import ClassRace, Race, TimeLimit
from ..model.regatta import StandingSettings
from ..rules.navigation import Position
from .files.nodes import Node, Text
from .files.reading import Reading
from .finishes import FINISH
from .legs import LEGS, MARKS, read_legs
from .lookup import find_class
from .unknown_finishers import UNKNOWN
from .values.kinds import FLAG, TEXT, Fields, Keys, by_shape, choice, converted, later, map_of, number, record
from .values.option_keys import CHECKED_KEY, MILES, RACE_KIND, RATING, SCORING, WEIGHT
from .values.times import DATE, DURATION, MOMENT, resolve

_LIMIT_KEYS: Keys = {
    "first": (DURATION, "For the first boat only: if one finishes inside it, all may (RRS 35)."),
    "at": (MOMENT, "A time of day."),
    "after_first": (DURATION, "So long after the first finisher. Another limit beside it binds only her."),
    "aph": (number("0.1", 100), "So many times the slowest boat's APH times the distance."),
    "gph": (number("0.1", 100), "So many times the slowest boat's GPH times the distance."),
}
_RACE_KEYS: Keys = {
    "name": (TEXT, "The name of the race."),
    "kind": (RACE_KIND, "Any word, such as inshore, by which the series counts its races."),
    "date": (DATE, "The day of the start."),
    "start": (MOMENT, "The time of the start."),
    "distance": (MILES, "Its length in nautical miles."),
    "legs": (LEGS, "The legs of a constructed course."),
    "marks": (MARKS, "Positions by name, for the legs."),
    "scoring": (SCORING, "How times are corrected in this race."),
    "ratings": (
        later({"type": ["object", "string", "null"], "additionalProperties": RATING.schema}),
        "Each boat's number for this race, or the name of a CSV or xlsx file beside this one.",
    ),
    "weight": (WEIGHT, "Multiplies its points."),
    "discardable": (FLAG, "false makes it count for every boat."),
    "status": (
        choice("racing", "provisional", "final", "abandoned", "not-sailed"),
        "Whether its results may still change, or why it has none.",
    ),
    "time_limit": (
        by_shape(converted(DURATION, lambda seconds: {"elapsed": seconds}), record(_LIMIT_KEYS)),
        "Later boats score TLE where the series defines it, or else DNF.",
    ),
    "protest_limit": (MOMENT, "The protest time limit, printed with the results."),
    "posted": (MOMENT, "When its results were posted."),
    **CHECKED_KEY,
    "unknown": (UNKNOWN, "Lines of the finish sheet that name no entry yet."),
    "sheet": (TEXT, "The tab of that workbook (the only one, or the one with the race's id or name)."),
    "finishes": (
        later(
            {
                "type": ["object", "string", "null"],
                "additionalProperties": {"anyOf": [FINISH.schema, {"type": "null"}]},
            }
        ),
        "Each boat's finish time or code, or the name of a CSV or xlsx file beside this one.",
    ),
}
RACE = record(
    {**_RACE_KEYS, "classes": (map_of(TEXT, record(_RACE_KEYS)), "Any key of the race, for one class.")}
)
_DISTANCE_TOLERANCE = Decimal("0.01")


class RaceFile(Struct, frozen=True):
    """A race whose finishes are still to be read. `sound` is false where its head has an error."""

    race: Race
    finishes: list[tuple[Node, str | None]]  # each with the tab that is named for it
    sound: bool
    unknown: list[Fields]
    ratings: dict[str, Node]  # by class


class Races:
    def __init__(
        self,
        reading: Reading,
        standings: Mapping[str, StandingSettings],
        zone: tzinfo | None,
        marks: Mapping[str, Position],
    ) -> None:
        self._reading, self._standings, self._zone, self._marks = reading, standings, zone, marks

    def read(self, race_id: str, name: str) -> RaceFile:
        problems = self._reading.problems
        errors = problems.error_count
        fields = Fields(Source(name))
        try:
            fields = RACE.parse(self._reading.yaml(name), self._reading)
        except Fault as fault:
            problems.fault(fault, fields.source)
        common = self._class_race(fields, None)
        class_races = {settings.id: common for settings in self._standings.values() if settings.is_class}
        finishes = _finish_sheets(fields, problems)
        unknown = list(fields.get("unknown", ()))
        ratings = dict.fromkeys(class_races, fields["ratings"]) if "ratings" in fields else {}
        for text, own in fields.get("classes", {}).items():
            try:
                class_races[class_id := find_class(text, self._standings)] = self._class_race(fields, own)
                ratings |= {class_id: own["ratings"]} if "ratings" in own else {}
            except Fault as fault:
                problems.fault(fault, own.source)
            unknown += own.get("unknown", ())
        return RaceFile(
            Race(id=race_id, common=common, classes=class_races, finishes={}),
            finishes,
            problems.error_count == errors,
            unknown,
            ratings,
        )

    def _class_race(self, race: Fields, own: Fields | None) -> ClassRace:
        given: dict[str, Any] = {**race, **(own or {})}
        if own and own.keys() & {"distance", "legs"}:
            given = {
                key: value for key, value in given.items() if key in own or key not in ("distance", "legs")
            }
        problems = self._reading.problems
        legs = read_legs(
            given.get("legs", ()),
            {**self._marks, **race.get("marks", {}), **given.get("marks", {})},
            problems,
        )
        distance = sum((leg.distance for leg in legs), Decimal(0)) or given.get("distance")
        lines = race.sources | (own.sources if own else {})
        differs = distance and abs(given.get("distance", distance) - distance) > _DISTANCE_TOLERANCE
        if legs and differs and not given.get("checked"):
            problems.doubt(
                lines["distance"],
                f"The legs add up to {distance} NM, and that is used. Mend them, or remove the distance.",
            )
        class_race = ClassRace(
            source=race.source,
            distance=distance,
            legs=legs,
            lines=lines,
            scoring=tuple(each["scoring"] for each in (race, own) if each and "scoring" in each),
            **{
                key: given[key]
                for key in ("name", "kind", "date", "weight", "discardable", "status", "checked")
                if key in given
            },
        )
        try:
            return self._timed(class_race, given)
        except Fault as fault:
            problems.fault(fault, race.source)
            return class_race

    def _timed(self, class_race: ClassRace, given: dict[str, Any]) -> ClassRace:
        day = (given["start"].day if "start" in given else None) or class_race.date
        moments = {
            key: resolve(given[key], day, self._zone)
            for key in ("start", "protest_limit", "posted")
            if key in given
        }
        class_race = replace(
            class_race, date=moments["start"].date() if "start" in moments else day, **moments
        )
        if "time_limit" not in given:
            return class_race
        limit = dict(given["time_limit"])
        if (not limit or len(limit.keys() - {"after_first"}) > 1) and getattr(
            given["time_limit"], "sound", True
        ):
            raise Fault(
                "a time limit takes one of first, at, gph and aph, or after_first, or one with after_first",
                class_race.where("time_limit"),
            )
        if "at" in limit:
            limit["at"] = resolve(limit["at"], day, self._zone)
            if class_race.start and limit["at"] <= class_race.start:
                raise Fault(
                    "the time limit is not after the start; give it its date", class_race.where("time_limit")
                )
        return replace(class_race, time_limit=TimeLimit(**limit))


def _finish_sheets(race: Fields, problems: Problems) -> list[tuple[Node, str | None]]:
    """A class may name a tab of the race's workbook."""
    found = []
    classes = list(race.get("classes", {}).values())
    is_shared_out = "sheet" not in race and any("sheet" in own and "finishes" not in own for own in classes)
    for fields in classes if is_shared_out else (race, *classes):
        node = fields.get("finishes", race.get("finishes") if "sheet" in fields else None)
        if "sheet" in fields and not (isinstance(node, Text) and node.value.lower().endswith(".xlsx")):
            problems.error(
                fields.where("sheet"),
                "sheet names a tab of a workbook; name the .xlsx in finishes:, or remove it",
            )
        elif node is not None:
            found.append((node, fields.get("sheet")))
    return found


def in_sailing_order(races: Iterable[Race], classes: Collection[str]) -> tuple[str, ...]:
    """By the start of these classes, then by id.

    A race without a start stays behind the one whose id comes before its own.
    """
    keyed: list[tuple[datetime, int, str]] = []
    moment = datetime.min
    for race in sorted(races, key=lambda race: natural_key(race.id)):
        sailed = [race.classes[class_id] for class_id in classes]
        starts, days = (
            [each.start for each in sailed if each.start],
            [each.date for each in sailed if each.date],
        )
        if starts:
            moment = min(starts).replace(tzinfo=None)
        elif days and min(days) != moment.date():
            moment = datetime.combine(min(days), time.min)
        keyed.append((moment, len(keyed), race.id))
    return tuple(race for *_, race in sorted(keyed))
