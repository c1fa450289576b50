"""Every change is tried before it is written, so that none makes an error in silence."""

import re
from collections.abc import Callable
from typing import TypeAlias

from msgspec import Struct

from ...model.problems import Problem
from ..editing.history import Label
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
            require_no_new_errors(ask, done, tried(ask, done, files))
        return done.label

    return attempts[-1] if ask.workspace.store.change(token, edit, undoes) else None


def tried(ask: Ask, done: Done, files: Files) -> Checked:
    folder = done.label.regatta
    return (
        ask.workspace.site(files.changes())
        if folder is None
        else ask.workspace.tried(folder, files.changes())
    )


def rehearsed(ask: Ask, action: Action) -> tuple[Done, OpenRegatta]:
    """The regatta as it would be. Nothing is written."""
    done = action(ask, files := Files(ask.workspace.root))
    return done, ask.workspace.tried(done.label.regatta or ask.folder, files.changes())


def _gist(problem: Problem) -> tuple[str, str]:
    """The same wherever an edit moves its lines."""
    return problem.file, re.sub(r"\bline \d+", "", problem.message)


def new_errors(ask: Ask, done: Done, after: Checked) -> list[Problem]:
    workspace, folder = ask.workspace, done.label.regatta
    if folder is None:
        before = workspace.site().errors
    else:
        before = workspace.opened(folder).errors if folder in workspace.regattas() else []
    known = set(map(_gist, before))
    return [each for each in after.errors if _gist(each) not in known]


def require_no_new_errors(ask: Ask, done: Done, after: Checked) -> None:
    """A value that cannot be read is refused. What a sound one does to the rest is hers to decide."""
    errors = new_errors(ask, done, after)
    if form := done.form:
        typed = [each for each in errors if each in after.in_reading and form.is_about_a_change(each)]
        if typed:
            raise Refused(fields=form.placed(typed))
    if errors and not ask.filled.anyway:
        said = list(dict.fromkeys(each.message for each in errors))
        raise Refused(
            ask.gettext("With this change, the results cannot be published until these are mended:"),
            *said[:_MOST_SHOWN],
            *["…"] * (len(said) > _MOST_SHOWN),
            may_insist=True,
        )
