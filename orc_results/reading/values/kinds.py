"""What a key may hold.

Each kind parses a node and describes itself as JSON Schema, so the two cannot drift.
"""

import re
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from typing import Any, Generic, TypeAlias, TypeVar

from ...model.names import composed, did_you_mean, likeliest
from ...model.problems import Fault, Source
from ...model.units import trimmed
from ..files import limits
from ..files.nodes import Items, Node, Pairs, Text, is_empty
from ..files.reading import Reading
from ..files.text import one_line, plain_dashes
from ..files.yaml_nodes import CURLY_ADVICE, CURLY_QUOTES, decimal_comma_advice

Value = TypeVar("Value")
Schema: TypeAlias = dict[str, Any]

SCALAR: Schema = {"type": ["string", "number", "boolean"]}
_NUMBER = re.compile(r"([+-]?(?:[0-9]{1,9}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20})(?:[eE][+-]0?[0-8])?)\s*(\D*)")
_THOUSANDS = re.compile(r"(?<=[0-9])[ '’](?=[0-9]{3}(?![0-9]))")
_YES, _NO = {"true", "yes", "y", "on", "1"}, {"false", "no", "n", "off", "0"}


class Kind(Generic[Value]):
    def __init__(self, parse: Callable[[Node, Reading], Value], schema: Schema) -> None:
        self.parse, self.schema = parse, schema

    def read(self, node: Node, reading: Reading, label: str = "") -> Value | None:
        """None, with the problem noted, where the node is wrong."""
        try:
            return self.parse(node, reading)
        except Fault as fault:
            reading.problems.error(fault.source or node.source, f"{label}: {fault}" if label else str(fault))
            return None


def shown(text: str) -> str:
    return text if len(text) <= 60 else text[:57] + "..."


def means_nothing(text: str) -> bool:
    """What people write in a box that they have nothing for."""
    return len(text) < 6 and plain_dashes(text).casefold() in ("-", "--", "---", "n/a", "n.a.", "n/a.")


def without_nothings(node: Node, but: Collection[str] = ()) -> Node:
    """A record whose values are all optional, without those that mean nothing. `but` are left as they are."""
    if not isinstance(node, Pairs):
        return node
    pairs = [
        (key, without_nothings(value))
        for key, value in node.pairs
        if not (isinstance(value, Text) and means_nothing(value.value)) or word_key(key.value) in but
    ]
    return Pairs(node.source, pairs)


def scalar(parse: Callable[[str], Value], schema: Schema = SCALAR) -> Kind[Value]:
    return Kind(lambda node, _: parse(text_of(node)), schema)


def text_of(node: Node) -> str:
    if not isinstance(node, Text):
        raise Fault("one value belongs here, not a list or a map; if it is text, put it in quotes")
    return node.value


def _short_text(text: str) -> str:
    if len(text) > limits.TEXT_LETTERS:
        raise Fault(f"this is longer than {limits.TEXT_LETTERS} letters; shorten it")
    if not (line := one_line(text)):
        raise Fault("this is empty; fill it in, or remove it")
    return line


def long_text(text: str) -> str:
    if len(text) > limits.MARKDOWN_LETTERS:
        raise Fault(f"this is longer than {limits.MARKDOWN_LETTERS:,} letters; make it an attachment")
    return re.sub("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", " ", text)


def parse_flag(text: str) -> bool:
    if text.casefold() not in _YES | _NO:
        raise Fault(f"{shown(text)} is neither true nor false; write one of those")
    return text.casefold() in _YES


TEXT = scalar(_short_text)
MARKDOWN = scalar(long_text)
FLAG = scalar(parse_flag, {"type": "boolean"})


def parse_number(text: str, units: tuple[str, ...] = ()) -> Decimal:
    match = _NUMBER.fullmatch(_THOUSANDS.sub("", plain_dashes(text)))
    if not match:
        raise Fault(f"{shown(text)} is not a number; write it like 8.5")
    if match[2] and match[2].casefold().rstrip(".") not in units:
        raise Fault(
            f"{shown(text)} is not a number"
            + (f" in {units[0]}; convert it" if units else "; write it like 8.5")
        )
    value = Decimal(match[1].replace(",", "."))
    return trimmed(value) if "e" in match[1].lower() else value


