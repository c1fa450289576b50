"""Doubts that a finish time is mistyped. Each boat gets one, the most telling."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta

from ...model.race import Race
from ...model.regatta import Regatta
from ...model.results import BoatResult, Finding
from ...model.units import HOUR, Seconds, duration_text
from ..decisions.impossible_times import read_as_hours
from ..decisions.verdicts import doubt_on
from ..race import ScoredRace
from ..series import ScoredStanding
from . import slips
from .slips import Form, Run

_FEWEST_TO_JUDGE = 3
_LONE_WIND = 1.4  # times the next highest implied wind

Suspicion = tuple[str, str, dict[str, object]]  # boat, check and facts


def time_doubts(regatta: Regatta, standings: Iterable[ScoredStanding]) -> Iterator[Finding]:
    """A boat is set against her class and, where that is too small to judge by, her other standings."""
    judged: set[tuple[str, str]] = set()  # race and boat
    for standing in (each for each in standings if each.races):
        sheets = [_sheet(race, regatta.races[race.id]) for race in standing.races]
        for race, (boat, check, facts) in _in_standing(standing.races, sheets):
            competitor = race.fleet.competitors[boat]
            is_checked = regatta.races[race.id].classes[competitor.boat.class_id].checked
            if (race.id, boat) not in judged and not is_checked and (given := competitor.outcome.timed_by):
                judged.add((race.id, boat))
                yield from doubt_on(given, check, None, race=race.id, boat=competitor.boat.sail, **facts)
        for race, sheet in zip(standing.races, sheets, strict=True):
            judged.update((race.id, run.boat) for run in sheet if len(sheet) >= _FEWEST_TO_JUDGE)


def _in_standing(
    races: Sequence[ScoredRace], sheets: Sequence[Sequence[Run]]
) -> Iterator[tuple[ScoredRace, Suspicion]]:
    forms = [slips.forms(sheet) for sheet in sheets]
    for race, sheet, own in zip(races, sheets, forms, strict=True):
        others = {
            run.boat: [each[run.boat] for each in forms if each is not own and run.boat in each]
            for run in sheet
        }
        for suspicion in _suspicions(race, sheet, others) if sheet else ():
            yield race, suspicion


def _sheet(race: ScoredRace, written: Race) -> list[Run]:
    """The boats that are ranked by their own time, in the order of their lines."""
    outcomes = {boat: each.outcome for boat, each in race.fleet.competitors.items()}
    misread = read_as_hours(outcomes, written.classes[race.fleet.settings.classes[0]])
    ranked = [
        each
        for each in race.result.results
        if each.corrected is not None
        and each.sailed
        and each.working.points.basis != "redress-time"
        and each.boat not in misread
    ]
    return [_run(each) for each in sorted(ranked, key=lambda each: outcomes[each.boat].source.line)]


def _of_day(moment: datetime) -> Seconds:
    return moment.hour * HOUR + moment.minute * 60 + moment.second


def _run(result: BoatResult) -> Run:
    sailed, elapsed, corrected, finish = (
        result.sailed or 1,
        result.elapsed or 1,
        result.corrected or 0,
        result.finish,
    )
    formula = result.working.corrected.formula if result.working.corrected else "tot"
    rate = corrected / elapsed if formula in ("tot", "yardstick") and corrected > 0 else 1
    return Run(
        boat=result.boat,
        typed=_of_day(finish) if finish else sailed,
        crossed=sailed + (_of_day(result.start) if result.start else 0),
        sailed=sailed,
        corrected=corrected - (elapsed - sailed) * rate,  # a time penalty is no part of what was typed
        rate=rate,
    )


def _suspicions(
    race: ScoredRace, sheet: Sequence[Run], others: Mapping[str, Sequence[Form]]
) -> Iterator[Suspicion]:
    ranked = sorted(sheet, key=lambda run: run.corrected)
    if found := slips.out_of_order(sheet):
        run, change = found
        if change:
            yield run.boat, "order-mended", _typed_and_meant(race, run, change)
        else:
            yield run.boat, "out-of-order", {}
    yield from _lone_wind(race)
    if slips.is_odd_margin(ranked, others[ranked[0].boat]):
        margin = round(ranked[1].corrected - ranked[0].corrected)
        yield ranked[0].boat, "odd-margin", {"margin": duration_text(margin)}
    for run, share in slips.far_off(sheet):
        yield run.boat, "far-off", {"percent": round(share * 100)}
    for at, run in enumerate(ranked):
        if change := slips.missing_winner(ranked, at, others[run.boat]):
            yield run.boat, "missing-winner", _typed_and_meant(race, run, change)


def _typed_and_meant(race: ScoredRace, run: Run, change: Seconds) -> dict[str, object]:
    if finish := race.fleet.competitors[run.boat].outcome.finish:
        return {"time": f"{finish:%H:%M:%S}", "meant": f"{finish + timedelta(seconds=change):%H:%M:%S}"}
    return {"time": duration_text(run.typed), "meant": duration_text(run.typed + change)}


def _lone_wind(race: ScoredRace) -> Iterator[Suspicion]:
    """Her time moves every other boat's result, even where she has lost her place."""
    working = race.result.wind_working
    winds = sorted((each.implied_wind, each.boat) for each in race.result.results if each.implied_wind)
    if working and working.set_by == "boat" and len(winds) > 2 and winds[-1][0] > _LONE_WIND * winds[-2][0]:
        yield winds[-1][1], "lone-wind", {"wind": f"{winds[-1][0]:.1f}", "next": f"{winds[-2][0]:.1f}"}
