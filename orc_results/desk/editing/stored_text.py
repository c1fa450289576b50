"""A file's text as the reader sees it, spliced so that every other byte stays as it was stored."""

import codecs
import re
from bisect import bisect_right
from collections import Counter

from ...model.problems import Fault, Source
from ...model.site import Habits
from ...reading.files.text import INVISIBLE, LINE_ENDS, ODD_SPACES, codec_of

_SHORTENED = re.compile(f"({LINE_ENDS.pattern})|{INVISIBLE.pattern}")
_LINE_END = re.compile("\r\r\n|\r\n|\r|\n")


class StoredText:
    """`plain` has plain line ends and spaces, and no invisible letters. Positions count in it."""

    def __init__(self, name: str, data: bytes, habits: Habits) -> None:
        self._codec, self._is_named = codec_of(data, habits), bool(habits.encoding)
        try:
            self._stored = data.decode(self._codec)
            if self.data() != data:
                raise UnicodeError
        except UnicodeError:
            raise Fault("this file mixes encodings; save it as UTF-8", Source(name)) from None
        ends = Counter(_LINE_END.findall(self._stored))
        self._line_end = max(ends, key=ends.__getitem__, default="\n")
        self._look()

    def _look(self) -> None:
        self._from, self._lost = [0], [0]
        for found in _SHORTENED.finditer(self._stored):
            kept = int(bool(found[1]))
            self._from.append(found.start() - self._lost[-1] + kept)
            self._lost.append(self._lost[-1] + len(found[0]) - kept)
        shortened = _SHORTENED.sub(lambda found: "\n" if found[1] else "", self._stored)
        self.plain = ODD_SPACES.sub(" ", shortened).rstrip("\x1a\x00")

    def _stored_at(self, position: int) -> int:
        return position + self._lost[bisect_right(self._from, position) - 1]

    def splice(self, start: int, end: int, text: str) -> None:
        before, after = self._stored[: self._stored_at(start)], self._stored[self._stored_at(end) :]
        self._stored = before + text.replace("\n", self._line_end) + after
        self._look()

    def takes(self, letter: str) -> bool:
        """Where the code page is only guessed, a new letter could change the guess."""
        if letter.isascii() or codecs.lookup(self._codec).name.startswith("utf"):
            return True
        return letter in self._stored or (self._is_named and bool(letter.encode(self._codec, "ignore")))

    def line_start(self, position: int) -> int:
        return self.plain.rfind("\n", 0, position) + 1

    def line_end(self, position: int) -> int:
        end = self.plain.find("\n", position)
        return len(self.plain) if end < 0 else end

    def data(self) -> bytes:
        return self._stored.encode(self._codec)
