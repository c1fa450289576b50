"""The settings of `site.yaml`, and the notices that a regatta publishes beside its results."""

from datetime import datetime
from typing import Literal

from msgspec import Struct

from .look import USUAL_COLUMNS
from .problems import Source


class Habits(Struct, frozen=True, kw_only=True):
    """How an organizer's files are to be read. `site.yaml` sets them, and `regatta.yaml` may amend them."""

    encoding: str | None = None
    dates: Literal["day-first", "month-first"] | None = None
    people: Literal["shown", "hidden"] = "shown"
    languages: tuple[str, ...] = ()
    letters: frozenset[str] = frozenset()  # that the entry list suggests, for guessing a code page
    deploys_by_git: bool = False  # so the files themselves may be public


class Destination(Struct, frozen=True, kw_only=True):
    source: Source
    method: Literal["folder", "rsync", "sftp", "ftps", "ftp", "git"]
    path: str | None = None
    host: str | None = None
    port: int | None = None
    user: str | None = None
    repository: str | None = None
    branch: str = "gh-pages"
    hold_on_doubts: bool = False


class Site(Struct, frozen=True, kw_only=True):
    title: str | None = None
    url: str | None = None
    languages: tuple[str, ...] = ("en",)
    paper: Literal["A4", "Letter", "A3"] = "A4"
    pdf_engine: Literal["weasyprint", "plutoprint"] | None = None
    logo: str | None = None
    colour: str = "#0b4f6c"
    columns: tuple[str, ...] = USUAL_COLUMNS
    footer: str | None = None
    templates: str | None = None
    deploy: Destination | None = None
    habits: Habits = Habits()


class Notice(Struct, frozen=True, kw_only=True):
    id: str
    title: str
    at: datetime | None
    timed: bool  # false where only the day is known
    markdown: str


class NoticeBoard(Struct, frozen=True):
    notices: tuple[Notice, ...] = ()
    attachments: dict[str, bytes] = {}
