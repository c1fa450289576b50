"""The first stage: lays the decisions over one class's finish sheet."""

from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from ...model.problems import Fault, Problem, Problems
from ...model.race import ClassRace, Race
from ...model.regatta import Boat, Decision, Regatta, StandingSettings
from ...model.units import Seconds
from ...model.working import Adjustment, MeasurementWorking
from ...rules.certificates import MEASUREMENT_PENALTY_PERCENT
from .certificates import NewCertificate, certificates_in
from .in_force import RaceDecisions
from .outcomes import Outcome, from_sheet, with_decision, within_time_limit


class DecidedSheet(Struct, frozen=True, kw_only=True):
    """One class's race, as it stands."""

    class_id: str
    outcomes: dict[str, Outcome]
    certificates: tuple[NewCertificate, ...]
    abandoned: bool
    time_limit: Seconds | None
    problems: tuple[Problem, ...]


def decided_sheet(
    regatta: Regatta, settings: StandingSettings, race: Race, decided: RaceDecisions
) -> DecidedSheet:
    class_race, boats, problems = race.classes[settings.id], regatta.boats_of(settings), Problems()
    outcomes = {boat.id: from_sheet(race.finishes.get(boat.id), class_race) for boat in boats}
    measurements = {new.decision.id: new.measurement for new in decided.certificates}
    for decision in decided.decisions:
        if (boat := decision.boat) is None:
            continue
        try:
            if finish := decision.finishes.get(race.id):
                outcomes[boat] = with_decision(
                    outcomes[boat], finish, class_race, decision.id, decision.reinstate
                )
            elif measurement := measurements.get(decision.id):
                outcomes[boat] = _with_measurement(outcomes[boat], decision, measurement)
        except Fault as fault:
            problems.error(decision.source, f"race {race.id}: {fault}")
    time_limit = None
    try:
        slowest = _slowest_gph(regatta, boats, class_race, decided.certificates)
        outcomes, time_limit = within_time_limit(outcomes, class_race, slowest)
    except Fault as fault:
        problems.fault(fault, class_race.source)
    return DecidedSheet(
        class_id=settings.id,
        outcomes=outcomes,
        certificates=decided.certificates,
        abandoned=class_race.status == "abandoned" or any(each.abandon for each in decided.decisions),
        time_limit=time_limit,
        problems=problems.listed(),
    )


def _with_measurement(outcome: Outcome, decision: Decision, measurement: MeasurementWorking) -> Outcome:
    """Rule 305.2(c) and (d), in a race that she sailed."""
    if measurement.band not in ("c", "d") or outcome.code in ("DNC", "DNS", "DNE"):
        return outcome
    outcome = replace(outcome, decisions=(*outcome.decisions, decision.id))
    if measurement.band == "d":
        return replace(outcome, code="DSQ", redress=None, time_limit=None)
    penalty = Adjustment(code="SCP", decision=decision.id, percent=MEASUREMENT_PENALTY_PERCENT)
    return replace(outcome, penalties=(*outcome.penalties, penalty))


def _slowest_gph(
    regatta: Regatta, boats: Sequence[Boat], class_race: ClassRace, given: Sequence[NewCertificate]
) -> Decimal | None:
    if not (class_race.time_limit and class_race.time_limit.gph):
        return None
    used = (certificates_in(boat, class_race, regatta.family_of(boat), given).sailed_on for boat in boats)
    return max((gph for each in used if each and (gph := each.number("GPH"))), default=None)
