"""Warnings about the numbers that a race is on, in time to mend them before its start."""

from collections.abc import Iterator
from contextlib import suppress

from ...model.problems import Fault
from ...model.regatta import Regatta, StandingSettings
from ...model.results import Finding, Standing
from ..findings import doubt, finding
from ..handicaps.methods import plan_for

_KINDS = {"tot": "TOT", "tod": "TOD", "pcs": "PCS"}
_SPELT = {"TOT": "ToT", "TOD": "ToD", "PCS": "PCS"}


def rating_findings(regatta: Regatta, settings: StandingSettings, standing: Standing) -> Iterator[Finding]:
    ahead = {race.id for race in standing.racing} | {race.id for race in standing.unscored if race.method}
    misused: set[str] = set()
    for race in regatta.races_in(settings):
        class_id = regatta.classes_in(settings)[0]
        class_race = race.classes[class_id]
        with suppress(Fault):
            plan, _ = plan_for(regatta, settings, {class_id: class_race})
            kind = regatta.rating_kinds.get((plan.rating or "").upper())
            if (
                plan.rating
                and kind not in (None, _KINDS.get(plan.method))
                and plan.rating not in misused
                and not class_race.checked
            ):
                misused.add(plan.rating)
                facts = {
                    "field": plan.rating,
                    "its": _SPELT[kind or ""],
                    "race": race.id,
                    "method": plan.method,
                }
                yield doubt("wrong-kind", class_race.where("scoring"), "race", None, **facts)
            if (
                class_race.ratings
                and settings.is_class
                and race.id in ahead
                and plan.method in ("tot", "tod", "yardstick")
            ):
                listed = {
                    boat for column in class_race.ratings.columns.values() for boat in column
                } | race.finishes.keys()
                if lacking := [row.sail for row in standing.series if row.boat not in listed]:
                    yield finding(
                        "not-listed", class_race.ratings.source, race=race.id, boats=", ".join(lacking)
                    )
