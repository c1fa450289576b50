"""The columns that say which boat a row is about."""

from collections.abc import Callable
from functools import lru_cache

from msgspec.structs import replace

from ..addresses import Addresses
from ..escaping import escaped
from ..labels import BoatLabel
from ..words import Words, vocabulary
from .columns import Column, Gettext, Row

_MOST_COLUMNS = 16  # of figures, beside her name; a column of text takes the room of two


def boat_heading(name: str, sail: str | None = None) -> str:
    """The cell that heads her row on a page. `name` is HTML."""
    return f'<th scope="row" class="boat">{name}{f" <span>{escaped(sail)}</span>" if sail else ""}</th>'


@lru_cache(maxsize=4096)
def details_of(boat: BoatLabel, columns: tuple[str, ...]) -> tuple[str, ...]:
    """Those that she has. A bare bow number would say nothing."""
    pairs = zip(columns, boat.details, strict=True)
    return tuple(f"#{text}" if column == "bow" else text for column, text in pairs if text)


@lru_cache(maxsize=4096)
def _name_and_second_line(boat: BoatLabel, columns: tuple[str, ...]) -> str:
    sail = boat.sail if boat.called != boat.sail else ""
    details = " · ".join(details_of(boat, columns))
    more = f"<small>{'<i> · </i>' * bool(sail)}{escaped(details)}</small>" if details else ""
    return f"{escaped(boat.called)}</a>" + (f" <span>{escaped(sail)}{more}</span>" if sail or more else "")


def with_details(
    name: Column[Row], boat: Callable[[Row], BoatLabel], say: Words, figures: int, section: str = ""
) -> tuple[Column[Row], list[Column[Row]]]:
    """For a page: her name with a second line for a phone, and the same as columns for a wide screen.

    There are none where so many columns of `figures` leave no room. Her name leads to `section` of her page.
    """

    has_room = figures + 2 * len(say.regatta.columns) <= _MOST_COLUMNS

    def cell(row: Row, link: Addresses) -> str:
        her = boat(row)
        return boat_heading(
            f'<a href="{link.boat(her.id)}{section}">{_name_and_second_line(her, say.regatta.columns)}'
        )

    def column(at: int, key: str) -> Column[Row]:
        def text(row: Row) -> str:
            return boat(row).details[at]

        heading = say.gettext(vocabulary.COLUMNS[key])
        return Column(heading, text, needs=lambda row: text(row) or None, style="text detail")

    return replace(name, page_cell=cell), [
        column(*each) for each in enumerate(say.regatta.columns) if has_room
    ]


def for_a_sheet(
    columns: dict[str, Column[Row]], boat: Callable[[Row], BoatLabel], say: Words
) -> dict[str, Column[Row]]:
    """Her name has her details with it."""
    name = replace(columns["boat"], details=lambda row: details_of(boat(row), say.regatta.columns))
    return columns | {"boat": name}


def boat_columns(boat: Callable[[Row], BoatLabel], _: Gettext) -> dict[str, Column[Row]]:
    """On a page her name has her sail number with it, and leads to her own page."""

    def linked(row: Row, link: Addresses) -> str:
        her = boat(row)
        name = f'<a href="{link.boat(her.id)}">{escaped(her.called)}</a>'
        return boat_heading(name, her.sail if her.called != her.sail else None)

    def unlinked(row: Row, link: Addresses) -> str:
        her = boat(row)
        return boat_heading(escaped(her.called), her.name and her.sail)

    return {
        "name": Column(
            _("Boat"), lambda row: boat(row).name or "", is_text=True, style="boat", page_cell=unlinked
        ),
        "sail": Column(_("Sail"), lambda row: boat(row).sail, is_text=True, minor=True),
        "boat": Column(
            _("Boat"),
            lambda row: boat(row).name or "",
            is_text=True,
            style="boat",
            page_cell=linked,
            wraps=True,
        ),
        "bow": Column(_("Bow"), lambda row: boat(row).bow or "", minor=True),
        "type": Column(_("Type"), lambda row: boat(row).type or "", is_text=True, minor=True, wraps=True),
        "skipper": Column(_("Skipper"), lambda row: boat(row).person or "", is_text=True),
        "club": Column(_("Club"), lambda row: boat(row).club or "", is_text=True, minor=True, wraps=True),
    }
