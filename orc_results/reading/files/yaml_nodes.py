"""YAML as nodes. Every scalar stays text, since a stock loader makes 47111 of 13:05:11 and false of NO."""

import re
from itertools import islice
from typing import Any

import yaml

from ...model.problems import Fault, Problems, Source
from . import limits
from .nodes import Items, Node, Pairs, Text, is_empty

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
LIST_DASH = re.compile("^( *)[\u2010-\u2015\u2212](?= )", re.MULTILINE)
_CUT_BY_HASH = re.compile(r"""^[^#'"\n]*[^\s#'"] (#\w\S*)""", re.MULTILINE)
_QUOTE_IT = 'put the text in quotes, as in name: "Race 1: inshore"'
CURLY_QUOTES = "“”„«»‘’‚"
CURLY_ADVICE = 'curly quotation marks hold no text together; retype them as straight ones, like "this"'
_OPENS_CURLY = re.compile(f"(?:^ *|[:,{{\\[-] *)[{CURLY_QUOTES}]")
LONE_DASH = re.compile(r"(?m)(?<=\w:) +- *$")


class _Open:
    """A list or map that is still being read."""

    def __init__(self, event: Any, source: Source, count: int) -> None:
        self.is_map = isinstance(event, yaml.MappingStartEvent)
        self.anchor, self.in_brackets = event.anchor, bool(event.flow_style)
        self.source, self.count_before = source, count
        self.children: list[Node] = []
        self.split_at: list[int] = []
        self.digit_ends_at = -2


class _Builder:
    def __init__(self, file: str, first_line: int, problems: Problems) -> None:
        self._file, self._first_line, self._problems = file, first_line, problems
        self._open: list[_Open] = []
        self._anchors: dict[str, tuple[Node, int]] = {}
        self.unused_anchors: dict[str, Source] = {}
        self._count = 0
        self.documents: list[Node] = []

    def take(self, event: Any) -> None:
        source = Source(self._file, event.start_mark.line + self._first_line)
        if getattr(event, "tag", None) not in (None, "tag:yaml.org,2002:str"):
            raise Fault(f"YAML gives a meaning of its own to a leading !; {_QUOTE_IT}", source)
        if isinstance(event, yaml.ScalarEvent):
            self._scalar(event, source)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self._open) >= limits.NESTING:
                raise Fault(
                    f"lists and maps nest more than {limits.NESTING} deep; check the brackets", source
                )
            self._open.append(_Open(event, source, self._count))
        elif isinstance(event, yaml.CollectionEndEvent):
            done = self._open.pop()
            self._add(self._closed(done), done.anchor, 1, self._count - done.count_before + 1)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise Fault(f"YAML gives a meaning of its own to a leading *; {_QUOTE_IT}", source)
            self.unused_anchors.pop(event.anchor, None)
            node, size = self._anchors[event.anchor]
            self._add(node, None, size, size)
        if self._count > limits.YAML_VALUES:
            raise Fault(
                f"the file has over {limits.YAML_VALUES:,} values, aliases written out; shorten it", source
            )

    def _scalar(self, event: Any, source: Source) -> None:
        value = "" if not event.style and event.value in ("~", "null") else event.value.strip()
        if self._open and (parent := self._open[-1]).in_brackets and not event.style:
            if value[:1].isdigit() and event.start_mark.index == parent.digit_ends_at + 1:
                parent.split_at.append(len(parent.children))
            parent.digit_ends_at = event.end_mark.index if value[-1:].isdigit() else -2
        if event.anchor:
            self.unused_anchors[event.anchor] = source
        size = 1 + len(value) // 100
        self._add(Text(source, value), event.anchor, size, size)

    def _add(self, node: Node, anchor: str | None, more: int, size: int) -> None:
        self._count += more
        if anchor:
            self._anchors[anchor] = node, size
        (self._open[-1].children if self._open else self.documents).append(node)

    def _closed(self, done: _Open) -> Node:
        children = done.children
        splits = {
            at: Text(second.source, f"{first.value},{second.value}")
            for at in done.split_at
            if isinstance(first := children[at - 1], Text) and isinstance(second := children[at], Text)
        }
        if not done.is_map:
            return Items(done.source, children, next(iter(splits.values()), None))
        pairs = []
        for at in range(0, len(children), 2):
            key, value = children[at], children[at + 1]
            if not isinstance(key, Text):
                raise Fault(
                    f"YAML gives a meaning of its own to braces and brackets; {_QUOTE_IT}", key.source
                )
            if at in splits and is_empty(value):
                self._problems.error(key.source, decimal_comma_advice(splits[at].value))
            else:
                pairs.append((key, value))
        return Pairs(done.source, pairs)


