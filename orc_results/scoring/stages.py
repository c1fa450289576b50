"""A regatta under one list of decisions: its sheets, then its races, then its series."""

from collections.abc import Container, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ..model.problems import Problem
from ..model.regatta import Decision, Regatta, StandingSettings
from ..model.results import RaceResult, UnscoredRace
from ..rules.points import came_to_start
from .cache import Cache
from .decisions.certificates import NewCertificate
from .decisions.in_force import in_force
from .decisions.sheets import DecidedSheet, decided_sheet
from .race import ScoredRace, score_race
from .series import ScoredStanding, kept_series, score_series


class ScoredRegatta(Struct, frozen=True, kw_only=True):
    entered: Regatta  # without its races and decisions
    standings: dict[str, ScoredStanding]
    certificates: tuple[NewCertificate, ...]
    problems: tuple[Problem, ...]
    sheets: dict[tuple[str, str], DecidedSheet]  # by race id and class id


def scored_under(regatta: Regatta, decisions: Sequence[Decision], cache: Cache) -> ScoredRegatta:
    decided = in_force(regatta, decisions)
    problems = list(decided.problems)
    # A stage is handed its own race and decisions, so that a change to any other leaves its arguments equal.
    entered = cache(_same, replace(regatta, races={}, race_orders={}, decisions=(), warnings=()))
    sheets = {
        (race, class_id): cache(decided_sheet, entered, entered.standings[class_id], regatta.races[race], own)
        for (race, class_id), own in decided.by_race.items()
    }
    problems += [problem for sheet in sheets.values() for problem in sheet.problems]
    standings: dict[str, ScoredStanding] = {}
    for settings in entered.standings.values():
        classes, races = regatta.classes_in(settings), regatta.races_in(settings)
        if settings.points_kept:
            sources = tuple(standings[class_id].standing for class_id in classes)
            standings[settings.id] = cache(
                kept_series, entered, settings, tuple(race.id for race in races), sources
            )
            continue
        scored = [
            cache(score_race, entered, settings, race, tuple(sheets[race.id, each] for each in classes))
            for race in races
        ]
        own = entered
        if settings.series.count_entries == "sailed" and (counted := _counted(scored)):
            came = {
                each.boat
                for race in counted.values()
                for each in race.results
                if came_to_start(each.code, settings.series)
            }
            own = cache(_with_boats, entered, settings, came)
            scored = [
                cache(score_race, own, settings, race, tuple(sheets[race.id, each] for each in classes))
                if race.id in counted
                else first
                for race, first in zip(races, scored, strict=True)
            ]
        problems += [problem for _, found in scored for problem in found]
        standings[settings.id] = cache(score_series, own, settings, tuple(race for race, _ in scored if race))
    return ScoredRegatta(
        entered=entered,
        standings=standings,
        certificates=decided.certificates,
        problems=tuple(problems),
        sheets=sheets,
    )


def _counted(scored: Sequence[tuple[ScoredRace | UnscoredRace | None, object]]) -> dict[str, RaceResult]:
    return {
        race.id: race.result
        for race, _ in scored
        if isinstance(race, ScoredRace) and race.result.status != "racing"
    }


def _with_boats(regatta: Regatta, settings: StandingSettings, boats: Container[str]) -> Regatta:
    """`settings` only tells the cache one standing from another."""
    return replace(regatta, boats={boat: each for boat, each in regatta.boats.items() if boat in boats})


def _same(regatta: Regatta) -> Regatta:
    """Through the cache this gives the equal one of an earlier call, which then compares at once."""
    return regatta
