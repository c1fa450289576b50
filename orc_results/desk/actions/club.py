"""The club: the settings of the whole site, and where it is uploaded."""

from ...reading.site import SITE
from ..editing.history import Label
from ..editing.store import Files
from .asking import Ask
from .forms import Form
from .saving import Done

_LANGUAGES = {"en": "English", "uk": "Українська", "pl": "Polski", "ru": "Русский"}


def club_form(ask: Ask, files: Files | None = None) -> Form:
    club = ask.workspace.site()
    document = (files or Files(ask.workspace.root)).document(club.file, club.site.habits)
    form = Form(document, SITE.schema, ask.gettext)
    for key in ("title", "url", "paper", "colour", "people"):
        form.add(key, group="main")
    # The main one stays first, since its pages have the plain addresses.
    languages = {code: _LANGUAGES.get(code, code) for code in club.site.languages} | _LANGUAGES
    form.add("languages", group="main", options=languages, many=True)
    form.add_the_rest("deploy", group="upload")
    form["deploy/method"].blank = "–"
    form.add_the_rest()
    return form


def save_club(ask: Ask, files: Files) -> Done:
    (form := club_form(ask, files)).apply(ask.filled)
    screen, about = ("review", {"r": ask.folder}) if "r" in ask.about else ("", {})
    return Done(Label("club"), screen, about, form)
