"""What a spreadsheet shows, where that is not what it stores. The workbook reader gives only values."""

import posixpath
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import TypeAlias
from xml.etree.ElementTree import Element

from defusedxml import ElementTree
from msgspec import Struct

from ...model.units import rounded
from . import limits

Cell: TypeAlias = tuple[int, int]  # its line, from 1, and its column, from 0

_BUILT_IN = {"1": "0", "2": "0.00", "3": "0", "4": "0.00", "9": "0%", "10": "0.00%"}
_TAG = re.compile(
    rb"<(?:\w+:)?(c|row|col|mergeCell)\s([^<>]*)>"
    rb"(<(?:\w+:)?f\b[^<>]*>[^<>]*</(?:\w+:)?f>(?:<(?:\w+:)?v ?/>|<v></v>)?</)?"
)
_ATTRIBUTE = re.compile(r"""(\w+)\s*=\s*["']([^"']*)""")
_REFERENCE = re.compile(r"([A-Z]{1,3})([0-9]{1,7})")
_PIECE = re.compile(r'"([^"]*)"|\\(.)|(\[[^\]]*\]|[_*].)|(.)')
_MOST_STYLE_BYTES = 10_000_000


class Looks(Struct):
    is_hidden: bool = False
    formats: dict[Cell, str] = {}  # of numbers
    merged: list[tuple[Cell, int]] = []  # the first cell of each range, and its last line
    struck: set[Cell] = set()
    uncalculated: set[Cell] = set()
    hidden_lines: set[int] = set()
    hidden_columns: set[int] = set()


def looks_of(parts: Mapping[str, bytes]) -> dict[str, Looks]:
    """By the name of each sheet."""
    targets = {each.get("Id"): each.get("Target", "") for each in _tree(parts, "xl/_rels/workbook.xml.rels")}
    styles, found = list(_styles(_tree(parts, "xl/styles.xml"))), {}
    for sheet in _tree(parts, "xl/workbook.xml").iterfind("{*}sheets/{*}sheet"):
        link = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        part = parts.get(posixpath.join("/xl", targets.get(link, "")).lstrip("/"), b"")
        looks = found[sheet.get("name", "")] = _looks(part, styles)
        looks.is_hidden = sheet.get("state", "visible") != "visible"
    return found


def _tree(parts: Mapping[str, bytes], name: str) -> Element:
    if 0 < len(parts.get(name, b"")) <= _MOST_STYLE_BYTES:
        root: Element = ElementTree.fromstring(parts[name])
        return root
    return Element("none")


def _styles(root: Element) -> Iterator[tuple[str | None, bool]]:
    """Each one's number format, and whether it strikes text out."""
    formats = _BUILT_IN | {
        each.get("numFmtId", ""): each.get("formatCode", "")[:100]
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    struck = {
        str(at)
        for at, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}strike"))
    }
    for style in root.iterfind("{*}cellXfs/{*}xf"):
        code = formats.get(style.get("numFmtId", ""))
        yield code if code and as_shown("1", code) else None, style.get("fontId") in struck


def _cell(reference: str) -> Cell | None:
    if match := _REFERENCE.fullmatch(reference):
        return int(match[2]), sum((ord(each) - 64) * 26**at for at, each in enumerate(reversed(match[1]))) - 1
    return None


def _looks(part: bytes, styles: list[tuple[str | None, bool]]) -> Looks:
    looks, marked = Looks(), {str(at): style for at, style in enumerate(styles) if any(style)}
    for match in _TAG.finditer(part):
        tag, text, lacks_value = match.groups()
        if tag == b"c" and (text.endswith(b"/") or not (lacks_value or (marked and b"s=" in text))):
            continue
        said = dict(_ATTRIBUTE.findall(text.decode(errors="replace")))
        if tag == b"c" and (cell := _cell(said.get("r", ""))):
            code, is_struck = marked.get(said.get("s", ""), (None, False))
            if code and said.get("t", "n") == "n":
                looks.formats[cell] = code
            if is_struck:
                looks.struck.add(cell)
            if lacks_value and said.get("t") != "str":
                looks.uncalculated.add(cell)
        elif tag == b"mergeCell":
            first, _, last = said.get("ref", "").partition(":")
            if (top := _cell(first)) and (bottom := _cell(last)) and len(looks.merged) < limits.BOATS:
                looks.merged.append((top, bottom[0]))
        elif said.get("hidden") in ("1", "true"):
            if tag == b"row":
                looks.hidden_lines.add(int(said.get("r", 0)))
            elif tag == b"col":
                looks.hidden_columns.update(
                    range(int(said.get("min", 1)) - 1, min(int(said.get("max", 0)), 500))
                )
    return looks


def as_shown(stored: str, code: str) -> str | None:
    """A number under a format such as 0%, 0.00, 000 or "EST "0. None for any other kind of format."""
    pieces: list[str | None] = []  # None stands for a digit
    pattern = ""
    for quoted, escaped, _, sign in _PIECE.findall(code.partition(";")[0]):
        if sign.isalpha() or sign in ("@", "/"):
            return None
        if sign and sign in "0#?.,%":
            pattern += sign
        pieces += [None] if sign in ("0", "#", "?") else [quoted or escaped or sign.strip(",")]
    if None not in pieces or not re.fullmatch(r"[0-9]{1,15}(\.[0-9]+)?", stored):
        return None
    whole, _, fraction = pattern.replace(",", "").replace("%", "").partition(".")
    value = rounded(Decimal(stored) * 100 ** min(pattern.count("%"), 1), min(len(fraction), 9))
    digits = list(f"{value:f}".replace(".", "").zfill(whole.count("0") + len(fraction)))
    shown = [digits.pop() if piece is None and digits else piece or "" for piece in reversed(pieces)][::-1]
    first = pieces.index(None)
    return "".join([*shown[:first], *digits, *shown[first:]]).strip()
