"""The tables of the entry list: on its page and sheet, the blank finish sheet, and the check sheet."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from operator import attrgetter

from markupsafe import escape
from msgspec.structs import replace

from ...model.results import Entry
from ..figures import plain
from ..labels import StandingLabel
from ..words import Words
from .boats import boat_columns
from .columns import Column, Table, picked
from .fitting import Fit, Section, fitted
from .paper import Paper

_DETAILS = "type skipper owner club bow"  # then her ratings; each is left out where no boat has it
_LETTERS_ACROSS = 80
_ROOM_TO_WRITE = 2.1  # millimetres above and below a line of type
_SPARE_LINES = 3
_CROSSING_ROW, _CROSSING_HEAD_AND_FOOT = 9.3, 56  # millimetres, as print/sheet.css has them


def _ratings(entry: Entry) -> dict[str, str]:
    """By heading."""
    printed = entry.certificate.particulars if entry.certificate else {}
    return {
        name.upper(): f"{printed[name]:.{places}f}" if name in printed else ""
        for name, places in (("aph", 1), ("gph", 1), ("cdl", 3))
    } | {
        {"tot": "ToT", "tod": "ToD"}.get(name, name.upper()): f"{value:f}"
        for name, value in entry.ratings.items()
    }


def _columns(say: Words) -> dict[str, Column[Entry]]:
    _ = say.gettext
    return {
        **boat_columns(lambda entry: say.regatta.boats[entry.id], _),
        "skipper": Column(
            _("Skipper"), lambda entry: entry.skipper or "", is_text=True, minor=True, wraps=True
        ),
        "owner": Column(
            _("Owner"),
            lambda entry: "" if entry.skipper else entry.owner or "",
            is_text=True,
            minor=True,
            wraps=True,
        ),
    }


def _by_class(
    entries: Sequence[Entry], first: list[Column[Entry]], say: Words
) -> list[tuple[StandingLabel, Table[Entry]]]:
    ratings = {entry.id: _ratings(entry) for entry in entries}

    def rating(heading: str, entry: Entry) -> str:
        return ratings[entry.id].get(heading, "")

    tables = []
    for class_id, group in groupby(entries, attrgetter("class_id")):
        boats = list(group)
        headings = dict.fromkeys(heading for entry in boats for heading in ratings[entry.id])
        details = picked(_columns(say), _DETAILS) + [
            Column(each, partial(rating, each), minor=True) for each in headings
        ]
        filled = [each for each in details if any(map(each.text, boats))]
        tables.append((say.regatta.standings[class_id], Table(first + filled, boats, attrgetter("id"))))
    return tables


def on_page(entries: Sequence[Entry], say: Words) -> list[tuple[StandingLabel, Table[Entry]]]:
    return _by_class(entries, [_columns(say)["boat"]], say)


def on_sheet(entries: Sequence[Entry], say: Words, paper: Paper) -> tuple[Fit, list[StandingLabel]]:
    """A table for each class."""
    columns = _columns(say)
    first = [columns["sail"], replace(columns["boat"], bold=True)]
    tables = _by_class(entries, first, say)
    letters = (
        sum(max(len(each.text(row)) for row in table.rows) + 3 for each in table.columns[len(first) :])
        for _, table in tables
    )
    page = paper.page(landscape=max(letters, default=0) > _LETTERS_ACROSS)
    fit = fitted([Section(f"<h2>{escape(each.name)}</h2>", table) for each, table in tables], "", page)
    return fit, [standing for standing, _ in tables]


def finish_sheet(boats: Sequence[str], say: Words, paper: Paper, above: str, below: str) -> Fit:
    _ = say.gettext
    own = boat_columns(say.regatta.boats.__getitem__, _)
    blanks = ((_("Order"), 15), (_("Finish") + " (hh:mm:ss)", 40), (_("Code"), 30))
    columns = [replace(own["bow"], width=8), replace(own["sail"], bold=True, minor=False), own["boat"]]
    columns += [Column(heading, lambda boat: "", is_text=True, width=width) for heading, width in blanks]
    section = Section(above, Table(columns, boats), blank_rows=_SPARE_LINES)
    return fitted([section], below, paper.page(), padding=_ROOM_TO_WRITE)


def crossing_pages(boats: int, paper: Paper) -> list[list[tuple[int, int]]]:
    """The numbers of the blank lines, two to a row, on enough pages for the fleet and a few strangers."""
    rows = int((paper.page().down - _CROSSING_HEAD_AND_FOOT) / _CROSSING_ROW)
    starts = range(1, boats + _SPARE_LINES + 1, 2 * rows)
    return [[(start + at, start + rows + at) for at in range(rows)] for start in starts]


def check_sheet(entries: Sequence[Entry], say: Words, paper: Paper, above: str, below: str) -> Fit:
    def reference(entry: Entry) -> str:
        return entry.certificate.ref or "" if entry.certificate else "–"

    def valid_until(entry: Entry) -> str:
        day = entry.certificate and entry.certificate.valid_until
        return say.day(day) if day else ""

    def particular(name: str, entry: Entry) -> str:
        value = entry.certificate.particulars.get(name) if entry.certificate else None
        return "" if value is None else plain(value)

    _, own = say.gettext, _columns(say)
    columns = [
        own["sail"],
        own["boat"],
        Column(_("ORC reference"), reference, is_text=True, minor=True),
        Column(_("Valid until"), valid_until, minor=True),
        Column(_("Maximum crew weight"), partial(particular, "crew_weight"), minor=True),
        Column(_("Stability index"), partial(particular, "stability_index"), minor=True),
        Column(_("Checked"), lambda entry: "[\u2002\u2002]"),
    ]
    return fitted([Section(above, Table(columns, entries))], below, paper.page())
