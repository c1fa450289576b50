"""Unofficial: the places of a race under the other ORC methods that its certificates allow."""

from collections.abc import Mapping

from msgspec.structs import replace

from ...model.problems import Fault
from ...model.results import Comparison
from ...model.units import Knots, Seconds, exact
from ...rules.series import places
from ...rules.single_numbers import band_for
from .fleet import Fleet, Handicap
from .methods import Plan
from .polar_curve import CurveHandicap
from .single_number import NumberHandicap

_UP_AND_DOWN_SHARE = 0.85


def nearest_ready_made(plan: Plan) -> str:
    """Certificates print no number for a constructed course."""
    if plan.course != "constructed":
        return plan.course
    up_and_down = sum(
        leg.distance
        for leg in plan.legs
        if leg.course == "windward-leeward" or (leg.wind_angle is not None and abs(leg.wind_angle - 90) > 55)
    )
    is_up_and_down = float(up_and_down) >= _UP_AND_DOWN_SHARE * float(plan.distance or 0)
    return "windward-leeward" if is_up_and_down else "all-purpose"


def comparisons(
    fleet: Fleet, official: Plan, elapsed: Mapping[str, Seconds], wind: Knots | None
) -> tuple[Comparison, ...]:
    if len(elapsed) < 2 or not all(fleet.competitors[boat].certificate for boat in elapsed):
        return ()
    on_certificates = replace(
        fleet,
        competitors={
            boat: replace(
                each,
                boat=replace(each.boat, ratings={}),
                outcome=replace(each.outcome, rating=None, ratings={}),
            )
            if each.boat.ratings or each.outcome.rating is not None or each.outcome.ratings
            else each
            for boat, each in fleet.competitors.items()
        },
    )
    single = Plan(
        method="tot",
        course=nearest_ready_made(official),
        edition=official.edition,
        distance=official.distance,
        legs=official.legs,
    )
    plans = [replace(single, method="tod"), single] if official.distance else [single]
    if official.distance and official.method != "pcs":
        plans.insert(
            0, replace(single, method="pcs", course="constructed" if official.legs else single.course)
        )
    if wind is not None:
        plans.append(replace(single, band=band_for(exact(wind))))
    found = []
    for plan in plans:
        if plan == official:
            continue
        try:
            handicap: Handicap = (
                CurveHandicap(on_certificates, plan)
                if plan.method == "pcs"
                else NumberHandicap(on_certificates, plan, as_in_class=False, titles={})
            )
        except Fault:
            continue
        if not handicap.unrated.keys() & elapsed.keys():
            ranked = places(dict(sorted(handicap.corrected(elapsed).items())))
            found.append(Comparison(method=plan.described({}), places=ranked))
    return tuple(found)
