"""Doubts that a boat is scored on a certificate that is not hers, or not yet hers."""

import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time

from ...model.boat_names import names_agree
from ...model.certificate import Certificate
from ...model.names import sail_key
from ...model.regatta import Boat, Regatta
from ...model.results import Finding
from ...rules.certificates import is_issued_by
from ..findings import doubt, finding

Used = Sequence[tuple[Certificate, date | None]]  # each certificate, with the start or the day of its race


def identity_findings(regatta: Regatta, used: Mapping[str, Used]) -> Iterator[Finding]:
    sharing: dict[Certificate, dict[str, Boat]] = {}
    for boat in regatta.boats.values():
        own = list(dict.fromkeys(certificate for certificate, _ in used[boat.id]))
        for certificate in own:
            sharing.setdefault(certificate, {})[boat.id] = boat
        if boat.awaits_certificate and not own:
            yield _awaited(boat)
        if not boat.checked and (own := [each for each in own if is_by_entry(each, boat)]):
            yield from _not_hers(boat, own)
    for certificate, boats in sharing.items():
        first, *others = boats.values()
        for boat in others:
            if not (boat.checked or first.checked):
                facts = {"boat": boat.id, "other": first.id, "ref": certificate.label}
                yield doubt("shared-certificate", boat.source, "entry", **facts)


def is_by_entry(certificate: Certificate, boat: Boat) -> bool:
    """And not by a decision, which has its own check."""
    return certificate is boat.pinned or certificate in boat.certificates


def _awaited(boat: Boat) -> Finding:
    if found := boat.likely_certificate:
        return finding("certificate-arrived", boat.source, boat=boat.sail, ref=found.label)
    return finding("certificate-awaited", boat.source, boat=boat.sail)


def _not_hers(boat: Boat, own: Sequence[Certificate]) -> Iterator[Finding]:
    certificate = own[-1]
    facts = {"boat": boat.sail, "ref": certificate.label}
    names = [each.name for each in (*own, *boat.certificates) if each.name]
    # A name that she took from the certificate proves nothing.
    is_confirmed = boat.named and any(names_agree(boat.name, name) for name in names)
    if boat.named and names and not is_confirmed:
        facts |= {"name": boat.name or "", "other": certificate.name or names[0]}
        if (hers := boat.likely_certificate) and hers.ref:
            yield doubt(
                "other-name-and-hers", boat.source, "entry", hers=hers.ref, sail=hers.sail or "–", **facts
            )
        else:
            yield doubt("other-name", boat.source, "entry", **facts)
    elif is_confirmed:
        return
    elif certificate is boat.pinned:
        if certificate.sail and _digits(certificate.sail) != _digits(boat.sail):
            yield doubt("other-sail", boat.source, "entry", sail=certificate.sail, **facts)
    elif _is_from_abroad(boat, certificate):
        yield doubt(
            "other-nation", boat.source, "entry", nation=boat.nation, other=certificate.nation, **facts
        )


def _digits(sail: str) -> str:
    return re.sub(r"\D", "", sail).lstrip("0")


def _is_from_abroad(boat: Boat, certificate: Certificate) -> bool:
    """Every nation has an 808."""
    hers, its = sail_key(boat.nation or ""), sail_key(certificate.nation or "")
    return boat.sail[0].isdigit() and len(hers) == len(its) == 3 and hers != its


def issue_doubts(boat: Boat, certificate: Certificate, race: str, when: date | None) -> Iterator[Finding]:
    """For a race that she sailed on this certificate (303.5)."""
    if boat.checked or when is None or certificate.issued is None:
        return
    facts = {"boat": boat.sail, "ref": certificate.label, "race": race, "day": certificate.issued.date()}
    if not is_issued_by(certificate, when):
        yield doubt("issued-after", boat.source, "entry", "ORC 303.5", **facts)
    elif not boat.pinned and _could_be_either(boat, certificate, when):
        yield doubt("issued-that-day", boat.source, "entry", "ORC 303.5", **facts)


def _could_be_either(boat: Boat, used: Certificate, when: date) -> bool:
    """Whether a second certificate came on the day of the race, and the files do not tell if before it."""
    start = when if isinstance(when, datetime) else None
    for each in [each for each in boat.certificates if each.family == used.family][1:]:
        if each.issued and each.issued.date() == (start.date() if start else when):
            is_on_one_clock = start and (start.tzinfo or not each.issued_zone)
            if not is_on_one_clock or each.issued.time() == time.min:
                return True
    return False
