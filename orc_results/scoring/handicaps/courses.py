"""Each boat's allowances on the course of a race, by wind speed (ORC 402.3 to 402.7)."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from ...model.certificate import Certificate
from ...model.problems import Fault
from ...model.race import Leg
from ...model.units import Knots, SecondsPerMile
from ...rules.editions import Edition
from ...rules.legs import Floats, Polars
from ...rules.single_numbers import COURSE_ROWS, are_alike, course_row, offshore_mix
from .methods import Plan

Row: TypeAlias = dict[Knots, SecondsPerMile]


def require_allowances(certificate: Certificate, plan: Plan) -> None:
    """Raises unless this certificate has all that the course needs."""
    if plan.course != "constructed" or plan.rating:
        _ready_made(certificate, plan)
        return
    if not plan.legs:
        raise Fault("the race has no legs to construct a course from")
    for leg in plan.legs:
        if (course := leg.course) is None and not certificate.has_polar:
            raise Fault(f"certificate {certificate.label} lacks the table of allowances by wind angle")
        if course and len(course_row(certificate, COURSE_ROWS[course], plan.edition)) < len(
            certificate.wind_speeds
        ):
            raise Fault(f"certificate {certificate.label} has no {COURSE_ROWS[course]} allowances")


def course_rows(certificates: Sequence[Certificate], plan: Plan) -> list[Row]:
    if plan.course != "constructed" or plan.rating:
        return _on_one_basis(
            certificates, [_ready_made(certificate, plan) for certificate in certificates], plan
        )
    return rows_on_legs(certificates, plan.legs, plan.edition)


def _ready_made(certificate: Certificate, plan: Plan) -> Row:
    wanted = plan.rating or COURSE_ROWS[plan.course]
    name = next((row for row in certificate.rows if row.upper() == wanted.upper()), wanted)
    if name.endswith("Angle"):
        raise Fault(f"{name} holds angles, not allowances")
    return course_row(certificate, name, plan.edition)


def _on_one_basis(certificates: Sequence[Certificate], rows: list[Row], plan: Plan) -> list[Row]:
    """An older certificate's own OC row is another course than the mix that stands in for a missing one."""
    if (
        plan.rating
        or COURSE_ROWS[plan.course] != "OC"
        or len({"OC" in each.rows for each in certificates}) < 2
    ):
        return rows
    try:
        mixed = [offshore_mix(certificate, plan.edition) for certificate in certificates]
    except Fault:
        return rows
    pairs = [
        (row, mix) for each, row, mix in zip(certificates, rows, mixed, strict=True) if "OC" in each.rows
    ]
    by_wind = ([row[wind] / mix[wind] for row, mix in pairs if wind in mix] for wind in pairs[0][1])
    return rows if all(map(are_alike, by_wind)) else mixed


def rows_on_legs(certificates: Sequence[Certificate], legs: Sequence[Leg], edition: Edition) -> list[Row]:
    """The distance-weighted mean of the legs."""
    alike: dict[object, list[Certificate]] = {}
    for certificate in certificates:
        alike.setdefault((certificate.wind_speeds, tuple(certificate.rows)), []).append(certificate)
    found = {}
    for group in alike.values():
        total = sum(_on_leg(tuple(group), leg, edition) * float(leg.distance) for leg in legs)
        mean = np.asarray(total).reshape(len(group), -1) / float(sum(leg.distance for leg in legs))
        for certificate, row in zip(group, mean.tolist(), strict=True):
            if not all(0 < allowance < 1e6 for allowance in row):
                raise Fault(f"the allowances of certificate {certificate.label} give no speed on this course")
            found[certificate] = dict(zip(certificate.wind_speeds, row, strict=True))
    return [found[certificate] for certificate in certificates]


def _on_leg(group: tuple[Certificate, ...], leg: Leg, edition: Edition) -> Floats:
    if leg.course:
        rows = (course_row(certificate, COURSE_ROWS[leg.course], edition) for certificate in group)
        return np.array([list(row.values()) for row in rows]).ravel()
    return _polars(group).leg_allowances(leg)


# A fleet sails many races on the same certificates.
_polars = lru_cache(maxsize=32)(Polars)
