"""Discards and ties in a series (RRS A2.1, A8)."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from ..model.options import Series

Key = TypeVar("Key", bound=Hashable)
# Scores are compared as whole numbers of a tiny unit, so that three thirds of a shared place are one point.
Units: TypeAlias = int
UNITS_PER_POINT = 10**12
_NET_GRAIN = 10**5


def discard_count(races: int, series: Series) -> int:
    """At least one race always counts."""
    allowed = next((count for first, count in reversed(series.discards) if races >= first), 0)
    return max(min(allowed, races - 1), 0)


def discarded_races(scores: Sequence[Units], discardable: Sequence[bool], count: int) -> list[int]:
    """Rule A2.1: the worst scores, and the earliest among equals."""
    if not count:
        return []
    candidates = [race for race in range(len(scores)) if discardable[race]]
    return sorted(sorted(candidates, key=scores.__getitem__, reverse=True)[:count])


def standing_order(
    scores: Sequence[Units], discarded: Sequence[int]
) -> tuple[Units, list[Units], list[Units]]:
    """Lower is better: the net score, then rule A8.1, then rule A8.2."""
    counted = list(scores)
    for race in reversed(discarded):
        del counted[race]
    counted.sort()
    return (sum(counted) + _NET_GRAIN // 2) // _NET_GRAIN, counted, list(reversed(scores))


def places(order: Mapping[Key, Any]) -> dict[Key, int]:
    """Best first. Equals repeat a place, and the next one is skipped."""
    found: dict[Key, int] = {}
    place, previous = 0, None
    for position, key in enumerate(sorted(order, key=order.__getitem__), 1):
        if position == 1 or order[key] != previous:
            place, previous = position, order[key]
        found[key] = place
    return found
