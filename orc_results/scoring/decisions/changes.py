"""What each decision did: the regatta scored just before it, against the regatta just after."""

from collections.abc import Mapping, Sequence
from typing import Literal

from ...model.options import Series
from ...model.race import REDRESS_CODE
from ...model.regatta import Decision, Regatta
from ...model.results import (
    DecisionKind,
    DecisionResult,
    RaceChange,
    RaceResult,
    Rank,
    RankChange,
    Score,
    ScoreChange,
    Standing,
    StandingChange,
)
from ...rules.points import takes_place
from .certificates import NewCertificate
from .scope import classes_named, races_named


def standing_change(before: Standing, after: Standing, race_order: Sequence[str]) -> StandingChange | None:
    if before is after:
        return None
    old, new = (
        {race.id: race for race in (*standing.races, *standing.racing)} for standing in (before, after)
    )
    races = (_race_change(old.get(race), new.get(race)) for race in race_order)
    ranks = {row.boat: Rank(row.rank, row.net) for row in before.series}
    series = tuple(
        RankChange(row.boat, row.sail, ranks[row.boat], Rank(row.rank, row.net))
        for row in after.series
        if row.boat in ranks and ranks[row.boat] != Rank(row.rank, row.net)
    )
    change = StandingChange(after.id, tuple(filter(None, races)), series)
    return change if change.races or change.series else None


def _scores(race: RaceResult | None) -> dict[str, Score]:
    results = race.results if race else ()
    return {each.boat: Score(each.place, each.code, each.points, each.corrected) for each in results}


def _race_change(before: RaceResult | None, after: RaceResult | None) -> RaceChange | None:
    race = after or before
    if race is None or before is after:
        return None
    old, new = _scores(before), _scores(after)
    results = tuple(
        ScoreChange(each.boat, each.sail, old.get(each.boat), new.get(each.boat))
        for each in race.results
        if old.get(each.boat) != new.get(each.boat)
    )
    winds = [each.scoring_wind if each else None for each in (before, after)]
    if not results and winds[0] == winds[1]:
        return None
    return RaceChange(id=race.id, name=race.name, wind_before=winds[0], wind_after=winds[1], results=results)


def decision_result(
    regatta: Regatta,
    decision: Decision,
    given: NewCertificate | None,
    overturned: Mapping[str, str],
    changes: tuple[StandingChange, ...],
) -> DecisionResult:
    """`given` is what came of its new certificate, at the time of the decision."""
    measurement, old = (given.measurement, given.replaced) if given else (None, None)
    new, classes = decision.new_certificate, classes_named(regatta, decision)
    code = next((finish.code for finish in decision.finishes.values()), None)
    status: Literal["applied", "dismissed", "pending", "overturned"] = "applied"
    if decision.id in overturned:
        status = "overturned"
    elif decision.pending:
        status = "pending"
    elif decision.dismissed or (measurement and measurement.band == "a"):
        status = "dismissed"
    return DecisionResult(
        id=decision.id,
        at=decision.at,
        kind=_kind(decision, code, regatta.standings[classes[0]].series),
        status=status,
        boat=decision.boat,
        sail=regatta.boats[decision.boat].sail if decision.boat else None,
        races=races_named(regatta, decision),
        classes=classes,
        code=code,
        rule=decision.rule,
        protestor=decision.protestor,
        summary=decision.summary,
        overturns=decision.overturns,
        overturned_by=overturned.get(decision.id),
        old_certificate=old.ref if old else None,
        new_certificate=new.ref if new else None,
        measurement=measurement,
        changes=changes,
        lodged_late=decision.lodged_late,
    )


def _kind(decision: Decision, code: str | None, series: Series) -> DecisionKind:
    kinds: tuple[tuple[object, DecisionKind], ...] = (
        (decision.overturns, "appeal"),
        (decision.measurement, "measurement"),
        (decision.reissue, "reissue"),
        (decision.abandon, "abandonment"),
        (decision.reinstate, "reinstatement"),
        (code == REDRESS_CODE, "redress"),
        (code and not takes_place(code, series), "penalty"),
        (code, "code"),
        (decision.finishes, "correction"),
    )
    return next((kind for applies, kind in kinds if applies), "protest")
