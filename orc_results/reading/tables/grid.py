"""A CSV file or a workbook as a table: its heading row is found wherever it stands."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from itertools import islice

from msgspec import Struct

from ...model.problems import Fault, Source
from ..files import limits
from ..files.cell_looks import Looks
from ..files.reading import Reading
from ..files.text import one_line

_SEPARATORS = ",;\t|"
_TITLE_ROWS = 50

Rows = list[tuple[int, list[str]]]


Fit = Callable[[Sequence[str]], int]  # how well a row would do as the headings; 0 is not at all
# Of the names of a workbook's tabs that have such headings, those to read. It may raise a Fault.
Choose = Callable[[Sequence[str]], Sequence[str]]


class Table(Struct, frozen=True):
    source: Source  # of the headings
    headings: list[str]
    rows: list[tuple[Source, list[str]]]  # each as long as the headings
    overlong: set[Source]  # rows with cells beyond the headings
    titles: list[str]  # what stands above the first headings, from the name of the tab down
    above_headings: set[Source]  # rows that a further row of headings follows
    looks: Looks | None  # in a workbook


class NoHeadings(Fault):
    """No row would do as the headings."""


def heading_key(heading: str) -> str:
    """Lower case, letters and digits only, and without a remark such as (kg)."""
    return re.sub(
        r"[\W_]+", "", re.sub(r"(?<=.)[(\[].*[)\]]", "", heading[:100].casefold()).replace("%", "percent")
    )


def _only_one(tabs: Sequence[str]) -> Sequence[str]:
    if len(tabs) > 1:
        raise Fault(f"the sheets {' and '.join(tabs[:5])} could each be the list; keep one to a workbook")
    return tabs


def read_tables(
    name: str,
    reading: Reading,
    fit: Fit,
    needs: str,
    source: Source | None = None,
    lenient: bool = False,
    choose: Choose = _only_one,
) -> list[Table]:
    """One for each run of rows under the same headings. `needs` names what those must hold."""
    if name.lower().endswith(".xlsx"):
        tables = _from_workbook(name, reading, fit, source, choose)
    else:
        text = reading.text(name, source, lenient)
        separator = max(
            _SEPARATORS, key=lambda each: _best_heading(_split(text, each, name, _TITLE_ROWS), fit)[0]
        )
        tables = _tables(_split(text, separator, name, None), fit, Source(name), None)
    if not tables:
        raise NoHeadings(f"no row of headings was found; put one above the list, with {needs}", Source(name))
    return tables


def bare_rows(name: str, reading: Reading) -> Rows:
    """The filled rows of a text, or of a workbook's first tab that has any, whatever they say."""
    if name.lower().endswith(".xlsx"):
        from ..files.workbook import read_sheets

        sheets = read_sheets(reading.folder.read(name)).values()
        rows = next((list(enumerate(each.rows, 1)) for each in sheets if any(map(any, each.rows))), [])
    else:
        text = reading.text(name)
        rows = _split(text, "\t" if "\t" in text else max(_SEPARATORS, key=text.count), name, None)
    return [(line, cells) for line, cells in rows if any(cells)]


def _tables(rows: Rows, fit: Fit, source: Source, looks: Looks | None) -> list[Table]:
    quality, best = _best_heading(rows, fit)
    if not quality:
        return []
    known = {cell.casefold() for cell in rows[best][1] if cell}

    def are_headings(cells: list[str]) -> bool:
        """Where classes stand under each other, each may have its own, with a column more or less."""
        filled = [cell.casefold() for cell in cells if cell]
        shared = len(known.intersection(filled))
        is_alike = shared >= min(2, len(known)) and 2 * shared >= min(len(filled), len(known))
        return is_alike and fit([heading_key(cell) for cell in cells]) > 0

    tables: list[Table] = []
    titles, count = [source.tab], 0
    for at, (line, cells) in enumerate(rows):
        if not any(cells):
            continue
        here, table = Source(source.file, line, source.tab), tables[-1] if tables else None
        if at == best or are_headings(cells):
            count += 1
            if table and table.rows:
                table.above_headings.add(table.rows[-1][0])
            if (
                table is None
                or cells[: len(table.headings)] != table.headings
                or any(cells[len(table.headings) :])
            ):
                tables.append(Table(here, cells, [], set(), [] if table else titles, set(), looks))
        elif table is None:
            titles.append(" ".join(filter(None, cells)))
        else:
            if (count := count + 1) > limits.TABLE_ROWS:
                raise Fault(f"this table has over {limits.TABLE_ROWS:,} rows; split it", here)
            width = len(table.headings)
            table.rows.append((here, (cells + [""] * width)[:width]))
            if any(cells[width:]):
                table.overlong.add(here)
    return tables


def _best_heading(rows: Rows, fit: Fit) -> tuple[int, int]:
    scored = (
        (fit([heading_key(cell) for cell in cells]), at) for at, (_, cells) in enumerate(rows[:_TITLE_ROWS])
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
    name: str, reading: Reading, fit: Fit, source: Source | None, choose: Choose
) -> list[Table]:
    from ..files.workbook import read_sheets

    data = reading.folder.read(name, source)
    try:
        sheets = reading.unless_unchanged(name, lambda _: read_sheets(data))
    except Fault as fault:
        raise Fault(str(fault), Source(name)) from None
    fitting = [
        tab
        for tab, sheet in sheets.items()
        if _best_heading(list(enumerate(sheet.rows[:_TITLE_ROWS])), fit)[0]
    ]
    fitting = [tab for tab in fitting if not sheets[tab].looks.is_hidden] or fitting
    try:
        chosen = choose(fitting) if fitting else ()
    except Fault as fault:
        raise Fault(str(fault), fault.source or source or Source(name)) from None
    return [
        table
        for tab in chosen
        for table in _tables(
            list(enumerate(sheets[tab].rows, 1)),
            fit,
            Source(name, 1, tab if fitting[1:] else ""),
            sheets[tab].looks,
        )
    ]
