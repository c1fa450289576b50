"""Sets our results against those that the other program stored, and names a cause for each difference."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import TypeVar

from ..model.results import BoatResult, Results
from .event import Event

Key = TypeVar("Key", str, tuple[str, str])

# Both programs store points to a tenth, and as binary fractions.
_TOLERANCE = Decimal("0.051")


def differing(stored: Mapping[Key, Decimal | int], ours: Mapping[Key, Decimal | int | None]) -> list[Key]:
    return [
        key
        for key, value in stored.items()
        if (own := ours.get(key)) is None or abs(Decimal(own) - value) > _TOLERANCE
    ]


def _penalty_cause(result: BoatResult | None, stored: Decimal) -> str | None:
    """The other program's way with a penalty, where that gives exactly the stored score."""
    if result is None or not (working := result.working.points).penalties:
        return None
    penalty = sum(each.points or 0 for each in working.penalties)
    if working.tied_with and stored == (result.place or 0) + penalty:
        return (
            "the file's fixed penalty is added to her place, "
            "and here to the points that she shares in a tie (RRS A7)"
        )
    return None


def class_results(results: Results) -> dict[tuple[str, str], BoatResult]:
    """By race and boat."""
    classes = (standing for standing in results.standings if standing.kind == "class")
    return {
        (race.id, each.boat): each for standing in classes for race in standing.races for each in race.results
    }


def report(event: Event, results: Results) -> Iterator[str]:
    classes = [standing for standing in results.standings if standing.kind == "class"]
    in_races = class_results(results)
    class_of = {entry.id: entry.class_id for entry in results.entries}
    points = {key: each.points for key, each in in_races.items()}
    own_causes = {
        key: _penalty_cause(in_races.get(key), event.points[key]) for key in differing(event.points, points)
    }

    rows = {row.boat: row for standing in classes for row in standing.series}
    nets = {boat: row.net for boat, row in rows.items()}
    off_net = set(differing(event.net, nets))

    def cause(boat: str, race: str | None) -> str:
        hers = [
            found
            for (its_race, its_boat), found in own_causes.items()
            if its_boat == boat and race in (None, its_race)
        ]
        if hers and all(hers):
            return "; ".join(dict.fromkeys(filter(None, hers)))
        lost = [
            f"[{number}]"
            for number, affected in enumerate(event.lost.values(), 1)
            if class_of.get(boat) in affected
        ]
        if race is None and boat not in off_net and class_of.get(boat) in map(class_of.get, off_net):
            return "other boats' net scores differ"
        return f"see {' '.join(lost)}" if lost else "no lost setting accounts for it"

    def compared(
        what: str, stored: Mapping[Key, Decimal | int], ours: Mapping[Key, Decimal | int | None]
    ) -> Iterator[str]:
        unequal = differing(stored, ours)
        if stored:
            yield f"{what}: {len(stored) - len(unequal)} of {len(stored)} as stored."
        for key in unequal:
            race, boat = (None, key) if isinstance(key, str) else key
            here = "none" if ours.get(key) is None else ours[key]
            yield (
                f"  {boat}{f', race {race}' if race else ''}: stored {stored[key]}, here {here}; "
                f"{cause(boat, race)}."
            )

    yield from compared(
        "Corrected times", event.corrected, {key: each.corrected for key, each in in_races.items()}
    )
    yield from compared("Race scores", event.points, points)
    yield from compared("Net scores", event.net, nets)
    yield from compared("Ranks", event.ranks, {boat: row.rank for boat, row in rows.items()})
    if event.kept_scores:
        yield f"Race scores that are kept as stored, each as score: on its finish: {event.kept_scores}."
    elif own_causes:
        yield "To keep the stored race scores, import it again with --keep-scores."
    if not (event.corrected or event.points or event.net):
        yield "The file holds no results to compare with."
