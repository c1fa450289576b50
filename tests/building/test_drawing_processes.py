"""The drawing processes share the work, and none outlives its pool or leaves a build waiting."""

import os
import signal
import sys
import time
from contextlib import closing, suppress
from pathlib import Path

import pytest

from orc_results import Failure
from orc_results.building.pdf import pool, processes
from orc_results.building.pdf.messages import Draw, Setup

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="looks into /proc")]
SHEETS = [(f"{at}.pdf", Draw("<p>A sheet", "en", {})) for at in range(9)]


def living():
    """The parent of each process."""
    found = {}
    for status in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError, ValueError):
            state, parent, *_ = status.read_text().rpartition(")")[2].split()
            found |= {} if state == "Z" else {int(status.parent.name): int(parent)}
    return found


def offspring():
    parents = living()
    return {each for each, parent in parents.items() if os.getpid() in (parent, parents.get(parent))}


def still_living(own):
    patience = time.monotonic() + 30
    while living().keys() & own and time.monotonic() < patience:
        time.sleep(0.05)
    return living().keys() & own


def drawn(drawing):
    return dict(drawing.run(Setup("", {}), SHEETS, lambda: False))


@pytest.fixture(params=["forked", "one by one, as on Windows and macOS"])
def three(request, monkeypatch):
    """A pool that has drawn, and its processes."""
    monkeypatch.setattr(pool, "cores", lambda: 3)
    if request.param != "forked":
        monkeypatch.setattr(
            pool, "start", lambda engines, n: [processes.Family(engines, 0) for _ in range(n)]
        )
    others = offspring()
    with closing(pool.Pool("plutoprint", print)) as drawing:
        pdfs = drawn(drawing)
        assert (len(pdfs), {pdf[:4] for pdf in pdfs.values()}, len(set(pdfs.values()))) == (9, {b"%PDF"}, 1)
        own = sorted(offspring() - others)
        assert len(own) == 3
        yield drawing, own


def test_all_end_with_the_pool_even_if_they_are_stuck(three):
    drawing, own = three
    for each in own:
        os.kill(each, signal.SIGSTOP)
    drawing.close()
    assert not still_living(own)


def test_all_are_stopped_without_a_word_through_their_pipes(three):
    """One that is lost in a sheet would never read it."""
    drawing, own = three
    for family in drawing._families:
        family.stop()
    assert not still_living(own)


@pytest.mark.parametrize("at", [0, -1])
def test_one_that_dies_is_a_failure(three, at):
    drawing, own = three
    os.kill(own[at], signal.SIGKILL)
    with pytest.raises(Failure, match="its process stopped"):
        drawn(drawing)
