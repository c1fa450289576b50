"""One entry at a time: a late one, a correction, her class and her certificate."""

from msgspec import Struct

from ...model.certificate import Certificate
from ...model.names import sail_key
from ...model.regatta import Boat
from ...reading.entries import ENTRY
from ...reading.files.folder import is_yaml
from ...reading.lookup import class_named
from ...rules.certificates import valid_on
from ..editing.document import Document, Nth, Path
from ..editing.history import Label
from ..editing.store import Files
from . import ways
from .asking import Ask, Refused
from .forms import Form
from .saving import Done

_TABLES = ("entries.csv", "entries.xlsx")


class Entered(Struct, frozen=True):
    boat: Boat
    certificate: Certificate | None
    is_editable: bool
    class_id: str  # empty where nothing tells which


def entered(ask: Ask) -> list[Entered]:
    """Each with her latest certificate of the kind that her class sails on."""
    parts = ask.parts
    unplaced = {(each.file, each.line) for each in ask.regatta.errors if "class" in each.message}
    return [
        Entered(
            boat,
            boat.pinned
            or valid_on(boat.certificates, boat.family or parts.standings[boat.class_id].family, None),
            is_yaml(boat.source.file),
            "" if (ask.regatta.path(boat.source.file), boat.source.line) in unplaced else boat.class_id,
        )
        for boat in parts.boats.all
    ]


def own_table(ask: Ask) -> str | None:
    """The regatta's entry list, where the organizer keeps it as a table."""
    return next((name for name in ask.regatta.trace if name.lower() in _TABLES), None)


def own_list(ask: Ask, files: Files | None = None) -> Document:
    if table := own_table(ask):
        raise Refused(
            ask.gettext(
                "The entries are kept in %(file)s. Change them there, or let the desk take them over.",
                file=table,
            )
        )
    return ask.document(ask.regatta.file_called("entries"), files)


def called(document: Document, at: int) -> str:
    """What names that entry in the finishes."""
    texts = (document.get(at, key) for key in ("id", "sail", "name"))
    return next((text for text in texts if isinstance(text, str) and text.strip("-")), "")


def find_entry(ask: Ask, boat_id: str, files: Files | None) -> tuple[Document, int]:
    """`nth` in the address tells two entries with one number apart."""
    boat = next((each for each in ask.parts.boats.all if each.id == boat_id), None)
    if boat and not is_yaml(boat.source.file):
        raise Refused(
            ask.gettext(
                "The entries are kept in %(file)s. Change them there, or let the desk take them over.",
                file=boat.source.file,
            )
        )
    document = ask.document(ask.regatta.path(boat.source.file), files) if boat else own_list(ask, files)
    fitting = [
        at for at in range(len(document.items())) if sail_key(called(document, at)) == sail_key(boat_id)
    ]
    if not fitting:
        raise Refused(ask.gettext("%(boat)s is no longer entered.", boat=boat_id))
    return document, next((at for at in fitting if str(at) == ask.about.get("nth")), fitting[0])


def class_names(ask: Ask) -> dict[str, str]:
    """Empty where the regatta has no classes."""
    return {each.id: each.name for each in ask.parts.standings.values() if each.is_class and each.name}


class _Class(ways.Way):
    def __init__(self, ask: Ask) -> None:
        self._standings = ask.parts.standings

    def shown(self, text: str) -> str:
        return class_named(text, self._standings) or text


def entry_form(ask: Ask, files: Files | None = None) -> Form:
    if "boat" in ask.about:
        document, at = find_entry(ask, ask.about["boat"], files)
    else:
        at = len((document := own_list(ask, files)).items())
    form = Form(document, ENTRY.schema, ask.gettext, (at,))
    form.add("sail", group="main", required=not document.get(at, "name"))
    form.add("name", group="main")
    if classes := class_names(ask):
        form.add("class", group="main", way=_Class(ask), options=classes)
    for key in ("bow", "type", "skipper", "club"):
        form.add(key, group="main")
    typed = [name for name, _ in document.pairs(at, "ratings")] + sorted(ask.parts.rating_names)
    typed += sorted({name for boat in ask.parts.boats.all for name in boat.ratings})
    for name in dict.fromkeys(["tot", *map(str.casefold, typed)]):
        form.add("ratings", name, group="rating", label="" if name == "tot" else name)
    form.add("certificate", group="rating")
    form.add_the_rest(but=["class"])
    return form


def save_entry(ask: Ask, files: Files) -> Done:
    form = entry_form(ask, files)
    at = form["sail"].path[0]
    assert isinstance(at, int)
    old = ask.about.get("boat")
    form.apply(ask.filled)
    new = called(form.document, at)
    if old and new and sail_key(new) != sail_key(old) and "nth" not in ask.about:
        _rename_elsewhere(ask, files, old, new)
    return Done(Label("entry", ask.folder, new), "entries", {"r": ask.folder}, form)


def _rename_elsewhere(ask: Ask, files: Files, old: str, new: str) -> None:
    """Her results and her hearings follow her to her new number."""

    def is_hers(text: object) -> bool:
        return isinstance(text, str) and [each.id for each in ask.parts.boats.fitting(text)] == [old]

    for name in ask.parts.race_files.values():
        race = ask.document(ask.regatta.path(name), files)
        blocks: list[Path] = [(), *(("classes", each) for each, _ in race.pairs("classes"))]
        for path in ((*block, key) for block in blocks for key in ("finishes", "ratings")):
            for at, (key, _) in enumerate(race.pairs(*path)):
                if is_hers(key):
                    race.rename((*path, Nth(at)), new)
    decisions = ask.document(ask.regatta.file_called("decisions"), files)
    for path in ((at, key) for at in range(len(decisions.items())) for key in ("boat", "protestor")):
        if is_hers(decisions.get(*path)):
            decisions.set(path, new)


def remove_entry(ask: Ask, files: Files) -> Done:
    document, at = find_entry(ask, boat := ask.about.get("boat", ""), files)
    document.remove((at,))
    return Done(Label("entry-removed", ask.folder, boat), "entries", {"r": ask.folder})


def set_classes(ask: Ask, files: Files) -> Done:
    """Each field is named for a boat, and holds her class."""
    moved = {boat: value for boat, value in ask.filled.values.items() if value != ask.filled.was.get(boat)}
    for boat, class_id in moved.items():
        document, at = find_entry(ask, boat, files)
        document.set((at, "class"), class_id) if class_id else document.remove((at, "class"))
    return Done(Label("entry", ask.folder, ", ".join(moved)))


def pin_certificate(ask: Ask, files: Files) -> Done:
    document, at = find_entry(ask, boat := ask.about.get("boat", ""), files)
    document.set((at, "certificate"), ask.value("certificate"))
    return Done(
        Label("entry", ask.folder, f"{boat}: {ask.value('certificate')}"), "entries", {"r": ask.folder}
    )
