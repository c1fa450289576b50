"""The second stage: one race of one standing, from the decided sheets of its classes."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from ..model.names import one_slip_apart
from ..model.options import Average
from ..model.problems import Fault, Problem, Problems, Source
from ..model.race import ClassRace, Race
from ..model.regatta import Regatta, StandingSettings
from ..model.results import BoatResult, Finding, MethodUsed, RaceResult, UnscoredRace
from ..model.units import Points, Seconds, latest
from ..rules.points import weight_by_distance
from .decisions.sheets import DecidedSheet
from .findings import doubt, finding
from .handicaps.fleet import Fleet, Handicap, fleet_of
from .handicaps.methods import Plan, plan_for, require_course
from .handicaps.polar_curve import CurveHandicap
from .handicaps.ratings import listed_ratings
from .handicaps.single_number import NumberHandicap
from .handicaps.wind_again import rescored_where_she_set_the_wind
from .places import Places, RaceInSeries
from .time_to_beat import still_racing


class ScoredRace(Struct, frozen=True, kw_only=True):
    id: str
    result: RaceResult
    fleet: Fleet
    plan: Plan
    elapsed: dict[str, Seconds]  # of the boats that are ranked by time
    averaged: dict[str, Average]  # the boats whose score waits for the other races
    without_redress: dict[str, Points]  # what the boats with redress would have scored
    findings: list[Finding]

    @property
    def is_on_certificates(self) -> bool:
        return bool(_origins(self.result.results) & FROM_CERTIFICATES)


FROM_CERTIFICATES = {"printed", "derived", "curve"}


def score_race(
    regatta: Regatta, settings: StandingSettings, race: Race, sheets: tuple[DecidedSheet, ...]
) -> tuple[ScoredRace | UnscoredRace | None, tuple[Problem, ...]]:
    """None stands for a race that an error keeps from being scored."""
    problems = Problems()
    try:
        return _scored(regatta, settings, race, sheets, problems), problems.listed()
    except Fault as fault:
        own = fault.source is None or fault.source.file == race.common.source.file
        problems.error(fault.source or race.common.source, str(fault) if own else f"race {race.id}: {fault}")
        return None, problems.listed()


def _scored(
    regatta: Regatta,
    settings: StandingSettings,
    race: Race,
    sheets: Sequence[DecidedSheet],
    problems: Problems,
) -> ScoredRace | UnscoredRace:
    class_races = {sheet.class_id: race.classes[sheet.class_id] for sheet in sheets}
    shared = _shared_by(race, list(class_races.values()))
    outcomes = {boat: outcome for sheet in sheets for boat, outcome in sheet.outcomes.items()}
    given = [new for each in sheets for new in each.certificates]
    fleet_on = partial(fleet_of, regatta, settings, race, outcomes)
    fleet = fleet_on(given)
    time_limit, first_limit = (
        limits.pop() if len(limits) == 1 else None
        for limits in ({each.time_limit for each in sheets}, {each.first_limit for each in sheets})
    )
    if reason := _why_unscored(race, fleet, sheets, settings, shared):
        unscored = UnscoredRace(
            id=race.id,
            name=shared.name,
            date=shared.date,
            start=shared.start,
            reason=reason,
            kind=shared.kind,
        )
        if reason != "to-come":
            return unscored
        # A fault in its method or its ratings is better found before the start.
        plan, _ = plan_for(regatta, settings, dict([next(iter(class_races.items()))]))
        listed_ratings(fleet, plan)
        return replace(
            unscored,
            method=_described(plan, fleet, set(), regatta),
            distance=shared.distance,
            legs=shared.legs,
            weight=shared.weight,
            discardable=shared.discardable and settings.series.discards_from in (None, shared.kind),
            time_limit=time_limit,
            first_limit=first_limit,
        )
    plan, unused = plan_for(regatta, settings, class_races)
    require_course(plan)
    listed_ratings(fleet, plan)
    if given and plan.method == "pcs":
        fleet = fleet_on(rescored_where_she_set_the_wind(race.id, plan, given, fleet_on))
    as_in_class = settings.is_class or (len(sheets) == 1 and not (settings.scoring or settings.family))
    handicap: Handicap = (
        CurveHandicap(fleet, plan)
        if plan.method == "pcs"
        else NumberHandicap(fleet, plan, as_in_class, regatta.rating_titles)
    )
    in_series = RaceInSeries(
        series=settings.series,
        weight=_weight(shared, plan, settings),
        discardable=shared.discardable,
        scratch=plan.method == "scratch",
        rrs_year=regatta.rrs_year,
        measurement_protests={new.decision.id for new in given if new.measurement},
    )
    places = Places(fleet, handicap, in_series, problems)
    origins = _origins(places.results)
    status = shared.status if shared.status in ("provisional", "final") else regatta.status
    result = RaceResult(
        id=race.id,
        name=shared.name,
        kind=shared.kind,
        date=shared.date,
        start=shared.start,
        status="provisional" if any(each.held for each in places.results) else status,
        method=_described(plan, fleet, origins, regatta),
        distance=plan.distance,
        legs=plan.legs,
        current_applied=bool(origins & {"derived", "curve"})
        and any(leg.current_speed for leg in plan.constructed_legs),
        scoring_wind=handicap.scoring_wind,
        wind_working=handicap.wind_working,
        scratch_boat=handicap.scratch_boat,
        weight=in_series.weight,
        discardable=shared.discardable,
        time_limit=time_limit,
        first_limit=first_limit,
        protest_limit=shared.protest_limit,
        updated=shared.posted or latest(map(_finished_at, places.results)),
        decisions=(),
        pending=(),
        results=places.results,
    )
    if shared.status == "racing":
        out = still_racing(places.still_out, places.results, fleet, handicap, race, sheets, regatta.timezone)
        finished = tuple(each for each in places.results if each.boat not in places.still_out)
        result = replace(result, status="racing", results=finished, still_racing=out)
    if plan.factor and plan.method == "tot" and origins and "derived" not in origins:
        unused = unused | {"factor": race.common.source}
    return ScoredRace(
        id=race.id,
        result=result,
        fleet=fleet,
        plan=plan,
        elapsed=places.elapsed,
        averaged=places.averaged,
        without_redress=places.without_redress,
        findings=[
            *_idle_keys(fleet, unused, as_in_class),
            *_without_laps(fleet),
            *_kind_doubts(shared, race.id, settings),
            *_all_home(result, shared, fleet),
            *handicap.findings,
            *places.findings,
        ],
    )


def _described(plan: Plan, fleet: Fleet, origins: set[str], regatta: Regatta) -> MethodUsed:
    """A course or a band means nothing to typed numbers. `origins` are empty until a boat is rated."""
    method = plan.described(regatta.rating_titles)
    if not origins and not fleet.listed and any(each.certificate for each in fleet.competitors.values()):
        return method
    return method if origins & FROM_CERTIFICATES else replace(method, course=None, band=None, winds=None)


def _origins(results: Sequence[BoatResult]) -> set[str]:
    return {each.working.rating.origin for each in results if each.working.rating}


def _finished_at(result: BoatResult) -> datetime | None:
    if result.finish is None and result.start and result.sailed:
        return result.start + timedelta(seconds=result.sailed)
    return result.finish


def _idle_keys(fleet: Fleet, unused: dict[str, Source], as_in_class: bool) -> list[Finding]:
    name = fleet.title
    findings = [
        finding("unused-key", source, key=key, standing=name) for key, source in sorted(unused.items())
    ]
    if not as_in_class and fleet.settings.scoring is None:
        findings += [
            finding("class-rating", each.outcome.source, boat=each.boat.sail, race=fleet.race, standing=name)
            for each in fleet.competitors.values()
            if each.outcome.rating is not None
        ]
    return findings


def _kind_doubts(class_race: ClassRace, race: str, settings: StandingSettings) -> list[Finding]:
    """A third kind is no slip, unless it is nearly one of the series' own."""
    known, kind = sorted(settings.series.kinds), class_race.kind
    if (
        not known
        or class_race.checked
        or kind in known
        or (kind and not any(one_slip_apart(kind, each) for each in known))
    ):
        return []
    return [doubt("no-kind", class_race.where("kind"), "race", race=race, kinds=", ".join(known))]


