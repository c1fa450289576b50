"""The list of changes, and taking one back."""

from msgspec import Struct

from ...scoring.findings import N_
from ..editing.history import Change, undone
from ..editing.store import Files
from ..editing.undoing import undone_in
from .asking import Ask, Refused
from .saving import Done

KINDS = {
    "club": N_("Club's settings"),
    "new-regatta": N_("New regatta"),
    "regatta": N_("Regatta's settings"),
    "class-removed": N_("Class removed"),
    "entry": N_("Entry"),
    "entries": N_("Entries from a table"),
    "entry-removed": N_("Entry removed"),
    "certificates": N_("Certificates"),
    "taken-over": N_("Table taken over"),
    "race": N_("Race"),
    "restart": N_("Restart of race"),
    "abandoned": N_("Abandonment of race"),
    "race-removed": N_("Race removed"),
    "finish": N_("Finish in race"),
    "finish-removed": N_("Finish removed from race"),
    "decision": N_("Decision"),
    "decision-removed": N_("Decision removed"),
    "notice": N_("Notice"),
    "notice-removed": N_("Notice removed"),
    "checked": N_("Checked"),
    "line": N_("Line mended"),
}


class Listed(Struct, frozen=True):
    number: int
    change: Change
    is_undo: bool
    is_undone: bool


def changes(ask: Ask, most: int, before: int | None = None) -> list[Listed]:
    """The newest first."""
    history = ask.workspace.store.history
    records = history.records()
    taken_back = undone(records)
    listed = [each for each in records if each.state == "done" and (before is None or each.number < before)]
    return [
        Listed(each.number, change, bool(each.undoes), each.number in taken_back)
        for each in reversed(listed[-most:])
        if (change := history.read(each))
    ]


def number_to_undo(ask: Ask) -> int:
    return int(text) if (text := ask.value("change")[:9]).isdecimal() else 0


def undo(ask: Ask, files: Files) -> Done:
    number = number_to_undo(ask)
    found = [each for each in changes(ask, 1, number + 1) if each.number == number and not each.is_undone]
    if not found:
        raise Refused(ask.gettext("This has been undone already."))
    change, label = found[0].change, found[0].change.label
    for each in change.files:
        files.write(each.name, undone_in(files.read(each.name), each))
    if label.kind != "new-regatta" or change.files[-1].before is not None:
        return Done(label)
    if ask.workspace.folder(label.regatta or ".", files.changes()).files_below(""):
        raise Refused(ask.gettext("More has been added to this regatta since. Undo that first."))
    return Done(label, "history", is_tried=False)
