"""What stands of each boat in a race, once the finish sheet and the decisions are laid together."""

from datetime import datetime
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from ...model.options import Average, Series
from ...model.problems import Fault, Source
from ...model.race import REDRESS_CODE, TIME_LIMIT_CODE, UNFINISHED_CODES, ClassRace, Finish
from ...model.regatta import Decision
from ...model.units import Points, Seconds, rounded
from ...model.working import Adjustment
from ...rules.points import takes_place


class Given(Struct, frozen=True, kw_only=True):
    """Something said of a boat: by the finish sheet in turn 0, or by the decision of a later turn."""

    said: Finish
    decision: str | None = None
    turn: int = 0


class Charge(Given, frozen=True, kw_only=True):
    """A code against her. It stands until a reinstatement lifts it, or an appeal strikes its decision out."""

    code: str
    time_limit: Seconds | None = None  # the limit that she missed, where that is the charge


class Reinstatement(Given, frozen=True, kw_only=True):
    code: str | None  # the one that it names
    lifted: Charge | None = None


class Redress(Given, frozen=True, kw_only=True):
    """Lies over her own result, which goes on holding her place and her part in the counts (RRS A6.2)."""

    points: Points | None = None
    average: Average | None = None
    seconds: Seconds = 0
    elapsed: Seconds | None = None
    place: int | None = None

    @property
    def in_points(self) -> bool:
        return self.points is not None or self.average is not None


class Outcome(Struct, frozen=True, kw_only=True):
    source: Source
    start: datetime | None = None
    finish: datetime | None = None
    sailed: Seconds | None = None
    place: int | None = None
    laps: int | None = None
    charges: tuple[Charge, ...] = ()
    reinstatements: tuple[Reinstatement, ...] = ()
    redress: Redress | None = None
    rating: Decimal | None = None
    ratings: dict[str, Decimal] = {}
    decisions: tuple[str, ...] = ()
    checked: bool = False  # on her finish, or on the whole race
    timed_by: Given | None = None  # whichever last gave her a time, a start or her laps
    score: Points | None = None  # that the sheet sets, until a decision concerns her
    is_impossible: bool = False  # her time cannot be right, and counts for nothing until it is mended

    @property
    def unfinished(self) -> bool:
        return bool(self.charges) and any(each.code in UNFINISHED_CODES for each in self.charges)

    @property
    def finished(self) -> bool:
        """Even if disqualified later (RRS 90.3(a))."""
        return (self.sailed is not None or self.place is not None) and not (
            self.unfinished or self.is_impossible
        )

    @property
    def time_penalties(self) -> tuple[Adjustment, ...]:
        return tuple(
            Adjustment(
                code=each.code, decision=each.decision, seconds=seconds, time_percent=each.said.time_percent
            )
            for each in self.charges
            if (seconds := _time_change(each.said, self.sailed))
        )

    @property
    def elapsed(self) -> Seconds | None:
        """With her time penalties."""
        if self.sailed is None or not self.charges:
            return self.sailed
        return self.sailed + sum(penalty.seconds or 0 for penalty in self.time_penalties)


def from_sheet(finish: Finish | None, class_race: ClassRace) -> Outcome:
    if finish is None and class_race.status == "racing":
        return Outcome(source=class_race.source, start=class_race.start)
    if finish is None:
        absent = Finish(source=class_race.source)
        return Outcome(source=absent.source, charges=(Charge(code="DNC", said=absent),))
    outcome = Outcome(
        source=finish.source,
        checked=finish.checked or class_race.checked,
        timed_by=Given(said=finish),
        score=finish.score,
    )
    return _judged(_timed(outcome, finish, class_race), finish, None)


