"""The third stage: a standing, from its scored races."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from ..model.options import Series
from ..model.regatta import Regatta, StandingSettings
from ..model.results import Finding, RaceResult, Standing, UnscoredRace
from ..rules.series import discard_count, races_lacking, races_to_next_discard
from .averages import with_averages
from .race import ScoredRace
from .series_table import series_table


class ScoredStanding(Struct, frozen=True):
    standing: Standing
    races: tuple[ScoredRace, ...] = ()  # none where the points are kept from the classes
    findings: tuple[Finding, ...] = ()


def score_series(
    regatta: Regatta, settings: StandingSettings, races: tuple[ScoredRace | UnscoredRace, ...]
) -> ScoredStanding:
    scored = tuple(each for each in races if isinstance(each, ScoredRace))
    unscored = [each for each in races if isinstance(each, UnscoredRace)]
    results, findings = with_averages(
        [_by_kind(each.result, settings.series) for each in scored],
        [each.averaged for each in scored],
        settings.series,
        settings.source,
    )
    findings += [found for each in scored for found in each.findings]
    return ScoredStanding(_standing(regatta, settings, results, unscored), scored, tuple(findings))


def kept_series(
    regatta: Regatta, settings: StandingSettings, race_ids: tuple[str, ...], classes: tuple[Standing, ...]
) -> ScoredStanding:
    """On the boats' results from their classes, in the races that all of those classes have scored."""
    scored = [{race.id: race for race in standing.races} for standing in classes]
    wanted = {boat.id for boat in regatta.boats_of(settings)}
    races, unscored = [], []
    for race in race_ids:
        if all(race in each for each in scored):
            results = tuple(
                result for each in scored for result in each[race].results if result.boat in wanted
            )
            is_open = any(result.held for each in scored for result in each[race].results)
            status = "provisional" if is_open else scored[0][race].status
            races.append(_by_kind(replace(scored[0][race], results=results, status=status), settings.series))
        else:
            unscored += [each for standing in classes for each in standing.unscored if each.id == race][:1]
    return ScoredStanding(_standing(regatta, settings, races, unscored))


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
        unscored=tuple(unscored),
        series=series_table(regatta.boats_of(settings), races, series),
    )
