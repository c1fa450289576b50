"""Turns the rows of an entry list or finish sheet into the records that YAML would have given."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal

from ...model.problems import Fault, Source
from ...model.units import duration_text, rounded
from ...scoring.findings import ANSWERS
from ..files import limits
from ..files.nodes import Node, Pairs, Text
from ..files.reading import Reading
from .kinds import parse_number, shown
from .tables import Table, heading_key, read_table
from .unread_columns import note_unread, unread_codes


def _headings(**words: str) -> dict[str, str]:
    return {word: key for key, others in words.items() for word in (key.replace("_", ""), *others.split())}


_BOAT = _headings(
    sail=(
        "sailno sailnr sailnum sailnumber sailnumb segelnummer numernażaglu nrnażaglu номернапарусе "
        "номервітрила"
    ),
    country="sailnumbercountry countrycode sailcountry natcode",
    bow="bowno bownr bownum bownumber",
    name="boat boatname yacht yachtname jacht nazwajachtu яхта назва название",
    id="",
    checked="",
)
_ENTRY = _BOAT | _headings(
    type="boattype yachttype design model typ тип",
    skipper="helm helmsman helmname skippername sternik рулевой стерновий",
    first_name="skipperfirstname helmfirstname",
    last_name="skipperlastname helmlastname surname",
    owner="ownername armator",
    club="clubname skipperclub yachtclub klub клуб",
    nation="nat nationality country",
    crew="crewnames",
    crew_weight="crewwt",
    tags="tag",
    certificate="refno orcref orcreference certificateno",
)
_FINISH = _BOAT | _headings(
    finish="finishtime finished finishingtime timeoffinish result meta финиш фініш",
    day="date finishdate",
    elapsed="elapsedtime",
    place="pos position",
    laps="lap lapssailed rounds okrążenia круги кола",
    start="starttime",
    code="status scoringcode",
    percent="penaltypercent",
    add="penaltypoints",
    time="",
    points="",
    average="",
    rating="",
    nation="nat",
)
_CLASS_OR_TYPE = ("class", "boatclass", "klasa", "класс", "клас")
_CLASS_HEADINGS = (*_CLASS_OR_TYPE, "fleet", "division", "group", "scoringclass")
_SAIL_NUMBER = re.compile(r"[\w-]{0,5} ?\d[\w -]{0,8}")
_FOOTER = re.compile(r"(?i)(grand )?(totals?|sum|summe|suma|razem|итого|всего|разом|усього)\b\W*\d*|\W+")
# A table that has these may mean something else by them, so nothing in them is an error.
_LENIENT = ("laps", "checked")
_YES = re.compile(r"(?i)yes|y|true|x|1|ok|✓|✔|tak|да|так|ja")
_USUAL_RATINGS = ("tod", "tot", "irc", "py", "yardstick", "phrf", "nhc", "echo")


def _fit(known: dict[str, str], results: Collection[str]) -> Callable[[Sequence[str]], int]:
    def fit(headings: Sequence[str]) -> int:
        keys = {known[heading] for heading in headings if heading in known}.difference(_LENIENT)
        names_a_boat = keys & {"sail", "name", "bow", "id"}
        return len(keys) + ("sail" in keys) if names_a_boat and (not results or keys & set(results)) else 0

    return fit


def _columns(table: Table, known: dict[str, str], ratings: Collection[str]) -> dict[str, int]:
    """The column of each key. That of a rating goes under `ratings.NAME`."""
    rating_names = {heading_key(name): name for name in (*_USUAL_RATINGS, *ratings)}
    columns: dict[str, int] = {}
    for at, heading in enumerate(table.headings):
        word = heading_key(heading)
        key = known.get(word)
        if key is None and (named := re.fullmatch(r"ratings?[ .:_-]+(\w+)", heading.casefold())):
            key = f"ratings.{named[1]}"
        elif key is None and word in rating_names:
            key = f"ratings.{rating_names[word].casefold()}"
        if key in columns and key in _LENIENT:
            continue
        if key in columns:
            both = f"{table.headings[columns[key]]} and {heading}"
            raise Fault(f"the columns {both} both hold {key}; remove or rename one", table.source)
        if key:
            columns[key] = at
    return columns


def _rows(table: Table, columns: dict[str, int], reading: Reading) -> list[tuple[Source, dict[str, str]]]:
    if not table.rows:
        reading.problems.warn(
            table.source, "this table has headings and no rows; check that it was saved whole"
        )
    for source in table.overlong:
        reading.problems.error(
            source,
            "this row has more cells than there are headings; "
            "put quotes around a name or number with a comma",
        )
    note_unread(table, columns.values(), reading)
    rows = [
        (source, {key: cells[at] for key, at in columns.items() if cells[at]}) for source, cells in table.rows
    ]
    for _, row in rows:
        if _YES.fullmatch(row.pop("checked", "")):
            row["checked"] = "true"
        if (country := row.pop("country", None)) and "sail" in row:
            row.setdefault("nation", country)
            if not row["sail"].upper().startswith(country.upper()):
                row["sail"] = f"{country} {row['sail']}"
    return rows


def _as_record(source: Source, row: dict[str, str]) -> Pairs:
    pairs: list[tuple[Text, Node]] = []
    ratings: list[tuple[Text, Node]] = []
    for key, value in row.items():
        (ratings if key.startswith("ratings.") else pairs).append(
            (Text(source, key.removeprefix("ratings.")), Text(source, value))
        )
    return Pairs(source, [*pairs, (Text(source, "ratings"), Pairs(source, ratings))] if ratings else pairs)


def entry_records(
    name: str, reading: Reading, is_class: Callable[[str], bool], ratings: Collection[str]
) -> list[Node]:
    table = read_table(name, reading, _fit(_ENTRY, ()), "a column called Sail No")
    columns = _columns(table, _ENTRY, ratings)
    for at, heading in enumerate(map(heading_key, table.headings)):
        # "Class" is as often the boat's type as her scoring class: what it holds tells which.
        if (
            heading in _CLASS_HEADINGS
            and "class" not in columns
            and any(is_class(cells[at]) for _, cells in table.rows)
        ):
            columns["class"] = at
        elif heading in _CLASS_OR_TYPE:
            columns.setdefault("type", at)
    records: list[Node] = []
    for source, row in _rows(table, columns, reading):
        if skipper := " ".join(filter(None, (row.pop("first_name", ""), row.pop("last_name", "")))):
            row.setdefault("skipper", skipper)
        sail = row.get("sail", "")
        if _FOOTER.fullmatch(sail):
            reading.problems.warn(source, f"the row “{shown(sail)}” is not read as a boat; remove it")
            continue
        if (
            len(row) == 1
            and len(columns) > 2
            and not _SAIL_NUMBER.fullmatch(lone := next(iter(row.values())))
        ):
            reading.problems.warn(
                source,
                f"“{shown(lone)}” stands alone on its row, and is read as a boat; "
                "remove it if it is a remark",
            )
        records.append(_as_record(source, row))
    return records


def _from_days(text: str) -> str:
    """A spreadsheet's own count of days, in a cell that has lost its format."""
    seconds = int(rounded(rounded(Decimal(text) * 86400, 3)))
    return (
        duration_text(seconds)
        if seconds < 86400
        else str(datetime(1899, 12, 30) + timedelta(seconds=seconds))
    )


