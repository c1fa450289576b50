"""What each screen shows. A screen changes nothing."""

from collections.abc import Callable
from copy import copy
from typing import Any, TypeAlias
from zoneinfo import available_timezones

import segno
from markupsafe import Markup

from ...model.results import Results
from ...previewing.server import network_addresses, network_name
from ...publishing.documents import Keys
from ...publishing.labels import label_of
from ...publishing.renderer import Renderer
from ...publishing.sheets import Pdf, Sheets
from ...publishing.words import Words
from ...reading.files.code_pages import CODE_PAGES
from ...reading.files.folder import is_yaml
from ..actions import club, decisions, doubts, entries, lines, races, regattas, review, taps, undo
from ..actions.asking import Ask
from ..actions.labels import CHOICES
from ..actions.publishing import wants_password
from .desk import Desk
from .look import PREFIX

Context: TypeAlias = dict[str, Any]
Screen: TypeAlias = Callable[[Desk, Ask], Context]

_MOST_CERTIFICATES = 40
_CHANGES_TO_A_PAGE = 50


def words_for(ask: Ask, results: Results | None) -> Words | None:
    return Words(ask.language, label_of(results, False)) if results else None


def _zones() -> list[str]:
    return sorted(each for each in available_timezones() if "/" in each and not each.startswith("Etc/"))


def home(desk: Desk, ask: Ask) -> Context:
    return {"regattas": desk.workspace.names()}


def start(desk: Desk, ask: Ask) -> Context:
    return {
        "form": regattas.new_regatta_form(ask),
        "has_club": desk.workspace.site().exists,
        "zones": _zones(),
        "code_pages": [(each, each) for each in sorted(CODE_PAGES)],
    }


def club_settings(desk: Desk, ask: Ask) -> Context:
    errors = desk.workspace.site().errors
    form = club.club_form(ask).showing(errors)
    return {"form": form, "unplaced": [each for each in errors if not form.field_of(each)]}


def regatta_settings(desk: Desk, ask: Ask) -> Context:
    form = regattas.regatta_form(ask).showing(ask.regatta.errors)
    return {"form": form, "zones": _zones(), "class_ids": [key for key, _ in form.document.pairs("classes")]}


def entry_list(desk: Desk, ask: Ask) -> Context:
    rows = entries.entered(ask)
    about: dict[tuple[str, int], list[doubts.Shown]] = {}
    places = {(ask.regatta.path(row.boat.source.file), row.boat.source.line) for row in rows}
    for each in doubts.shown(ask, [*ask.regatta.errors, *ask.regatta.doubts]):
        if (place := (each.problem.file, each.problem.line)) in places:
            about.setdefault(place, []).append(each)
    return {
        "rows": [
            (row, about.get((ask.regatta.path(row.boat.source.file), row.boat.source.line), []))
            for row in rows
        ],
        "classes": entries.class_names(ask),
        "are_rated": any(row.certificate or row.boat.ratings for row in rows),
        "table": entries.own_table(ask),
        "shared_tables": sorted(
            {row.boat.source.file for row in rows if not is_yaml(row.boat.source.file)}
            - {entries.own_table(ask)}
        ),
    }


def entry(desk: Desk, ask: Ask) -> Context:
    return {"form": entries.entry_form(ask).showing(ask.regatta.errors)}


def spreadsheet(desk: Desk, ask: Ask) -> Context:
    entries.own_list(ask)
    return {}


def certificates(desk: Desk, ask: Ask) -> Context:
    found, count = ask.parts.store.search(ask.about.get("q", "")[:100], _MOST_CERTIFICATES)
    used = {row.certificate.ref: row.boat for row in entries.entered(ask) if row.certificate}
    return {"found": found, "count": count, "used": used, "families": CHOICES}


def race_list(desk: Desk, ask: Ask) -> Context:
    parts = ask.parts
    faulty = {
        race
        for race, name in parts.race_files.items()
        for each in ask.regatta.errors
        if each.file == ask.regatta.path(name)
    }
    return {
        "races": list(parts.races.values()),
        "faulty": faulty,
        "statuses": CHOICES,
        "classes": entries.class_names(ask),
        "next_id": races.next_race_id(ask),
    }


def race(desk: Desk, ask: Ask) -> Context:
    return {
        "form": races.race_form(ask).showing(ask.regatta.errors),
        "classes": entries.class_names(ask),
        "last_course": races.last_course(ask),
    }


def finishes(desk: Desk, ask: Ask) -> Context:
    return {"sheet": taps.sheet_json(ask)}


def race_results(desk: Desk, ask: Ask) -> Context:
    results, race_id = desk.workspace.sound_results(ask.regatta), ask.about.get("race")
    own = [each for each in ask.regatta.doubts if each.file == ask.race_file(ask.regatta)]
    return {
        "say": words_for(ask, results),
        "is_whole": ask.regatta.results is not None,
        "tables_of_race": [
            (standing, each)
            for standing in (results.standings if results else ())
            for each in (*standing.races, *standing.racing)
            if standing.kind == "class" and each.id == race_id
        ],
        "problems": doubts.shown(ask, [*ask.regatta.errors, *own]),
    }


