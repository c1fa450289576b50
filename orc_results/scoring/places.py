"""Turns a fleet's outcomes and its handicap into each boat's corrected time, place and points."""

from collections.abc import Collection, Mapping
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from ..model.names import did_you_mean, sail_order
from ..model.options import Average, Series
from ..model.problems import Problems
from ..model.race import REDRESS_CODE, STANDARD_CODES
from ..model.results import BoatResult, Finding, Held
from ..model.units import Points, Seconds, points_text, trimmed
from ..model.working import Adjustment, Gain, PointsWorking, Working
from ..rules.points import code_formula, keeps_place
from ..rules.series import places
from .decisions.outcomes import Charge, Outcome, Redress
from .decisions.verdicts import Verdict, doubt_on, verdict_doubts, verdict_on
from .findings import finding
from .handicaps.fleet import Competitor, Fleet, Handicap, Order, Timing
from .handicaps.ratings import NOT_LISTED
from .race_points import PointsTable, rebased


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
        (each for each in results if each.place),
        key=lambda each: (each.place, each.points, sail_order(each.boat)),
    )
    rest = (each for each in results if not each.place)
    return (
        *placed,
        *sorted(rest, key=lambda each: (each.points, each.code == "DNC", sail_order(each.boat))),
    )


class _Score(Struct, frozen=True, kw_only=True):
    """A boat's own result, or the one that redress gives her."""

    points: PointsWorking
    place: int | None = None
    code: str | None = None
    timing: Timing | None = None
    elapsed: Seconds | None = None


def _split_by_places(order: Mapping[str, Order], placed: Mapping[str, Outcome]) -> dict[str, Order]:
    """Boats that crossed the line in one second go by the places that they were given (RRS A3)."""
    level: dict[Order, list[Outcome]] = {}
    for boat, key in order.items():
        level.setdefault(key, []).append(placed[boat])
    split = {
        key
        for key, boats in level.items()
        if all(each.place and each.sailed == boats[0].sailed for each in boats)
    }
    return {boat: (key[0], placed[boat].place or 0) if key in split else key for boat, key in order.items()}


def _unrated(competitor: Competitor, cause: str) -> str:
    advice = (
        "" if competitor.certificate else ". If hers is still to come, add certificate: pending to her entry"
    )
    return f"{competitor.boat.sail} cannot be rated: {cause}{advice}"


