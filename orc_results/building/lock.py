"""One build at a time in an output folder. The system frees the lock when its holder dies."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .ledger import STATE_FOLDER

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> bool:
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        except PermissionError:
            return False
        return True
else:
    import fcntl

    def _take(descriptor: int) -> bool:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        return True


@contextmanager
def locked(out: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    (out / STATE_FOLDER).mkdir(parents=True, exist_ok=True)
    with lock_on(out / STATE_FOLDER / "lock", on_wait):
        yield


@contextmanager
def lock_on(file: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    # Not the filelock package: importing it costs a third of the time that an unchanged site may take.
    descriptor = os.open(file, os.O_RDWR | os.O_CREAT, 0o666)
    try:
        if not _take(descriptor):
            on_wait()
            while not _take(descriptor):
                time.sleep(0.05)
        yield
    finally:
        os.close(descriptor)
