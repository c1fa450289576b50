"""Single and triple numbers (ORC 403): printed on the certificate, or derived where none is."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

from ..model.certificate import Certificate
from ..model.options import Band
from ..model.problems import Fault
from ..model.units import exact, rounded
from ..model.working import RatingWorking
from .editions import Distribution, Edition, distribution

COURSE_ROWS = {
    "windward-leeward": "WL",
    "all-purpose": "CR",
    "circular-random": "CR",
    "coastal": "OC",
    "ocean": "OC",
    "olympic": "OL",
    "non-spinnaker": "NSP",
    "upwind": "Beat",
    "downwind": "Run",
}
PRINTED_FIELDS: dict[str, dict[str, tuple[str, ...]]] = {
    "WL": {"tod": ("ILCWA",), "tot": ("TMF_Inshore",)},
    "CR": {"tod": ("APHD", "GPH"), "tot": ("APHT",)},
    "OC": {"tod": ("OSN",), "tot": ("TMF_Offshore",)},
    "Beat": {"tod": ("Pred_Up_TOD",), "tot": ("Pred_Up_TOT",)},
    "Run": {"tod": ("Pred_Down_TOD",), "tot": ("Pred_Down_TOT",)},
}
BANDS: dict[Band, Distribution] = {
    "low": distribution({6: 50, 8: 50}),
    "medium": distribution({8: 8.4, 10: 33.3, 12: 33.3, 14: 25}),
    "high": distribution({14: 25, 16: 37.5, 20: 37.5}),
}
DOUBLE_HANDED_FIELDS = {"tod": "DH_TOD", "tot": "DH_TOT"}
LOWEST_PHRF = Decimal(-1000)
DEFAULT_FACTOR = Decimal(600)
YARDSTICK_BASE = Decimal(1000)
PLAUSIBLE = {"tot": (Decimal("0.2"), Decimal(5)), "tod": (Decimal(100), Decimal(3000))}

_COASTAL_WINDS = distribution({8: 25, 12: 50, 16: 25})
_TRIPLE_AREAS = {"WL": "Inshore", "CR": "Offshore", "OC": "Offshore"}
# Rule 402.4(c) of 2018: the percent of each row at each wind speed.
_COASTAL_ROWS = ("Beat", "R60", "R90", "R120", "R150", "Run")
_COASTAL_MIX: dict[float, tuple[float, ...]] = {
    6: (45, 0, 0, 0, 0, 55),
    8: (40, 5, 5, 5, 5, 40),
    10: (35, 10, 7.5, 10, 10, 27.5),
    12: (30, 15, 10, 15, 15, 15),
    14: (25, 17.5, 12.5, 17.5, 15, 12.5),
    16: (20, 20, 15, 20, 15, 10),
    20: (10, 25, 20, 25, 10, 10),
}
# The same of 2015. The book gives 6, 12 and 20 kt, and a "reach", which is taken as 90°.
_OCEAN_ROWS = ("WL", "CR", "R90")
_OCEAN_MIX: dict[float, tuple[float, ...]] = {
    6: (30, 70, 0),
    8: (20, 80, 0),
    10: (10, 90, 0),
    12: (0, 100, 0),
    14: (0, 80, 20),
    16: (0, 60, 40),
    20: (0, 20, 80),
}


def is_phrf(rating_name: str) -> bool:
    """PHRF counts seconds per mile from a boat of zero, so its numbers may be zero or negative."""
    return "phrf" in rating_name.casefold()


def are_alike(ratios: Sequence[Decimal] | Sequence[float]) -> bool:
    """Whether two kinds of number are one, going by the certificates that have both.

    Where they are, ORC's files have them within 0.04% of each other; where not, 2% or more apart.
    """
    return bool(ratios) and abs(sorted(map(float, ratios))[len(ratios) // 2] - 1) < 0.005


def band_for(knots: Decimal) -> Band:
    """Rule 403.4: low up to 9 knots, high from 14."""
    return "low" if knots <= 9 else "high" if knots >= 14 else "medium"


def printed_fields(row: str | None, band: Band | None, unit: str) -> tuple[str, ...]:
    if band is None:
        return PRINTED_FIELDS.get(row or "", {}).get(unit, ())
    if row not in _TRIPLE_AREAS:
        return ()
    return (f"{'TND' if unit == 'tod' else 'TN'}_{_TRIPLE_AREAS[row]}_{band.title()}",)


def course_row(certificate: Certificate, name: str, edition: Edition) -> dict[float, float]:
    """Rule 402.4: allowances by wind speed.

    The certificate's own row, or else the mix that the book gives.
    """
    rows, winds = certificate.rows, certificate.wind_speeds
    if name in rows:
        return dict(zip(winds, rows[name], strict=True))
    if name == "WL" and "Beat" in rows and "Run" in rows:
        return {
            wind: round((beat + run) / 2, 6)
            for wind, beat, run in zip(winds, rows["Beat"], rows["Run"], strict=True)
        }
    if name == "OC":
        return offshore_mix(certificate, edition)
    raise Fault(f"certificate {certificate.label} has no {name} allowances")


def offshore_mix(certificate: Certificate, edition: Edition) -> dict[float, float]:
    """Rule 402.4(c): the coastal course or, in 2015, the ocean course, from her other rows."""
    names, shares = (_COASTAL_ROWS, _COASTAL_MIX) if edition.has_coastal_mix else (_OCEAN_ROWS, _OCEAN_MIX)
    mixed = {}
    with suppress(Fault):
        rows = [course_row(certificate, name, edition) for name in names]
        mixed = {
            wind: round(
                sum(row[wind] * share for row, share in zip(rows, shares[wind], strict=True)) / 100, 6
            )
            for wind in certificate.wind_speeds
            if wind in shares
        }
    if len(mixed) < 2:
        raise Fault(f"certificate {certificate.label} has no OC allowances")
    return mixed


def standard_winds(row: str | None, band: Band | None, edition: Edition) -> Distribution:
    if band:
        return BANDS[band]
    if row == "OC":
        return _COASTAL_WINDS
    return edition.windward_leeward_winds if row == "WL" else edition.all_purpose_winds


def standard_factor(row: str | None, band: Band | None, edition: Edition) -> Decimal:
    return edition.inshore_factor if band or row == "WL" else DEFAULT_FACTOR


def derived_number(
    certificate: Certificate, row: dict[float, float], winds: Distribution, unit: str, factor: Decimal
) -> tuple[Decimal, RatingWorking]:
    """Rules 403.2 and 403.3: ToD is a row's weighted mean, and ToT the factor over the unrounded ToD."""
    if missing := [str(knots) for knots, _ in winds if float(knots) not in row]:
        raise Fault(f"certificate {certificate.label} has no allowances for {', '.join(missing)} kt")
    total = sum(exact(row[float(knots)]) * percent for knots, percent in winds)
    tod = total / sum((percent for _, percent in winds), Decimal(0))
    if unit == "tod":
        return rounded(tod, 1), RatingWorking(origin="derived", certificate=certificate.ref, winds=winds)
    return tot_from(certificate, tod, factor, winds)


def tot_from(
    certificate: Certificate, tod: Decimal, factor: Decimal, winds: Distribution | None = None
) -> tuple[Decimal, RatingWorking]:
    working = RatingWorking(
        origin="derived", certificate=certificate.ref, winds=winds, tod=rounded(tod, 4), factor=factor
    )
    return rounded(factor / tod, 4), working


def yardstick_range(base: Decimal) -> tuple[Decimal, Decimal]:
    return base / 20, base * 20
