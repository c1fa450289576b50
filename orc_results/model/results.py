"""The results document. Its fields are public: they are only ever added to."""

from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from typing import Literal, TypeAlias

import msgspec
from msgspec import Struct

from .race import Leg
from .summary import CertificateSummary, ScratchSheet
from .units import Knots, Miles, Points, Seconds
from .working import Gain, MeasurementWorking, TieBreak, WindWorking, Working

FORMAT = 1
DecisionKind: TypeAlias = Literal[
    "code", "penalty", "redress", "reinstatement", "correction", "abandonment",
    "measurement", "reissue", "appeal", "protest",
]  # fmt: skip
Held: TypeAlias = Literal["certificate", "time"]


class Entry(Struct, frozen=True, kw_only=True):
    id: str
    sail: str
    name: str | None
    class_id: str
    bow: str | None
    type: str | None
    skipper: str | None
    owner: str | None
    crew: tuple[str, ...]
    club: str | None
    nation: str | None
    tags: tuple[str, ...]
    ratings: dict[str, Decimal]
    certificate: CertificateSummary | None


class BoatResult(Struct, frozen=True, kw_only=True):
    boat: str
    sail: str
    start: datetime | None
    finish: datetime | None
    sailed: Seconds | None
    elapsed: Seconds | None
    rating: Decimal | float | None
    implied_wind: Knots | None
    corrected: Seconds | None
    gap: Seconds | None
    place: int | None
    code: str | None
    points: Points
    discardable: bool
    to_gain: Gain | None
    decisions: tuple[str, ...]
    working: Working
    laps: int | None = None
    held: Held | None = None  # why she has no place, and the score for DNF, for now
    own_decisions: tuple[str, ...] = ()  # those of `decisions` that are about her, and did not just move her


class MethodUsed(Struct, frozen=True, kw_only=True):
    name: str
    course: str | None = None
    band: str | None = None
    stated_wind: Decimal | None = None
    rating: str | None = None
    title: str | None = None
    winds: tuple[tuple[Decimal, Decimal], ...] | None = None
    ranking: str | None = None
    apply: str | None = None


class Comparison(Struct, frozen=True, kw_only=True):
    """Unofficial: the places that another ORC method would have given."""

    method: MethodUsed
    places: dict[str, int]


class StillRacing(Struct, frozen=True, kw_only=True):
    boat: str
    sail: str
    to_beat: Seconds | None  # the longest elapsed time with which she would lead outright
    deadline: datetime | None  # her start plus that
    rating: Decimal | float | None  # under curve scoring, at the wind so far


class RaceResult(Struct, frozen=True, kw_only=True, dict=True):
    id: str
    name: str | None
    date: date | None
    start: datetime | None
    status: Literal["racing", "provisional", "final"]
    method: MethodUsed
    distance: Miles | None
    legs: tuple[Leg, ...]
    current_applied: bool
    scoring_wind: Knots | None
    wind_working: WindWorking | None
    scratch_boat: str | None
    weight: Decimal
    discardable: bool
    time_limit: Seconds | None
    protest_limit: datetime | None
    updated: datetime | None
    decisions: tuple[str, ...]
    pending: tuple[str, ...]
    results: tuple[BoatResult, ...]
    comparisons: tuple[Comparison, ...] = ()
    first_limit: Seconds | None = None  # a time limit that binds the first boat only
    kind: str | None = None
    still_racing: tuple[StillRacing, ...] = ()

    # No part of the document. They are asked for boat by boat, so they are found once.
    @cached_property
    def by_boat(self) -> dict[str, BoatResult]:
        return {each.boat: each for each in self.results}

    @cached_property
    def longest_corrected(self) -> Seconds:
        return max((abs(each.corrected or 0) for each in self.results), default=0)


class SeriesResult(Struct, frozen=True, kw_only=True):
    boat: str
    sail: str
    name: str | None
    rank: int
    points: tuple[Points, ...]
    codes: tuple[str | None, ...]
    discarded: tuple[str, ...]
    total: Points
    net: Points
    tie: TieBreak | None
    rank_after: tuple[int, ...] = ()
    came: bool = True  # to the starting area of any of its races


