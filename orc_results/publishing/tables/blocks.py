"""A long series as blocks of races, each with the boat and her net score, so that no score is ever shrunk."""

import math
from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from .columns import Column, Row, Table, picked
from .fitting import SMALLEST, Fit, Section, Sizes, fitted, rigid_width
from .paper import Paper

_LEAST_NAME = 38  # millimetres


def in_blocks(
    columns: Mapping[str, Column[Row]],
    scores: Sequence[Column[Row]],
    rows: Sequence[Row],
    paper: Paper,
    above: str,
    key: str,
    below: str,
) -> tuple[Fit, list[range]]:
    """Also gives the positions of the scores in each of its tables. `above` and `key` go with every one."""

    def width(column: Column[Row]) -> float:
        return rigid_width(column, [column.text(row) for row in rows], Sizes(SMALLEST, SMALLEST))

    fixed, widths = (
        _LEAST_NAME + sum(map(width, picked(columns, "rank sail net total"))),
        list(map(width, scores)),
    )
    page = paper.page(landscape=fixed + sum(widths) > paper.page().across)
    spans = [range(len(scores))]
    while any(fixed + sum(widths[at] for at in span) > page.across for span in spans) and len(spans[0]) > 1:
        size = min(math.ceil(len(scores) / (len(spans) + 1)), len(spans[0]) - 1)
        spans = [range(start, min(start + size, len(scores))) for start in range(0, len(scores), size)]
    total = replace(columns["total"], minor=True)
    sections = [
        Section(
            above + key,
            Table([*picked(columns, "rank sail boat net"), *(scores[at] for at in span), total], rows),
            span.start > 0,
        )
        for span in spans
    ]
    return fitted(sections, below, page, SMALLEST), spans
