"""Changes the output folder so that, killed at any moment, every file is whole and no link is broken.

Everything is made beside the site first, and then renamed into place. The ledger names a file before the
file appears and until after it has gone, so the next build can always finish the work.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from ..model.names import digest
from ..model.problems import Failure
from ..publishing.documents import Document, Role, role_of
from ..publishing.versions import version_files
from .held_files import Patience
from .ledger import (
    FRONT,
    Ledger,
    Written,
    emptied_folders,
    is_on_disk,
    is_plain_path,
    ledger_path,
    read_ledgers,
)
from .staging import Staged, Staging, without_links


class Part(Struct, frozen=True):
    """What one part of the site is to hold. Its ledger's files are PDFs: in place, or among `arriving`."""

    ledger: Ledger
    documents: Sequence[Document] = ()
    arriving: dict[str, Staged] = {}


class OutputFolder:
    def __init__(self, out: Path) -> None:
        self.path, self._name = out, str(out)
        self.ledgers = read_ledgers(out)
        self.staging = Staging(out)
        self.changed: set[str] = set()
        self.held: dict[str, OSError] = {}  # the files that are not as they should be, and why
        self._patience = Patience()

    def written(self, part: str, path: str) -> Written | None:
        """What the ledger says of a file, if the file is really there."""
        found = self.ledgers[part].files.get(path) if part in self.ledgers else None
        return found if found and is_on_disk(self._name, path, found) else None

    def update(self, parts: Sequence[Part], gone: Iterable[str] = ()) -> None:
        """Brings these parts up to date, and takes away those that are `gone`."""
        whole = self._new_folder(parts)
        ledgers, staged = self._made(parts, whole)
        gone = list(gone)
        before = {part: self.ledgers.get(part, Ledger(part=part)) for part in (*ledgers, *gone)}
        owned = {path for ledger in before.values() for path in ledger.files}
        wanted = {path for ledger in ledgers.values() for path in ledger.files}
        stale = [path for path in sorted(owned - wanted) if is_plain_path(path)]
        self._refuse_to_overwrite({path: each for path, each in staged.items() if path not in owned})
        for part, ledger in before.items():
            after = ledgers[part].files if part in ledgers else {}
            if unsure := [path for path in {**ledger.files, **after} if path in staged or path not in after]:
                self._record(Ledger(part=part, files=ledger.files | dict.fromkeys(unsure, Written())))
        self._put_in_place(staged, whole)
        self._remove(stale)
        for part in before:
            left = {
                path: Written() for path in self.held if path in self.ledgers.get(part, before[part]).files
            }
            if part in ledgers:
                self._record(replace(ledgers[part], files=ledgers[part].files | left))
            elif left:
                self._record(Ledger(part=part, files=left))
            else:
                ledger_path(self.path, part).unlink(missing_ok=True)
                del self.ledgers[part]

    def hurry(self, part: Part) -> None:
        """Puts the urgent pages out ahead of the rest, where all that they can link to is there already."""
        name = part.ledger.part
        if (
            name not in self.ledgers
            or part.arriving
            or not all(self.written(name, each.path) for each in part.documents)
        ):
            return
        urgent = [each for each in part.documents if each.urgent]
        self.update([Part(Ledger(part=name, files=self.ledgers[name].files), urgent)])

    def _new_folder(self, parts: Sequence[Part]) -> str | None:
        """One that can go out in a single step. Windows refuses that while a virus scanner looks inside."""
        names = (part.ledger.part for part in parts if part.ledger.part != FRONT and os.name == "posix")
        return next((each for each in names if not os.path.lexists(self.path / each)), None)

    def _made(self, parts: Sequence[Part], whole: str | None) -> tuple[dict[str, Ledger], dict[str, Staged]]:
        files = {part.ledger.part: dict(part.ledger.files) for part in parts}
        to_make: list[tuple[str, Document, Written | None]] = []
        for part in parts:
            for document in part.documents:
                found = self.written(part.ledger.part, document.path)
                if found and found.key == document.key:
                    files[part.ledger.part][document.path] = found
                else:
                    to_make.append((part.ledger.part, document, found))
        staged = {path: each for part in parts for path, each in part.arriving.items()}
        one_by_one = (each.path for _, each, _ in to_make if not (whole and each.path.startswith(whole)))
        new = {path for path in one_by_one if not os.path.exists(f"{self._name}/{path}")}
        made = self.staging.make([document for _, document, _ in to_make], new)
        for (name, document, found), each in zip(to_make, made, strict=True):
            files[name][document.path] = Written(document.key, each.digest, each.size, version=each.version)
            if not (found and found.digest == each.digest):
                staged[document.path] = each
        for name, own in files.items():
            for path, data in version_files(
                {path: each.version for path, each in own.items() if each.version}
            ):
                own[path] = Written("", digest(data), len(data))
                if self.written(name, path) != own[path]:
                    staged[path] = self.staging.put(data)
        ledgers = (
            replace(part.ledger, files=dict(sorted(files[part.ledger.part].items()))) for part in parts
        )
        return {ledger.part: ledger for ledger in ledgers}, staged

    def _refuse_to_overwrite(self, new: dict[str, Staged]) -> None:
        for path, each in new.items():
            target = f"{self._name}/{path}"
            if os.path.lexists(target) and not (
                os.path.isfile(target) and digest(Path(target).read_bytes()) == each.digest
            ):
                raise Failure(
                    f"{target} is in the way, and orc-results did not write it; "
                    "move it, or publish into an empty folder"
                )

    def _record(self, ledger: Ledger) -> None:
        if self.ledgers.get(ledger.part) != ledger:
            staged = self.staging.put(msgspec.json.encode(ledger))
            if error := self._patience.attempt(os.replace, staged.file, ledger_path(self.path, ledger.part)):
                raise error
            self.ledgers[ledger.part] = ledger

    def _change(self, path: str, change: Callable[..., None], *source: str) -> None:
        if error := self._patience.attempt(change, *source, f"{self._name}/{path}"):
            self.held[path] = error
        else:
            self.held.pop(path, None)
            self.changed.add(path)

    def _put_in_place(self, staged: dict[str, Staged], whole: str | None) -> None:
        """New pages link to each other, so no order would do: each first goes out without its links.

        Those in the folder `whole` need not, since they all go out at once.
        """
        inside = {path: each for path, each in staged.items() if whole and path.startswith(whole)}
        by_role: dict[Role, dict[str, str]] = {role: {} for role in Role}
        for path, each in staged.items():
            if path not in inside:
                by_role[role_of(path)][path] = each.file
        new_pages = {path: each.unlinked for path, each in staged.items() if each.unlinked}
        self._move(by_role.pop(Role.FILE), new_pages)
        if whole and inside:
            folder = self.staging.gathered({path.removeprefix(whole): each for path, each in inside.items()})
            (self.path / whole).parent.mkdir(parents=True, exist_ok=True)
            if error := self._patience.attempt(os.replace, folder, self.path / whole):
                raise error
            self.changed |= inside.keys()
        self._move(*by_role.values())

    def _move(self, *batches: dict[str, str]) -> None:
        for batch in batches:
            for folder in {os.path.dirname(path) for path in batch}:
                os.makedirs(f"{self._name}/{folder}", exist_ok=True)
            for path, file in batch.items():
                self._change(path, os.replace, file)

    def _remove(self, stale: Sequence[str]) -> None:
        """The way in, backwards."""
        there = [path for path in stale if os.path.isfile(f"{self._name}/{path}")]
        for path in there:
            if role_of(path) == Role.PAGE:
                unlinked = self.staging.put(without_links((self.path / path).read_bytes()))
                self._change(path, os.replace, unlinked.file)
        for role in (Role.VERSIONS, Role.FEED, Role.PAGE, Role.FILE):
            for path in there:
                if role_of(path) == role:
                    self._change(path, os.unlink)
        for folder in emptied_folders(stale):
            with suppress(OSError):
                (self.path / folder).rmdir()
