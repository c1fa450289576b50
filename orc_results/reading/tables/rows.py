"""The rows of a table by key, as its user saw them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import TypeAlias

from ...model.problems import Source
from ...scoring.findings import ANSWERS
from ..files import limits
from ..files.cell_looks import Looks, as_shown
from ..files.nodes import Node, Pairs, Text
from ..files.reading import Reading
from ..values.kinds import shown
from .grid import Table
from .headings import NAMING
from .unread_columns import note_unread

Row: TypeAlias = dict[str, str]

SAIL_NUMBER = re.compile(r"[\w-]{0,5} ?\d[\w -]{0,8}")
_YES = re.compile(r"(?i)yes|y|true|x|1|ok|✓|✔|tak|да|так|ja")
# Where a format may supply zeros, letters or colons that the stored number lacks.
_SPELT_OUT = {
    **dict.fromkeys(("id", "sail", "bow", "also", "certificate"), r"0[0-9]+|[^\W\d_]+[ -]?[0-9]+"),
    **dict.fromkeys(("finish", "elapsed", "start"), r"[0-9]+([:.][0-9]{2}){2}"),
    **dict.fromkeys(("percent", "time"), r"([0-9]{1,2}(\.[0-9]+)?|100(\.0+)?) ?%"),
}


def keyed_rows(table: Table, columns: Mapping[str, int]) -> dict[Source, Row]:
    rows = {
        source: {key: cells[at] for key, at in columns.items() if cells[at]} for source, cells in table.rows
    }
    if table.looks:
        _fill_merged(rows, columns, table.looks)
    for source, row in rows.items():
        for key in row.keys() & _SPELT_OUT.keys() if table.looks else ():
            seen = _as_seen(table, source, columns[key], row[key])
            is_rounded = key not in ("percent", "time") and "." in row[key]
            if seen and re.fullmatch(_SPELT_OUT[key], seen) and not is_rounded:
                row[key] = _exact_percent(row[key], seen) if seen.endswith("%") else seen
        if _YES.fullmatch(row.pop("checked", "")):
            row["checked"] = "true"
        if (country := row.pop("country", None)) and "sail" in row:
            row.setdefault("nation", country)
            if not row["sail"].upper().startswith(country.upper()):
                row["sail"] = f"{country} {row['sail']}"
    return rows


def _as_seen(table: Table, source: Source, column: int, stored: str) -> str | None:
    code = table.looks.formats.get((source.line, column)) if table.looks else None
    return as_shown(stored, code) if code else None


def _exact_percent(stored: str, seen: str) -> str:
    """A cell that shows 13% may hold 0.125. One with a typed % sign in its format holds 13."""
    size = Decimal(seen.rstrip(" %"))
    value = min(Decimal(stored), Decimal(stored) * 100, key=lambda each: abs(each - size))
    return f"{value.normalize():f}%"


def _fill_merged(rows: dict[Source, Row], columns: Mapping[str, int], looks: Looks) -> None:
    """Only the first cell of a merged range holds its value."""
    keys = {at: key for key, at in columns.items() if key not in NAMING}
    by_line = {source.line: row for source, row in rows.items()}
    for (line, column), last in looks.merged:
        if column in keys and (value := by_line.get(line, {}).get(keys[column])):
            for below in range(line + 1, min(last, line + limits.BOATS) + 1):
                if by_line.get(below, {}).keys() & NAMING:
                    by_line[below].setdefault(keys[column], value)


def report_on(table: Table, columns: Mapping[str, int], rows: Mapping[Source, Row], reading: Reading) -> None:
    """`rows` are those that count, without remarks."""
    problems = reading.problems
    for source in table.overlong & rows.keys():
        problems.error(
            source,
            "this row has more cells than there are headings; "
            "put quotes around a name or number with a comma",
        )
    note_unread(table, columns.values(), reading)
    if table.looks is None:
        return
    for key, at in columns.items():
        heading = shown(table.headings[at])
        if at in table.looks.hidden_columns and any(key in row for row in rows.values()):
            problems.warn(table.source, f"the column {heading} is hidden, and is read all the same")
        if unlike := next(_shown_otherwise(table, key, at, rows), None):
            problems.warn(
                unlike[0],
                f"under {heading} this cell shows {unlike[1]}, but holds {unlike[2]}, and that is used; "
                f"if it is wrong, retype the column",
            )
    for source, row in rows.items():
        cells = {(source.line, at) for at in columns.values()}
        if cells & table.looks.uncalculated:
            problems.doubt(
                source,
                "A formula on this row has no result, and is read as empty. Open the workbook, and save it.",
            )
        elif "checked" not in row and (source.line in table.looks.hidden_lines or cells & table.looks.struck):
            state = "hidden" if source.line in table.looks.hidden_lines else "struck through"
            problems.doubt(
                source, f"This row is {state}, but counts. Delete what should not. {ANSWERS['row']}"
            )


def _shown_otherwise(
    table: Table, key: str, column: int, rows: Mapping[Source, Row]
) -> Iterator[tuple[Source, str, str]]:
    """Numbers that change a score, where the format rounds them or gives them another unit."""
    if key.partition(".")[0] not in ("rating", "ratings", "add", "points", "percent", "time"):
        return
    for source, row in rows.items():
        if (stored := row.get(key)) and (seen := _as_seen(table, source, column, stored)):
            number = re.search(r"[0-9]*\.?[0-9]+", seen)
            is_minutes = key == "time" and "m" in seen.casefold()
            if is_minutes or not number or abs(Decimal(number[0]) - Decimal(stored)) > Decimal("1e-9"):
                yield source, seen, stored


def warn_if_empty(tables: Sequence[Table], reading: Reading) -> None:
    if not any(table.rows for table in tables):
        reading.problems.warn(
            tables[0].source, "this table has headings and no rows; check that it was saved whole"
        )


def as_record(source: Source, row: Row) -> Pairs:
    pairs: list[tuple[Text, Node]] = []
    ratings: list[tuple[Text, Node]] = []
    for key, value in row.items():
        (ratings if key.startswith("ratings.") else pairs).append(
            (Text(source, key.removeprefix("ratings.")), Text(source, value))
        )
    return Pairs(source, [*pairs, (Text(source, "ratings"), Pairs(source, ratings))] if ratings else pairs)
