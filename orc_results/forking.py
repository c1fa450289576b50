"""Work on another core, in a copy of this process, which starts with all that this one has loaded."""

import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    """It is only safe on Linux without threads."""
    return sys.platform == "linux" and threading.active_count() == 1 and cores() > 1


def widen(pipe: int) -> None:
    """So that a pack of PDFs passes at once, and not in turns that each wake the other process."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 2**20)


class Helper:
    """Only saves time: where it fails, its answer is empty or cut short, and the caller does the work."""

    def __init__(self, work: Callable[[], bytes]) -> None:
        self._answer, answering = os.pipe()
        widen(answering)
        self._process: int | None = None
        with suppress(OSError):
            self._process = os.fork()
        if self._process == 0:
            try:
                os.close(self._answer)
                with open(answering, "wb") as pipe:
                    pipe.write(work())
            finally:
                os._exit(0)
        os.close(answering)

    def answer(self) -> bytes:
        with open(self._answer, "rb") as pipe:
            return pipe.read()

    def wait(self) -> None:
        """Best called a while after its answer, since a process is slow to end."""
        if self._process:
            os.waitpid(self._process, 0)
