"""The first stage: lays the decisions over one class's finish sheet."""

from msgspec import Struct

from ...model.problems import Fault, Problem, Problems
from ...model.race import Finish, Race
from ...model.regatta import Decision, Regatta, StandingSettings
from ...model.results import Finding
from ...model.units import Seconds
from ...model.working import MeasurementWorking
from ...rules.certificates import MEASUREMENT_PENALTY_PERCENT
from ..findings import doubt
from .certificates import NewCertificate, certificates_in
from .impossible_times import gross_time_doubts, with_impossible_times
from .in_force import RaceDecisions
from .outcomes import Outcome, from_sheet, settled, with_decision
from .time_limits import Limited, within_time_limit


class DecidedSheet(Struct, frozen=True, kw_only=True):
    """One class's race, as it stands."""

    class_id: str
    outcomes: dict[str, Outcome]
    certificates: tuple[NewCertificate, ...]
    abandoned: bool
    time_limit: Seconds | None
    first_limit: Seconds | None
    problems: tuple[Problem, ...]
    findings: tuple[Finding, ...]


def decided_sheet(
    regatta: Regatta, settings: StandingSettings, race: Race, decided: RaceDecisions
) -> DecidedSheet:
    class_race, boats, problems = race.classes[settings.id], regatta.boats_of(settings), Problems()
    outcomes = {boat.id: from_sheet(race.finishes.get(boat.id), class_race) for boat in boats}
    measurements = {new.decision.id: new.measurement for new in decided.certificates}
    for decision in decided.decisions:
        if (boat := decision.boat) is None:
            continue
        finish = decision.finishes.get(race.id) or _measurement_penalty(
            outcomes[boat], decision, measurements.get(decision.id)
        )
        try:
            if finish:
                outcomes[boat] = with_decision(outcomes[boat], finish, class_race, decision, settings.series)
        except Fault as fault:
            problems.error(decision.source, f"race {race.id}: {fault}")
    certificates = {
        boat.id: certificate
        for boat in boats
        if (
            certificate := certificates_in(
                boat, class_race, regatta.family_of(boat), decided.certificates
            ).sailed_on
        )
    }
    outcomes = with_impossible_times(outcomes, class_race, certificates)
    try:
        limited = within_time_limit(outcomes, class_race, list(certificates.values()))
    except Fault as fault:
        problems.fault(fault, class_race.source)
        limited = Limited(outcomes)
    abandoned = class_race.status == "abandoned" or any(each.abandon for each in decided.decisions)
    findings = [] if abandoned else list(gross_time_doubts(outcomes, class_race, regatta.boats, race.id))
    if limited.is_void and not (abandoned or class_race.checked):
        facts = {"race": race.id, "standing": regatta.title_of(settings)}
        findings.append(doubt("none-in-time", class_race.where("time_limit"), "race", "RRS 35", **facts))
    return DecidedSheet(
        class_id=settings.id,
        outcomes={
            boat: settled(outcome, settings.series) if outcome.reinstatements else outcome
            for boat, outcome in limited.outcomes.items()
        },
        certificates=decided.certificates,
        abandoned=abandoned or limited.is_void,
        time_limit=limited.limit,
        first_limit=limited.first_limit,
        problems=problems.listed(),
        findings=tuple(findings),
    )


def _measurement_penalty(
    outcome: Outcome, decision: Decision, found: MeasurementWorking | None
) -> Finish | None:
    """Rule 305.2(c) and (d), in a race that she sailed."""
    if (
        found is None
        or found.band in ("a", "b")
        or any(each.code in ("DNC", "DNS", "DNE") for each in outcome.charges)
    ):
        return None
    if found.band == "d":
        return Finish(source=decision.source, code="DSQ", checked=decision.checked)
    return Finish(source=decision.source, code="SCP", percent=(MEASUREMENT_PENALTY_PERCENT,))
