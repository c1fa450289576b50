"""The drawing processes, one a core. They are plain subprocesses, so a calling script needs no main guard."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from queue import SimpleQueue

import msgspec

from ...forking import cores
from ...model.problems import Failure
from .messages import Answer, Job, Picture, Setup, receive, send
from .pango import install_line

_MOST_WORKERS = 8
_NICENESS = 15  # Pages come first, but other programs must not starve the PDFs.
# What is tried, in order. A club that names WeasyPrint may have styles that only it follows.
_ENGINES = {
    None: ("weasyprint", "plutoprint"),
    "weasyprint": ("weasyprint",),
    "plutoprint": ("plutoprint", "weasyprint"),
}
_STAND_INS = {
    "weasyprint": "Pango is missing, so the PDFs are drawn with PlutoPrint. "
    "To keep it so without this note, add pdf_engine: plutoprint to site.yaml.",
    "plutoprint": "PlutoPrint is not available on this computer, so the PDFs are drawn with WeasyPrint.",
}
NO_PICTURES = "PlutoPrint is not available on this computer, so link previews have no picture of the results."


class NoEngine(Failure):
    """The pages are out, and no PDF can be drawn."""


class _Worker:
    def __init__(self, engines: tuple[str, ...]) -> None:
        # Font subsets carry a date, which would otherwise make every drawing of a sheet differ.
        environment = {"SOURCE_DATE_EPOCH": "0", **os.environ}
        if sys.platform == "darwin":  # where Homebrew keeps Pango
            environment.setdefault("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib")
        command = [sys.executable, "-P", "-m", f"{__package__}.worker", *engines]
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
        )
        self._setup: Setup | None = None
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self._process.pid, _NICENESS)

    def do(self, setup: Setup, job: Job, name: str) -> Answer:
        if self._setup != setup:
            self._ask(setup, name)
            self._setup = setup
        return self._ask(job, name)

    def _ask(self, job: Setup | Job, name: str) -> Answer:
        assert self._process.stdin and self._process.stdout
        with suppress(OSError):
            send(self._process.stdin, job)
        data = receive(self._process.stdout)
        answer = msgspec.msgpack.decode(data, type=Answer) if data else Answer(failure="its process stopped")
        if answer.lacks and not (answer.data or isinstance(job, Picture)):
            raise NoEngine(
                "the pages are published, but PDFs need Pango. Install it, and publish again:\n"
                f"{install_line()}"
            )
        if answer.failure:
            raise Failure(f"the pages are published, but {name} could not be drawn ({answer.failure})")
        return answer

    def stop(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self._process.wait()
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                if pipe:
                    pipe.close()


class Pool:
    """Starts its processes at once, so that they load their engine while the pages are being made."""

    def __init__(self, engine: str | None, note: Callable[[str], None]) -> None:
        """`note` is told where the engine that was wanted is not to be had."""
        self.engine, self._note = engine, note
        self.has_stood_in = False
        self._workers = [_Worker(_ENGINES[engine]) for _ in range(min(cores(), _MOST_WORKERS))]
        self._idle: SimpleQueue[_Worker] = SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def _do(self, setup: Setup, job: Job, name: str) -> Answer:
        worker = self._idle.get()
        try:
            return worker.do(setup, job, name)
        finally:
            self._idle.put(worker)

    def run(
        self, setup: Setup, jobs: Iterable[tuple[str, Job]], should_stop: Callable[[], bool]
    ) -> Iterator[tuple[str, bytes]]:
        """Each job's name with its file, as they come. Only a few jobs are taken ahead."""
        waiting = iter(jobs)
        running: dict[Future[Answer], str] = {}
        # They end with this run, since pages are made on every core only while there is no thread.
        threads = ThreadPoolExecutor(len(self._workers))
        try:
            while not should_stop():
                while len(running) < 3 * len(self._workers) and (job := next(waiting, None)):
                    running[threads.submit(self._do, setup, job[1], job[0])] = job[0]
                if not running:
                    return
                for future in wait(running, timeout=0.01, return_when=FIRST_COMPLETED).done:
                    name, answer = running.pop(future), future.result()
                    if answer.lacks:
                        self._note(_STAND_INS[answer.lacks[0]] if answer.data else NO_PICTURES)
                        self.has_stood_in |= bool(answer.data)
                    if answer.data:
                        yield name, answer.data
        finally:
            threads.shutdown(wait=not running, cancel_futures=True)

    def close(self) -> None:
        for worker in self._workers:
            worker.stop()
        for worker in self._workers:
            worker.close()
