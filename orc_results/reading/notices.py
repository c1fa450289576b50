"""Reads a regatta's notices to competitors, and their attachments."""

import re
from contextlib import suppress
from datetime import datetime, time, tzinfo
from urllib.parse import unquote
from zoneinfo import ZoneInfo

from ..model.names import OUTWARD_LINK, composed, natural_key, slug
from ..model.problems import Fault, Source
from ..model.site import Notice, NoticeBoard
from .files.reading import Reading
from .files.text import one_line
from .files.yaml_nodes import parse_yaml
from .values.dates import parse_date
from .values.kinds import TEXT, Keys, long_text, record, shown
from .values.times import DATE, MOMENT, Moment, resolve

_KEYS: Keys = {
    "title": (TEXT, "Its title."),
    "at": (MOMENT, "When it was posted."),
    "date": (DATE, "Or just the day."),
}
_HEAD = record(_KEYS, posted="at")
_FRONT_MATTER = re.compile(r"---+ *\n(.*?\n)---+ *(?:\n|$)", re.DOTALL)
_LINK = re.compile(r"(!?)\[[^\[\]]*\]\((?:<([^<>]+)>|([^\s()]+))")
_HEADING = re.compile(r"\s*# +(.+)\n?")


def read_notices(reading: Reading, timezone: str | None) -> NoticeBoard:
    """The newest first."""
    folder = reading.folder.subfolder("notices")
    notices: dict[str, Notice] = {}
    attachments: dict[str, bytes] = {}
    try:
        names = reading.folder.files_below(folder)
    except Fault as fault:
        reading.problems.fault(fault, Source(folder))
        names = []
    for name in names:
        own = name.removeprefix(f"{folder}/")
        try:
            if not name.lower().endswith(".md"):
                attachments[own] = reading.folder.read(name)
            elif slug(own[:-3]) in notices:
                raise Fault("another notice would have the same address; rename one")
            else:
                notices[slug(own[:-3])] = _notice(
                    name, own[:-3], reading, ZoneInfo(timezone) if timezone else None
                )
        except Fault as fault:
            reading.problems.fault(fault, Source(name))
    _warn_of_dead_links(reading, folder, names)
    reading.folder.doubt_stubs(reading.problems)
    ordered = sorted(
        notices.values(),
        key=lambda each: ((each.at or datetime.min).replace(tzinfo=None), natural_key(each.id)),
    )
    return NoticeBoard(tuple(reversed(ordered)), attachments)


def _warn_of_dead_links(reading: Reading, folder: str, names: list[str]) -> None:
    """Such a link or picture is left out of the page."""
    known = {name.casefold() for name in names}
    for name in names:
        with suppress(Fault):
            lines = reading.text(name).split("\n") if name.lower().endswith(".md") else []
            for number, line in enumerate(lines, 1):
                for picture, bracketed, plain in _LINK.findall(line):
                    target = composed(unquote(bracketed or plain)).removeprefix("./")
                    is_outward = not picture and OUTWARD_LINK.match(target)
                    if (
                        not is_outward
                        and not {f"{each}/{target}".casefold() for each in (folder, name.rpartition("/")[0])}
                        & known
                    ):
                        reading.problems.warn(
                            Source(name, number),
                            f"{shown(target)} is not in {folder}/, so it is left out; put it there",
                        )


def _notice(name: str, stem: str, reading: Reading, zone: tzinfo | None) -> Notice:
    text = long_text(reading.text(name))
    title, moment, day = None, None, None
    if front := _FRONT_MATTER.match(text):
        head = _HEAD.parse(parse_yaml(front[1], name, reading.problems, first_line=2), reading)
        title, moment, day, text = head.get("title"), head.get("at"), head.get("date"), text[front.end() :]
    if title is None and (heading := _HEADING.match(text)):
        title, text = one_line(heading[1].rstrip("# "))[:300], text[heading.end() :]
    if day is None and (dated := re.match(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", stem)):
        day = parse_date(dated[0], None)
    if moment is None and day:
        moment = Moment(Source(name), time(12), day, 0, None, False)
    timed = front is not None and "at" in head
    return Notice(
        id=stem,
        title=title or one_line(stem),
        at=moment and resolve(moment, day, zone),
        timed=timed,
        markdown=text,
    )