def _all_home(result: RaceResult, class_race: ClassRace, fleet: Fleet) -> list[Finding]:
    if (
        result.status != "racing"
        or result.still_racing
        or not result.results
        or class_race.checked
        or not fleet.settings.is_class
    ):
        return []
    return [doubt("all-home", class_race.where("status"), "race", race=result.id, standing=fleet.title)]


def _without_laps(fleet: Fleet) -> list[Finding]:
    return [
        doubt(
            "no-laps",
            each.outcome.source,
            "finish",
            race=fleet.race,
            boat=each.boat.sail,
            laps=fleet.most_laps,
        )
        for each in (fleet.competitors.values() if fleet.most_laps else ())
        if each.outcome.finished and not (each.outcome.laps or each.outcome.checked)
    ]


def _shared_by(race: Race, class_races: Sequence[ClassRace]) -> ClassRace:
    """What all the classes of a standing agree on. For the rest, the race's own keys hold."""
    agreed = {
        field: getattr(class_races[0], field)
        for field in ClassRace.__struct_fields__
        if all(getattr(each, field) == getattr(class_races[0], field) for each in class_races)
    }
    for status in ("provisional", "racing"):
        if any(each.status == status for each in class_races):
            agreed["status"] = status
    return replace(race.common, **{"start": None, **agreed})


def _why_unscored(
    race: Race, fleet: Fleet, sheets: Sequence[DecidedSheet], settings: StandingSettings, shared: ClassRace
) -> Literal["to-come", "abandoned", "no-finisher"] | None:
    """RRS 90.3(a)."""
    if any(sheet.abandoned for sheet in sheets):
        return "abandoned"
    if shared.status == "racing" or any(
        competitor.outcome.finished for competitor in fleet.competitors.values()
    ):
        return None
    if race.finishes and fleet.competitors and settings.series.unfinished_races == "scored":
        return None
    return "no-finisher" if race.finishes.keys() & fleet.competitors.keys() else "to-come"


def _weight(class_race: ClassRace, plan: Plan, settings: StandingSettings) -> Decimal:
    if class_race.weight is not None or settings.series.weights is None:
        return Decimal(1) if class_race.weight is None else class_race.weight
    if plan.distance is None:
        raise Fault("the series is weighted by distance; add distance: or weight: to this race")
    weight = weight_by_distance(plan.distance, settings.series)
    if weight is None:
        raise Fault(f"no band of weights reaches {plan.distance} NM; end the list with one that has no up_to")
    return weight
