"""What a mistyped finish time looks like among the others. The figures are set out in docs/doubts.md."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from msgspec import Struct

from ...model.units import HOUR, Seconds

_TEN_MINUTES: Seconds = 600
_ODD_MARGIN = 3.5  # times the usual gap
_LEAST_ODD_MARGIN: Seconds = 90
_USUAL_GAP = 72  # seconds between the leaders, when eight boats race for an hour
_USUAL_SHARE_OF_MIDDLE = (0.65, 1.55)
_SLACK_IN_ORDER: Seconds = 15


class Run(Struct, frozen=True, kw_only=True):
    """One boat's time in one race."""

    boat: str
    typed: Seconds  # the time of day or the elapsed time, whichever the sheet has
    crossed: float  # when she finished, on a clock that the class shares
    sailed: Seconds
    corrected: float
    rate: float  # corrected seconds for each second sailed


class Form(Struct, frozen=True):
    """How she did in one of her other races."""

    behind: float  # the best of the others, as a share of that boat's time; negative where she won
    beaten_by: float  # this share of the others


def forms(runs: Sequence[Run]) -> dict[str, Form]:
    ranked = sorted(runs, key=lambda run: run.corrected)
    if len(ranked) < 2:
        return {}
    return {
        run.boat: Form((run.corrected - best.corrected) / (best.sailed * best.rate), at / (len(ranked) - 1))
        for at, run in enumerate(ranked)
        for best in [ranked[0] if at else ranked[1]]
    }


def mendings(typed: Seconds) -> Iterator[Seconds]:
    """What would undo a wrong ten minutes, swapped digits in the minutes, or a wrong hour."""
    tens, ones = divmod(typed // 60 % 60, 10)
    yield from (_TEN_MINUTES, -_TEN_MINUTES)
    if ones < 6 and ones != tens:
        yield (ones - tens) * 9 * 60
    yield from (HOUR, -HOUR)


def is_odd_margin(ranked: Sequence[Run], form: Sequence[Form]) -> bool:
    """Whether she wins by more than the gaps behind her, and her other races, would let one expect."""
    if len(ranked) < 2 or ranked[1].corrected - ranked[0].corrected < _LEAST_ODD_MARGIN:
        return False
    winner, second = ranked[:2]
    gaps = [after.corrected - before.corrected for before, after in pairwise(ranked[1:7])]
    # A small fleet has few gaps to go by, so those of a typical race count as four more.
    typical = _USUAL_GAP * (second.sailed * second.rate / HOUR) ** 0.6 * math.sqrt(8 / len(ranked))
    usual = (4 * typical + sum(gaps)) / (4 + len(gaps))
    surprise = 10 * median(each.behind for each in form) * len(form) / (len(form) + 1) if form else 0
    return bool(
        (second.corrected - winner.corrected) * math.exp(min(max(surprise, -1), 1)) > _ODD_MARGIN * usual
    )


def far_off(runs: Sequence[Run]) -> Iterator[tuple[Run, float]]:
    """Each boat that is nowhere near the fleet, with her time as a share of its middle one."""
    middle = sorted(runs, key=lambda run: run.corrected)[len(runs) // 2]
    for run in runs if len(runs) > 2 else ():
        share = 1 + (run.corrected - middle.corrected) / (middle.sailed * middle.rate)
        if not _USUAL_SHARE_OF_MIDDLE[0] <= share <= _USUAL_SHARE_OF_MIDDLE[1]:
            yield run, share


def _descents(times: Sequence[float]) -> list[int]:
    return [at for at, (first, second) in enumerate(pairwise(times)) if first > second + _SLACK_IN_ORDER]


def is_in_order(sheet: Sequence[Run]) -> bool:
    return not (_descents([run.crossed for run in sheet]) and _descents([run.corrected for run in sheet]))


def out_of_order(sheet: Sequence[Run]) -> tuple[Run, Seconds | None] | None:
    """The one boat that breaks the order, by finish or by result, and the change that would restore it."""
    if len(sheet) < 4 or is_in_order(sheet):
        return None
    unexplained = None
    for by_result in (False, True):
        times = [run.corrected if by_result else run.crossed for run in sheet]
        descents = _descents(times)
        for at in (descents[0], descents[0] + 1) if len(descents) == 1 else ():
            run, rest = sheet[at], times[:at] + times[at + 1 :]
            best = min(each.corrected for each in sheet if each is not run)
            # A boat that was forgotten is added at the end.
            if _descents(rest) or (at == len(rest) and run.corrected >= best):
                continue
            beyond = max(2 * max(after - before for before, after in pairwise(rest)), 120)
            low, high = [rest[0] - beyond, *rest, rest[-1] + beyond][at : at + 2]
            for change in mendings(run.typed):
                fits = (
                    low - _SLACK_IN_ORDER
                    <= times[at] + change * (run.rate if by_result else 1)
                    <= high + _SLACK_IN_ORDER
                )
                # A short sheet falls into order by chance, so there it takes a boat that wins, or would.
                if fits and (len(sheet) > 6 or run.corrected + min(change, 0) * run.rate < best):
                    return run, change
            if len(sheet) > 7 and run.corrected < best and at < len(rest):
                unexplained = run, None
    return unexplained


def missing_winner(ranked: Sequence[Run], at: int, form: Sequence[Form]) -> Seconds | None:
    """For a boat that is always at the front and is now at the back: the change with which she would win."""
    run, winner = ranked[at], ranked[0]
    if len(form) < 2 or 2 * at < len(ranked) - 1 or not at or median(each.beaten_by for each in form) > 0.15:
        return None
    behind, time = run.corrected - winner.corrected, winner.sailed * winner.rate
    usual = [each.behind * time for each in form]
    for change in (each for each in mendings(run.typed) if each < 0):
        mended = behind + change * run.rate
        if mended < 0 and behind - max(usual) > -change / 2 and abs(mended - median(usual)) < -change / 3:
            return change
    return None
