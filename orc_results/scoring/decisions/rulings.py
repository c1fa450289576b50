"""The decisions in force, and what they do to certificates and finish sheets."""

from collections.abc import Sequence
from datetime import datetime

from msgspec import Struct
from msgspec.structs import replace

from ...model.certificate import Certificate, Family
from ...model.problems import Fault, Problems
from ...model.race import ClassRace, Race
from ...model.regatta import Boat, Decision, Regatta
from ...model.units import Seconds
from ...model.working import Adjustment, MeasurementWorking
from ...rules.certificates import MEASUREMENT_PENALTY_PERCENT, non_compliance, valid_on
from ...rules.editions import edition_for
from .outcomes import Outcome, from_sheet, with_decision, within_time_limit


class Reissue(Struct, frozen=True):
    """A new certificate on which a race that was already sailed is scored again."""

    decision: str
    boat: str
    certificate: Certificate


class ClassSheet(Struct, frozen=True, kw_only=True):
    """One class's race, as it stands."""

    outcomes: dict[str, Outcome]
    abandoned: bool
    time_limit: Seconds | None


def started_by(class_race: ClassRace, moment: datetime) -> bool:
    """A race without a date is taken to have been sailed."""
    if class_race.start:
        return class_race.start <= moment
    return class_race.date is None or class_race.date <= moment.date()


def overturned_by(decisions: Sequence[Decision]) -> dict[str, str]:
    """An appeal that is itself overturned brings back the decision that it struck out."""
    struck: dict[str, str] = {}
    for decision in reversed(decisions):
        if decision.overturns and decision.id not in struck and not (decision.pending or decision.dismissed):
            struck[decision.overturns] = decision.id
    return struck


def races_named(regatta: Regatta, decision: Decision) -> tuple[str, ...]:
    """The races that a decision is about."""
    if decision.races:
        return decision.races
    if decision.overturns:
        earlier = next(each for each in regatta.decisions if each.id == decision.overturns)
        return races_named(regatta, earlier)
    class_id = regatta.boats[decision.boat].class_id if decision.boat else None
    return tuple(
        race.id
        for race in regatta.races.values()
        if race.finishes and started_by(race.classes[class_id] if class_id else race.common, decision.at)
    )


def classes_named(regatta: Regatta, decision: Decision) -> tuple[str, ...]:
    if decision.overturns:
        return classes_named(
            regatta, next(each for each in regatta.decisions if each.id == decision.overturns)
        )
    if decision.boat:
        return (regatta.boats[decision.boat].class_id,)
    return decision.classes or tuple(each.id for each in regatta.standings.values() if each.is_class)