def with_decision(
    outcome: Outcome, finish: Finish, class_race: ClassRace, decision: Decision, series: Series
) -> Outcome:
    outcome = replace(outcome, decisions=(*outcome.decisions, decision.id), score=None)
    if decision.reinstate:
        code = decision.reinstate if isinstance(decision.reinstate, str) else None
        new = Reinstatement(said=finish, decision=decision.id, turn=len(outcome.decisions), code=code)
        outcome = _lifted(outcome, new, series, penalties_too=code is not None)
    elif finish.code == REDRESS_CODE:
        sailed = _timed(outcome, finish, class_race).sailed
        elapsed = sailed if sailed != outcome.sailed else None
        return _redressed(outcome, finish, decision.id, elapsed, finish.place)
    if finish.code and takes_place(finish.code, series):
        # That she was absent is no charge but a fact, and one that this decision corrects.
        outcome = replace(
            outcome, charges=tuple(each for each in outcome.charges if each.code != "DNC" or each.turn)
        )
    if finish.finish or finish.elapsed or finish.start or finish.laps:
        outcome = replace(outcome, timed_by=Given(said=finish, decision=decision.id))
    outcome = _judged(_timed(outcome, finish, class_race), finish, decision.id)
    placeless = [each.code for each in outcome.charges if takes_place(each.code, series)]
    if decision.reinstate and not (placeless or outcome.finished):
        raise Fault(
            "the finish sheet has no time or place for her; add finish, elapsed or place to the decision"
        )
    is_retimed = not finish.code and (finish.finish or finish.elapsed or finish.place)
    if is_retimed and outcome.unfinished and not outcome.reinstatements:
        raise Fault(f"she is scored {placeless[0]}, so a new time changes nothing; add reinstate: true")
    return outcome


def settled(outcome: Outcome, series: Series) -> Outcome:
    """A reinstatement that found no code to lift takes a missed time limit, or else her latest penalty."""
    for waiting in [each for each in outcome.reinstatements if each.lifted is None]:
        others = tuple(each for each in outcome.reinstatements if each is not waiting)
        outcome = _lifted(replace(outcome, reinstatements=others), waiting, series, penalties_too=True)
    return outcome


def _lifted(outcome: Outcome, reinstatement: Reinstatement, series: Series, penalties_too: bool) -> Outcome:
    def fits(charge: Charge) -> bool:
        names = (None, charge.code, *([TIME_LIMIT_CODE] if charge.time_limit else []))
        return reinstatement.code in names and (penalties_too or takes_place(charge.code, series))

    lifted = max(
        (each for each in outcome.charges if each.turn < reinstatement.turn and fits(each)),
        key=lambda each: (takes_place(each.code, series), each.turn),
        default=None,
    )
    return replace(
        outcome,
        charges=tuple(each for each in outcome.charges if each is not lifted),
        reinstatements=(*outcome.reinstatements, replace(reinstatement, lifted=lifted)),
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
        laps=finish.laps or outcome.laps,
        rating=outcome.rating if finish.rating is None else finish.rating,
        ratings=outcome.ratings | finish.ratings,
    )


def _judged(outcome: Outcome, finish: Finish, decision: str | None) -> Outcome:
    if finish.code is None:
        return outcome
    if finish.code == REDRESS_CODE:
        return _redressed(outcome, finish, decision, None, None)
    charge = Charge(code=finish.code, said=finish, decision=decision, turn=len(outcome.decisions))
    return replace(outcome, charges=(*outcome.charges, charge))


def _time_change(finish: Finish, sailed: Seconds | None) -> Seconds:
    if finish.time_percent:
        return int(rounded((sailed or 0) * finish.time_percent / 100))
    return finish.time or 0


def _redressed(
    outcome: Outcome, finish: Finish, decision: str | None, elapsed: Seconds | None, place: int | None
) -> Outcome:
    """Time given back twice adds up. Any other redress replaces what she had."""
    by_time = finish.time or finish.time_percent or elapsed or place
    redress = Redress(
        said=finish,
        decision=decision,
        turn=len(outcome.decisions),
        points=finish.points,
        average=finish.average or (None if by_time or finish.points is not None else "all"),
        seconds=_time_change(finish, elapsed or outcome.sailed),
        elapsed=elapsed,
        place=place,
    )
    if (earlier := outcome.redress) and not earlier.in_points and redress.seconds and elapsed is None:
        redress = replace(redress, seconds=earlier.seconds + redress.seconds, elapsed=earlier.elapsed)
    return replace(outcome, redress=redress)
