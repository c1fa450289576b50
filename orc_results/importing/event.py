"""An event on its way in: the files to write, its stored results, and what could not be carried over."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from typing import Any

from ..model.names import sail_key
from ..model.problems import Fault
from ..reading.files import limits
from ..reading.files.text import one_line
from ..reading.values.privacy import without_contacts
from ..rules.single_numbers import PLAUSIBLE, YARDSTICK_BASE, yardstick_range
from .yaml_text import OneLine, as_yaml, filled

SET_ASIDE = "set-aside"
_ID_LETTERS = 50


class Event:
    def __init__(self) -> None:
        self.regatta: dict[str, Any] = {"format": 1}
        self.entries: list[dict[str, Any]] = []
        self.races: dict[str, dict[str, Any]] = {}
        self.certificates: dict[str, dict[str, Any]] = {}
        # What the other program worked out, by race and boat, or by boat.
        self.corrected: dict[tuple[str, str], int] = {}
        self.points: dict[tuple[str, str], Decimal] = {}
        self.net: dict[str, Decimal] = {}
        self.kept_scores = 0
        self.ranks: dict[str, int] = {}
        self.class_names: dict[str, str] = {}
        self.set_aside: set[str] = set()  # races that cannot be scored as they are
        # Each setting that is lost, with the classes whose scores it may change.
        self.lost: dict[str, set[str]] = {}

    def lose(self, setting: str, *classes: str) -> None:
        self.lost.setdefault(one_line(setting), set()).update(classes)

    def new_class(self, name: str) -> str:
        """An id that no other class could be taken for."""
        if len(self.class_names) >= limits.STANDINGS:
            raise Fault(f"there are more than {limits.STANDINGS} classes; split the event")
        class_id = stem = _short(published(name)) or "all"
        while _spelling(class_id) in map(_spelling, self.class_names):
            class_id = f"{stem} {len(self.class_names) + 1}" if class_id == stem else f"{class_id}x"
        self.class_names[class_id] = published(name) or class_id
        return class_id

    def name_boats(self) -> list[str]:
        """What each entry is called in the finishes. Boats that share a sail number get ids."""
        if len(self.entries) > limits.BOATS:
            raise Fault(f"there are more than {limits.BOATS:,} boats; split the event")
        sharing = Counter(sail_key(entry["sail"]) for entry in self.entries)
        taken = set(sharing)
        for at, entry in enumerate(self.entries):
            if sharing[sail_key(entry["sail"])] > 1:
                own = f"{entry['sail']} {entry.get('class') or ''}".strip()
                entry["id"] = own
                while sail_key(entry["id"]) in taken:
                    entry["id"] += f" no {at + 1}"
                taken.add(sail_key(entry["id"]))
        return [entry.get("id") or entry["sail"] for entry in self.entries]

    def files(self) -> Iterator[tuple[str, str]]:
        if len(self.races) > limits.RACES:
            raise Fault(f"there are more than {limits.RACES} races; split the event")
        yield "regatta.yaml", as_yaml(self.regatta)
        yield "entries.yaml", as_yaml([OneLine(entry) for entry in self.entries])
        for race_id, race in self.races.items():
            finishes = {boat: _in_short(filled(line)) for boat, line in race["finishes"].items()}
            folder = SET_ASIDE if race_id in self.set_aside else "races"
            yield f"{folder}/{race_id}.yaml", as_yaml(race | {"finishes": finishes})
        if self.certificates:
            records = ",\n".join(json.dumps(each) for each in self.certificates.values())
            yield "certificates/imported.json", f'{{"rms": [\n{records}\n]}}\n'


def published(text: str | None) -> str | None:
    """Text from a field that goes onto the site."""
    return without_contacts(one_line(text or "")[: limits.TEXT_LETTERS].strip())


def _short(text: str | None) -> str | None:
    """Fit to be an id."""
    short = one_line(text or "")[:_ID_LETTERS].strip()
    return short if any(map(str.isalnum, short)) else None


def _spelling(text: str) -> str:
    return re.sub(r"[_/]", "", sail_key(text)).casefold()


def sail_number(number: str | None, name: str | None, position: int) -> str:
    """A boat without one goes by her name."""
    return _short(number) or _short(published(name)) or f"Boat {position}"


def _in_short(line: dict[str, Any]) -> object:
    if line.keys() == {"finish"} or (line.keys() == {"code"} and sum(map(str.isdigit, line["code"])) < 4):
        return next(iter(line.values()))
    return OneLine(line)


def whole(text: str | None, least: int, most: int) -> int | None:
    value = decimal(text)
    return int(value) if value is not None and value == int(value) and least <= value <= most else None


def usable_rating(text: str | None, method: str | None) -> Decimal | None:
    if method in (None, "scratch") or not (value := decimal(text)):
        return None
    least, most = PLAUSIBLE.get(method or "", yardstick_range(YARDSTICK_BASE))
    return value if least <= value <= most else None


def decimal(text: str | None) -> Decimal | None:
    try:
        value = Decimal((text or "").replace(",", "."))
    except InvalidOperation:
        return None
    return value if value.is_finite() and abs(value.adjusted()) < 9 else None


def with_shared_keys(class_races: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """A race from what each class sailed: what all share goes to the top, and the rest under `classes`."""
    first = next(iter(class_races.values()), {})
    shared = {
        key: value
        for key, value in first.items()
        if all(class_race.get(key) == value for class_race in class_races.values())
    }
    own = {
        class_id: {key: value for key, value in class_race.items() if key not in shared}
        for class_id, class_race in class_races.items()
    }
    return {**shared, "classes": own}
