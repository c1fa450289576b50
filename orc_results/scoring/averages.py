"""Average points (RRS A9), which can only be given once the other races are scored."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from ..model.options import Average, Series
from ..model.problems import Source
from ..model.results import BoatResult, Finding, RaceResult
from ..model.units import points_text
from ..model.working import AverageWorking
from ..rules.points import average_points
from ..rules.series import discard_count, discarded_races
from .findings import finding
from .places import in_order, with_base


def with_averages(
    races: Sequence[RaceResult], averaged: Sequence[Mapping[str, Average]], series: Series, source: Source
) -> tuple[list[RaceResult], list[Finding]]:
    """An average is over her unweighted points, with other averaged races left out."""
    if not any(averaged):
        return list(races), []
    findings: list[Finding] = []

    def resolved(result: BoatResult, at: int, over: Average) -> BoatResult:
        used = [
            other
            for other, race in enumerate(races)
            if result.boat not in averaged[other]
            and (race.id in over if isinstance(over, tuple) else over != "earlier" or other < at)
        ]
        if not used:
            points = points_text(result.points)
            findings.append(
                finding("no-average", source, "RRS A9", boat=result.sail, race=races[at].id, points=points)
            )
            return result
        hers = [races[other].by_boat[result.boat] for other in used]
        scores = [each.working.points.unweighted for each in hers]
        count = (
            min(discard_count([race.kind for race in races], series), len(used) - 1)
            if over == "without discards"
            else 0
        )
        worst = discarded_races(scores, [each.discardable for each in hers], count)
        average = AverageWorking(
            over="listed" if isinstance(over, tuple) else "earlier" if over == "earlier" else "all",
            races=tuple(races[other].id for nth, other in enumerate(used) if nth not in worst),
            points=tuple(score for nth, score in enumerate(scores) if nth not in worst),
            dropped=tuple(races[used[nth]].id for nth in worst),
        )
        working = replace(result.working.points, basis="average", average=average, code=None, tied_with=())
        return with_base(result, working, average_points(average.points, series), races[at].weight)

    done = []
    for at, race in enumerate(races):
        if wanted := averaged[at]:
            own = [
                resolved(each, at, wanted[each.boat]) if each.boat in wanted else each
                for each in race.results
            ]
            race = replace(race, results=in_order(own))
        done.append(race)
    return done, findings
