"""Scores each standing under a list of decisions, and remembers every race that a decision leaves alone."""

from collections.abc import Hashable, Iterable, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from ..model.certificate import Family
from ..model.options import Average
from ..model.problems import Fault, Problems
from ..model.race import ClassRace, Race
from ..model.regatta import Boat, Regatta, StandingSettings
from ..model.results import Finding, RaceResult, Standing, UnscoredRace
from ..rules.editions import edition_for
from ..rules.points import weight_by_distance
from ..rules.series import discard_count
from .averages import with_averages
from .checks.findings import finding
from .decisions.rulings import ClassSheet, Rulings
from .handicaps.courses import CourseRows
from .handicaps.fleet import Competitor, Fleet, Handicap
from .handicaps.methods import Plan, plan_for, require_course
from .handicaps.other_methods import comparisons
from .handicaps.polar_curve import CurveHandicap
from .handicaps.ratings import Ratings
from .handicaps.single_number import NumberHandicap
from .race import RaceScorer, Terms
from .series_table import series_table


class ScoredRace(Struct, frozen=True):
    result: RaceResult
    averaged: dict[str, Average]
    findings: list[Finding]


class ScoredStanding(Struct, frozen=True):
    standing: Standing
    findings: list[Finding]


def latest(moments: Iterable[datetime | None]) -> datetime | None:
    return max((moment for moment in moments if moment), default=None)


def title(settings: StandingSettings, regatta: Regatta) -> str:
    return settings.name or regatta.name


