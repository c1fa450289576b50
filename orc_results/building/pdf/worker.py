"""A process that draws PDFs until its standard input closes, as it does when the build dies."""

import gc
import importlib
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import takewhile
from types import ModuleType
from typing import IO, Any

import msgspec

from .call_stack import with_roomy_stack
from .messages import Answer, Draw, Job, Join, Setup, receive, send

_MODULES = {"weasyprint": ".weasy", "plutoprint": ".pluto"}
_SHEETS_BETWEEN_COLLECTIONS = 6


@cache
def _loaded(engine: str) -> ModuleType | None:
    try:
        return importlib.import_module(_MODULES[engine], __package__)
    except (ImportError, OSError):
        return None


def _lacking(engines: Sequence[str]) -> tuple[str, ...]:
    """Those before the first that can be loaded."""
    return tuple(takewhile(lambda engine: _loaded(engine) is None, engines))


def _done(job: Job, engines: Sequence[str], setup: Setup, drawers: dict[str, Any]) -> Answer:
    if isinstance(job, Join):
        from .joining import joined

        return Answer(joined(job))
    engines = engines if isinstance(job, Draw) else ["plutoprint"]
    if len(lacks := _lacking(engines)) == len(engines):
        return Answer(lacks=lacks)
    if (engine := engines[len(lacks)]) not in drawers:
        drawers[engine] = importlib.import_module(_MODULES[engine], __package__).Drawer(setup)
    return Answer(
        drawers[engine].draw(job) if isinstance(job, Draw) else drawers[engine].picture(job), lacks=lacks
    )


def serve(requests: IO[bytes], answers: IO[bytes], engines: Sequence[str]) -> None:
    """Draws with the first of `engines` that can be loaded."""
    setup, drawers, count = Setup("", {}), dict[str, Any](), 0
    while data := receive(requests):
        job, answer = msgspec.msgpack.decode(data, type=Setup | Job), Answer()
        try:
            if isinstance(job, Setup):
                setup, drawers = job, {}
            else:
                answer = _done(job, engines, setup, drawers)
        except Exception as error:
            answer = Answer(failure=f"{type(error).__name__}: {error}")
        send(answers, answer)
        count += 1
        if count % _SHEETS_BETWEEN_COLLECTIONS == 0 or len(data) > 200_000:
            gc.collect()


def _forked(pairs: list[tuple[int, ...]]) -> tuple[int, ...]:
    """Makes a copy of this process for each pair of pipes but the first, and gives each its own pair."""
    own = pairs[0]
    for pair in pairs[1:]:
        if sys.platform == "linux" and os.fork() == 0:
            own = pair
            break
    # Else the build would wait for ever on a process that has died.
    for pipe in {pipe for pair in pairs for pipe in pair} - set(own):
        os.close(pipe)
    return own


def _run(engines: Sequence[str], more_pipes: Sequence[int]) -> None:
    # Libraries print to standard output, which must carry answers alone.
    first = os.dup(sys.stdin.fileno()), os.dup(sys.stdout.fileno())
    for stream in (sys.stdin, sys.stdout):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream.fileno())
    # Layout makes millions of short-lived boxes, and looking for cycles among them takes
    # a good part of its time.
    gc.disable()
    _lacking(engines)  # This loads it, while the pages are being made.
    gc.freeze()
    requests, answers = _forked([first, *zip(more_pipes[::2], more_pipes[1::2], strict=True)])
    serve(os.fdopen(requests, "rb"), os.fdopen(answers, "wb"), engines)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(BrokenPipeError):
        with_roomy_stack(lambda: _run(sys.argv[1].split(","), list(map(int, sys.argv[2:]))))
    os._exit(0)
