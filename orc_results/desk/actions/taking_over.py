"""Moves a table that the organizer keeps in CSV or xlsx into the desk's hands, when she asks for that."""

import posixpath
from itertools import count

from ...model.problems import Problems
from ...model.race import Finish
from ...model.results import Results
from ...model.units import duration_text
from ...reading.files.reading import Reading
from ...reading.lookup import class_named
from ...reading.tables.entry_rows import entry_columns, entry_rows, entry_tables
from ..editing.history import Label
from ..editing.store import Files
from ..editing.writing import Value
from .asking import Ask, Refused
from .entries import own_table
from .finish_sheet import FinishSheet
from .saving import Done
from .spreadsheet import as_entry, publishable

_FOLDER = "taken-over"


def _set_aside(ask: Ask, files: Files, name: str) -> None:
    """Under a name that no build takes for an entry list."""
    path = ask.regatta.path(name)
    names = (ask.regatta.path(f"{_FOLDER}/{number}-{posixpath.basename(name)}") for number in count(1))
    files.write(next(each for each in names if files.read(each) is None), files.read(path))
    files.write(path, None)


def _require_same_results(ask: Ask, after: Results | None) -> None:
    before = ask.regatta.results
    if before and not (after and after.standings == before.standings) and not ask.filled.anyway:
        raise Refused(ask.gettext("The results would not stay exactly as they are."), may_insist=True)


def take_over_entries(ask: Ask, files: Files) -> Done:
    if table := own_table(ask):
        reading = Reading(ask.workspace.folder(ask.folder), ask.regatta.habits, Problems())

        def is_class(text: str) -> bool:
            return class_named(text, ask.parts.standings) is not None

        tables = entry_tables(table, reading, is_class)
        columns = [entry_columns(each, is_class, ask.parts.rating_names) for each in tables]
        rows = [publishable(row) for _, row in entry_rows(tables, columns, is_class, reading)]
        ask.document(ask.regatta.path("entries.yaml"), files).extend(
            (), [as_entry(row) for row in rows if row]
        )
        _set_aside(ask, files, table)
        _require_same_results(ask, ask.workspace.tried(ask.folder, files.changes()).results)
    return Done(Label("taken-over", ask.folder, table or ""))


def _as_written(finish: Finish, day: object) -> Value:
    keys: dict[str, Value] = {}
    for key in ("start", "finish"):
        if moment := getattr(finish, key):
            keys[key] = f"{moment:%H:%M:%S}" if moment.date() == day else f"{moment:%Y-%m-%d %H:%M:%S}"
    if finish.elapsed:
        keys["elapsed"] = duration_text(finish.elapsed)
    for key in ("place", "laps", "code", "percent", "add", "time", "points", "average", "rating", "score"):
        if (value := getattr(finish, key)) not in (None, ()):
            keys[key] = list(map(str, value)) if isinstance(value, tuple) else str(value)
    if finish.time_percent is not None:
        keys["time"] = f"{finish.time_percent}%"
    if finish.ratings:
        keys["ratings"] = {name: str(value) for name, value in finish.ratings.items()}
    if finish.checked:
        keys["checked"] = "true"
    return next(iter(keys.values())) if keys.keys() in ({"finish"}, {"code"}) else keys


def take_over_finishes(ask: Ask, files: Files) -> Done:
    document, race = ask.document(ask.race_file(ask.regatta), files), ask.parts.races[ask.about["race"]]
    sheet = FinishSheet(ask.workspace, ask.regatta, race.id, document)
    named = {posixpath.basename(each.replace("\\", "/")).lower() for each in sheet.tables()}
    tables = [name for name in ask.regatta.trace if posixpath.basename(name).lower() in named]
    at_fault = {document.name, *map(ask.regatta.path, tables)}
    if errors := [
        each.message
        for each in ask.regatta.errors
        if each in ask.regatta.in_reading and each.file in at_fault
    ]:
        raise Refused(
            ask.gettext("Rows with an error would be lost. Mend these in the table first:"), *errors
        )
    for block in sheet.blocks():
        document.remove((*block, "sheet"))
        if isinstance(document.get(*block, "finishes"), str):
            document.remove((*block, "finishes"))
    for boat, finish in race.finishes.items():
        if finish.source.file in tables and (class_id := sheet.class_of(boat)):
            document.insert(("finishes",), boat, _as_written(finish, race.classes[class_id].date))
    after = ask.workspace.tried(ask.folder, files.changes())
    _require_same_results(ask, after.results)
    for name in tables:
        if name not in after.trace:  # Else another race reads it too.
            _set_aside(ask, files, name)
    return Done(Label("taken-over", ask.folder, ", ".join(tables)))
