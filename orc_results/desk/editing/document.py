"""A YAML file, changed value by value. A change is read back, and refused unless it says what was meant."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

import yaml
from msgspec import Struct

from ...model.names import composed
from ...model.problems import Fault, Problems, Source
from ...model.site import Habits
from ...reading.files.nodes import Items, Node, Text
from ...reading.files.text import decode
from ...reading.files.yaml_nodes import parse_yaml
from ...reading.values.kinds import word_key
from .spans import Entry, Meaning, Span, spans_of
from .splices import Splicer
from .stored_text import StoredText
from .writing import Block, Value, cleaned, meaning_of, value_of


class Nth(Struct, frozen=True):
    """A pair of a map by its position, whatever its key."""

    at: int


Step: TypeAlias = str | int | Nth
Path: TypeAlias = tuple[Step, ...]

_OTHER_SPELLINGS = {
    "organiser": "organizer",
    "time_zone": "timezone",
    "color": "colour",
    "language": "languages",
}
# A new key goes above these, which grow long.
_LAST_KEYS = ("finishes", "unknown")


def key_name(key: str | None) -> str:
    """Equal for all the spellings that the reader takes."""
    return _OTHER_SPELLINGS.get(name := word_key(key or ""), name)


class Document:
    """Raises Fault. As for the reader, one value may stand for a list of one."""

    def __init__(self, name: str, data: bytes, habits: Habits) -> None:
        self.name, self.habits = name, habits
        self._as_read(data)
        self._text = StoredText(name, data, habits)
        self._splicer, self._is_changed = Splicer(self._text), False
        self._root = spans_of(self._text.plain)

    def _as_read(self, data: bytes) -> Node:
        return parse_yaml(decode(data, self.name, self.habits, Problems()), self.name, Problems())

    def data(self) -> bytes:
        data = self._text.data()
        if self._is_changed and _filled(_meaning(self._as_read(data))) != _filled(self._root.meaning()):
            raise self._too_odd(0)
        return data

    def _too_odd(self, position: int) -> Fault:
        return Fault(
            "this is written in a way that the desk cannot change safely; change it in an editor",
            Source(self.name, self._line_at(position)),
        )

    def _line_at(self, position: int) -> int:
        return self._text.plain.count("\n", 0, position) + 1

    def _follow(self, path: Path) -> tuple[list[int], Span, Path]:
        """The positions of the entries that lead along it, the value reached, and the steps that are left."""
        span, positions = self._root, list[int]()
        for depth, step in enumerate(path):
            if step == 0 and span.kind != "list" and not span.is_empty:
                continue
            if (at := _position(span, step)) is None:
                return positions, span, path[depth:]
            positions.append(at)
            span = span.entries[at].value
        return positions, span, ()

    def _spans_along(self, positions: Sequence[int]) -> list[Span]:
        spans = [self._root]
        for at in positions:
            spans.append(spans[-1].entries[at].value)
        return spans

    def get(self, *path: Step) -> Any:
        """An empty text where there is nothing."""
        _, span, rest = self._follow(path)
        return "" if rest else value_of(span.meaning())

    def has(self, *path: Step) -> bool:
        return not self._follow(path)[2]

    def items(self, *path: Step) -> list[Any]:
        value = self.get(*path)
        return value if isinstance(value, list) else [value] if value else []

    def pairs(self, *path: Step) -> list[tuple[str, Any]]:
        """With any that are repeated."""
        _, span, rest = self._follow(path)
        entries = [] if rest or span.kind != "map" else span.entries
        return [(each.name or "", value_of(each.value.meaning())) for each in entries]

    def paths_on(self, line: int) -> list[Path]:
        """Of the entries that begin on this line, the outer before the inner."""
        starts = [0]
        for text in self._text.plain.split("\n")[:line]:
            starts.append(starts[-1] + len(text) + 1)
        return [path for path, entry in _walk(self._root, ()) if starts[-2] <= entry.start < starts[-1]]

    def _change(
        self, positions: Sequence[int], intend: Callable[[Any], object], splice: Callable[[], None]
    ) -> None:
        """`intend` does to the meaning of the value at `positions` what `splice` does to the text."""
        where = self._spans_along(positions)[-1].start
        meant: Any = self._root.meaning()
        inner = meant
        for at in positions:
            inner = inner[at][1]
        intend(inner)
        self._spliced(splice, meant, where)

    def _spliced(self, splice: Callable[[], None], meant: Meaning, where: int) -> None:
        splice()
        self._is_changed = True
        try:
            self._root = spans_of(self._text.plain)
        except (yaml.YAMLError, KeyError):
            raise self._too_odd(where) from None
        if self._root.meaning() != meant:
            raise self._too_odd(where)

    def _replace(self, positions: Sequence[int], value: Value) -> None:
        if not positions:
            self._spliced(lambda: self._splicer.replace_all(self._root, value), meaning_of(value), 0)
            return
        parent, at = self._opened(positions[:-1]), positions[-1]
        self._change(
            positions[:-1],
            lambda entries: entries.__setitem__(at, (entries[at][0], meaning_of(value))),
            lambda: self._splicer.replace(parent, parent.entries[at], value),
        )

    def _opened(self, positions: Sequence[int]) -> Span:
        """The value there, with any alias on the way written out, so that its original stays as it is."""
        for depth in range(len(positions) + 1):
            if (span := self._spans_along(positions[:depth])[-1]).is_alias:
                self._replace(positions[:depth], value_of(span.meaning()))
        return self._spans_along(positions)[-1]

    def set(self, path: Path, value: Value) -> None:
        """Makes whatever is missing on the way. A number beyond a list's end adds to that list."""
        positions, span, rest = self._follow(path)
        if rest:
            for step in reversed(rest[1:]):
                value = [value] if isinstance(step, int) else _holding(step, value, rest)
            self.insert(path[: -len(rest)], rest[0] if isinstance(rest[0], str) else None, value)
        elif span.meaning() != meaning_of(value):
            self._replace(positions, value)

    def insert(self, path: Path, key: str | None, value: Value, at: int | None = None) -> None:
        """Into a map or, without a key, a list."""
        positions, span, rest = self._follow(path)
        whole: Value = [value] if key is None else Block({key: value})
        if rest:
            self.set(path, whole)
        elif span.kind != ("list" if key is None else "map"):
            if not span.is_empty and key is not None:
                raise self._too_odd(span.start)
            self._replace(positions, whole if span.is_empty else [value_of(span.meaning()), value])
        else:
            span = self._opened(positions)
            names = [key_name(each.name) for each in span.entries]
            later = _LAST_KEYS[_LAST_KEYS.index(key) :] if key in _LAST_KEYS else _LAST_KEYS
            where = (
                next((nth for nth, name in enumerate(names) if name in later), len(names))
                if at is None
                else at
            )
            self._change(
                positions,
                lambda entries: entries.insert(where, (key and cleaned(key), meaning_of(value))),
                lambda: self._splicer.insert(span, where, [(key, value)]),
            )

    def extend(self, path: Path, items: Sequence[Value]) -> None:
        """As one change, since a thousand would each read the whole back."""
        if items and not isinstance(self.get(*path), list):
            self.insert(path, None, items[0])
            items = items[1:]
        if items:
            span = self._opened(positions := self._follow(path)[0])
            self._change(
                positions,
                lambda entries: entries.extend((None, meaning_of(each)) for each in items),
                lambda: self._splicer.insert(span, len(span.entries), [(None, each) for each in items]),
            )

    def rename(self, path: Path, name: str) -> None:
        *positions, at = self._follow(path)[0]
        key = self._opened(positions).entries[at].key
        assert key is not None
        self._change(
            positions,
            lambda entries: entries.__setitem__(at, (cleaned(name), entries[at][1])),
            lambda: self._splicer.rename(key, name),
        )

    def remove(self, path: Path, keep: int | None = None) -> None:
        """With `keep`, the values around it that are left empty go too, but for the first so many steps."""
        positions, span, rest = self._follow(path)
        if rest:
            return
        if not positions:
            for _ in span.entries:
                self.remove((0 if span.kind == "list" else Nth(0),))
            return
        parent, at = self._opened(positions[:-1]), positions[-1]
        self._change(
            positions[:-1], lambda entries: entries.pop(at), lambda: self._splicer.remove(parent, at)
        )
        if keep is not None and len(path) > keep + 1 and not self.get(*path[:-1]):
            self.remove(path[:-1], keep)


