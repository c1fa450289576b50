"""Makes a change to the content folder whole, once, and never over what another program has saved."""

import os
import stat
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path

from ...building.lock import lock_on
from ...model.problems import Fault, Source
from ...model.site import Habits
from ...new_files import create
from ...reading.files.folder import Folder
from .disk import flush_folder, make_folder, write_flushed
from .document import Document
from .history import DESK_FOLDER, Change, FileChange, History, Label, Record

_TRIES = 5


def _on_disk(root: Path, name: str) -> bytes | None:
    folder = Folder(root, root)
    return folder.read(name) if os.path.lexists(folder.real_path(name)) else None


class Files:
    """A change in the making. Names are relative to the content folder, and nothing is written yet."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._before: dict[str, bytes | None] = {}
        self._after: dict[str, bytes | Document | None] = {}

    def read(self, name: str) -> bytes | None:
        if name not in self._before:
            self._before[name] = _on_disk(self._root, name)
        latest = self._after.get(name, self._before[name])
        return latest.data() if isinstance(latest, Document) else latest

    def write(self, name: str, data: bytes | None) -> None:
        """None removes it."""
        self.read(name)
        self._after[name] = data

    def document(self, name: str, habits: Habits) -> Document:
        """Empty where there is no such file. What is done to it is part of the change."""
        if not isinstance(document := self._after.get(name), Document):
            document = self._after[name] = Document(name, self.read(name) or b"", habits)
        return document

    def changes(self) -> list[FileChange]:
        found = (FileChange(name, self._before[name], self.read(name)) for name in self._after)
        return [
            each for each in found if each.before != each.after and (each.before, each.after) != (None, b"")
        ]


class Store:
    def __init__(self, root: Path) -> None:
        self.root, self._lock = root, threading.Lock()

    def own(self, name: str) -> Path:
        """A file or folder of the desk's."""
        return self._real(f"{DESK_FOLDER}/{name}")

    @property
    def history(self) -> History:
        return History(self.own("history"))

    def _real(self, name: str) -> Path:
        return Path(Folder(self.root, self.root).real_path(name))

    def _waiting(self, name: str) -> Path:
        """Where its new text lies until it is renamed into place."""
        path = self._real(name)
        return path.with_name(f".{path.name}.desk")

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Against this desk's other requests, and against a second desk."""
        with self._lock:
            make_folder(self.own(""))
            create(self.own(".gitignore"), "*\n")
            with lock_on(self.own("lock"), lambda: None):
                yield

    def change(self, token: str, edit: Callable[[Files], Label], undoes: int = 0) -> bool:
        """False where it had been made before. `edit` is run again if a file is saved meanwhile."""
        with self.locked():
            self._recover()
            if self.history.of_token(token):
                return False
            number = self.history.next_number()
            for _ in range(_TRIES):
                files = Files(self.root)
                label = edit(files)
                change = Change(datetime.now().astimezone(), label, files.changes())
                if self._made(Record(number, undoes, token, "begun" if change.files else "idle"), change):
                    return True
        raise Fault("another program keeps saving this file; try again", Source(change.files[0].name))

    def _made(self, record: Record, change: Change) -> bool:
        is_made = False
        try:
            for each in change.files:
                self._stage(each)
            self.history.write(record, change)
            # As late as can be, since no editor heeds our lock.
            if any(_on_disk(self.root, each.name) != each.before for each in change.files):
                return False
            for each in change.files:
                self._put_in_place(each)
            if change.files:
                self.history.mark_done(record)
            is_made = True
        finally:
            if not is_made:
                with suppress(OSError):
                    self._recover()
                    self._clear(change)
        return True

    def _stage(self, file: FileChange) -> None:
        path, mode = self._real(file.name), None
        if file.before is not None:
            mode = stat.S_IMODE(path.stat().st_mode)
            if not mode & stat.S_IWUSR:
                raise Fault("this file is read-only; allow writing to it", Source(file.name))
        if file.after is not None:
            write_flushed(self._waiting(file.name), file.after, mode)

    def _put_in_place(self, file: FileChange) -> None:
        path = self._real(file.name)
        path.unlink() if file.after is None else os.replace(self._waiting(file.name), path)
        flush_folder(path.parent)
        if file.after is None:
            self._remove_emptied(path.parent)

    def _remove_emptied(self, folder: Path) -> None:
        with suppress(OSError):  # which ends at the content folder at the latest, since that holds ours
            os.removedirs(folder)

    def _is_waiting(self, file: FileChange) -> bool:
        return (self._real(file.name) if file.after is None else self._waiting(file.name)).exists()

    def _clear(self, change: Change) -> None:
        for each in change.files:
            self._waiting(each.name).unlink(missing_ok=True)

    def _recover(self) -> None:
        """A change that was cut short is dropped if none of its files is in place, and else finished."""
        history = self.history
        for record in history.records(".begun"):
            change = history.read(record)
            waiting = [each for each in change.files if self._is_waiting(each)] if change else []
            if change is None or waiting == change.files:
                history.drop(record)
            else:
                for each in waiting:
                    if _on_disk(self.root, each.name) == each.before:
                        self._put_in_place(each)
                history.mark_done(record)
            if change:
                self._clear(change)

    def recover(self) -> None:
        if self.history.records(".begun"):
            with self.locked():
                self._recover()
