"""Ranks the boats of a standing on their race scores."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import zip_longest

from msgspec.structs import replace

from ..model.options import Series, TieStep
from ..model.regatta import Boat
from ..model.results import RaceResult, SeriesResult, Standing
from ..model.season import SeasonRow
from ..model.units import Points, rounded, trimmed
from ..model.working import TieBreak
from ..rules.points import came_to_start
from ..rules.series import UNITS_PER_POINT, discard_count, discarded_races, places, standing_order, tie_scores

_RULES = {"counted": "A8.1", "last-race": "A8.2"}


class _Scores:
    """Each boat's results, in the order of the races."""

    def __init__(self, boats: Iterable[str], races: Sequence[RaceResult], series: Series) -> None:
        self.results = {boat: [race.by_boat[boat] for race in races] for boat in boats}
        self._series, self._races = series, [race.id for race in races]
        self._kinds = [race.kind for race in races]
        self._units = {
            boat: [int(each.points * UNITS_PER_POINT) for each in hers] for boat, hers in self.results.items()
        }
        self._discardable = {boat: [each.discardable for each in hers] for boat, hers in self.results.items()}

    def after(self, count: int) -> tuple[dict[str, list[int]], dict[str, tuple[int, list[list[int]]]]]:
        """Her discards, and what she is ranked by, after so many races."""
        allowed = discard_count(self._kinds[:count], self._series)
        units = {boat: hers[:count] for boat, hers in self._units.items()}
        dropped = {
            boat: discarded_races(hers, self._discardable[boat], allowed) for boat, hers in units.items()
        }
        return dropped, standing_order(units, dropped, self._races, self._series)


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
    for boat in sorted(boats, key=lambda boat: (ranks[boat.id], boat.order)):
        hers = results[boat.id]
        row = SeriesResult(
            boat=boat.id,
            sail=boat.sail,
            name=boat.name,
            rank=ranks[boat.id],
            points=tuple(each.points for each in hers),
            codes=tuple(each.code for each in hers),
            discarded=tuple(races[at].id for at in discarded[boat.id]),
            total=_sum([each.points for each in hers]),
            net=_sum([each.points for at, each in enumerate(hers) if at not in discarded[boat.id]]),
            tie=None,
            came=any(came_to_start(each.code, series) for each in hers),
        )
        if races and rows and order[rows[-1].boat][0] == order[boat.id][0]:
            row = replace(row, tie=tie_break(row, rows[-1], [race.id for race in races], series))
        rows.append(row)
    return tuple(rows)


def _sum(points: Sequence[Points]) -> Points:
    return trimmed(rounded(sum(points, Decimal(0)), 10))


def tie_break(
    row: SeriesResult | SeasonRow,
    other: SeriesResult | SeasonRow,
    races: Sequence[str],
    series: Series,
    sign: int = 1,
) -> TieBreak:
    """`sign` is -1 where the highest score is the best."""

    def compared(step: TieStep, its: SeriesResult | SeasonRow) -> tuple[Points, ...]:
        scores, discarded = (
            [sign * each for each in its.points],
            [races.index(each) for each in its.discarded],
        )
        return tuple(map(abs, tie_scores(step, scores, discarded, races)))

    counted = TieStep("counted")
    tie = TieBreak(
        boat=other.boat, rule=None, her_counted=compared(counted, row), other_counted=compared(counted, other)
    )
    for step in series.tie_break:
        hers, theirs = compared(step, row), compared(step, other)
        for position, (own, rival) in enumerate(zip_longest(hers, theirs, fillvalue=Decimal(0)), 1):
            if own != rival:
                race = races[-position] if step.scores == "last-race" else step.race
                return replace(
                    tie,
                    rule=_RULES.get(step.scores, step.scores),
                    position=None if race else position,
                    race=race,
                    her_score=own,
                    other_score=rival,
                    her_compared=hers,
                    other_compared=theirs,
                )
        if step.race is None or step.race in races:
            tie = replace(tie, level_on=(*tie.level_on, step))
    return tie
