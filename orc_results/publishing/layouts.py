"""Arranges results into the rows and columns that templates print."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import groupby
from typing import TypeAlias

from markupsafe import Markup
from msgspec import Struct

from ..model import units
from ..model.results import BoatResult, Entry, RaceChange, RaceResult, SeriesResult, Standing
from ..model.summary import ScratchSheet
from ..scoring.scratch_sheet import owed
from .labels import RegattaLabel, StandingLabel
from .words import Words

Cell: TypeAlias = tuple[RaceResult, BoatResult, bool]  # the last is whether it is discarded
EntryTable: TypeAlias = tuple[StandingLabel, list[tuple[str, bool]], list[tuple[Entry, list[str]]]]

MOST_RIVALS = 60
_LETTERS_ACROSS = 80
_RIVAL_WINDS = (8, 12, 16)
# Millimetres. A sheet has margins of 12 on either side, and sets scores in 8.5 pt.
_PAPER = {"A4": (210, 297), "Letter": (216, 279), "A3": (297, 420)}
_MARGINS, _DIGIT, _CAPITAL, _NARROW, _PADDING = 24, 1.55, 1.95, 0.95, 2
_RANK, _LEAST_NAME, _MATRIX_LABEL, _MATRIX_CELL = 6, 32, 56, 8.6


def series_rows(standing: Standing) -> list[tuple[SeriesResult, list[Cell]]]:
    by_race = [(race, {result.boat: result for result in race.results}) for race in standing.races]
    return [
        (row, [(race, results[row.boat], race.id in row.discarded) for race, results in by_race])
        for row in standing.series
    ]


def row_of(standing: Standing, boat: str) -> SeriesResult:
    return next(row for row in standing.series if row.boat == boat)


def cells_of(standing: Standing, boat: str) -> list[Cell]:
    discarded = row_of(standing, boat).discarded
    return [
        (race, result, race.id in discarded)
        for race in standing.races
        for result in race.results
        if result.boat == boat
    ]


def times_change(race: RaceChange) -> bool:
    return any(
        row.before
        and row.after
        and None not in (times := (row.before.corrected, row.after.corrected))
        and times[0] != times[1]
        for row in race.results
    )


def is_wide(tables: Sequence[EntryTable]) -> bool:
    """Whether an entry list needs its paper turned."""
    return any(
        sum(max(len(cells[at]) for _, cells in rows) + 3 for at in range(len(columns))) > _LETTERS_ACROSS
        for _, columns, rows in tables
    )


def entry_tables(entries: Sequence[Entry], regatta: RegattaLabel, say: Words) -> list[EntryTable]:
    """For each class, the columns that any of its boats fills, with whether they hold text, and the rows."""
    tables = []
    for class_id, group in groupby(entries, lambda entry: entry.class_id):
        boats = [(entry, say.entry_cells(entry)) for entry in group]
        every = dict.fromkeys(column for _, cells in boats for column in cells)
        columns = [column for column in every if any(cells.get(column) for _, cells in boats)]
        rows = [(entry, [cells.get(column) or "" for column in columns]) for entry, cells in boats]
        tables.append((regatta.standings[class_id], columns, rows))
    return tables


def score_text(result: BoatResult, discarded: bool) -> str:
    return units.score_text(result.points, result.code, discarded)


def codes_in(races: Sequence[RaceResult]) -> list[str]:
    return sorted({result.code for race in races for result in race.results if result.code})


def filled(rows: Sequence[object], *fields: str) -> set[str]:
    """The fields that at least one row has, since an empty column is left out."""
    return {field for field in fields if any(getattr(row, field) is not None for row in rows)}


def text_width(text: str) -> float:
    return round(
        sum(_DIGIT if each.isdigit() else _NARROW if each in " ().:" else _CAPITAL for each in text), 1
    )


class SheetLayout(Struct, frozen=True):
    """Blocks of race columns, each with the boat and her net score, so that no score is ever shrunk."""

    landscape: bool
    sail_width: float
    sum_width: float
    blocks: list[list[tuple[int, float]]]  # the index of each race, and its column's width


def sheet_layout(
    rows: Sequence[tuple[SeriesResult, list[Cell]]], labels: Sequence[str], paper: str
) -> SheetLayout:
    widths = [
        max(6, min(text_width(label), 14), *(text_width(score_text(*cells[at][1:])) for _, cells in rows))
        for at, label in enumerate(labels)
    ]
    sail = min(max((14, *(text_width(row.sail) for row, _ in rows))), 34)
    sums = max((10, *(text_width(units.points_text(row.total)) for row, _ in rows)))
    portrait, landscape = (
        side - _MARGINS - _RANK - sail - _LEAST_NAME - 2 * sums - 4 * _PADDING for side in _PAPER[paper]
    )
    columns = list(enumerate(widths))
    is_landscape = sum(widths) + _PADDING * len(widths) > portrait
    room = landscape if is_landscape else portrait
    blocks = [columns]
    while any(_slack(block, room) < 0 for block in blocks) and len(blocks[0]) > 1:
        size = min(math.ceil(len(columns) / (len(blocks) + 1)), len(blocks[0]) - 1)
        blocks = [columns[start : start + size] for start in range(0, len(columns), size)]
    return SheetLayout(is_landscape, sail, sums, [_spread(block, room) for block in blocks])


def _slack(block: list[tuple[int, float]], room: float) -> float:
    return room - sum(width + _PADDING for _, width in block)


def _spread(block: list[tuple[int, float]], room: float) -> list[tuple[int, float]]:
    """The scores get half of the room that is left over, and the names the rest."""
    more = min(max(_slack(block, room), 0) / 2 / len(block), 5)
    return [(at, round(width + more, 1)) for at, width in block]


def main_columns(sheet: ScratchSheet) -> list[int]:
    """All the columns of a scratch sheet or, of those by wind, three."""
    by_wind = [at for at, column in enumerate(sheet.columns) if column in _RIVAL_WINDS]
    return by_wind or list(range(min(len(sheet.columns), 3)))


@lru_cache(maxsize=16384)
def _seconds_text(seconds: Decimal, style: str) -> str:
    text = format(seconds, style)
    return "0" if not float(text) else text.replace("-", "−")


def _owed_text(sheet: ScratchSheet, own: Decimal, rival: Decimal, sign: str = "") -> str:
    return _seconds_text(owed(sheet.unit, own, rival), sign + (".1f" if sheet.unit == "tod" else ".0f"))


def rivals(sheet: ScratchSheet, boat: str) -> list[tuple[str, Markup]]:
    """What she owes each rival, as cells. In a very large class, those nearest to her in rating."""
    order, columns, own = list(sheet.ratings), main_columns(sheet), sheet.ratings[boat]
    first = max(min(order.index(boat) - MOST_RIVALS // 2, len(order) - MOST_RIVALS - 1), 0)
    return [
        (
            rival,
            Markup(
                "".join(
                    [
                        f"<td>{_owed_text(sheet, own[at], sheet.ratings[rival][at], '+')}</td>"
                        for at in columns
                    ]
                )
            ),
        )
        for rival in order[first : first + MOST_RIVALS + 1]
        if rival != boat
    ]


def owed_by_first(sheet: ScratchSheet) -> list[tuple[str, list[tuple[Decimal, str]]]]:
    first = next(iter(sheet.ratings.values()))
    return [
        (
            boat,
            [
                (rating, _owed_text(sheet, fastest, rating))
                for fastest, rating in zip(first, ratings, strict=True)
            ],
        )
        for boat, ratings in sheet.ratings.items()
    ]


def matrix(
    sheet: ScratchSheet, column: int, paper: str, landscape: bool
) -> Iterator[tuple[range, list[tuple[int, str, list[str]]], float]]:
    """Blocks of a triangle: what the boat of each column owes the boat of each row, and its width."""
    boats, ratings = list(sheet.ratings), [each[column] for each in sheet.ratings.values()]
    width = int((_PAPER[paper][landscape] - _MARGINS - _MATRIX_LABEL) / _MATRIX_CELL)
    for start in range(0, len(boats) - 1, width):
        givers = range(start, min(start + width, len(boats) - 1))
        yield (
            range(givers.start + 1, givers.stop + 1),
            [
                (
                    at + 1,
                    boats[at],
                    [_owed_text(sheet, ratings[giver], ratings[at]) for giver in givers if giver < at],
                )
                for at in range(start, len(boats))
            ],
            round(_MATRIX_LABEL + _MATRIX_CELL * len(givers), 1),
        )
