"""Corrected times from performance curves (ORC 402.9, 402.10), as ORC's software gives them."""

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ..model.units import HOUR
from .curves import Curves, Indices
from .legs import Floats

TOT_SCALE = 10_000
_WIND_STEP = 0.01
_MOST_DECIMALS = 12


def whole_seconds(seconds: Floats) -> Indices:
    """Rule 401.2: halves round up. The margin keeps a true half from being lost to binary fractions."""
    return np.floor(seconds + (0.5 + 1e-9)).astype(np.int64)


class CurveTimes(Struct, frozen=True, kw_only=True):
    curves: Curves
    miles: float
    rounds_each_allowance: bool
    own_wind: bool
    tot_factor: float | None  # set where the allowances are applied as time on time

    def scaled_tot(self, allowances: Floats) -> Indices:
        """In ten-thousandths, so that the product with a time is exact."""
        return whole_seconds((self.tot_factor or 0) * TOT_SCALE / allowances)

    def by_allowances(self, elapsed: Indices, own: Floats, scratch: Floats) -> Indices:
        """Rule 402.9. From 2019 each boat's allowance for the course is rounded by itself."""
        if self.tot_factor:
            return (self.scaled_tot(own) * elapsed + TOT_SCALE // 2) // TOT_SCALE
        if self.rounds_each_allowance:
            return elapsed - whole_seconds(own * self.miles) + whole_seconds(scratch * self.miles)
        return whole_seconds(elapsed - (own - scratch) * self.miles)

    def own_winds(self, boats: Indices, elapsed: Indices) -> tuple[Floats, NDArray[np.bool_]]:
        """Each boat's implied wind, and whether it is at an end of her table."""
        winds, _ = self.curves.implied_wind(boats, HOUR * self.miles / elapsed)
        return winds, (winds <= self.curves.lowest_wind[boats]) | (winds >= self.curves.highest_wind[boats])

    def corrected(self, boats: Indices, elapsed: Indices, allowances: Floats) -> Indices:
        """`allowances` are all the entries' at the scoring wind.

        With a row for each of several winds, so has `elapsed`.
        """
        if not self.own_wind:
            return self.by_allowances(elapsed, allowances[..., boats], allowances.min(axis=-1, keepdims=True))
        # Rule 402.10, which ORC's software reads off the scratch boat's curve.
        scratch = np.broadcast_to(allowances.argmin(axis=-1, keepdims=True), elapsed.shape).ravel()
        each, seconds = np.broadcast_to(boats, elapsed.shape).ravel(), elapsed.ravel()
        winds, at_end = self.own_winds(each, seconds)
        on_scratch = self.curves.allowance(scratch, winds)
        beyond = self.by_allowances(seconds, self.curves.allowance(each, winds), on_scratch)
        return np.where(at_end, beyond, whole_seconds(on_scratch * self.miles)).reshape(elapsed.shape)

    def best_by_then(
        self, boats: Indices, elapsed: Indices, allowances: Floats
    ) -> tuple[Indices, NDArray[np.bool_]]:
        """Under 402.10 a higher wind must never give a worse place, but a curve may slow in strong wind.

        Gives her corrected time or, where it does slow, the scratch boat's best in any wind up to hers.
        The second item says where.
        """
        scratch, winds = allowances.argmin(axis=-1, keepdims=True), self.own_winds(boats, elapsed)[0]
        lighter = np.arange(self.curves.lowest_wind.min(), self.curves.highest_wind.max(), _WIND_STEP)
        lowest = np.minimum.accumulate(self.curves.allowance(scratch, lighter))
        best = lowest[np.maximum(np.searchsorted(lighter, winds, side="right") - 1, 0)]
        slows = best < self.curves.allowance(scratch, winds) - 1e-9
        return np.where(
            slows, whole_seconds(best * self.miles), self.corrected(boats, elapsed, allowances)
        ), slows

    def decimals_needed(self, elapsed: Indices, own: Floats, scratch: Floats) -> int:
        """The fewest, from three, with which printed allowances give every second on a calculator."""

        def figures(own: Floats, scratch: Floats) -> list[Indices]:
            on_course = [whole_seconds(each * self.miles) for each in (own, scratch)]
            return [self.by_allowances(elapsed, own, scratch), *([] if self.tot_factor else on_course)]

        exact = figures(own, scratch)
        for decimals in range(3, _MOST_DECIMALS):
            printed = (
                np.array([round(value, decimals) for value in each.tolist()]) for each in (own, scratch)
            )
            if np.array_equal(figures(*printed), exact):
                return decimals
        return _MOST_DECIMALS
