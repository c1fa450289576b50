"""Which certificate counts (301.5, 303.5), and what a measurement protest costs (305.2)."""

from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Literal

from ..model.certificate import Certificate, Family
from ..model.problems import Fault
from ..model.units import rounded
from ..model.working import MeasurementWorking
from .editions import Edition

MEASURE_FIELDS = {"APH": "APHD", "GPH": "GPH", "CDL": "CDL"}
MEASUREMENT_PENALTY_PERCENT = Decimal(50)


def of_family(certificates: Sequence[Certificate], family: Family | None) -> list[Certificate]:
    """Rule 301.5: one family at a time. A boat without the wanted one sails on what she has."""
    for wanted in (family, "standard", "double-handed", "non-spinnaker"):
        if found := [certificate for certificate in certificates if certificate.family == wanted]:
            return found
    return []


def is_issued_by(certificate: Certificate, when: datetime | date | None) -> bool:
    """By the time of day where `when` has one, and across zones where both have one."""
    if (issued := certificate.issued) is None or when is None:
        return True
    if not isinstance(when, datetime):
        return issued.date() <= when
    if when.tzinfo and certificate.issued_zone:
        return issued.replace(tzinfo=certificate.issued_zone) <= when
    return issued <= when.replace(tzinfo=None)


def valid_on(
    certificates: Sequence[Certificate], family: Family | None, when: datetime | date | None
) -> Certificate | None:
    """Rule 303.5: the last one issued by then, or else the earliest. They are given oldest first."""
    if len(certificates) < 2:
        return certificates[0] if certificates else None
    own = of_family(certificates, family)
    issued = [each for each in own if is_issued_by(each, when)]
    return issued[-1] if issued else own[0]


def valid_until(certificate: Certificate) -> date | None:
    """Rule 303.4. The files give no expiry, so it is taken as the end of the VPP year's season."""
    if not (year := certificate.vpp_year):
        return None
    return date(year + 1, 6, 30) if _has_southern_season(certificate.nation) else date(year, 12, 31)


def vpp_year_of(issued: date, nation: str | None) -> int:
    """For a file that does not state it. Australia takes up each year's VPP in June."""
    return issued.year - (_has_southern_season(nation) and issued.month < 6)


def _has_southern_season(nation: str | None) -> bool:
    return (nation or "").upper() == "AUS"


def non_compliance(old: Certificate, new: Certificate, edition: Edition) -> MeasurementWorking:
    """Rule 305.2: the band, (a) to (d), that the difference between two certificates falls in."""
    measure = edition.compliance_measure
    before, after = (_measure(certificate, measure) for certificate in (old, new))
    percent = (before - after) / before * 100
    band: Literal["a", "b", "c", "d"]
    if percent <= Decimal("0.1"):
        band = "a"
    elif percent < Decimal("0.25") or (percent == Decimal("0.25") and not edition.penalty_at_quarter_percent):
        band = "b"
    elif percent < Decimal("0.40") or not edition.disqualifies:
        band = "c"
    else:
        band = "d"
    rescored = band == "b" or (band == "c" and edition.penalty_rescores)
    return MeasurementWorking(
        measure=measure, old=before, new=after, percent=rounded(percent, 4), band=band, rescored=rescored
    )


def _measure(certificate: Certificate, measure: str) -> Decimal:
    value = certificate.number(MEASURE_FIELDS[measure])
    if value is None or not 100 <= value <= 3000:
        raise Fault(
            f"rule 305.2 compares {measure}, and certificate {certificate.label} has no "
            f"{MEASURE_FIELDS[measure]} between 100 and 3000; add it to the certificate"
        )
    return value
