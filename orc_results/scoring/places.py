"""Turns a fleet's outcomes and its handicap into each boat's corrected time, place and points."""

from collections.abc import Collection, Mapping
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from ..model.names import did_you_mean, natural_key
from ..model.options import Average, Series
from ..model.problems import Problems
from ..model.race import REDRESS_CODE, STANDARD_CODES
from ..model.results import BoatResult, Finding
from ..model.units import Seconds, trimmed
from ..model.working import Adjustment, Gain, PointsWorking, Working
from ..rules.points import code_formula
from ..rules.series import places
from .decisions.outcomes import Outcome, Redress
from .findings import finding
from .handicaps.fleet import Competitor, Fleet, Handicap, Timing
from .race_points import PointsTable, rebased, removing_code


class RaceInSeries(Struct, frozen=True, kw_only=True):
    """What the series makes of this race."""

    series: Series
    weight: Decimal
    discardable: bool
    scratch: bool
    rrs_year: int
    measurement_protests: Collection[str]


def in_order(results: Collection[BoatResult]) -> tuple[BoatResult, ...]:
    placed = sorted(
        (each for each in results if each.place), key=lambda each: (each.place, each.points, each.boat)
    )
    rest = (each for each in results if not each.place)
    return (
        *placed,
        *sorted(rest, key=lambda each: (each.points, each.code == "DNC", natural_key(each.boat))),
    )


