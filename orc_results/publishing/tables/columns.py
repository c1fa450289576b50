"""A column, and a table of them as the cells of a page, of a sheet or of a spreadsheet."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Generic, TypeAlias, TypeVar

from markupsafe import Markup
from msgspec import Struct

from ..addresses import Addresses, boat_slug
from ..escaping import escaped

Row = TypeVar("Row")
Value: TypeAlias = str | int | float | Decimal | None
Gettext: TypeAlias = Callable[[str], str]


class Column(Struct, Generic[Row], frozen=True):
    heading: str
    text: Callable[[Row], str]
    value: Callable[[Row], Value] | None = None  # in a spreadsheet, where that is not its text
    needs: Callable[[Row], object] | None = None  # it is left out where this is None in every row
    is_text: bool = False  # set to the left, where figures are set to the right
    sign: str = ""  # stands for its heading over a narrow column
    subheading: str = ""
    style: str = ""  # its class on a page
    page_cell: Callable[[Row, Addresses], str] | None = None  # as HTML, where it is more than its text
    decisions: tuple[str, ...] = ()  # that its heading links to on a page
    # The rest is for a sheet.
    width: float | None = None  # in millimetres; until the sheet is fitted, the least
    bold: bool = False
    minor: bool = False  # set smaller, where the others are large
    wraps: bool = False  # it takes the room that the others leave
    details: Callable[[Row], tuple[str, ...]] | None = None  # set small, after its text or under it
    sheet_cell: Callable[[Row], str] | None = None  # as HTML


def in_english(message: str) -> str:
    """The exports and the terminal are not translated."""
    return message


def class_attribute(*names: str | bool) -> str:
    return f' class="{" ".join(given)}"' if (given := [str(name) for name in names if name]) else ""


def decision_links(ids: Iterable[str], link: Addresses) -> Markup:
    anchor = Markup(' <a href="{}" class="ruling">§{}</a>')
    return Markup("").join(anchor.format(link.decision(each), each) for each in ids)


def beside_score(ids: Sequence[str], link: Addresses) -> str:
    """The links hang in a margin of the column, so that the figures stay in line."""
    return f'<span class="rulings">{decision_links(ids, link)}</span>' if ids else ""


def picked(columns: Mapping[str, Column[Row]], names: str) -> list[Column[Row]]:
    return [columns[name] for name in names.split()]


class Table(Generic[Row]):
    """`boat_of` gives a row's boat, for the pages that find and remember her."""

    def __init__(
        self, columns: Iterable[Column[Row]], rows: Sequence[Row], boat_of: Callable[[Row], str] | None = None
    ) -> None:
        self.rows, self._boat_of = rows, boat_of
        self.columns = [
            each for each in columns if not each.needs or any(each.needs(row) is not None for row in rows)
        ]

    @property
    def headings(self) -> list[str]:
        return [each.heading for each in self.columns]

    def texts(self) -> list[list[str]]:
        return [[each.text(row) for each in self.columns] for row in self.rows]

    def values(self) -> list[list[Value]]:
        return [
            [each.value(row) if each.value else each.text(row) or None for each in self.columns]
            for row in self.rows
        ]

    def page_headings(self, link: Addresses | None = None) -> Markup:
        return Markup("".join(_page_heading(each, link) for each in self.columns))

    def page_rows(self, link: Addresses) -> Iterator[tuple[str | None, Markup]]:
        """Each row's boat, as in addresses, and its cells."""
        styled = [(each, _page_class(each)) for each in self.columns]
        for row in self.rows:
            cells = [
                each.page_cell(row, link) if each.page_cell else f"<td{style}>{escaped(each.text(row))}</td>"
                for each, style in styled
            ]
            yield boat_slug(self._boat_of(row)) if self._boat_of else None, Markup("".join(cells))

    def sheet_headings(self) -> Markup:
        return Markup("".join(map(_sheet_heading, self.columns)))

    def sheet_rows(self) -> Iterator[Markup]:
        styled = [(each, _sheet_class(each)) for each in self.columns]
        for row in self.rows:
            cells = [
                f"<td{style}>{each.sheet_cell(row) if each.sheet_cell else escaped(each.text(row))}</td>"
                for each, style in styled
            ]
            yield Markup("".join(cells))


def _page_class(column: Column[Row]) -> str:
    return class_attribute(column.style or (column.is_text and "text"))


def _sheet_class(column: Column[Row]) -> str:
    return class_attribute(column.is_text and "text", column.bold and "main", column.minor and "minor")


def _page_heading(column: Column[Row], link: Addresses | None) -> str:
    words = escaped(column.heading)
    if column.sign:
        words = f'<span class="unseen">{words}</span><span aria-hidden="true">{column.sign}</span>'
    if column.subheading:
        words += f" <span>{escaped(column.subheading)}</span>"
    if column.decisions and link:
        words += beside_score(column.decisions, link)
    return f'<th scope="col"{_page_class(column)}>{words}</th>'


def _sheet_heading(column: Column[Row]) -> str:
    width = f' style="width:{column.width}mm"' if column.width else ""
    return f"<th{_sheet_class(column)}{width}>{escaped(column.sign or column.heading)}</th>"
