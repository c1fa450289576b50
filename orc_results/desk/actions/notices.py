"""Notices to competitors."""

from itertools import count

from ...publishing.addresses import attachment_name
from ...reading.files.text import one_line
from ..editing.history import Label
from ..editing.store import Files
from ..editing.writing import Writer, cleaned
from .asking import Ask, Refused
from .regattas import file_stem
from .saving import Done


def _folder(ask: Ask) -> str:
    return ask.regatta.path(ask.workspace.folder(ask.folder).subfolder("notices"))


def _free_name(ask: Ask, files: Files, stem: str, ending: str) -> str:
    names = (f"{stem}{f'-{number}' * (number > 1)}{ending}" for number in count(1))
    return next(name for name in names if files.read(f"{_folder(ask)}/{name}") is None)


def add_notice(ask: Ask, files: Files) -> Done:
    if not (title := one_line(cleaned(ask.value("title")))):
        raise Refused(fields={"title": ask.gettext("Fill this in.")})
    # Markdown would run her lines together.
    now, text = (
        ask.regatta.now(),
        "\n".join(f"{line}  " if line else "" for line in cleaned(ask.value("text")).split("\n")),
    )
    for upload in ask.filled.files:
        stem, _, ending = upload.plain_name.rpartition(".")
        if attachment_name(f"a.{ending}") != f"a.{ending.lower()}":
            raise Refused(
                ask.gettext(
                    "%(file)s cannot be published. Make it a PDF or a picture.", file=upload.plain_name
                )
            )
        name = _free_name(ask, files, file_stem(stem), f".{ending.lower()}")
        files.write(f"{_folder(ask)}/{name}", upload.data)
        text += f"\n\n[{name}]({name})"
    head = f"---\n{Writer().pair('title', title)}\nat: {now:%Y-%m-%d %H:%M}\n---\n"
    name = _free_name(ask, files, f"{now:%Y-%m-%d}-{file_stem(title)[:40].strip('-')}", ".md")
    files.write(f"{_folder(ask)}/{name}", f"{head}{text.strip()}\n".encode())
    return Done(Label("notice", ask.folder, title))


def remove_notice(ask: Ask, files: Files) -> Done:
    """Its attachments go with it, unless another notice links to them."""
    board, trace = ask.regatta.board, ask.regatta.trace
    for notice in (each for each in board.notices if each.id == ask.value("notice")):
        others = "".join(each.markdown for each in board.notices if each is not notice)
        own = [
            name for name in board.attachments if f"({name})" in notice.markdown and f"({name})" not in others
        ]
        for name in trace:
            if name.lower().startswith("notices/") and (
                name[8:] in own or name[8:].lower() == f"{notice.id.lower()}.md"
            ):
                files.write(ask.regatta.path(name), None)
        return Done(Label("notice-removed", ask.folder, notice.title))
    raise Refused(ask.gettext("Someone has changed this meanwhile. Load the page again."))