def races_to_record(desk: Desk, ask: Ask) -> Context:
    """Of one regatta: the one that she chose, or the latest to be worked on."""
    names = desk.workspace.names()
    folder = ask.about["r"] if ask.about.get("r") in names else next(iter(names), None)
    parts = desk.workspace.opened(folder).parts if folder else None
    return {"names": names, "folder": folder, "races": list(parts.races.values())[::-1] if parts else []}


def decision_list(desk: Desk, ask: Ask) -> Context:
    results = ask.regatta.results
    return {
        "ids": decisions.decision_ids(decisions.decisions_file(ask)),
        "decided": {each.id: each for each in results.decisions} if results else {},
        "say": words_for(ask, results),
        "notices": ask.regatta.board.notices,
    }


def decision(desk: Desk, ask: Ask) -> Context:
    form = decisions.decision_form(ask).showing(ask.regatta.errors)
    return {"form": form, "outcomes": decisions.OUTCOMES, "outcome": decisions.outcome_of(form)}


def _printable(desk: Desk, ask: Ask, results: Results) -> list[Pdf]:
    """In her language, if the site has it. Each boat's own summary is left to its pack."""
    codes, theme = desk.workspace.site().site.languages, desk.look.theme
    language = copy(ask.language)
    language.suffix = f".{language.code}" if language.code in codes[1:] else ""
    folder = desk.workspace.address(ask.folder)
    made = Sheets(Renderer(theme, language, folder, label_of(results, False), Keys("")), results)
    pdfs = (*made.packs[:1], *made.sheets, *made.packs[1:])
    return [
        each
        for each in pdfs
        if each.path.endswith(".pdf")
        and "/pdf/certificate/" not in each.path
        and (desk.workspace.out / each.path).is_file()
    ]


def review_and_publish(desk: Desk, ask: Ask) -> Context:
    regatta, site = ask.regatta, desk.workspace.site()
    results, say = regatta.results, words_for(ask, regatta.results)
    notes = [each for each in regatta.problems if each.severity == "warning" and not each.doubt]
    return {
        "say": say,
        "results": results,
        "club_errors": site.errors,
        "errors": doubts.shown(ask, regatta.errors),
        "doubts": doubts.shown(ask, regatta.doubts),
        "notes": doubts.shown(ask, notes),
        "counts": review.counts(ask, results) if results else [],
        "differences": review.differences(ask, results, say) if results and say else [],
        "printable": _printable(desk, ask, results) if results else [],
        "destination": site.site.deploy,
        "url": site.site.url,
        "wants_password": wants_password(site.site.deploy),
        "publisher": desk.publisher,
        "progress": desk.publisher.progress,
        "is_published": (desk.workspace.out / desk.workspace.address(ask.folder) / "index.html").is_file(),
        "published_at": desk.workspace.address(ask.folder),
    }


def progress(desk: Desk, ask: Ask) -> Context:
    return {"progress": desk.publisher.progress}


def history(desk: Desk, ask: Ask) -> Context:
    before = int(text) if (text := ask.about.get("before", "")[:9]).isdecimal() else None
    listed = undo.changes(ask, _CHANGES_TO_A_PAGE, before)
    return {"changes": listed, "kinds": undo.KINDS, "has_more": len(listed) == _CHANGES_TO_A_PAGE}


def line(desk: Desk, ask: Ask) -> Context:
    return {"excerpt": lines.excerpt(ask)}


def phones(desk: Desk, ask: Ask) -> Context:
    if desk.recorders is None:
        return {"links": []}
    links = [
        f"http://{host}:{desk.port}{PREFIX}join/{desk.recorders.secret}"
        for host in (*network_addresses(), network_name())
    ]
    drawn = (segno.make(each).svg_inline(omitsize=True, light="#fff") for each in links)
    return {"links": list(zip(links, map(Markup, drawn), strict=True))}


SCREENS: dict[str, tuple[str, Screen]] = {
    "": ("home", home),
    "start": ("start", start),
    "club": ("club", club_settings),
    "regatta": ("settings", regatta_settings),
    "entries": ("entry-list", entry_list),
    "entry": ("entry", entry),
    "spreadsheet": ("spreadsheet", spreadsheet),
    "certificates": ("certificates", certificates),
    "races": ("race-list", race_list),
    "race": ("race-head", race),
    "record": ("record", races_to_record),
    "paper": ("paper", finishes),
    "live": ("live", finishes),
    "results": ("parts/race-results", race_results),
    "decisions": ("decision-list", decision_list),
    "decision": ("decision", decision),
    "review": ("review", review_and_publish),
    "progress": ("parts/progress", progress),
    "history": ("history", history),
    "line": ("line", line),
    "phones": ("phones", phones),
}
FOR_RECORDERS = ("record", "paper", "live")
