"""A CSV file or a workbook as a table: its heading row is found wherever it stands."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from itertools import islice

from msgspec import Struct

from ...model.problems import Fault, Source
from ..files import limits
from ..files.reading import Reading
from ..files.text import one_line

_SEPARATORS = ",;\t|"
_TITLE_ROWS = 50

Rows = list[tuple[int, list[str]]]


class Table(Struct, frozen=True):
    source: Source  # of the headings
    headings: list[str]
    rows: list[tuple[Source, list[str]]]  # each as long as the headings
    from_workbook: bool
    overlong: list[Source]  # rows with cells beyond the headings


def heading_key(heading: str) -> str:
    """Lower case, letters and digits only, and without a remark such as (kg)."""
    return re.sub(
        r"[\W_]+", "", re.sub(r"(?<=.)[(\[].*[)\]]", "", heading.casefold()).replace("%", "percent")
    )


def read_table(
    name: str,
    reading: Reading,
    fit: Callable[[Sequence[str]], int],
    needs: str,
    source: Source | None = None,
    lenient: bool = False,
) -> Table:
    """`fit` says how well a row would do as the headings; 0 is not at all.

    `needs` names what they must hold.
    """
    from_workbook = name.lower().endswith(".xlsx")
    if from_workbook:
        rows = _from_workbook(name, reading, fit, source)
    else:
        text = reading.text(name, source, lenient)
        separator = max(
            _SEPARATORS, key=lambda each: _best_heading(_split(text, each, name, _TITLE_ROWS), fit)[0]
        )
        rows = _split(text, separator, name, None)
    quality, at = _best_heading(rows, fit)
    if not quality:
        raise Fault(f"no row of headings was found; put one above the list, with {needs}", Source(name))
    line, headings = rows[at]
    kept, overlong = [], []
    for number, cells in rows[at + 1 :]:
        if len(cells) > len(rows[at][1]) and any(cells[len(headings) :]):
            overlong.append(Source(name, number))
        if any(cells) and cells[: len(headings)] != headings:
            kept.append((Source(name, number), (cells + [""] * len(headings))[: len(headings)]))
    return Table(Source(name, line), headings, kept, from_workbook, overlong)


def _best_heading(rows: Rows, fit: Callable[[Sequence[str]], int]) -> tuple[int, int]:
    scored = (
        (fit([heading_key(cell[:100]) for cell in cells]), at)
        for at, (_, cells) in enumerate(rows[:_TITLE_ROWS])
    )
    return max(scored, key=lambda each: each[0], default=(0, 0))


def _split(text: str, separator: str, name: str, trial_rows: int | None) -> Rows:
    # Not strict: people type a quote inside a cell, as in 40" or "Eagle" II.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t")
    rows: Rows = []
    line, cell_count = 1, 0
    try:
        for cells in islice(reader, trial_rows):
            cell_count += len(cells) + 1
            if cell_count > limits.TABLE_CELLS:
                raise Fault(f"this table has over {limits.TABLE_CELLS:,} cells; split it", Source(name, line))
            if trial_rows is None and rows and _swallowed_rows(cells, separator, len(rows[-1][1])):
                raise csv.Error
            rows.append((line, [_cell(cell) for cell in cells]))
            line = reader.line_num + 1
    except csv.Error:
        if trial_rows is None:
            raise Fault(
                "a quotation mark on this row is never closed; close or remove it", Source(name, line)
            ) from None
    return rows


def _swallowed_rows(cells: Sequence[str], separator: str, width: int) -> bool:
    """An open quote takes the rows after it into one cell, and those boats would vanish."""
    return any(
        line.count(separator) >= width - 1 > 0 or cell.endswith("\n")
        for cell in cells
        if "\n" in cell
        for line in cell.split("\n")[1:]
    )


def _cell(text: str) -> str:
    """Without the wrapping that keeps a spreadsheet from making a number of 020."""
    text = one_line(text)
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def _from_workbook(
    name: str, reading: Reading, fit: Callable[[Sequence[str]], int], source: Source | None
) -> Rows:
    from ..files.workbook import read_sheets

    data = reading.folder.read(name, source)
    try:
        sheets = read_sheets(data)
    except Fault as fault:
        raise Fault(str(fault), Source(name)) from None
    numbered = {
        sheet: [(line, [one_line(cell) for cell in cells]) for line, cells in enumerate(rows, 1)]
        for sheet, rows in sheets.items()
    }
    fitting = [sheet for sheet, rows in numbered.items() if _best_heading(rows, fit)[0]]
    if len(fitting) > 1:
        raise Fault(
            f"the sheets {' and '.join(fitting[:5])} could each be the list; keep one to a workbook",
            Source(name),
        )
    return numbered[fitting[0]] if fitting else []