class Places:
    def __init__(self, fleet: Fleet, handicap: Handicap, in_series: RaceInSeries, problems: Problems) -> None:
        self._fleet, self._handicap, self._in_series, self._problems = fleet, handicap, in_series, problems
        self.findings: list[Finding] = []
        self.averaged: dict[str, Average] = {}
        outcomes = {boat: competitor.outcome for boat, competitor in fleet.competitors.items()}
        self._codes = {boat: removing_code(outcome, in_series.series) for boat, outcome in outcomes.items()}
        placed = {boat: each for boat, each in outcomes.items() if each.finished and not self._codes[boat]}
        self._by_place = in_series.scratch and any(each.sailed is None for each in placed.values())
        placed = {
            boat: each for boat, each in placed.items() if self._can_be_ranked(boat, each, each.elapsed)
        }
        self.elapsed = {} if self._by_place else {boat: each.elapsed or 0 for boat, each in placed.items()}
        self._timings = handicap.timings(self.elapsed)
        self._order = {
            boat: each.place or 0 if self._by_place else self._timings[boat].corrected
            for boat, each in placed.items()
        }
        self._places = places(self._order)
        self._level: dict[int, list[str]] = {}
        for boat in sorted(self._order):
            self._level.setdefault(self._order[boat], []).append(boat)
        self._table = PointsTable(
            in_series.series, self._codes, len(placed), in_series.rrs_year, in_series.measurement_protests
        )
        self._gains: Mapping[str, Gain] = {} if self._by_place else handicap.gains(self.elapsed, self._order)
        self._best = min(self._level, default=0)
        self.results = in_order([self._result(competitor) for competitor in fleet.competitors.values()])

    def _can_be_ranked(self, boat: str, outcome: Outcome, elapsed: Seconds | None) -> bool:
        entry = self._fleet.competitors[boat].boat
        if self._by_place and outcome.place is None:
            fault = "has a time where other boats have only a place; give all a place, or all a time"
        elif self._by_place and any(penalty.seconds for penalty in outcome.penalties):
            fault = "has a time penalty in a race scored on places; give the penalty in points"
        elif not self._by_place and elapsed is None:
            fault = (
                "has no time, and a handicap needs one; give her finish, or set scoring: {method: scratch}"
            )
        elif boat in self._handicap.unrated:
            self._problems.error(
                entry.source, f"{entry.sail} cannot be rated: {self._handicap.unrated[boat]}"
            )
            return False
        else:
            return True
        self._problems.error(outcome.source, f"{entry.sail} {fault}")
        return False

    def _result(self, competitor: Competitor) -> BoatResult:
        boat, outcome = competitor.boat.id, competitor.outcome
        code, place, timing = self._codes[boat], self._places.get(boat), self._timings.get(boat)
        elapsed, gain = outcome.elapsed, self._gains.get(boat)
        adjustments = tuple(each for each in outcome.penalties if each.seconds) if outcome.penalties else ()
        discardable = self._in_series.discardable
        redress = outcome.redress if code != REDRESS_CODE else None
        if place:
            level = self._level[self._order[boat]]
            points = self._table.for_place(place, tuple(other for other in level if other != boat))
        else:
            points = self._table.for_code(code or "DNF", outcome.time_limit)
        if redress:
            code, gain = REDRESS_CODE, None
            if redress.points is not None:
                points = PointsWorking(basis="redress-points", base=redress.points, unweighted=redress.points)
            elif redress.average:
                self.averaged[boat] = redress.average
            elif earned := self._earned(competitor, redress):
                place, timing, points, elapsed = earned
                if timing and (given := (elapsed or 0) - (outcome.elapsed or 0)) and outcome.elapsed:
                    adjustments += (Adjustment(code=code, decision=redress.decision, seconds=given),)
        elif code:
            discardable &= self._take_code(competitor, code)
        if outcome.penalties and (place or redress):
            points = self._table.with_penalties(points, outcome)
            code = code or outcome.penalties[-1].code
        reissued = tuple(reissue.decision.id for reissue in self._fleet.reissues if reissue.boat == boat)
        return BoatResult(
            boat=boat,
            sail=competitor.boat.sail,
            start=outcome.start if outcome.sailed else None,
            finish=outcome.finish,
            sailed=outcome.sailed,
            elapsed=elapsed,
            rating=timing.rating if timing else None,
            implied_wind=timing.implied_wind if timing else self._handicap.implied_winds.get(boat),
            corrected=timing.corrected if timing else None,
            gap=timing.corrected - self._best if timing and self._level else None,
            place=place,
            code=code,
            points=trimmed(points.unweighted * self._in_series.weight),
            discardable=discardable,
            to_gain=gain,
            decisions=tuple(dict.fromkeys(outcome.decisions + reissued)) if reissued else outcome.decisions,
            working=Working(
                rating=timing.rating_working if timing else None,
                time_adjustments=adjustments,
                corrected=timing.time_working if timing else None,
                points=points,
            ),
        )

    def _take_code(self, competitor: Competitor, code: str) -> bool:
        """Notes what her code calls for, and tells whether its score may be discarded."""
        series, outcome, sail = self._in_series.series, competitor.outcome, competitor.boat.sail
        if code not in STANDARD_CODES and code not in series.codes:
            advice = did_you_mean(code, (*STANDARD_CODES, *series.codes))
            self._problems.error(
                outcome.source,
                f"{code} has no score in one of her standings; add it to series: codes:, or {advice}",
            )
        formula, _ = code_formula(code, series)
        if formula.average:
            self.averaged[competitor.boat.id] = formula.average
        ruled = {each.decision for each in outcome.penalties} - {None, *self._in_series.measurement_protests}
        if ruled and not outcome.finished:
            self.findings.append(finding("idle-penalty", outcome.source, boat=sail, race=self._fleet.race))
        return code != "DNE" and formula.discardable

    def _earned(
        self, competitor: Competitor, redress: Redress
    ) -> tuple[int, Timing | None, PointsWorking, Seconds | None] | None:
        """The place that her new time, or her new place, would have earned among the others."""
        boat, outcome = competitor.boat.id, competitor.outcome
        others = {other: value for other, value in self._order.items() if other != boat}
        timing, elapsed = None, outcome.elapsed
        if redress.place:
            place, tied = redress.place, []
        else:
            sailed = redress.elapsed or outcome.sailed
            elapsed = sailed and sailed + redress.seconds + sum(
                each.seconds or 0 for each in outcome.penalties
            )
            if self._by_place or not elapsed or elapsed <= 0:
                self._problems.error(
                    redress.source,
                    f"{competitor.boat.sail} has no time in race {self._fleet.race} "
                    "to take this redress from; give her a finish, a place, points or an average",
                )
                return None
            if not self._can_be_ranked(boat, outcome, elapsed):
                return None
            timing = self._handicap.timings({boat: elapsed})[boat]
            place = 1 + sum(value < timing.corrected for value in others.values())
            tied = sorted(other for other, value in others.items() if value == timing.corrected)
        return (
            place,
            timing,
            replace(self._table.for_place(place, tuple(tied)), basis="redress-time"),
            elapsed,
        )


def with_base(result: BoatResult, working: PointsWorking, base: Decimal, weight: Decimal) -> BoatResult:
    points = rebased(working, base)
    return replace(
        result, points=trimmed(points.unweighted * weight), working=replace(result.working, points=points)
    )
