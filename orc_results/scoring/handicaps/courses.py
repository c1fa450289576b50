"""Each boat's allowances on the course of a race, by wind speed (ORC 402.3 to 402.7)."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from ...model.certificate import Certificate
from ...model.problems import Fault
from ...model.race import Leg
from ...model.units import Knots, SecondsPerMile
from ...rules.editions import Edition
from ...rules.legs import Floats, Polars
from ...rules.single_numbers import COURSE_ROWS, course_row
from .methods import Plan

Row: TypeAlias = dict[Knots, SecondsPerMile]


class CourseRows:
    """Remembers what it has worked out, since a fleet sails many races on the same certificates."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self._polars: dict[tuple[Certificate, ...], Polars] = {}
        self._rows: dict[tuple[Leg, ...], dict[Certificate, Row]] = {}

    def require(self, certificate: Certificate, plan: Plan) -> None:
        """Raises unless this certificate has all that the course needs."""
        if plan.course != "constructed" or plan.rating:
            self._ready_made(certificate, plan)
            return
        if not plan.legs:
            raise Fault("the race has no legs to construct a course from")
        for leg in plan.legs:
            if (course := leg.course) is None and not certificate.has_polar:
                raise Fault(f"certificate {certificate.label} lacks the table of allowances by wind angle")
            if course and len(course_row(certificate, COURSE_ROWS[course], self.edition)) < len(
                certificate.wind_speeds
            ):
                raise Fault(f"certificate {certificate.label} has no {COURSE_ROWS[course]} allowances")

    def rows(self, certificates: Sequence[Certificate], plan: Plan) -> list[Row]:
        if plan.course != "constructed" or plan.rating:
            return [self._ready_made(certificate, plan) for certificate in certificates]
        return self.on_legs(certificates, plan.legs)

    def _ready_made(self, certificate: Certificate, plan: Plan) -> Row:
        wanted = (plan.rating or COURSE_ROWS[plan.course]).upper()
        name = next(
            (row for row in certificate.rows if row.upper() == wanted),
            plan.rating or COURSE_ROWS[plan.course],
        )
        if name.endswith("Angle"):
            raise Fault(f"{name} holds angles, not allowances")
        return course_row(certificate, name, self.edition)

    def on_legs(self, certificates: Sequence[Certificate], legs: tuple[Leg, ...]) -> list[Row]:
        """The distance-weighted mean of the legs."""
        known = self._rows.setdefault(legs, {})
        alike: dict[object, list[Certificate]] = {}
        for certificate in certificates:
            if certificate not in known:
                alike.setdefault((certificate.wind_speeds, tuple(certificate.rows)), []).append(certificate)
        for group in alike.values():
            total = sum(self._leg(tuple(group), leg) * float(leg.distance) for leg in legs)
            mean = np.asarray(total).reshape(len(group), -1) / float(sum(leg.distance for leg in legs))
            for certificate, row in zip(group, mean.tolist(), strict=True):
                if not all(0 < allowance < 1e6 for allowance in row):
                    raise Fault(
                        f"the allowances of certificate {certificate.label} give no speed on this course"
                    )
                known[certificate] = dict(zip(certificate.wind_speeds, row, strict=True))
        return [known[certificate] for certificate in certificates]

    def _leg(self, group: tuple[Certificate, ...], leg: Leg) -> Floats:
        if leg.course:
            rows = (course_row(certificate, COURSE_ROWS[leg.course], self.edition) for certificate in group)
            return np.array([list(row.values()) for row in rows]).ravel()
        if (polars := self._polars.get(group)) is None:
            polars = self._polars[group] = Polars(group)
        return polars.leg_allowances(leg)
