"""Dates as people write them. One that could be read two ways is refused."""

import re
from datetime import date
from functools import cache

from ...model.problems import Fault
from .kinds import shown

_YEAR_FIRST = re.compile(r"([0-9]{4})[-./]([0-9]{1,2})[-./]([0-9]{1,2})\.?|([0-9]{4})([0-9]{2})([0-9]{2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-./]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})\.?")
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?"
_MONTH = r"(?P<month>[^\W\d_]{3,})\.?"
_YEAR = r"(?P<year>[0-9]{4}|[0-9]{2})(?: ?[rгр]\.?)?"
_WEEKDAY = r"(?:[^\W\d_]{2,}\.?,? )?"
_NAMED = (
    rf"{_WEEKDAY}{_DAY}[ /-]?(?:of )?{_MONTH},?[ /-]?{_YEAR}",
    rf"{_WEEKDAY}{_MONTH} {_DAY},? {_YEAR}",
)
_MONTH_LANGUAGES = ("en", "uk", "pl", "ru", "de")


@cache
def _months() -> dict[str, int]:
    from babel import Locale

    return {"sept": 9} | {
        name.casefold().rstrip("."): month
        for language in reversed(_MONTH_LANGUAGES)
        for context in ("format", "stand-alone")
        for width in ("wide", "abbreviated")
        for month, name in Locale(language).months[context][width].items()
    }


def parse_date(text: str, order: str | None) -> date:
    year, month, day = _parts(text, order)
    year += 2000 if year < 100 else 0
    if not (1950 <= year <= 2200):
        raise Fault(f"the year of {shown(text)} cannot be right; correct it")
    try:
        return date(year, month, day)
    except ValueError:
        raise Fault(f"there is no such day as {shown(text)}; write it like 2026-06-25") from None


def _parts(text: str, order: str | None) -> tuple[int, int, int]:
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in match.groups() if part)
        return year, month, day
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        if order is None and len(match[4]) == 2:
            raise Fault(
                f"{text} does not say which part is the year; "
                "write it like 2026-06-25, or set dates: in regatta.yaml"
            )
        # Nobody puts the month first with dots.
        if order is None and match[2] != "." and first != second and max(first, second) <= 12:
            raise Fault(
                f"{text} could have the day or the month first; write it like 2026-06-25, "
                "or add dates: day-first or dates: month-first to regatta.yaml"
            )
        month_first = order == "month-first" if order else second > 12 and match[2] != "."
        return (year, first, second) if month_first else (year, second, first)
    for pattern in _NAMED:
        if (match := re.fullmatch(pattern, text.casefold())) and match["month"] in _months():
            return int(match["year"]), _months()[match["month"]], int(match["day"])
    raise Fault(f"{shown(text)} is not a date; write it like 2026-06-25")
