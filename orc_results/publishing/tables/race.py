"""The tables of one race: its results, its legs, and its places under other methods."""

from collections.abc import Sequence
from functools import partial
from operator import attrgetter
from string import ascii_uppercase

from msgspec.structs import replace

from ...model.names import slug
from ...model.race import Leg
from ...model.results import BoatResult, Comparison, RaceResult, Standing, UnscoredRace
from ...model.units import corrected_text, duration_text, score_text
from .. import figures
from ..addresses import Addresses
from ..escaping import escaped
from ..labels import RegattaLabel
from ..words import Words
from .boats import boat_columns, boat_heading, for_a_sheet, with_details
from .columns import Column, Gettext, Table, Value, beside_score, class_attribute, in_english, picked
from .fitting import Fit, Section, fitted
from .paper import Paper
from .racing import out_on_sheet

ON_PAGE = "place boat corrected finish points gap elapsed laps rating implied_wind"
ON_SHEET = "place sail boat finish elapsed laps implied_wind rating corrected gap points"
IN_EXPORT = "place sail boat code points finish elapsed rating implied_wind corrected corrected_seconds laps"


def _exported_rating(row: BoatResult) -> Value:
    decimals = row.working.corrected.decimals if row.working.corrected else None
    return round(row.rating, max(decimals or 0, 4)) if isinstance(row.rating, float) else row.rating


def _rating(row: BoatResult) -> str:
    return "" if row.rating is None else figures.rating_used(row.rating, row.working.corrected)


def _columns(
    regatta: RegattaLabel, _: Gettext, with_days: bool, has_decisions: bool = False
) -> dict[str, Column[BoatResult]]:
    time_text = corrected_text if with_days else duration_text

    def corrected(row: BoatResult) -> str:
        return "" if row.corrected is None else time_text(row.corrected)

    def corrected_cell(row: BoatResult, link: Addresses) -> str:
        if row.corrected is None:
            return f"<td>{escaped(row.code or ('?' if row.held else ''))}</td>"
        return f'<td class="main">{time_text(row.corrected)}</td>'

    points_style = "ruled" if has_decisions else ""

    def points_cell(row: BoatResult, link: Addresses) -> str:
        score = f'<span class="score">{escaped(score_text(row.points, row.code))}</span>'
        return f"<td{class_attribute(points_style)}>{score}{beside_score(row.own_decisions, link)}</td>"

    return {
        **boat_columns(lambda row: regatta.boats[row.boat], _),
        "place": Column(
            _("Place"), lambda row: str(row.place or ""), attrgetter("place"), sign="#", style="rank",
            page_cell=lambda row, link: f'<td class="rank">{row.place or "–"}</td>', bold=True,
        ),
        "finish": Column(
            _("Finish"), lambda row: figures.clock(row.finish, row.start) if row.finish else "",
            lambda row: row.finish.isoformat(" ")[:19] if row.finish else None,
            needs=attrgetter("finish"), minor=True,
        ),
        "elapsed": Column(
            _("Elapsed"), lambda row: duration_text(row.elapsed) if row.elapsed else "",
            needs=attrgetter("elapsed"), minor=True,
        ),
        "laps": Column(
            _("Laps"), lambda row: str(row.laps or ""), attrgetter("laps"), needs=attrgetter("laps"),
            minor=True,
        ),
        "implied_wind": Column(
            _("Implied wind"), lambda row: figures.knots(row.implied_wind) if row.implied_wind else "",
            attrgetter("implied_wind"), needs=attrgetter("implied_wind"), minor=True,
        ),
        "rating": Column(
            _("Rating"), _rating,
            _exported_rating,
            needs=attrgetter("rating"), minor=True,
        ),
        "corrected": Column(
            _("Corrected"), corrected, needs=attrgetter("corrected"), page_cell=corrected_cell, bold=True,
        ),
        "corrected_seconds": Column("Corrected (s)", corrected, attrgetter("corrected")),
        "gap": Column(
            _("Gap"), lambda row: "" if row.gap is None else figures.gap(row.gap),
            needs=attrgetter("corrected"), minor=True,
        ),
        "code": Column(_("Code"), lambda row: row.code or ""),
        "points": Column(
            _("Points"), lambda row: score_text(row.points, row.code), attrgetter("points"),
            style=points_style, page_cell=points_cell,
        ),
    }  # fmt: skip


def _shown(columns: dict[str, Column[BoatResult]], names: str, race: RaceResult) -> list[Column[BoatResult]]:
    """In a race in progress nobody has points yet."""
    if race.status == "racing":
        columns = columns | {"points": replace(columns["code"], needs=attrgetter("code"))}
        names = " ".join(name for name in names.split() if name != "points") + " points"
    return picked(columns, names)


