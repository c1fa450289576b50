"""Notices saves in the content folder, however an editor makes them."""

import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from watchdog.events import FileSystemEvent, FileSystemEventHandler
from watchdog.observers import Observer

from ..reading.files.folder import is_temporary

_CHANGES = ("created", "modified", "moved", "deleted", "closed")
# A save is a burst of events. After a file goes, its editor gets longer to put the new one in its place.
_QUIET_SECONDS, _QUIET_AFTER_REMOVAL = 0.008, 0.15
_POLL_SECONDS = 1.0
_IDLE_TIMES_LONGER = 10  # than a look at all files takes, so that a large archive keeps no core busy


class Watcher(FileSystemEventHandler):
    def __init__(self, content: Path, out: Path) -> None:
        self._content, self._out = content.resolve(), out.resolve()
        self.saved = threading.Event()
        self._settled_at = 0.0
        self._last_event_at = 0.0
        self._closed = threading.Event()
        self._observer = Observer()
        with suppress(OSError):  # The system's watches may be used up, and then polling does it all.
            self._observer.schedule(self, str(self._content), recursive=True)
            self._observer.start()
        threading.Thread(target=self._poll, args=(time.monotonic(), self._stamps()), daemon=True).start()

    def _stamps(self) -> dict[str, tuple[int, int, int]]:
        found = {}
        for parent, folders, names in os.walk(self._content):
            folders[:] = [name for name in folders if self._counts(os.path.join(parent, name))]
            for path in (os.path.join(parent, name) for name in names if not is_temporary(name)):
                with suppress(OSError):
                    status = os.stat(path)
                    found[path] = status.st_mtime_ns, status.st_ctime_ns, status.st_size
        return found

    def _poll(self, began: float, seen: dict[str, tuple[int, int, int]]) -> None:
        """Network drives, and the shared folders of virtual machines, send no events and do not say so."""
        while not self._closed.wait(max(_POLL_SECONDS, _IDLE_TIMES_LONGER * (time.monotonic() - began))):
            last_began, began = began, time.monotonic()
            before, seen = seen, self._stamps()
            if seen != before and self._last_event_at < last_began:
                self.saved.set()

    def _counts(self, name: str | bytes) -> bool:
        path = Path(os.fsdecode(name))
        if not name or path.is_relative_to(self._out) or not path.is_relative_to(self._content):
            return False
        return not any(map(is_temporary, path.relative_to(self._content).parts))

    def on_any_event(self, event: FileSystemEvent) -> None:
        if event.event_type not in _CHANGES or (event.is_directory and event.event_type == "modified"):
            return
        arrives = self._counts(event.dest_path)
        if arrives or self._counts(event.src_path):
            goes = event.event_type in ("deleted", "moved") and not arrives
            self._last_event_at = time.monotonic()
            self._settled_at = self._last_event_at + (_QUIET_AFTER_REMOVAL if goes else _QUIET_SECONDS)
            self.saved.set()

    def wait_for_save(self, or_until: Callable[[], bool] | None = None) -> None:
        while not self.saved.wait(_POLL_SECONDS):  # in steps, since Windows cannot interrupt an endless wait
            if or_until and or_until():
                break
        while time.monotonic() < self._settled_at:
            time.sleep(0.002)
        self.saved.clear()

    def close(self) -> None:
        self._closed.set()
        if self._observer.is_alive():
            self._observer.stop()
            self._observer.join()
