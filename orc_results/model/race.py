"""A race as the race committee wrote it down."""

from datetime import date as Day
from datetime import datetime
from decimal import Decimal
from typing import Literal, TypeAlias

from msgspec import Struct

from .options import Average, Scoring
from .problems import Source
from .units import Degrees, Knots, Miles, Points, Seconds

Status: TypeAlias = Literal["racing", "provisional", "final", "abandoned", "not-sailed"]

UNFINISHED_CODES = ("DNC", "DNS", "OCS", "UFD", "BFD", "NSC", "DNF")
PLACELESS_CODES = (*UNFINISHED_CODES, "RET", "DSQ", "DNE")
PENALTY_CODES = ("SCP", "ZFP", "STP", "DPI", "PRP")
REDRESS_CODE = "RDG"
TIME_LIMIT_CODE = "TLE"  # only where the series defines it
STANDARD_CODES = (*PLACELESS_CODES, *PENALTY_CODES, REDRESS_CODE)


class Leg(Struct, frozen=True, kw_only=True):
    """Has a `wind_angle` or a ready-made `course`."""

    distance: Miles
    bearing: Degrees | None = None
    wind_direction: Degrees | None = None
    wind_angle: Degrees | None = None
    course: str | None = None
    wind_speed: Knots | None = None
    current_direction: Degrees | None = None  # towards which it sets
    current_speed: Knots | None = None


class TimeLimit(Struct, frozen=True, kw_only=True):
    """At most one of these, and perhaps `after_first` beside it."""

    elapsed: Seconds | None = None
    first: Seconds | None = None
    at: datetime | None = None
    gph: Decimal | None = None
    aph: Decimal | None = None
    after_first: Seconds | None = None


class RatingList(Struct, frozen=True):
    """A number for each boat in one race, as from weather routing."""

    source: Source
    columns: dict[str, dict[str, Decimal]]  # by method, or by the empty name for any; then by boat id


class ClassRace(Struct, frozen=True, kw_only=True):
    """A race as one class sails it."""

    source: Source
    name: str | None = None
    kind: str | None = None
    date: Day | None = None
    start: datetime | None = None
    distance: Miles | None = None
    legs: tuple[Leg, ...] = ()
    scoring: tuple[Scoring, ...] = ()  # the race's block, then the class's
    ratings: RatingList | None = None
    weight: Decimal | None = None
    discardable: bool = True
    status: Status | None = None
    time_limit: TimeLimit | None = None
    protest_limit: datetime | None = None
    posted: datetime | None = None
    checked: bool = False
    lines: dict[str, Source] = {}  # where each key stands

    @property
    def when(self) -> datetime | Day | None:
        return self.start or self.date

    def where(self, *keys: str) -> Source:
        return next((self.lines[key] for key in keys if key in self.lines), self.source)


class Finish(Struct, frozen=True, kw_only=True):
    """What a finish sheet or a decision says of one boat in one race."""

    source: Source
    start: datetime | None = None
    finish: datetime | None = None
    elapsed: Seconds | None = None
    place: int | None = None
    laps: int | None = None
    code: str | None = None
    percent: tuple[Decimal, ...] = ()
    add: Points | None = None
    time: Seconds | None = None
    time_percent: Decimal | None = None  # of her elapsed time
    points: Points | None = None
    average: Average | None = None
    rating: Decimal | None = None
    ratings: dict[str, Decimal] = {}
    checked: bool = False
    score: Points | None = None


class Race(Struct, frozen=True, kw_only=True):
    id: str
    common: ClassRace
    classes: dict[str, ClassRace]  # by class id, one for every class
    finishes: dict[str, Finish]  # by boat id
