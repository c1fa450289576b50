"""A finish sheet's rows as finishes, without the headings, remarks and signatures among them."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise

from msgspec import Struct

from ...model.problems import Fault, Source
from ...model.units import duration_text, rounded
from ...scoring.findings import ANSWERS
from ..files import limits
from ..files.nodes import Pairs
from ..files.reading import Reading
from ..values.kinds import means_nothing, parse_number, shown
from .grid import Choose, Table, read_tables
from .headings import FINISHES, NAMING, without_class_word
from .rows import SAIL_NUMBER, Row, as_record, keyed_rows, report_on, warn_if_empty
from .unread_columns import unread_codes


class Known(Struct, frozen=True, kw_only=True):
    """What the regatta has, by which a row is understood."""

    ratings: Collection[str]
    codes: Collection[str]
    is_boat: Callable[[str], bool]
    is_class: Callable[[str], bool]


def finish_records(
    name: str, reading: Reading, source: Source, known: Known, choose: Choose
) -> Iterator[tuple[dict[str, str], Pairs]]:
    """For each row, what names the boat, and what is said of her."""
    needs = "columns called Sail No and Finish time"
    tables = read_tables(name, reading, FINISHES.fit, needs, source, choose=choose)
    warn_if_empty(tables, reading)
    for table in tables:
        columns = FINISHES.columns(table, known.ratings)
        if "time" in columns and not columns.keys() & {"finish", "elapsed"}:
            columns["finish"] = columns.pop("time")
        if "nation" in columns:
            columns.setdefault("country", columns.pop("nation"))
        rows = _without_text(table, keyed_rows(table, columns), known, reading)
        report_on(table, columns, rows, reading)
        for here, row in rows.items():
            row.pop("nation", None)
            names = {key: row.pop(key) for key in NAMING if key in row}
            _tidy(row, here, table, reading)
            yield (
                {key: text for key, text in names.items() if not means_nothing(text)} or names,
                as_record(here, row),
            )
        for here, heading, code in unread_codes(table, columns.values(), known.codes):
            if here in rows and "checked" not in rows[here] and rows[here].get("code", "").upper() != code:
                reading.problems.doubt(
                    here,
                    f"The column {heading} says {code} here, but that column is not read, "
                    f"so she is not scored "
                    f"{code}. Codes go in a column called Code. {ANSWERS['row']}",
                )


def _without_text(table: Table, rows: dict[Source, Row], known: Known, reading: Reading) -> dict[Source, Row]:
    """A row that might be a finisher stays, and is an error if she is not entered."""
    boats = [
        source for source, row in rows.items() if any(known.is_boat(row[key]) for key in NAMING if key in row)
    ]
    is_boat, last_line = set(boats), boats[-1].line if boats else table.source.line
    lines = {source.line for source in rows}
    gap = next(line for line in range(last_line + 1, last_line + len(rows) + 2) if line not in lines)
    for source, cells in table.rows:
        if source in is_boat:
            continue
        row, text = rows[source], " ".join(filter(None, cells))
        label = next((row[key] for key in NAMING if key in row), "")
        results = [row[key] for key in FINISHES.results if key in row]
        is_heading = known.is_class(label) or without_class_word(label) is not None
        is_bare = not results and (source in table.above_headings or not SAIL_NUMBER.fullmatch(label))
        if is_heading or is_bare or label.endswith(":"):
            is_plain = True
        elif source.line > last_line and "sail" in row and not any(map(str.isdigit, label)):
            # Set apart, it may be the protest time limit. Else a time is a finisher's, whoever she is.
            has_time = any(value[0].isdigit() or value.upper() in known.codes for value in results)
            if has_time and source.line < gap:
                continue
            is_plain = source.line > gap and not has_time
        else:
            continue
        del rows[source]
        if "checked" not in row and (not is_plain or _speaks_of_a_result(text, known)):
            reading.problems.doubt(
                source,
                f"“{shown(text)}” is taken for a remark, and changes no score. "
                "If it should, put it on the boat's row; if not, remove it.",
            )
    return rows


def _speaks_of_a_result(text: str, known: Known) -> bool:
    words = re.findall(r"[^\W_]+", text[: limits.TEXT_LETTERS])
    numbers = [f"{first} {second}" for first, second in pairwise(words) if second.isdigit()]
    numbers += [word for word in words if len(word) > 2 and word[-1].isdigit()]
    return any(word in known.codes for word in words) or any(map(known.is_boat, numbers))


def _tidy(row: Row, source: Source, table: Table, reading: Reading) -> None:
    for key in [key for key, value in row.items() if means_nothing(value)]:
        del row[key]
    _keep_sound_laps(row, source, reading)
    for key in ("finish", "elapsed", "place", "start"):
        value = row.get(key, "")
        if (
            key != "start"
            and re.fullmatch(r"[^\W\d_]{2,}\d?", value)
            and row.get("code", value).upper() == value.upper()
        ):
            row["code"] = row.pop(key)
        elif key != "place" and table.looks and re.fullmatch(r"(0|[3-6]\d{4})\.\d{3,}", value):
            row[key] = _from_days(value)
    if re.fullmatch(r"[3-6]\d{4}", row.get("day", "")):
        row["day"] = _from_days(row["day"])
    if (day := row.pop("day", None)) and len(row.get("finish", "")) in range(1, 12):
        row["finish"] = f"{day.removesuffix(' 00:00:00')} {row['finish']}"
    if "code" not in row and (stray := row.keys() & {"time", "points"}):
        reading.problems.error(
            source,
            f"the column {min(stray)} is for penalties and redress, and this row has no code; "
            "add one, or rename the column",
        )


def _from_days(text: str) -> str:
    """A spreadsheet's own count of days, in a cell that has lost its format."""
    seconds = int(rounded(rounded(Decimal(text) * 86400, 3)))
    return (
        duration_text(seconds)
        if seconds < 86400
        else str(datetime(1899, 12, 30) + timedelta(seconds=seconds))
    )


def _keep_sound_laps(row: dict[str, str], source: Source, reading: Reading) -> None:
    text = row.pop("laps", "0")
    with suppress(Fault):
        laps = parse_number(unicodedata.normalize("NFKC", text), ("laps", "lap"))
        if laps == int(laps) and 0 <= laps <= limits.LAPS:
            row |= {"laps": str(int(laps))} if laps else {}
            return
    reading.problems.warn(source, f"{shown(text)} is no number of laps, and is not read; correct it")
