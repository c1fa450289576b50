"""The seconds that a boat needed to gain a place, where a faster time can also move the scoring wind."""

from collections.abc import Mapping

import numpy as np

from ...model.units import Seconds
from ...model.working import Gain
from ...rules.curve_times import CurveTimes
from ...rules.curves import Indices
from ...rules.legs import Floats
from .fleet import next_ahead
from .scoring_wind import FleetWind

_FIRST_SCAN, _LONGEST_SCAN = 16, 512


class CurveGains:
    def __init__(
        self,
        times: CurveTimes,
        boats: Indices,
        elapsed: Mapping[str, Seconds],
        corrected: Mapping[str, Seconds],
    ) -> None:
        """`boats` are the curves of those in `elapsed`, in its order."""
        self._times, self._boats, self._names, self._corrected = times, boats, list(elapsed), corrected
        self._elapsed: Indices = np.array(list(elapsed.values()), dtype=np.int64)

    def all(self, allowances: Floats, wind: FleetWind | None) -> dict[str, Gain]:
        """`wind` is None where no boat's time sets it."""
        ahead = next_ahead(self._corrected)
        to_beat = np.array([self._corrected[ahead.get(boat, boat)] for boat in self._names])
        moving = wind.first_moving_seconds() if wind else {}
        found: dict[str, Gain | None] = {}
        for at, (boat, saving) in enumerate(
            zip(self._names, self._savings(allowances, to_beat).tolist(), strict=True)
        ):
            if boat not in ahead:
                continue
            if wind and saving >= moving.get(boat, saving + 1):
                found[boat] = self._with_moving_wind(at, moving[boat], wind)
            elif saving < self._elapsed[at]:
                found[boat] = Gain(seconds=saving, boat=ahead[boat])
        return {boat: gain for boat, gain in found.items() if gain}

    def _savings(self, allowances: Floats, to_beat: Indices) -> Indices:
        """The fewest seconds that bring each boat below a corrected time, were the wind to stay."""
        times, elapsed = self._times, self._elapsed
        if not (times.tot_factor or times.own_wind):
            return times.corrected(self._boats, elapsed, allowances) - to_beat + 1
        too_few, enough = np.zeros_like(elapsed), elapsed.copy()
        while (enough - too_few > 1).any():
            middle = (too_few + enough) // 2
            faster = self._boats, elapsed - middle, allowances
            beats = (times.best_by_then(*faster)[0] if times.own_wind else times.corrected(*faster)) < to_beat
            too_few, enough = np.where(beats, too_few, middle), np.where(beats, middle, enough)
        return enough

    def _with_moving_wind(self, her: int, first: Seconds, wind: FleetWind) -> Gain | None:
        """Scores the race again for each second that she might have saved, until she gains."""
        boat, corrected, curves = self._names[her], self._corrected, self._times.curves
        was_ahead = np.array([corrected[name] < corrected[boat] for name in self._names])
        most, count = wind.sailed[boat], _FIRST_SCAN
        while first < most:
            savings = np.arange(first, min(first + count, most), dtype=np.int64)
            winds = wind.if_faster(boat, savings)
            elapsed = np.tile(self._elapsed, (len(savings), 1))
            elapsed[:, her] -= savings
            again = self._times.corrected(
                self._boats, elapsed, curves.allowance(curves.everyone, winds[:, None])
            )
            not_behind = again <= again[:, her : her + 1]
            for case in np.flatnonzero(not_behind.sum(axis=1) - 1 < was_ahead.sum())[:1]:
                passed = (self._names[at] for at in np.flatnonzero(was_ahead & ~not_behind[case]))
                rival = max(passed, key=lambda name: (corrected[name], name))
                moved = float(winds[case]) if winds[case] != wind.wind else None
                return Gain(seconds=int(savings[case]), boat=rival, scoring_wind=moved)
            first, count = first + count, min(count * 4, _LONGEST_SCAN)
        return None
