"""Reads `decisions.yaml`."""

from collections.abc import Mapping
from datetime import datetime, tzinfo
from typing import Any

from msgspec.structs import replace

from ..model.certificate import Certificate
from ..model.names import did_you_mean, sail_key, slug
from ..model.problems import Fault
from ..model.race import Race
from ..model.regatta import Boat, Decision, StandingSettings
from ..scoring.findings import ANSWERS
from .certificates.store import CertificateStore
from .files import limits
from .files.nodes import Node, is_empty
from .files.reading import Reading
from .finishes import FINISH_KEYS, FinishReader
from .lookup import Boats, NotEntered, find_class, find_races
from .values.kinds import FLAG, MARKDOWN, TEXT, Fields, Keys, Kind, list_of, record
from .values.option_keys import CODE, RACE_IDS, WORDS
from .values.privacy import without_contacts
from .values.times import MOMENT, resolve


def _reinstatement(node: Node, reading: Reading) -> bool | str:
    try:
        return FLAG.parse(node, reading)
    except Fault:
        return CODE.parse(node, reading)


_DECISION_KEYS: Keys = {
    "id": (TEXT, "The number of the hearing."),
    "at": (MOMENT, "When it was decided, with the date."),
    "boat": (TEXT, "The boat that it is about."),
    "race": (RACE_IDS, "The race that it is about."),
    "races": (RACE_IDS, "Several races."),
    **FINISH_KEYS,
    "reinstate": (
        Kind(_reinstatement, {"type": ["boolean", "string"]}),
        "Lifts one code: the one that it names or, with true, the latest.",
    ),
    "abandon": (FLAG, "Abandons the race."),
    "classes": (WORDS, "The classes for which it is abandoned (all)."),
    "measurement": (TEXT, "The new certificate, after a measurement protest (305.2)."),
    "lodged": (MOMENT, "When the measurement protest was lodged, with the date (305.4)."),
    "reissue": (TEXT, "The new certificate, after an error that was not hers (303.6, 305.3)."),
    "overturns": (TEXT, "The id of the decision that this one strikes out."),
    "dismissed": (FLAG, "The protest was dismissed, and changes nothing."),
    "pending": (FLAG, "Still to be heard: its races stay provisional."),
    "rule": (TEXT, "The rule that was applied."),
    "protestor": (TEXT, "Who protested."),
    "summary": (MARKDOWN, "The facts and the conclusion, in Markdown."),
}
DECISIONS = list_of(record(_DECISION_KEYS, ("id", "at")), most=limits.DECISIONS)


def read_decision_fields(reading: Reading) -> tuple[Fields, ...]:
    name = reading.folder.find_or_txt("decisions")
    if name is None or is_empty(node := reading.yaml(name, may_be_empty=True)):
        return ()
    return DECISIONS.read(node, reading) or ()


def reserved_certificates(listed: tuple[Fields, ...]) -> set[str]:
    """A certificate that a decision names takes effect through that decision alone."""
    return {sail_key(fields[key]) for fields in listed for key in ("measurement", "reissue") if key in fields}


