"""What a decision is about, and whether it still stands."""

from collections.abc import Sequence
from datetime import datetime

from ...model.race import ClassRace
from ...model.regatta import Decision, Regatta


def started_by(class_race: ClassRace, moment: datetime) -> bool:
    """A race without a date is taken to have been sailed."""
    if class_race.start:
        return class_race.start <= moment
    return class_race.date is None or class_race.date <= moment.date()


def overturned_by(decisions: Sequence[Decision]) -> dict[str, str]:
    """An appeal that is itself overturned brings back the decision that it struck out."""
    struck: dict[str, str] = {}
    for decision in reversed(decisions):
        if decision.overturns and decision.id not in struck and not (decision.pending or decision.dismissed):
            struck[decision.overturns] = decision.id
    return struck


def _appealed(regatta: Regatta, appeal: Decision) -> Decision:
    return next(each for each in regatta.decisions if each.id == appeal.overturns)


def races_named(regatta: Regatta, decision: Decision) -> tuple[str, ...]:
    if decision.races:
        return decision.races
    if decision.overturns:
        return races_named(regatta, _appealed(regatta, decision))
    class_id = regatta.boats[decision.boat].class_id if decision.boat else None
    return tuple(
        race.id
        for race in regatta.races.values()
        if race.finishes and started_by(race.classes[class_id] if class_id else race.common, decision.at)
    )


def classes_named(regatta: Regatta, decision: Decision) -> tuple[str, ...]:
    if decision.overturns:
        return classes_named(regatta, _appealed(regatta, decision))
    if decision.boat:
        return (regatta.boats[decision.boat].class_id,)
    return decision.classes or tuple(each.id for each in regatta.standings.values() if each.is_class)