class Rulings:
    """The regatta under one list of decisions."""

    def __init__(self, regatta: Regatta, decisions: Sequence[Decision], problems: Problems) -> None:
        self._regatta, self._problems = regatta, problems
        struck = overturned_by(decisions)
        self.measurements: dict[str, MeasurementWorking] = {}
        self.replaced: dict[str, Certificate] = {}
        self._new_certificates: dict[str, list[Decision]] = {}
        self._touching: dict[tuple[str, str], list[Decision]] = {}
        for decision in decisions:
            if not (decision.id in struck or decision.overturns or decision.pending or decision.dismissed):
                try:
                    self._take(decision)
                except Fault as fault:
                    problems.fault(fault, decision.source)

    def _take(self, decision: Decision) -> None:
        regatta = self._regatta
        races: Sequence[str] = decision.races
        if decision.boat and (decision.measurement or decision.reissue):
            if not self._take_certificate(decision, regatta.boats[decision.boat]):
                return
            races = list(regatta.races)
        for class_id in classes_named(regatta, decision):
            for race in races:
                self._touching.setdefault((race, class_id), []).append(decision)

    def _take_certificate(self, decision: Decision, boat: Boat) -> bool:
        family = boat.family or self._regatta.standings[boat.class_id].family
        that_day = ClassRace(source=decision.source, date=decision.at.date(), start=decision.at)
        first, reissues = self.certificates(boat, that_day, family, as_from_now=True)
        old = reissues[-1].certificate if reissues else first
        if old:
            self.replaced[decision.id] = old
        if decision.measurement:
            if old is None:
                raise Fault(
                    f"{boat.sail} has no earlier certificate to compare with; put it in certificates/"
                )
            finding = non_compliance(old, decision.measurement, edition_for(self._regatta.orc_year))
            self.measurements[decision.id] = finding
            if finding.band == "a":
                return False
        self._new_certificates.setdefault(boat.id, []).append(decision)
        return True

    def touching(self, race: str, class_id: str) -> tuple[str, ...]:
        """All that a class's race depends on, beyond the finish sheet."""
        return tuple(decision.id for decision in self._touching.get((race, class_id), ()))

    def certificates(
        self, boat: Boat, class_race: ClassRace, family: Family | None, as_from_now: bool = False
    ) -> tuple[Certificate | None, list[Reissue]]:
        """The certificate that she sailed the race on, and those that it was scored again on."""
        sailed_on = boat.pinned or valid_on(boat.certificates, family, class_race.date)
        reissues: list[Reissue] = []
        for decision in self._new_certificates.get(boat.id, ()):
            new = decision.measurement or decision.reissue
            assert new is not None
            if sailed_on and not boat.pinned and _outranks(sailed_on, new, decision, family):
                continue
            if sailed_on is None or as_from_now or not started_by(class_race, decision.at):
                sailed_on, reissues = new, []
            elif decision.reissue or self.measurements[decision.id].rescored:
                reissues.append(Reissue(decision.id, boat.id, new))
        return sailed_on, reissues

    def class_sheet(self, race: Race, class_id: str) -> ClassSheet:
        settings, class_race = self._regatta.standings[class_id], race.classes[class_id]
        boats = self._regatta.boats_of(settings)
        outcomes = {boat.id: from_sheet(race.finishes.get(boat.id), class_race) for boat in boats}
        abandoned = class_race.status == "abandoned"
        for decision in self._touching.get((race.id, class_id), ()):
            abandoned |= decision.abandon
            if decision.boat:
                try:
                    outcomes[decision.boat] = self._decided(
                        outcomes[decision.boat], decision, race, class_race
                    )
                except Fault as fault:
                    self._problems.error(decision.source, f"race {race.id}: {fault}")
        slowest_gph, time_limit = None, None
        if class_race.time_limit and class_race.time_limit.gph:
            used = (self.certificates(boat, class_race, boat.family or settings.family)[0] for boat in boats)
            slowest_gph = max((gph for each in used if each and (gph := each.number("GPH"))), default=None)
        try:
            outcomes, time_limit = within_time_limit(outcomes, class_race, slowest_gph)
        except Fault as fault:
            self._problems.fault(fault, class_race.source)
        return ClassSheet(outcomes=outcomes, abandoned=abandoned, time_limit=time_limit)

    def _decided(self, outcome: Outcome, decision: Decision, race: Race, class_race: ClassRace) -> Outcome:
        if race.id in decision.finishes:
            return with_decision(
                outcome, decision.finishes[race.id], class_race, decision.id, decision.reinstate
            )
        band = self.measurements[decision.id].band if decision.measurement else None
        raced = outcome.code not in ("DNC", "DNS", "DNE")
        if band in ("c", "d") and raced and race.id in races_named(self._regatta, decision):
            outcome = replace(outcome, decisions=(*outcome.decisions, decision.id))
            if band == "d":
                return replace(outcome, code="DSQ", redress=None, time_limit=None)
            penalty = Adjustment(code="SCP", decision=decision.id, percent=MEASUREMENT_PENALTY_PERCENT)
            return replace(outcome, penalties=(*outcome.penalties, penalty))
        return outcome


def _outranks(own: Certificate, new: Certificate, decision: Decision, family: Family | None) -> bool:
    """A decision replaces neither a certificate of another family nor one issued after it (303.5)."""
    if own.family != new.family and own.family == (family or "standard"):
        return True
    return bool(own.issued and own.issued.date() > decision.at.date())
