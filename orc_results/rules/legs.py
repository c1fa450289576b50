"""Allowances on a constructed course (ORC 402.5, 402.6), for a whole fleet at once.

Arrays have one item for each pair of boat and tabulated wind.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..model.certificate import Certificate
from ..model.problems import Fault
from ..model.race import Leg
from ..model.units import HOUR, Degrees

Floats: TypeAlias = NDArray[np.float64]

_NODE_OFFSET: Degrees = 2
_HEADING_STEPS = 90
_HEADING_HALVINGS = 40


class Polars:
    """The polar tables of boats that share their tabulated wind speeds and angles."""

    def __init__(self, certificates: Sequence[Certificate]) -> None:
        def row(name: str) -> Floats:
            return np.array([certificate.rows[name] for certificate in certificates]).ravel()

        self.beat, self.run = row("Beat"), row("Run")
        self.beat_angle, self.gybe_angle = row("BeatAngle"), row("GybeAngle")
        upwind = np.column_stack([self.beat_angle - _NODE_OFFSET, self.beat_angle])
        downwind = np.column_stack([self.gybe_angle, self.gybe_angle + _NODE_OFFSET])
        tabulated = certificates[0].reach_angles
        reaches = np.tile(np.array(tabulated, dtype=float), (len(self.beat), 1))
        # Angles outside the beat and gybe angles are no nodes: they sort to the end, and are never reached.
        reaches[(reaches <= upwind[:, 1:]) | (reaches >= downwind[:, :1])] = np.inf
        angles = np.hstack([upwind, reaches, downwind])
        speeds = np.hstack(
            [
                HOUR / self.beat[:, None] / np.cos(np.radians(upwind)),
                HOUR / np.column_stack([row(f"R{angle}") for angle in tabulated]),
                HOUR / self.run[:, None] / np.cos(np.radians(180 - downwind)),
            ]
        )
        order = np.argsort(angles, axis=1, kind="stable")
        self._angles = np.take_along_axis(angles, order, axis=1)
        self._speeds = np.take_along_axis(speeds, order, axis=1)

    def allowances(self, wind_angle: Degrees | Floats) -> Floats:
        """Seconds per mile along a leg at this true wind angle, tacking or gybing where that is faster."""
        beats, runs = wind_angle <= self.beat_angle, wind_angle >= self.gybe_angle
        by_vmg = np.where(
            beats, self.beat * np.cos(np.radians(wind_angle)), self.run * np.cos(np.radians(180 - wind_angle))
        )
        if (beats | runs).all():
            return by_vmg
        reaching = HOUR / self._reaching_speed(np.clip(wind_angle, self.beat_angle, self.gybe_angle))
        return np.where(beats | runs, by_vmg, reaching)

    def _reaching_speed(self, angle: Floats) -> Floats:
        """One cubic through the first node at or past the angle, the two before it and the one after."""
        first_past = np.maximum((self._angles < angle[:, None]).sum(axis=1), 2)
        nodes = np.arange(len(angle)), first_past + np.arange(-2, 2)[:, None]
        angles, speeds = self._angles[nodes], self._speeds[nodes]
        # Neville's scheme.
        for span in range(1, 4):
            near, far = angles[:-span], angles[span:]
            speeds = ((angle - far) * speeds[:-1] + (near - angle) * speeds[1:]) / (near - far)
        return np.asarray(speeds[0])

    def leg_allowances(self, leg: Leg) -> Floats:
        assert leg.wind_angle is not None
        return self._over_ground(leg) if leg.current_speed else self.allowances(leg.wind_angle)

    def _over_ground(self, leg: Leg) -> Floats:
        """Rule 402.6: steer so far into the current that boat and current together move along the leg."""
        assert leg.bearing is not None and leg.wind_direction is not None
        assert leg.current_direction is not None and leg.current_speed is not None
        wind = leg.wind_direction - leg.bearing
        sets = np.radians(leg.current_direction - leg.bearing)
        along, across = leg.current_speed * np.cos(sets), leg.current_speed * np.sin(sets)
        side = -np.sign(across)

        def speed(offset: Floats) -> Floats:
            return HOUR / self.allowances(np.abs((wind - side * offset + 180) % 360 - 180))

        def holds_the_line(offset: Floats) -> NDArray[np.bool_]:
            return np.asarray(speed(offset) * np.sin(np.radians(offset)) >= abs(across) - 1e-12)

        high = np.full(self.beat.shape, np.nan)
        for degrees in range(1, _HEADING_STEPS + 1):
            high[np.isnan(high) & holds_the_line(np.full(high.shape, float(degrees)))] = degrees
            if not np.isnan(high).any():
                break
        swept_away = np.isnan(high)
        high = np.nan_to_num(high, nan=1.0)
        low = high - 1
        for _ in range(_HEADING_HALVINGS):
            middle = (low + high) / 2
            holds = holds_the_line(middle)
            low, high = np.where(holds, low, middle), np.where(holds, middle, high)
        made_good = speed(high) * np.cos(np.radians(high)) + along
        if swept_away.any() or (made_good <= 0).any():
            raise Fault(
                f"the leg on bearing {leg.bearing:g} cannot be sailed against a current of "
                f"{leg.current_speed:g} kt at every wind speed of the certificates; "
                "check current_speed and current_direction, or leave them out"
            )
        return np.asarray(HOUR / made_good)
