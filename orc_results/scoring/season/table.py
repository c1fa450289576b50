"""The points of each event, and the table that they add up to."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal

from msgspec.structs import replace

from ...model.names import did_you_mean, id_of, sail_key, sail_order
from ...model.options import Series
from ...model.problems import Problems
from ...model.season import (
    EventScore,
    EventSettings,
    RegattaSummary,
    Season,
    SeasonEvent,
    SeasonResults,
    SeasonRow,
    SeasonStanding,
    StandingSummary,
)
from ...model.units import Points, trimmed
from ...rules.points import event_points
from ...rules.series import UNITS_PER_POINT, discarded_races, places, standing_order
from ..series_table import tie_break
from .boats import Appearances, season_boats


def score_season(
    season: Season, regattas: Sequence[RegattaSummary], problems: Problems
) -> SeasonResults | None:
    """`regattas` are those of its events, in order. None where there are errors."""
    errors = problems.error_count
    events, unscored, scores, entered = [], [], [], []
    for settings, regatta in zip(season.events, regattas, strict=True):
        standings = _standings(settings, regatta, problems)
        event = _event(settings, regatta, standings)
        if found := {each.boat: each for standing in standings for each in _scores(standing, season)}:
            events.append(event)
            scores.append(found)
            entered.append([boat for boat in regatta.boats if boat.id in found])
        else:
            unscored.append(event)
    boats = season_boats(season, entered, problems)
    if problems.error_count > errors:
        return None
    rows = [_row(key, hers, season, events, scores, len(boats)) for key, hers in boats.items()]
    days = sorted(day for each in (*events, *unscored) for day in (each.first_day, each.last_day) if day)
    return SeasonResults(
        name=season.name,
        status="final"
        if events and all(each.status == "final" for each in (*events, *unscored))
        else "provisional",
        example=season.example,
        first_day=days[0] if days else None,
        last_day=days[-1] if days else None,
        points_system=season.points if isinstance(season.points, str) else "list",
        best=season.best,
        events=tuple(events),
        unscored=tuple(unscored),
        standings=(SeasonStanding(series=_ranked(rows, [each.id for each in events], season)),),
    )


def _standings(settings: EventSettings, regatta: RegattaSummary, problems: Problems) -> list[StandingSummary]:
    if settings.standing is None:
        return [each for each in regatta.standings if each.is_class]
    names = {each.id: each.name for each in regatta.standings}
    if (found := id_of(settings.standing, names)) is None:
        problems.error(
            settings.source,
            f"{settings.folder} has no class or standing {settings.standing}; "
            f"{did_you_mean(settings.standing, names)}",
        )
    return [each for each in regatta.standings if each.id == found]


def _event(
    settings: EventSettings, regatta: RegattaSummary, standings: Sequence[StandingSummary]
) -> SeasonEvent:
    named = standings[0] if settings.standing and standings else None
    status: Literal["provisional", "final"] = (
        "final" if all(each.is_final for each in standings) else "provisional"
    )
    return SeasonEvent(
        id=settings.id,
        name=regatta.name,
        standing=named.id if named else None,
        standing_name=named.name if named else None,
        factor=settings.factor,
        first_day=regatta.first_day,
        last_day=regatta.last_day,
        status=status,
    )


def _scores(standing: StandingSummary, season: Season) -> list[EventScore]:
    return [
        EventScore(
            boat=boat,
            standing=standing.id,
            standing_name=standing.name,
            rank=rank,
            boats=len(standing.ranks),
            listed=None
            if isinstance(season.points, str)
            else next(iter(season.points[rank - 1 :]), Decimal(0)),
        )
        for boat, rank in places(standing.ranks).items()
    ]


def _row(
    key: str,
    hers: Appearances,
    season: Season,
    events: Sequence[SeasonEvent],
    scores: Sequence[dict[str, EventScore]],
    boats: int,
) -> SeasonRow:
    """She is shown as in her latest event, under the first of her numbers in `same`."""
    latest = list(hers.values())[::-1]
    shown = next((each for each in latest if sail_key(each.id) == key), latest[0])
    own = [scores[at][hers[at].id] if at in hers else None for at in range(len(events))]
    missed = Decimal(boats + 1 if season.points == "rank" else 0)
    points = [
        event_points(score.rank, score.boats, event.factor, season.points) if score else missed
        for score, event in zip(own, events, strict=True)
    ]
    surplus = max(len(events) - (season.best or len(events)), 0)
    dropped = discarded_races([_sign(season) * each for each in points], [True] * len(points), surplus)
    others = {
        sail_key(each.sail): each.sail for each in latest if sail_key(each.sail) != sail_key(shown.sail)
    }
    return SeasonRow(
        boat=shown.id,
        sail=shown.sail,
        name=next((each.name for each in latest if each.name), None),
        other_sails=tuple(others.values()),
        rank=0,
        points=tuple(points),
        scores=tuple(own),
        discarded=tuple(events[at].id for at in dropped),
        total=trimmed(sum(points, Points(0))),
        net=trimmed(sum((each for at, each in enumerate(points) if at not in dropped), Points(0))),
    )


def _sign(season: Season) -> int:
    """Times this, a lower score is a better one."""
    return 1 if season.points == "rank" else -1


def _ranked(rows: Sequence[SeasonRow], events: Sequence[str], season: Season) -> tuple[SeasonRow, ...]:
    sign = _sign(season)
    units = {row.boat: [int(sign * each * UNITS_PER_POINT) for each in row.points] for row in rows}
    discarded = {row.boat: [events.index(each) for each in row.discarded] for row in rows}
    ranks = places(standing_order(units, discarded, events, Series()))
    ranked: list[SeasonRow] = []
    for row in sorted(rows, key=lambda row: (ranks[row.boat], sail_order(row.boat))):
        tie = (
            tie_break(row, ranked[-1], events, Series(), sign)
            if ranked and ranked[-1].net == row.net
            else None
        )
        ranked.append(replace(row, rank=ranks[row.boat], tie=tie))
    return tuple(ranked)
