"""Finds the single number that a boat sails a race on."""

from decimal import Decimal
from functools import lru_cache
from typing import TypeAlias

from msgspec.structs import replace

from ...model.certificate import Certificate
from ...model.problems import Fault
from ...model.working import RatingWorking
from ...rules import single_numbers as rules
from .courses import course_rows, require_allowances
from .fleet import Competitor
from .methods import Plan

Rating: TypeAlias = tuple[Decimal, RatingWorking]

YARDSTICK_BASE = Decimal(1000)
_UNIT_NAMES = {"tot": "ToT", "tod": "ToD"}


def rating_of(competitor: Competitor, plan: Plan, in_her_class: bool) -> Rating:
    """A number for this race, else a typed one, else the certificate's."""
    name = (plan.rating or plan.method).casefold()
    outcome, typed = competitor.outcome, competitor.boat.ratings
    if in_her_class and outcome.rating is not None:
        value, origin = outcome.rating, RatingWorking(origin="race")
    elif name in outcome.ratings:
        value, origin = outcome.ratings[name], RatingWorking(origin="race", field=name)
    elif name in typed:
        value, origin = typed[name], RatingWorking(origin="entry", field=name)
    elif competitor.certificate is None:
        raise Fault(
            f"she has neither a certificate nor a typed number; add ratings: {{{name}: ...}} to her entry"
        )
    else:
        return certificate_rating(competitor.certificate, plan)
    _require_plausible(value, plan, name)
    return value, origin


def certificate_rating(certificate: Certificate, plan: Plan) -> Rating:
    # Neither the length nor the wind of a race bears on the number, so its races share one look-up.
    return _certificate_rating(
        certificate, replace(plan, distance=None, legs=plan.constructed_legs, wind=None)
    )


@lru_cache(maxsize=8192)
def _certificate_rating(certificate: Certificate, plan: Plan) -> Rating:
    value, working = _look_up(certificate, plan)
    if plan.method != "performance-line":
        _require_plausible(value, plan, f"{working.field or 'derived'} of certificate {certificate.label}")
    return value, working


def _printed(certificate: Certificate, *fields: str) -> Rating | None:
    for field in fields:
        if (value := certificate.number(field)) is not None:
            return value, RatingWorking(origin="printed", certificate=certificate.ref, field=field)
    return None


def _look_up(certificate: Certificate, plan: Plan) -> Rating:
    if plan.method == "performance-line":
        named: str | None = "PLT-I" if plan.course == "windward-leeward" else "PLT-O"
    else:
        named = plan.rating or ("yardstick" if plan.method == "yardstick" else None)
    if named:
        if found := _printed(certificate, named):
            return found
        raise Fault(f"neither her entry's ratings nor certificate {certificate.label} has {named}; add it")
    row = rules.COURSE_ROWS.get(plan.course)
    if plan.winds is None and (
        found := _printed(certificate, *rules.printed_fields(row, plan.band, plan.method))
    ):
        return found
    return _derived(certificate, plan, row)


def _derived(certificate: Certificate, plan: Plan, row: str | None) -> Rating:
    edition = plan.edition
    winds = plan.winds or rules.standard_winds(row, plan.band, edition)
    factor = plan.factor or rules.standard_factor(row, plan.band, edition)
    # Coastal triple numbers derive from the all-purpose row (403.4).
    on_course = replace(plan, course="all-purpose") if plan.band and row == "OC" else plan
    try:
        require_allowances(certificate, on_course)
        (allowances,) = course_rows([certificate], on_course)
        return rules.derived_number(certificate, allowances, winds, plan.method, factor)
    except Fault as fault:
        printed_tod = _printed(certificate, *rules.printed_fields(row, plan.band, "tod"))
        if plan.winds is None and printed_tod and printed_tod[0] > 0:
            return rules.tot_from(certificate, printed_tod[0], factor)
        fields = () if plan.winds else rules.printed_fields(row, plan.band, plan.method)
        also = f" and no {fields[0]}" if fields else ""
        raise Fault(f"{fault}{also}; use a complete certificate, or type her rating") from None


def _require_plausible(value: Decimal, plan: Plan, name: str) -> None:
    if plan.method == "yardstick":
        base = plan.factor or YARDSTICK_BASE
        if not base / 20 <= value <= base * 20:
            raise Fault(
                f"{value} ({name}) cannot be a yardstick on a base of {base}; correct it, or set factor"
            )
    elif plan.method in rules.PLAUSIBLE:
        low, high = rules.PLAUSIBLE[plan.method]
        if not low <= value <= high:
            raise Fault(
                f"{value} ({name}) cannot be a {_UNIT_NAMES[plan.method]}, "
                f"which lies between {low} and {high}; "
                "correct the number or the method"
            )
