"""Finds the single numbers that a fleet sails a race on."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from ...model.certificate import Certificate
from ...model.problems import Fault
from ...model.results import Finding
from ...model.working import RatingWorking
from ...rules import single_numbers as rules
from ..findings import doubt, finding
from .courses import course_rows, require_allowances
from .fleet import Competitor, Fleet
from .methods import Plan

Rating: TypeAlias = tuple[Decimal, RatingWorking]

NOT_LISTED = "she is not in this race's list of ratings; add her to it"
_UNIT_NAMES = {"tot": "ToT", "tod": "ToD"}
_FROM_ALLOWANCES = "allowances"


class FleetRatings(Struct, frozen=True):
    ratings: dict[str, Rating]
    unrated: dict[str, str]  # boat, and why she has none
    findings: list[Finding]


def fleet_ratings(fleet: Fleet, plan: Plan, as_in_class: bool) -> FleetRatings:
    """For each boat a number for this race, else a typed one, else her certificate's."""
    # Neither the length nor the wind of a race bears on a number, so its races share one look-up.
    plan = replace(plan, distance=None, legs=plan.constructed_legs, wind=None)
    ratings, unrated = _double_handed(fleet, plan), {}
    bases: dict[str, str] = {}
    listed = listed_ratings(fleet, plan)
    for boat, competitor in fleet.competitors.items():
        try:
            if typed := _typed(competitor, plan, as_in_class, listed):
                ratings[boat] = typed
            elif competitor.certificate is None:
                raise Fault(_without_certificate(plan))
            elif boat not in ratings:
                bases[boat], ratings[boat] = _first_choice(competitor.certificate, plan)
        except Fault as fault:
            ratings.pop(boat, None)
            unrated[boat] = str(fault)
    alike, findings = _on_one_basis(fleet, plan, bases) if len(set(bases.values())) > 1 else ({}, [])
    if 0 < len(bases) < len(ratings):
        findings += _typed_among_certificates(fleet, plan, ratings)
    return FleetRatings(ratings | alike, unrated, findings)


def _typed_among_certificates(fleet: Fleet, plan: Plan, ratings: Mapping[str, Rating]) -> Iterator[Finding]:
    """A typed number does not follow the wind, and a certificate's does not follow a weather routing."""
    sailed = {
        boat: working for boat, (_, working) in ratings.items() if fleet.competitors[boat].outcome.finished
    }
    typed = sorted({working.field or "" for working in sailed.values() if working.origin == "entry"})
    if typed and (plan.band or plan.winds):
        yield from _mixed_numbers(fleet, [plan.band or "winds", *typed])
    if 2 * sum(working.origin == "race" for working in sailed.values()) >= len(sailed):
        for boat, working in sailed.items():
            competitor = fleet.competitors[boat]
            if working.origin in ("printed", "derived") and not competitor.outcome.checked:
                facts = {"race": fleet.race, "boat": competitor.boat.sail}
                yield doubt("no-race-rating", competitor.outcome.source, "finish", None, **facts)


def listed_ratings(fleet: Fleet, plan: Plan) -> Mapping[str, Decimal] | None:
    """The race's own list, where it has one for this fleet. Raises a Fault if it does not fit the method."""
    if fleet.listed is None:
        return None
    columns, source = fleet.listed.columns, fleet.listed.source
    if plan.method not in ("tot", "tod", "yardstick"):
        if any(boat in column for column in columns.values() for boat in fleet.competitors):
            raise Fault(
                f"the method {plan.method} takes no list of ratings; "
                f"give this race scoring: {{method: tot}}, or tod",
                source,
            )
        return None
    if columns and not columns.keys() & {plan.method, ""}:
        raise Fault(
            f"this list is for the method {min(columns)}, and the race is on {plan.method}; change one",
            source,
        )
    found = columns.get(plan.method) or columns.get("", {})
    for boat in (each for each in found if each in fleet.competitors):
        try:
            _require_plausible(found[boat], plan, fleet.competitors[boat].boat.sail)
        except Fault as fault:
            raise Fault(str(fault), source) from None
    return found


def _typed(
    competitor: Competitor, plan: Plan, as_in_class: bool, listed: Mapping[str, Decimal] | None
) -> Rating | None:
    name, outcome = (plan.rating or plan.method).casefold(), competitor.outcome
    if plan.method == "performance-line":
        return None
    if as_in_class and outcome.rating is not None:
        value, origin = outcome.rating, RatingWorking(origin="race")
    elif name in outcome.ratings:
        value, origin = outcome.ratings[name], RatingWorking(origin="race", field=name)
    elif listed is not None:
        if competitor.boat.id not in listed:
            raise Fault(NOT_LISTED)
        value, origin = listed[competitor.boat.id], RatingWorking(origin="race")
    elif name in competitor.boat.ratings:
        value, origin = competitor.boat.ratings[name], RatingWorking(origin="entry", field=name)
    else:
        return None
    _require_plausible(value, plan, name)
    return value, origin


def _without_certificate(plan: Plan) -> str:
    if plan.method == "performance-line":
        return "the performance line needs her certificate; put it in certificates/"
    name = (plan.rating or plan.method).casefold()
    return f"she has neither a certificate nor a typed number; add ratings: {{{name}: ...}} to her entry"


