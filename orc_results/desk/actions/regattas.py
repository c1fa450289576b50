"""A regatta's own settings: a new one, its classes and its scoring."""

import re

from anyascii import anyascii

from ...model.names import slug
from ...model.results import FORMAT
from ...reading.regatta import REGATTA
from ...reading.site import REGATTA_FOLDERS
from ..editing.document import Document
from ..editing.history import Label
from ..editing.store import Files
from . import ways
from .asking import Ask, Refused
from .forms import Form
from .saving import Done

_PRESETS = ("orc-curves", "orc-number", "club", "one-design")


def file_stem(text: str) -> str:
    """Readable in an address, in whatever alphabet the text is."""
    return slug("-".join(re.findall("[a-z0-9]+", anyascii(text).lower()))[:50].strip("-") or text)


def _form(ask: Ask, document: Document, is_new: bool) -> Form:
    form = Form(document, REGATTA.schema, ask.gettext)
    presets = form.choices(_PRESETS)
    form.add("name", group="main", label=ask.gettext("Name of the regatta"), required=True)
    form.add("venue", group="main")
    form.add("timezone", group="main")
    form.add("scoring", group="main", way=ways.Preset(), options=presets, required=is_new)
    form.add("series", "discards", group="main", way=ways.Discards())
    if is_new:
        form["series/discards"].value = "4"
        return form
    form.add("status", group="main")
    for class_id, _ in document.pairs("classes"):
        group = f"class {class_id}"
        form.add("classes", class_id, "name", group=group)
        scoring = form.add("classes", class_id, "scoring", group=group, way=ways.Preset(), options=presets)
        scoring.blank = ask.gettext("As the regatta")
        form.add("classes", class_id, "cdl", "above", group=group)
        form.add("classes", class_id, "cdl", "up_to", group=group)
    form.add_the_rest(but=["format"])
    return form


def new_regatta_form(ask: Ask) -> Form:
    return _form(ask, Document("regatta.yaml", b"", ask.workspace.habits()), is_new=True)


def regatta_form(ask: Ask, files: Files | None = None) -> Form:
    return _form(ask, ask.document(ask.regatta.file_called("regatta"), files), is_new=False)


def add_classes(document: Document, names: list[str]) -> None:
    """Its name is its id too, which stays as its address if it is renamed."""
    for name in filter(None, map(str.strip, names)):
        if not document.has("classes", name):
            document.insert(("classes",), name, {"name": name})


def new_folder(ask: Ask, files: Files, name: str) -> str:
    """Also makes the club, where there is none yet."""
    workspace, folder = ask.workspace, file_stem(name)
    if folder in ("assets", *REGATTA_FOLDERS) or workspace.root / folder == workspace.out:
        folder += "-regatta"
    if (workspace.root / folder).exists():
        raise Refused(
            ask.gettext(
                "There is a folder %(folder)s already. Give this regatta another name, "
                "perhaps with its year.",
                folder=folder,
            )
        )
    if not (site := workspace.site()).exists:
        club = files.document(site.file, site.site.habits)
        club.set(("title",), ask.value("club") or name)
        club.set(("languages",), [ask.language.code])
    return folder


def create_regatta(ask: Ask, files: Files) -> Done:
    new_regatta_form(ask).apply(ask.filled)  # so that a missing name is said before a folder is made of it
    folder = new_folder(ask, files, ask.value("name"))
    document = files.document(f"{folder}/regatta.yaml", ask.workspace.habits())
    document.set(("format",), str(FORMAT))
    (form := _form(ask, document, is_new=True)).apply(ask.filled)
    add_classes(document, ask.value("new-classes").split(","))
    return Done(Label("new-regatta", folder, ask.value("name")), "entries", {"r": folder}, form)


def save_regatta(ask: Ask, files: Files) -> Done:
    (form := regatta_form(ask, files)).apply(ask.filled)
    add_classes(form.document, ask.value("new-classes").split(","))
    return Done(Label("regatta", ask.folder), form=form)


def remove_class(ask: Ask, files: Files) -> Done:
    ask.document(ask.regatta.file_called("regatta"), files).remove(("classes", ask.value("class")), keep=0)
    return Done(Label("class-removed", ask.folder, ask.value("class")))
