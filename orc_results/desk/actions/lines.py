"""One line of a file, for an error that no form has a field for."""

from msgspec import Struct

from ...model.problems import Problem
from ...reading.files.folder import is_yaml
from ..editing.history import Label
from ..editing.store import Files
from ..editing.stored_text import StoredText
from ..editing.writing import cleaned
from .asking import Ask, Refused
from .saving import Done

_AROUND = 4


class Excerpt(Struct, frozen=True):
    file: str
    number: int
    lines: dict[int, str]
    problems: list[Problem]


def can_be_mended(name: str) -> bool:
    return is_yaml(name) or name.lower().endswith(".md")


def _text(ask: Ask, files: Files) -> tuple[StoredText, list[Problem]]:
    """Only a file that something is said about, so that this is no way to read the rest."""
    name, checked = ask.about.get("file", ""), ask.regatta if "r" in ask.about else ask.workspace.site()
    problems = [each for each in checked.problems if each.file == name]
    if not (problems and can_be_mended(name)) or (data := files.read(name)) is None:
        raise Refused(ask.gettext("There is nothing to mend in this file."))
    return StoredText(
        name, data, ask.regatta.habits if "r" in ask.about else ask.workspace.habits()
    ), problems


def _shown_lines(ask: Ask, text: StoredText) -> tuple[int, dict[int, str]]:
    lines = dict(enumerate(text.plain.split("\n"), 1))
    number = min(int(asked) if (asked := ask.about.get("line", "")[:9]).isdecimal() else 1, len(lines))
    return number, {at: line for at, line in lines.items() if abs(at - number) <= _AROUND}


def excerpt(ask: Ask) -> Excerpt:
    text, problems = _text(ask, Files(ask.workspace.root))
    number, lines = _shown_lines(ask, text)
    return Excerpt(ask.about["file"], number, lines, [each for each in problems if each.line in lines])


def mend_lines(ask: Ask, files: Files) -> Done:
    """Each field is named for the number of its line."""
    text, _ = _text(ask, files)
    for number, old in reversed(_shown_lines(ask, text)[1].items()):
        typed, was = ask.filled.values.get(str(number)), ask.filled.was.get(str(number))
        if typed is None or typed == was:
            continue
        if was != old:
            raise Refused(ask.gettext("Someone has changed this meanwhile. Load the page again."))
        new = " " * (len(typed) - len(typed.lstrip(" "))) + cleaned(typed).replace("\n", " ")
        if not all(map(text.takes, new)):
            raise Refused(
                fields={str(number): ask.gettext("This file's encoding cannot hold one of these letters.")}
            )
        start = sum(len(line) + 1 for line in text.plain.split("\n")[: number - 1])
        text.splice(start, start + len(old), new)
    files.write(ask.about["file"], text.data())
    folder = ask.folder if "r" in ask.about else None
    # One mended error often bares the next, which is no reason to hold her back.
    return Done(
        Label("line", folder, ask.about["file"]),
        "review" if folder else "club",
        {"r": folder} if folder else {},
        is_tried=False,
    )
