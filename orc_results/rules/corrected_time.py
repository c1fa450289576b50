"""Corrected times from a single number, exact and not yet rounded (ORC 401.2 rounds them)."""

from decimal import Decimal

from ..model.units import Miles, rounded


def time_on_time(elapsed: Decimal, tot: Decimal) -> Decimal:
    """Rule 403.3."""
    return tot * elapsed


def time_on_distance(elapsed: Decimal, tod: Decimal, lowest_tod: Decimal, distance: Miles) -> Decimal:
    """Rule 403.2. The 2015 book subtracts the whole ToD: its `lowest_tod` is zero."""
    return elapsed - (tod - lowest_tod) * distance


def performance_line(elapsed: Decimal, plt: Decimal, pld: Decimal, distance: Miles) -> Decimal:
    """Rule 403.4 of 2015."""
    return plt * elapsed - pld * distance


def yardstick(elapsed: Decimal, rating: Decimal, factor: Decimal) -> Decimal:
    return elapsed * factor / rating


def recorded_distance(distance: Miles) -> Miles:
    """Rule 401.3."""
    return rounded(distance, 2)