def _double_handed(fleet: Fleet, plan: Plan) -> dict[str, Rating]:
    """Rules 403.2 and 403.3 to 2018: a standard certificate also had one number for two people, offshore.

    It is used only if all the boats that want it have it.
    """
    field = rules.DOUBLE_HANDED_FIELDS.get(plan.method)
    if (
        not field
        or plan.rating
        or plan.band
        or plan.winds
        or rules.COURSE_ROWS.get(plan.course) not in ("CR", "OC")
    ):
        return {}
    found = {}
    low, high = rules.PLAUSIBLE[plan.method]
    for boat, each in fleet.competitors.items():
        if each.family == "double-handed" and each.certificate and each.certificate.family == "standard":
            if not ((printed := _printed(each.certificate, field)) and low <= printed[0] <= high):
                return {}
            found[boat] = printed
    return found


def _on_one_basis(
    fleet: Fleet, plan: Plan, first: Mapping[str, str]
) -> tuple[dict[str, Rating], list[Finding]]:
    """GPH lies 12% from APH, and pure beat 30% from Pred_Up. Only numbers that are the same may be mixed."""
    choices = {
        boat: {basis: rating for basis, rating in _choices(certificate, plan) if rating[0] > 0}
        for boat in first
        if (certificate := fleet.competitors[boat].certificate)
    }
    usual, *others = used = sorted(set(first.values()))
    if all(
        rules.are_alike(
            [each[usual][0] / each[other][0] for each in choices.values() if {usual, other} <= each.keys()]
        )
        for other in others
    ):
        return {}, []
    shared = set.intersection(*map(set, choices.values()))
    if basis := next((each for each in choices[min(choices)] if each in shared), None):
        missed = next((each for each in used if each not in shared), basis)
        lacking = ", ".join(
            fleet.competitors[boat].boat.sail for boat in sorted(first) if missed not in choices[boat]
        )
        facts = {"standing": fleet.title, "field": missed, "boats": lacking, "basis": basis}
        note = finding("one-basis", fleet.settings.source, None, **facts)
        return {boat: each[basis] for boat, each in choices.items()}, [note]
    sailed = sorted({basis for boat, basis in first.items() if fleet.competitors[boat].outcome.finished})
    return {}, list(_mixed_numbers(fleet, sailed)) if len(sailed) > 1 else []


def _mixed_numbers(fleet: Fleet, names: list[str]) -> Iterator[Finding]:
    if not fleet.settings.checked:
        yield doubt(
            "mixed-numbers", fleet.settings.source, "standing", standing=fleet.title, fields=", ".join(names)
        )


@lru_cache(maxsize=8192)
def _first_choice(certificate: Certificate, plan: Plan) -> tuple[str, Rating]:
    basis, (value, working) = next(_choices(certificate, plan))
    if plan.method != "performance-line":
        _require_plausible(value, plan, f"{working.field or 'derived'} of certificate {certificate.label}")
    return basis, (value, working)


def _choices(certificate: Certificate, plan: Plan) -> Iterator[tuple[str, Rating]]:
    """Each number that the certificate offers, by the name of its basis, best first; or a Fault."""
    if plan.method == "performance-line":
        named: str | None = "PLT-I" if plan.course == "windward-leeward" else "PLT-O"
    else:
        named = plan.rating or ("yardstick" if plan.method == "yardstick" else None)
    if named:
        if (found := _printed(certificate, named)) is None:
            raise Fault(
                f"neither her entry's ratings nor certificate {certificate.label} has {named}; add it"
            )
        yield named, found
        return
    row = rules.COURSE_ROWS.get(plan.course)
    factor = plan.factor or rules.standard_factor(row, plan.band, plan.edition)
    fields, tod_fields = (
        () if plan.winds else rules.printed_fields(row, plan.band, each) for each in (plan.method, "tod")
    )
    printed = [(field, found) for field in fields if (found := _printed(certificate, field))]
    yield from printed
    by_tod = [
        (f"{factor} ÷ {field}", rules.tot_from(certificate, tod, factor))
        for field in tod_fields
        if plan.method == "tot" and (tod := certificate.number(field)) and tod > 0
    ]
    try:
        yield _FROM_ALLOWANCES, _derived(certificate, plan, row, factor)
    except Fault as fault:
        if not (printed or by_tod):
            also = f" and no {fields[0]}" if fields else ""
            raise Fault(f"{fault}{also}; use a complete certificate, or type her rating") from None
    yield from by_tod


def _printed(certificate: Certificate, field: str) -> Rating | None:
    if (value := certificate.number(field)) is None:
        return None
    return value, RatingWorking(origin="printed", certificate=certificate.ref, field=field)


def _derived(certificate: Certificate, plan: Plan, row: str | None, factor: Decimal) -> Rating:
    winds = plan.winds or rules.standard_winds(row, plan.band, plan.edition)
    # Coastal triple numbers derive from the all-purpose row (403.4).
    on_course = replace(plan, course="all-purpose") if plan.band and row == "OC" else plan
    require_allowances(certificate, on_course)
    (allowances,) = course_rows([certificate], on_course)
    return rules.derived_number(certificate, allowances, winds, plan.method, factor)


def _require_plausible(value: Decimal, plan: Plan, name: str) -> None:
    if plan.method == "yardstick":
        base = plan.factor or rules.YARDSTICK_BASE
        low, high = rules.yardstick_range(base)
        if not low <= value <= high:
            raise Fault(
                f"{value} ({name}) cannot be a yardstick on a base of {base}; correct it, or set factor"
            )
    elif plan.method in rules.PLAUSIBLE:
        low, high = rules.PLAUSIBLE[plan.method]
        if plan.method == "tod" and rules.is_phrf(plan.rating or ""):
            low = rules.LOWEST_PHRF
        if not low <= value <= high:
            raise Fault(
                f"{value} ({name}) cannot be a {_UNIT_NAMES[plan.method]}, "
                f"which lies between {low} and {high}; correct the number or the method"
            )
