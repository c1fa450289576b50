"""Entries from a spreadsheet or from pasted rows, with each column as its user confirms it."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ...model.names import sail_key
from ...model.problems import Fault, Problems, Source
from ...reading.entries import ENTRY
from ...reading.files import limits
from ...reading.files.code_pages import expected_letters
from ...reading.files.folder import Folder
from ...reading.files.reading import Reading
from ...reading.lookup import class_named
from ...reading.tables.entry_rows import entry_columns, entry_rows, entry_tables
from ...reading.tables.grid import NoHeadings, Table, bare_rows, heading_key
from ...reading.tables.rows import SAIL_NUMBER, Row, as_record
from ...reading.tables.unread_columns import is_contact
from ...reading.values.kinds import means_nothing
from ...reading.values.privacy import without_contacts
from ..editing.document import Document
from ..editing.history import Label
from ..editing.store import Files
from .asking import Ask, Refused
from .entries import called, own_list
from .labels import LABELS
from .regattas import add_classes
from .saving import Done

_SAMPLES = 3
# Numbers of their own, which may look like a telephone's.
_NUMBERED = ("sail", "id", "also", "bow", "certificate", "ratings", "crew_weight")
_NO_COLUMN = ("sails", "ratings", "checked")


class Column(Struct, frozen=True):
    name: str  # of its field
    heading: str
    samples: list[str]
    key: str  # what it is taken for, if anything
    is_contact: bool


class Spreadsheet:
    """Raises Refused or Fault."""

    def __init__(self, ask: Ask) -> None:
        self._ask, self._standings = ask, ask.parts.standings
        upload = ask.filled.files[0] if ask.filled.files else None
        if not (upload or ask.value("pasted")):
            raise Refused(ask.gettext("Choose a file, or paste some rows."))
        if upload and upload.plain_name.lower().endswith((".xls", ".ods", ".numbers", ".pdf")):
            raise Refused(ask.gettext("Save it as .xlsx or .csv first, or paste its rows."))
        name = upload.plain_name if upload else "pasted rows"
        data = upload.data if upload else ask.filled.values["pasted"].encode(errors="replace")
        self._reading = Reading(
            Folder(ask.workspace.root, ask.workspace.root, {name: data}), ask.regatta.habits, Problems()
        )
        self._tables = self._read(name)
        self.columns = self._columns()
        self.rows, self.repeated = self._rows()
        named = dict.fromkeys(row["class"] for row in self.rows if "class" in row)
        self.new_classes = [each for each in named if not self._is_class(each)]

    @property
    def notes(self) -> list[str]:
        """Without those about unused columns, which she has before her."""
        found = self._reading.problems.listed()
        return [
            each.message
            for each in found
            if not each.message.startswith("these columns") and ": these columns" not in each.message
        ]

    @property
    def keys(self) -> dict[str, str]:
        """What a column may be taken for."""
        plain = [key for key in ENTRY.schema["properties"] if key not in _NO_COLUMN]
        keys = {key: self._ask.gettext(LABELS[key]) for key in (*plain, "first_name", "last_name", "country")}
        ratings = [each.key for each in self.columns if each.key.startswith("ratings.")]
        ratings += [f"ratings.{name.casefold()}" for name in sorted(self._ask.parts.rating_names)]
        named = {key: f"{self._ask.gettext('Rating')}: {key.partition('.')[2]}" for key in ratings}
        return keys | named | {"ratings.tot": self._ask.gettext(LABELS["ratings/tot"])}

    def _is_class(self, text: str) -> bool:
        return class_named(text, self._standings) is not None

    def _read(self, name: str) -> list[Table]:
        reading = self._reading
        if not name.lower().endswith(".xlsx"):
            letters = expected_letters(Reading(reading.folder, reading.habits, Problems()).text(name))
            reading.habits = replace(reading.habits, letters=reading.habits.letters | letters)
        with suppress(NoHeadings):
            return entry_tables(name, reading, self._is_class)
        rows = bare_rows(name, reading)
        width = max((len(cells) for _, cells in rows), default=0)
        padded = [(Source(name, line), cells + [""] * (width - len(cells))) for line, cells in rows]
        # A row of words alone, above rows with numbers, is headings that are not known.
        has_headings = [any(map(str.isdigit, "".join(cells))) for _, cells in rows[:2]] == [False, True]
        headings = padded.pop(0)[1] if has_headings else [""] * width
        return [Table(Source(name), headings, padded, set(), [], set(), None)]

    def _guessed(self, table: Table) -> dict[int, str]:
        with suppress(Fault):
            if found := entry_columns(table, self._is_class, self._ask.parts.rating_names):
                return {at: key for key, at in found.items()}
        guessed: dict[str, int] = {}
        for at in range(len(table.headings)):
            if cells := [cells[at] for _, cells in table.rows if cells[at]]:
                guessed.setdefault(self._by_content(cells), at)
        return {at: key for key, at in guessed.items() if key}

    def _by_content(self, cells: list[str]) -> str:
        if all(map(self._is_class, cells)):
            return "class"
        if all(re.fullmatch(r"[01][.,][0-9]{2,4}", cell) for cell in cells):
            return "ratings.tot"
        if 2 * sum(bool(SAIL_NUMBER.fullmatch(cell)) for cell in cells) > len(cells):
            return "sail"
        return "name"

    def _columns(self) -> list[Column]:
        columns: dict[str, Column] = {}
        for table in self._tables:
            guessed = self._guessed(table)
            for at, name in enumerate(_field_names(table)):
                cells = [cells[at] for _, cells in table.rows if cells[at]]
                if cells and name not in columns:
                    key, heading = guessed.get(at, ""), table.headings[at]
                    contacts = sum(without_contacts(cell) is None for cell in cells)
                    is_private = (not key and is_contact(heading)) or (
                        key in ("", "name") and 2 * contacts > len(cells)
                    )
                    key = "" if is_private else self._ask.filled.values.get(name, key)
                    samples = [] if is_private else list(dict.fromkeys(cells))[:_SAMPLES]
                    columns[name] = Column(name, heading, samples, key, is_private)
        return list(columns.values())

    def _chosen(self, table: Table) -> dict[str, int]:
        keys, chosen = (
            {each.name: each.key for each in self.columns if each.key in self.keys},
            dict[str, int](),
        )
        for at, name in enumerate(_field_names(table)):
            if name in keys and chosen.setdefault(keys[name], at) != at:
                self.clashes.append(name)
        return chosen

    def _rows(self) -> tuple[list[Row], list[str]]:
        """And the boats that have a second row, which is passed over."""
        self.clashes: list[str] = []  # columns that are taken for the same thing as an earlier one
        chosen = [self._chosen(table) for table in self._tables]
        rows, repeated = dict[str, Row](), []
        for _, row in entry_rows(self._tables, chosen, self._is_class, self._reading):
            if name := _called(row := publishable(row)):
                if rows.setdefault(sail_key(name), row) is not row:
                    repeated.append(" ".join(filter(None, (row.get("sail"), row.get("name")))))
            elif row:
                self._reading.problems.warn(
                    Source(""),
                    self._ask.gettext(
                        "This row has no sail number or name, and is left out: %(row)s",
                        row=", ".join(row.values()),
                    ),
                )
        for row in rows.values():
            own = Reading(self._reading.folder, self._reading.habits, Problems())
            ENTRY.read(as_record(Source(""), row), own)
            for error in own.problems.listed():
                self._reading.problems.warn(Source(""), f"{_called(row)}: {error.message}")
        if len(rows) > limits.BOATS:
            raise Fault(f"there are more than {limits.BOATS:,} boats; split the regatta")
        return list(rows.values()), repeated


def _field_names(table: Table) -> list[str]:
    """The same for the same heading on each tab."""
    words = [heading_key(each) for each in table.headings]
    return [
        f"column {word if word and words.count(word) == 1 else f'#{at}'}" for at, word in enumerate(words)
    ]


def _called(row: Row) -> str:
    return row.get("id") or row.get("sail") or row.get("name", "")


def publishable(row: Row) -> Row:
    kept = {
        key: text if key.partition(".")[0] in _NUMBERED else without_contacts(text)
        for key, text in row.items()
    }
    return {key: text for key, text in kept.items() if text and not means_nothing(text)}


def as_entry(row: Row) -> dict[str, Any]:
    entry: dict[str, Any] = {key: row[key] for key in ENTRY.schema["properties"] if key in row}
    ratings = {key.partition(".")[2]: text.replace(",", ".") for key, text in row.items() if "." in key}
    return entry | ({"ratings": ratings} if ratings else {})


def enter_rows(document: Document, rows: Iterable[Row]) -> None:
    """A boat that is entered already takes what her row says, and keeps the rest."""
    known = {sail_key(called(document, at)): at for at in range(len(document.items()))}
    new = []
    for row in rows:
        if (at := known.get(sail_key(_called(row)))) is None:
            new.append(as_entry(row))
            continue
        for key, value in as_entry(row).items():
            for path, text in (
                [((key, name), each) for name, each in value.items()]
                if key == "ratings"
                else [((key,), value)]
            ):
                if key != "sail":
                    document.set((at, *path), text)
    document.extend((), new)


def add_entries(ask: Ask, files: Files) -> Done:
    sheet = Spreadsheet(ask)
    if sheet.clashes:
        raise Refused(
            fields=dict.fromkeys(sheet.clashes, ask.gettext("Another column is taken for this already."))
        )
    if not sheet.rows:
        raise Refused(ask.gettext("No boat was found. Say which column has the sail numbers."))
    add_classes(ask.document(ask.regatta.file_called("regatta"), files), sheet.new_classes)
    enter_rows(own_list(ask, files), sheet.rows)
    return Done(Label("entries", ask.folder, str(len(sheet.rows))), "entries", {"r": ask.folder})
