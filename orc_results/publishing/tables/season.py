"""The table of a season: on its page, its sheet and the terminal."""

import re
from collections.abc import Mapping
from operator import attrgetter

from markupsafe import escape
from msgspec.structs import replace

from ...model.season import SeasonEvent, SeasonResults, SeasonRow
from ...model.units import points_text, score_text
from ..addresses import Addresses, boat_slug
from ..figures import plain
from ..words import Words
from .blocks import in_blocks
from .boats import boat_heading
from .columns import Column, Gettext, Table, class_attribute, in_english, picked
from .fitting import Fit
from .paper import Paper


def _columns(_: Gettext) -> dict[str, Column[SeasonRow]]:
    def linked(row: SeasonRow, link: Addresses) -> str:
        name = f'<a href="#b-{boat_slug(row.boat)}">{escape(row.name or row.sail)}</a>'
        return boat_heading(name, row.name and row.sail)

    return {
        "rank": Column(_("Rank"), lambda row: str(row.rank), sign="#", style="rank"),
        "sail": Column(_("Sail"), attrgetter("sail"), is_text=True, minor=True),
        "boat": Column(
            _("Boat"), lambda row: row.name or "", is_text=True, style="boat", page_cell=linked, wraps=True
        ),
        "net": Column(_("Net"), lambda row: points_text(row.net), style="net", bold=True),
        "total": Column(_("Total"), lambda row: points_text(row.total)),
    }


def _score_column(heading: str, event: SeasonEvent, at: int) -> Column[SeasonRow]:
    """A missed event is marked as a missed race is."""
    return Column(
        heading + (f" ×{plain(event.factor)}" if event.factor != 1 else ""),
        lambda row: score_text(row.points[at], None if row.scores[at] else "DNC", event.id in row.discarded),
    )


def on_page(season: SeasonResults, events: Mapping[str, Addresses], say: Words) -> Table[SeasonRow]:
    """`events` has the addresses of those that are on the site."""

    def linked(at: int, event: SeasonEvent) -> Column[SeasonRow]:
        name = say.event(event)  # A heading has no room for the year.
        column = _score_column(
            re.sub(rf" {event.first_day:%Y}\b", "", name) if event.first_day else name, event, at
        )

        def cell(row: SeasonRow, link: Addresses) -> str:
            text, score = str(escape(column.text(row))), row.scores[at]
            if there := events.get(event.id):
                text = (
                    f'<a href="{there.standing(score.standing) if score else there.page("index")}">{text}</a>'
                )
            return f"<td{class_attribute(event.id in row.discarded and 'out')}>{text}</td>"

        return replace(column, style="event-name", page_cell=cell)

    columns = _columns(say.gettext)
    scores = (linked(at, event) for at, event in enumerate(season.events))
    return Table(
        [*picked(columns, "rank boat net"), *scores, columns["total"]], season.rows, attrgetter("boat")
    )


def on_sheet(season: SeasonResults, say: Words, paper: Paper, above: str, key: str, below: str) -> Fit:
    """The events go by their numbers."""
    scores = [_score_column(str(at + 1), event, at) for at, event in enumerate(season.events)]
    return in_blocks(_columns(say.gettext), scores, season.rows, paper, above, key, below)[0]


def in_terminal(season: SeasonResults) -> Table[SeasonRow]:
    columns = _columns(in_english)
    scores = (_score_column(event.id, event, at) for at, event in enumerate(season.events))
    return Table([*picked(columns, "rank sail boat net"), *scores, columns["total"]], season.rows)
