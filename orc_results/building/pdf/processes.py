"""Starts and stops the drawing processes. They are plain subprocesses, so a script needs no main guard."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from typing import IO, NamedTuple

from ...forking import widen

_NICENESS = 15  # Pages come first, but other programs must not starve the PDFs.


class Pipes(NamedTuple):
    requests: IO[bytes]
    answers: IO[bytes]


class Family:
    """A process, and the copies that it makes of itself once it has loaded its engine."""

    def __init__(self, engines: tuple[str, ...], copies: int) -> None:
        # Font subsets carry a date, which would otherwise make every drawing of a sheet differ.
        environment = {"SOURCE_DATE_EPOCH": "0", **os.environ}
        if sys.platform == "darwin":  # where Homebrew keeps Pango
            environment.setdefault("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib")
        self.pipes: list[Pipes] = []
        theirs: list[int] = []
        for _ in range(copies):
            (asked, asking), (answered, answering) = os.pipe(), os.pipe()
            self.pipes.append(Pipes(os.fdopen(asking, "wb"), os.fdopen(answered, "rb")))
            theirs += asked, answering
        command = [sys.executable, "-P", "-m", f"{__package__}.worker", ",".join(engines), *map(str, theirs)]
        self._is_group = copies > 0
        try:
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=environment,
                pass_fds=theirs,
                process_group=0 if self._is_group else None,
            )
        finally:
            for each in theirs:
                os.close(each)
        assert self._process.stdin and self._process.stdout
        self.pipes.append(Pipes(self._process.stdin, self._process.stdout))
        for pipe in (pipe for pair in self.pipes for pipe in pair):
            widen(pipe.fileno())
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self._process.pid, _NICENESS)

    def stop(self) -> None:
        if sys.platform == "linux" and self._is_group and self._process.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()

    def close(self) -> None:
        self._process.wait()
        for pipe in (pipe for pair in self.pipes for pipe in pair):
            with suppress(OSError):
                pipe.close()


def start(engines: tuple[str, ...], count: int) -> list[Family]:
    """Loading an engine costs as much as several sheets, so it is done once where forking is safe."""
    if sys.platform == "linux":
        return [Family(engines, count - 1)]
    return [Family(engines, 0) for _ in range(count)]
