"""An entry list's rows as entries, without the lines of text among them."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial

from ...model.problems import Fault, Source
from ..files.nodes import Node
from ..files.reading import Reading
from ..values.kinds import means_nothing, shown
from .grid import Table, read_tables
from .headings import ENTRIES, class_columns, without_class_word
from .rows import SAIL_NUMBER, Row, as_record, keyed_rows, report_on, warn_if_empty

_FOOTER = re.compile(r"(?i)(grand )?(totals?|sum|summe|suma|razem|итого|всего|разом|усього)\b\W*\d*|\W+")
_SIGNATURE = re.compile(r":|___|\.\.\.\.")
_LIST_TAB = re.compile(r"(?i)entries|entry ?list")


IsClass = Callable[[str], bool]


def _class_in(title: str, is_class: IsClass) -> str | None:
    """As in ORC A, Class A, or ORC A (12 boats)."""
    start = re.split(r" [-–(]|,", title.strip(" :"))[0]
    return next((each for each in (title, start, without_class_word(start)) if each and is_class(each)), None)


def entry_records(name: str, reading: Reading, is_class: IsClass, ratings: Collection[str]) -> list[Node]:
    tables = entry_tables(name, reading, is_class)
    columns = [entry_columns(table, is_class, ratings) for table in tables]
    return [as_record(source, row) for source, row in entry_rows(tables, columns, is_class, reading)]


def entry_columns(table: Table, is_class: IsClass, ratings: Collection[str]) -> dict[str, int]:
    return class_columns(table, is_class) | ENTRIES.columns(table, ratings)


def entry_tables(name: str, reading: Reading, is_class: IsClass) -> list[Table]:
    def choose(tabs: Sequence[str]) -> Sequence[str]:
        if len(tabs) == 1 or all(_class_in(tab, is_class) for tab in tabs):
            return tabs
        if len(named := [tab for tab in tabs if _LIST_TAB.fullmatch(tab)]) != 1:
            raise Fault(
                f"the tabs {' and '.join(tabs[:5])} could each be the list; "
                "call one Entries, or name each for its class"
            )
        return named

    tables = read_tables(name, reading, ENTRIES.fit, "a column called Sail No", choose=choose)
    warn_if_empty(tables, reading)
    return tables


def entry_rows(
    tables: Sequence[Table], columns_of_each: Sequence[dict[str, int]], is_class: IsClass, reading: Reading
) -> list[tuple[Source, Row]]:
    class_in = partial(_class_in, is_class=is_class)
    found: list[tuple[Source, Row, str | None]] = []
    under, classes = None, set()
    for table, columns in zip(tables, columns_of_each, strict=True):
        under = next(filter(None, map(class_in, reversed(table.titles))), None if table.titles else under)
        rows, kept = keyed_rows(table, columns), {}
        for source, row, text in _with_text(table, rows):
            if text and (heading := class_in(text)):
                under = heading
            elif _is_boat(source, row, text, table, len(columns), reading):
                kept[source] = row
                classes.add(under)
                found.append((source, row, under))
        report_on(table, columns, kept, reading)
    # One class above the whole list may be no more than its title.
    return [(source, _entry(row, under if len(classes) > 1 else None)) for source, row, under in found]


def _with_text(table: Table, rows: dict[Source, Row]) -> Iterator[tuple[Source, Row, str]]:
    """The text is that of a row with one cell filled, unless the table has no more columns than that."""
    for source, cells in table.rows:
        filled = [cell for cell in cells if cell]
        yield source, rows[source], filled[0] if len(filled) == 1 < len(cells) else ""


def _is_boat(source: Source, row: Row, text: str, table: Table, width: int, reading: Reading) -> bool:
    if "name" in row and means_nothing(row.get("sail", "")):
        del row["sail"]
    sail = row.get("sail", "")
    if _FOOTER.fullmatch(sail):
        reading.problems.warn(source, f"the row “{shown(sail)}” is not read as a boat; remove it")
        return False
    if (text and not row.keys() & {"sail", "name"}) or _SIGNATURE.search(sail):
        if not _SIGNATURE.search(text or sail):
            reading.problems.warn(
                source, f"“{shown(text)}” stands alone on its row, and is not read as a boat"
            )
        return False
    if len(row) == 1 and not SAIL_NUMBER.fullmatch(lone := next(iter(row.values()))):
        if text and (
            source in table.above_headings or re.search(r": |:$|___", text) or (sail and text.count(" ") > 3)
        ):
            reading.problems.warn(
                source, f"“{shown(text)}” stands alone on its row, and is not read as a boat"
            )
            return False
        if width > 2:
            reading.problems.warn(
                source,
                f"“{shown(lone)}” stands alone on its row, and is read as a boat; "
                f"remove it if it is a remark",
            )
    return True


def _entry(row: Row, class_above: str | None) -> Row:
    if skipper := " ".join(filter(None, (row.pop("first_name", ""), row.pop("last_name", "")))):
        row.setdefault("skipper", skipper)
    return {"class": class_above, **row} if class_above else row
