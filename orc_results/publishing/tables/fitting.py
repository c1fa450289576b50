"""Sets a sheet's tables in the largest type that takes no more pages than the smallest would."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from markupsafe import escape
from msgspec import Struct
from msgspec.structs import replace

from .columns import Column, Table
from .paper import MM_PER_POINT, Page, block_heights, line_count, text_width

SMALLEST, _USUAL, _LARGEST = 8.5, 9, 14  # points
_LINE, _RULE, _TABLE_MARGINS = 1.2, 0.27, 3
CELL_PADDING = 2.3  # on both sides, with a little to spare
_LEAST_PADDING, _MOST_PADDING, _MOST_SPREAD = 0.4, 1.9, 5
_TO_SPARE = 7  # at the foot of the last page, since these sums are not the engine's
_MOST_ROWS = 0.9  # the share of rows whose names must fit on one line
_BETWEEN = " · "


class Section(Struct, frozen=True):
    above: str  # HTML, of which only the height matters
    table: Table[Any]
    on_new_page: bool = False
    blank_rows: int = 0


class Sizes(Struct, frozen=True):
    """In points, but for the padding above and below a row."""

    table: float
    least: float
    padding: float = _LEAST_PADDING

    @property
    def minor(self) -> float:
        return max(round(self.table * 0.82, 1), self.least)

    @property
    def details(self) -> float:
        return max(round(self.table * 0.66, 1), 8)

    @property
    def headings(self) -> float:
        return max(round(self.table * 0.72, 1), SMALLEST)

    @property
    def text(self) -> float:
        return round(9.5 + (self.table - self.least) * 0.25, 1)

    def of(self, column: Column[Any]) -> float:
        return self.minor if column.minor else self.table


class Fit(Struct, frozen=True):
    sizes: Sizes
    tables: list[Table[Any]]
    is_landscape: bool


def rigid_width(column: Column[Any], texts: Sequence[str], sizes: Sizes) -> float:
    """Its heading may break between words, and never inside one."""
    words = (column.sign or column.heading).split() or [""]
    widest = max((text_width(text, sizes.of(column)) for text in texts), default=0)
    widest = min(widest, 4 * sizes.of(column)) if column.is_text else widest
    return (
        max(widest, column.width or 0, *(text_width(word, sizes.headings) for word in words)) + CELL_PADDING
    )


def _for_most(widths: Sequence[float]) -> float:
    return sorted(widths)[int(_MOST_ROWS * (len(widths) - 0.5))] if widths else 0


class _Laid:
    """One table at one size. `details` is how they are set: in full, cut to her line, or not at all."""

    def __init__(
        self, table: Table[Any], texts: list[list[str]], sizes: Sizes, across: float, details: str
    ) -> None:
        self._table, self._sizes, columns = table, sizes, table.columns
        self._at = next((at for at, each in enumerate(columns) if each.details), None)
        getter = columns[self._at].details if self._at is not None and details != "none" else None
        self._details = [getter(row) if getter else () for row in table.rows]
        self.widths = [rigid_width(each, own, sizes) for each, own in zip(columns, texts, strict=True)]
        self._share_out(texts, across)
        if details == "cut" and self._at is not None:
            self._cut(texts[self._at])
        self.lines = [self._row_height(row, texts) for row in range(len(table.rows))]
        heading_lines = (
            line_count(each.sign or each.heading, sizes.headings, width - 2)
            for each, width in zip(columns, self.widths, strict=True)
        )
        self.heading = max(heading_lines) * sizes.headings * _LINE * MM_PER_POINT + 1.5

    def _details_width(self, details: Sequence[str]) -> float:
        return text_width(_BETWEEN.join(details), self._sizes.details * 0.94) + 1.5 * bool(details)

    def _share_out(self, texts: list[list[str]], across: float) -> None:
        columns, sizes = self._table.columns, self._sizes
        own = {
            at: [text_width(text, sizes.of(each)) for text in texts[at]]
            for at, each in enumerate(columns)
            if each.wraps
        }
        room = across - sum(width for at, width in enumerate(self.widths) if at not in own)
        need = {at: max(_for_most(widths), 10) + CELL_PADDING for at, widths in own.items()}
        want = {at: max([10, *widths]) + CELL_PADDING for at, widths in own.items()}
        self.is_stacked = False
        if (at := self._at) is not None and any(self._details):
            more = list(map(self._details_width, self._details))
            in_line = [name + each for name, each in zip(own[at], more, strict=True)]
            self.is_stacked = _for_most(in_line) + CELL_PADDING > room - sum(need.values()) + need[at]
            need[at] = max(need[at], _for_most(more) + CELL_PADDING)
            want[at] = max(want[at], max(more if self.is_stacked else in_line) + CELL_PADDING)
        self.is_roomy = sum(need.values()) <= room
        rigid = [at for at in range(len(columns)) if at not in own]
        spare = room - sum(want.values())
        spread = min(spare / 2 / len(rigid), _MOST_SPREAD) if own else spare / len(rigid)
        for at in rigid:
            self.widths[at] += max(spread, 0)
        room, shares = room - max(spread, 0) * len(rigid), want if spare >= 0 else need
        for at in own:
            self.widths[at] = max(room, 12) * shares[at] / sum(shares.values())

    def _cut(self, names: list[str]) -> None:
        assert self._at is not None
        had = sum(map(bool, self._details))
        for row, name in enumerate(names):
            room = self.widths[self._at] - CELL_PADDING - text_width(name, self._sizes.table)
            while self._details[row] and self._details_width(self._details[row]) > room:
                self._details[row] = self._details[row][:-1]
        self.is_stacked, self.is_roomy = False, sum(map(bool, self._details)) >= 0.8 * had

    def _row_height(self, row: int, texts: list[list[str]]) -> float:
        """Without its padding."""
        sizes, points = self._sizes, self._sizes.table
        for at, column in enumerate(self._table.columns):
            if column.is_text:
                room, text = self.widths[at] - 2, texts[at][row]
                own = line_count(text, sizes.of(column), room) * sizes.of(column)
                if at == self._at and (details := self._details[row]):
                    if self.is_stacked:
                        own = (
                            own * bool(text)
                            + line_count(_BETWEEN.join(details), sizes.details * 0.94, room) * sizes.details
                        )
                    elif text_width(text, sizes.table) + self._details_width(details) > room:
                        own += sizes.table
                points = max(points, own)
        return points * _LINE * MM_PER_POINT + _RULE

    def table(self) -> Table[Any]:
        details, tag = (
            dict(zip(map(id, self._table.rows), self._details, strict=True)),
            "div" if self.is_stacked else "small",
        )
        columns = [
            replace(each, width=round(width, 1), needs=None)
            for each, width in zip(self._table.columns, self.widths, strict=True)
        ]
        if self._at is not None:
            name = columns[self._at].text

            def cell(row: Any) -> str:
                more = escape(_BETWEEN.join(details[id(row)]))
                return f"{escape(name(row))} <{tag}>{more}</{tag}>" if more else escape(name(row))

            columns[self._at] = replace(columns[self._at], sheet_cell=cell)
        return Table(columns, self._table.rows)


class _Trial:
    """The whole sheet at one size, flowed over its pages."""

    def __init__(self, sheet: "_Sheet", sizes: Sizes, details: str) -> None:
        self.sizes, self._sheet = sizes, sheet
        self.laid = [
            _Laid(each.table, texts, sizes, sheet.page.across, details)
            for each, texts in zip(sheet.sections, sheet.texts, strict=True)
        ]
        self.is_roomy = all(each.is_roomy for each in self.laid)

    def _pieces(self, padding: float) -> Iterator[tuple[float, float, bool]]:
        """The height of each, what a new page repeats above it, and whether it is a row."""
        sheet, size = self._sheet, self.sizes.text
        for section, laid in zip(sheet.sections, self.laid, strict=True):
            if section.on_new_page:
                yield sheet.page.down, -sheet.page.down, False
            yield from ((each, 0, False) for each in block_heights(section.above, size, sheet.page.across))
            yield laid.heading + _TABLE_MARGINS, 0, False
            rows = [*laid.lines, *[self.sizes.table * _LINE * MM_PER_POINT + _RULE] * section.blank_rows]
            yield from ((each + 2 * padding, laid.heading, True) for each in rows)
        yield from ((each, 0, False) for each in block_heights(sheet.below, size, sheet.page.across))

    def pages(self, padding: float, to_spare: float = _TO_SPARE) -> tuple[int, int]:
        """To the last row, and in all."""
        page, used, with_rows = 1, 0.0, 1
        for height, repeated, is_row in self._pieces(padding):
            if used + height > self._sheet.page.down - to_spare:
                page, used = page + 1, repeated
            used, with_rows = used + height, page if is_row else with_rows
        return with_rows, page


class _Sheet(Struct, frozen=True):
    sections: Sequence[Section]
    texts: list[list[list[str]]]  # by section, column and row
    below: str
    page: Page


def fitted(
    sections: Sequence[Section],
    below: str,
    page: Page,
    least: float = _USUAL,
    padding: float = _LEAST_PADDING,
) -> Fit:
    """`padding` is the least, for a sheet that is to be written on."""
    texts = [
        [[column.text(row) for row in each.table.rows] for column in each.table.columns] for each in sections
    ]
    sheet, smallest = _Sheet(sections, texts, below, page), Sizes(least, least)
    allowed = _Trial(sheet, smallest, "none").pages(padding, 0)

    def fits(trial: _Trial, padding: float, to_spare: float = _TO_SPARE) -> bool:
        return all(have <= may for have, may in zip(trial.pages(padding, to_spare), allowed, strict=True))

    @cache
    def trial(step: int) -> _Trial:
        return _Trial(sheet, Sizes(least + step / 2, least), "full")

    steps = range(int((_LARGEST - least) * 2), 0, -1)
    first = bisect_left(steps, True, key=lambda step: trial(step).is_roomy and fits(trial(step), padding))
    if first < len(steps):
        chosen = trial(steps[first])
    else:
        full, cut = (_Trial(sheet, smallest, details) for details in ("full", "cut"))
        chosen = cut if cut.is_roomy and not fits(full, padding, 0) else full
    airy = (padding + step / 10 for step in range(int((_MOST_PADDING - _LEAST_PADDING) * 10), 0, -2))
    padding = next((each for each in airy if fits(chosen, each)), padding)
    return Fit(
        replace(chosen.sizes, padding=round(padding, 1)),
        [each.table() for each in chosen.laid],
        page.is_landscape,
    )
