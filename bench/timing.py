"""Times whole commands, as their user waits for them."""

import os
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent
ORC_RESULTS = str(BIN / "orc-results")


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # of the largest process, or 0 where the system does not tell


def run(command: Sequence[str | Path]) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    megabytes = 0.0
    if sys.platform == "linux":
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode, megabytes = os.waitstatus_to_exitcode(status), usage.ru_maxrss / 1024
    if process.wait():
        raise SystemExit(f"This failed: {' '.join(map(str, command))}")
    return Cost(time.perf_counter() - started, megabytes)


def median(command: Sequence[str | Path], runs: int, before: Callable[[], object] = lambda: None) -> Cost:
    costs = []
    for _ in range(runs):
        before()
        costs.append(run(command))
    return Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))


def timer(command: Sequence[str | Path], before: Callable[[], object] = lambda: None) -> Callable[[], float]:
    return lambda: median(command, 1, before).seconds


def core_ticks() -> tuple[int, int]:
    """How long the cores have worked, and how long a virtual machine's host has kept them waiting."""
    if sys.platform != "linux":
        return 0, 0
    user, nice, system, *_, stolen = map(int, Path("/proc/stat").read_text().split()[1:9])
    return user + nice + system, stolen


def emptier(folder: Path) -> Callable[[], None]:
    return lambda: shutil.rmtree(folder, ignore_errors=True)


def correct_a_time(regatta: Path) -> None:
    """Moves one finish, from the middle of the last race, by a minute or so: enough to change places."""
    race = max((regatta / "races").glob("*.yaml"), key=lambda path: (len(path.name), path.name))
    text = race.read_text(encoding="utf-8")
    found = list(re.finditer(r"(?m)^  [^:\n]+: \d+:(\d\d):\d\d$", text))
    middle = found[len(found) // 2]
    race.write_text(
        f"{text[: middle.start(1)]}{int(middle[1]) ^ 1:02}{text[middle.end(1) :]}", encoding="utf-8"
    )


@contextmanager
def watching(content: Path, regatta: Path, out: Path) -> Iterator[Callable[[], float]]:
    """Runs `watch`, with PDFs. Gives a function that times a save until a race page has been replaced."""
    command: list[str | Path] = [ORC_RESULTS, "watch", content, "--out", out, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as watch:
        assert watch.stdout is not None
        built = (line for line in watch.stdout if "changed" in line)
        pages = list(out.glob("*/races/*/*.html"))

        def save_to_page() -> float:
            stamps, started = [page.stat().st_ino for page in pages], time.perf_counter()
            correct_a_time(regatta)
            while stamps == [page.stat().st_ino for page in pages] and time.perf_counter() - started < 60:
                time.sleep(0.002)
            waited = time.perf_counter() - started
            next(built)
            return waited

        try:
            next(built)
            save_to_page()  # The first one also loads the libraries.
            yield save_to_page
        finally:
            watch.terminate()
