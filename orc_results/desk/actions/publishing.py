"""Builds the site and uploads it, in a thread, so that finishes go on arriving meanwhile."""

import os
import threading
import traceback
from contextlib import closing
from datetime import datetime

from msgspec import Struct, field

from ...building.build import Builder
from ...building.ledger import STATE_FOLDER
from ...building.observer import Observer
from ...building.pdf.pool import NoEngine
from ...deploying.target import PASSWORD_VARIABLE, password
from ...deploying.upload import UPLOAD_OWED, HeldOnDoubts, prepared
from ...model.problems import Failure, InputError, explained
from ...model.site import Destination
from ...previewing.news import News
from .workspace import Workspace


class Progress(Struct, frozen=True):
    """`stage` goes through building, drawing and uploading to built, uploaded, or why it stopped."""

    stage: str = "idle"
    done: int = 0
    total: int = 0
    messages: tuple[str, ...] = ()
    at: datetime = field(default_factory=datetime.now)

    @property
    def is_running(self) -> bool:
        return self.stage in ("building", "drawing", "uploading")


def wants_password(destination: Destination | None) -> bool:
    return bool(destination and destination.method in ("sftp", "ftps", "ftp") and destination.user)


class Publisher(Observer):
    def __init__(self, workspace: Workspace, news: News) -> None:
        self._workspace, self._news, self._starting = workspace, news, threading.Lock()
        self._thread: threading.Thread | None = None
        self._is_closing = False
        self._notes: dict[str, None] = {}
        self.progress = Progress()

    @property
    def has_password(self) -> bool:
        return bool(password())

    @property
    def owes_upload(self) -> bool:
        return (self._workspace.out / UPLOAD_OWED).exists()

    def start(self, secret: str = "", overwrite: bool = False) -> None:
        """A second press while it runs does nothing. The password is kept until the desk stops, in memory."""
        with self._starting:
            if not self.progress.is_running:
                if secret:
                    os.environ[PASSWORD_VARIABLE] = secret
                self.progress = Progress("building")
                self._thread = threading.Thread(target=self._run, args=(overwrite,), daemon=True)
                self._thread.start()

    def wait(self) -> Progress:
        if self._thread:
            self._thread.join()
        return self.progress

    def close(self) -> None:
        self._is_closing = True
        if self._thread:
            self._thread.join(5)

    def pages_changed(self) -> None:
        self._news.announce()

    def drawn(self, done: int, total: int) -> None:
        self.progress = Progress("drawing", done, total)

    def note(self, text: str) -> None:
        self._notes[text] = None

    def should_stop(self) -> bool:
        return self._is_closing

    def _run(self, overwrite: bool) -> None:
        try:
            self.progress = self._published(overwrite)
        except InputError as error:
            errors = tuple(str(each) for each in error.problems if each.severity == "error")
            self.progress = Progress("errors", messages=errors)
        except HeldOnDoubts as held:
            self.progress = Progress("held", messages=tuple(sorted({each.file for each in held.doubts})))
        except (Failure, OSError) as error:
            self.progress = Progress("failed", messages=(explained(error),))
        except Exception as error:  # Else the screen would wait for ever.
            traceback.print_exc()
            self.progress = Progress("failed", messages=(repr(error),))

    def _built(self) -> tuple[str, ...]:
        """Gives what went wrong that need not hold up the pages."""
        root, out = self._workspace.root, self._workspace.out
        self._notes = {}
        try:
            with closing(Builder(root, out, True, self)) as builder:
                builder.build()
        except NoEngine as lacking:
            with closing(Builder(root, out, False, self)) as builder:
                builder.build()
            self.note(str(lacking))
        return tuple(self._notes)

    def _published(self, overwrite: bool) -> Progress:
        root, out, destination = self._workspace.root, self._workspace.out, self._workspace.site().site.deploy
        try:
            notes = self._built()
        finally:
            if destination and (out / STATE_FOLDER).is_dir():
                (out / UPLOAD_OWED).touch()
        if destination is None or self._is_closing:
            return Progress("built", messages=notes)
        self.progress = Progress("uploading")
        with prepared(root, out, destination, self.waiting) as upload:
            if upload.plan.not_ours and not overwrite:
                return Progress("not-ours", messages=tuple(upload.plan.not_ours))
            if objections := upload.objections(overwrite):
                raise Failure("\n".join(objections))
            upload.send(self._sent)
        return Progress("uploaded", len(upload.plan.to_send), messages=notes)

    def _sent(self, done: int, total: int) -> None:
        self.progress = Progress("uploading", done, total)
