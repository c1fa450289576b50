"""Which entries of different regattas are one boat."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from ...model.boat_names import name_key, names_agree
from ...model.names import aliases, sail_key
from ...model.problems import Problems
from ...model.season import BoatSummary, Season

_ANSWER = "If it is right as it is, add checked: true to the season."

Appearances = dict[int, BoatSummary]  # by the position of the event


def season_boats(
    season: Season, entered: Sequence[Sequence[BoatSummary]], problems: Problems
) -> dict[str, Appearances]:
    """A boat goes by her id, which is her sail number unless her entry has its own."""
    known, boats = aliases(season.same), dict[str, Appearances]()
    for at, listed in enumerate(entered):
        for boat in listed:
            hers = boats.setdefault(known.get(sail_key(boat.id), sail_key(boat.id)), {})
            if (other := hers.setdefault(at, boat)) is not boat:
                problems.error(
                    season.source,
                    f"{other.id} and {boat.id} both sailed one event, so they are two boats; part them",
                )
    seen = {sail_key(boat.id) for listed in entered for boat in listed}
    for number in (each for group in season.same for each in group if sail_key(each) not in seen):
        problems.warn(season.source, f"no boat has sailed as {number}; check the number")
    for message in () if season.checked else (*_two_boats(boats, known), *_one_boat(boats)):
        problems.doubt(season.source, f"{message} {_ANSWER}")
    return boats


def _two_boats(boats: dict[str, Appearances], known: dict[str, str]) -> Iterator[str]:
    for key, hers in boats.items():
        names = dict.fromkeys(each.name for each in hers.values() if each.name)
        if key not in known and (
            pair := next((each for each in combinations(names, 2) if not names_agree(*each)), None)
        ):
            yield (
                f"{next(iter(hers.values())).id} is {pair[0]} in one event and {pair[1]} in another, "
                f"and is scored as "
                "one boat. If they are two, give one an id in her entry."
            )


def _one_boat(boats: dict[str, Appearances]) -> Iterator[str]:
    """Two that share a name or a sail number, and never met."""
    alike: dict[tuple[str, str], dict[str, BoatSummary]] = {}
    for key, hers in boats.items():
        for boat in hers.values():
            for mark in (("name", name_key(boat.name or "")), ("sail", sail_key(boat.sail))):
                if mark[1]:
                    alike.setdefault(mark, {}).setdefault(key, boat)
    pairs = {
        (one, other): (group[one], group[other])
        for group in alike.values()
        for one, other in combinations(group, 2)
        if not boats[one].keys() & boats[other].keys() and names_agree(group[one].name, group[other].name)
    }
    for first, second in pairs.values():
        yield (
            f"{first.id} and {second.id} look like one boat{f', {first.name}' if first.name else ''}, "
            f"and are scored "
            f"as two. If she is one, add [{first.id}, {second.id}] to same:."
        )
