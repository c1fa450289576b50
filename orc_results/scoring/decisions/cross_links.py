"""Marks each score, race and standing with the decisions that touch it."""

from collections.abc import Sequence

from msgspec.structs import replace

from ...model.regatta import Regatta
from ...model.results import BoatResult, DecisionResult, RaceResult, Standing
from ...model.units import latest


def with_decisions(standing: Standing, decisions: Sequence[DecisionResult], regatta: Regatta) -> Standing:
    about: dict[str, list[DecisionResult]] = {}
    moved: dict[str, dict[str, list[str]]] = {}
    for decision in decisions:
        changed = [race for change in decision.changes if change.id == standing.id for race in change.races]
        entered = decision.boat is None or any(row.boat == decision.boat for row in standing.series)
        # Points that are kept can be moved by a protest against any boat of the class.
        concerns = set(decision.classes) & set(standing.classes) and (entered or standing.kind == "kept")
        named = decision.races if concerns and (entered or decision.status == "pending") else ()
        for race_id in dict.fromkeys((*named, *(race.id for race in changed))):
            about.setdefault(race_id, []).append(decision)
        for race in changed:
            for score in race.results:
                moved.setdefault(race.id, {}).setdefault(score.boat, []).append(decision.id)
    order = [decision.id for decision in decisions]
    races, racing = (
        tuple(
            _linked(race, about[race.id], moved.get(race.id, {}), order, regatta)
            if race.id in about
            else race
            for race in listed
        )
        for listed in (standing.races, standing.racing)
    )
    unscored = tuple(
        replace(race, decisions=tuple(each.id for each in about.get(race.id, ())))
        for race in standing.unscored
    )
    is_open = any(race.status != "final" for race in (*races, *racing)) or any(
        each.status == "pending" for listed in about.values() for each in listed
    )
    moments = [*(race.updated for race in races), *(each.at for listed in about.values() for each in listed)]
    return replace(
        standing,
        races=races,
        racing=racing,
        unscored=unscored,
        status="provisional" if is_open else standing.status,
        updated=regatta.posted or latest(moments),
    )


def _linked(
    race: RaceResult,
    about: list[DecisionResult],
    moved: dict[str, list[str]],
    order: list[str],
    regatta: Regatta,
) -> RaceResult:
    pending = tuple(each.id for each in about if each.status == "pending")
    subjects = {each.id: each.boat for each in about}

    def marked(result: BoatResult) -> BoatResult:
        touching = tuple(sorted({*result.decisions, *moved.get(result.boat, ())}, key=order.index))
        own = tuple(each for each in touching if subjects.get(each) == result.boat)
        return replace(result, decisions=touching, own_decisions=own)

    results = tuple(marked(each) if each.decisions or each.boat in moved else each for each in race.results)
    return replace(
        race,
        results=results,
        decisions=tuple(each.id for each in about),
        pending=pending,
        status="provisional" if pending and race.status == "final" else race.status,
        updated=latest([race.updated, *(each.at for each in about)]),
    )
