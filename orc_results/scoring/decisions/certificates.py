"""The certificate that a boat sails a race on, and those that decisions give her (303.5, 303.6, 305)."""

from collections.abc import Sequence
from datetime import date

from msgspec import Struct

from ...model.certificate import Certificate, Family
from ...model.race import ClassRace
from ...model.regatta import Boat, Decision
from ...model.working import MeasurementWorking
from ...rules.certificates import is_issued_by, valid_on
from .scope import started_by


class NewCertificate(Struct, frozen=True, kw_only=True):
    """One that a decision gives a boat: a reissue, or the outcome of a measurement protest."""

    decision: Decision
    position: int  # of the decision among all, in order of time
    boat: str
    certificate: Certificate
    replaced: Certificate | None
    measurement: MeasurementWorking | None = None
    rescores: bool = True  # the races that were sailed before it

    @property
    def is_dismissed(self) -> bool:
        return self.measurement is not None and self.measurement.band == "a"


class RaceCertificates(Struct, frozen=True):
    """A boat's, in one race."""

    sailed_on: Certificate | None
    later: tuple[NewCertificate, ...] = ()  # those on which the race was scored again

    @property
    def scored_on(self) -> Certificate | None:
        return self.later[-1].certificate if self.later else self.sailed_on


def certificates_in(
    boat: Boat, class_race: ClassRace, family: Family | None, given: Sequence[NewCertificate]
) -> RaceCertificates:
    sailed_on = boat.pinned or valid_on(boat.certificates, family, class_race.when)
    later: list[NewCertificate] = []
    for new in given:
        if not _replaces(new, boat, sailed_on, family):
            continue
        if sailed_on is None or not started_by(class_race, new.decision.at):
            sailed_on, later = new.certificate, []
        elif new.rescores:
            later.append(new)
    return RaceCertificates(sailed_on, tuple(later))


def current_certificate(
    boat: Boat, when: date | None, family: Family | None, given: Sequence[NewCertificate]
) -> Certificate | None:
    """The one that she would sail her next race on."""
    current = boat.pinned or valid_on(boat.certificates, family, when)
    for new in given:
        if _replaces(new, boat, current, family):
            current = new.certificate
    return current


def _replaces(new: NewCertificate, boat: Boat, own: Certificate | None, family: Family | None) -> bool:
    """A decision replaces neither a certificate of another family nor one issued after it (303.5)."""
    if new.boat != boat.id or new.is_dismissed:
        return False
    if own is None or boat.pinned:
        return True
    if own.family != new.certificate.family and own.family == (family or "standard"):
        return False
    return is_issued_by(own, new.decision.at)
