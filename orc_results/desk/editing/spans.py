"""Where each value of a YAML text begins and ends."""

import re
from typing import Any, Literal, TypeAlias

import yaml
from msgspec import Struct
from msgspec.structs import replace

from ...model.names import composed
from ...reading.files.yaml_nodes import LIST_DASH, LOADER, LONE_DASH

# What a value says, whatever its layout. A list's entries have no key, and nothing is an empty list.
Meaning: TypeAlias = "str | list[tuple[str | None, Meaning]]"

_TO_DASH = re.compile(r"(?:\s|#.*|&\S+)*+(?=-)")
_COLON = re.compile(r"\s*:")
_FOR_LONE_DASH = "\ue000"


class Span(Struct):
    kind: Literal["text", "map", "list"]
    start: int
    end: int
    text: str = ""
    entries: list["Entry"] = []
    in_brackets: bool = False
    is_alias: bool = False

    @property
    def is_empty(self) -> bool:
        return not (self.text or self.entries)

    def meaning(self) -> Meaning:
        return self.text or [(each.name, each.value.meaning()) for each in self.entries]


class Entry(Struct):
    """An item of a list, from its dash, or a pair of a map."""

    start: int
    key: Span | None
    value: Span

    @property
    def name(self) -> str | None:
        return self.key.text if self.key else None


def spans_of(text: str) -> Span:
    """Of a text that the reader takes. Its two mendings are made here too, without moving a letter."""
    text = text if text.isascii() else LIST_DASH.sub(r"\1-", text)
    try:
        return _Spans(text).root
    except yaml.YAMLError:
        return _Spans(LONE_DASH.sub(lambda found: found[0].replace("-", _FOR_LONE_DASH), text)).root


class _Spans:
    def __init__(self, text: str) -> None:
        self._text, self._anchors = text, dict[str, Span]()
        self._lines = [0, *(found.end() for found in re.finditer("\n", text)), len(text)]
        self._events = iter(yaml.parse(text, Loader=LOADER))
        documents = [self._span(event) for event in self._events if isinstance(event, yaml.NodeEvent)]
        written = [each for each in documents if each.text or each.kind != "text"]
        self.root = written[0] if written else Span("text", len(text), len(text))

    def _at(self, mark: Any) -> int:
        position: int = self._lines[mark.line] + mark.column
        return position

    def _span(self, event: Any) -> Span:
        start, end = self._at(event.start_mark), self._at(event.end_mark)
        if isinstance(event, yaml.AliasEvent):
            return replace(self._anchors[event.anchor or ""], start=start, end=end, is_alias=True)
        if isinstance(event, yaml.ScalarEvent):
            value = "" if not event.style and event.value in ("~", "null") else event.value.strip()
            end = start + len(self._text[start:end].rstrip())
            span = Span("text", start, end, composed(value).replace(_FOR_LONE_DASH, "-"))
        else:
            kind: Literal["map", "list"] = "map" if isinstance(event, yaml.MappingStartEvent) else "list"
            span = Span(kind, start, start, in_brackets=bool(event.flow_style))
            while not isinstance(inner := next(self._events), yaml.CollectionEndEvent):
                span.entries.append(self._pair(inner) if kind == "map" else self._item(inner, span))
                span.end = span.entries[-1].value.end
            if span.in_brackets:
                span.end = self._at(inner.end_mark)
        if event.anchor:
            self._anchors[event.anchor] = span
        return span

    def _pair(self, event: Any) -> Entry:
        key, value = self._span(event), self._span(next(self._events))
        if value.start == value.end:
            colon = _COLON.match(self._text, key.end)
            value.start = value.end = colon.end() if colon else key.end
        return Entry(key.start, key, value)

    def _item(self, event: Any, parent: Span) -> Entry:
        value = self._span(event)
        dash = None if parent.in_brackets else _TO_DASH.match(self._text, parent.end)
        return Entry(dash.end() if dash else value.start, None, value)
