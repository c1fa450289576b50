"""Clock times and durations as people write them."""

import re
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from decimal import Decimal

from msgspec import Struct

from ...model.problems import Fault, Source
from ...model.units import HOUR, Seconds, rounded
from ..files import limits
from ..files.nodes import Node
from ..files.reading import Reading
from ..files.text import plain_dashes
from .dates import parse_date
from .kinds import SCALAR, Kind, parse_number, scalar, shown, text_of

_MOMENT = re.compile(
    r"(?:(?P<date>.{6,40}?)(?:T|,? +(?:at +)?))??"
    r"(?:(?P<hour>[0-9]{1,2})(?P<mark>[:.])(?P<minute>[0-9]{2})(?:(?P=mark)(?P<second>[0-9]{2})(?P<part>[.,][0-9]+)?)?"
    r"|(?P<digits>[0-9]{4,6}))"
    r" *(?P<half>[ap]\.?m\.?)? *(?P<offset>Z|UTC|[+-][0-9]{2}:?[0-9]{2})?(?: *\+ ?(?P<days>[0-9]{1,3}) ?d?)?",
    re.IGNORECASE,
)
_DURATION = re.compile(
    r"(?:([0-9]{1,3})(?::| ?d(?:ays?)?,? ?))?([0-9]{1,4})([:.])([0-9]{2})\3([0-9]{2})([.,][0-9]+)?"
)
_DAY: Seconds = 24 * HOUR


class Moment(Struct, frozen=True):
    """A clock time that may still lack its day and its zone."""

    source: Source
    clock: time
    day: date | None
    days_later: int
    offset: timedelta | None
    has_seconds: bool
    rounds_up: bool = False  # half a second or more follows `clock`


def _rounds_up(fraction: str | None) -> bool:
    return fraction is not None and fraction[1] >= "5"


def _parse_moment(node: Node, reading: Reading) -> Moment:
    text = plain_dashes(text_of(node))
    match = _MOMENT.fullmatch(text) if len(text) < 80 else None
    if not match or (
        match["digits"] and match["date"] and len(match["digits"]) == 4 and len(match["date"]) < 9
    ):
        raise Fault(f"{shown(text)} is not a time of day; write it like 12:31:07, or 2026-06-13 01:30:00")
    if digits := match["digits"]:
        padded = digits + "00" if len(digits) == 4 else digits.zfill(6)
        hour, minute, second = int(padded[:2]), int(padded[2:4]), int(padded[4:])
    else:
        hour, minute, second = int(match["hour"]), int(match["minute"]), int(match["second"] or 0)
    if hour > (12 if match["half"] else 23) or minute > 59 or second > 59:
        raise Fault(
            f"there is no such time as {text}; correct it (a time on the next day is written 01:30:00 +1)"
        )
    if match["half"]:
        hour = hour % 12 + (12 if match["half"][0] in "pP" else 0)
    if match["date"] and match["days"]:
        raise Fault(
            f"{text} has both a date and a count of days; keep one, and write a UTC offset like +02:00"
        )
    return Moment(
        node.source,
        time(hour, minute, second),
        parse_date(match["date"], reading.habits.dates) if match["date"] else None,
        int(match["days"] or 0),
        _offset(match["offset"]) if match["offset"] else None,
        bool(match["second"]) or len(digits or "") > 4,
        _rounds_up(match["part"]),
    )


def _offset(text: str) -> timedelta:
    if text[0] not in "+-":
        return timedelta(0)
    if int(text[1:3]) > 14 or int(text[-2:]) > 59:
        raise Fault(f"no zone has the offset {text}; correct it")
    return timedelta(hours=int(text[1:3]), minutes=int(text[-2:])) * (1 if text[0] == "+" else -1)


def resolve(moment: Moment, day: date | None, zone: tzinfo | None) -> datetime:
    """With a fixed offset, so that subtracting two of them is right across a clock change."""
    if (day := moment.day or day) is None:
        raise Fault(
            "this time has no day; add date: to the race, or write it like 2026-06-12 19:30", moment.source
        )
    local = datetime.combine(day + timedelta(days=moment.days_later), moment.clock)
    local += timedelta(seconds=moment.rounds_up)
    if zone is None:
        if moment.offset is not None:
            raise Fault("a UTC offset needs the regatta's zone; add timezone: to regatta.yaml", moment.source)
        return local
    if moment.offset is not None:
        there = local.replace(tzinfo=timezone(moment.offset)).astimezone(zone)
        return there.replace(tzinfo=timezone(there.utcoffset() or timedelta(0)), fold=0)
    first, second = (zone.utcoffset(local.replace(fold=fold)) or timedelta(0) for fold in (0, 1))
    if first != second:
        ways = " or ".join(
            local.replace(tzinfo=timezone(offset)).isoformat(" ") for offset in (first, second)
        )
        happens = "comes twice" if first > second else "is skipped"
        raise Fault(
            f"{moment.clock} {happens} that night, when the clocks change; write {ways}", moment.source
        )
    return local.replace(tzinfo=timezone(first))


def parse_duration(text: str) -> Seconds:
    match = _DURATION.fullmatch(text)
    if not match:
        two_parts = re.fullmatch(r"[0-9]+[:.][0-9]+", text)
        cause = (
            "could be hours and minutes, or minutes and seconds" if two_parts else "is not a length of time"
        )
        raise Fault(f"{shown(text)} {cause}; write h:mm:ss, like 1:26:07")
    days, hours, minutes, seconds = (int(match[group] or 0) for group in (1, 2, 4, 5))
    total = days * _DAY + hours * HOUR + minutes * 60 + seconds + _rounds_up(match[6])
    if (
        minutes > 59
        or seconds > 59
        or (match[1] and hours > 23)
        or not 0 < total <= limits.LONGEST_RACE_DAYS * _DAY
    ):
        raise Fault(f"{text} cannot be a length of time here; write h:mm:ss, like 1:26:07")
    return total


def _parse_time_change(text: str) -> Seconds | Decimal:
    """A Decimal is a percentage of her elapsed time."""
    text = plain_dashes(text)
    size = text.lstrip("+- ")
    if size.endswith("%"):
        if not 0 < (percent := parse_number(size, ("%",))) <= 100:
            raise Fault(f"{shown(text)} is no share of her time; give one above 0 and up to 100%")
        return -percent if text.startswith("-") else percent
    if ":" in size or size.count(".") > 1:
        seconds = parse_duration(size)
    else:
        value = parse_number(size, ("seconds", "s", "sec"))
        if not Decimal("0.5") <= value <= limits.LONGEST_RACE_DAYS * _DAY:
            raise Fault(f"{shown(text)} is no time to add or take off; give seconds, or h:mm:ss")
        seconds = int(rounded(value))
    return -seconds if text.startswith("-") else seconds


def _parse_day(node: Node, reading: Reading) -> date:
    # A spreadsheet or a program may write midnight after a date.
    text = re.sub(r"[T ]0?0:00(:00)?$", "", plain_dashes(text_of(node)))
    return parse_date(text, reading.habits.dates)


MOMENT = Kind(_parse_moment, SCALAR)
DATE = Kind(_parse_day, SCALAR)
DURATION = scalar(parse_duration)
TIME_CHANGE = scalar(_parse_time_change)
