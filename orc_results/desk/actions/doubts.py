"""Errors and doubts as the desk shows them: in its words, with where to mend each, and how to answer it."""

from contextlib import suppress

from msgspec import Struct
from msgspec.structs import replace

from ...model.problems import Fault, Problem
from ...publishing.labels import label_of
from ...publishing.words import Words
from ...reading.files.folder import is_yaml
from ...scoring.findings import ANSWERS, as_warning
from ..editing.document import Document, Path, key_name
from ..editing.history import Label
from ..editing.store import Files
from .asking import Ask, Refused
from .entries import called
from .saving import Done

# Doubts from reading that `checked: true` answers, though they do not say so.
_ALSO_ANSWERED = ("The legs add up", "This was decided after the limit")


class Shown(Struct, frozen=True, kw_only=True):
    problem: Problem
    words: str
    language: str  # of the words: the reader's own are in English
    screen: str  # where it is mended, if the desk has a place for that
    about: dict[str, str]
    is_answerable: bool
    answer: str  # the words of the button that does so
    answers_the_race: bool  # and so all its other doubts too


def _record_paths(ask: Ask, problem: Problem) -> tuple[Document | None, list[Path]]:
    with suppress(Fault):
        if is_yaml(problem.file):
            document = ask.document(problem.file)
            return document, document.paths_on(problem.line)
    return None, []


def _seen(document: Document, unknown: Path, between: str) -> str:
    return between.join(
        str(text) for key in ("sail", "finish", "note") if (text := document.get(*unknown, key))
    )


def _sheet_line(document: Document, paths: list[Path], problem: Problem) -> Path | None:
    """Where one line of the file holds several, the one that the message names."""
    lines = [path for path in paths if len(path) > 1 and key_name(str(path[-2])) in ("finishes", "unknown")]
    names = [
        f"({_seen(document, path, ', ')})" if isinstance(path[-1], int) else str(path[-1]) for path in lines
    ]
    named = (path for path, name in zip(lines, names, strict=True) if name in problem.message)
    return next(named, lines[0] if lines and lines[0] == paths[0] else None)


def _line_name(ask: Ask, document: Document, path: Path) -> str:
    """As the finish screens call it."""
    if isinstance(key := path[-1], str):
        return boats[0].id if len(boats := ask.parts.boats.fitting(key)) == 1 else key
    return str(document.get(*path, "sail"))


def _where(ask: Ask, problem: Problem) -> tuple[str, dict[str, str]]:
    regatta, (document, paths) = ask.regatta, _record_paths(ask, problem)
    if regatta.parts is None or "unknown key" in problem.message:
        return "", {}
    first, file = paths[0] if paths else (), problem.file
    for race, name in regatta.parts.race_files.items():
        tables = {regatta.path(each.source.file) for each in regatta.parts.races[race].finishes.values()}
        if document and file == regatta.path(name):
            if line := _sheet_line(document, paths, problem):
                return "paper", {"race": race, "mend": _line_name(ask, document, line)}
            return "race", {"race": race}
        if not is_yaml(file) and file in tables:
            return "paper", {"race": race}
    lists = {
        regatta.file_called("entries"),
        *(regatta.path(each.source.file) for each in regatta.parts.boats.all),
    }
    if document and file == regatta.file_called("regatta"):
        return "regatta", {}
    if document and first and isinstance(at := first[0], int):
        if file == regatta.file_called("decisions"):
            return "decision", {"id": str(document.get(at, "id"))}
        if file in lists and (boat := called(document, at)):
            is_second = (
                any(called(document, other) == boat for other in range(at))
                or "already entered" in problem.message
            )
            return "entry", {"boat": boat} | ({"nth": str(at)} if is_second else {})
    return ("entries", {}) if file in lists and not is_yaml(file) else ("", {})


def shown(ask: Ask, problems: list[Problem]) -> list[Shown]:
    regatta, _ = ask.regatta, ask.gettext
    results = regatta.results
    findings = {as_warning(each).inside(regatta.folder): each for each in results.findings} if results else {}
    found = []
    for problem in problems:
        screen, about = _where(ask, problem)
        words, language, answer = problem.message, "en", _("I have checked")
        if results and problem in findings:
            say = Words(ask.language, label_of(results, False))
            words, language = say.finding(replace(findings[problem], answer=None)), ask.language.code
        elif screen == "paper" and (line := _unknown_line(ask, problem)) is not None:
            words = _(
                "In race %(race)s, this line scores nothing until it is settled: %(line)s.",
                race=about["race"],
                line=line or "?",
            )
            language, answer = ask.language.code, _("She was not racing")
        for how in ANSWERS.values():
            words = words.replace(f" {how}", "")
        says_how = "checked: true" in problem.message or problem.message.startswith(_ALSO_ANSWERED)
        found.append(
            Shown(
                problem=problem,
                words=words,
                language=language,
                answer=answer,
                screen=screen,
                about=about,
                is_answerable=problem.doubt and says_how and is_yaml(problem.file),
                answers_the_race=ANSWERS["race"] in problem.message,
            )
        )
    return found


def _unknown_line(ask: Ask, problem: Problem) -> str | None:
    document, paths = _record_paths(ask, problem)
    path = document and problem.doubt and _sheet_line(document, paths, problem)
    return _seen(document, path, " ") if document and path and isinstance(path[-1], int) else None


def _mark_checked(document: Document, path: Path) -> None:
    value = document.get(*path)
    if len(path) > 1 and key_name(str(path[-2])) == "finishes" and isinstance(value, str) and value:
        document.set(path, {"code" if value[0].isalpha() else "finish": value, "checked": "true"})
    elif isinstance(value, dict) or (path[-2:-1] in (("classes",), ("standings",)) and not value):
        document.set((*path, "checked"), "true")


def answer_doubt(ask: Ask, files: Files) -> Done:
    """Marks the smallest record that settles it, so that as few other doubts as can be go with it."""
    regatta, gist = ask.regatta, (ask.value("file"), ask.value("message"))

    def count(doubts: list[Problem]) -> int:
        return sum((each.file, each.message) == gist for each in doubts)

    for problem in (each for each in regatta.doubts if (each.file, each.message) == gist):
        on_line = _record_paths(ask, problem)[1]
        around = {path[:depth] for path in on_line for depth in range(len(path) + 1)}
        for path in sorted(around, key=lambda path: (-len(path), str(path))):
            trial = Files(ask.workspace.root)
            with suppress(Fault):
                _mark_checked(ask.document(problem.file, trial), path)
                after = ask.workspace.tried(ask.folder, changes) if (changes := trial.changes()) else regatta
                if len(after.errors) <= len(regatta.errors) and count(after.doubts) < count(regatta.doubts):
                    _mark_checked(ask.document(problem.file, files), path)
                    return Done(Label("checked", ask.folder, shown(ask, [problem])[0].words))
        raise Refused(ask.gettext("Checking does not settle this one. It has to be mended."))
    raise Refused(ask.gettext("Someone has changed this meanwhile. Load the page again."))
