"""Which of all that is said of a boat counts for her score, under the codes of one series."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from ...model.options import Series
from ...model.race import REDRESS_CODE, STANDARD_CODES, TIME_LIMIT_CODE
from ...model.results import Finding
from ...model.working import Adjustment
from ...rules.points import penalty_size, takes_place
from ..findings import doubt
from .outcomes import Charge, Given, Outcome, Redress

DISQUALIFYING = ("DSQ", "DNE")


class Verdict(Struct, frozen=True):
    codes: tuple[Charge, ...] = ()  # all that take her place away
    in_force: tuple[Charge, ...] = ()  # those of them that no redress makes up for
    penalties: tuple[Charge, ...] = ()  # those on top of her score, whether of her own or by redress
    redress: Redress | None = None


_CLEAN = Verdict()


def verdict_on(outcome: Outcome, series: Series) -> Verdict:
    charges, redress = list(outcome.charges), outcome.redress
    if not (charges or redress):
        return _CLEAN
    if redress and redress.decision is None and REDRESS_CODE in series.codes:
        charges, redress = [*charges, Charge(code=REDRESS_CODE, said=redress.said)], None
    codes = [each for each in charges if takes_place(each.code, series)]
    if any(each.code not in STANDARD_CODES for each in codes):
        codes = [each for each in codes if not each.time_limit]  # the club's own code says how she is scored
    if TIME_LIMIT_CODE in series.codes:
        codes = [replace(each, code=TIME_LIMIT_CODE) if each.time_limit else each for each in codes]
    sets_score_at = redress.turn if redress and redress.in_points else -1
    return Verdict(
        tuple(codes),
        tuple(each for each in codes if not (redress and _makes_up_for(redress, each, outcome))),
        tuple(each for each in charges if not takes_place(each.code, series) and each.turn > sets_score_at),
        redress,
    )


def _makes_up_for(redress: Redress, charge: Charge, outcome: Outcome) -> bool:
    """Points are her score, whatever came before. A finish or a time gives no place back from a hearing."""
    if charge.turn > redress.turn:
        return False
    if redress.in_points:
        return True
    if redress.elapsed or redress.place:
        return charge.code not in DISQUALIFYING
    return charge.time_limit is not None and (outcome.sailed or 0) + redress.seconds <= charge.time_limit


def point_penalties(charge: Charge, series: Series) -> list[Adjustment]:
    said, usual = charge.said, penalty_size(charge.code, series)
    base = Adjustment(code=charge.code, decision=charge.decision, capped=usual.capped)
    percents, add = said.percent, said.add
    if not (percents or add is not None or said.time or said.time_percent):
        percents, add = () if usual.percent is None else (usual.percent,), usual.add
    return [replace(base, percent=each) for each in percents] + (
        [] if add is None else [replace(base, points=add)]
    )


def doubt_on(given: Given, check: str, rule: str | None = None, **facts: object) -> Iterator[Finding]:
    if not given.said.checked:
        yield doubt(check, given.said.source, "decision" if given.decision else "finish", rule, **facts)


def verdict_doubts(outcome: Outcome, verdict: Verdict, **facts: str) -> Iterator[Finding]:
    """Where a decision does less, or more, than the jury may have meant."""
    for each in outcome.reinstatements:
        if each.lifted is None:
            yield from doubt_on(each, "idle-reinstatement", None, **facts)
            continue
        earlier = (charge.code for charge in (*verdict.codes, *verdict.penalties) if charge.turn < each.turn)
        if left := [code for code in earlier if each.code in (None, code)]:
            yield from doubt_on(
                each, "code-still-stands", None, lifted=each.lifted.code, code=", ".join(left), **facts
            )
    if (redress := verdict.redress) is None:
        return
    if blocking := [each.code for each in verdict.in_force if each.turn <= redress.turn]:
        yield from doubt_on(redress, "idle-redress", None, code=blocking[0], **facts)
    elif not verdict.in_force and (
        heard := [each.code for each in verdict.codes if each.decision and each.code in DISQUALIFYING]
    ):
        yield from doubt_on(redress, "redress-over-hearing", None, code=heard[0], **facts)
