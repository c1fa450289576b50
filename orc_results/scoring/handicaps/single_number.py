"""Corrected times on one number a boat: ToT, ToD, performance line, yardstick, or none at all."""

from collections.abc import Mapping
from decimal import Decimal

from msgspec.structs import replace

from ...model.units import Knots, Seconds, rounded, shown_before_rounding
from ...model.working import Gain, RatingWorking, TimeWorking, WindWorking
from ...rules import corrected_time as rules
from ...rules.single_numbers import YARDSTICK_BASE
from .fleet import Fleet, Timing, next_ahead
from .methods import Plan
from .ratings import FleetRatings, fleet_ratings

_HALF = Decimal("0.5")


class NumberHandicap:
    scoring_wind: Knots | None = None
    wind_working: WindWorking | None = None
    scratch_boat: str | None = None

    def __init__(self, fleet: Fleet, plan: Plan, as_in_class: bool, titles: Mapping[str, str]) -> None:
        self.implied_winds: dict[str, Knots] = {}
        self._fleet, self._method, self._titles = fleet, plan.method, titles
        self._distance = rules.recorded_distance(plan.distance or Decimal(0))
        self._base = plan.factor or YARDSTICK_BASE
        self._pld: dict[str, Decimal] = {}
        self._lowest = Decimal(0)
        found = (
            FleetRatings({}, {}, []) if plan.method == "scratch" else fleet_ratings(fleet, plan, as_in_class)
        )
        self.ratings, self.unrated, self.findings = found.ratings, found.unrated, found.findings
        for boat, (_, working) in self.ratings.items() if plan.method == "performance-line" else ():
            certificate, field = (
                fleet.competitors[boat].certificate,
                (working.field or "").replace("PLT", "PLD"),
            )
            assert certificate is not None
            if (pld := certificate.number(field)) is None:
                self.unrated[boat] = f"certificate {certificate.label} has no {field}; add it"
            else:
                self._pld[boat] = pld
        if plan.method == "tod" and self.ratings and not plan.edition.whole_tod:
            self._lowest, self.scratch_boat = min((value, boat) for boat, (value, _) in self.ratings.items())

    def _unrounded(self, boat: str, elapsed: Seconds) -> Decimal:
        if self._fleet.laps_short(boat):
            # A third has no last digit, and what is lost there must not turn a half down.
            return rounded(self._by_formula(boat, self._fleet.over_most_laps(boat, elapsed)), 12)
        return self._by_formula(boat, Decimal(elapsed))

    def _by_formula(self, boat: str, elapsed: Decimal) -> Decimal:
        if self._method == "scratch":
            return elapsed
        rating = self.ratings[boat][0]
        if self._method == "tot":
            return rules.time_on_time(elapsed, rating)
        if self._method == "tod":
            return rules.time_on_distance(elapsed, rating, self._lowest, self._distance)
        if self._method == "yardstick":
            return rules.yardstick(elapsed, rating, self._base)
        return rules.performance_line(elapsed, rating, self._pld[boat], self._distance)

    def _working(self, boat: str, unrounded: Decimal) -> TimeWorking:
        shown = shown_before_rounding(unrounded)
        if self._method == "tot":
            return TimeWorking(formula="tot", unrounded=shown)
        if self._method == "yardstick":
            return TimeWorking(formula="yardstick", unrounded=shown, factor=self._base)
        if self._method == "performance-line":
            return TimeWorking(
                formula="performance-line", unrounded=shown, distance=self._distance, pld=self._pld[boat]
            )
        if self.scratch_boat is None:
            return TimeWorking(formula="whole-tod", unrounded=shown, distance=self._distance)
        return TimeWorking(
            formula="tod", unrounded=shown, distance=self._distance, scratch_rating=self._lowest
        )

    def _with_title(self, working: RatingWorking) -> RatingWorking:
        title = self._titles.get((working.field or "").upper()) if working.origin == "printed" else None
        return replace(working, title=title) if title else working

    def corrected(self, elapsed: Mapping[str, Seconds]) -> dict[str, Seconds]:
        return {boat: int(rounded(self._unrounded(boat, seconds))) for boat, seconds in elapsed.items()}

    def timings(self, elapsed: Mapping[str, Seconds]) -> dict[str, Timing]:
        if self._method == "scratch":
            return {
                boat: Timing(
                    corrected=corrected, laps_working=self._fleet.laps_working(boat, elapsed[boat], True)
                )
                for boat, corrected in self.corrected(elapsed).items()
            }
        return {
            boat: Timing(
                corrected=corrected,
                rating=self.ratings[boat][0],
                rating_working=self._with_title(self.ratings[boat][1]),
                time_working=self._working(boat, self._unrounded(boat, elapsed[boat])),
                laps_working=self._fleet.laps_working(boat, elapsed[boat], False),
            )
            for boat, corrected in self.corrected(elapsed).items()
        }

    def would_lead(self, boat: str, sailed: Seconds, elapsed: Seconds, rivals: Mapping[str, Seconds]) -> bool:
        return self.corrected({boat: elapsed})[boat] < min(self.corrected(rivals).values())

    def gains(self, elapsed: Mapping[str, Seconds], corrected: Mapping[str, Seconds]) -> dict[str, Gain]:
        found = {}
        for boat, rival in next_ahead(corrected).items():
            now = self._unrounded(boat, elapsed[boat])
            per_second = now - self._unrounded(boat, elapsed[boat] - 1)
            if per_second <= 0:
                continue
            # Every formula is a straight line, so this is exact but for the last digit of a quotient.
            seconds = max(int((now - corrected[rival] + _HALF) / per_second), 1)
            while rounded(self._unrounded(boat, elapsed[boat] - seconds)) >= corrected[rival]:
                seconds += 1
            if seconds < elapsed[boat]:
                found[boat] = Gain(seconds=seconds, boat=rival)
        return found
