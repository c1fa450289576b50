"""The time that boats owe each other, on the method and the ratings of one race."""

from contextlib import suppress
from decimal import Decimal
from typing import Literal

from msgspec.structs import replace

from ..model.problems import Fault
from ..model.race import ClassRace, Race
from ..model.regatta import Regatta, StandingSettings
from ..model.results import Standing
from ..model.summary import ScratchSheet
from ..model.units import HOUR, Knots, exact, rounded
from ..rules.single_numbers import BANDS, DEFAULT_FACTOR
from .decisions.certificates import NewCertificate
from .decisions.outcomes import Outcome
from .handicaps.courses import course_rows, require_allowances
from .handicaps.fleet import Fleet, fleet_of
from .handicaps.methods import Plan, plan_for
from .handicaps.single_number import NumberHandicap

_LEAST_TOT = Decimal("0.0001")


def owed(unit: str, own: Decimal, rival: Decimal) -> Decimal:
    """Seconds by which a boat must beat a rival, for each mile or for each hour that she herself sails."""
    if unit == "tod":
        return rival - own
    return rounded(HOUR * (own / rival - 1 if unit == "tot" else rival / own - 1))


def next_race(regatta: Regatta, standing: Standing) -> Race:
    """The one in progress, or else the next, or else the last."""
    to_come = [race for race in standing.unscored if race.method]
    ids = [race.id for races in (standing.racing, to_come, standing.races[::-1]) for race in races]
    return regatta.races[ids[0]] if ids else _unplanned_race(regatta)


def scratch_sheet(
    regatta: Regatta, settings: StandingSettings, race: Race, given: tuple[NewCertificate, ...]
) -> ScratchSheet | None:
    try:
        plan, _ = plan_for(
            regatta, settings, {each: race.classes[each] for each in regatta.classes_in(settings)}
        )
        if plan.course == "constructed" and not plan.legs:
            plan = replace(plan, course="windward-leeward")
        fleet = fleet_of(
            regatta, settings, race, dict.fromkeys(regatta.boats, Outcome(source=regatta.source)), given
        )
        columns = _by_wind(fleet, plan) if plan.method == "pcs" else _by_band(fleet, plan)
    except Fault:
        return None
    boats = [
        boat for boat in fleet.competitors if columns and all(boat in column for column in columns.values())
    ]
    if len(boats) < 2:
        return None
    unit: Literal["tod", "tot", "yardstick"] = (
        "tot" if plan.as_tot or plan.method == "tot" else "yardstick" if plan.method == "yardstick" else "tod"
    )
    middle = list(columns.values())[len(columns) // 2]
    boats.sort(key=lambda boat: (-middle[boat] if unit == "tot" else middle[boat], boat))
    is_listed = fleet.listed is not None and plan.method != "pcs"
    on_certificates = not is_listed and any(fleet.competitors[boat].certificate for boat in boats)
    return ScratchSheet(
        method=plan.method,
        course=plan.described({}).course if on_certificates else None,
        race=race.id if race.id and (is_listed or plan.course == "constructed") else None,
        listed=is_listed,
        unit=unit,
        columns=tuple(columns),
        ratings={boat: tuple(column[boat] for column in columns.values()) for boat in boats},
    )


def _unplanned_race(regatta: Regatta) -> Race:
    class_race = ClassRace(source=regatta.source)
    return Race(id="", common=class_race, classes=dict.fromkeys(regatta.standings, class_race), finishes={})


def _by_wind(fleet: Fleet, plan: Plan) -> dict[Knots | str | None, dict[str, Decimal]]:
    certificates = {}
    for boat, competitor in fleet.competitors.items():
        if competitor.certificate:
            with suppress(Fault):
                require_allowances(competitor.certificate, plan)
                certificates[boat] = competitor.certificate
    rows = dict(zip(certificates, course_rows(list(certificates.values()), plan), strict=True))
    factor = plan.factor or DEFAULT_FACTOR

    def rating(allowance: float) -> Decimal:
        return (
            max(rounded(factor / exact(allowance), 4), _LEAST_TOT)
            if plan.as_tot
            else rounded(exact(allowance), 1)
        )

    winds = [wind for wind in next(iter(rows.values()), {}) if all(wind in row for row in rows.values())]
    return {wind: {boat: rating(row[wind]) for boat, row in rows.items()} for wind in winds}


def _by_band(fleet: Fleet, plan: Plan) -> dict[Knots | str | None, dict[str, Decimal]]:
    if plan.method not in ("tod", "tot", "yardstick"):
        return {}
    columns: dict[Knots | str | None, dict[str, Decimal]] = {}
    for band in BANDS if plan.band and not fleet.listed else (None,):
        found = NumberHandicap(fleet, replace(plan, band=band), as_in_class=False, titles={}).ratings
        columns[band] = {boat: value for boat, (value, _) in found.items()}
    return columns
