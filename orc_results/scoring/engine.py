"""The whole of scoring: a pure function of a regatta."""

from collections.abc import Sequence

from msgspec.structs import replace

from ..model.names import did_you_mean
from ..model.problems import Problems
from ..model.race import Race
from ..model.regatta import Decision, Regatta
from ..model.results import Comparison, DecisionResult, Results, Standing
from ..model.summary import ScratchSheet
from ..model.units import latest
from .cache import Cache
from .checks.regatta import regatta_findings
from .decisions.certificates import current_certificate
from .decisions.changes import decision_result, standing_change
from .decisions.cross_links import with_decisions
from .decisions.scope import overturned_by
from .entry_list import entry
from .handicaps.other_methods import comparisons
from .prizes import prize
from .race import ScoredRace
from .scratch_sheet import next_race, scratch_sheet
from .series_table import with_rank_history
from .stages import ScoredRegatta, scored_under


class UnknownDecision(ValueError):
    """`before` or `without` names no decision of the regatta."""


def score(
    regatta: Regatta, *, before: str | None = None, without: Sequence[str] = (), cache: Cache | None = None
) -> Results:
    """Raises InputError with every problem found. A `cache` from an earlier call only saves time."""
    cache = cache or Cache()
    decisions = _chosen(regatta.decisions, before, without)
    scored = scored_under(regatta, decisions, cache)
    Problems(scored.problems).raise_errors()
    decided = _before_and_after(regatta, decisions, cache)
    standings = tuple(
        with_decisions(_in_full(regatta, scored, each, cache), decided, regatta) for each in regatta.standings
    )
    regatta = _as_listed(regatta, standings, decided)
    days = sorted(
        {each.date for race in regatta.races.values() for each in race.classes.values() if each.date}
    )
    first_day, last_day = (days[0], days[-1]) if days else (None, None)
    position = {standing: at for at, standing in enumerate(regatta.standings)}
    boats = sorted(regatta.boats.values(), key=lambda boat: (position[boat.class_id], boat.order))
    current = {
        boat.id: current_certificate(boat, last_day, regatta.family_of(boat), scored.certificates)
        for boat in boats
    }
    return Results(
        name=regatta.name,
        venue=regatta.venue,
        organizer=regatta.organizer,
        timezone=regatta.timezone,
        status="provisional" if any(each.status == "provisional" for each in standings) else "final",
        example=regatta.example,
        rules={"orc": regatta.orc_year, "rrs": regatta.rrs_year},
        first_day=first_day,
        last_day=last_day,
        updated=regatta.posted
        or latest(
            [
                *(each.updated for each in standings),
                *(race.updated for each in standings for race in each.racing),
                *(each.at for each in decided),
            ]
        ),
        entries=tuple(entry(boat, current[boat.id], regatta) for boat in boats),
        standings=standings,
        decisions=decided,
        findings=regatta_findings(regatta, scored, current),
        prizes=tuple(prize(each, standings[position[each.standing]], regatta) for each in regatta.prizes),
    )


def _as_listed(regatta: Regatta, standings: Sequence[Standing], decided: Sequence[DecisionResult]) -> Regatta:
    """Without the boats that `count_entries: sailed` leaves out of every table."""
    if all(each.series.count_entries == "all" for each in regatta.standings.values()):
        return regatta
    shown = {each.boat for each in decided}
    for standing in standings:
        shown |= {row.boat for row in standing.series}
        for race in standing.racing:
            shown |= {each.boat for each in race.results} | {each.boat for each in race.still_racing}
        for sheet in filter(
            None, (standing.scratch_sheet, *(race.scratch_sheet for race in standing.unscored))
        ):
            shown |= sheet.ratings.keys()
    for change in (change for each in decided for change in each.changes):
        shown |= {row.boat for row in change.series} | {
            row.boat for race in change.races for row in race.results
        }
    return replace(
        regatta,
        boats={boat: each for boat, each in regatta.boats.items() if boat in shown},
        races={
            race_id: replace(
                race, finishes={boat: each for boat, each in race.finishes.items() if boat in shown}
            )
            for race_id, race in regatta.races.items()
        },
    )


def _chosen(decisions: Sequence[Decision], before: str | None, without: Sequence[str]) -> list[Decision]:
    ids = [decision.id for decision in decisions]
    for wanted in (*without, *([] if before is None else [before])):
        if wanted not in ids:
            raise UnknownDecision(f"there is no decision {wanted}; {did_you_mean(wanted, ids)}")
    earlier = decisions if before is None else decisions[: ids.index(before)]
    return [decision for decision in earlier if decision.id not in without]


def _before_and_after(
    regatta: Regatta, decisions: Sequence[Decision], cache: Cache
) -> tuple[DecisionResult, ...]:
    """The last stage: the regatta just before each decision, against the regatta just after it."""
    if not decisions:
        return ()
    overturned, found = overturned_by(decisions), []
    before = scored_under(regatta, (), cache)
    problems = Problems(before.problems)
    for count, decision in enumerate(decisions, 1):
        after = scored_under(regatta, decisions[:count], cache)
        problems.extend(after.problems)
        changes = (
            standing_change(before.standings[each].standing, after.standings[each].standing, order)
            for each, order in regatta.race_orders.items()
        )
        new = next((each for each in after.certificates if each.decision.id == decision.id), None)
        found.append(decision_result(regatta, decision, new, overturned, tuple(filter(None, changes))))
        before = after
    problems.raise_errors()
    return tuple(found)


def _in_full(regatta: Regatta, scored: ScoredRegatta, standing_id: str, cache: Cache) -> Standing:
    """Adds what no decision is compared on: other methods, the ranks race by race, and the scratch sheet."""
    settings, own = regatta.standings[standing_id], scored.standings[standing_id]
    standing = replace(own.standing, series=cache(with_rank_history, own.standing, settings.series))
    if settings.points_kept:
        return standing
    races = (
        replace(result, comparisons=cache(_other_methods, race))
        for result, race in zip(standing.races, own.races, strict=True)
    )

    def sheet_of(race: Race) -> ScratchSheet | None:
        # A boat on the race's list of ratings is expected, though she may not have sailed yet.
        is_listed = any(each.ratings for each in race.classes.values())
        boats = scored.entered if is_listed else own.entered
        return cache(scratch_sheet, boats, settings, replace(race, finishes={}), scored.certificates)

    unscored = (
        replace(each, scratch_sheet=sheet_of(regatta.races[each.id])) if each.method else each
        for each in standing.unscored
    )
    return replace(
        standing,
        races=tuple(races),
        unscored=tuple(unscored),
        scratch_sheet=sheet_of(next_race(regatta, standing)),
    )


def _other_methods(race: ScoredRace) -> tuple[Comparison, ...]:
    if not race.is_on_certificates:
        return ()
    return comparisons(race.fleet, race.plan, race.elapsed, race.result.scoring_wind)
