"""The scoring wind that the fleet sets (ORC 402.9), and when a new certificate moves it (402.11)."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...model.units import HOUR, Knots, Seconds
from ...model.working import WindWorking
from ...rules.curves import Curves, Indices
from ...rules.legs import Floats
from ..decisions.certificates import NewCertificate


class FleetWind:
    """`stages` are the fleet's curves as it sailed, and then after each reissue in turn."""

    def __init__(
        self,
        stages: Sequence[Curves],
        reissues: Sequence[NewCertificate],
        index: Mapping[str, int],
        sailed: Mapping[str, Seconds],
        miles: float,
    ) -> None:
        self._stages, self._reissues, self._index = stages, reissues, index
        self.sailed, self._miles = sailed, miles
        self._boats = list(sailed)
        self._position = {boat: at for at, boat in enumerate(sailed)}
        self._rows: Indices = np.array([index[boat] for boat in sailed], dtype=np.int64)
        self._speeds = HOUR * miles / np.array(list(sailed.values()), dtype=float)
        found = [curves.implied_wind(self._rows, self._speeds) for curves in stages]
        self._implied = np.array([winds for winds, _ in found])
        self.implied: dict[str, Knots] = dict(zip(sailed, self._implied[-1].tolist(), strict=True))
        self.missed = [boat for boat, missed in zip(sailed, found[-1][1].tolist(), strict=True) if missed]
        stage = self._deciding_stage(self._implied, self._position)
        self.wind: Knots = float(self._implied[stage].max())
        self.working = WindWorking(
            set_by="boat",
            boats=tuple(sorted(self._boats[at] for at in np.flatnonzero(self._implied[stage] == self.wind))),
            found_again_by=reissues[stage - 1].decision.id if stage else None,
            kept_despite=tuple(reissue.decision.id for reissue in reissues[stage:]),
        )

    def _deciding_stage(self, implied: Floats, positions: Mapping[str, int]) -> int:
        """Rule 402.11: the wind is found again only when the boat that set it gets a new certificate."""
        stage = 0
        for later, reissue in enumerate(self._reissues, 1):
            at = positions.get(reissue.boat)
            if at is not None and implied[stage, at] == implied[stage].max():
                stage = later
        return stage

    def first_moving_seconds(self) -> dict[str, Seconds]:
        """For each boat that could move the wind: a saving below which she surely would not."""
        wind = np.full(len(self._rows), self._implied.max(axis=1).min())
        needed = np.full(len(self._rows), np.inf)
        for curves in self._stages:
            top = curves.highest_wind[self._rows]
            speed = np.minimum(curves.speed(self._rows, np.minimum(wind, top)), curves.speed(self._rows, top))
            can_move = (top > wind) | (len(self._stages) > 1)
            needed = np.where(can_move, np.minimum(needed, speed - 0.0001), needed)
        saving = HOUR * self._miles * (1 / self._speeds - 1 / needed)
        return {
            boat: max(int(seconds) - 1, 1)
            for boat, seconds, speed in zip(self._boats, saving.tolist(), needed.tolist(), strict=True)
            if speed < np.inf
        }

    def if_faster(self, boat: str, savings: Indices) -> Floats:
        """The scoring wind, had she sailed each of these many seconds faster."""
        return self.if_sailed(boat, self.sailed[boat] - savings)

    def if_sailed(self, boat: str, times: Indices) -> Floats:
        """The scoring wind, with each of these as her time. She need not have finished yet."""
        positions = {boat: len(self._position)} | self._position
        at, rows = positions[boat], np.full(len(times), self._index[boat])
        hers = np.array([curves.implied_wind(rows, HOUR * self._miles / times)[0] for curves in self._stages])
        implied = np.pad(self._implied, ((0, 0), (0, len(positions) - len(self._position))))
        if len(self._stages) == 1:
            return np.asarray(np.maximum(hers[0], np.delete(implied[0], at).max(initial=0)))
        winds = np.empty(len(times))
        for case in range(len(times)):
            implied[:, at] = hers[:, case]
            winds[case] = implied[self._deciding_stage(implied, positions)].max()
        return winds