def number(low: float | str, high: float | str, *units: str) -> Kind[Decimal]:
    least, most = Decimal(low), Decimal(high)

    def parse(text: str) -> Decimal:
        value = parse_number(text, units)
        if not least <= value <= most:
            raise Fault(f"{shown(text)} is not between {low} and {high}; correct it")
        return value

    return scalar(parse, {"type": ["number", "string"]})


def whole(low: int, high: int) -> Kind[int]:
    def parse(node: Node, reading: Reading) -> int:
        value = any_number.parse(node, reading)
        if value != int(value):
            raise Fault(f"{value} is not a whole number; correct it")
        return int(value)

    any_number = number(low, high, "st", "nd", "rd", "th")
    return Kind(parse, {"type": "integer", "minimum": low, "maximum": high})


def word_key(text: str) -> str:
    """Equal for the spellings of one key or keyword: any case, with spaces, hyphens or underscores."""
    return re.sub(r"[\s_/-]+", "_", composed(plain_dashes(text)).casefold())


def choice(*words: str, **aliases: str) -> Kind[Any]:
    known = {word_key(word): word for word in words} | aliases

    def parse(text: str) -> str:
        if word_key(text) not in known:
            raise Fault(f"{shown(text)} is not known; {did_you_mean(text, words)}")
        return known[word_key(text)]

    return scalar(parse, {"enum": list(words)})


def list_of(kind: Kind[Value], *, numbers: bool = False, most: int = 10_000) -> Kind[tuple[Value, ...]]:
    """One value may stand for a list of one."""

    def parse(node: Node, reading: Reading) -> tuple[Value, ...]:
        if not isinstance(node, Items):
            return (kind.parse(node, reading),)
        if numbers and node.split_number:
            raise Fault(decimal_comma_advice(node.split_number.value), node.split_number.source)
        if len(node.items) > most:
            raise Fault(f"this list has more than {most:,} items; split it")
        values = (kind.read(item, reading) for item in node.items if not is_empty(item))
        return tuple(value for value in values if value is not None)

    return Kind(parse, {"anyOf": [{"type": "array", "items": kind.schema}, kind.schema]})


def pairs_of(
    node: Node, reading: Reading, same: Callable[[str], object] = word_key
) -> list[tuple[Text, Node]]:
    """The pairs of a map, without the repeats, which are errors."""
    if is_empty(node):
        return []
    if not isinstance(node, Pairs):
        raise Fault("lines of key: value belong here, each with a space after its colon")
    seen: dict[object, Text] = {}
    pairs = []
    for key, value in node.pairs:
        if (first := seen.setdefault(same(key.value), key)) is key:
            pairs.append((key, value))
        else:
            reading.problems.error(
                key.source, f"{shown(key.value)} is already on line {first.source.line}; keep only one"
            )
    return pairs


def map_of(keys: Kind[Any], kind: Kind[Value]) -> Kind[dict[Any, Value]]:
    def parse(node: Node, reading: Reading) -> dict[Any, Value]:
        found: dict[Any, Value] = {}
        for key, child in pairs_of(node, reading):
            name = keys.read(key, reading)
            if name in found:
                reading.problems.error(key.source, f"{shown(key.value)} is given twice; keep only one")
            elif name is not None and (value := kind.read(child, reading, shown(key.value))) is not None:
                found[name] = value
        return found

    return Kind(parse, {"type": "object", "additionalProperties": kind.schema})


def by_shape(
    text: Kind[Any] | None = None, pairs: Kind[Any] | None = None, items: Kind[Any] | None = None
) -> Kind[Any]:
    """A key that takes one form as a plain value, another as a map, another as a list."""
    forms = {Text: text, Pairs: pairs, Items: items}
    given = [kind for kind in forms.values() if kind]
    return Kind(
        lambda node, reading: (forms[type(node)] or given[0]).parse(node, reading),
        {"anyOf": [kind.schema for kind in given]},
    )


