"""A trophy across regattas: what `season.yaml` says, what it needs of each regatta, and its results."""

from datetime import date
from decimal import Decimal
from typing import Literal

import msgspec
from msgspec import Struct

from .problems import Source
from .results import FORMAT, Results
from .units import Points
from .working import TieBreak


class EventSettings(Struct, frozen=True, kw_only=True):
    source: Source
    id: str
    folder: str  # as seen from the season's
    standing: str | None = None  # or else each boat's class
    factor: Decimal = Decimal(1)


class Season(Struct, frozen=True, kw_only=True):
    source: Source
    name: str
    points: Literal["rank", "share"] | tuple[Points, ...] = "rank"
    best: int | None = None
    events: tuple[EventSettings, ...] = ()
    same: tuple[tuple[str, ...], ...] = ()
    example: bool = False
    checked: bool = False


class BoatSummary(Struct, frozen=True, array_like=True):
    id: str
    sail: str
    name: str | None


class StandingSummary(Struct, frozen=True, array_like=True):
    id: str
    name: str | None
    is_class: bool
    is_final: bool
    ranks: dict[str, int]  # of the boats that came to a race


class RegattaSummary(Struct, frozen=True, kw_only=True):
    """All that a season or another regatta needs of one. A build keeps it, and need not score that again."""

    name: str
    first_day: date | None
    last_day: date | None
    boats: tuple[BoatSummary, ...]
    standings: tuple[StandingSummary, ...]


def summary_of(results: Results) -> RegattaSummary:
    return RegattaSummary(
        name=results.name,
        first_day=results.first_day,
        last_day=results.last_day,
        boats=tuple(BoatSummary(each.id, each.sail, each.name) for each in results.entries),
        standings=tuple(
            StandingSummary(
                each.id,
                each.name if each.named else None,
                each.kind == "class",
                each.status == "final",
                {row.boat: row.rank for row in each.series if row.came},
            )
            for each in results.standings
        ),
    )


# The rest is the season's results document, whose fields are public.


class SeasonEvent(Struct, frozen=True, kw_only=True):
    id: str
    name: str
    standing: str | None
    standing_name: str | None
    factor: Decimal
    first_day: date | None
    last_day: date | None
    status: Literal["provisional", "final"]


class EventScore(Struct, frozen=True, kw_only=True):
    """How a boat that came to an event got its points."""

    boat: str  # her id there
    standing: str
    standing_name: str | None
    rank: int  # among the `boats` that came
    boats: int
    listed: Points | None  # the points of that rank, where the season has a list of them


class SeasonRow(Struct, frozen=True, kw_only=True):
    boat: str
    sail: str
    name: str | None
    other_sails: tuple[str, ...]
    rank: int
    points: tuple[Points, ...]
    scores: tuple[EventScore | None, ...]  # null where she missed the event
    discarded: tuple[str, ...]
    total: Points
    net: Points
    tie: TieBreak | None = None


class SeasonStanding(Struct, frozen=True, kw_only=True):
    id: str = "all"
    series: tuple[SeasonRow, ...]


class SeasonResults(Struct, frozen=True, kw_only=True):
    format: int = FORMAT
    name: str
    status: Literal["provisional", "final"]
    example: bool
    first_day: date | None
    last_day: date | None
    points_system: Literal["rank", "share", "list"]
    best: int | None
    events: tuple[SeasonEvent, ...]  # those with a scored race
    unscored: tuple[SeasonEvent, ...]
    standings: tuple[SeasonStanding]

    @property
    def rows(self) -> tuple[SeasonRow, ...]:
        return self.standings[0].series

    def to_json(self) -> str:
        return msgspec.json.Encoder(decimal_format="number").encode(self).decode() + "\n"
