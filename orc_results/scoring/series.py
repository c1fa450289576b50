"""The third stage: a standing, from its scored races."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from ..model.options import Series
from ..model.regatta import Regatta, StandingSettings
from ..model.results import Finding, RaceResult, Standing, UnscoredRace
from ..rules.points import came_to_start
from ..rules.series import discard_count, races_lacking, races_to_next_discard
from .averages import with_averages
from .race import ScoredRace
from .series_table import series_table


class ScoredStanding(Struct, frozen=True):
    standing: Standing
    entered: Regatta  # without its races and decisions
    races: tuple[ScoredRace, ...] = ()  # none where the points are kept from the classes
    findings: tuple[Finding, ...] = ()


def score_series(
    regatta: Regatta, settings: StandingSettings, races: tuple[ScoredRace | UnscoredRace, ...]
) -> ScoredStanding:
    sailed = [each for each in races if isinstance(each, ScoredRace)]
    scored = tuple(each for each in sailed if each.result.status != "racing")
    racing = tuple(
        _by_kind(each.result, settings.series) for each in sailed if each.result.status == "racing"
    )
    unscored = [each for each in races if isinstance(each, UnscoredRace)]
    results, findings = with_averages(
        [_by_kind(each.result, settings.series) for each in scored],
        [each.averaged for each in scored],
        settings.series,
        settings.source,
    )
    findings += [found for each in sailed for found in each.findings]
    standing = replace(_standing(regatta, settings, results, unscored), racing=racing)
    return ScoredStanding(standing, regatta, scored, tuple(findings))


def kept_series(
    regatta: Regatta, settings: StandingSettings, race_ids: tuple[str, ...], classes: tuple[Standing, ...]
) -> ScoredStanding:
    """On the boats' results from their classes, in the races that all of those classes have scored."""
    scored = [{race.id: race for race in standing.races} for standing in classes]
    rows = [row for standing in classes for row in standing.series]
    wanted = {boat.id for boat in regatta.boats_of(settings)} & {row.boat for row in rows}
    if settings.series.count_entries == "sailed":
        results = (
            each for listed in scored for race in race_ids if race in listed for each in listed[race].results
        )
        wanted &= {each.boat for each in results if came_to_start(each.code, settings.series)} or wanted
    regatta = replace(regatta, boats={boat: each for boat, each in regatta.boats.items() if boat in wanted})
    races, unscored = [], []
    for race in race_ids:
        if all(race in each for each in scored):
            kept = tuple(result for each in scored for result in each[race].results if result.boat in wanted)
            is_open = any(result.held for each in scored for result in each[race].results)
            status = "provisional" if is_open else scored[0][race].status
            races.append(_by_kind(replace(scored[0][race], results=kept, status=status), settings.series))
        else:
            unscored += [
                each
                for standing in classes
                for each in (*standing.unscored, *map(_as_to_come, standing.racing))
                if each.id == race
            ][:1]
    return ScoredStanding(_standing(regatta, settings, races, unscored), regatta)


def _as_to_come(race: RaceResult) -> UnscoredRace:
    """A race in progress has no points yet to be kept."""
    return UnscoredRace(
        id=race.id,
        name=race.name,
        date=race.date,
        start=race.start,
        reason="to-come",
        kind=race.kind,
        method=race.method,
    )


def _by_kind(race: RaceResult, series: Series) -> RaceResult:
    if series.discards_from in (None, race.kind):
        return race
    return replace(
        race, discardable=False, results=tuple(replace(each, discardable=False) for each in race.results)
    )


def _standing(
    regatta: Regatta,
    settings: StandingSettings,
    races: Sequence[RaceResult],
    unscored: Sequence[UnscoredRace],
) -> Standing:
    series, kinds = settings.series, [race.kind for race in races]
    minimum = None if isinstance(series.minimum_races, tuple) else series.minimum_races
    lacking = races_lacking(kinds, series)
    return Standing(
        id=settings.id,
        name=regatta.title_of(settings),
        named=settings.name is not None,
        kind="class" if settings.is_class else "kept" if settings.points_kept else "rescored",
        classes=settings.classes,
        status=regatta.status,
        discards=discard_count(kinds, series),
        discards_from=series.discards_from,
        races_to_next_discard=races_to_next_discard(kinds, series),
        points_system="custom" if isinstance(series.points, tuple) else series.points,
        minimum_races=minimum,
        minimum_by_kind=series.minimums,
        races_lacking=lacking,
        decimals=series.decimals,
        valid=len(races) >= (minimum or 0) and not lacking,
        updated=None,
        races=tuple(races),
        unscored=(
            *unscored,
            *(
                UnscoredRace(id=race, name=None, date=None, start=None, reason="to-come")
                for race in settings.races_without_file
            ),
        ),
        series=series_table(regatta.boats_of(settings), races, series),
    )