def converted(kind: Kind[Any], convert: Callable[[Any], Value]) -> Kind[Value]:
    return Kind(lambda node, reading: convert(kind.parse(node, reading)), kind.schema)


# For a value that is read later, once more is known.
def later(schema: Schema) -> Kind[Node]:
    return Kind(lambda node, _: node, schema)


class Fields(dict[str, Any]):
    """The keys of one record that were read. `sound` is false where any had an error."""

    def __init__(self, source: Source) -> None:
        super().__init__()
        self.source, self.sound = source, True
        self.sources: dict[str, Source] = {}

    def where(self, key: str) -> Source:
        return self.sources.get(key, self.source)

    def only(self, *keys: str) -> dict[str, Any]:
        return {key: self[key] for key in keys if key in self}


Keys: TypeAlias = Mapping[str, tuple[Kind[Any], str]]  # what each key holds, and what it means


def _takes_pairs(schema: Schema) -> bool:
    return "object" in schema.get("type", ()) or any(map(_takes_pairs, schema.get("anyOf", ())))


def _report_strays(home: str | None, pairs: list[tuple[Text, Node]], keys: Keys, reading: Reading) -> None:
    """Lines that have lost their place are one slip, however many they are."""
    first = pairs[0][0]
    lines = f"{shown(first.value)} and {len(pairs) - 1} more" if pairs[1:] else shown(first.value)
    if home:
        reading.problems.error(first.source, f"to put {lines} under {home}:, indent by two more spaces")
    elif "finishes" in keys and all(any(map(str.isdigit, key.value)) for key, _ in pairs):
        reading.problems.error(
            first.source, f"put a line finishes: above {lines}, and indent the boats by two spaces"
        )
    else:
        for key, value in pairs:
            advice = did_you_mean(word_key(key.value), keys)
            if is_empty(value) and key.value.endswith(tuple(CURLY_QUOTES)):
                advice = CURLY_ADVICE
            elif is_empty(value):
                advice += "; if it is the end of a text with a comma, put that text in quotes"
            reading.problems.error(key.source, f"unknown key {shown(key.value)}; {advice}")


def record(
    keys: Keys, required: tuple[str, ...] = (), of_site: Collection[str] = (), /, **aliases: str
) -> Kind[Fields]:
    """`of_site` are keys that are often put here, and belong in site.yaml."""

    def parse(node: Node, reading: Reading) -> Fields:
        fields, errors = Fields(node.source), reading.problems.error_count
        strays: dict[str | None, list[tuple[Text, Node]]] = {}  # by the key that they may belong under
        above, is_bare = None, False
        for key, value in pairs_of(node, reading, name_of):
            name = name_of(key.value)
            if name in of_site:
                message = f"{name} is a setting of the whole site; move it to site.yaml in the content folder"
                reading.problems.error(key.source, message)
                continue
            if name not in keys:
                belongs = (is_bare or any(map(str.isdigit, name))) and not likeliest(name, keys)
                strays.setdefault(above if belongs else None, []).append((key, value))
                continue
            above, is_bare = name if _takes_pairs(keys[name][0].schema) else None, is_empty(value)
            if not is_empty(value):
                fields.sources[name] = key.source
                if (parsed := keys[name][0].read(value, reading, name)) is not None:
                    fields[name] = parsed
        for home, pairs in strays.items():
            _report_strays(home, pairs, keys, reading)
        for name in required:
            if name not in fields.sources:
                reading.problems.error(node.source, f"{name} is missing; add it")
        fields.sound = reading.problems.error_count == errors
        return fields

    def name_of(key: str) -> str:
        return key if key in keys else aliases.get(word_key(key), word_key(key))

    properties = {name: {**kind.schema, "description": meaning} for name, (kind, meaning) in keys.items()}
    schema: Schema = {"type": ["object", "null"], "properties": properties, "additionalProperties": False}
    return Kind(parse, schema | ({"required": list(required)} if required else {}))
