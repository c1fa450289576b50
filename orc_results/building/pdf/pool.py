"""Hands sheets to the drawing processes, of which there is one a core."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from queue import SimpleQueue

import msgspec

from ...forking import cores
from ...model.problems import Failure
from .messages import Answer, Job, Picture, Setup, receive, send
from .pango import install_line
from .processes import Pipes, start

_MOST_WORKERS = 8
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
    def __init__(self, pipes: Pipes) -> None:
        self._pipes = pipes
        self._setup: Setup | None = None

    def do(self, setup: Setup, job: Job, name: str) -> Answer:
        if self._setup != setup:
            self._ask(setup, name)
            self._setup = setup
        return self._ask(job, name)

    def _ask(self, job: Setup | Job, name: str) -> Answer:
        with suppress(OSError):
            send(self._pipes.requests, job)
        data = receive(self._pipes.answers)
        answer = msgspec.msgpack.decode(data, type=Answer) if data else Answer(failure="its process stopped")
        if answer.lacks and not (answer.data or isinstance(job, Picture)):
            raise NoEngine(
                "the pages are published, but PDFs need Pango. Install it, and publish again:\n"
                f"{install_line()}"
            )
        if answer.failure:
            raise Failure(f"the pages are published, but {name} could not be drawn ({answer.failure})")
        return answer


class Pool:
    """Starts its processes at once, so that they load their engine while the pages are being made."""

    def __init__(self, engine: str | None, note: Callable[[str], None]) -> None:
        """`note` is told where the engine that was wanted is not to be had."""
        self.engine, self._note = engine, note
        self.has_stood_in = False
        self._families = start(_ENGINES[engine], min(cores(), _MOST_WORKERS))
        self._workers = [_Worker(pipes) for family in self._families for pipes in family.pipes]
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
        for family in self._families:
            family.stop()
        for family in self._families:
            family.close()
