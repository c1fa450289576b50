"""The tables of a scratch sheet: what boats owe each other."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache, partial

from markupsafe import Markup
from msgspec import Struct

from ...model.results import Standing
from ...model.summary import ScratchSheet
from ...scoring.scratch_sheet import owed
from .. import figures
from ..addresses import Addresses
from ..escaping import escaped
from ..labels import RegattaLabel
from ..words import Words
from .boats import boat_heading
from .columns import Column, Table
from .fitting import SMALLEST, Fit, Section, fitted
from .paper import Paper

MOST_RIVALS = 60
_RIVAL_WINDS = (8, 12, 16)
_NOTHING = {sign + zero for sign in ("", "+", "-") for zero in ("0", "0.0")}
_MATRIX_LABEL, _MATRIX_CELL, _MATRIX_ROW = 56, 8.6, 4.4  # millimetres
_MATRIX_SIZE, _MATRIX_MOST_ENLARGED = 8, 1.6


def shown_to(boat: str, standings: list[Standing]) -> list[Standing]:
    """Her class, which is the first, and each further standing whose ratings are in another unit."""
    own_unit = standings and standings[0].scratch_sheet and standings[0].scratch_sheet.unit
    return [
        each
        for each in standings
        if (sheet := each.scratch_sheet)
        and boat in sheet.ratings
        and (each.kind == "class" or sheet.unit != own_unit)
    ]


def main_columns(sheet: ScratchSheet) -> list[int]:
    """All the columns of a scratch sheet or, of those by wind, three."""
    by_wind = [at for at, column in enumerate(sheet.columns) if column in _RIVAL_WINDS]
    return by_wind or list(range(min(len(sheet.columns), 3)))


def _owed_text(sheet: ScratchSheet, own: Decimal, rival: Decimal, sign: str = "") -> str:
    text = format(owed(sheet.unit, own, rival), sign + (".1f" if sheet.unit == "tod" else ".0f"))
    return "0" if text in _NOTHING else text.replace("-", "−")


@lru_cache(maxsize=4096)
def _rival_heading(address: str, name: str) -> str:
    return boat_heading(f'<a href="{address}">{escaped(name)}</a>')


def rivals(sheet: ScratchSheet, boat: str, regatta: RegattaLabel, link: Addresses) -> Markup:
    """What she owes each rival, as rows. In a very large class, those nearest to her in rating."""
    order, columns, own = list(sheet.ratings), main_columns(sheet), sheet.ratings[boat]
    first = max(min(order.index(boat) - MOST_RIVALS // 2, len(order) - MOST_RIVALS - 1), 0)
    rows = []
    for rival in order[first : first + MOST_RIVALS + 1]:
        if rival != boat:
            hers = sheet.ratings[rival]
            cells = "</td><td>".join([_owed_text(sheet, own[at], hers[at], "+") for at in columns])
            heading = _rival_heading(link.boat(rival), regatta.boats[rival].called)
            rows.append(f"<tr>{heading}<td>{cells}</td></tr>\n")
    return Markup("".join(rows))


def on_sheet(sheet: ScratchSheet, say: Words, paper: Paper, above: str) -> Fit:
    """Each boat's ratings, with what the first owes her."""
    _, first, numbers = (
        say.gettext,
        next(iter(sheet.ratings.values())),
        {boat: at for at, boat in enumerate(sheet.ratings, 1)},
    )

    def cell(at: int, boat: str) -> str:
        own = sheet.ratings[boat][at]
        return f"{figures.rating(own, sheet.unit == 'tod')} ({_owed_text(sheet, first[at], own)})"

    columns: list[Column[str]] = [
        Column("#", lambda boat: str(numbers[boat])),
        Column(_("Boat"), say.boat, is_text=True, wraps=True),
        *(
            Column(say.scratch_column(each) if each else _("Rating"), partial(cell, at))
            for at, each in enumerate(sheet.columns)
        ),
    ]
    page = paper.page(landscape=len(sheet.columns) > 4)
    return fitted([Section(above, Table(columns, list(sheet.ratings)))], "", page, SMALLEST)


class Block(Struct, frozen=True):
    """Of a triangle: what the boat of each column owes the boat of each row."""

    givers: range
    rows: list[tuple[int, str, list[str]]]
    size: float  # points
    width: float


def matrix(sheet: ScratchSheet, column: int, paper: Paper, landscape: bool) -> Iterator[Block]:
    boats, ratings = list(sheet.ratings), [each[column] for each in sheet.ratings.values()]
    page = paper.page(landscape)
    room, height = page.across, _MATRIX_ROW * (len(boats) + 5)
    count = int((room - _MATRIX_LABEL) / _MATRIX_CELL)
    scale = max(
        min(room / (_MATRIX_LABEL + _MATRIX_CELL * len(boats)), page.down / height, _MATRIX_MOST_ENLARGED), 1
    )
    for start in range(0, len(boats) - 1, count):
        givers = range(start, min(start + count, len(boats) - 1))
        rows = [
            (
                at + 1,
                boats[at],
                [_owed_text(sheet, ratings[giver], ratings[at]) for giver in givers if giver < at],
            )
            for at in range(start, len(boats))
        ]
        width = (_MATRIX_LABEL + _MATRIX_CELL * len(givers)) * scale
        yield Block(
            range(givers.start + 1, givers.stop + 1), rows, round(_MATRIX_SIZE * scale, 1), round(width, 1)
        )
