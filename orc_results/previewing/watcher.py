"""Notices saves in the content folder, however an editor makes them."""

import os
import threading
import time
from pathlib import Path

from watchdog.events import FileSystemEvent, FileSystemEventHandler
from watchdog.observers import Observer

from ..reading.files.folder import is_temporary

_CHANGES = ("created", "modified", "moved", "deleted", "closed")
# A save is a burst of events. After a file goes, its editor gets longer to put the new one in its place.
_QUIET_SECONDS, _QUIET_AFTER_REMOVAL = 0.008, 0.15


class Watcher(FileSystemEventHandler):
    def __init__(self, content: Path, out: Path) -> None:
        self._content, self._out = content.resolve(), out.resolve()
        self.saved = threading.Event()
        self._settled_at = 0.0
        self._observer = Observer()
        self._observer.schedule(self, str(self._content), recursive=True)
        self._observer.start()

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
            self._settled_at = time.monotonic() + (_QUIET_AFTER_REMOVAL if goes else _QUIET_SECONDS)
            self.saved.set()

    def wait_for_save(self) -> None:
        while not self.saved.wait(0.5):  # in steps, since Windows cannot interrupt an endless wait
            pass
        while time.monotonic() < self._settled_at:
            time.sleep(0.002)
        self.saved.clear()

    def close(self) -> None:
        self._observer.stop()
        self._observer.join()
