"""Figures as every page and sheet writes them, with a decimal point in all languages, as on a certificate."""

from datetime import datetime
from decimal import Decimal

from markupsafe import Markup

from ..model.units import Seconds, duration_text, trimmed


def plain(value: Decimal | float) -> str:
    """Without trailing zeros."""
    return f"{trimmed(value):f}" if isinstance(value, Decimal) else f"{value:.4f}".rstrip("0").rstrip(".")


def rating(value: Decimal | float) -> str:
    """A ToT to four decimals, a ToD as typed, and an allowance from a curve to three."""
    if isinstance(value, float):
        return f"{value:.3f}"
    return f"{value:.4f}" if value < 10 and value == round(value, 4) else f"{value:f}"


def knots(value: float) -> str:
    return f"{value:.2f}"


def cells(values: tuple[float, ...], style: str, tag: str = "td", unit: str = "") -> Markup:
    """A row of numbers at once, since a template's loop over thousands of them is slow."""
    return Markup(f"<{tag}>%{style}{unit}</{tag}>" * len(values) % values)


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
    text = f"{moment.hour:02}:{moment.minute:02}:{moment.second:02}"
    return f"{text} +{days}" if days > 0 else text
