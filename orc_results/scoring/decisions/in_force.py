"""Sorts a list of decisions by the class and race that each bears on."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from ...model.certificate import Certificate
from ...model.problems import Fault, Problem, Problems
from ...model.regatta import Boat, Decision, Regatta
from ...rules.certificates import non_compliance
from ...rules.editions import edition_for
from .certificates import NewCertificate, current_certificate
from .scope import classes_named, overturned_by, races_named


class RaceDecisions(Struct, frozen=True):
    """All that one class's race depends on beside its finish sheet, in order of time."""

    decisions: tuple[Decision, ...] = ()  # those that are about this race
    certificates: tuple[NewCertificate, ...] = ()


class InForce(Struct, frozen=True, kw_only=True):
    certificates: tuple[NewCertificate, ...]
    by_race: dict[tuple[str, str], RaceDecisions]  # by race id and class id
    problems: tuple[Problem, ...]


def in_force(regatta: Regatta, decisions: Sequence[Decision]) -> InForce:
    struck, problems = overturned_by(decisions), Problems()
    certificates: list[NewCertificate] = []
    about: dict[tuple[str, str], list[Decision]] = {}
    for position, decision in enumerate(decisions):
        if decision.id in struck or decision.overturns or decision.pending or decision.dismissed:
            continue
        if decision.boat and (certificate := decision.new_certificate):
            try:
                new = _new(
                    regatta, regatta.boats[decision.boat], certificate, decision, position, certificates
                )
            except Fault as fault:
                problems.fault(fault, decision.source)
                continue
            certificates.append(new)
            if new.is_dismissed:
                continue
        for class_id in classes_named(regatta, decision):
            for race in races_named(regatta, decision):
                about.setdefault((race, class_id), []).append(decision)
    by_race = {}
    for class_id in (each.id for each in regatta.standings.values() if each.is_class):
        given = tuple(
            new
            for new in certificates
            if regatta.boats[new.boat].class_id == class_id and not new.is_dismissed
        )
        for race in regatta.races:
            by_race[race, class_id] = RaceDecisions(tuple(about.get((race, class_id), ())), given)
    return InForce(certificates=tuple(certificates), by_race=by_race, problems=problems.listed())


def _new(
    regatta: Regatta,
    boat: Boat,
    certificate: Certificate,
    decision: Decision,
    position: int,
    earlier: Sequence[NewCertificate],
) -> NewCertificate:
    old = current_certificate(boat, decision.at, regatta.family_of(boat), earlier)
    new = NewCertificate(
        decision=decision,
        position=position,
        boat=boat.id,
        certificate=certificate,
        replaced=old,
    )
    if not decision.measurement:
        return new
    if old is None:
        raise Fault(f"{boat.sail} has no earlier certificate to compare with; put it in certificates/")
    measurement = non_compliance(old, certificate, edition_for(regatta.orc_year))
    return replace(new, measurement=measurement, rescores=measurement.rescored)
