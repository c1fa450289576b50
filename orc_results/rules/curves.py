"""Performance curves (ORC 402.7, 402.8) as ORC's software draws them, for a whole fleet at once."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..model.units import HOUR, Knots, SecondsPerMile
from .legs import Floats

Indices: TypeAlias = NDArray[np.int64]

_FAR_WIND: Knots = 10000
_SPEED_TOLERANCE: Knots = 0.00001
_WIND_DECIMALS = 5
_MOST_HALVINGS = 60
_SEARCH_POINTS = 2001


@lru_cache(maxsize=32)
def _bend_matrix(winds: tuple[Knots, ...]) -> Floats:
    """Takes the speeds at `winds` to the spline's second derivatives, with a parabola at either end."""
    count, steps = len(winds), np.diff(winds)
    bends, slopes = np.zeros((count, count)), np.zeros((count, count))
    bends[0, :2] = bends[-1, -2:] = 1, -1
    for node in range(1, count - 1):
        before, after = steps[node - 1], steps[node]
        bends[node, node - 1 : node + 2] = before, 2 * (before + after), after
        slopes[node, node - 1 : node + 2] = 6 / before, -6 / before - 6 / after, 6 / after
    return np.asarray(np.linalg.solve(bends, slopes))


class Curves:
    """Cubic splines of speed on wind, one for each boat. Boats may differ in their tabulated winds."""

    def __init__(self, rows: Sequence[dict[Knots, SecondsPerMile]]) -> None:
        width = max(map(len, rows)) + 2
        self._winds = np.full((len(rows), width), np.inf)
        self._pieces = np.zeros((5, len(rows), width))
        self.lowest_wind, self.highest_wind, self._slowest, self._fastest = np.zeros((4, len(rows)))
        by_axis: dict[tuple[Knots, ...], list[int]] = {}
        for boat, row in enumerate(rows):
            by_axis.setdefault(tuple(row), []).append(boat)
        for axis, boats in by_axis.items():
            self._fit(axis, boats, HOUR / np.array([list(rows[boat].values()) for boat in boats]))
        self.everyone: Indices = np.arange(len(rows), dtype=np.int64)

    def _fit(self, axis: tuple[Knots, ...], boats: list[int], tabulated: Floats) -> None:
        winds = (0, *axis, _FAR_WIND)
        speeds = np.column_stack([np.zeros(len(boats)), tabulated, tabulated[:, -1]])
        # Not a matrix product: BLAS may sum in an order that depends on the size of the fleet.
        bends = (speeds[:, None, :] * _bend_matrix(winds)).sum(axis=2)
        steps, left, right = np.diff(winds), bends[:, :-1], bends[:, 1:]
        slopes = np.diff(speeds) / steps - steps * (2 * left + right) / 6
        starts = np.broadcast_to(winds[:-1], left.shape)
        pieces = starts, speeds[:, :-1], slopes, left / 2, (right - left) / (6 * steps)
        self._pieces[:, boats, : len(steps)] = np.stack(pieces)
        self._winds[boats, : len(axis)] = axis
        self.lowest_wind[boats], self.highest_wind[boats] = axis[0], axis[-1]
        self._slowest[boats], self._fastest[boats] = tabulated.min(axis=1), tabulated.max(axis=1)

    def speed(self, boats: Indices, wind: Floats) -> Floats:
        """`boats` and `wind` broadcast against each other."""
        # `take` is several times as fast as indexing, and this runs at every step of every bisection.
        piece = (self._winds.take(boats, axis=0) > wind[..., None]).argmax(axis=-1)
        start, speed, slope, square, cube = self._pieces.reshape(5, -1).take(
            boats * self._winds.shape[1] + piece, axis=1
        )
        past = wind - start
        return np.asarray(speed + past * (slope + past * (square + past * cube)))

    def allowance(self, boats: Indices, wind: Floats) -> Floats:
        return HOUR / self.speed(boats, wind)

    def implied_wind(self, boats: Indices, speed: Floats) -> tuple[Floats, NDArray[np.bool_]]:
        """Rule 402.8. Also tells where bisection missed, as it can on a curve that falls at the top.

        ORC stops bisecting at a tolerance, and a more exact root can move a time by a second.
        """
        low, high = self.lowest_wind[boats], self.highest_wind[boats]
        too_slow = speed <= self._slowest[boats]
        wind = np.where(too_slow, low, high)
        searching = ~too_slow & (speed < self._fastest[boats])
        for _ in range(_MOST_HALVINGS):
            if not searching.any():
                break
            middle = (low + high) / 2
            excess = self.speed(boats, middle) - speed
            too_light = excess < 0
            np.copyto(wind, middle, where=searching)
            np.copyto(low, middle, where=too_light)
            np.copyto(high, middle, where=~too_light)
            searching &= np.abs(excess) > _SPEED_TOLERANCE
        for at in np.flatnonzero(searching):
            wind[at] = self._first_wind_reaching(boats[at : at + 1], float(speed[at]))
        return np.asarray(np.round(wind, _WIND_DECIMALS), dtype=np.float64), searching

    def _first_wind_reaching(self, boat: Indices, speed: Knots) -> Knots:
        tabulated = self._winds[boat[0]][np.isfinite(self._winds[boat[0]])]
        winds = np.union1d(np.linspace(tabulated[0], tabulated[-1], _SEARCH_POINTS), tabulated)
        for _ in range(3):
            first = int(np.argmax(self.speed(boat, winds) >= speed))
            winds = np.linspace(winds[max(first - 1, 0)], winds[first], _SEARCH_POINTS)
        return float(winds[-1])