def _holding(step: Step, value: Value, rest: Path) -> Value:
    """The items of a list are written one to a line."""
    return {str(step): value} if any(isinstance(each, int) for each in rest) else Block({str(step): value})


def _position(span: Span, step: Step) -> int | None:
    if isinstance(step, str):
        wanted = key_name(step)
        named = (at for at, each in enumerate(span.entries) if each.key and key_name(each.name) == wanted)
        return next(named, None)
    at, kind = (step.at, "map") if isinstance(step, Nth) else (step, "list")
    return at if span.kind == kind and at < len(span.entries) else None


def _walk(span: Span, path: Path) -> Iterator[tuple[Path, Entry]]:
    for at, entry in enumerate([] if span.is_alias else span.entries):
        here = (*path, at if entry.name is None else entry.name)
        yield here, entry
        yield from _walk(entry.value, here)


def _meaning(node: Node) -> Meaning:
    if isinstance(node, Text):
        return composed(node.value) or []
    if isinstance(node, Items):
        return [(None, _meaning(each)) for each in node.items]
    return [(composed(key.value), _meaning(value)) for key, value in node.pairs]


def _filled(meaning: Meaning) -> Meaning:
    """The reader drops the half of a number that a decimal comma has cut off."""
    if isinstance(meaning, str):
        return meaning
    return [(key, value) for key, each in meaning if (value := _filled(each))]