def decimal_comma_advice(number: str) -> str:
    return (
        f"inside braces or brackets a comma splits {number} in two; "
        f"write {number.replace(',', '.')}, or put a space after the comma if two values are meant"
    )


def parse_yaml(text: str, file: str, problems: Problems, first_line: int = 1) -> Node:
    text = text if text.isascii() else LIST_DASH.sub(r"\1-", text)
    builder = _Builder(file, first_line, problems)
    try:
        for event in yaml.parse(text, Loader=LOADER):
            builder.take(event)
    except yaml.YAMLError as error:
        lines = text.split("\n")
        line, advice = _explained(error, lines)
        if LONE_DASH.search(lines[line]):  # People write it for "none", and YAML takes it for a list.
            return parse_yaml(LONE_DASH.sub(" '-'", text), file, problems, first_line)
        raise Fault(advice, Source(file, line + first_line)) from None
    for anchor, source in builder.unused_anchors.items():
        problems.error(source, f"YAML drops &{anchor} from this text; {_QUOTE_IT}")
    line, position = first_line, 0
    for cut in islice(_CUT_BY_HASH.finditer(text), limits.TABLE_ROWS) if " #" in text else ():
        if re.match(r"#(\d|[0-9a-fA-F]{6}\b)", cut[1]):
            line, position = line + text.count("\n", position, cut.start()), cut.start()
            source = Source(file, line)
            problems.warn(
                source, f"{cut[1]} is read as a comment; put the text in quotes, or a space after the #"
            )
    documents = [document for document in builder.documents if not is_empty(document)]
    if len(documents) > 1:
        raise Fault("a line of --- starts a second document; remove that line", documents[1].source)
    return documents[0] if documents else Text(Source(file, first_line), "")


def _explained(error: yaml.YAMLError, lines: list[str]) -> tuple[int, str]:
    """The line at fault, counted from 0, and advice for someone who does not know YAML."""
    marks = [mark for name in ("problem_mark", "context_mark") if (mark := getattr(error, name, None))]
    found, began = (min(marks[at].line, len(lines) - 1) if marks else 0 for at in (0, -1))
    problem, context = getattr(error, "problem", None) or "", getattr(error, "context", None) or ""
    for line in (found, began):
        if "\t" in lines[line][: len(lines[line]) - len(lines[line].lstrip(" \t-"))]:
            return line, "this line is indented with a tab; use spaces instead"
    for line in (found, began):
        if _OPENS_CURLY.search(lines[line]) or ("quoted" in context and lines[line].rstrip().endswith("”")):
            return line, CURLY_ADVICE
    if "quoted scalar" in context:
        return (
            began,
            "a quotation mark is not closed, or a \\ stands inside double quotes; "
            "close it, or use 'single' quotes",
        )
    if "flow" in context:
        return (
            began,
            "a brace or bracket is not closed, a comma is missing, or a text holds a colon; "
            f"if so, {_QUOTE_IT}",
        )
    if "could not find expected ':'" in problem:
        return began, "this line needs a colon and a space after its key, as in EST 112: 12:31:07"
    if "mapping values" in problem:
        if len(re.findall(r":(?: |$)", lines[found])) > 1:
            return found, f"this line has a second colon; {_QUOTE_IT}"
        return (
            found,
            "this line is indented wrongly, or the one above lacks a colon and a space after its key; "
            "mend it",
        )
    if "cannot start any token" in problem or "alias" in context or "anchor" in context or "tag" in context:
        return found, f"YAML gives a meaning of its own to the first sign of a text here; {_QUOTE_IT}"
    return (
        found,
        "this line does not line up with those above it, or has text after a closing quote; "
        f"indent it like them, or {_QUOTE_IT}",
    )
