"""Average points (RRS A9), which can only be given once the other races are scored."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from ..model.options import Average
from ..model.problems import Source
from ..model.results import BoatResult, Finding, RaceResult
from ..model.units import points_text
from ..model.working import AverageWorking
from ..rules.points import average_points
from .findings import finding
from .places import in_order, with_base


def with_averages(
    races: Sequence[RaceResult], averaged: Sequence[Mapping[str, Average]], source: Source
) -> tuple[list[RaceResult], list[Finding]]:
    """An average is over her unweighted points, discards included and other averaged races left out."""
    if not any(averaged):
        return list(races), []
    scores = [{result.boat: result.working.points.unweighted for result in race.results} for race in races]
    findings: list[Finding] = []

    def resolved(result: BoatResult, at: int, over: Average) -> BoatResult:
        used = [
            other
            for other, race in enumerate(races)
            if result.boat not in averaged[other]
            and (over == "all" or (other < at if over == "earlier" else race.id in over))
        ]
        if not used:
            points = points_text(result.points)
            findings.append(
                finding("no-average", source, "RRS A9", boat=result.sail, race=races[at].id, points=points)
            )
            return result
        average = AverageWorking(
            over="listed" if isinstance(over, tuple) else over,
            races=tuple(races[other].id for other in used),
            points=tuple(scores[other][result.boat] for other in used),
        )
        working = replace(result.working.points, basis="average", average=average, code=None, tied_with=())
        return with_base(result, working, average_points(average.points), races[at].weight)

    done = []
    for at, race in enumerate(races):
        if wanted := averaged[at]:
            results = [
                resolved(each, at, wanted[each.boat]) if each.boat in wanted else each
                for each in race.results
            ]
            race = replace(race, results=in_order(results))
        done.append(race)
    return done, findings
