"""The columns that say which boat a row is about."""

from collections.abc import Callable

from markupsafe import escape

from ..addresses import Addresses
from ..labels import BoatLabel
from .columns import Column, Gettext, Row


def boat_heading(name: str, sail: str | None = None) -> str:
    """The cell that heads her row on a page. `name` is HTML."""
    return f'<th scope="row" class="boat">{name}{f" <span>{escape(sail)}</span>" if sail else ""}</th>'


def boat_columns(boat: Callable[[Row], BoatLabel], _: Gettext, section: str = "") -> dict[str, Column[Row]]:
    """On a page her name has her sail number with it, and leads to `section` of her own page."""

    def linked(row: Row, link: Addresses) -> str:
        her = boat(row)
        name = f'<a href="{link.boat(her.id)}{section}">{escape(her.called)}</a>'
        return boat_heading(name, her.sail if her.called != her.sail else None)

    def unlinked(row: Row, link: Addresses) -> str:
        her = boat(row)
        return boat_heading(escape(her.called), her.name and her.sail)

    return {
        "name": Column(
            _("Boat"), lambda row: boat(row).name or "", is_text=True, style="boat", page_cell=unlinked
        ),
        "sail": Column(_("Sail"), lambda row: boat(row).sail, is_text=True, width=19),
        "boat": Column(
            _("Boat"), lambda row: boat(row).name or "", is_text=True, style="boat", page_cell=linked
        ),
        "bow": Column(_("Bow"), lambda row: boat(row).bow or "", width=12),
        "type": Column(_("Type"), lambda row: boat(row).type or "", is_text=True),
        "skipper": Column(_("Skipper"), lambda row: boat(row).person or "", is_text=True),
        "club": Column(_("Club"), lambda row: boat(row).club or "", is_text=True),
    }
