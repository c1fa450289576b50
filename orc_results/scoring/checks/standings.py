"""Warnings about a standing and its races."""

from collections.abc import Iterator, Sequence

from ...model.certificate import Certificate
from ...model.race import Race
from ...model.regatta import Regatta, StandingSettings
from ...model.results import Finding, RaceResult, Standing
from ...model.units import HOUR
from ..findings import finding
from . import russian

_USUAL_SHARE_OF_MIDDLE = (0.65, 1.55)
_USUAL_KNOTS = (0.5, 25)


def class_findings(
    regatta: Regatta, settings: StandingSettings, standing: Standing, certificates: Sequence[Certificate]
) -> Iterator[Finding]:
    source, name = settings.source, standing.name
    if len(years := sorted({each.vpp_year for each in certificates if each.vpp_year})) > 1:
        yield finding("mixed-years", source, "ORC 303.4", standing=name, years=", ".join(map(str, years)))
    if regatta.checks.russian_regulations and settings.is_class:
        yield from russian.class_findings(source, standing, certificates)


def race_findings(regatta: Regatta, standing: Standing) -> Iterator[Finding]:
    for result in standing.races:
        race = regatta.races[result.id]
        yield from _odd_times(standing, race, result)
        if regatta.checks.russian_regulations and standing.kind == "class":
            yield from russian.race_findings(race.classes[standing.id], result)


def _odd_times(standing: Standing, race: Race, result: RaceResult) -> Iterator[Finding]:
    """These usually mean a mistyped distance or hour."""
    timed = [each for each in result.results if each.corrected and each.sailed]
    if not timed:
        return
    facts = {"race": race.id, "standing": standing.name}
    ends = [
        each.implied_wind
        for each in timed
        if each.working.rating
        and (winds := each.working.rating.wind_speeds)
        and each.implied_wind in (winds[0], winds[-1])
    ]
    if len(ends) * 2 > len(timed):
        yield finding("wind-at-end", race.common.source, "ORC 402.8", wind=f"{ends[0]:g}", **facts)
    elif result.distance:
        knots = float(result.distance) * HOUR / sorted(each.sailed or 1 for each in timed)[len(timed) // 2]
        if not _USUAL_KNOTS[0] <= knots <= _USUAL_KNOTS[1]:
            yield finding("odd-speed", race.common.source, None, speed=f"{knots:.1f}", **facts)
    whole = any(each.working.corrected and each.working.corrected.formula == "whole-tod" for each in timed)
    times = {each.boat: (each.sailed if whole else each.corrected) or 0 for each in timed}
    middle = sorted(times.values())[len(times) // 2]
    for each in timed if len(timed) > 2 and middle > 0 else ():
        share = times[each.boat] / middle
        if not _USUAL_SHARE_OF_MIDDLE[0] <= share <= _USUAL_SHARE_OF_MIDDLE[1]:
            source = race.finishes[each.boat].source if each.boat in race.finishes else race.common.source
            yield finding("far-off", source, race=race.id, boat=each.sail, percent=round(share * 100))
