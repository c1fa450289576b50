"""How each figure came about, as data. These records are part of `results.json`: fields are only added."""

from decimal import Decimal
from typing import Literal

from msgspec import Struct

from .options import Base, TieStep
from .units import Knots, Miles, Points, Seconds, SecondsPerMile


class RatingWorking(Struct, frozen=True, kw_only=True):
    origin: Literal["printed", "derived", "entry", "race", "curve"]
    certificate: str | None = None
    field: str | None = None
    title: str | None = None
    winds: tuple[tuple[Decimal, Decimal], ...] | None = None
    tod: Decimal | float | None = None  # the ToD that a ToT was derived from
    factor: Decimal | None = None
    wind_speeds: tuple[Knots, ...] | None = None
    allowances: tuple[SecondsPerMile, ...] | None = None
    pace: SecondsPerMile | None = None


class TimeWorking(Struct, frozen=True, kw_only=True):
    formula: Literal["tot", "tod", "whole-tod", "performance-line", "yardstick", "allowances", "own-wind"]
    unrounded: Decimal | float | None = None
    distance: Miles | None = None
    scratch_rating: Decimal | float | None = None
    factor: Decimal | None = None
    pld: Decimal | None = None
    wind: Knots | None = None
    allowance: Seconds | None = None
    scratch_allowance: Seconds | None = None
    decimals: int | None = None  # to which allowances from a curve must be printed, to give the same second


class Adjustment(Struct, frozen=True, kw_only=True):
    """A penalty, or time given back. `decision` is null where the finish sheet says it."""

    code: str
    decision: str | None = None
    percent: Decimal | None = None
    points: Points | None = None
    seconds: Seconds | None = None
    time_percent: Decimal | None = None  # the share of her time that `seconds` is
    capped: bool = True  # false where it may take her past the DNF score


class CodeWorking(Struct, frozen=True, kw_only=True):
    code: str
    rule: str | None = None  # null where the sailing instructions set the score
    base: Base | None = None
    count: int | None = None
    plus: int | None = None
    place: int | None = None
    time_limit: Seconds | None = None


class AverageWorking(Struct, frozen=True, kw_only=True):
    over: Literal["all", "earlier", "listed"]
    races: tuple[str, ...]
    points: tuple[Points, ...]
    dropped: tuple[str, ...] = ()  # her worst races, where the average is without discards


class PointsWorking(Struct, frozen=True, kw_only=True):
    basis: Literal["place", "code", "redress-time", "redress-points", "average"]
    base: Points
    unweighted: Points
    tied_with: tuple[str, ...] = ()
    code: CodeWorking | None = None
    average: AverageWorking | None = None
    penalties: tuple[Adjustment, ...] = ()
    dnf_score: Points | None = None
    capped: bool = False
    other_codes: tuple[Adjustment, ...] = ()  # they stand too, but score no worse
    set_to: Points | None = None  # by the finish sheet, in place of all the above and the weight


class Gain(Struct, frozen=True, kw_only=True):
    """Sailing `seconds` faster would have given her a better place outright, ahead of `boat`."""

    seconds: Seconds
    boat: str
    scoring_wind: Knots | None = None  # set where her faster time would have moved the wind


class LapsWorking(Struct, frozen=True, kw_only=True):
    """Her time is scaled by `most` ÷ `laps`."""

    laps: int
    most: int
    seconds: Seconds | None  # null where the result is no whole number, and goes into the handicap unrounded


class Working(Struct, frozen=True, kw_only=True):
    rating: RatingWorking | None
    time_adjustments: tuple[Adjustment, ...]
    corrected: TimeWorking | None
    points: PointsWorking
    laps: LapsWorking | None = None


class WindWorking(Struct, frozen=True, kw_only=True):
    set_by: Literal["boat", "committee", "legs"]
    boats: tuple[str, ...] = ()
    stated: Decimal | None = None  # the committee's figure, where it was held to the table
    found_again_by: str | None = None  # a decision (402.11)
    kept_despite: tuple[str, ...] = ()  # decisions that 402.11 does not let move it


class TieBreak(Struct, frozen=True, kw_only=True):
    """Between a boat and the one listed just before her on the same net score."""

    boat: str
    rule: Literal["A8.1", "A8.2", "discarded", "all", "race"] | None  # null: still tied
    position: int | None = None  # in a list of scores: 1 is each boat's best
    race: str | None = None
    her_score: Points | None = None
    other_score: Points | None = None
    her_counted: tuple[Points, ...] = ()
    other_counted: tuple[Points, ...] = ()
    level_on: tuple[TieStep, ...] = ()  # the steps that left them tied
    her_compared: tuple[Points, ...] = ()  # the scores of the step that decided
    other_compared: tuple[Points, ...] = ()


class MeasurementWorking(Struct, frozen=True, kw_only=True):
    measure: Literal["APH", "GPH"]
    old: Decimal
    new: Decimal
    percent: Decimal
    band: Literal["a", "b", "c", "d"]
    rescored: bool
