"""Saves what ORC has for the entered boats: each certificate in a file of its own, and none replaced."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import TypeAlias

from msgspec import Struct

from ..model.certificate import ScoringOption
from ..model.names import sail_key, slug
from ..model.problems import Failure, Fault, Source
from ..reading.certificates.orc_files import as_orc_json
from ..reading.certificates.record import Record, certificate_from, text_field
from ..reading.certificates.store import CertificateStore, sail_keys
from ..reading.files.reading import Reading
from ..reading.regatta import read_head
from ..reading.shared_files import certificate_folders
from .orc_service import Service, national_file
from .wanted import Wanted, entered

# Takes a name, as seen from the regatta's folder, and a text. False where that file is there already.
Create: TypeAlias = Callable[[str, str], bool]


class Note(Struct, frozen=True):
    line: str
    saved: bool = False
    failed: bool = False


class Fetch:
    """Raises InputError where the entries cannot be read."""

    def __init__(self, reading: Reading, create: Create) -> None:
        try:
            head = read_head(reading)
            self._boats, self.year = entered(reading, head)
            self._folders = certificate_folders(reading, head)
            self._store = CertificateStore(reading, self._folders)
        except Fault as fault:
            reading.problems.fault(fault, Source("regatta.yaml"))
        reading.problems.raise_errors()
        self._create, self._found = create, set[Wanted]()

    @property
    def missing(self) -> list[str]:
        return [boat.sail for boat in self._boats if boat not in self._found]

    def notes(self, service: Service, named: Collection[str]) -> Iterator[Note]:
        """Does the work as it goes. `named` are further countries to search."""
        countries = sorted({boat.country for boat in self._boats if boat.country}.union(named))
        for family in sorted({family for boat in self._boats for family in boat.families}):
            wanted = [each for each in self._boats if family in each.families]
            for country in countries:
                try:
                    records, options = national_file(service, country, family)
                except Failure as failure:
                    yield Note(str(failure), failed=True)
                    continue
                by_number = {each for each in wanted if each.may_be_in(country, named)}
                for boat, record in _matched(wanted, records, by_number):
                    self._found.add(boat)
                    if note := self._save(boat, record, options):
                        yield note

    def _save(self, boat: Wanted, record: Record, options: dict[str, ScoringOption]) -> Note | None:
        try:
            certificate = certificate_from(record)
        except Fault as fault:
            return Note(f"{boat.sail}: not saved, since {fault}")
        if certificate.ref is None:
            return Note(f"{boat.sail}: not saved, since her certificate has no reference")
        name = f"{slug(sail_key(certificate.sail or boat.sail))}-{slug(certificate.ref)}.json"
        folder = self._folders[0]
        if self._store.has(certificate.ref) or not self._create(
            f"{folder}/{name}", as_orc_json([record], options)
        ):
            return None
        issued = f", issued {certificate.issued:%Y-%m-%d}" if certificate.issued else ""
        where = f"{folder.rpartition('/')[2]}/{name}"
        return Note(f"{boat.sail}: new certificate {certificate.ref}{issued}, in {where}", saved=True)


def _matched(
    boats: Sequence[Wanted], records: Sequence[Record], by_number: Collection[Wanted]
) -> Iterator[tuple[Wanted, Record]]:
    """Only those in `by_number` are looked for by sail number; the others by their reference alone."""
    by_key: dict[str, list[Record]] = {}
    for record in records:
        for key in (*sail_keys(record), "ref " + sail_key(text_field(record.fields, "RefNo") or "")):
            by_key.setdefault(key, []).append(record)
    for boat in boats:
        found = [
            *(by_key.get(sail_key(boat.sail), ()) if boat in by_number else ()),
            *(by_key.get(f"ref {sail_key(boat.ref)}", ()) if boat.ref else ()),
        ]
        for record in dict.fromkeys(found):
            yield boat, record
