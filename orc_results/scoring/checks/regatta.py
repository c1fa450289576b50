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
from ..stages import ScoredRegatta
from .entries import boat_findings, validity_findings
from .standings import class_findings, race_findings


def regatta_findings(
    regatta: Regatta, scored: ScoredRegatta, current: Mapping[str, Certificate | None]
) -> tuple[Finding, ...]:
    """By file and line, each once. `current` has each boat's latest certificate."""
    of_scoring = [found for each in scored.standings.values() for found in each.findings]
    of_scoring += [found for sheet in scored.sheets.values() for found in sheet.findings]
    findings = {
        (found.file, found.line, found.message): found
        for found in (*of_scoring, *_checks(regatta, scored, current))
    }
    return tuple(findings[key] for key in sorted(findings))


def _checks(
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
        yield from race_findings(regatta, standing)
    for boat in regatta.boats.values():
        yield from validity_findings(boat, list(used[boat.id]))
        if certificate := current[boat.id]:
            yield from boat_findings(boat, certificate, regatta)


def _is_on_double_handed_numbers(boat: str, standing: Standing) -> bool:
    ratings = (each.working.rating for race in standing.races for each in race.results if each.boat == boat)
    fields = {rating.field for rating in ratings if rating}
    return bool(fields) and fields <= set(DOUBLE_HANDED_FIELDS.values())
