"""Figures as every page and sheet writes them, with a decimal point in all languages, as on a certificate."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal

from markupsafe import Markup

from ..model.results import RaceResult
from ..model.units import HOUR, Seconds, corrected_text, duration_text, trimmed
from ..model.working import TimeWorking


def plain(value: Decimal | float) -> str:
    """Without trailing zeros."""
    return f"{trimmed(value):f}" if isinstance(value, Decimal) else f"{value:.4f}".rstrip("0").rstrip(".")


def rating(value: Decimal | float, per_mile: bool = False, decimals: int | None = None) -> str:
    """A ToT to four decimals, a ToD as typed, and an allowance from a curve to three or to `decimals`."""
    if isinstance(value, float):
        return f"{value:.{decimals or 3}f}"
    is_factor = not per_mile and value < 10 and value == round(value, 4)
    return f"{value:.4f}" if is_factor else f"{value:f}".replace("-", "−")


def rating_used(value: Decimal | float, time: TimeWorking | None) -> str:
    """As the working of a corrected time has it."""
    if time is None:
        return rating(value)
    return rating(value, time.formula in ("tod", "whole-tod"), time.decimals)


def knots(value: float) -> str:
    return f"{value:.2f}"


def cells(values: tuple[float, ...], style: str, tag: str = "td", unit: str = "") -> Markup:
    """A row of numbers at once, since a template's loop over thousands of them is slow."""
    return Markup(f"<{tag}>%{style}{unit}</{tag}>" * len(values) % values)


def needs_days(times: Iterable[Seconds | None]) -> bool:
    return max(map(abs, filter(None, times)), default=0) >= 24 * HOUR


def corrected(seconds: Seconds, race: RaceResult | None = None) -> str:
    """With the days of rule 401.2 only in a race that needs them, since 0:01:03:23 reads as a minute."""
    longest = race.longest_corrected if race else seconds
    return corrected_text(seconds) if needs_days([longest]) else duration_text(seconds)


def gap(seconds: Seconds) -> str:
    if not seconds:
        return "–"
    size = abs(seconds)
    return ("+" if seconds > 0 else "−") + (
        duration_text(size) if size >= 3600 else f"{size // 60}:{size % 60:02}"
    )


def clock(moment: datetime, start: datetime | None = None) -> str:
    """With the count of days, where it is on a later day than the start."""
    days = (moment.date() - start.date()).days if start else 0
    text = moment.time().isoformat("seconds")
    return f"{text} +{days}" if days > 0 else text


def before_rounding(seconds: float) -> str:
    """To two decimals, or to four where two would make a half of what is not."""
    return text if not (text := f"{seconds:.2f}").endswith(".50") else plain(seconds)
