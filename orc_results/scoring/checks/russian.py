"""The Russian recommendations for ORC regattas, as far as a regatta's files can show them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import median_low

from ...model.certificate import Certificate
from ...model.problems import Source
from ...model.race import ClassRace
from ...model.results import Finding, RaceResult, Standing
from ...model.units import HOUR, duration_text, rounded
from ..findings import finding

_WIDEST_SPREAD_PERCENT = 15
_FEWEST_BOATS = 10
_MOST_SKEW_FOR_THE_ROW = 20
_SKEW_TO_RESET = 25
_SHORT_LEG_SHARE = Decimal("0.1")
_SHORT_RACE_SECONDS = (3 * HOUR // 2, 2 * HOUR)
_STARTING_KNOTS = (5, 28)


def class_findings(
    source: Source, standing: Standing, certificates: Sequence[Certificate]
) -> Iterator[Finding]:
    """Section 2. A class may be drawn by GPH or by √CDL, so it is too wide only if it is so by both."""
    if len(standing.series) < _FEWEST_BOATS:
        yield finding("small-class", source, "RUS 2", standing=standing.name)
    spreads = {}
    for measure, field in (("GPH", "GPH"), ("√CDL", "CDL")):
        if len(values := [value for each in certificates if (value := each.number(field)) and value > 0]) > 1:
            ratio = max(values) / min(values)
            spreads[measure] = ((ratio.sqrt() if field == "CDL" else ratio) - 1) * 100
    if spreads and (percent := min(spreads.values())) > _WIDEST_SPREAD_PERCENT:
        facts = {"measure": min(spreads, key=spreads.__getitem__), "percent": rounded(percent, 1)}
        yield finding("wide-class", source, "RUS 2", standing=standing.name, **facts)


def race_findings(class_race: ClassRace, result: RaceResult) -> Iterator[Finding]:
    source, method = class_race.source, result.method
    if method.name not in ("pcs", "scratch") and result.distance:
        yield finding("not-on-curves", source, "RUS 4.2", race=result.id)
    elif method.name == "tot" and not (method.band or method.winds or method.rating):
        yield finding("not-on-triple", source, "RUS 4.2", race=result.id)
    if class_race.time_limit and class_race.time_limit.after_first:
        yield finding("relative-limit", class_race.where("time_limit"), "RUS 3.3", race=result.id)
    if _is_up_and_down(result):
        yield from _short_race(class_race, result)


def _skew(result: RaceResult) -> float | None:
    """How far a leg lies off the wind's axis. A short leg to an offset mark or finish is no part of it."""
    long_legs = [leg for leg in result.legs if leg.distance > _SHORT_LEG_SHARE * (result.distance or 0)]
    return max(
        (90 - abs(leg.wind_angle - 90) for leg in long_legs if leg.wind_angle is not None), default=None
    )


def _is_up_and_down(result: RaceResult) -> bool:
    skew = _skew(result)
    return result.method.course == "windward-leeward" or (skew is not None and skew < 45)


def _short_race(class_race: ClassRace, result: RaceResult) -> Iterator[Finding]:
    """Sections 3.3 and 4.3, on races that are laid against the wind."""
    source, race, skew = class_race.source, result.id, _skew(result) or 0
    if skew > _MOST_SKEW_FOR_THE_ROW and result.method.course == "windward-leeward":
        yield finding("skewed-course", source, "RUS 4.3", race=race, angle=f"{skew:g}")
    if skew >= _SKEW_TO_RESET:
        yield finding("wind-shifted", source, "RUS 3.3", race=race, angle=f"{skew:g}")
    if result.legs and result.legs[0].distance < 1:
        yield finding("short-first-leg", source, "RUS 3.3", race=race, miles=result.legs[0].distance)
    wind = (result.legs[0].wind_speed if result.legs else None) or result.method.stated_wind
    if wind and not _STARTING_KNOTS[0] <= wind <= _STARTING_KNOTS[1]:
        yield finding("starting-wind", source, "RUS 3.3", race=race, wind=f"{float(wind):g}")
    times = [each.sailed for each in result.results if each.sailed]
    if times and not _SHORT_RACE_SECONDS[0] <= (middle := median_low(times)) <= _SHORT_RACE_SECONDS[1]:
        yield finding("race-length", source, "RUS 3.3", race=race, time=duration_text(middle))