class Decisions:
    def __init__(
        self,
        reading: Reading,
        boats: Boats,
        races: Mapping[str, Race],
        standings: Mapping[str, StandingSettings],
        store: CertificateStore,
        finishes: FinishReader,
        zone: tzinfo | None,
    ) -> None:
        self._reading, self._boats, self._races, self._standings = reading, boats, races, standings
        self._store, self._finishes, self._zone = store, finishes, zone

    def read(
        self, listed: tuple[Fields, ...], unsound_races: set[str], cut_off: datetime | None
    ) -> tuple[Decision, ...]:
        problems = self._reading.problems
        decisions: dict[str, Decision] = {}
        for fields in listed:
            try:
                if fields.sound:
                    decision = self._in_time(self._decision(fields, unsound_races), fields, cut_off)
                    if (other := decisions.setdefault(slug(decision.id), decision)) is not decision:
                        raise Fault(
                            f"the id {decision.id} is already on line {other.source.line}; give each its own"
                        )
            except Fault as fault:
                problems.fault(fault, fields.source)
        ordered = sorted(decisions.values(), key=lambda decision: decision.at)
        written, position = (
            [fields["id"] for fields in listed if "id" in fields],
            {each.id: at for at, each in enumerate(ordered)},
        )
        for decision in ordered:
            if decision.overturns and decision.overturns not in written:
                problems.error(
                    decision.source,
                    f"there is no decision {decision.overturns}; {did_you_mean(decision.overturns, written)}",
                )
            elif position.get(decision.overturns or "", -1) >= position[decision.id]:
                problems.error(
                    decision.source, "a decision can only overturn an earlier one; check their times"
                )
        return tuple(ordered)

    def _decision(self, fields: Fields, unsound_races: set[str]) -> Decision:
        try:
            boat = self._boats.find(fields["boat"]) if "boat" in fields else None
        except NotEntered as fault:
            raise Fault(f"{fault}{self._boats.hint(fault.text)}") from None
        races = find_races((*fields.get("race", ()), *fields.get("races", ())), self._races)
        says = bool(fields.keys() & FINISH_KEYS.keys() - {"checked"} or fields.get("reinstate"))
        _require_sense(fields, says, bool(races))
        if isinstance(code := fields.get("reinstate"), str):
            self._finishes.require_known(code, fields.where("reinstate"))
        finishes = {}
        for race in (self._races[each] for each in races if each not in unsound_races):
            if boat and says:
                on_sheet = race.finishes.get(boat.id)
                finishes[race.id] = self._finishes.read(
                    fields, race.classes[boat.class_id], on_sheet.start if on_sheet else None
                )
                if not race.finishes:
                    self._reading.problems.warn(
                        fields.source, f"race {race.id} has no finishes yet; check that it is the one meant"
                    )
        certificates: dict[str, Any] = {
            key: self._certificate(ref, boat, fields)
            for key, ref in fields.only("measurement", "reissue").items()
        }
        return Decision(
            source=fields.source,
            at=resolve(fields["at"], None, self._zone),
            boat=boat.id if boat else None,
            races=races,
            finishes=finishes,
            classes=tuple(
                dict.fromkeys(find_class(each, self._standings) for each in fields.get("classes", ()))
            ),
            protestor=self._protestor(fields.get("protestor", "")),
            **certificates,
            **fields.only(
                "id",
                "reinstate",
                "abandon",
                "overturns",
                "dismissed",
                "pending",
                "rule",
                "summary",
                "checked",
            ),
        )

    def _in_time(self, decision: Decision, fields: Fields, cut_off: datetime | None) -> Decision:
        """Rule 305.4: a measurement protest that is lodged after the cut-off changes no result."""
        lodged = resolve(fields["lodged"], None, self._zone) if "lodged" in fields else None
        if not (cut_off and decision.measurement) or decision.dismissed or decision.pending:
            return decision
        if lodged is None and decision.at > cut_off and not decision.checked:
            self._reading.problems.doubt(
                decision.source,
                "This was decided after the limit for measurement protests, and counts only if it was lodged "
                "before (ORC 305.4). Add lodged: with its date and time.",
            )
        return (
            replace(decision, dismissed=True, lodged_late=True) if lodged and lodged > cut_off else decision
        )

    def _protestor(self, text: str) -> str | None:
        """A boat, by her id. Anything else may be a person."""
        if (
            len(boats := self._boats.candidates(text, "id") or self._boats.candidates(text, "sail", "name"))
            == 1
        ):
            return boats[0].id
        return without_contacts(text) if self._reading.habits.people == "shown" else None

    def _certificate(self, ref: str, boat: Boat | None, fields: Fields) -> Certificate:
        certificate = self._store.by_ref(ref)
        hers = (
            {each.hull_id for each in (*boat.certificates, boat.pinned) if each and each.hull_id}
            if boat
            else set()
        )
        if hers and certificate.hull_id and certificate.hull_id not in hers and not fields.get("checked"):
            self._reading.problems.doubt(
                fields.source,
                f"Certificate {ref} is for another hull than her others. {ANSWERS['decision']}",
            )
        return certificate


def _require_sense(fields: Fields, says: bool, has_races: bool) -> None:
    actions = ["a result"] * says + [
        key for key in ("abandon", "measurement", "reissue", "overturns") if fields.get(key)
    ]
    if len(actions) > 1:
        raise Fault(f"one decision cannot hold both {actions[0]} and {actions[1]}; write two")
    if fields.get("dismissed") and fields.get("pending"):
        raise Fault("a protest is either dismissed or pending; keep one")
    if not actions and not (fields.get("dismissed") or fields.get("pending")):
        raise Fault(
            "this decision decides nothing; add a code, reinstate, abandon, overturns, dismissed or pending"
        )
    if (says or fields.keys() & {"measurement", "reissue"}) and "boat" not in fields:
        raise Fault("this decision names no boat; add boat:")
    if (says or fields.get("abandon")) and not has_races:
        raise Fault("this decision names no race; add race: or races:")
    if "boat" in fields and (fields.get("abandon") or "classes" in fields):
        raise Fault(
            "a race is abandoned for whole classes, not for one boat; remove boat:, or name her as protestor:"
        )
    if "reissue" in fields and has_races:
        raise Fault("a reissued certificate applies to all races; remove race: or races:")