class UnscoredRace(Struct, frozen=True, kw_only=True):
    id: str
    name: str | None
    date: date | None
    start: datetime | None
    reason: Literal["to-come", "abandoned", "no-finisher"]
    decisions: tuple[str, ...] = ()
    kind: str | None = None
    # Of a race to come that has a file.
    method: MethodUsed | None = None
    distance: Miles | None = None
    legs: tuple[Leg, ...] = ()
    weight: Decimal | None = None
    discardable: bool = True
    time_limit: Seconds | None = None
    first_limit: Seconds | None = None
    scratch_sheet: ScratchSheet | None = None


class Standing(Struct, frozen=True, kw_only=True):
    id: str
    name: str
    named: bool
    kind: Literal["class", "rescored", "kept"]
    classes: tuple[str, ...]
    status: Literal["provisional", "final"]
    discards: int
    points_system: Literal["low", "bonus", "custom"]
    minimum_races: int | None
    valid: bool
    updated: datetime | None
    races: tuple[RaceResult, ...]
    unscored: tuple[UnscoredRace, ...]
    series: tuple[SeriesResult, ...]
    scratch_sheet: ScratchSheet | None = None
    decimals: int | None = None
    discards_from: str | None = None
    races_to_next_discard: int | None = None
    minimum_by_kind: tuple[dict[str, int], ...] = ()
    races_lacking: tuple[dict[str, int], ...] = ()  # by kind, for each way to a valid series
    racing: tuple[RaceResult, ...] = ()  # in progress, and no part of the series yet


class Score(Struct, frozen=True):
    place: int | None
    code: str | None
    points: Points
    corrected: Seconds | None


class ScoreChange(Struct, frozen=True):
    boat: str
    sail: str
    before: Score | None  # null where the race was not scored
    after: Score | None


class RaceChange(Struct, frozen=True, kw_only=True):
    id: str
    name: str | None
    wind_before: Knots | None
    wind_after: Knots | None
    results: tuple[ScoreChange, ...]


class Rank(Struct, frozen=True):
    rank: int
    net: Points


class RankChange(Struct, frozen=True):
    boat: str
    sail: str
    before: Rank
    after: Rank


class StandingChange(Struct, frozen=True):
    id: str
    races: tuple[RaceChange, ...]
    series: tuple[RankChange, ...]


class DecisionResult(Struct, frozen=True, kw_only=True):
    id: str
    at: datetime
    kind: DecisionKind
    status: Literal["applied", "dismissed", "pending", "overturned"]
    boat: str | None
    sail: str | None
    races: tuple[str, ...]
    classes: tuple[str, ...]
    code: str | None
    rule: str | None
    protestor: str | None
    summary: str | None
    overturns: str | None
    overturned_by: str | None
    old_certificate: str | None
    new_certificate: str | None
    measurement: MeasurementWorking | None
    changes: tuple[StandingChange, ...]
    lodged_late: bool = False


class Winner(Struct, frozen=True, kw_only=True):
    place: int  # among the boats that the prize is for
    boat: str
    sail: str
    tied: bool
    rank: int  # in the whole standing or race
    points: Points


class Prize(Struct, frozen=True, kw_only=True):
    name: str
    standing: str
    race: str | None
    tag: str | None
    nation: str | None
    places: int
    status: Literal["provisional", "final"]
    valid: bool  # false while the series lacks races
    pending: tuple[str, ...]  # hearings that may change it
    winners: tuple[Winner, ...]  # none until its race is scored


class Finding(Struct, frozen=True, kw_only=True):
    """A warning from the checks. `message` is in English; `check` and `facts` let a page translate it."""

    check: str
    rule: str | None
    facts: dict[str, str]
    message: str
    file: str
    line: int
    doubt: bool = False
    answer: str | None = None  # where `checked: true` answers a doubt


class Results(Struct, frozen=True, kw_only=True):
    format: int = FORMAT
    name: str
    venue: str | None
    organizer: str | None
    timezone: str | None
    status: Literal["provisional", "final"]
    example: bool
    rules: dict[str, int]
    first_day: date | None
    last_day: date | None
    updated: datetime | None
    entries: tuple[Entry, ...]
    standings: tuple[Standing, ...]
    decisions: tuple[DecisionResult, ...]
    findings: tuple[Finding, ...]
    prizes: tuple[Prize, ...] = ()

    def to_json(self) -> str:
        """The text of `results.json`."""
        return msgspec.json.Encoder(decimal_format="number").encode(self).decode() + "\n"
