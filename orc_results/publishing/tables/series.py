"""The table of a standing: on its page, the overview, the board, its sheet, the terminal and the export."""

from collections.abc import Sequence
from operator import attrgetter

from msgspec.structs import replace

from ...model.names import slug
from ...model.results import BoatResult, RaceResult, SeriesResult, Standing
from ...model.units import points_text, score_text
from ..addresses import Addresses
from ..escaping import escaped
from ..labels import RegattaLabel
from ..words import Words
from .blocks import in_blocks
from .boats import boat_columns, for_a_sheet, with_details
from .columns import Column, Gettext, Table, Value, beside_score, class_attribute, in_english, picked
from .fitting import Fit
from .paper import Paper

# The races come after these, and then the total, except in the export.
ON_PODIUM = "rank boat net"
ON_SHEET = "rank sail boat net"
IN_EXPORT = "rank sail boat type skipper club net total discarded"
_PODIUM_PLACES, _RACES_ON_BOARD = 3, 6


def _columns(regatta: RegattaLabel, _: Gettext) -> dict[str, Column[SeriesResult]]:
    def rank_cell(row: SeriesResult, link: Addresses) -> str:
        return f'<td class="rank">{row.rank if row.points else "–"}</td>'

    def discarded(row: SeriesResult) -> str:
        return " ".join(f"R{race}" for race in row.discarded)

    return {
        **boat_columns(lambda row: regatta.boats[row.boat], _),
        "rank": Column(
            _("Rank"), lambda row: str(row.rank), attrgetter("rank"), sign="#", style="rank",
            page_cell=rank_cell,
        ),
        "net": Column(_("Net"), lambda row: points_text(row.net), attrgetter("net"), style="net", bold=True),
        "total": Column(_("Total"), lambda row: points_text(row.total), attrgetter("total")),
        "discarded": Column("Discarded", discarded, discarded),
    }  # fmt: skip


def _score_column(heading: str, race: RaceResult, at: int) -> Column[SeriesResult]:
    def text(row: SeriesResult) -> str:
        return score_text(row.points[at], row.codes[at], race.id in row.discarded)

    def cell(row: SeriesResult, link: Addresses) -> str:
        return f"<td{class_attribute(race.id in row.discarded and 'out')}>{escaped(text(row))}</td>"

    return Column(heading, text, page_cell=cell, width=6)


def _score_columns(standing: Standing, say: Words) -> list[Column[SeriesResult]]:
    return [_score_column(say.race_heading(race), race, at) for at, race in enumerate(standing.races)]


def _linked(
    column: Column[SeriesResult], race: RaceResult, standing: Standing, regatta: RegattaLabel
) -> Column[SeriesResult]:
    """Each score leads to its working on her page, and to any decision about her. The race is marked once."""
    style, decisions = (
        "ruled" if race.decisions else "",
        {each.boat: each.own_decisions for each in race.results},
    )
    counted, discarded = class_attribute(style), class_attribute(style, "out")

    def cell(row: SeriesResult, link: Addresses) -> str:
        scored_in = regatta.boats[row.boat].class_id if standing.kind == "kept" else standing.id
        working = f"{link.boat(row.boat)}#{slug(scored_in)}.{slug(race.id)}"
        return (
            f"<td{discarded if race.id in row.discarded else counted}>"
            f'<a href="{working}">{escaped(column.text(row))}</a>'
            f"{beside_score(decisions[row.boat], link)}</td>"
        )

    return replace(column, style=style, page_cell=cell, decisions=race.decisions)


def on_page(standing: Standing, say: Words) -> Table[SeriesResult]:
    columns = _columns(say.regatta, say.gettext)
    scores = (
        _linked(column, race, standing, say.regatta)
        for column, race in zip(_score_columns(standing, say), standing.races, strict=True)
    )
    boat, details = with_details(
        columns["boat"], lambda row: say.regatta.boats[row.boat], say, len(standing.races) + 2
    )
    shown = [
        columns["rank"],
        boat,
        *details,
        columns["net"],
        *scores,
        replace(columns["total"], style="total"),
    ]
    return Table(shown, standing.series, attrgetter("boat"))


def podium(standing: Standing, say: Words) -> Table[SeriesResult]:
    columns = picked(_columns(say.regatta, say.gettext), ON_PODIUM)
    return Table(columns, standing.series[:_PODIUM_PLACES], attrgetter("boat"))


def on_board(standing: Standing, say: Words) -> Table[SeriesResult]:
    columns = picked(_columns(say.regatta, say.gettext), "rank name net")
    return Table([*columns, *_score_columns(standing, say)[-_RACES_ON_BOARD:]], standing.series)


def on_sheet(
    standing: Standing, say: Words, paper: Paper, above: str, key: str, below: str
) -> tuple[Fit, list[range]]:
    columns = for_a_sheet(_columns(say.regatta, say.gettext), lambda row: say.regatta.boats[row.boat], say)
    return in_blocks(columns, _score_columns(standing, say), standing.series, paper, above, key, below)


def in_terminal(
    standing: Standing, regatta: RegattaLabel, *more: Column[SeriesResult]
) -> Table[SeriesResult]:
    columns = _columns(regatta, in_english)
    scores = (_score_column(race.id, race, at) for at, race in enumerate(standing.races))
    return Table([*picked(columns, ON_SHEET), *scores, columns["total"], *more], standing.series)


def exported(standings: Sequence[Standing], regatta: RegattaLabel) -> list[list[Value]]:
    """Every standing under one row of headings, with the points and the code of each race apart."""
    columns = picked(_columns(regatta, in_english), IN_EXPORT)
    races = list(dict.fromkeys(race.id for standing in standings for race in standing.races))
    of_races = (f"Race {race}{part}" for race in races for part in ("", " code"))
    rows: list[list[Value]] = [["Standing", *(each.heading for each in columns), *of_races]]
    for standing in standings:
        for row, values in zip(standing.series, Table(columns, standing.series).values(), strict=True):
            scores = {
                race.id: score for race, *score in zip(standing.races, row.points, row.codes, strict=True)
            }
            rows.append(
                [standing.name, *values, *(cell for race in races for cell in scores.get(race, (None, None)))]
            )
    return rows


def row_of(standing: Standing, boat: str) -> SeriesResult:
    return next(row for row in standing.series if row.boat == boat)


def races_of(standing: Standing, boat: str) -> list[tuple[RaceResult, BoatResult, bool]]:
    """Her result in each race, and whether it is discarded."""
    discarded = row_of(standing, boat).discarded
    return [
        (race, race.by_boat[boat], race.id in discarded) for race in standing.races if boat in race.by_boat
    ]
