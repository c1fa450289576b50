"""Warnings about entries and their certificates."""

from collections.abc import Iterator, Sequence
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
    yield from _crew(
        boat, certificate.number("CrewWT") or computed.get("default-crew-weight"), regatta.checks
    )
    yield from _sails(boat, certificate, regatta)
    if (least := regatta.checks.minimum_stability) is not None:
        index = certificate.number("Stability_Index") or computed.get("stability-index")
        if index is None:
            yield finding("no-stability", boat.source, "ORC 106.1", boat=boat.sail, limit=least)
        elif index < least:
            yield finding("low-stability", boat.source, "ORC 106.1", boat=boat.sail, index=index, limit=least)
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


def _crew(boat: Boat, maximum: Decimal | None, checks: Checks) -> Iterator[Finding]:
    if boat.crew_weight is None or maximum is None:
        return
    facts = {"boat": boat.sail, "weight": boat.crew_weight}
    minimum = rounded(exact(hull.minimum_crew_weight(float(maximum))))
    if boat.crew_weight > maximum:
        yield finding("crew-heavy", boat.source, "ORC 200.1", limit=trimmed(maximum), **facts)
    elif checks.minimum_crew_weight and boat.crew_weight < minimum:
        yield finding("crew-light", boat.source, "ORC 200.1", limit=minimum, **facts)


def _sails(boat: Boat, certificate: Certificate, regatta: Regatta) -> Iterator[Finding]:
    limits = edition_for(regatta.orc_year).sail_limits
    if limits is None or limits.measure not in certificate.numbers:
        return
    inventory = certificate.measurements.sails if certificate.measurements else {}
    for kind, limit in hull.sails_allowed(limits, certificate.numbers[limits.measure]).items():
        count = boat.sails.get(
            kind, sum(len(listed) for name, listed in inventory.items() if name.endswith(kind))
        )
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