class Places:
    def __init__(self, fleet: Fleet, handicap: Handicap, in_series: RaceInSeries, problems: Problems) -> None:
        self._fleet, self._handicap, self._in_series, self._problems = fleet, handicap, in_series, problems
        self.findings: list[Finding] = []
        self.averaged: dict[str, Average] = {}
        self.without_redress: dict[str, Points] = {}
        self._held: dict[str, Held] = {}
        outcomes = {boat: competitor.outcome for boat, competitor in fleet.competitors.items()}
        self._verdicts = {boat: verdict_on(outcome, in_series.series) for boat, outcome in outcomes.items()}
        placed = {
            boat: each
            for boat, each in outcomes.items()
            if each.finished
            and all(keeps_place(charge.code, in_series.series) for charge in self._verdicts[boat].codes)
        }
        self._by_place = in_series.scratch and any(each.sailed is None for each in placed.values())
        placed = {
            boat: each for boat, each in placed.items() if self._can_be_ranked(boat, each, each.elapsed)
        }
        self.elapsed = {} if self._by_place else {boat: each.elapsed or 0 for boat, each in placed.items()}
        self._timings = handicap.timings(self.elapsed)
        self._order = self._order_of(placed)
        self._places = places(self._order)
        self._level: dict[Order, list[str]] = {}
        for boat in sorted(self._order):
            self._level.setdefault(self._order[boat], []).append(boat)
        codes = [[charge.code for charge in each.codes] for each in self._verdicts.values()]
        self._table = PointsTable(
            in_series.series, codes, len(placed), in_series.rrs_year, in_series.measurement_protests
        )
        self.still_out = [
            boat
            for boat, each in outcomes.items()
            if not (each.sailed or each.place or each.redress or self._verdicts[boat].codes)
        ]
        self._gains = self._gains_among(placed)
        self._winner = next((self._timings.get(boat) for boat in self._places), None)
        self.results = in_order([self._result(competitor) for competitor in fleet.competitors.values()])

    def _can_be_ranked(self, boat: str, outcome: Outcome, elapsed: Seconds | None) -> bool:
        entry = self._fleet.competitors[boat].boat
        if self._by_place and outcome.place is None:
            fault = "has a time where other boats have only a place; give all a place, or all a time"
        elif self._by_place and any(each.said.time or each.said.time_percent for each in outcome.charges):
            fault = "has a time penalty in a race scored on places; give the penalty in points"
        elif not self._by_place and elapsed is None:
            fault = (
                "has no time, and a handicap needs one; give her finish, or set scoring: {method: scratch}"
            )
        elif boat in self._handicap.unrated:
            if entry.awaits_certificate and self._fleet.competitors[boat].certificate is None:
                self._held[boat] = "certificate"
            elif self._handicap.unrated[boat] == NOT_LISTED:
                self._problems.error(
                    outcome.source, f"{entry.sail} cannot be rated: {self._handicap.unrated[boat]}"
                )
            else:
                self._problems.error(
                    entry.source, _unrated(self._fleet.competitors[boat], self._handicap.unrated[boat])
                )
            return False
        else:
            return True
        self._problems.error(outcome.source, f"{entry.sail} {fault}")
        return False

    def _order_of(self, placed: Mapping[str, Outcome]) -> dict[str, Order]:
        if self._by_place:
            return {boat: (each.place or 0,) for boat, each in placed.items()}
        order = {boat: self._timings[boat].order for boat in placed}
        return _split_by_places(order, placed) if self._in_series.scratch else order

    def _gains_among(self, placed: Mapping[str, Outcome]) -> dict[str, Gain]:
        """A boat whose redress shows her elsewhere is nobody's rival."""
        if self._by_place or any(timing.by_wind for timing in self._timings.values()):
            return {}
        moved = {boat for boat, each in placed.items() if each.redress and not each.redress.in_points}
        elapsed = {boat: seconds for boat, seconds in self.elapsed.items() if boat not in moved}
        gains = self._handicap.gains(elapsed, {boat: self._timings[boat].corrected for boat in elapsed})
        # A penalty that is a share of her time would shrink with it.
        return {
            boat: gain
            for boat, gain in gains.items()
            if not any(each.said.time_percent for each in placed[boat].charges)
        }

    def _result(self, competitor: Competitor) -> BoatResult:
        boat, outcome = competitor.boat.id, competitor.outcome
        verdict, adjustments = self._verdicts[boat], outcome.time_penalties if outcome.charges else ()
        score, redress = self._own_score(competitor, verdict), verdict.redress
        if redress and not verdict.in_force and (given := self._redressed(competitor, redress, score)):
            own_penalties = outcome.charges if score.place else ()
            self.without_redress[boat] = self._table.with_penalties(score.points, own_penalties).unweighted
            if given.timing and outcome.elapsed and (change := (given.elapsed or 0) - outcome.elapsed):
                percent = redress.said.time_percent
                adjustments += (
                    Adjustment(
                        code=REDRESS_CODE, decision=redress.decision, seconds=change, time_percent=percent
                    ),
                )
            score = given
            if redress.average:
                self.averaged[boat] = redress.average
        points, code, timing = score.points, score.code, score.timing
        if verdict.penalties and (score.place or code == REDRESS_CODE):
            points = self._table.with_penalties(points, verdict.penalties)
        if redress or outcome.reinstatements:
            self.findings += verdict_doubts(
                outcome, verdict, boat=competitor.boat.sail, race=self._fleet.race
            )
        if outcome.score is not None and self._fleet.settings.is_class:
            points = replace(points, set_to=outcome.score)
        reissued = tuple(reissue.decision.id for reissue in self._fleet.reissues if reissue.boat == boat)
        return BoatResult(
            boat=boat,
            sail=competitor.boat.sail,
            start=outcome.start if outcome.sailed else None,
            finish=outcome.finish,
            sailed=outcome.sailed,
            elapsed=score.elapsed,
            rating=timing.rating if timing else None,
            implied_wind=timing.implied_wind if timing else self._handicap.implied_winds.get(boat),
            corrected=timing.corrected if timing else None,
            gap=timing.corrected - self._winner.corrected if timing and self._winner else None,
            place=score.place,
            code=code or (verdict.penalties[-1].code if verdict.penalties else None),
            points=_final(points, self._in_series.weight),
            discardable=self._in_series.discardable
            and (not outcome.charges or self._is_discardable(verdict)),
            to_gain=None if redress or verdict.codes else self._gains.get(boat),
            decisions=tuple(dict.fromkeys(outcome.decisions + reissued)) if reissued else outcome.decisions,
            working=Working(
                rating=timing.rating_working if timing else None,
                time_adjustments=adjustments,
                corrected=timing.time_working if timing else None,
                points=points,
                laps=timing.laps_working if timing else None,
            ),
            laps=outcome.laps,
            held=None if code else "time" if outcome.is_impossible else self._held.get(boat),
        )

    def _is_discardable(self, verdict: Verdict) -> bool:
        """No redress makes a hearing's DNE discardable (RRS 90.3(b))."""
        heard = [each for each in verdict.codes if each.code == "DNE" and each.decision]
        return all(
            self._table.is_discardable(each.code) for each in (*verdict.in_force, *verdict.penalties, *heard)
        )

    def _own_score(self, competitor: Competitor, verdict: Verdict) -> _Score:
        boat, outcome = competitor.boat.id, competitor.outcome
        place, timing = self._places.get(boat), self._timings.get(boat)
        if place and not verdict.codes:
            tied_with = tuple(other for other in self._level[self._order[boat]] if other != boat)
            points = self._table.for_place(place, tied_with)
            return _Score(points=points, place=place, timing=timing, elapsed=outcome.elapsed)
        if not verdict.codes:
            return _Score(points=self._table.for_code("DNF"), elapsed=outcome.elapsed)
        worst, points = self._table.for_worst(verdict.in_force or verdict.codes)
        if verdict.in_force:
            self._take_code(competitor, verdict, worst, points.base)
        return _Score(points=points, place=place, code=worst.code, timing=timing, elapsed=outcome.elapsed)

    def _take_code(self, competitor: Competitor, verdict: Verdict, worst: Charge, points: Points) -> None:
        """Notes what the code that she is scored by calls for."""
        series, outcome, code = self._in_series.series, competitor.outcome, worst.code
        facts = {"boat": competitor.boat.sail, "race": self._fleet.race}
        if code not in STANDARD_CODES and code not in series.codes:
            advice = did_you_mean(code, (*STANDARD_CODES, *series.codes))
            self._problems.error(
                outcome.source,
                f"{code} has no score in one of her standings; add it to series: codes:, or {advice}",
            )
        if average := code_formula(code, series)[0].average:
            self.averaged[competitor.boat.id] = average
        elif code in series.codes and not (
            worst.time_limit or code == REDRESS_CODE or keeps_place(code, series)
        ):
            place = self._place_on_the_water(competitor)
            if place and points < self._table.for_place(place, ()).base:
                self.findings += doubt_on(
                    worst, "code-rewards", None, code=code, points=points_text(points), place=place, **facts
                )
        ruled = {each.decision for each in verdict.penalties} - {None, *self._in_series.measurement_protests}
        if ruled and not outcome.finished:
            self.findings.append(finding("idle-penalty", outcome.source, None, **facts))
        for later in verdict.in_force:
            if later.turn > worst.turn and self._table.for_code(later.code).base < points:
                self.findings += doubt_on(later, "milder-code", None, code=later.code, worst=code, **facts)

    def _place_on_the_water(self, competitor: Competitor) -> int | None:
        """The one that she would have had without her code."""
        boat, outcome = competitor.boat.id, competitor.outcome
        if self._by_place or outcome.elapsed is None:
            return outcome.place
        if boat in self._handicap.unrated or outcome.is_impossible:
            return None
        hers = self._handicap.timings({boat: outcome.elapsed})[boat].order
        return 1 + sum(each.order < hers for each in self._timings.values())

    def _redressed(self, competitor: Competitor, redress: Redress, own: _Score) -> _Score | None:
        """An average waits for the other races, and until then she has her own score."""
        if redress.points is not None:
            points = PointsWorking(basis="redress-points", base=redress.points, unweighted=redress.points)
            return replace(own, points=points, code=REDRESS_CODE)
        if redress.average:
            return replace(own, code=REDRESS_CODE)
        if redress.place:
            points = replace(self._table.for_place(redress.place, ()), basis="redress-time")
            return _Score(points=points, place=redress.place, code=REDRESS_CODE, elapsed=own.elapsed)
        return self._earned(competitor, redress)

    def _earned(self, competitor: Competitor, redress: Redress) -> _Score | None:
        """The place that her new time would have earned among the others."""
        boat, outcome = competitor.boat.id, competitor.outcome
        sailed = redress.elapsed or outcome.sailed
        elapsed = sailed and sailed + redress.seconds + sum(
            each.seconds or 0 for each in outcome.time_penalties
        )
        if outcome.is_impossible and not redress.elapsed:
            return None
        if self._by_place or not elapsed or elapsed <= 0:
            self._problems.error(
                redress.said.source,
                f"{competitor.boat.sail} has no time in race {self._fleet.race} "
                "to take this redress from; give her a finish, a place, points or an average",
            )
            return None
        if not self._can_be_ranked(boat, outcome, elapsed):
            return None
        timing = self._handicap.timings({boat: elapsed})[boat]
        others = {other: each.order for other, each in self._timings.items() if other != boat}
        place = 1 + sum(order < timing.order for order in others.values())
        tied = tuple(sorted(other for other, order in others.items() if order == timing.order))
        points = replace(self._table.for_place(place, tied), basis="redress-time")
        return _Score(points=points, place=place, code=REDRESS_CODE, timing=timing, elapsed=elapsed)


def _final(working: PointsWorking, weight: Decimal) -> Points:
    return trimmed(working.unweighted * weight if working.set_to is None else working.set_to)


def with_base(result: BoatResult, working: PointsWorking, base: Decimal, weight: Decimal) -> BoatResult:
    points = rebased(working, base)
    return replace(result, points=_final(points, weight), working=replace(result.working, points=points))
