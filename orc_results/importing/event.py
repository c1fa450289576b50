"""An event on its way in: the files to write, its stored results, and what could not be carried over."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation
from typing import Any

import yaml

from ..model.names import sail_key
from ..model.problems import Fault
from ..reading.files import limits
from ..reading.files.text import one_line
from ..reading.values.privacy import without_contacts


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
        # Each setting that is lost, with the classes whose scores it may change.
        self.lost: dict[str, set[str]] = {}

    def lose(self, setting: str, *classes: str) -> None:
        self.lost.setdefault(one_line(setting), set()).update(classes)

    def name_boats(self) -> list[str]:
        """What each entry is called in the finishes. Boats that share a sail number get ids."""
        if len(self.entries) > limits.BOATS:
            raise Fault(f"there are more than {limits.BOATS:,} boats; split the event")
        sharing = Counter(sail_key(entry["sail"]) for entry in self.entries)
        taken = set(sharing)
        for at, entry in enumerate(self.entries):
            if sharing[sail_key(entry["sail"])] > 1:
                own = f"{entry['sail']} {entry.get('class') or ''}".strip()
                entry["id"] = own if sail_key(own) not in taken else f"{own} no {at + 1}"
                taken.add(sail_key(entry["id"]))
        return [entry.get("id") or entry["sail"] for entry in self.entries]

    def files(self) -> Iterator[tuple[str, str]]:
        if len(self.races) > limits.RACES:
            raise Fault(f"there are more than {limits.RACES} races; split the event")
        yield "regatta.yaml", _as_yaml(self.regatta)
        yield "entries.yaml", _as_yaml([_OneLine(_filled(entry)) for entry in self.entries])
        for race_id, race in self.races.items():
            yield f"races/{race_id}.yaml", _as_yaml(race)
        if self.certificates:
            records = ",\n".join(json.dumps(each) for each in self.certificates.values())
            yield "certificates/imported.json", f'{{"rms": [\n{records}\n]}}\n'


def published(text: str | None) -> str | None:
    """Text from a field that goes onto the site."""
    return without_contacts(one_line(text or "")[: limits.TEXT_LETTERS])


def decimal(text: str | None) -> Decimal | None:
    try:
        value = Decimal((text or "").replace(",", "."))
    except InvalidOperation:
        return None
    return value if value.is_finite() and abs(value.adjusted()) < 12 else None


class _OneLine(dict[str, Any]):
    pass


class _Dumper(yaml.SafeDumper):
    """The reader takes every scalar as text, so 020 and 12:31:07 need no quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012

    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_data(self, data: Any) -> yaml.Node:
        if isinstance(data, Mapping):
            items = _filled(data)
            on_one_line = isinstance(data, _OneLine) or (
                len(items) <= 4
                and self.depth
                and not any(isinstance(each, dict | list) for each in items.values())
            )
            self.depth += 1
            pairs = [(self.represent_data(key), self.represent_data(value)) for key, value in items.items()]
            self.depth -= 1
            for key, value in pairs:
                if key.value == "finishes" and isinstance(value, yaml.MappingNode):
                    value.flow_style = False
            return yaml.MappingNode("tag:yaml.org,2002:map", pairs, flow_style=bool(on_one_line))
        if isinstance(data, list):
            nodes = [self.represent_data(each) for each in data]
            return yaml.SequenceNode(
                "tag:yaml.org,2002:seq", nodes, flow_style=not any(isinstance(each, dict) for each in data)
            )
        text = (
            str(data).lower()
            if isinstance(data, bool)
            else f"{data:f}"
            if isinstance(data, Decimal)
            else str(data)
        )
        return yaml.ScalarNode(
            "tag:yaml.org,2002:str", text, style="'" if re.fullmatch("~|null", text) else None
        )

    depth = 0


def _filled(fields: Mapping[str, Any]) -> dict[str, Any]:
    kept = {key: _filled(value) if type(value) is dict else value for key, value in fields.items()}
    return {key: value for key, value in kept.items() if value not in (None, "", {}, [])}


def _as_yaml(data: object) -> str:
    return yaml.dump(data, Dumper=_Dumper, allow_unicode=True, width=1000)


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
