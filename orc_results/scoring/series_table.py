"""Ranks the boats of a standing on their race scores."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from msgspec.structs import replace

from ..model.names import natural_key
from ..model.options import Series
from ..model.regatta import Boat
from ..model.results import BoatResult, RaceResult, SeriesResult, Standing
from ..model.units import Points, rounded, trimmed
from ..model.working import TieBreak
from ..rules.series import UNITS_PER_POINT, discard_count, discarded_races, places, standing_order


class _Scores:
    """Each boat's results, in the order of the races."""

    def __init__(self, boats: Iterable[str], races: Sequence[RaceResult], series: Series) -> None:
        by_race = [{result.boat: result for result in race.results} for race in races]
        self.results = {boat: [race[boat] for race in by_race] for boat in boats}
        self._series = series
        self._units = {
            boat: [int(each.points * UNITS_PER_POINT) for each in hers] for boat, hers in self.results.items()
        }
        self._discardable = {boat: [each.discardable for each in hers] for boat, hers in self.results.items()}

    def after(self, count: int) -> tuple[dict[str, list[int]], dict[str, tuple[int, list[int], list[int]]]]:
        """Her discards, and what she is ranked by, after so many races."""
        allowed, units = discard_count(count, self._series), self._units.items()
        dropped = {
            boat: discarded_races(hers[:count], self._discardable[boat], allowed) for boat, hers in units
        }
        return dropped, {boat: standing_order(hers[:count], dropped[boat]) for boat, hers in units}


def with_rank_history(standing: Standing, series: Series) -> tuple[SeriesResult, ...]:
    """Its rows, each with her rank after each race."""
    scores = _Scores((row.boat for row in standing.series), standing.races, series)
    history = [places(scores.after(count)[1]) for count in range(1, len(standing.races))]
    return tuple(
        replace(row, rank_after=(*(then[row.boat] for then in history), row.rank)) if standing.races else row
        for row in standing.series
    )


def series_table(
    boats: Sequence[Boat], races: Sequence[RaceResult], series: Series
) -> tuple[SeriesResult, ...]:
    scores = _Scores((boat.id for boat in boats), races, series)
    results, (discarded, order) = scores.results, scores.after(len(races))
    ranks = places(order)
    rows: list[SeriesResult] = []
    for boat in sorted(boats, key=lambda boat: (ranks[boat.id], natural_key(boat.id))):
        hers = results[boat.id]
        counted = _counted(hers, discarded[boat.id])
        tie = None
        if races and rows and order[rows[-1].boat][0] == order[boat.id][0]:
            other = results[rows[-1].boat]
            tie = _tie_break(
                rows[-1].boat, races, hers, other, counted, _counted(other, discarded[rows[-1].boat])
            )
        rows.append(
            SeriesResult(
                boat=boat.id,
                sail=boat.sail,
                name=boat.name,
                rank=ranks[boat.id],
                points=tuple(each.points for each in hers),
                codes=tuple(each.code for each in hers),
                discarded=tuple(races[at].id for at in discarded[boat.id]),
                total=_sum([each.points for each in hers]),
                net=_sum(counted),
                tie=tie,
            )
        )
    return tuple(rows)


def _sum(points: Sequence[Points]) -> Points:
    return trimmed(rounded(sum(points, Decimal(0)), 10))


def _counted(results: Sequence[BoatResult], discarded: Sequence[int]) -> tuple[Points, ...]:
    return tuple(sorted(each.points for at, each in enumerate(results) if at not in discarded))


def _tie_break(
    other: str,
    races: Sequence[RaceResult],
    hers: Sequence[BoatResult],
    theirs: Sequence[BoatResult],
    her_counted: tuple[Points, ...],
    other_counted: tuple[Points, ...],
) -> TieBreak:
    tie = TieBreak(boat=other, rule=None, her_counted=her_counted, other_counted=other_counted)
    for position, (own, rival) in enumerate(zip(her_counted, other_counted, strict=False), 1):
        if own != rival:
            return replace(tie, rule="A8.1", position=position, her_score=own, other_score=rival)
    for at in reversed(range(len(races))):
        own, rival = hers[at].points, theirs[at].points
        if own != rival:
            return replace(tie, rule="A8.2", race=races[at].id, her_score=own, other_score=rival)
    return tie
