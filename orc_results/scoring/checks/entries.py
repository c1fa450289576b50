"""Warnings about entries and their certificates."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache

from ...model.certificate import Certificate
from ...model.options import Checks
from ...model.problems import Fault
from ...model.regatta import Boat, Regatta
from ...model.results import Finding
from ...model.units import exact, rounded, trimmed
from ...rules import hull
from ...rules import single_numbers as numbers
from ...rules.certificates import is_issued_by, valid_until
from ...rules.editions import Edition, edition_for
from ...rules.measurements import measured_figures
from ..findings import finding

# Certificate field, and the computed figures of which it must be one.
_PRINTED_FIGURES = {
    "Area_Main": ("mainsail-rated", "mainsail-measured"),
    "Area_Jib": ("headsail-rated", "headsail-measured"),
    "Area_Sym": ("symmetric-rated", "symmetric-measured"),
    "Area_Asym": ("asymmetric-rated", "asymmetric-measured"),
    "Stability_Index": ("stability-index",),
    "CDL": ("cdl",),
}
_MEASURED_TOLERANCE = Decimal("0.003")
_DERIVED_TOLERANCE = Decimal("0.01")


def validity_findings(boat: Boat, used: Sequence[tuple[Certificate, date | None]]) -> Iterator[Finding]:
    """`used` has each certificate that she is scored on, with the start or the day of the race."""
    for certificate, when in used:
        day = when.date() if isinstance(when, datetime) else when
        if day and (until := valid_until(certificate)) and until < day:
            yield finding("expired", boat.source, "ORC 303.4", boat=boat.sail, day=until.isoformat())
        if certificate is boat.pinned and certificate.issued:
            for later in boat.certificates:
                newer = (
                    later.family == certificate.family and later.issued and later.issued > certificate.issued
                )
                if newer and is_issued_by(later, when):
                    facts = {"boat": boat.sail, "old": certificate.label, "new": later.label}
                    yield finding("replaced", boat.source, "ORC 303.5", **facts)
    if len(families := sorted({certificate.family for certificate, _ in used})) > 1:
        yield finding("two-families", boat.source, "ORC 301.5", boat=boat.sail, families=", ".join(families))


def boat_findings(boat: Boat, certificate: Certificate, regatta: Regatta) -> Iterator[Finding]:
    own_edition = edition_for(certificate.vpp_year or regatta.orc_year)
    figures = {each.name: each for each in measured_figures(certificate, own_edition, regatta.orc_year)}
    computed = {name: figure.value for name, figure in figures.items()}
    yield from _crew(boat, certificate, computed.get("default-crew-weight"), regatta.checks)
    yield from _sails(boat, certificate, regatta)
    yield from _stability(boat, certificate, computed, regatta)
    rig = certificate.measurements.values if certificate.measurements else {}
    if {"P", "BAS"} <= rig.keys() and (limit := computed.get("least-mainsail-height")):
        height = exact(rig["P"]) + exact(rig["BAS"])
        if height < limit:
            yield finding(
                "low-mainsail", certificate.source, "ORC 108.2", boat=boat.sail, height=height, limit=limit
            )
    for field, names in _PRINTED_FIGURES.items():
        printed, found = certificate.number(field), [figures[name] for name in names if name in figures]
        if printed and found and all(abs(each.value / printed - 1) > _MEASURED_TOLERANCE for each in found):
            yield _disagreement(boat, certificate, f"ORC {found[0].rule}", field, found[0].value)
    for field, derived in _stray_numbers(certificate, own_edition):
        yield _disagreement(boat, certificate, "ORC 403", field, derived)


def _disagreement(boat: Boat, certificate: Certificate, rule: str, field: str, computed: Decimal) -> Finding:
    printed = certificate.number(field)
    return finding(
        "disagrees", certificate.source, rule, boat=boat.sail, field=field, printed=printed, computed=computed
    )


def _stability(
    boat: Boat, certificate: Certificate, computed: Mapping[str, Decimal], regatta: Regatta
) -> Iterator[Finding]:
    category, hull_values = (
        regatta.checks.category,
        certificate.measurements.values if certificate.measurements else {},
    )
    least, rule = regatta.checks.minimum_stability, "ORC 106.1"
    if least is None and category is not None:
        least, rule = Decimal(hull.least_stability_index(category)), "ORC 106.3, 2015"
    if least is not None:
        index = certificate.number("Stability_Index") or computed.get("stability-index")
        if index is None:
            yield finding("no-stability", boat.source, rule, boat=boat.sail, limit=least)
        elif index < least:
            yield finding("low-stability", boat.source, rule, boat=boat.sail, index=index, limit=least)
    if edition_for(regatta.orc_year).book != 2015:
        return
    limits = {"LPS": (hull_values.get("LPS"), float(hull.least_lps(certificate.division)), "ORC 106.1")}
    if category is not None and "blri" in computed and "LSM1" in hull_values:
        lowest = hull.least_ballast_recovery_index(category, hull_values["LSM1"])
        limits["BLRI"] = (float(computed["blri"]), round(lowest, 4), "ORC 106.5")
    for name, (value, limit, rule) in limits.items():
        if value is not None and value < limit:
            facts = {"boat": boat.sail, "field": name, "value": f"{value:g}", "limit": f"{limit:g}"}
            yield finding("below-minimum", boat.source, rule, **facts)


def _crew(boat: Boat, certificate: Certificate, default: Decimal | None, checks: Checks) -> Iterator[Finding]:
    for_two = certificate.family == "double-handed"
    maximum = certificate.number("CrewWT") or (
        Decimal(hull.DOUBLE_HANDED_CREW_WEIGHT) if for_two else default
    )
    if boat.crew_weight is None or maximum is None:
        return
    facts = {"boat": boat.sail, "weight": boat.crew_weight}
    minimum = rounded(exact(hull.minimum_crew_weight(float(maximum))))
    if boat.crew_weight > maximum:
        yield finding("crew-heavy", boat.source, "ORC 200.1", limit=trimmed(maximum), **facts)
    elif checks.minimum_crew_weight and not for_two and boat.crew_weight < minimum:
        yield finding("crew-light", boat.source, "ORC 200.1", limit=minimum, **facts)


def _sails(boat: Boat, certificate: Certificate, regatta: Regatta) -> Iterator[Finding]:
    limits = edition_for(regatta.orc_year).sail_limits
    inventory = certificate.measurements.sails if certificate.measurements else {}
    for kind, limit in hull.sails_allowed(limits, certificate.numbers, boat.furler).items():
        # With a furler her certificate may list several headsails, of which she takes one.
        listed = {} if boat.furler and kind == "headsails" else inventory
        count = boat.sails.get(kind, sum(len(each) for name, each in listed.items() if name.endswith(kind)))
        if count > limit:
            yield finding(
                "many-sails", boat.source, "ORC 206.1", boat=boat.sail, count=count, kind=kind, limit=limit
            )


@lru_cache(maxsize=1024)
def _stray_numbers(certificate: Certificate, edition: Edition) -> list[tuple[str, Decimal]]:
    """The single numbers against the table, within a margin: ORC's own do not follow it to the last digit."""
    if edition.book == 2015:
        return []  # That book does not say how its numbers are made.
    strays = []
    for row in ("WL", "CR") if edition.year >= 2021 else ("WL",):  # APH begins in 2021
        winds, factor = (
            numbers.standard_winds(row, None, edition),
            numbers.standard_factor(row, None, edition),
        )
        with suppress(Fault):
            tod, _ = numbers.derived_number(
                certificate, numbers.course_row(certificate, row, edition), winds, "tod", factor
            )
            for unit, derived in (("tod", tod), ("tot", rounded(factor / tod, 4))):
                field = numbers.PRINTED_FIELDS[row][unit][0]
                if (printed := certificate.number(field)) and abs(derived / printed - 1) > _DERIVED_TOLERANCE:
                    strays.append((field, derived))
    return strays
