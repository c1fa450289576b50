"""A process that draws PDFs until its standard input closes, as it does when the build dies."""

import gc
import os
import signal
import sys
from contextlib import suppress
from typing import IO

import msgspec

from .messages import Answer, Draw, Join, Setup, receive, send

_SHEETS_BETWEEN_COLLECTIONS = 6


def serve(requests: IO[bytes], answers: IO[bytes]) -> None:
    # Layout makes millions of short-lived boxes, and looking for cycles among them takes
    # a good part of its time.
    gc.disable()
    try:
        from .drawing import SheetDrawer, joined
    except OSError:
        while receive(requests):  # every job gets the cause, since any of them may be reported first
            send(answers, Answer(lacks_pango=True))
        return
    gc.freeze()
    drawer, count = None, 0
    while data := receive(requests):
        job = msgspec.msgpack.decode(data, type=Setup | Draw | Join)
        try:
            if isinstance(job, Setup):
                drawer, answer = SheetDrawer(job), Answer()
            else:
                answer = Answer(drawer.draw(job.html) if isinstance(job, Draw) and drawer else joined(job))
        except Exception as error:
            answer = Answer(failure=f"{type(error).__name__}: {error}")
        send(answers, answer)
        count += 1
        if count % _SHEETS_BETWEEN_COLLECTIONS == 0 or len(data) > 200_000:
            gc.collect()


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(5)  # pages come first
    # Libraries print to standard output, which must carry answers alone.
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    with suppress(BrokenPipeError):
        serve(sys.stdin.buffer, pipe)
    os._exit(0)
