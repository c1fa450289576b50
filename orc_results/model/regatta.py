"""A regatta: everything that its folder says."""

import re
from datetime import datetime
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from .certificate import Certificate, Family
from .names import sail_key, sail_order
from .options import Checks, Scoring, Series
from .problems import Problem, Source
from .race import Finish, Race


class Boat(Struct, frozen=True, kw_only=True):
    source: Source
    id: str
    sail: str
    class_id: str
    also: tuple[str, ...] = ()  # other sail numbers, for finish sheets only
    name: str | None = None
    named: bool = False  # by her entry, and not only by her certificate
    bow: str | None = None
    type: str | None = None
    skipper: str | None = None
    owner: str | None = None
    club: str | None = None
    nation: str | None = None
    crew: tuple[str, ...] = ()
    crew_weight: Decimal | None = None
    sails: dict[str, int] = {}
    furler: bool = False
    tags: tuple[str, ...] = ()
    ratings: dict[str, Decimal] = {}
    family: Family | None = None
    # Of every family, oldest first, without those that a decision names.
    certificates: tuple[Certificate, ...] = ()
    pinned: Certificate | None = None
    awaits_certificate: bool = False
    # One that she is not scored on, though it has her name, or her number while she awaits one.
    likely_certificate: Certificate | None = None
    checked: bool = False

    @property
    def order(self) -> tuple[str | int, ...]:
        """In a list. A bare number stands with those of her nation."""
        is_bare = self.nation and self.sail[0].isdigit()
        return (*sail_order(f"{self.nation} {self.sail}" if is_bare else self.sail), self.id)

    def is_from(self, nation: str) -> bool:
        """By her entry or, where that says nothing, by the letters on her sail."""
        letters = re.match(r"\D*", sail_key(self.sail))
        return sail_key(nation) == (sail_key(self.nation) if self.nation else letters and letters[0])


class Limit(Struct, frozen=True, kw_only=True):
    measure: Literal["CDL", "GPH", "APH"]
    above: Decimal | None = None
    up_to: Decimal | None = None


class StandingSettings(Struct, frozen=True, kw_only=True):
    """What `regatta.yaml` says of a class, or of a further standing over the same finishes."""

    source: Source
    id: str
    name: str | None
    is_class: bool
    classes: tuple[str, ...]
    series: Series
    scoring: Scoring | None = None
    family: Family | None = None
    limits: tuple[Limit, ...] = ()
    tag: str | None = None
    races: tuple[str, ...] | None = None
    races_without_file: tuple[str, ...] = ()
    points_kept: bool = False
    checked: bool = False


class Decision(Struct, frozen=True, kw_only=True):
    source: Source
    id: str
    at: datetime
    boat: str | None = None
    races: tuple[str, ...] = ()
    finishes: dict[str, Finish] = {}  # by race id
    reinstate: bool | str = False  # true, or the one code that it lifts
    abandon: bool = False
    classes: tuple[str, ...] = ()
    measurement: Certificate | None = None
    reissue: Certificate | None = None
    overturns: str | None = None
    dismissed: bool = False
    lodged_late: bool = False  # and so dismissed (305.4)
    pending: bool = False
    rule: str | None = None
    protestor: str | None = None
    summary: str | None = None
    checked: bool = False

    @property
    def new_certificate(self) -> Certificate | None:
        return self.measurement or self.reissue


class PrizeSettings(Struct, frozen=True, kw_only=True):
    source: Source
    name: str
    standing: str
    places: int = 1
    race: str | None = None
    tag: str | None = None
    nation: str | None = None

    def is_for(self, boat: Boat) -> bool:
        return self.tag in (None, *boat.tags) and (self.nation is None or boat.is_from(self.nation))


class Regatta(Struct, frozen=True, kw_only=True):
    source: Source
    name: str
    venue: str | None = None
    organizer: str | None = None
    timezone: str | None = None
    status: Literal["provisional", "final"] = "provisional"
    example: bool = False
    people_hidden: bool = False
    posted: datetime | None = None
    orc_year: int
    rrs_year: int
    scoring: Scoring | None = None
    checks: Checks = Checks()
    standings: dict[str, StandingSettings]  # the classes first
    boats: dict[str, Boat]
    races: dict[str, Race]  # in order of their first start
    race_orders: dict[str, tuple[str, ...]] = {}  # by standing, since a class may sail them in another
    decisions: tuple[Decision, ...] = ()  # in order of time
    prizes: tuple[PrizeSettings, ...] = ()
    rating_titles: dict[str, str] = {}  # by certificate field, in upper case
    rating_kinds: dict[str, str] = {}  # likewise: TOD, TOT or PCS
    warnings: tuple[Problem, ...] = ()

    def boats_of(self, settings: StandingSettings) -> list[Boat]:
        return [
            boat
            for boat in self.boats.values()
            if boat.class_id in settings.classes and (settings.tag is None or settings.tag in boat.tags)
        ]

    def classes_in(self, settings: StandingSettings) -> list[str]:
        """Those of its classes that have a boat in it."""
        present = {boat.class_id for boat in self.boats_of(settings)}
        return [class_id for class_id in settings.classes if class_id in present] or [settings.classes[0]]

    def races_in(self, settings: StandingSettings) -> list[Race]:
        """In the order in which its classes sailed them."""
        order = self.race_orders[settings.id]
        classes = self.classes_in(settings)
        return [
            self.races[race]
            for race in order
            if (settings.races is None or race in settings.races)
            and not any(self.races[race].classes[each].status == "not-sailed" for each in classes)
        ]

    def title_of(self, settings: StandingSettings) -> str:
        return settings.name or self.name

    def family_of(self, boat: Boat, settings: StandingSettings | None = None) -> Family | None:
        """The kind of certificate that she is scored on: in her class, or in this standing."""
        of_standing = settings.family if settings and not settings.is_class else None
        return of_standing or boat.family or self.standings[boat.class_id].family
