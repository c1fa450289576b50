"""What the front page and the site's feed show of a regatta, kept so that they need not score it again."""

from datetime import date

from msgspec import Struct


class FeedEntry(Struct, frozen=True, kw_only=True):
    path: str  # from the site's root
    title: str
    summary: str
    updated: str  # RFC 3339, in UTC
    origin: str = ""


class Listing(Struct, frozen=True, kw_only=True):
    folder: str
    name: str
    venue: str | None
    first_day: date | None
    last_day: date | None
    status: str
    example: bool
    leaders: tuple[tuple[str | None, str], ...]  # the class, where it has a name, and its first boat
    news: dict[str, tuple[FeedEntry, ...]]  # by language
    origin: str = ""  # what tells it from another club's regatta at the same address
    is_season: bool = False


class Elsewhere(Struct, frozen=True):
    """A boat's entry in another regatta of the site."""

    folder: str
    regatta: str
    first_day: date | None
    boat: str
    name: str | None
