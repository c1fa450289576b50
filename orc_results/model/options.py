"""The `scoring`, `series` and `checks` blocks."""

from decimal import Decimal
from typing import Literal, TypeAlias

from msgspec import Struct

from .problems import Source
from .units import Miles, Points

Method: TypeAlias = Literal["pcs", "tod", "tot", "performance-line", "yardstick", "scratch"]
Band: TypeAlias = Literal["low", "medium", "high"]
Base: TypeAlias = Literal["entries", "starters", "started", "finishers"]
Average: TypeAlias = Literal["all", "earlier", "without discards"] | tuple[str, ...]


class TieStep(Struct, frozen=True):
    """What is compared next between two boats on the same net score."""

    scores: Literal["counted", "last-race", "discarded", "all", "race"]
    race: str | None = None


class Scoring(Struct, frozen=True, kw_only=True):
    """One `scoring` block as written, or several laid over each other."""

    source: Source
    method: Method | None = None
    course: str | None = None
    band: Band | Decimal | None = None  # a number is a wind speed, which picks the band
    rating: str | None = None
    winds: tuple[tuple[Decimal, Decimal], ...] | None = None  # knots, percent
    factor: Decimal | None = None
    wind: Decimal | None = None
    ranking: Literal["best-wind", "own-wind"] | None = None
    apply: Literal["tod", "tot"] | None = None


class Formula(Struct, frozen=True, kw_only=True):
    """What a code scores: the place `base + plus`, so many `points`, or an `average`.

    With `add` or `percent` it is a penalty instead, and she keeps her place.
    """

    base: Base | None = None
    plus: int = 0
    points: Points | None = None
    average: Average | None = None
    add: Points | None = None
    percent: Decimal | None = None
    starter: bool = True
    discardable: bool = True
    keeps_place: bool = False  # with a score: the boats behind her do not move up
    capped: bool = True  # with a penalty: it stops at the DNF score

    @property
    def is_penalty(self) -> bool:
        return self.add is not None or self.percent is not None


class WeightBand(Struct, frozen=True):
    weight: Decimal
    up_to: Miles | None = None


class Series(Struct, frozen=True, kw_only=True):
    discards: tuple[tuple[int, int], ...] = ((0, 1),)  # from so many scored races, so many discards
    non_finishers: Formula = Formula(base="entries", plus=1)
    codes: dict[str, Formula] = {}
    points: Literal["low", "bonus"] | tuple[Points, ...] = "low"
    weights: Literal["by-distance"] | tuple[WeightBand, ...] | None = None
    unfinished_races: Literal["void", "scored"] = "void"
    minimum_races: int | tuple[dict[str, int], ...] | None = None  # or by kind, of which any one will do
    count_entries: Literal["all", "sailed"] = "all"
    discards_from: str | None = None  # a kind of race
    decimals: int | None = None  # of shared places and averages
    tie_break: tuple[TieStep, ...] = (TieStep("counted"), TieStep("last-race"))

    @property
    def minimums(self) -> tuple[dict[str, int], ...]:
        return self.minimum_races if isinstance(self.minimum_races, tuple) else ()

    @property
    def kinds(self) -> set[str]:
        """Those that it goes by."""
        return {kind for each in self.minimums for kind in each} | set(filter(None, [self.discards_from]))


class Checks(Struct, frozen=True, kw_only=True):
    minimum_crew_weight: bool = False
    minimum_stability: Decimal | None = None
    category: int | None = None
    russian_regulations: bool = False
