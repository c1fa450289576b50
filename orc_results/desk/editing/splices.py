"""The smallest change of text that replaces, adds or removes one entry."""

import re
from collections.abc import Sequence

from .spans import Entry, Span
from .stored_text import StoredText
from .writing import Value, Writer

_COMMA = re.compile(r"\s*, *")


class Splicer:
    def __init__(self, text: StoredText) -> None:
        self._text, self._writer = text, Writer(text.takes)

    def _indent(self, entry: Entry) -> str:
        return " " * (entry.start - self._text.line_start(entry.start))

    def _add_lines(self, after: int, indent: str, lines: list[str]) -> None:
        end = self._text.line_end(after)
        self._text.splice(end, end, "".join(f"\n{indent}{line}" for line in lines))

    def replace_all(self, root: Span, value: Value) -> None:
        text, lines = self._text, "\n".join(self._writer.lines(value)) or self._writer.in_line(value)
        if root.start == root.end:
            lines = "\n" * (text.line_start(root.start) < root.start) + lines + "\n"
        text.splice(root.start, root.end, lines)

    def replace(self, parent: Span, entry: Entry, value: Value) -> None:
        old, text, new = entry.value, self._text, self._writer.in_line(value)
        if old.start == old.end:
            if not parent.in_brackets and (lines := self._writer.lines(value)):
                self._add_lines(old.end, f"{self._indent(entry)}  ", lines)
            else:
                lacks_colon = entry.key is not None and entry.key.end == old.start
                text.splice(old.start, old.end, f"{':' * lacks_colon} {new}")
        elif entry.key and old.entries and not (old.in_brackets or old.is_alias):
            # Its lines go, and the remark beside its key stays.
            text.splice(text.line_start(old.entries[0].start) - 1, text.line_end(old.end), "")
            colon = text.plain.index(":", entry.key.end) + 1
            text.splice(colon, colon, f" {new}")
        else:
            text.splice(old.start, old.end, new)

    def rename(self, key: Span, name: str) -> None:
        self._text.splice(key.start, key.end, self._writer.in_line(name))

    def insert(self, parent: Span, at: int, new: Sequence[tuple[str | None, Value]]) -> None:
        entries, text = parent.entries, self._text
        if parent.in_brackets:
            pair = ", ".join(self._writer.pair(*each) for each in new)
            if at < len(entries):
                position, pair = entries[at].start, f"{pair}, "
            elif entries:
                last = entries[-1].value
                position, pair = last.end, f"{' ' * (last.start == last.end)}, {pair}"
            else:
                position = parent.end - 1
            text.splice(position, position, pair)
            return
        indent, lines = self._indent(entries[0]), [line for each in new for line in self._writer.entry(*each)]
        if at:
            self._add_lines(entries[at - 1].value.end, indent, lines)
        else:
            text.splice(entries[0].start, entries[0].start, "".join(f"{line}\n{indent}" for line in lines))

    def remove(self, parent: Span, at: int) -> None:
        text, entry = self._text, parent.entries[at]
        start, end = entry.start, entry.value.end
        begins_line = not text.plain[text.line_start(start) : start].strip()
        if parent.in_brackets:
            if comma := _COMMA.match(text.plain, end):
                end = comma.end()
            elif at and _COMMA.fullmatch(text.plain, before := parent.entries[at - 1].value.end, start):
                start = before + bool(text.plain[before - 1 : before + 1] == ": ")
            if not begins_line or text.plain[end : text.line_end(end)].strip():
                text.splice(start, end, "")
                return
        end = text.line_end(end)
        if begins_line:
            text.splice(text.line_start(start), min(end + 1, len(text.plain)), "")
        else:
            # It stands after a list's dash, which the next key takes over, if no remark is in between.
            following = parent.entries[at + 1].start if at + 1 < len(parent.entries) else end
            text.splice(start, end if text.plain[end:following].strip() else following, "")
