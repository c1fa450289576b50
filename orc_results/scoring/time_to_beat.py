"""In a race in progress, the time within which each boat still out must finish to take the lead."""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from msgspec.structs import replace

from ..model.names import sail_order
from ..model.race import ClassRace, Race
from ..model.results import BoatResult, StillRacing
from ..model.units import HOUR, Seconds
from .decisions.outcomes import Outcome
from .decisions.sheets import DecidedSheet
from .handicaps.fleet import Fleet, Handicap

_LONGEST = 400 * 24 * HOUR
# Where her time moves the scoring wind, rounding can give her the lead again just after she has lost it.
_SECONDS_OF_FLICKER = 4


def still_racing(
    out: Sequence[str],
    results: Sequence[BoatResult],
    fleet: Fleet,
    handicap: Handicap,
    race: Race,
    sheets: Sequence[DecidedSheet],
    zone: str | None,
) -> tuple[StillRacing, ...]:
    """The soonest first. Each is worked out as if she were the next to finish, over the whole course."""
    timed = [each for each in results if each.place and each.elapsed and each.corrected is not None]
    rivals = {each.boat: each.elapsed or 0 for each in timed}
    limits = {sheet.class_id: sheet for sheet in sheets}
    rows = []
    for boat in out:
        competitor, to_beat, rating = fleet.competitors[boat], None, None
        if boat not in handicap.unrated:
            rating = handicap.timings({boat: min(rivals.values(), default=HOUR)})[boat].rating
        if rivals and boat not in handicap.unrated:
            outcome, class_id = competitor.outcome, competitor.boat.class_id
            limit = _limit(outcome, race.classes[class_id], limits[class_id])
            to_beat = _longest_leading(boat, outcome, limit, timed[0].corrected or 0, rivals, handicap)
        deadline = _after(competitor.outcome.start, to_beat, zone)
        rows.append(
            StillRacing(
                boat=boat, sail=competitor.boat.sail, to_beat=to_beat, deadline=deadline, rating=rating
            )
        )
    return tuple(
        sorted(
            rows,
            key=lambda row: (
                row.to_beat is None,
                row.deadline is None,
                row.deadline or row.to_beat or 0,
                sail_order(row.boat),
            ),
        )
    )


def _after(start: datetime | None, seconds: Seconds | None, zone: str | None) -> datetime | None:
    """By the clock of that moment, which may have been put back since the start."""
    if start is None or seconds is None:
        return None
    moment = start + timedelta(seconds=seconds)
    return datetime.fromisoformat(moment.astimezone(ZoneInfo(zone)).isoformat()) if zone else moment


def _limit(outcome: Outcome, class_race: ClassRace, sheet: DecidedSheet) -> Seconds:
    """Past it she would have no place."""
    is_first = not any(each.finished for each in sheet.outcomes.values())
    if (limit := sheet.time_limit or (sheet.first_limit if is_first else None)) is None:
        return _LONGEST
    is_by_clock = class_race.time_limit and (
        class_race.time_limit.at or (class_race.time_limit.after_first and not is_first)
    )
    if is_by_clock and outcome.start and class_race.start:
        return limit - int((outcome.start - class_race.start).total_seconds())
    return limit


def _longest_leading(
    boat: str,
    outcome: Outcome,
    limit: Seconds,
    best: Seconds,
    rivals: Mapping[str, Seconds],
    handicap: Handicap,
) -> Seconds | None:
    def leads(sailed: Seconds) -> bool:
        elapsed = replace(outcome, sailed=sailed).elapsed or sailed
        return sailed <= limit and handicap.would_lead(boat, sailed, elapsed, rivals)

    # At the wind so far, her corrected time is nearly a straight line in her elapsed time.
    near = min(rivals.values())
    now, later = (handicap.corrected({boat: each})[boat] for each in (near, 2 * near))
    guess = near + (best - now) * near // (later - now) if later > now else near
    found = _last_true(leads, min(max(guess, 1), max(limit, 1)))
    while later_too := [each for each in range(found + 2, found + _SECONDS_OF_FLICKER) if leads(each)]:
        found = _last_true(leads, later_too[-1])
    return found or None


def _last_true(holds: Callable[[int], bool], guess: int) -> int:
    """A number for which it holds, and not for the next; or 0. It must fail for all large enough."""
    step = 1
    if holds(guess):
        low = guess
        while holds(high := low + step):
            low, step = high, 2 * step
    else:
        high = guess
        while (low := max(high - step, 0)) and not holds(low):
            high, step = low, 2 * step
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
