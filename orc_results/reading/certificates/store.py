"""The certificates in a regatta's folder, found by reference or by sail number."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import cached_property, partial

from ...model.boat_names import name_key
from ...model.certificate import Certificate, ScoringOption
from ...model.names import sail_key
from ...model.problems import Fault, Source
from ..files.reading import Reading
from .orc_files import csv_records, json_records, rms_records
from .record import Record, certificate_from, text_field
from .typed import typed_records

# Where one certificate is in several files, the earlier kind in this list is used.
_ENDINGS = ("yaml", "yml", "json", "csv", "rms")
_COMPARED = ("APHD", "APHT", "GPH", "ILCWA", "OSN", "TMF_INSHORE", "TMF_OFFSHORE")


def sail_keys(record: Record) -> set[str]:
    """A number without its nation is also found with it, and a boat without a number goes by her name."""
    sail, nation = text_field(record.fields, "SailNo"), text_field(record.fields, "NatAuth")
    if sail is None:
        return {sail_key(name)} if (name := text_field(record.fields, "YachtName")) else set()
    return {sail_key(sail), sail_key(nation + sail)} if nation and sail[0].isdigit() else {sail_key(sail)}


def read_certificate_file(
    name: str, ending: str, reading: Reading
) -> tuple[list[Record], dict[str, ScoringOption]]:
    if ending == "json":
        return json_records(reading.text(name, lenient=True), name)
    if ending == "csv":
        return csv_records(name, reading), {}
    if ending == "rms":
        return rms_records(reading.text(name, lenient=True), name), {}
    return typed_records(name, reading), {}


class CertificateStore:
    def __init__(self, reading: Reading, folders: Sequence[str]) -> None:
        self._reading = reading
        self.options: dict[str, ScoringOption] = {}
        self._by_ref: dict[str, list[Record]] = {}
        self._by_sail: dict[str, list[Record]] = {}
        files = [name for folder in folders for name in reading.folder.files_below(folder)]
        for ending in _ENDINGS:
            for name in files:
                if name.lower().endswith(f".{ending}"):
                    try:
                        records, options = reading.unless_unchanged(
                            name, partial(read_certificate_file, name, ending)
                        )
                        self._add(records)
                        self.options = options | self.options
                    except Fault as fault:
                        reading.problems.fault(fault, Source(name))
        for name in files:
            if not name.lower().endswith((*_ENDINGS, ".pdf", ".md")):
                reading.problems.warn(
                    Source(name), "this file is not read; certificates end in .json, .csv, .rms or .yaml"
                )

    def _add(self, records: list[Record]) -> None:
        for record in records:
            if ref := text_field(record.fields, "RefNo"):
                copies = self._by_ref.setdefault(sail_key(ref), [])
                copies.append(record)
                if len(copies) > 1 and sail_keys(record) & sail_keys(copies[0]):
                    continue
            for key in sail_keys(record):
                self._by_sail.setdefault(key, []).append(record)

    def _certificate(self, record: Record) -> Certificate:
        used = record.checked = record.checked or certificate_from(record)
        for copy in self._by_ref.get(sail_key(used.ref or ""), []):
            if copy is not record and _is_same_boat(copy, record) and _differs(used, copy):
                self._reading.problems.warn(
                    copy.source,
                    f"certificate {used.ref} has other numbers in {used.source.file}, and those are used; "
                    "remove one",
                )
        return used

    def has(self, ref: str) -> bool:
        return sail_key(ref) in self._by_ref

    def by_ref(self, ref: str, sail: str = "") -> Certificate:
        """Where several boats have one reference, as multihulls have N/A, `sail` picks hers."""
        if not self.has(ref):
            raise Fault(f"certificates/ has no certificate {ref}; put it there, or run orc-results fetch")
        records = self._by_ref[sail_key(ref)]
        return self._certificate(
            next((each for each in records if sail_key(sail) in sail_keys(each)), records[0])
        )

    def search(self, text: str, most: int) -> tuple[list[Certificate], int]:
        """By any part of a sail number, name, type or reference. Also gives how many fit in all."""
        words = [sail_key(word) for word in text.split()]
        records = dict.fromkeys(record for records in self._by_sail.values() for record in records)
        fitting = [record for record in records if all(word in _searched(record) for word in words)]
        fitting.sort(key=lambda record: sail_key(text) not in sail_keys(record))
        return [each for record in fitting[:most] if (each := _latest([record]))], len(fitting)

    def latest_under(self, sail: str) -> Certificate | None:
        return _latest(self._by_sail.get(sail_key(sail), ()))

    def latest_named(self, name: str) -> Certificate | None:
        return _latest(self._by_name.get(name_key(name), ()))

    @cached_property
    def _by_name(self) -> dict[str, list[Record]]:
        found: dict[str, list[Record]] = {}
        for record in (record for records in self._by_sail.values() for record in records):
            if key := name_key(text_field(record.fields, "YachtName") or ""):
                found.setdefault(key, []).append(record)
        return found

    def of_boat(
        self, sail: str, pinned: Certificate | None, reserved: Collection[str]
    ) -> tuple[Certificate, ...]:
        """Oldest first. `reserved` are the references that decisions name."""
        records = self._by_sail.get(sail_key(sail), [])
        if pinned:
            either = dict.fromkeys((*records, *self._by_sail.get(sail_key(pinned.sail or sail), ())))
            records = [record for record in either if text_field(record.fields, "BIN") == pinned.hull_id]
        found = [each for each in map(self._certificate, records) if sail_key(each.ref or "") not in reserved]
        for family in {each.family for each in found}:
            hulls = {each.hull_id: each for each in found if each.family == family and each.hull_id}
            if len(hulls) > 1:
                boats = ", ".join(f"{each.label} ({each.name or each.hull_id})" for each in hulls.values())
                raise Fault(
                    f"several boats have certificates under {sail}: {boats}; add certificate: with hers"
                )
        return tuple(sorted(found, key=lambda each: (each.issued or datetime.min, each.ref or "")))


def _searched(record: Record) -> str:
    texts = (text_field(record.fields, field) or "" for field in ("YachtName", "Class", "RefNo"))
    return "|".join((*sail_keys(record), *map(sail_key, texts)))


def _latest(records: Iterable[Record]) -> Certificate | None:
    """For a hint only, so one that cannot be used is passed over."""
    usable = []
    for record in records:
        with suppress(Fault):
            record.checked = record.checked or certificate_from(record)
            usable.append(record.checked)
    return max(usable, key=lambda each: each.issued or datetime.min, default=None)


def _is_same_boat(one: Record, other: Record) -> bool:
    """A true reference has digits, and names one certificate whatever its sail number."""
    return any(map(str.isdigit, text_field(one.fields, "RefNo") or "")) or bool(
        sail_keys(one) & sail_keys(other)
    )


def _differs(used: Certificate, copy: Record) -> bool:
    try:
        other = certificate_from(copy).numbers
    except Fault:
        return False
    return any(
        used.numbers[field] != other[field] for field in _COMPARED if field in used.numbers and field in other
    )
