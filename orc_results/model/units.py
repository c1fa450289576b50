"""Units by name, and the one way in which figures are rounded and written."""

from collections.abc import Iterable
from datetime import datetime
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from typing import TypeAlias

Seconds: TypeAlias = int
Miles: TypeAlias = Decimal
Points: TypeAlias = Decimal
Knots: TypeAlias = float
Degrees: TypeAlias = float
SecondsPerMile: TypeAlias = float

HOUR: Seconds = 3600
_STEPS = tuple(Decimal(1).scaleb(-places) for places in range(13))


def rounded(value: Decimal, places: int = 0) -> Decimal:
    """Halves round up (ORC 401.2, RRS A9)."""
    return value.quantize(_STEPS[places], ROUND_HALF_UP)


def exact(value: float) -> Decimal:
    """The decimal that was written, not its nearest binary fraction."""
    return Decimal(repr(value))


def trimmed(value: Decimal) -> Decimal:
    """Without trailing zeros, and without the exponent that `normalize` gives to 10."""
    whole = value.to_integral_value()
    return whole.quantize(_STEPS[0]) if whole == value else value.normalize()


def points_text(points: Points) -> str:
    return str(trimmed(rounded(points, 3)))


def score_text(points: Points, code: str | None, discarded: bool = False) -> str:
    text = f"{points_text(points)} {code}" if code else points_text(points)
    return f"({text})" if discarded else text


def duration_text(seconds: Seconds) -> str:
    """h:mm:ss, with as many hours as it takes."""
    minutes, second = divmod(abs(seconds), 60)
    return f"{'-' if seconds < 0 else ''}{minutes // 60}:{minutes % 60:02}:{second:02}"


def corrected_text(seconds: Seconds) -> str:
    """d:hh:mm:ss (ORC 401.2)."""
    minutes, second = divmod(abs(seconds), 60)
    days, hour = divmod(minutes // 60, 24)
    return f"{'-' if seconds < 0 else ''}{days}:{hour:02}:{minutes % 60:02}:{second:02}"


def latest(moments: Iterable[datetime | None]) -> datetime | None:
    return max((moment for moment in moments if moment), default=None)


def shown_before_rounding(seconds: Decimal) -> Decimal:
    """To four decimals, without making a half of what is just below one."""
    shown = rounded(seconds, 4)
    return trimmed(shown if rounded(shown) == rounded(seconds) else seconds.quantize(_STEPS[4], ROUND_DOWN))
