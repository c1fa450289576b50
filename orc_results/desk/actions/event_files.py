"""A new regatta from a Sailwave or ORC Scorer file."""

from collections.abc import Sequence

from msgspec import Struct

from ...importing import comparison
from ...importing.reading import read_event
from ...importing.settling import settle
from ...model.problems import InputError, Problem, Problems
from ...model.results import Results
from ...pipeline import results_of
from ...reading.files.folder import Folder
from ...reading.files.reading import Reading
from ...reading.values.option_keys import encoding_name
from ..editing.history import DESK_FOLDER, Label
from ..editing.store import Files
from .asking import Ask, Refused
from .regattas import new_folder
from .saving import Done


class Imported(Struct, frozen=True):
    results: Results
    races: int
    files: dict[str, str]
    report: list[str]
    lost: list[str]


def imported(ask: Ask) -> Imported:
    if not ask.filled.files:
        raise Refused(ask.gettext("Choose a file."))
    upload, workspace = ask.filled.files[0], ask.workspace
    encoding = encoding_name(ask.value("encoding")) if ask.value("encoding") else None
    event, about_letters = read_event(upload.plain_name, upload.data, encoding, "choose its code page")
    event.regatta["name"] = ask.value("event-name") or event.regatta["name"]

    def trial(files: dict[str, str]) -> tuple[Results | None, Sequence[Problem]]:
        drafts = {name: text.encode() for name, text in files.items()}
        nowhere = Folder(workspace.root / DESK_FOLDER / "trial", workspace.root, drafts)
        reading = Reading(nowhere, workspace.habits(), Problems())
        return results_of(reading), reading.problems.listed()

    try:
        results, _ = settle(event, trial, bool(ask.value("keep-scores")))
    except InputError as error:
        raise Refused(*(each.message for each in error.problems if each.severity == "error")) from None
    report = [*(each.message for each in about_letters), *comparison.report(event, results)]
    return Imported(results, len(event.races), dict(event.files()), report, list(event.lost))


def import_event(ask: Ask, files: Files) -> Done:
    event = imported(ask)
    folder = new_folder(ask, files, event.results.name)
    for name, text in event.files.items():
        files.write(f"{folder}/{name}", text.encode())
    return Done(Label("new-regatta", folder, event.results.name), "review", {"r": folder})
