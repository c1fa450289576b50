"""Runs every check over a scored regatta."""

from collections.abc import Iterator, Mapping
from datetime import date

from ...model.certificate import Certificate
from ...model.race import ClassRace
from ...model.regatta import Regatta
from ...model.results import Finding, Standing
from ...rules.single_numbers import DOUBLE_HANDED_FIELDS
from ..decisions.certificates import certificates_in
from ..findings import finding
from ..race import FROM_CERTIFICATES, ScoredRace
from ..stages import ScoredRegatta
from .calendar import calendar_doubts
from .courses import course_doubts, unlike_winds
from .entries import boat_findings, validity_findings
from .finish_times import time_doubts
from .identity import identity_findings, is_by_entry, issue_doubts
from .ratings import rating_findings
from .standings import across_classes, class_findings, redress_doubts


def regatta_findings(
    regatta: Regatta, scored: ScoredRegatta, current: Mapping[str, Certificate | None]
) -> tuple[Finding, ...]:
    """By file and line, each once. `current` has each boat's latest certificate."""
    of_scoring = [found for each in scored.standings.values() for found in each.findings]
    of_scoring += [found for sheet in scored.sheets.values() for found in sheet.findings]
    findings = {
        (found.file, found.line, found.message): found
        for found in (*of_scoring, *_on_certificates(regatta, scored, current), *_on_races(regatta, scored))
    }
    return tuple(findings[key] for key in sorted(findings))


def _on_races(regatta: Regatta, scored: ScoredRegatta) -> Iterator[Finding]:
    in_classes: dict[str, list[ScoredRace]] = {}
    for settings in (each for each in regatta.standings.values() if not each.points_kept):
        yield from redress_doubts(regatta, settings, scored.standings[settings.id])
        yield from rating_findings(regatta, settings, scored.standings[settings.id].standing)
        for race in scored.standings[settings.id].races:
            yield from across_classes(regatta, settings, race)
            yield from course_doubts(regatta, settings, race)
            if settings.is_class:
                in_classes.setdefault(race.id, []).append(race)
    for race_id, races in in_classes.items():
        yield from unlike_winds(regatta.races[race_id], races)
    yield from time_doubts(regatta, scored.standings.values())
    yield from calendar_doubts(regatta)


def _on_certificates(
    regatta: Regatta, scored: ScoredRegatta, current: Mapping[str, Certificate | None]
) -> Iterator[Finding]:
    used: dict[str, dict[tuple[Certificate, date | None], None]] = {boat: {} for boat in regatta.boats}
    for settings in regatta.standings.values():
        if settings.points_kept:
            continue
        standing, races, certificates = scored.standings[settings.id].standing, regatta.races_in(settings), []
        for boat in regatta.boats_of(settings):
            family = regatta.family_of(boat, settings)
            sailed = [race.classes[boat.class_id] for race in races] or [ClassRace(source=boat.source)]
            for class_race in {each.when: each for each in sailed}.values():
                if certificate := certificates_in(boat, class_race, family, scored.certificates).scored_on:
                    used[boat.id][certificate, class_race.when] = None
            if certificate:
                certificates.append(certificate)
                if certificate.family != (wanted := family or "standard") and not (
                    wanted == "double-handed" and _is_on_double_handed_numbers(boat.id, standing)
                ):
                    facts = {"boat": boat.sail, "wanted": wanted, "used": certificate.family}
                    yield finding("wrong-family", boat.source, "ORC 301.5", **facts)
        yield from class_findings(regatta, settings, standing, certificates)
    yield from identity_findings(regatta, {boat: list(hers) for boat, hers in used.items()})
    yield from _late_certificates(regatta, scored)
    for boat in regatta.boats.values():
        yield from validity_findings(boat, list(used[boat.id]))
        if certificate := current[boat.id]:
            yield from boat_findings(boat, certificate, regatta)


def _late_certificates(regatta: Regatta, scored: ScoredRegatta) -> Iterator[Finding]:
    """Each names the first race that it bears on."""
    seen: set[tuple[str, str, str]] = set()
    for race in (race for each in scored.standings.values() for race in each.races):
        for result in race.result.results:
            boat, certificate = (hers := race.fleet.competitors[result.boat]).boat, hers.certificate
            is_rated_on_it = result.working.rating and result.working.rating.origin in FROM_CERTIFICATES
            if certificate and is_rated_on_it and is_by_entry(certificate, boat):
                when = regatta.races[race.id].classes[boat.class_id].when
                for found in issue_doubts(boat, certificate, race.id, when):
                    if (key := (boat.id, found.check, certificate.label)) not in seen:
                        seen.add(key)
                        yield found


def _is_on_double_handed_numbers(boat: str, standing: Standing) -> bool:
    ratings = (each.working.rating for race in standing.races for each in race.results if each.boat == boat)
    fields = {rating.field for rating in ratings if rating}
    return bool(fields) and fields <= set(DOUBLE_HANDED_FIELDS.values())
