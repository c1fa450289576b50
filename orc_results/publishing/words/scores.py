"""How a boat's place became her points, after the steps that gave her the place."""

from decimal import Decimal

from ...model.race import REDRESS_CODE
from ...model.results import BoatResult, RaceResult
from ...model.units import duration_text, points_text
from ...model.working import Adjustment, AverageWorking, CodeWorking
from ..figures import plain
from . import vocabulary
from .times import Step, TimeWords


class ScoreWords(TimeWords):
    def steps(self, race: RaceResult, result: BoatResult) -> list[Step]:
        working = result.working
        steps = self._time_steps(result)
        if working.rating and working.corrected:
            steps += self._rating_steps(result, working.rating, working.corrected)
            steps.append(self._corrected_step(race, result, working.corrected))
        return steps if race.status == "racing" else steps + self.points_steps(race, result)

    def points_steps(self, race: RaceResult, result: BoatResult) -> list[Step]:
        _, working = self._, result.working.points
        base = points_text(working.base)
        if working.average:
            steps = [self._average_step(result, working.average, base)]
        elif result.held:
            steps = [
                (
                    f"{self.held(result)} "
                    + _("For now she has the score for DNF, %(points)s.", points=base),
                    "",
                )
            ]
        elif working.code:
            steps = [self._code_step(working.code, base)]
            if working.other_codes:
                codes = ", ".join(
                    each.code + (f" §{each.decision}" if each.decision else "")
                    for each in working.other_codes
                )
                steps.append((_("Also against her: %(codes)s. The worst score counts.", codes=codes), ""))
        elif working.basis == "redress-points":
            steps = [(_("She is given a score of %(points)s as redress.", points=base), "")]
        elif working.basis == "redress-time":
            words = _(
                "With redress she earns place %(place)s, which scores %(points)s. "
                "No other score changes (RRS A6.2).",
                place=result.place,
                points=base,
            )
            steps = [(words, "")]
        elif working.tied_with:
            words = _(
                "She shares place %(place)s with %(boats)s, and each scores %(points)s (RRS A7).",
                place=result.place,
                boats=self.boats(working.tied_with),
                points=base,
            )
            steps = [(words, "")]
        else:
            steps = [(_("Place %(place)s scores %(points)s.", place=result.place, points=base), "")]
        if result.place and result.code and result.code != REDRESS_CODE and working.basis != "place":
            steps.append((_("She keeps place %(place)s, so no other boat moves up.", place=result.place), ""))
        steps += [
            self._penalty_step(penalty, points_text(working.dnf_score or working.base))
            for penalty in working.penalties
        ]
        unweighted = points_text(working.unweighted)
        if working.capped and not all(each.capped for each in working.penalties):
            codes = ", ".join(each.code for each in working.penalties if not each.capped)
            steps.append(
                (
                    _(
                        "Only %(codes)s may take her past the score for DNF, so she scores %(points)s.",
                        codes=codes,
                        points=unweighted,
                    ),
                    "",
                )
            )
        elif working.capped:
            steps.append(
                (
                    _(
                        "No penalty takes her past the score for DNF, so she scores %(points)s.",
                        points=unweighted,
                    ),
                    "",
                )
            )
        elif working.penalties:
            added = " + ".join(
                points_text(penalty.points) for penalty in working.penalties if penalty.points is not None
            )
            steps[-1] = steps[-1][0], f"{base} + {added} = {unweighted}"
        if working.set_to is not None:
            words = _(
                "In place of that, her score is set by hand to %(points)s.",
                points=points_text(working.set_to),
            )
            steps.append((words, ""))
        elif race.weight != 1:
            steps.append(
                (
                    _("This race has a weight of %(weight)s.", weight=plain(race.weight)),
                    f"{unweighted} × {plain(race.weight)} = {points_text(result.points)}",
                )
            )
        return steps

    def held(self, result: BoatResult) -> str:
        if result.held == "certificate":
            return self._("%(boat)s awaits her certificate.", boat=self.boat(result.boat))
        return self._(
            "The time of %(boat)s cannot be right, and is being checked.", boat=self.boat(result.boat)
        )

    def _average_step(self, result: BoatResult, average: AverageWorking, base: str) -> Step:
        words = self._(
            "%(code)s: she scores her average over %(races)s (RRS A9).",
            code=result.code,
            races=", ".join(map(self.column, average.races)),
        )
        if average.dropped:
            words += " " + self._(
                "As many of her worst scores as the series discards are left out: %(races)s.",
                races=", ".join(map(self.column, average.dropped)),
            )
        return words, f"({' + '.join(map(points_text, average.points))}) ÷ {len(average.points)} → {base}"

    def _code_step(self, code: CodeWorking, base: str) -> Step:
        _ = self._
        words = f"{code.code}: {self.code(code.code)}."
        if code.time_limit:
            words = _(
                "%(code)s: she finished after the time limit of %(time)s.",
                code=code.code,
                time=duration_text(code.time_limit),
            )
        if code.base is None:
            return f"{words} " + _("The sailing instructions score that %(points)s.", points=base), ""
        rule = _(" (RRS %(rule)s)", rule=code.rule) if code.rule else ""
        counted = _(
            "Her place is counted from the %(boats)s%(rule)s, and scores %(points)s.",
            boats=_(vocabulary.BASES[code.base]),
            rule=rule,
            points=base,
        )
        return (
            f"{words} {counted}",
            f"{code.count} {'−' if (code.plus or 0) < 0 else '+'} {abs(code.plus or 0)} = {code.place}",
        )

    def _penalty_step(self, penalty: Adjustment, dnf_score: str) -> Step:
        facts = {"code": penalty.code, "points": points_text(penalty.points or Decimal(0))}
        if penalty.percent is None:
            return self._("%(code)s: a penalty of %(points)s.", **facts), ""
        return self._(
            "%(code)s: a penalty of %(points)s, which is %(percent)s%% of the score for DNF, %(dnf)s.",
            percent=plain(penalty.percent),
            dnf=dnf_score,
            **facts,
        ), ""
