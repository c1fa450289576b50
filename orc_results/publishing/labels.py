"""What every page of a regatta knows of it. No result is in here, so that a new one redraws few pages."""

from collections.abc import Collection
from datetime import date

from msgspec import Struct

from ..model.look import Look
from ..model.results import Entry, Results
from ..model.season import SeasonResults


class BoatLabel(Struct, frozen=True):
    id: str
    sail: str
    name: str | None
    class_id: str
    bow: str | None
    type: str | None
    person: str | None
    club: str | None
    details: tuple[str, ...] = ()  # one for each of the columns that the results show

    @property
    def called(self) -> str:
        return self.name or self.sail

    @property
    def in_full(self) -> str:
        return f"{self.name} ({self.sail})" if self.name and self.name != self.sail else self.sail


class StandingLabel(Struct, frozen=True):
    id: str
    name: str
    named: bool
    kind: str


class RegattaLabel(Struct, frozen=True, kw_only=True):
    name: str
    venue: str | None
    organizer: str | None
    timezone: str | None
    example: bool
    first_day: date | None
    last_day: date | None
    rules: dict[str, int]
    standings: dict[str, StandingLabel]
    boats: dict[str, BoatLabel]
    has_decisions: bool
    has_notices: bool
    has_prizes: bool = False
    is_under_orc: bool = False
    look: Look = Look()
    columns: tuple[str, ...] = ()


def _is_under_orc(results: Results) -> bool:
    """A club's own numbers are not ORC's, though a boat may have a certificate. Before racing, those tell."""
    races = [race for each in results.standings for race in (*each.races, *each.racing)]
    if not races:
        return any(each.certificate for each in results.entries)
    certified = {each.id for each in results.entries if each.certificate}
    return any(
        row.boat in certified and row.working.rating and row.working.rating.origin != "entry"
        for race in races
        if race.method.name != "yardstick"
        for row in race.results
    )


def _detail(entry: Entry, column: str, columns: Collection[str]) -> str:
    """Many lists have only an owner, who then stands for the skipper."""
    if column == "skipper" and "owner" not in columns:
        return entry.skipper or entry.owner or ""
    return ", ".join(entry.crew) if column == "crew" else getattr(entry, column) or ""


def label_of(results: Results, has_notices: bool, look: Look | None = None) -> RegattaLabel:
    look = look or Look()
    columns = look.columns or ()
    return RegattaLabel(
        name=results.name,
        venue=results.venue,
        organizer=results.organizer,
        timezone=results.timezone,
        example=results.example,
        first_day=results.first_day,
        last_day=results.last_day,
        rules=results.rules,
        standings={
            each.id: StandingLabel(each.id, each.name, each.named, each.kind) for each in results.standings
        },
        boats={
            each.id: BoatLabel(
                each.id,
                each.sail,
                each.name,
                each.class_id,
                each.bow,
                each.type,
                each.skipper or each.owner,
                each.club,
                tuple(_detail(each, column, columns) for column in columns),
            )
            for each in results.entries
        },
        has_decisions=bool(results.decisions),
        has_notices=has_notices,
        has_prizes=bool(results.prizes),
        look=look,
        columns=columns,
        is_under_orc=_is_under_orc(results),
    )


def season_label(season: SeasonResults) -> RegattaLabel:
    return RegattaLabel(
        name=season.name,
        venue=None,
        organizer=None,
        timezone=None,
        example=season.example,
        first_day=season.first_day,
        last_day=season.last_day,
        rules={},
        standings={},
        boats={
            row.boat: BoatLabel(row.boat, row.sail, row.name, "all", None, None, None, None)
            for row in season.rows
        },
        has_decisions=False,
        has_notices=False,
    )
