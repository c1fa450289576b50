"""What fits across a sheet."""

import math
from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from .columns import Column, Row, Table, picked

# Millimetres. A sheet has margins of 12 on either side, and sets scores in 8.5 pt.
_PAPER = {"A4": (210, 297), "Letter": (216, 279), "A3": (297, 420)}
_MARGINS, _DIGIT, _CAPITAL, _NARROW, _PADDING = 24, 1.55, 1.95, 0.95, 2
_RANK, _LEAST_NAME = 6, 32


def room_across(paper: str, landscape: bool) -> int:
    return _PAPER[paper][landscape] - _MARGINS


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


def in_blocks(
    columns: Mapping[str, Column[Row]], scores: Sequence[Column[Row]], rows: Sequence[Row], paper: str
) -> tuple[bool, list[tuple[list[int], Table[Row]]]]:
    """Whether the paper is turned, and a table for each run of scores that fits, with their positions."""
    sails, totals, *texts = (
        [each.text(row) for row in rows] for each in (columns["sail"], columns["total"], *scores)
    )
    headings = [each.heading.partition(" ×")[0].removesuffix("*") for each in scores]
    layout = _sheet_layout(sails, totals, list(zip(headings, texts, strict=True)), paper)
    widths = {"sail": layout.sail_width, "net": layout.sum_width, "total": layout.sum_width}
    sized = {name: replace(column, width=widths.get(name, column.width)) for name, column in columns.items()}
    blocks = []
    for block in layout.blocks:
        own = (replace(scores[at], width=width) for at, width in block)
        blocks.append(
            (
                [at for at, _ in block],
                Table([*picked(sized, "rank sail boat net"), *own, sized["total"]], rows),
            )
        )
    return layout.landscape, blocks


def _sheet_layout(
    sails: Sequence[str], totals: Sequence[str], races: Sequence[tuple[str, Sequence[str]]], paper: str
) -> SheetLayout:
    """`races` has the heading and the scores of each."""
    widths = [max(6, min(text_width(heading), 14), *map(text_width, scores)) for heading, scores in races]
    sail = min(max((14, *map(text_width, sails))), 34)
    sums = max((10, *map(text_width, totals)))
    portrait, landscape = (
        room_across(paper, turned) - _RANK - sail - _LEAST_NAME - 2 * sums - 4 * _PADDING
        for turned in (False, True)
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
