"""Warnings about a standing as a whole: its boats, its classes, and what redress does in it."""

from collections.abc import Iterator, Sequence

from ...model.certificate import Certificate
from ...model.race import REDRESS_CODE
from ...model.regatta import Regatta, StandingSettings
from ...model.results import Finding, Standing
from ...model.units import points_text
from ..decisions.outcomes import Redress
from ..decisions.verdicts import doubt_on
from ..findings import doubt, finding
from ..race import ScoredRace
from ..series import ScoredStanding
from . import russian


def class_findings(
    regatta: Regatta, settings: StandingSettings, standing: Standing, certificates: Sequence[Certificate]
) -> Iterator[Finding]:
    source, name = settings.source, standing.name
    if len(years := sorted({each.vpp_year for each in certificates if each.vpp_year})) > 1:
        yield finding("mixed-years", source, "ORC 303.4", standing=name, years=", ".join(map(str, years)))
    if regatta.checks.russian_regulations and settings.is_class:
        yield from russian.class_findings(source, standing, certificates)
        for result in standing.races:
            yield from russian.race_findings(regatta.races[result.id].classes[settings.id], result)


def across_classes(regatta: Regatta, settings: StandingSettings, scored: ScoredRace) -> Iterator[Finding]:
    """Where a standing ranks boats that did not sail one race."""
    race, classes = regatta.races[scored.id], regatta.classes_in(settings)
    if len(classes) < 2 or settings.checked or any(race.classes[each].checked for each in classes):
        return
    facts = {"race": race.id, "standing": scored.fleet.title}
    came = {regatta.boats[boat].class_id for boat in race.finishes}
    came |= {each.boat.class_id for each in scored.fleet.competitors.values() if each.outcome.finished}
    for absent in (each for each in classes if each not in came):
        name = regatta.standings[absent].name or absent
        yield doubt("class-absent", race.common.where("finishes"), "race", absent=name, **facts)
    courses = {race.classes[each].distance: race.classes[each] for each in classes if each in came}
    if len(distances := sorted(filter(None, courses))) > 1:
        own = next((courses[each] for each in distances if each != race.common.distance), race.common)
        miles = ", ".join(map(str, distances))
        yield doubt("unlike-distances", own.where("legs", "distance"), "race", miles=miles, **facts)


def redress_doubts(regatta: Regatta, settings: StandingSettings, scored: ScoredStanding) -> Iterator[Finding]:
    averages: dict[str, dict[str, Redress]] = {}
    for race, result in zip(scored.races, scored.standing.races, strict=True):
        for row in (each for each in result.results if each.boat in race.without_redress):
            competitor = race.fleet.competitors[row.boat]
            if (redress := competitor.outcome.redress) is None:
                continue
            facts = {"race": race.id, "boat": row.sail, "standing": race.fleet.title}
            given, own = row.working.points.base, race.without_redress[row.boat]
            if settings.is_class and given > own:
                yield from doubt_on(
                    redress, "redress-harms", None, points=points_text(given), own=points_text(own), **facts
                )
            in_class = regatta.boats_of(regatta.standings[competitor.boat.class_id])
            is_other_fleet = race.fleet.competitors.keys() != {boat.id for boat in in_class}
            if (redress.points is not None or redress.place) and is_other_fleet and not settings.checked:
                yield from doubt_on(redress, "redress-spills", None, points=points_text(given), **facts)
            if row.code == REDRESS_CODE and row.working.points.average:
                averages.setdefault(row.boat, {})[race.id] = redress
    if settings.is_class:
        yield from _mostly_averages(scored.standing, averages)


def _mostly_averages(standing: Standing, averages: dict[str, dict[str, Redress]]) -> Iterator[Finding]:
    for row in (each for each in standing.series if each.boat in averages):
        counted = [redress for race, redress in averages[row.boat].items() if race not in row.discarded]
        scores = len(row.points) - len(row.discarded)
        if 2 * len(counted) >= scores and not any(each.said.checked for each in counted):
            latest = max(counted, key=lambda each: (each.decision is not None, each.said.source))
            yield from doubt_on(
                latest,
                "mostly-averages",
                "World Sailing case 116",
                boat=row.sail,
                count=len(counted),
                scores=scores,
            )
