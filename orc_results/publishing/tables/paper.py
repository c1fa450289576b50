"""How much room a sheet has, and how much its text takes. All lengths are in millimetres."""

import html
import math
import re
from functools import lru_cache

from msgspec import Struct

MM_PER_POINT = 25.4 / 72
_PAPER = {"A4": (210, 297), "Letter": (216, 279), "A3": (297, 420)}
# As print/sheet.css and print/base.html have them.
_SIDES, _HEAD_AND_FOOT, _SPONSORS = 24, 46, 11
_LINE, _KEY_SIZE, _FACT_NAMES = 1.25, 0.9, 38
# Of Source Sans Pro, semibold, in ems and rounded up. A script that it lacks is taken to be square.
_WIDTHS = {
    **dict.fromkeys("0123456789+−–×", 0.515),
    **dict.fromkeys(" ", 0.21),
    **dict.fromkeys(".,:·'’iljI", 0.29),
    **dict.fromkeys("()-/tfr*°", 0.37),
    **dict.fromkeys("MWmw%@жшщюфыМЫФ", 0.82),
    **dict.fromkeys("ЖШЩЮ", 0.97),
}
_BLOCK = re.compile(r"<(p|h[2-4]|tr|li|caption)\b([^>]*)>(.*?)</\1>", re.DOTALL)


class Page(Struct, frozen=True):
    """The room between the margins."""

    across: float
    down: float
    is_landscape: bool


class Paper(Struct, frozen=True):
    name: str
    has_sponsors: bool = False

    def page(self, landscape: bool = False) -> Page:
        across, down = _PAPER[self.name][:: -1 if landscape else 1]
        return Page(across - _SIDES, down - _HEAD_AND_FOOT - _SPONSORS * self.has_sponsors, landscape)


@lru_cache(maxsize=32768)
def _ems(text: str) -> float:
    return sum(
        _WIDTHS.get(each) or (0.63 if each.isupper() else 0.54 if each < "\u2e80" else 1) for each in text
    )


def text_width(text: str, size: float) -> float:
    return _ems(text) * size * MM_PER_POINT


def line_count(text: str, size: float, room: float) -> int:
    if text_width(text, size) <= room:
        return 1
    lines, used = 1, 0.0
    for word in text.split():
        if used and used + text_width(word, size) > room:
            lines, used = lines + 1, 0
        more = max(math.ceil(text_width(word, size) / max(room, 1)) - 1, 0)
        lines, used = lines + more, used + text_width(f"{word} ", size) - more * room
    return lines


@lru_cache(maxsize=64)
def block_heights(markup: str, size: float, across: float) -> tuple[float, ...]:
    """Of each paragraph, heading and row in the text around a table."""
    heights = []
    for tag, attributes, inside in _BLOCK.findall(markup):
        is_fact = 'class="name"' in inside
        text = " ".join(html.unescape(re.sub("<[^<>]*>", " ", inside)).split())
        own = size * (_KEY_SIZE if "key" in attributes else 1 if tag in ("p", "li") or is_fact else 1.1)
        # Running text is narrower than the widths above, which must hold for any one name.
        lines = line_count(text, own * 0.88, across - _FACT_NAMES * is_fact) if text else 0
        around = (
            11
            if "sign" in attributes
            else 19
            if "blanks" in attributes
            else 1.3
            if tag in ("p", "tr", "li")
            else 5
        )
        heights.append(lines * own * _LINE * MM_PER_POINT + around - 0.7 * is_fact)
    return tuple(heights)
