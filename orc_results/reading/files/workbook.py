"""The sheets of an xlsx workbook, as rows of text."""

import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta

from msgspec import Struct

from ...model.problems import Fault
from ...model.units import duration_text
from . import limits
from .cell_looks import Looks, looks_of
from .text import one_line

_CELL = re.compile(rb"""\br(?:ef)?\s*=\s*["'](?:[A-Za-z]+[0-9]+:)?([A-Za-z]*)([0-9]+)["']""")
_SHARED_TEXT = re.compile(rb"""["']s["'][^<>]*>\s*<(?:\w+:)?v>([0-9]{1,9})<""")
_DAMAGED = (
    "this is not an xlsx workbook, or it is damaged or locked with a password; save it again as xlsx or CSV"
)
_HALF_SECOND = timedelta(milliseconds=500)


class Sheet(Struct, frozen=True):
    rows: list[list[str]]
    looks: Looks


def read_sheets(data: bytes) -> dict[str, Sheet]:
    from python_calamine import CalamineWorkbook

    parts = _parts(data)
    _refuse_bombs(parts.values())
    _refuse_repeated_text(parts)
    try:
        workbook = CalamineWorkbook.from_filelike(_with_errors_as_text(parts))
        sheets = {
            name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in workbook.sheet_names
        }
        looks = looks_of(parts)
        return {
            name: Sheet([[_text(cell) for cell in row] for row in rows], looks.get(name, Looks()))
            for name, rows in sheets.items()
        }
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # The reader is in Rust, and its panics are no Exceptions.
        raise Fault(_DAMAGED) from None


def _parts(data: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
                raise Fault(
                    f"this workbook unpacks to over {limits.UNPACKED_WORKBOOK_BYTES // 10**6} MB; "
                    "save the list as CSV"
                )
            if "xl/workbook.xml" not in archive.namelist():
                raise Fault(_DAMAGED)
            return {member.filename: archive.read(member) for member in archive.infolist()}
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError):
        raise Fault(_DAMAGED) from None


def _with_errors_as_text(parts: dict[str, bytes]) -> io.BytesIO:
    """The reader would give a cell with #N/A as an empty one, and a rating would vanish in silence."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, re.sub(rb'(<(?:\w+:)?c\b[^<>]* t=)"e"', rb'\1"str"', part))
    packed.seek(0)
    return packed


def _refuse_bombs(parts: Iterable[bytes]) -> None:
    """The reader lays a sheet out whole, so one far-off cell would fill the memory."""
    cells = filled_cells = 0
    for part in parts:
        if b"<!ENTITY" in part:
            raise Fault("this workbook declares XML entities, which no spreadsheet does; save it again")
        if grid := re.search(rb"<(?:\w+:)?sheetData\b.*</(?:\w+:)?sheetData>", part, re.DOTALL):
            # A cell that only has a style holds nothing, and the reader passes over it.
            filled = re.sub(rb"<(?:\w+:)?(?:c|row)\b[^<>]*/>", b"", grid[0])
            found = _CELL.findall(re.sub(rb"<(?:\w+:)?row\b[^<>]*>\s*</(?:\w+:)?row>", b"", filled))
            widest = max(
                (letters.upper() for letters, _ in found),
                key=lambda letters: (len(letters), letters),
                default=b"",
            )
            columns = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(widest[:9])))
            filled_cells += len(re.findall(rb"</(?:\w+:)?c>", filled))
            cells += max(columns, 1) * max((int(row[:12]) for _, row in found), default=0)
    if filled_cells > limits.FILLED_WORKBOOK_CELLS:
        raise Fault(
            f"this workbook has over {limits.FILLED_WORKBOOK_CELLS:,} filled cells; keep only the lists in it"
        )
    if cells > limits.TABLE_CELLS:
        raise Fault(
            f"this workbook spans over {limits.TABLE_CELLS:,} cells; "
            "delete the stray cells, or save the list as CSV"
        )


def _refuse_repeated_text(parts: dict[str, bytes]) -> None:
    """A text is stored once, however many cells have it, but the reader makes a copy for each."""
    shared = b"".join(part for name, part in parts.items() if name.lower().endswith("sharedstrings.xml"))
    sizes = [len(each) for each in re.split(rb"<(?:\w+:)?si\b", shared)[1:]]
    cells = sum(part.count(b'"s"') + part.count(b"'s'") for part in parts.values())
    if cells * max(sizes, default=0) <= limits.WORKBOOK_LETTERS:
        return
    uses = Counter(each[1] for part in parts.values() for each in _SHARED_TEXT.finditer(part))
    total = sum(count * sizes[int(at)] for at, count in uses.items() if int(at) < len(sizes))
    if total + (cells - uses.total()) * max(sizes) > limits.WORKBOOK_LETTERS:
        raise Fault(
            f"the cells of this workbook hold over {limits.WORKBOOK_LETTERS // 10**6} million letters; "
            "clear the column that has a long text filled down it"
        )


def _text(cell: object) -> str:
    """Spreadsheet times are fractions of a day, so they are rounded to the second."""
    if cell == "":
        return ""
    if isinstance(cell, datetime):
        moment = (cell + _HALF_SECOND).replace(microsecond=0)
        if moment.year < 1905:  # a time past midnight, in a cell without a date
            return duration_text(int((moment - datetime(1899, 12, 31)).total_seconds()))
        return moment.isoformat(" ")
    if isinstance(cell, time):
        return f"{datetime.combine(date(2000, 1, 1), cell) + _HALF_SECOND:%H:%M:%S}"
    if isinstance(cell, timedelta):
        return duration_text((cell + _HALF_SECOND) // timedelta(seconds=1))
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return one_line(str(cell))