class StandingScorer:
    def __init__(self, regatta: Regatta, problems: Problems) -> None:
        self.regatta, self._problems = regatta, problems
        self.ratings = Ratings(CourseRows(edition_for(regatta.orc_year)), regatta.rating_titles)
        self._boats = {settings.id: regatta.boats_of(settings) for settings in regatta.standings.values()}
        self._sheets: dict[Hashable, ClassSheet] = {}
        self._races: dict[tuple[Hashable, ...], ScoredRace | UnscoredRace | None] = {}
        self._standings: dict[Hashable, ScoredStanding] = {}

    def take_over(self, earlier: "StandingScorer") -> None:
        """Keeps the unchanged races of an earlier, faultless scoring, if nothing but races differs."""
        old, new = earlier.regatta, self.regatta
        if replace(old, races={}, warnings=()) == replace(new, races={}, warnings=()) and list(
            old.boats
        ) == list(new.boats):
            same = {race.id for race in new.races.values() if old.races.get(race.id) == race}
            self._races = {key: scored for key, scored in earlier._races.items() if key[1] in same}
            self.ratings = earlier.ratings

    def classes_in(self, settings: StandingSettings) -> list[str]:
        """Those of its classes that have a boat in it."""
        present = {boat.class_id for boat in self._boats[settings.id]}
        return [class_id for class_id in settings.classes if class_id in present] or [settings.classes[0]]

    def races_in(self, settings: StandingSettings) -> list[Race]:
        return [
            race
            for race in self.regatta.races.values()
            if settings.races is None or race.id in settings.races
        ]

    def standing(self, settings: StandingSettings, rulings: Rulings, in_full: bool = False) -> ScoredStanding:
        """The first answer is kept, so ask `in_full` first: it adds what only the last state shows."""
        classes = self.classes_in(settings)
        key = (
            settings.id,
            *(rulings.touching(race, class_id) for race in self.regatta.races for class_id in classes),
        )
        if key not in self._standings:
            self._standings[key] = self._standing(settings, rulings, in_full)
        return self._standings[key]

    def _standing(self, settings: StandingSettings, rulings: Rulings, in_full: bool) -> ScoredStanding:
        findings: list[Finding] = []
        if settings.points_kept:
            races, unscored = self._kept_races(settings, rulings)
        else:
            every = [self._race(settings, race, rulings, in_full) for race in self.races_in(settings)]
            scored = [each for each in every if isinstance(each, ScoredRace)]
            unscored = [each for each in every if isinstance(each, UnscoredRace)]
            races, findings = with_averages(
                [each.result for each in scored], [each.averaged for each in scored], settings.source
            )
            findings += [found for each in scored for found in each.findings]
        series = settings.series
        standing = Standing(
            id=settings.id,
            name=title(settings, self.regatta),
            named=settings.name is not None,
            kind="class" if settings.is_class else "kept" if settings.points_kept else "rescored",
            classes=settings.classes,
            status=self.regatta.status,
            discards=discard_count(len(races), series),
            points_system="custom" if isinstance(series.points, tuple) else series.points,
            minimum_races=series.minimum_races,
            valid=len(races) >= (series.minimum_races or 0),
            updated=None,
            races=tuple(races),
            unscored=tuple(unscored),
            series=series_table(self._boats[settings.id], races, series, in_full),
        )
        return ScoredStanding(standing, findings)

    def _kept_races(
        self, settings: StandingSettings, rulings: Rulings
    ) -> tuple[list[RaceResult], list[UnscoredRace]]:
        """The boats' results from their classes, in the races that all of those classes have scored."""
        sources = [
            self.standing(self.regatta.standings[each], rulings).standing
            for each in self.classes_in(settings)
        ]
        scored = [{race.id: race for race in source.races} for source in sources]
        wanted = {boat.id for boat in self._boats[settings.id]}
        races, unscored = [], []
        for race in self.races_in(settings):
            if all(race.id in each for each in scored):
                results = tuple(
                    result for each in scored for result in each[race.id].results if result.boat in wanted
                )
                races.append(replace(scored[0][race.id], results=results, comparisons=()))
            else:
                unscored += [each for source in sources for each in source.unscored if each.id == race.id][:1]
        return races, unscored

    def _sheet(self, race: Race, class_id: str, rulings: Rulings) -> ClassSheet:
        key = race.id, class_id, rulings.touching(race.id, class_id)
        if key not in self._sheets:
            self._sheets[key] = rulings.class_sheet(race, class_id)
        return self._sheets[key]

    def _race(
        self, settings: StandingSettings, race: Race, rulings: Rulings, in_full: bool
    ) -> ScoredRace | UnscoredRace | None:
        """None stands for a race with an error."""
        classes = self.classes_in(settings)
        key = settings.id, race.id, *(rulings.touching(race.id, class_id) for class_id in classes)
        if key not in self._races:
            try:
                self._races[key] = self._score_race(settings, race, classes, rulings, in_full)
            except Fault as fault:
                own = fault.source is None or fault.source.file == race.common.source.file
                self._problems.error(
                    fault.source or race.common.source, str(fault) if own else f"race {race.id}: {fault}"
                )
                self._races[key] = None
        return self._races[key]

    def fleet(self, settings: StandingSettings, race: Race, rulings: Rulings) -> Fleet:
        sheets = {class_id: self._sheet(race, class_id, rulings) for class_id in self.classes_in(settings)}
        competitors, reissues = {}, []
        for boat in self._boats[settings.id]:
            family = family_of(boat, settings, self.regatta)
            sailed_on, hers = rulings.certificates(boat, race.classes[boat.class_id], family)
            reissues += hers
            competitors[boat.id] = Competitor(
                boat=boat,
                outcome=sheets[boat.class_id].outcomes[boat.id],
                certificate=hers[-1].certificate if hers else sailed_on,
                sailed_on=sailed_on,
            )
        order = {decision.id: at for at, decision in enumerate(self.regatta.decisions)} if reissues else {}
        reissues.sort(key=lambda reissue: order[reissue.decision])
        return Fleet(
            race=race.id, source=race.common.source, competitors=competitors, reissues=tuple(reissues)
        )

    def _score_race(
        self, settings: StandingSettings, race: Race, classes: Sequence[str], rulings: Rulings, in_full: bool
    ) -> ScoredRace | UnscoredRace:
        regatta = self.regatta
        class_races = {class_id: race.classes[class_id] for class_id in classes}
        class_race = _shared_by(race, list(class_races.values()))
        sheets = [self._sheet(race, class_id, rulings) for class_id in classes]
        fleet = self.fleet(settings, race, rulings)
        if reason := _why_unscored(race, fleet, sheets, settings):
            if reason == "to-come":
                plan_for(regatta, settings, dict([next(iter(class_races.items()))]))
            return UnscoredRace(
                id=race.id, name=class_race.name, date=class_race.date, start=class_race.start, reason=reason
            )
        plan, unused = plan_for(regatta, settings, class_races)
        require_course(plan)
        handicap: Handicap = (
            CurveHandicap(fleet, plan, self.ratings.courses)
            if plan.method == "pcs"
            else NumberHandicap(fleet, plan, self.ratings, settings.is_class)
        )
        terms = Terms(
            series=settings.series,
            weight=_weight(class_race, plan, settings),
            discardable=class_race.discardable,
            scratch=plan.method == "scratch",
            rrs_year=regatta.rrs_year,
            measurement_protests=rulings.measurements.keys(),
        )
        scorer = RaceScorer(fleet, handicap, terms, self._problems)
        origins = {each.working.rating.origin for each in scorer.results if each.working.rating}
        on_course = bool(origins & {"printed", "derived", "curve"})
        method = plan.described(regatta.rating_titles)
        status: Literal["provisional", "final"] = (
            regatta.status if class_race.status in (None, "abandoned") else class_race.status
        )
        finishes = (
            each.finish
            or (each.start + timedelta(seconds=each.sailed) if each.start and each.sailed else None)
            for each in scorer.results
        )
        result = RaceResult(
            id=race.id,
            name=class_race.name,
            date=class_race.date,
            start=class_race.start,
            status=status,
            method=method if on_course else replace(method, course=None, band=None, winds=None),
            distance=plan.distance,
            legs=plan.legs,
            current_applied=bool(origins & {"derived", "curve"})
            and any(leg.current_speed for leg in plan.constructed_legs),
            scoring_wind=handicap.scoring_wind,
            wind_working=handicap.wind_working,
            scratch_boat=handicap.scratch_boat,
            weight=terms.weight,
            discardable=class_race.discardable,
            time_limit=sheets[0].time_limit if len({sheet.time_limit for sheet in sheets}) == 1 else None,
            protest_limit=class_race.protest_limit,
            updated=class_race.posted or latest(finishes),
            decisions=(),
            pending=(),
            results=scorer.results,
            comparisons=comparisons(fleet, plan, scorer.elapsed, handicap.scoring_wind, self.ratings)
            if in_full and on_course
            else (),
        )
        if plan.factor and plan.method == "tot" and origins and "derived" not in origins:
            unused = unused | {"factor": race.common.source}
        name = title(settings, regatta)
        findings = [
            finding("unused-key", source, key=key, standing=name) for key, source in sorted(unused.items())
        ]
        if not settings.is_class and settings.scoring is None:
            findings += [
                finding("class-rating", each.outcome.source, boat=each.boat.sail, race=race.id, standing=name)
                for each in fleet.competitors.values()
                if each.outcome.rating
            ]
        return ScoredRace(result, scorer.averaged, findings + handicap.findings + scorer.findings)


def family_of(boat: Boat, settings: StandingSettings, regatta: Regatta) -> Family | None:
    of_standing = None if settings.is_class else settings.family
    return of_standing or boat.family or regatta.standings[boat.class_id].family


def _shared_by(race: Race, class_races: Sequence[ClassRace]) -> ClassRace:
    """What all the classes of a standing agree on. For the rest, the race's own keys hold."""
    agreed = {
        field: getattr(class_races[0], field)
        for field in ClassRace.__struct_fields__
        if all(getattr(class_race, field) == getattr(class_races[0], field) for class_race in class_races)
    }
    if any(class_race.status == "provisional" for class_race in class_races):
        agreed["status"] = "provisional"
    return replace(race.common, **{"start": None, **agreed})


def _why_unscored(
    race: Race, fleet: Fleet, sheets: Sequence[ClassSheet], settings: StandingSettings
) -> Literal["to-come", "abandoned", "no-finisher"] | None:
    """RRS 90.3(a)."""
    if any(sheet.abandoned for sheet in sheets):
        return "abandoned"
    if any(competitor.outcome.finished for competitor in fleet.competitors.values()):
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
