"""Polar curve scoring (ORC 402) of one race."""

from collections.abc import Mapping
from decimal import Decimal

import numpy as np
from msgspec.structs import replace

from ...model.certificate import Certificate
from ...model.problems import Fault
from ...model.results import Finding
from ...model.units import Knots, Seconds, exact, rounded, shown_before_rounding, trimmed
from ...model.working import Gain, RatingWorking, TimeWorking, WindWorking
from ...rules.curve_times import TOT_SCALE, CurveTimes, whole_seconds
from ...rules.curves import Curves, Indices
from ...rules.legs import Floats
from ...rules.single_numbers import DEFAULT_FACTOR
from ..findings import finding
from .courses import course_rows, require_allowances, rows_on_legs
from .curve_gains import CurveGains
from .fleet import Fleet, Order, Timing
from .methods import Plan
from .scoring_wind import FleetWind


class CurveHandicap:
    scoring_wind: Knots | None = None
    wind_working: WindWorking | None = None
    scratch_boat: str | None = None

    def __init__(self, fleet: Fleet, plan: Plan) -> None:
        self.findings: list[Finding] = []
        self.unrated: dict[str, str] = {}
        self._fleet, self._plan = fleet, plan
        self._miles = float(plan.distance or 0)
        self._factor = plan.factor or DEFAULT_FACTOR
        self._certificates = self._usable_certificates()
        self._boats = list(self._certificates)
        self._index = {boat: at for at, boat in enumerate(self._boats)}
        self._fleet_wind: FleetWind | None = None
        self.implied_winds: dict[str, Knots] = {}
        if not self._boats:
            return
        self._rows = course_rows(list(self._certificates.values()), plan)
        self._curves = Curves(self._rows)
        self._times = CurveTimes(
            curves=self._curves,
            miles=self._miles,
            rounds_each_allowance=plan.edition.rounds_each_allowance,
            own_wind=plan.own_wind,
            tot_factor=float(self._factor) if plan.as_tot else None,
        )
        if plan.wind_on_legs and not plan.rating:
            self._allowances = self._at_leg_winds()
        else:
            self._find_wind()
            wind = self._curves.lowest_wind.max() if self.scoring_wind is None else self.scoring_wind
            self._allowances = self._curves.allowance(self._curves.everyone, np.asarray(wind))
        if not (self._allowances > 0).all():
            raise Fault("the wind lies too far outside the table of a certificate; set scoring: {wind: ...}")
        self._scratch = np.argmin(self._allowances)
        if not plan.as_tot:
            self.scratch_boat = self._boats[self._scratch]

    def _usable_certificates(self) -> dict[str, Certificate]:
        usable = {}
        # In order of id, so that equal allowances give the same scratch boat whatever the order of entry.
        for boat, competitor in sorted(self._fleet.competitors.items()):
            try:
                if competitor.certificate is None or competitor.sailed_on is None:
                    raise Fault("no certificate has her sail number")
                if competitor.outcome.rating is not None:
                    raise Fault("a typed rating cannot stand in for a curve", competitor.outcome.source)
                reissued = (reissue.certificate for reissue in self._fleet.reissues if reissue.boat == boat)
                for certificate in (competitor.sailed_on, *reissued):
                    require_allowances(certificate, self._plan)
                usable[boat] = competitor.certificate
            except Fault as fault:
                self.unrated[boat] = (
                    f"{fault}; polar curve scoring needs her full certificate in certificates/"
                )
        return usable

    def _warn_if_off_the_table(self, wind: Knots) -> None:
        if not self._curves.lowest_wind.max() <= wind <= self._curves.highest_wind.min():
            self.findings.append(
                finding(
                    "off-the-table", self._fleet.source, "ORC 402.8", race=self._fleet.race, wind=f"{wind:g}"
                )
            )

    def _at_leg_winds(self) -> Floats:
        certificates = list(self._certificates.values())
        total, mean_wind = np.zeros(len(certificates)), Decimal(0)
        for leg in self._plan.legs:
            assert leg.wind_speed is not None
            curves = Curves(rows_on_legs(certificates, (leg,), self._plan.edition))
            total += curves.allowance(curves.everyone, np.asarray(leg.wind_speed)) * float(leg.distance)
            mean_wind += Decimal(repr(leg.wind_speed)) * leg.distance
            self._warn_if_off_the_table(leg.wind_speed)
        self.scoring_wind = round(float(mean_wind) / self._miles, 5)
        self.wind_working = WindWorking(set_by="legs")
        return total / self._miles

    def _find_wind(self) -> None:
        fleet = self._fleet
        sailed = {
            boat: outcome.sailed
            for boat in self._boats
            if (outcome := fleet.competitors[boat].outcome).finished and outcome.sailed
        }
        if sailed:
            reissues = [reissue for reissue in fleet.reissues if reissue.boat in self._index]
            in_force = {
                boat: fleet.competitors[boat].sailed_on or self._certificates[boat] for boat in self._boats
            }
            stages = []
            for reissue in reissues:
                stages.append(Curves(course_rows(list(in_force.values()), self._plan)))
                in_force[reissue.boat] = reissue.certificate
            found = FleetWind(
                [*stages, self._curves], reissues, self._index, self._over_most_laps(sailed), self._miles
            )
            self.implied_winds = found.implied
            for boat in found.missed:
                competitor = fleet.competitors[boat]
                self.findings.append(
                    finding(
                        "falling-curve",
                        competitor.outcome.source,
                        "ORC 402.8",
                        race=fleet.race,
                        boat=competitor.boat.sail,
                    )
                )
            if self._plan.wind is None:
                self._fleet_wind, self.scoring_wind = found, found.wind
                outcomes = (fleet.competitors[boat].outcome for boat in found.working.boats)
                ruled = (each for outcome in outcomes for each in outcome.decisions)
                kept = dict.fromkeys((*found.working.kept_despite, *ruled))
                kept.pop(found.working.found_again_by or "", None)
                self.wind_working = replace(found.working, kept_despite=tuple(kept))
                self._warn_if_off_the_table(found.wind)
        if self._plan.wind is not None:
            self._take_committee_wind(self._plan.wind)

    def _take_committee_wind(self, stated: Decimal) -> None:
        """Rule 402.12, held to the winds that every certificate tabulates."""
        wind = float(min(max(float(stated), self._curves.lowest_wind.max()), self._curves.highest_wind.min()))
        held = wind != float(stated)
        self.scoring_wind = wind
        self.wind_working = WindWorking(set_by="committee", stated=stated if held else None)
        if held:
            self.findings.append(
                finding(
                    "wind-held",
                    self._fleet.source,
                    "ORC 402.12",
                    race=self._fleet.race,
                    stated=stated,
                    wind=f"{wind:g}",
                )
            )

    def _over_most_laps(self, elapsed: Mapping[str, Seconds]) -> Mapping[str, Seconds]:
        """A curve is read at a whole second."""
        if not self._fleet.most_laps:
            return elapsed
        return {boat: int(rounded(self._fleet.over_most_laps(boat, each))) for boat, each in elapsed.items()}

    def _arrays(self, elapsed: Mapping[str, Seconds]) -> tuple[Indices, Indices]:
        boats = np.array([self._index[boat] for boat in elapsed], dtype=np.int64)
        return boats, np.array(list(self._over_most_laps(elapsed).values()), dtype=np.int64)

    def corrected(self, elapsed: Mapping[str, Seconds]) -> dict[str, Seconds]:
        if not elapsed:
            return {}
        return dict(
            zip(
                elapsed, self._times.corrected(*self._arrays(elapsed), self._allowances).tolist(), strict=True
            )
        )

    def timings(self, elapsed: Mapping[str, Seconds]) -> dict[str, Timing]:
        if not elapsed:
            return {}
        boats, seconds = self._arrays(elapsed)
        own, scratch = self._allowances[boats], np.full(len(boats), self._allowances[self._scratch])
        winds, by_allowances = (
            np.full(len(boats), self.scoring_wind or 0.0),
            np.ones(len(boats), dtype=np.bool_),
        )
        if self._plan.own_wind:
            winds, by_allowances = self._times.own_winds(boats, seconds)
            own = self._curves.allowance(boats, winds)
            scratch = self._curves.allowance(np.full(len(boats), self._scratch), winds)
        columns = (
            self._times.corrected(boats, seconds, self._allowances), own, scratch, winds, by_allowances,
            self._times.scaled_tot(own), whole_seconds(own * self._miles),
            whole_seconds(scratch * self._miles),
        )  # fmt: skip
        decimals = self._times.decimals_needed(seconds, own, scratch)
        timings = {
            boat: self._timing(boat, elapsed[boat], decimals, *figures)
            for boat, *figures in zip(elapsed, *(column.tolist() for column in columns), strict=True)
        }
        if self._plan.own_wind:
            for boat, order in zip(elapsed, self._orders(elapsed, self._allowances), strict=True):
                if len(order) > 2:
                    timings[boat] = replace(timings[boat], by_wind=order)
        return timings

    def _orders(self, elapsed: Mapping[str, Seconds], allowances: Floats) -> list[Order]:
        boats, seconds = self._arrays(elapsed)
        corrected = self._times.corrected(boats, seconds, allowances).tolist()
        if not self._plan.own_wind:
            return [(each, 0) for each in corrected]
        (best, slows), winds = (
            self._times.best_by_then(boats, seconds, allowances),
            self._times.own_winds(boats, seconds)[0],
        )
        return [
            (int(best[at]), -float(winds[at]), each) if slows[at] else (each, 0)
            for at, each in enumerate(corrected)
        ]

    def would_lead(self, boat: str, sailed: Seconds, elapsed: Seconds, rivals: Mapping[str, Seconds]) -> bool:
        """Her time may set the scoring wind, and so change every corrected time."""
        allowances = self._allowances
        if self._fleet_wind:
            (wind,) = self._fleet_wind.if_sailed(boat, self._arrays({boat: sailed})[1])
            if wind != self.scoring_wind:
                allowances = self._curves.allowance(self._curves.everyone, np.asarray(wind))
        hers, *others = self._orders({boat: elapsed, **rivals}, allowances)
        return hers < min(others)

    def _timing(
        self,
        boat: str,
        elapsed: Seconds,
        decimals: int,
        corrected: Seconds,
        own: float,
        scratch: float,
        wind: Knots,
        by_allowances: bool,
        scaled_tot: int,
        allowance: Seconds,
        scratch_allowance: Seconds,
    ) -> Timing:
        plan, row = self._plan, self._rows[self._index[boat]]
        rating: Decimal | float = own
        sailed = self._fleet.competitors[boat].outcome.sailed or elapsed
        if laps := self._fleet.laps_working(boat, elapsed, True):
            elapsed, sailed = (self._over_most_laps({boat: each})[boat] for each in (elapsed, sailed))
        if plan.as_tot:
            rating = rounded(Decimal(scaled_tot) / TOT_SCALE, 4)
            working = TimeWorking(
                formula="tot", unrounded=trimmed(rating * elapsed), wind=wind, decimals=decimals
            )
        elif by_allowances and plan.edition.rounds_each_allowance:
            working = TimeWorking(
                formula="allowances",
                distance=plan.distance,
                scratch_rating=scratch,
                wind=wind,
                decimals=decimals,
                allowance=allowance,
                scratch_allowance=scratch_allowance,
            )
        else:
            unrounded = elapsed - (own - scratch) * self._miles if by_allowances else scratch * self._miles
            working = TimeWorking(
                formula="tod" if by_allowances else "own-wind",
                unrounded=float(shown_before_rounding(exact(round(unrounded, 9)))),
                distance=plan.distance,
                scratch_rating=scratch,
                wind=wind,
                decimals=decimals,
            )
        on_one_curve = self.wind_working is None or self.wind_working.set_by != "legs"
        origin = RatingWorking(
            origin="curve",
            certificate=self._certificates[boat].ref,
            field=plan.rating,
            tod=own if plan.as_tot else None,
            factor=self._factor if plan.as_tot else None,
            wind_speeds=tuple(row) if on_one_curve else None,
            allowances=tuple([int(value * 100 + 0.5) / 100 for value in row.values()])
            if on_one_curve
            else None,
            pace=round((elapsed if plan.own_wind else sailed) / self._miles, 2),
        )
        implied = wind if plan.own_wind else self.implied_winds.get(boat)
        return Timing(
            corrected=corrected,
            rating=rating,
            implied_wind=implied,
            rating_working=origin,
            time_working=working,
            laps_working=laps,
        )

    def gains(self, elapsed: Mapping[str, Seconds], corrected: Mapping[str, Seconds]) -> dict[str, Gain]:
        if not elapsed:
            return {}
        gains = CurveGains(self._times, self._arrays(elapsed)[0], self._over_most_laps(elapsed), corrected)
        found = gains.all(self._allowances, self._fleet_wind)
        return {boat: gain for boat, gain in found.items() if not self._fleet.laps_short(boat)}