def finish_records(
    name: str, reading: Reading, source: Source, ratings: Collection[str], codes: Collection[str]
) -> list[tuple[dict[str, str], Pairs]]:
    """For each row, what names the boat, and what is said of her."""
    fit = _fit(_FINISH, ("finish", "elapsed", "place", "code", "time"))
    table = read_table(name, reading, fit, "columns called Sail No and Finish time", source)
    columns = _columns(table, _FINISH, ratings)
    if "time" in columns and not columns.keys() & {"finish", "elapsed"}:
        columns["finish"] = columns.pop("time")
    if "nation" in columns:
        columns.setdefault("country", columns.pop("nation"))
    records, rows = [], dict(_rows(table, columns, reading))
    for row_source, row in rows.items():
        _keep_sound_laps(row, row_source, reading)
        row.pop("nation", None)
        names: dict[str, str] = {key: row.pop(key) for key in ("id", "sail", "bow", "name") if key in row}
        for key in ("finish", "elapsed", "place", "start"):
            value = row.get(key, "")
            if (
                key != "start"
                and re.fullmatch(r"[^\W\d_]{2,}\d?", value)
                and row.get("code", value).upper() == value.upper()
            ):
                row["code"] = row.pop(key)
            elif key != "place" and table.from_workbook and re.fullmatch(r"(0|[3-6]\d{4})\.\d{3,}", value):
                row[key] = _from_days(value)
        if re.fullmatch(r"[3-6]\d{4}", row.get("day", "")):
            row["day"] = _from_days(row["day"])
        if (day := row.pop("day", None)) and len(row.get("finish", "")) in range(1, 12):
            row["finish"] = f"{day.removesuffix(' 00:00:00')} {row['finish']}"
        if "code" not in row and (stray := row.keys() & {"time", "points"}):
            reading.problems.error(
                row_source,
                f"the column {min(stray)} is for penalties and redress, and this row has no code; "
                "add one, or rename the column",
            )
        records.append((names, _as_record(row_source, row)))
    for row_source, heading, code in unread_codes(table, columns.values(), codes):
        if "checked" not in rows[row_source] and rows[row_source].get("code", "").upper() != code:
            reading.problems.doubt(
                row_source,
                f"The column {heading} says {code} here, but that column is not read, so she is not scored "
                f"{code}. Codes go in a column called Code. {ANSWERS['row']}",
            )
    return records


def _keep_sound_laps(row: dict[str, str], source: Source, reading: Reading) -> None:
    text = row.pop("laps", "0")
    with suppress(Fault):
        laps = parse_number(unicodedata.normalize("NFKC", text), ("laps", "lap"))
        if laps == int(laps) and 0 <= laps <= limits.LAPS:
            row |= {"laps": str(int(laps))} if laps else {}
            return
    if text != "-":
        reading.problems.warn(source, f"{shown(text)} is no number of laps, and is not read; correct it")
