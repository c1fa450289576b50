"""Finds the boat, class or race that a file names."""

import re
from collections.abc import Collection, Container, Iterable, Mapping

from ..model.names import did_you_mean, id_of, one_slip_apart, sail_key
from ..model.problems import Fault
from ..model.regatta import Boat, StandingSettings
from .values.kinds import shown, word_key

_WAYS = (("id",), ("sail",), ("digits", "bow", "name"), ("also",), ("unpadded",), ("also-digits",))


class NotEntered(Fault):
    """Its message ends a sentence, so that more advice can follow. `text` is what should have named her."""

    def __init__(self, message: str, text: str = "") -> None:
        super().__init__(message)
        self.text = text


def _without_zeros(text: str) -> str:
    return text.lstrip("0") or text


class Boats:
    def __init__(self, boats: Iterable[Boat]) -> None:
        self.all = list(boats)
        self._by: dict[str, dict[str, list[Boat]]] = {way: {} for ways in _WAYS for way in ways}
        for boat in self.all:
            digits = re.sub(r"\D", "", boat.sail)
            keys = {
                "id": sail_key(boat.id),
                "sail": sail_key(boat.sail),
                "digits": digits,
                "unpadded": _without_zeros(digits),
                "bow": _without_zeros(sail_key(boat.bow or "")),
                "name": sail_key(boat.name or ""),
            }
            others = [("also", sail_key(each)) for each in boat.also]
            others += [("also-digits", re.sub(r"\D", "", each)) for each in boat.also]
            for way, key in (*keys.items(), *others):
                if key:
                    self._by[way].setdefault(key, []).append(boat)

    def candidates(self, text: str, *ways: str) -> list[Boat]:
        key = sail_key(text)
        found = (
            self._by[way].get(_without_zeros(key) if way in ("bow", "unpadded") else key, []) for way in ways
        )
        return list({boat.id: boat for boats in found for boat in boats}.values())

    def fitting(self, text: str) -> list[Boat]:
        """By id or sail number or, failing those, by whatever else fits."""
        return next(filter(None, (self.candidates(text, *ways) for ways in _WAYS)), [])

    def find(self, text: str) -> Boat:
        if found := self.fitting(text):
            return only_one(text, found)
        raise NotEntered(f"{shown(text)} is not entered; check the number, or add her to the entries.", text)

    def on_row(self, names: Mapping[str, str]) -> Boat:
        """A row may name her in several columns, and they must agree."""
        if "any" in names:
            return self.find(names["any"])
        if not names:
            raise NotEntered("this row names no boat; add her sail number.")
        known_id = "id" in names and (len(names) == 1 or self.candidates(names["id"], "id"))
        way = "id" if known_id else next(each for each in ("sail", "bow", "name") if each in names)
        if way == "bow" and (found := self.candidates(names[way], "bow")):
            boat = only_one(names[way], found)
        elif way == "bow":
            raise NotEntered(
                f"no entry has the bow number {shown(names[way])}; "
                "add it to her entry, or give her sail number."
            )
        else:
            sharing = self.candidates(names[way], "sail") or self.candidates(names[way], "digits")
            named = [each for each in self.candidates(names.get("name", ""), "name") if each in sharing]
            boat = named[0] if len(named) == 1 and way == "sail" else self.find(names[way])
        for other in names.keys() & {"bow", "name"} - {way}:
            if (found := self.candidates(names[other], other)) and boat not in found:
                raise Fault(
                    f"this row has {boat.id}, but the {other} {shown(names[other])} is that of "
                    f"{found[0].id}; correct one"
                )
        return boat

    def hint(self, text: str, but: Container[str] = ()) -> str:
        """A sentence that names the boats one slip of the pen away, if there are few. `but` are ruled out."""
        key = sail_key(text)
        ways = ("digits",) if key.isdigit() else ("id", "sail", "name")
        near = {
            boat.id: None
            for way in (ways if len(key) > 2 else ())
            for other, boats in self._by[way].items()
            if one_slip_apart(key, other)
            for boat in boats
            if boat.id not in but
        }
        if len(near) == 1:
            return f" Or did you mean {next(iter(near))}?"
        return f" Or is she one of {', '.join(near)}?" if 1 < len(near) <= 3 else ""


def only_one(text: str, found: list[Boat]) -> Boat:
    if len(found) > 1:
        raise Fault(f"{shown(text)} fits {' and '.join(boat.id for boat in found[:10])}; write one of those")
    return found[0]


def class_named(text: str, standings: Mapping[str, StandingSettings]) -> str | None:
    return id_of(text, {each.id: each.name for each in standings.values() if each.is_class})


def find_class(text: str, standings: Mapping[str, StandingSettings]) -> str:
    if found := class_named(text, standings):
        return found
    known = [settings.id for settings in standings.values() if settings.is_class]
    raise Fault(
        f"there is no class {shown(text)}; "
        f"list it under classes: in regatta.yaml, or {did_you_mean(text, known)}"
    )


def race_named(text: str, ids: Iterable[str]) -> str | None:
    known = {word_key(race): race for race in ids}
    return ({_without_zeros(key): race for key, race in known.items()} | known).get(word_key(text))


def find_races(texts: Iterable[str], ids: Collection[str]) -> tuple[str, ...]:
    found = {}
    for text in texts:
        if (race := race_named(text, ids)) is None:
            raise Fault(f"there is no race {shown(text)} in races/; {did_you_mean(text, ids)}")
        found[race] = text
    return tuple(found)