def on_board(race: RaceResult, say: Words) -> Table[BoatResult]:
    return Table(
        picked(_columns(say.regatta, say.gettext, has_days(race)), "place name corrected gap finish"),
        race.results,
    )


def on_page(race: RaceResult, standing: str, say: Words) -> Table[BoatResult]:
    section, is_ruled = f"#{slug(standing)}.{slug(race.id)}", any(each.own_decisions for each in race.results)
    place, name, *figured = _shown(
        _columns(say.regatta, say.gettext, has_days(race), is_ruled), ON_PAGE, race
    )
    boat, details = with_details(name, lambda row: say.regatta.boats[row.boat], say, len(figured), section)
    return Table([place, boat, *details, *figured], race.results, attrgetter("boat"))


def on_sheet(race: RaceResult, say: Words, paper: Paper, above: str, between: str, below: str) -> Fit:
    """Its tables are the results and the boats still racing, if there are any."""
    columns = for_a_sheet(
        _columns(say.regatta, say.gettext, has_days(race)), lambda row: say.regatta.boats[row.boat], say
    )
    sections = [Section(above, Table(_shown(columns, ON_SHEET, race), race.results))]
    if race.still_racing:
        return fitted([*sections, Section(between, out_on_sheet(race, say))], below, paper.page())
    return fitted(sections, between + below, paper.page())


def exported(standings: Sequence[Standing], regatta: RegattaLabel) -> list[list[Value]]:
    """Every race under one row of headings. Programs read it, so no column is ever left out."""
    columns = [
        replace(each, needs=None) for each in picked(_columns(regatta, in_english, with_days=True), IN_EXPORT)
    ]
    rows: list[list[Value]] = [["Standing", "Race", *(each.heading for each in columns)]]
    for standing in standings:
        for race in standing.races if standing.kind != "kept" else ():
            rows += [[standing.name, race.id, *row] for row in Table(columns, race.results).values()]
    return rows


def has_days(race: RaceResult) -> bool:
    return figures.needs_days([race.longest_corrected])


def codes_in(races: Sequence[RaceResult]) -> list[str]:
    return sorted({result.code for race in races for result in race.results if result.code})


def other_methods(race: RaceResult, say: Words) -> Table[BoatResult]:
    def place_under(comparison: Comparison, row: BoatResult) -> str:
        return str(comparison.places[row.boat])

    def with_move(comparison: Comparison, row: BoatResult, link: Addresses) -> str:
        gain = (row.place or 0) - (place := comparison.places[row.boat])
        if not (gain and row.place):
            return f'<td class="same">{place}</td>'
        return (
            f'<td><b>{place}</b> <i class="up">▲{gain}</i></td>'
            if gain > 0
            else f"<td><b>{place}</b> <i>▼{-gain}</i></td>"
        )

    def name(row: BoatResult, link: Addresses) -> str:
        return boat_heading(escaped(say.regatta.boats[row.boat].called))

    own = _columns(say.regatta, say.gettext, has_days(race))
    others = (
        Column(
            say.other_method(each),
            partial(place_under, each),
            sign=letter,
            page_cell=partial(with_move, each),
        )
        for letter, each in zip(ascii_uppercase, race.comparisons, strict=False)
    )
    rows = [row for row in race.results if row.boat in race.comparisons[0].places]
    return Table([own["place"], replace(own["boat"], page_cell=name), *others], rows, attrgetter("boat"))


def legs(race: RaceResult | UnscoredRace, say: Words) -> Table[tuple[int, Leg]]:
    _ = say.gettext
    columns: list[Column[tuple[int, Leg]]] = [
        Column(
            _("Leg"), lambda row: str(row[0]), page_cell=lambda row, link: f'<th scope="row">{row[0]}</th>'
        ),
        Column(_("NM"), lambda row: str(row[1].distance)),
        Column(_("Bearing"), lambda row: say.flow(row[1].bearing, None), needs=lambda row: row[1].bearing),
        Column(
            _("Wind"),
            lambda row: say.flow(row[1].wind_direction, row[1].wind_speed),
            needs=lambda row: row[1].wind_speed or row[1].wind_direction,
        ),
        Column(
            _("Angle"),
            lambda row: say.word(row[1].course) if row[1].course else say.flow(row[1].wind_angle, None),
        ),
        Column(
            _("Current"),
            lambda row: say.flow(row[1].current_direction, row[1].current_speed),
            needs=lambda row: row[1].current_speed,
        ),
    ]
    return Table(columns, list(enumerate(race.legs, 1)))
