"""The tables of a race that is not over: the boats still out, and the ratings of a race to come."""

from functools import partial
from operator import attrgetter

from ...model.results import BoatResult, RaceResult, StillRacing, UnscoredRace
from ...model.summary import ScratchSheet
from ...model.units import duration_text, rounded
from ...scoring.scratch_sheet import owed
from .. import figures
from ..addresses import Addresses
from ..words import Words
from .boats import boat_columns, for_a_sheet, with_details
from .columns import Column, Table, picked
from .scratch import main_columns


def _out_columns(race: RaceResult, say: Words) -> dict[str, Column[StillRacing]]:
    _ = say.gettext

    def deadline(row: StillRacing) -> str:
        return say.deadline(row.deadline, race.start) if row.deadline else "–"

    def countdown(row: StillRacing, link: Addresses) -> str:
        moment = f' data-deadline="{row.deadline.isoformat()}"' if row.deadline else ""
        return f'<td class="left"{moment}></td>'

    def rating(row: StillRacing) -> str:
        return "" if row.rating is None else figures.rating(row.rating, race.method.name == "tod", 1)

    has_deadline = attrgetter("deadline")
    return {
        **boat_columns(lambda row: say.regatta.boats[row.boat], _),
        "deadline": Column(_("To lead, by"), deadline, needs=has_deadline, style="main", bold=True),
        "left": Column(_("Time left"), lambda row: "", needs=has_deadline, style="left", page_cell=countdown),
        "to_beat": Column(
            _("Elapsed"), lambda row: duration_text(row.to_beat) if row.to_beat else "–",
            needs=attrgetter("to_beat"),
        ),
        "rating": Column(_("Rating"), rating, needs=attrgetter("rating")),
    }  # fmt: skip


def out_on_page(race: RaceResult, say: Words) -> Table[StillRacing]:
    name, *figured = picked(_out_columns(race, say), "boat deadline left to_beat rating")
    boat, details = with_details(name, lambda row: say.regatta.boats[row.boat], say, len(figured))
    return Table([boat, *details, *figured], race.still_racing, attrgetter("boat"))


def out_on_sheet(race: RaceResult, say: Words) -> Table[StillRacing]:
    columns = for_a_sheet(_out_columns(race, say), lambda row: say.regatta.boats[row.boat], say)
    return Table(picked(columns, "sail boat rating to_beat deadline"), race.still_racing)


def out_on_board(race: RaceResult, say: Words) -> Table[StillRacing]:
    return Table(picked(_out_columns(race, say), "name deadline left"), race.still_racing)


def result_of(race: RaceResult, boat: str) -> BoatResult | None:
    return race.by_boat.get(boat)


def ratings(race: UnscoredRace, sheet: ScratchSheet, say: Words) -> Table[str]:
    """Each boat's rating, and what the first owes her: over the course, where that can be said."""
    _, first = say.gettext, next(iter(sheet.ratings.values()))
    miles = race.distance if sheet.unit == "tod" else None

    def rating(at: int, boat: str) -> str:
        return figures.rating(sheet.ratings[boat][at], sheet.unit == "tod")

    def time_owed(at: int, boat: str) -> str:
        seconds = owed(sheet.unit, first[at], sheet.ratings[boat][at])
        if sheet.unit == "tod" and not miles:
            return f"{seconds:.1f}".replace("-", "−")
        return figures.gap(int(rounded(seconds * (miles or 1)))).removeprefix("+")

    shown = [
        (at, say.scratch_column(sheet.columns[at]) if sheet.columns[at] else "") for at in main_columns(sheet)
    ]
    columns = [
        Column(heading, partial(text, at), subheading=subheading, style=style)
        for heading, text, style in ((_("Time owed"), time_owed, "main"), (_("Rating"), rating, ""))[
            :: -1 if len(shown) == 1 else 1
        ]
        for at, subheading in shown
    ]
    name = boat_columns(say.regatta.boats.__getitem__, _)["boat"]
    return Table([name, *columns], list(sheet.ratings), lambda boat: boat)
