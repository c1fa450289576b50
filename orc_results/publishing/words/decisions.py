"""Sentences about the decisions of the protest committee."""

from collections.abc import Sequence

from ...model.results import DecisionResult, RaceChange, Score
from ...model.units import corrected_text, duration_text, score_text
from ...model.working import MeasurementWorking
from ..figures import knots, plain
from . import vocabulary
from .season import SeasonWords


class DecisionWords(SeasonWords):
    def decision(self, decision: DecisionResult) -> str:
        kind = (
            "protest"
            if decision.status in ("pending", "dismissed") and decision.kind == "code"
            else decision.kind
        )
        what = self._(vocabulary.DECISIONS[kind], code=decision.code)
        return f"{what}: {self.boat(decision.boat)}" if decision.boat else what

    def decision_number(self, decision: str) -> str:
        return self._("Decision %(id)s", id=decision)

    def decision_facts(self, decision: DecisionResult) -> list[tuple[str, str]]:
        _, classes = self._, [self.regatta.standings[each] for each in decision.classes]
        certificates = filter(None, (decision.old_certificate, decision.new_certificate))
        facts = (
            (_("Time"), self.when(decision.at)),
            (_("Races"), ", ".join(map(self.column, decision.races))),
            (_("Class"), ", ".join(each.name for each in classes if each.named)),
            (_("Rule"), decision.rule),
            (
                _("Protestor"),
                self.boat(decision.protestor)
                if decision.protestor in self.regatta.boats
                else decision.protestor,
            ),
            (_("Certificate"), " → ".join(certificates)),
        )
        return [(name, value) for name, value in facts if value]

    def decision_notes(self, decision: DecisionResult) -> list[str]:
        _ = self._
        notes = [self._measurement(decision.measurement)] if decision.measurement else []
        if decision.lodged_late:
            notes.append(_("It was lodged after the limit for measurement protests (ORC 305.4)."))
        if decision.kind == "reissue" and decision.status == "applied":
            notes.append(_("All races are scored again on the new certificate."))
        if decision.overturns and decision.status in ("applied", "overturned"):
            notes.append(_("It overturns decision %(id)s.", id=decision.overturns))
        if decision.overturned_by:
            notes.append(
                _(
                    "Decision %(id)s has overturned it, so what follows no longer holds.",
                    id=decision.overturned_by,
                )
            )
        if decision.status == "pending":
            notes.append(self.pending([decision.id]))
        elif not decision.changes:
            notes.append(_("No score changes."))
        return notes

    def _measurement(self, found: MeasurementWorking) -> str:
        _ = self._
        words = [
            _(
                "Her %(measure)s goes from %(old)s to %(new)s, a difference of %(percent)s%%: "
                "rule 305.2(%(band)s).",
                measure=found.measure,
                old=found.old,
                new=found.new,
                percent=plain(found.percent),
                band=found.band,
            )
        ]
        outcomes = {
            "a": _("She keeps her certificate."),
            "b": _("There is no penalty."),
            "c": _("The penalty is half the score for DNF in each race."),
            "d": _("She is disqualified from those races."),
        }
        words.append(outcomes[found.band])
        return " ".join(
            words + ([_("All races are scored again on the new certificate.")] if found.rescored else [])
        )

    def wind_change(self, race: RaceChange) -> str:
        if race.wind_before is None or race.wind_after is None or race.wind_before == race.wind_after:
            return ""
        return self._(
            "The scoring wind goes from %(old)s to %(new)s kt.",
            old=knots(race.wind_before),
            new=knots(race.wind_after),
        )

    def decision_lines(self, decisions: Sequence[DecisionResult]) -> list[str]:
        return [
            f"§{each.id} "
            + " · ".join(
                filter(
                    None,
                    (
                        self.decision(each),
                        ", ".join(map(self.column, each.races)),
                        each.rule,
                        self.word(each.status),
                        self.when(each.at),
                    ),
                )
            )
            for each in decisions
        ]

    def time(self, score: Score | None, with_days: bool = False) -> str:
        if score is None or score.corrected is None:
            return "–"
        return corrected_text(score.corrected) if with_days else duration_text(score.corrected)

    def score(self, score: Score | None) -> str:
        return "–" if score is None else score_text(score.points, score.code)
