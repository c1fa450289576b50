"""Every change is tried before it is written, so that none makes an error in silence."""

import re
from collections.abc import Callable
from typing import TypeAlias

from msgspec import Struct

from ...model.problems import Problem
from ..editing.history import FileChange, Label
from ..editing.store import Files
from .asking import Ask, Refused
from .forms import Form
from .workspace import Checked, OpenRegatta

_MOST_SHOWN = 8


class Done(Struct, frozen=True):
    """`label.regatta` is the one that is tried. `screen` is where to go on, and `about` what it shows."""

    label: Label
    screen: str = ""
    about: dict[str, str] = {}
    form: Form | None = None
    is_tried: bool = True


Action: TypeAlias = Callable[[Ask, Files], Done]


def carry_out(ask: Ask, action: Action, token: str, undoes: int = 0) -> Done | None:
    """None where this token's change had been made before. Raises Refused."""
    attempts: list[Done] = []

    def edit(files: Files) -> Label:
        attempts.append(done := action(ask, files))
        if done.is_tried:
            _require_no_new_errors(ask, done, files.changes())
        return done.label

    return attempts[-1] if ask.workspace.store.change(token, edit, undoes) else None


def rehearsed(ask: Ask, action: Action) -> tuple[Done, OpenRegatta]:
    """The regatta as it would be. Nothing is written."""
    done = action(ask, files := Files(ask.workspace.root))
    return done, ask.workspace.tried(done.label.regatta or ask.folder, files.changes())


def _gist(problem: Problem) -> tuple[str, str]:
    """The same wherever an edit moves its lines."""
    return problem.file, re.sub(r"\bline \d+", "", problem.message)


def new_errors(ask: Ask, folder: str | None, after: Checked) -> list[Problem]:
    """In a regatta or, without one, in the club's settings."""
    workspace = ask.workspace
    if folder is None:
        before = workspace.site().errors
    else:
        before = workspace.opened(folder).errors if folder in workspace.regattas() else []
    known = set(map(_gist, before))
    return [each for each in after.errors if _gist(each) not in known]


def _in_other_regattas(ask: Ask, folder: str | None, changes: list[FileChange]) -> list[str]:
    """A club's regattas may share their entries and certificates."""
    is_shared = folder and any(
        re.search(r"(?i)entries|certificates/", each.name) or not each.name.startswith(f"{folder}/")
        for each in changes
    )
    return [
        f"{other}: {error.message}"
        for other in (ask.workspace.sharing_lists() if is_shared else ())
        if other != folder and _reads_any(ask.workspace.opened(other), changes)
        for error in new_errors(ask, other, ask.workspace.tried(other, changes))
    ]


def _reads_any(regatta: OpenRegatta, changes: list[FileChange]) -> bool:
    """Or lists the folder of one."""
    read = set(map(regatta.path, regatta.trace))
    return any({each.name, each.name.rpartition("/")[0]} & read for each in changes)


def _require_no_new_errors(ask: Ask, done: Done, changes: list[FileChange]) -> None:
    """A value that cannot be read is refused. What a sound one does to the rest is hers to decide."""
    folder = done.label.regatta
    after = ask.workspace.site(changes) if folder is None else ask.workspace.tried(folder, changes)
    errors, form = new_errors(ask, folder, after), done.form
    if form and (
        typed := [each for each in errors if each in after.in_reading and form.is_about_a_change(each)]
    ):
        raise Refused(fields=form.placed(typed))
    said = [*dict.fromkeys(each.message for each in errors), *_in_other_regattas(ask, folder, changes)]
    if said and not ask.filled.anyway:
        raise Refused(
            ask.gettext("With this change, the results cannot be published until these are mended:"),
            *said[:_MOST_SHOWN],
            *["…"] * (len(said) > _MOST_SHOWN),
            may_insist=True,
        )
