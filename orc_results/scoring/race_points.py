"""Turns places, codes, penalties and redress into the points of one race."""

from collections.abc import Collection, Mapping
from decimal import Decimal

from msgspec.structs import replace

from ..model.options import Formula, Series
from ..model.race import REDRESS_CODE
from ..model.units import Points, trimmed
from ..model.working import CodeWorking, PointsWorking
from ..rules import points as rules
from .decisions.outcomes import Outcome


def removing_code(outcome: Outcome, series: Series) -> str | None:
    """The code that takes her place away. Any code in `series.codes` does."""
    if outcome.code or not series.codes:
        return outcome.code
    codes = [penalty.code for penalty in outcome.penalties]
    if outcome.redress and outcome.redress.decision is None:
        codes.append(REDRESS_CODE)
    return next((code for code in codes if code in series.codes), None)


class PointsTable:
    """The scores of one race of one standing."""

    def __init__(
        self,
        series: Series,
        codes: Mapping[str, str | None],
        finishers: int,
        rrs_year: int,
        measurement_protests: Collection[str],
    ) -> None:
        self._series, self._measurement_protests = series, measurement_protests
        self._penalty_places = rules.penalty_places(rrs_year)
        came = [
            code
            for code in codes.values()
            if code != "DNC" and (code not in series.codes or series.codes[code].starter)
        ]
        started = sum(code not in rules.NOT_STARTED_CODES for code in came)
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

    def with_penalties(self, working: PointsWorking, outcome: Outcome) -> PointsWorking:
        """Each percentage is rounded alone.

        That of a measurement protest is always a whole number (305.2).
        """
        penalties = []
        for penalty in outcome.penalties:
            if penalty.percent is not None:
                places = 0 if penalty.decision in self._measurement_protests else self._penalty_places
                penalty = replace(
                    penalty, points=rules.percent_penalty(penalty.percent, self.dnf_score, places)
                )
            if penalty.points is not None:
                penalties.append(penalty)
        if not penalties:
            return working
        return rebased(replace(working, penalties=tuple(penalties), dnf_score=self.dnf_score), working.base)


def rebased(working: PointsWorking, base: Points) -> PointsWorking:
    """The same penalties on another score."""
    if working.dnf_score is None:
        return replace(working, base=base, unweighted=base)
    penalty = sum((each.points or Decimal(0) for each in working.penalties), Decimal(0))
    points = trimmed(rules.penalized(base, penalty, working.dnf_score))
    return replace(working, base=base, unweighted=points, capped=points < base + penalty)
