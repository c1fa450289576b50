"""Discards and ties in a series (RRS A2.1, A8)."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from ..model.options import Series, TieStep
from ..model.units import Points

Key = TypeVar("Key", bound=Hashable)
Score = TypeVar("Score", int, Points)
# Scores are compared as whole numbers of a tiny unit, so that three thirds of a shared place are one point.
Units: TypeAlias = int
UNITS_PER_POINT = 10**12
_NET_GRAIN = 10**5


def _scheduled(races: int, series: Series) -> int:
    return next((count for first, count in reversed(series.discards) if races >= first), 0)


def discard_count(kinds: Sequence[str | None], series: Series) -> int:
    """`kinds` are those of the scored races. At least one race always counts."""
    opening = kinds.count(series.discards_from) if series.discards_from else len(kinds)
    return max(min(_scheduled(opening, series), opening, len(kinds) - 1), 0)


def races_to_next_discard(kinds: Sequence[str | None], series: Series) -> int | None:
    """How many more of those that open discards."""
    now = discard_count(kinds, series)
    opening = kinds.count(series.discards_from) if series.discards_from else len(kinds)
    # The count can only rise at the next race or two, or at a step of the schedule.
    steps = {1, 2, *(first - opening for first, _ in series.discards if first > opening)}
    return next(
        (
            more
            for more in sorted(steps)
            if discard_count([*kinds, *[series.discards_from] * more], series) > now
        ),
        None,
    )


def races_lacking(kinds: Sequence[str | None], series: Series) -> tuple[dict[str, int], ...]:
    """For each way to a valid series, the races of each kind that it lacks; or nothing, once it is valid."""
    ways = [
        {kind: count - kinds.count(kind) for kind, count in minimum.items() if count > kinds.count(kind)}
        for minimum in series.minimums
    ]

    def is_longer(way: dict[str, int], other: dict[str, int]) -> bool:
        return way != other and all(way.get(kind, 0) >= count for kind, count in other.items())

    shortest = [
        way
        for at, way in enumerate(ways)
        if way not in ways[:at] and not any(is_longer(way, other) for other in ways)
    ]
    return tuple(shortest) if all(ways) else ()


def discarded_races(scores: Sequence[Score], discardable: Sequence[bool], count: int) -> list[int]:
    """Rule A2.1: the worst scores, and the earliest among equals."""
    if not count:
        return []
    candidates = [race for race in range(len(scores)) if discardable[race]]
    return sorted(sorted(candidates, key=scores.__getitem__, reverse=True)[:count])


def tie_scores(
    step: TieStep, scores: Sequence[Score], discarded: Sequence[int], races: Sequence[str]
) -> list[Score]:
    """The first difference between two boats' lists decides. `counted` is rule A8.1, and `last-race` A8.2."""
    match step.scores:
        case "counted":
            return sorted([score for race, score in enumerate(scores) if race not in discarded])
        case "discarded":
            return sorted(scores[race] for race in discarded)
        case "all":
            return sorted(scores)
        case "last-race":
            return list(reversed(scores))
        case "race":
            return [score for race, score in zip(races, scores, strict=False) if race == step.race]


def _net(scores: Sequence[Units], discarded: Sequence[int]) -> Units:
    return (sum(scores) - sum(scores[race] for race in discarded) + _NET_GRAIN // 2) // _NET_GRAIN


def standing_order(
    scores: Mapping[Key, Sequence[Units]],
    discarded: Mapping[Key, Sequence[int]],
    races: Sequence[str],
    series: Series,
) -> dict[Key, tuple[Units, list[list[Units]]]]:
    """Lower is better: the net score and then, for boats that share one, each step of the tie-break."""
    nets = {boat: _net(hers, discarded[boat]) for boat, hers in scores.items()}
    sharing = Counter(nets.values())
    return {
        boat: (
            net,
            [tie_scores(step, scores[boat], discarded[boat], races) for step in series.tie_break]
            if sharing[net] > 1
            else [],
        )
        for boat, net in nets.items()
    }


def places(order: Mapping[Key, Any]) -> dict[Key, int]:
    """Best first. Equals repeat a place, and the next one is skipped."""
    found: dict[Key, int] = {}
    place, previous = 0, None
    for position, key in enumerate(sorted(order, key=order.__getitem__), 1):
        if position == 1 or order[key] != previous:
            place, previous = position, order[key]
        found[key] = place
    return found
