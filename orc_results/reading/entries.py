"""Reads the entry list, and gives each boat her certificates and her class."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from ..model.boat_names import names_agree
from ..model.certificate import Certificate
from ..model.names import sail_key, slug
from ..model.problems import Fault, Problems, Source
from ..model.regatta import Boat, StandingSettings
from ..rules.certificates import MEASURE_FIELDS, valid_on
from ..rules.single_numbers import PLAUSIBLE, is_phrf
from .certificates.store import CertificateStore
from .files import limits
from .files.code_pages import expected_letters
from .files.folder import is_yaml
from .files.nodes import Items, Node, is_empty
from .files.reading import Reading
from .lookup import class_named, find_class
from .shared_files import entry_lists
from .tables.entry_rows import entry_records
from .values.kinds import (
    FLAG,
    TEXT,
    Fields,
    Keys,
    choice,
    converted,
    list_of,
    map_of,
    means_nothing,
    number,
    record,
    whole,
    without_nothings,
)
from .values.option_keys import CHECKED_KEY, FAMILY, RATING, RATING_NAME, WORDS
from .values.privacy import without_contacts


def _plausible(ratings: dict[str, Decimal]) -> dict[str, Decimal]:
    for name, (low, high) in PLAUSIBLE.items():
        if name in ratings and not low <= ratings[name] <= high:
            other = next(
                (each for each, (least, most) in PLAUSIBLE.items() if least <= ratings[name] <= most), None
            )
            advice = f"if it is a {other}, call it that" if other else "correct it"
            raise Fault(f"{ratings[name]} cannot be a {name}, which lies between {low} and {high}; {advice}")
    for name, value in ratings.items():
        if value <= 0 and not is_phrf(name):
            raise Fault(f"{name} is {value}, and only a PHRF number may be zero or less; correct it")
    return ratings


RATINGS = converted(map_of(RATING_NAME, RATING), _plausible)
_ENTRY_KEYS: Keys = {
    "sail": (TEXT, "Her sail number. A boat without one goes by her name."),
    "id": (TEXT, "Names her in finishes and addresses, where two boats share a number."),
    "also": (WORDS, "Other sail numbers that name her on a finish sheet."),
    "name": (TEXT, "Her name (the certificate's)."),
    "class": (TEXT, "Her class (the one whose limits her certificate fits)."),
    "bow": (TEXT, "Her bow number."),
    "type": (TEXT, "Her design (the certificate's)."),
    "skipper": (TEXT, "Her skipper."),
    "owner": (TEXT, "Her owner."),
    "club": (TEXT, "Her club (the certificate's)."),
    "nation": (TEXT, "Her nation."),
    "crew": (list_of(TEXT), "The names of her crew."),
    "crew_weight": (
        number(1, 20_000, "kg"),
        "The crew's weight in kilograms. It is checked against her certificate.",
    ),
    "sails": (
        map_of(choice("mainsails", "headsails", "spinnakers", "mizzens", "mizzen_staysails"), whole(0, 99)),
        "How many she carries.",
    ),
    "furler": (
        FLAG,
        "Whether her certificate credits a headsail furler, with which she may carry one headsail.",
    ),
    "tags": (WORDS, "Words by which further standings pick their boats."),
    "certificate": (TEXT, "The ORC reference of her certificate (found by sail number), or pending."),
    "family": (FAMILY, "The kind of certificate that she is scored on (that of her class)."),
    "ratings": (RATINGS, "Typed numbers by name, such as {tot: 1.0234}."),
    **CHECKED_KEY,
}
ENTRY = record(_ENTRY_KEYS)


def is_pending(ref: str | None) -> bool:
    return (ref or "").casefold() == "pending"


def entry_letters(reading: Reading, head: Fields) -> frozenset[str]:
    """With these, a name is read in the other files as it is in the entry list."""
    with suppress(Fault):
        quiet = Reading(reading.folder, reading.habits, Problems())
        names = (name for name in entry_lists(reading, head) if not name.lower().endswith(".xlsx"))
        return expected_letters(" ".join(map(quiet.text, names)))
    return frozenset()


def _listed_in(
    name: str, reading: Reading, standings: Mapping[str, StandingSettings], ratings: Collection[str]
) -> list[Node]:
    if not is_yaml(name):
        return entry_records(name, reading, lambda text: class_named(text, standings) is not None, ratings)
    node = reading.yaml(name)
    if not (isinstance(node, Items) or is_empty(node)):
        raise Fault(
            "the entries must be a list; start each boat with a dash and a space: - sail: EST 112",
            node.source,
        )
    return [each for each in node.items if not is_empty(each)] if isinstance(node, Items) else []


def read_entry_fields(
    reading: Reading, head: Fields, standings: Mapping[str, StandingSettings], ratings: Collection[str]
) -> list[Fields]:
    nodes = [
        node for name in entry_lists(reading, head) for node in _listed_in(name, reading, standings, ratings)
    ]
    if len(nodes) > limits.BOATS:
        raise Fault(
            f"there are more than {limits.BOATS:,} boats; split the regatta", nodes[limits.BOATS].source
        )
    entries = []
    # A multihull's reference is N/A, and a boat or a class may have been called so.
    kept = ("sail", "certificate", *(["class"] if any(map(means_nothing, standings)) else []))
    for fields in (ENTRY.read(without_nothings(each, kept), reading) for each in nodes):
        if fields and "entries" in head and "classes" not in head:
            fields.pop("class", None)  # It is for the club's other regattas.
        if fields and "name" in fields and means_nothing(fields.get("sail", "")):
            del fields["sail"]
        if fields is not None and fields.keys() & {"sail", "name"}:
            entries.append(fields)
        elif fields is not None and fields.sound:
            reading.problems.error(fields.source, "this entry has no sail number; add one, or her name")
    return entries


class Entries:
    """`faulty` are the entries with an error, about which scoring should say no more."""

    def __init__(
        self,
        reading: Reading,
        store: CertificateStore,
        standings: Mapping[str, StandingSettings],
        reserved: Collection[str],
    ) -> None:
        self._reading, self._store, self._standings, self._reserved = reading, store, standings, reserved
        self._classes = [settings for settings in standings.values() if settings.is_class]
        self._by_address: dict[str, Boat] = {}
        self.boats: dict[str, Boat] = {}
        self.faulty: set[Source] = set()

    def add(self, fields: Fields) -> None:
        problems = self._reading.problems
        errors = problems.error_count
        boat = self._boat(fields)
        if (other := self._by_address.setdefault(slug(sail_key(boat.id)), boat)) is not boat:
            file = f" of {other.source.file}" if other.source.file != boat.source.file else ""
            problems.error(
                boat.source,
                f"{boat.id} is already entered on line {other.source.line}{file}; "
                "remove one or, if they are two boats, give each an id",
            )
            return
        self.boats[boat.id] = boat
        if not fields.sound or problems.error_count > errors:
            self.faulty.add(boat.source)

    def _boat(self, fields: Fields) -> Boat:
        sail = fields.get("sail") or fields["name"]
        pinned: Certificate | None = None
        certificates: tuple[Certificate, ...] = ()
        ref = fields.get("certificate")
        ref = None if ref and means_nothing(ref) and not self._store.has(ref) else ref
        awaits = is_pending(ref) and not self._store.has(ref or "")
        try:
            pinned = self._store.by_ref(ref, sail) if ref and not awaits else None
            certificates = () if awaits else self._store.of_boat(sail, pinned, self._reserved)
        except Fault as fault:
            self._reading.problems.fault(fault, fields.where("certificate"))
            fields.sound = False
        shown = pinned or valid_on(certificates, fields.get("family"), None)
        printed = {key: getattr(shown, key) for key in ("name", "type", "club")} if shown else {}
        return Boat(
            source=fields.source,
            id=fields.get("id", sail),
            sail=sail,
            class_id=self._named_class(fields),
            tags=tuple(tag.casefold() for tag in fields.get("tags", ())),
            certificates=certificates,
            pinned=pinned,
            named="name" in fields,
            awaits_certificate=awaits,
            likely_certificate=self._store.latest_under(sail) if awaits else self._namesake(fields, shown),
            **printed | self._published(fields),
            **fields.only("also", "bow", "crew_weight", "sails", "furler", "ratings", "family", "checked"),
        )

    def _namesake(self, fields: Fields, found: Certificate | None) -> Certificate | None:
        if found and "name" in fields and not names_agree(fields["name"], found.name):
            return self._store.latest_named(fields["name"])
        return None

    def _published(self, fields: Fields) -> dict[str, Any]:
        """The texts that go onto the site: without contact details, and without people if they are hidden."""

        def cleaned(key: str, text: str) -> str | None:
            if (kept := without_contacts(text)) != text:
                message = (
                    f"{key} holds what looks like an e-mail address or a telephone number, "
                    "and that is not published"
                )
                self._reading.problems.warn(fields.where(key), f"{message}; remove it")
            return kept

        people = ("skipper", "owner") if self._reading.habits.people == "shown" else ()
        texts = {
            key: cleaned(key, text)
            for key, text in fields.only("name", "type", "club", "nation", *people).items()
        }
        crew = (cleaned("crew", text) for text in (fields.get("crew", ()) if people else ()))
        return {key: text for key, text in texts.items() if text} | {"crew": tuple(filter(None, crew))}

    def _named_class(self, fields: Fields) -> str:
        """Empty until `in_classes` has found it."""
        try:
            return find_class(fields["class"], self._standings) if "class" in fields else ""
        except Fault as fault:
            self._reading.problems.fault(fault, fields.where("class"))
            return ""

    def in_classes(self, first_start: date | None) -> dict[str, Boat]:
        """A boat's class goes by her certificate at the first start, so that a new one does not move her."""
        placed = {}
        for boat in self.boats.values():
            fitting = [each for each in self._classes if _fits(boat, each, first_start)]
            class_id = boat.class_id or self._default_class(boat, fitting, self._reading.problems)
            settings = self._standings[class_id]
            if (
                boat.class_id
                and settings.limits
                and settings not in fitting
                and (boat.pinned or boat.certificates)
            ):
                self._reading.problems.warn(
                    boat.source,
                    f"the certificate of {boat.sail} does not fit the limits of class {class_id}; "
                    "check her class",
                )
            placed[boat.id] = replace(boat, class_id=class_id)
        return placed

    def _default_class(self, boat: Boat, fitting: list[StandingSettings], problems: Problems) -> str:
        candidates = [each for each in fitting if each.limits] or fitting
        if len(candidates) > 1:
            families = (
                {each.family for each in boat.certificates} if boat.pinned is None else {boat.pinned.family}
            )
            wanted = {boat.family} if boat.family else families
            candidates = [each for each in candidates if (each.family or "standard") in wanted] or candidates
        if len(candidates) == 1:
            if len(self._classes) > 1 and not candidates[0].limits and not candidates[0].family:
                problems.warn(
                    boat.source,
                    f"{boat.sail} fits no limits, so she is in class {candidates[0].id}; "
                    "add class: to confirm it",
                )
            return candidates[0].id
        if boat.source not in self.faulty:
            cause = (
                f"could be in {' or '.join(each.id for each in candidates)}"
                if candidates
                else "has no certificate that fits the limits of a class"
            )
            problems.error(boat.source, f"{boat.sail} {cause}; add class: to her entry")
            self.faulty.add(boat.source)
        return self._classes[0].id


def _fits(boat: Boat, settings: StandingSettings, when: date | None) -> bool:
    certificate = boat.pinned or valid_on(boat.certificates, boat.family or settings.family, when)
    for limit in settings.limits:
        value = certificate.number(MEASURE_FIELDS[limit.measure]) if certificate else None
        if (
            value is None
            or (limit.above is not None and value <= limit.above)
            or (limit.up_to is not None and value > limit.up_to)
        ):
            return False
    return True
