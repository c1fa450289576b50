"""The whole of scoring: a pure function of a regatta."""

from collections.abc import Iterator, Sequence
from datetime import date

from msgspec.structs import replace

from ..model.certificate import Certificate
from ..model.names import did_you_mean, natural_key
from ..model.problems import Problems
from ..model.race import ClassRace
from ..model.regatta import Boat, Decision, Regatta
from ..model.results import DecisionResult, Finding, Results, Standing
from .checks.entries import boat_findings, validity_findings
from .checks.findings import finding
from .checks.standings import class_findings, race_findings
from .decisions.changes import decision_result, standing_change
from .decisions.cross_links import with_decisions
from .decisions.rulings import Rulings, overturned_by
from .entry_list import entry
from .scratch_sheet import scratch_sheet
from .standings import StandingScorer, family_of, latest


class UnknownDecision(ValueError):
    """`before` or `without` names no decision of the regatta."""


class Memory:
    """Lets `score` skip the races that it scored last time, with all decisions. The results are the same."""

    scorer: StandingScorer | None = None


def score(
    regatta: Regatta, *, before: str | None = None, without: Sequence[str] = (), memory: Memory | None = None
) -> Results:
    """Raises InputError with every problem found."""
    problems = Problems()
    decisions = _chosen(regatta.decisions, before, without)
    scorer, rulings = StandingScorer(regatta, problems), Rulings(regatta, decisions, problems)
    if memory and memory.scorer:
        scorer.take_over(memory.scorer)
    scored = [scorer.standing(settings, rulings, in_full=True) for settings in regatta.standings.values()]
    problems.raise_errors()
    decided = _decision_results(scorer, decisions, problems)
    problems.raise_errors()
    if memory:
        memory.scorer = scorer
    standings = []
    for settings, each in zip(regatta.standings.values(), scored, strict=True):
        sheet = None if settings.points_kept else scratch_sheet(scorer, settings, each.standing, rulings)
        standings.append(replace(with_decisions(each.standing, decided, regatta), scratch_sheet=sheet))
    days = sorted(
        {
            class_race.date
            for race in regatta.races.values()
            for class_race in race.classes.values()
            if class_race.date
        }
    )
    position = {settings: at for at, settings in enumerate(regatta.standings)}
    boats = sorted(regatta.boats.values(), key=lambda boat: (position[boat.class_id], natural_key(boat.id)))
    current = {
        boat.id: _last_certificate(regatta, rulings, boat, days[-1] if days else None) for boat in boats
    }
    findings = {
        (found.file, found.line, found.message): found
        for found in (
            *(found for each in scored for found in each.findings),
            *_checks(scorer, rulings, standings, current),
        )
    }
    is_open = any(standing.status == "provisional" for standing in standings)
    return Results(
        name=regatta.name,
        venue=regatta.venue,
        organizer=regatta.organizer,
        timezone=regatta.timezone,
        status="provisional" if is_open else "final",
        example=regatta.example,
        rules={"orc": regatta.orc_year, "rrs": regatta.rrs_year},
        first_day=days[0] if days else None,
        last_day=days[-1] if days else None,
        updated=regatta.posted
        or latest([*(each.updated for each in standings), *(each.at for each in decided)]),
        entries=tuple(entry(boat, current[boat.id], regatta) for boat in boats),
        standings=tuple(standings),
        decisions=decided,
        findings=tuple(findings[key] for key in sorted(findings)),
    )


def _chosen(decisions: Sequence[Decision], before: str | None, without: Sequence[str]) -> list[Decision]:
    ids = [decision.id for decision in decisions]
    for wanted in (*without, *([] if before is None else [before])):
        if wanted not in ids:
            raise UnknownDecision(f"there is no decision {wanted}; {did_you_mean(wanted, ids)}")
    earlier = decisions if before is None else decisions[: ids.index(before)]
    return [decision for decision in earlier if decision.id not in without]


def _decision_results(
    scorer: StandingScorer, decisions: Sequence[Decision], problems: Problems
) -> tuple[DecisionResult, ...]:
    regatta, overturned = scorer.regatta, overturned_by(decisions)
    found = []
    previous: list[Standing] = []
    for count in range(len(decisions) + 1 if decisions else 0):
        rulings = Rulings(regatta, decisions[:count], problems)
        state = [scorer.standing(settings, rulings).standing for settings in regatta.standings.values()]
        if count:
            changes = (
                standing_change(*pair, list(regatta.races)) for pair in zip(previous, state, strict=True)
            )
            found.append(
                decision_result(
                    regatta, decisions[count - 1], rulings, overturned, tuple(filter(None, changes))
                )
            )
        previous = state
    return tuple(found)


def _last_certificate(regatta: Regatta, rulings: Rulings, boat: Boat, day: date | None) -> Certificate | None:
    family = family_of(boat, regatta.standings[boat.class_id], regatta)
    return rulings.certificates(boat, ClassRace(source=boat.source, date=day), family, as_from_now=True)[0]


def _checks(
    scorer: StandingScorer,
    rulings: Rulings,
    standings: Sequence[Standing],
    current: dict[str, Certificate | None],
) -> Iterator[Finding]:
    regatta = scorer.regatta
    used: dict[str, dict[tuple[Certificate, date | None], None]] = {boat: {} for boat in regatta.boats}
    for standing in standings:
        settings = regatta.standings[standing.id]
        if settings.points_kept:
            continue
        certificates = []
        for boat in regatta.boats_of(settings):
            family = family_of(boat, settings, regatta)
            class_races = [race.classes[boat.class_id] for race in scorer.races_in(settings)] or [
                ClassRace(source=boat.source)
            ]
            for class_race in {class_race.date: class_race for class_race in class_races}.values():
                certificate, reissues = rulings.certificates(boat, class_race, family)
                if certificate := reissues[-1].certificate if reissues else certificate:
                    used[boat.id][certificate, class_race.date] = None
            if certificate:
                certificates.append(certificate)
                if certificate.family != (wanted := family or "standard"):
                    yield finding(
                        "wrong-family",
                        boat.source,
                        "ORC 301.5",
                        boat=boat.sail,
                        wanted=wanted,
                        used=certificate.family,
                    )
        yield from class_findings(regatta, settings, standing, certificates)
        yield from race_findings(regatta, standing)
    for boat in regatta.boats.values():
        yield from validity_findings(boat, list(used[boat.id]))
        if certificate := current[boat.id]:
            yield from boat_findings(boat, certificate, regatta)
