"""What the forms are sent to: the changes, and the previews that change nothing."""

from collections.abc import Callable

from ...model.names import sail_key
from ..actions import (
    certificates,
    club,
    decisions,
    doubts,
    entries,
    event_files,
    lines,
    notices,
    races,
    regattas,
    spreadsheet,
    taking_over,
    undo,
)
from ..actions.asking import Ask, Refused
from ..actions.saving import Action, new_errors, rehearsed
from .screens import Context, words_for

ACTIONS: dict[str, Action] = {
    "club": club.save_club,
    "new-regatta": regattas.create_regatta,
    "import": event_files.import_event,
    "regatta": regattas.save_regatta,
    "remove-class": regattas.remove_class,
    "entry": entries.save_entry,
    "remove-entry": entries.remove_entry,
    "classes": entries.set_classes,
    "pin": entries.pin_certificate,
    "spreadsheet": spreadsheet.add_entries,
    "certificates": certificates.add_certificates,
    "take-over-entries": taking_over.take_over_entries,
    "take-over-finishes": taking_over.take_over_finishes,
    "race": races.save_race,
    "restart": races.restart,
    "abandon": races.abandon,
    "remove-race": races.remove_race,
    "decision": decisions.save_decision,
    "remove-decision": decisions.remove_decision,
    "notice": notices.add_notice,
    "remove-notice": notices.remove_notice,
    "checked": doubts.answer_doubt,
    "line": lines.mend_lines,
    "undo": undo.undo,
}


def _imported(ask: Ask) -> Context:
    return {"event": event_files.imported(ask)}


def _columns(ask: Ask) -> Context:
    sheet, parts = spreadsheet.Spreadsheet(ask), ask.parts
    known = {sail_key(boat.sail) for boat in parts.boats.all}
    sails = [row.get("sail") or row.get("name", "") for row in sheet.rows]
    rows = [
        (row, sail_key(sail) in known, parts.store.latest_under(sail))
        for row, sail in zip(sheet.rows, sails, strict=True)
    ]
    return {"sheet": sheet, "rows": rows}


def _course(ask: Ask) -> Context:
    done, regatta = rehearsed(ask, races.save_race)
    race = ask.parts_of(regatta).races[ask.about["race"]]
    said = done.form.placed(regatta.errors) if done.form else {}
    faults = {int(name.split("/")[1]) + 1: text for name, text in said.items() if name.startswith("legs/")}
    return {"course": race.common, "faults": faults}


def _effect(ask: Ask) -> Context:
    done, regatta = rehearsed(ask, decisions.save_decision)
    if errors := new_errors(ask, ask.folder, regatta):
        assert done.form
        unplaced = [each.message for each in errors if not done.form.field_of(each)]
        raise Refused(*unplaced, fields=done.form.placed(errors))
    results = regatta.results
    decided = (
        next((each for each in results.decisions if each.id == ask.value("id")), None) if results else None
    )
    known = {each.message for each in ask.regatta.problems}
    warnings = [each.message for each in regatta.problems if each.message not in known]
    return {"decision": decided, "say": words_for(ask, results), "warnings": warnings}


PREVIEWS: dict[str, Callable[[Ask], Context]] = {
    "imported": _imported,
    "columns": _columns,
    "drawing": _course,
    "effect": _effect,
}
