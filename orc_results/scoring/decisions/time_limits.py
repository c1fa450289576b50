"""Time limits (RRS 35), and the finishing window after the first boat."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from msgspec import Struct
from msgspec.structs import replace

from ...model.certificate import Certificate
from ...model.problems import Fault
from ...model.race import TIME_LIMIT_CODE, ClassRace, Finish, TimeLimit
from ...model.units import Seconds, rounded
from ...rules.certificates import MEASURE_FIELDS
from .outcomes import Charge, Outcome


class Limited(Struct, frozen=True):
    outcomes: dict[str, Outcome]
    limit: Seconds | None = None  # the one that binds every boat, from the start of the class
    first_limit: Seconds | None = None  # the one that binds the first boat only
    is_void: bool = False  # no boat was inside that one


def within_time_limit(
    outcomes: Mapping[str, Outcome], class_race: ClassRace, certificates: Sequence[Certificate]
) -> Limited:
    """A later boat gets a DNF against her. `certificates` are those of the class."""
    limit = class_race.time_limit
    sailed = {
        boat: outcome.sailed for boat, outcome in outcomes.items() if outcome.finished and outcome.sailed
    }
    if limit is None:
        return Limited(dict(outcomes))
    if not sailed:
        with suppress(Fault):  # The distance may be still to come.
            allowed = _allowed(limit, class_race, certificates)
            is_for_first = limit.first or limit.after_first
            return Limited(dict(outcomes), *((None, allowed) if is_for_first else (allowed, None)))
        return Limited(dict(outcomes))
    start = class_race.start
    late_start = {
        boat: int((own - start).total_seconds()) if (own := outcomes[boat].start) and start else 0
        for boat in sailed
    }

    def outside(allowed: Seconds, by_clock: bool) -> dict[str, Seconds]:
        """The boats that missed it, each with the elapsed time that it left her."""
        hers = {
            boat: allowed - (late_start[boat] if by_clock else 0)
            for boat in sailed
            if not _is_excused(outcomes[boat])
        }
        return {boat: seconds for boat, seconds in hers.items() if sailed[boat] > seconds}

    allowed, first_limit = _allowed(limit, class_race, certificates), None
    late = {} if allowed is None else outside(allowed, limit.at is not None)
    if limit.first or limit.after_first:
        if len(late) == len(sailed):
            return Limited(dict(outcomes), None, allowed, is_void=True)
        first_limit, allowed, late = allowed, None, {}
    if limit.after_first:
        allowed = limit.after_first + min(late_start[boat] + seconds for boat, seconds in sailed.items())
        late = outside(allowed, True)
    limited = dict(outcomes)
    for boat, seconds in late.items():
        charge = Charge(code="DNF", said=Finish(source=outcomes[boat].source), time_limit=max(seconds, 1))
        limited[boat] = replace(outcomes[boat], charges=(charge, *outcomes[boat].charges))
    return Limited(limited, allowed, first_limit)


def _is_excused(outcome: Outcome) -> bool:
    """A DNF that the sheet gave her for the limit, and that was lifted, does not come back."""
    return any(
        each.lifted and each.lifted.code in ("DNF", TIME_LIMIT_CODE) for each in outcome.reinstatements
    )


def _allowed(limit: TimeLimit, class_race: ClassRace, certificates: Sequence[Certificate]) -> Seconds | None:
    if limit.at:
        return int((limit.at - class_race.start).total_seconds()) if class_race.start else None
    if not (times := limit.gph or limit.aph):
        return limit.first or limit.elapsed
    measure = "GPH" if limit.gph else "APH"
    slowest = max(filter(None, (each.number(MEASURE_FIELDS[measure]) for each in certificates)), default=None)
    if slowest is None or class_race.distance is None:
        raise Fault(
            f"a time limit by {measure} needs the race's distance and a certificate with one; add them"
        )
    return int(rounded(times * slowest * class_race.distance))
