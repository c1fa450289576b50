"""The tables of a scratch sheet: what boats owe each other."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache

from markupsafe import Markup

from ...model.results import Standing
from ...model.summary import ScratchSheet
from ...scoring.scratch_sheet import owed
from .paper import room_across

MOST_RIVALS = 60
_RIVAL_WINDS = (8, 12, 16)
_MATRIX_LABEL, _MATRIX_CELL = 56, 8.6  # millimetres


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
    width = int((room_across(paper, landscape) - _MATRIX_LABEL) / _MATRIX_CELL)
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
