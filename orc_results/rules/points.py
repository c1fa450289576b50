"""Points for one race (RRS Appendix A and 44.3), or for one event of a season."""

from collections.abc import Sequence
from decimal import Decimal

from ..model.options import Formula, Series, WeightBand
from ..model.race import PENALTY_CODES
from ..model.units import Miles, Points, rounded, trimmed

_BONUS_POINTS = tuple(map(Decimal, ("0", "3", "5.7", "8", "10", "11.7")))
# The Russian recommendations for ORC regattas, 5.2.
_BY_DISTANCE = (
    WeightBand(Decimal("0.6"), Decimal(10)),
    WeightBand(Decimal(1), Decimal(40)),
    WeightBand(Decimal("1.25"), Decimal(80)),
    WeightBand(Decimal("1.5")),
)
_ENTRIES_PLUS_ONE = Formula(base="entries", plus=1)
_STARTERS_PLUS_ONE = Formula(base="starters", plus=1)

NOT_STARTED_CODES = ("DNS", "OCS", "UFD", "BFD")
# Rules 44.3(c), 30.2 and T1(b), and the usual standard penalty.
_USUAL_PENALTIES = {"PRP": Formula(percent=Decimal(30)), "STP": Formula(add=Decimal(1))}
_SCORING_PENALTY = Formula(percent=Decimal(20))


def place_points(place: int, series: Series) -> Points:
    """Rule A4, the bonus point system, or a club's list, which goes on in steps of 1."""
    if series.points == "low":
        return Decimal(place)
    if series.points == "bonus":
        return _BONUS_POINTS[place - 1] if place <= len(_BONUS_POINTS) else Decimal(place + 6)
    listed = series.points
    return listed[place - 1] if place <= len(listed) else listed[-1] + place - len(listed)


def shared_points(place: int, boats: int, series: Series) -> Points:
    """Rule A7: tied boats share the points of the places that they take up."""
    if boats == 1:
        return place_points(place, series)
    total = sum((place_points(each, series) for each in range(place, place + boats)), Decimal(0))
    return trimmed(rounded(total / boats, 12 if series.decimals is None else series.decimals))


def code_formula(code: str, series: Series) -> tuple[Formula, str | None]:
    """What a code scores, and the rule that says so, where one does."""
    formula = series.codes.get(code) or (_ENTRIES_PLUS_ONE if code == "DNC" else series.non_finishers)
    if code in series.codes:
        return formula, None
    if series.non_finishers == _STARTERS_PLUS_ONE:
        return formula, "A5.3"
    return formula, "A5.2" if formula == _ENTRIES_PLUS_ONE else None


def came_to_start(code: str | None, series: Series) -> bool:
    return code != "DNC" and (code is None or code not in series.codes or series.codes[code].starter)


def takes_place(code: str, series: Series) -> bool:
    """Whether a boat loses her place by this code. One that the series gives a score always takes it."""
    if code in series.codes:
        return not series.codes[code].is_penalty
    return code not in PENALTY_CODES


def keeps_place(code: str, series: Series) -> bool:
    """Whether she goes on holding her place, though the code sets her score. Redress does that (A6.2)."""
    return code in series.codes and series.codes[code].keeps_place


def penalty_size(code: str, series: Series) -> Formula:
    """Of a penalty that is given without one."""
    return series.codes.get(code) or _USUAL_PENALTIES.get(code, _SCORING_PENALTY)


def percent_penalty(percent: Decimal, dnf_score: Points, places: int) -> Points:
    return trimmed(rounded(dnf_score * percent / 100, places))


def penalty_places(rrs_year: int) -> int:
    """Rule 44.3(c): to a tenth from 2025, to a whole number before."""
    return 1 if rrs_year >= 2025 else 0


def penalized(points: Points, penalty: Points, dnf_score: Points) -> Points:
    """Rule 44.3(c): no worse than Did Not Finish."""
    return min(points + penalty, max(points, dnf_score))


def average_points(points: Sequence[Points], series: Series) -> Points:
    """Rule A9: to the nearest tenth, unless the series says otherwise."""
    return trimmed(
        rounded(sum(points, Decimal(0)) / len(points), 1 if series.decimals is None else series.decimals)
    )


def weight_by_distance(distance: Miles, series: Series) -> Decimal | None:
    bands = _BY_DISTANCE if series.weights == "by-distance" else series.weights or ()
    return next((band.weight for band in bands if band.up_to is None or distance <= band.up_to), None)


def event_points(rank: int, boats: int, factor: Decimal, table: str | Sequence[Points]) -> Points:
    """In a season: by `rank`, by `share`, or from a list."""
    if isinstance(table, str):
        points = Decimal(rank) * factor if table == "rank" else 100 * (boats + 1 - rank) * factor / boats
    else:
        points = table[rank - 1] * factor if rank <= len(table) else Decimal(0)
    return trimmed(rounded(points, 1))
