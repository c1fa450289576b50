"""What stands of each boat in a race, once the finish sheet and the decisions are laid together."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from ...model.options import Average
from ...model.problems import Fault, Source
from ...model.race import PENALTY_CODES, REDRESS_CODE, UNFINISHED_CODES, ClassRace, Finish
from ...model.units import Points, Seconds, rounded
from ...model.working import Adjustment
from ...rules.points import DEFAULT_PERCENT


class Redress(Struct, frozen=True, kw_only=True):
    """Lies over her own result, which goes on holding her place and her part in the counts (RRS A6.2)."""

    source: Source
    decision: str | None
    points: Points | None = None
    average: Average | None = None
    seconds: Seconds = 0
    elapsed: Seconds | None = None
    place: int | None = None

    @property
    def by_time(self) -> bool:
        return self.points is None and self.average is None


class Outcome(Struct, frozen=True, kw_only=True):
    source: Source
    start: datetime | None = None
    finish: datetime | None = None
    sailed: Seconds | None = None
    place: int | None = None
    code: str | None = None  # one that takes her place away
    unfinished: bool = False  # outlasts a later DSQ, which must not move the scoring wind (402.11)
    reinstated: bool = False
    time_limit: Seconds | None = None  # the limit that she missed
    penalties: tuple[Adjustment, ...] = ()
    redress: Redress | None = None
    rating: Decimal | None = None
    ratings: dict[str, Decimal] = {}
    decisions: tuple[str, ...] = ()

    @property
    def finished(self) -> bool:
        """Even if disqualified later (RRS 90.3(a))."""
        return not self.unfinished and (self.sailed is not None or self.place is not None)

    @property
    def elapsed(self) -> Seconds | None:
        """With her time penalties."""
        if self.sailed is None or not self.penalties:
            return self.sailed
        return self.sailed + sum(penalty.seconds or 0 for penalty in self.penalties)


def from_sheet(finish: Finish | None, class_race: ClassRace) -> Outcome:
    if finish is None:
        return Outcome(source=class_race.source, code="DNC", unfinished=True)
    return _judged(_timed(Outcome(source=finish.source), finish, class_race), finish, None)


def with_decision(
    outcome: Outcome, finish: Finish, class_race: ClassRace, decision: str, reinstate: bool
) -> Outcome:
    outcome = replace(outcome, decisions=(*outcome.decisions, decision))
    if reinstate:
        outcome = _reinstated(outcome)
    if finish.code == REDRESS_CODE and not reinstate:
        given = _timed(outcome, finish, class_race)
        redress = _redress(
            finish, decision, given.sailed if given.sailed != outcome.sailed else None, finish.place
        )
        return replace(outcome, redress=_joined(outcome.redress, redress))
    outcome = _timed(outcome, finish, class_race)
    if reinstate and not outcome.finished:
        raise Fault(
            "the finish sheet has no time or place for her; add finish, elapsed or place to the decision"
        )
    if (
        outcome.code
        and not finish.code
        and (finish.finish or finish.elapsed or finish.place)
        and outcome.unfinished
    ):
        raise Fault(f"she is scored {outcome.code}, so a new time changes nothing; add reinstate: true")
    return _judged(outcome, finish, decision)


def _reinstated(outcome: Outcome) -> Outcome:
    """Lifts the code that took her place away or, where there is none, her penalties."""
    penalties = outcome.penalties if outcome.code else ()
    return replace(
        outcome, code=None, unfinished=False, reinstated=True, time_limit=None, penalties=penalties
    )


def _timed(outcome: Outcome, finish: Finish, class_race: ClassRace) -> Outcome:
    start = finish.start or outcome.start or class_race.start
    moment = finish.finish or (None if finish.elapsed else outcome.finish)
    sailed = finish.elapsed or outcome.sailed
    if moment and start and not finish.elapsed:
        sailed = int((moment - start).total_seconds())
        if sailed <= 0:
            raise Fault("this puts her finish before her start; correct the time")
    return replace(
        outcome,
        start=start,
        finish=moment,
        sailed=sailed,
        place=finish.place or outcome.place,
        rating=finish.rating or outcome.rating,
        ratings=outcome.ratings | finish.ratings,
    )


def _judged(outcome: Outcome, finish: Finish, decision: str | None) -> Outcome:
    if finish.code is None:
        return outcome
    if finish.code == REDRESS_CODE:
        return replace(outcome, redress=_redress(finish, decision, None, None))
    if finish.code in PENALTY_CODES:
        return replace(outcome, penalties=outcome.penalties + _penalties(finish, finish.code, decision))
    unfinished = outcome.unfinished or finish.code in UNFINISHED_CODES
    return replace(outcome, code=finish.code, unfinished=unfinished, redress=None, time_limit=None)


def _penalties(finish: Finish, code: str, decision: str | None) -> tuple[Adjustment, ...]:
    given = [Adjustment(code=code, decision=decision, percent=percent) for percent in finish.percent]
    if finish.add is not None:
        given.append(Adjustment(code=code, decision=decision, points=finish.add))
    if finish.time is not None:
        given.append(Adjustment(code=code, decision=decision, seconds=finish.time))
    if given:
        return tuple(given)
    if code == "STP":
        return (Adjustment(code=code, decision=decision, points=Decimal(1)),)
    return (Adjustment(code=code, decision=decision, percent=DEFAULT_PERCENT),)


def _redress(finish: Finish, decision: str | None, elapsed: Seconds | None, place: int | None) -> Redress:
    nothing_said = finish.points is None and finish.time is None and elapsed is None and place is None
    return Redress(
        source=finish.source,
        decision=decision,
        points=finish.points,
        average=finish.average or ("all" if nothing_said else None),
        seconds=finish.time or 0,
        elapsed=elapsed,
        place=place,
    )


def _joined(earlier: Redress | None, later: Redress) -> Redress:
    """Time given back twice adds up. Any other redress replaces what she had."""
    if earlier and earlier.by_time and later.by_time and later.seconds and later.elapsed is None:
        return replace(later, seconds=earlier.seconds + later.seconds, elapsed=earlier.elapsed)
    return later


def within_time_limit(
    outcomes: Mapping[str, Outcome], class_race: ClassRace, slowest_gph: Decimal | None
) -> tuple[dict[str, Outcome], Seconds | None]:
    """Later boats score DNF. Also gives the limit as an elapsed time from the start of the class."""
    limit = class_race.time_limit
    finishers = {boat: outcome for boat, outcome in outcomes.items() if outcome.finished and outcome.sailed}
    if limit is None or not finishers:
        return dict(outcomes), None

    def late_start(outcome: Outcome) -> Seconds:
        return (
            int((outcome.start - class_race.start).total_seconds())
            if outcome.start and class_race.start
            else 0
        )

    if limit.at and class_race.start:
        allowed = int((limit.at - class_race.start).total_seconds())
    elif limit.after_first:
        allowed = limit.after_first + min(
            late_start(each) + (each.sailed or 0) for each in finishers.values()
        )
    elif limit.gph:
        if slowest_gph is None or class_race.distance is None:
            raise Fault(
                "a time limit by GPH needs the race's distance and a certificate with a GPH; add them"
            )
        allowed = int(rounded(limit.gph * slowest_gph * class_race.distance))
    else:
        allowed = limit.elapsed or 0
    limited = dict(outcomes)
    for boat, outcome in finishers.items():
        hers = allowed - late_start(outcome) if limit.at or limit.after_first else allowed
        if (outcome.sailed or 0) > hers and not outcome.reinstated:
            missed = None if outcome.code else hers
            limited[boat] = replace(outcome, code=outcome.code or "DNF", unfinished=True, time_limit=missed)
    return limited, allowed
