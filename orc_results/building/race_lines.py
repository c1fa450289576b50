"""A line for each race of each class, which the scorer can check against the paper."""

from collections import Counter

import msgspec
from msgspec import Struct

from ..model.names import digest
from ..model.problems import printable
from ..model.race import UNFINISHED_CODES
from ..model.results import BoatResult, RaceResult, Results
from ..model.units import duration_text

_UNSCORED = {"abandoned": "abandoned.", "no-finisher": "no boat finished, so it is not scored."}


class RaceLine(Struct, frozen=True):
    text: str
    digest: str  # of every boat's result, since a change need not show in the line


def race_lines(results: Results) -> dict[str, RaceLine]:
    names = {
        each.id: " ".join(dict.fromkeys(filter(None, (each.sail, each.name)))) for each in results.entries
    }
    lines = {}
    for standing in (each for each in results.standings if each.kind == "class"):
        title = f"{results.name}, {standing.name}" if standing.named else results.name
        said = {race.id: (_said(race, names), _figures(race)) for race in (*standing.races, *standing.racing)}
        said |= {
            race.id: (_UNSCORED[race.reason], race.reason.encode())
            for race in standing.unscored
            if race.reason in _UNSCORED
        }
        for race, (text, figures) in said.items():
            lines[f"{standing.id}/{race}"] = RaceLine(
                printable(f"{title}, race {race}: {text}"), digest(figures)[:12]
            )
    return lines


def _figures(race: RaceResult) -> bytes:
    """An average is left out, since it moves with every other race."""
    return msgspec.msgpack.encode(
        [
            (
                each.boat,
                each.sailed,
                each.corrected,
                each.place,
                each.code,
                None if each.working.points.average else each.points,
            )
            for each in sorted(race.results, key=lambda each: each.boat)
        ]
    )


def _said(race: RaceResult, names: dict[str, str]) -> str:
    finished = sum(
        bool(each.place or each.sailed) and each.code not in UNFINISHED_CODES for each in race.results
    )
    codes = Counter(each.code for each in race.results if each.code and each.code != "DNC")
    others = ", ".join(f"{count} {code}" for code, count in sorted(codes.items()))
    absent = ", ".join(each.sail for each in race.results if each.code == "DNC")
    held = ", ".join(each.sail for each in race.results if each.held)
    parts = (
        f"{finished} finished",
        others,
        f"DNC: {absent}" if absent else "no DNC",
        held and f"no place yet: {held}",
    )
    if race.status == "racing":
        return f"{'; '.join(filter(None, parts))}; {len(race.still_racing)} still racing."
    return f"{'; '.join(filter(None, parts))}. {_won([each for each in race.results if each.place], names)}"


def _won(placed: list[BoatResult], names: dict[str, str]) -> str:
    winners = [each for each in placed if each.place == placed[0].place]
    if len(winners) != 1:
        return (
            f"A tie: {' and '.join(names[each.boat] for each in winners)}."
            if winners
            else "Nobody has a place."
        )
    first, *rest = placed
    if rest and first.corrected is not None and rest[0].corrected is not None:
        return f"{names[first.boat]} won by {duration_text(rest[0].corrected - first.corrected)}."
    return f"{names[first.boat]} won."
