"""Doubts that a race has the date, or the finishes, of another."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import pairwise

from msgspec.structs import replace

from ...model.names import natural_key
from ...model.race import ClassRace, Finish, Race
from ...model.regatta import Regatta
from ...model.results import Finding
from ..findings import doubt

_ALWAYS_FAR_DAYS = 180
_NEVER_FAR_DAYS = 20
_TIMES_THE_USUAL_GAP = 4


def calendar_doubts(regatta: Regatta) -> Iterator[Finding]:
    races = sorted(regatta.races.values(), key=lambda race: natural_key(race.id))
    far = set()
    for settings in (each for each in regatta.standings.values() if each.is_class):
        sailed = {
            race.id: race.classes[settings.id]
            for race in races
            if race.classes[settings.id].status not in ("abandoned", "not-sailed")
        }
        for race, days in _far_from_the_rest(
            {race: each.date for race, each in sailed.items() if each.date}
        ).items():
            far.add(race)
            yield from _on_date(sailed[race], "far-date", race=race, days=days)
        yield from _copies([race for race in races if race.id in sailed], settings.id, regatta)
    yield from _out_of_order([race for race in races if race.common.date and race.id not in far])


def _on_date(class_race: ClassRace, check: str, **facts: object) -> Iterator[Finding]:
    if not class_race.checked:
        yield doubt(check, class_race.where("date", "start"), "race", None, day=class_race.date, **facts)


def _far_from_the_rest(dates: Mapping[str, date]) -> dict[str, int]:
    """The races on the lesser side of an unusual pause, each with its days from the rest."""
    days = sorted(set(dates.values()))
    if len(days) < 2:
        return {}
    last_before, first_after = max(pairwise(days), key=lambda pair: pair[1] - pair[0])
    early = [race for race, day in dates.items() if day <= last_before]
    late = [race for race, day in dates.items() if day >= first_after]
    # Of equal sides, the one that was typed later is the suspect.
    odd, rest = sorted((early, late), key=lambda side: (len(side), next(iter(dates)) in side))
    gaps = [(after - before).days for before, after in pairwise(sorted({dates[race] for race in rest}))]
    pause = (first_after - last_before).days
    is_lone_day = gaps and len({dates[race] for race in odd}) == 1
    if pause > _ALWAYS_FAR_DAYS or (
        is_lone_day and pause > max(_NEVER_FAR_DAYS, _TIMES_THE_USUAL_GAP * max(gaps))
    ):
        edge = last_before if odd is late else first_after
        return {race: abs((dates[race] - edge).days) for race in odd}
    return {}


def _out_of_order(races: Sequence[Race]) -> Iterator[Finding]:
    """Among races whose ids differ only in their number. `races` are in the order of their ids."""
    runs: dict[str, list[Race]] = {}
    for race in races:
        if numbered := re.fullmatch(r"(\D*)\d+", race.id):
            runs.setdefault(numbered[1].casefold(), []).append(race)
    for run in runs.values():
        days = [date.min, *(race.common.date or date.min for race in run), date.max]
        for at, (first, second) in enumerate(pairwise(run), 1):
            if days[at] > days[at + 1] and not (first.common.checked or second.common.checked):
                is_first = days[at - 1] <= days[at + 1] and days[at] > days[at + 2]
                odd, other = (first, second) if is_first else (second, first)
                yield from _on_date(
                    odd.common, "date-order", race=odd.id, other=other.id, other_day=other.common.date
                )


def _time_of(finish: Finish) -> object:
    return finish.finish.time() if finish.finish else finish.elapsed


def _copies(races: Sequence[Race], class_id: str, regatta: Regatta) -> Iterator[Finding]:
    first_with: dict[object, Race] = {}
    for race in races:
        class_race = race.classes[class_id]
        own = {boat: each for boat, each in race.finishes.items() if regatta.boats[boat].class_id == class_id}
        table = next(
            (
                replace(each.source, line=1)
                for each in own.values()
                if each.source.file != class_race.source.file
            ),
            None,
        )
        times = [(boat, time) for boat, each in own.items() if (time := _time_of(each))]
        shared = Counter(first.id for key in times if (first := first_with.setdefault(key, race)) is not race)
        course = (class_race.start, class_race.distance)
        on_course = first_with.setdefault(course, race) if own and all(course) else race
        source, facts = class_race.where("finishes"), {"race": race.id}
        if table and (first := first_with.setdefault(table, race)) is not race:
            found = doubt(
                "same-sheet", source, "race", other=first.id, file=table.file.rpartition("/")[2], **facts
            )
        elif shared and (count := max(shared.values())) > max(len(times) / 2, 1):
            first = regatta.races[max(shared, key=shared.__getitem__)]
            found = doubt("same-times", source, "race", other=first.id, count=count, **facts)
        elif on_course is not race:
            found = doubt("same-start", class_race.where("start"), "race", other=on_course.id, **facts)
        else:
            continue
        if not class_race.checked:
            yield found
