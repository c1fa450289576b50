"""Turns places, codes, penalties and redress into the points of one race."""

from collections.abc import Collection, Sequence
from decimal import Decimal

from msgspec.structs import replace

from ..model.options import Formula, Series
from ..model.race import PLACELESS_CODES
from ..model.units import Points, trimmed
from ..model.working import Adjustment, CodeWorking, PointsWorking
from ..rules import points as rules
from .decisions.outcomes import Charge
from .decisions.verdicts import DISQUALIFYING, point_penalties


class PointsTable:
    """The scores of one race of one standing."""

    def __init__(
        self,
        series: Series,
        codes: Sequence[Sequence[str]],
        finishers: int,
        rrs_year: int,
        measurement_protests: Collection[str],
    ) -> None:
        """`codes` has those of each entry that take her place away."""
        self._series, self._measurement_protests = series, measurement_protests
        self._penalty_places = rules.penalty_places(rrs_year)
        came = [hers for hers in codes if all(rules.came_to_start(code, series) for code in hers)]
        started = sum(not any(code in rules.NOT_STARTED_CODES for code in hers) for hers in came)
        self._counts = {
            "entries": len(codes),
            "starters": len(came),
            "started": started,
            "finishers": finishers,
        }
        self.dnf_score = self.for_code("DNF").base

    def for_place(self, place: int, tied_with: tuple[str, ...]) -> PointsWorking:
        points = rules.shared_points(place, len(tied_with) + 1, self._series)
        return PointsWorking(basis="place", base=points, unweighted=points, tied_with=tied_with)

    def for_code(self, code: str, time_limit: int | None = None) -> PointsWorking:
        """A code that scores an average gets a non-finisher's score here, until the series is known."""
        formula, rule = rules.code_formula(code, self._series)
        if formula.average:
            fallback = self._series.non_finishers
            formula = Formula(base="entries", plus=1) if fallback.average else fallback
        working = CodeWorking(code=code, rule=rule, time_limit=time_limit)
        if formula.base:
            count = self._counts[formula.base]
            place = max(count + formula.plus, 1)
            working = replace(working, base=formula.base, count=count, plus=formula.plus, place=place)
            points = rules.place_points(place, self._series)
        else:
            points = formula.points or Decimal(0)
        return PointsWorking(basis="code", base=points, unweighted=points, code=working)

    def is_discardable(self, code: str) -> bool:
        """Rule 90.3(b), and the club's own codes."""
        return code != "DNE" and (code not in self._series.codes or self._series.codes[code].discardable)

    def for_worst(self, charges: Sequence[Charge]) -> tuple[Charge, PointsWorking]:
        """Of equal scores a disqualification shows, then a decision's code, and last a time limit."""

        def severity(charge: Charge) -> tuple[object, ...]:
            listed_at = PLACELESS_CODES.index(charge.code) if charge.code in PLACELESS_CODES else -1
            cost = self.for_code(charge.code).base, not self.is_discardable(charge.code)
            origin = charge.decision is not None, charge.time_limit is None
            return *cost, charge.code in DISQUALIFYING, *origin, listed_at, charge.code

        worst = max(charges, key=severity) if len(charges) > 1 else charges[0]
        others = tuple(
            Adjustment(code=each.code, decision=each.decision) for each in charges if each is not worst
        )
        return worst, replace(self.for_code(worst.code, worst.time_limit), other_codes=others)

    def with_penalties(self, working: PointsWorking, charges: Sequence[Charge]) -> PointsWorking:
        """Each percentage is rounded alone.

        That of a measurement protest is always a whole number (305.2).
        """
        penalties = []
        for penalty in (each for charge in charges for each in point_penalties(charge, self._series)):
            if penalty.percent is not None:
                places = 0 if penalty.decision in self._measurement_protests else self._penalty_places
                penalty = replace(
                    penalty, points=rules.percent_penalty(penalty.percent, self.dnf_score, places)
                )
            penalties.append(penalty)
        if not penalties:
            return working
        return rebased(replace(working, penalties=tuple(penalties), dnf_score=self.dnf_score), working.base)


def rebased(working: PointsWorking, base: Points) -> PointsWorking:
    """The same penalties on another score."""
    if working.dnf_score is None:
        return replace(working, base=base, unweighted=base)
    within, beyond = (
        sum((each.points or Decimal(0) for each in working.penalties if each.capped is capped), Decimal(0))
        for capped in (True, False)
    )
    points = trimmed(rules.penalized(base, within, working.dnf_score) + beyond)
    return replace(working, base=base, unweighted=points, capped=points < base + within + beyond)
