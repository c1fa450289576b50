"""Doubts that a race is scored over another course, or in another wind, than the fleet sailed."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from statistics import median

from msgspec.structs import replace

from ...model.race import ClassRace, Leg, Race
from ...model.regatta import Regatta, StandingSettings
from ...model.results import BoatResult, Finding
from ...model.units import HOUR
from ..findings import doubt
from ..handicaps.methods import plan_for
from ..race import ScoredRace

_USUAL_KNOTS = (0.5, 25)
_USUAL_SHARE_IN_A_STATED_WIND = (0.8, 1.4)
_LEAST_SHARE_OF_A_NUMBER = 0.6  # there is no most, since a calm may last
_WINDS_APART = 1.6
_SAME_WEATHER = timedelta(minutes=30)
_LOWEST_WIND_OF_2025 = 6


def course_doubts(regatta: Regatta, settings: StandingSettings, scored: ScoredRace) -> Iterator[Finding]:
    race, result = regatta.races[scored.id], scored.result
    class_races = [race.classes[each] for each in regatta.classes_in(settings)]
    if any(each.checked for each in class_races):
        return
    facts = {"race": race.id, "standing": scored.fleet.title}
    yield from _misfit(class_races[0], scored, facts)
    wind, working = result.scoring_wind, result.wind_working
    if (
        regatta.orc_year == 2025
        and wind
        and wind < _LOWEST_WIND_OF_2025
        and working
        and working.set_by == "boat"
    ):
        yield doubt("light-in-2025", class_races[0].where("scoring"), "race", wind=f"{wind:.2f}", **facts)
    if settings.is_class and _loses_legs(regatta, settings, race, scored):
        yield doubt("legs-lost", class_races[0].where("distance"), "race", **facts)


def _allowance(result: BoatResult) -> float | None:
    """In seconds a mile, where her rating is that or comes from it."""
    rating, time = result.working.rating, result.working.corrected
    if rating is None or time is None or rating.origin in ("entry", "race"):
        return None
    allowance = rating.tod or (result.rating if time.formula in ("tod", "whole-tod", "allowances") else None)
    return float(allowance) if allowance and allowance > 0 else None


def _misfit(class_race: ClassRace, scored: ScoredRace, facts: dict[str, str]) -> Iterator[Finding]:
    """These usually mean a mistyped distance, start or wind, or a leg too many or too few."""
    result = scored.result
    timed = [each for each in result.results if each.corrected and each.sailed]
    if not (timed and result.distance):
        return
    source, miles = class_race.where("legs", "distance"), float(result.distance)
    ends = [
        each.implied_wind
        for each in timed
        if each.working.rating
        and (winds := each.working.rating.wind_speeds)
        and each.implied_wind in (winds[0], winds[-1])
    ]
    taken = {each.boat: float(scored.fleet.over_most_laps(each.boat, each.sailed or 0)) for each in timed}
    knots = miles * HOUR / median(taken.values())
    shares = [taken[each.boat] / miles / allowance for each in timed if (allowance := _allowance(each))]
    share = median(shares) if shares else 1
    is_stated = result.wind_working is not None and result.wind_working.set_by != "boat"
    least, most = _USUAL_SHARE_IN_A_STATED_WIND
    if is_stated and not least <= share <= most:
        yield doubt("legs-misfit", source, "race", percent=round(share * 100), **facts)
    elif len(ends) * 2 > len(timed) and not is_stated:
        yield doubt("wind-at-end", source, "race", "ORC 402.8", wind=f"{ends[0]:g}", **facts)
    elif not _USUAL_KNOTS[0] <= knots <= _USUAL_KNOTS[1] or share < _LEAST_SHARE_OF_A_NUMBER:
        yield doubt("odd-speed", source, "race", speed=f"{knots:.1f}", **facts)


def _loses_legs(regatta: Regatta, settings: StandingSettings, race: Race, scored: ScoredRace) -> bool:
    """A class's own `distance` takes the place of the race's legs."""
    own = race.classes[settings.id]
    if own.legs or not race.common.legs or scored.result.method.course is None:
        return False
    names_a_course = any(block.course for block in own.scoring[len(race.common.scoring) :])
    with_legs, _ = plan_for(regatta, settings, {settings.id: replace(own, legs=_without_winds(race))})
    return with_legs.course == "constructed" and not names_a_course


def _without_winds(race: Race) -> tuple[Leg, ...]:
    return tuple(replace(leg, wind_speed=None) for leg in race.common.legs)


def unlike_winds(race: Race, scored: Sequence[ScoredRace]) -> Iterator[Finding]:
    """Classes that start together have one wind. `scored` is this race in each class."""
    winds = []
    for each in scored:
        implied = [result.implied_wind for result in each.result.results if result.implied_wind]
        if len(implied) > 1:
            winds.append((median(implied), race.classes[each.fleet.settings.id], each.fleet.title))
    if len(winds) < 2:
        return
    winds.sort(key=lambda each: each[0])
    (low, first, slow), (high, second, fast) = winds[0], winds[-1]
    together = first.start and second.start and abs(first.start - second.start) <= _SAME_WEATHER
    if together and high > _WINDS_APART * low and not (first.checked or second.checked):
        own = first if first.where("legs", "distance") != race.common.where("legs", "distance") else second
        facts = {"race": race.id, "standing": slow, "low": f"{low:.1f}", "other": fast, "high": f"{high:.1f}"}
        yield doubt("unlike-winds", own.where("legs", "distance"), "race", **facts)
