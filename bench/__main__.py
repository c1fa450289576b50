"""Measures orc-results against its targets, and prints a Markdown table."""

import argparse
import shutil
import statistics
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from orc_results.new_files import create

from . import peers
from .desk import at_the_desk
from .regattas import write_regatta
from .timing import ORC_RESULTS, core_ticks, correct_a_time, emptier, median, run, timer, watching

_UNIT = [sys.executable, "-c", "import numpy, jinja2, yaml, markdown"]
_SITE = "title: Benchmark\nurl: https://example.org/\n"
_PARTS = ("pages", "peers", "pdfs", "plutoprint", "desk", "scale")


def _row(
    what: str, seconds: float, ratio: float, unit: str, most: float | None = None, least: float | None = None
) -> None:
    met = (most is None or ratio <= most) and (least is None or ratio >= least)
    target = (
        ""
        if most is None and least is None
        else f"{'≤' if most else '≥'} {most or least:g} {unit}: {'met' if met else 'missed'}"
    )
    print(f"| {what} | {seconds:.2f} s | {ratio:.2f} {unit} | {target} |", flush=True)


class Bench:
    def __init__(self, folder: Path, given: Path | None, runs: int) -> None:
        self._folder, self._runs = folder, runs
        self._content, self._regatta, self._out = folder / "content", folder / "content/cup", folder / "site"
        if given:
            shutil.copytree(given, self._regatta, copy_function=shutil.copyfile)
        else:
            write_regatta(self._regatta)
        (self._content / "site.yaml").write_text(_SITE)
        self._publish: list[str | Path] = [ORC_RESULTS, "publish", self._content, "--out", self._out]
        # Python's and Jinja's compiled files exist, as they do after any first run.
        run([sys.executable, "-m", "compileall", "-q", Path(__file__).parent.parent / "orc_results"])
        run([*self._publish, "--no-pdf"])
        print("| what | time | ratio | target |\n|---|---|---|---|")

    def _in_units(self, what: str, measure: Callable[[], float], most: float | None = None) -> None:
        """F is taken again before each run, since a shared machine's speed drifts within a minute."""
        pairs = [(run(_UNIT).seconds, measure()) for _ in range(self._runs)]
        ratio = statistics.median(seconds / unit for unit, seconds in pairs)
        _row(what, statistics.median(seconds for _, seconds in pairs), ratio, "F", most)

    def pages(self) -> None:
        self._in_units("`score --json`", timer([ORC_RESULTS, "score", self._regatta, "--json"]), 2)
        pages = list(self._out.rglob("*.html"))
        size = f"{len(pages)} pages, {sum(page.stat().st_size for page in pages) / 1e6:.1f} MB"
        self._in_units(
            f"`publish --no-pdf` into an empty folder ({size})",
            timer([*self._publish, "--no-pdf"], emptier(self._out)),
            4,
        )

    def peers(self) -> None:
        self._in_units("Hugo, the same pages ready-made", peers.hugo(self._out, self._folder / "hugo"))
        self._in_units(
            "Pelican, the same pages ready-made", peers.pelican(self._out, self._folder / "pelican")
        )

    def pdfs(self) -> None:
        full = timer(self._publish, emptier(self._out))()
        _row(
            f"`publish` with all {len(list(self._out.rglob('*.pdf')))} PDFs, by WeasyPrint",
            full,
            full / run(_UNIT).seconds,
            "F",
        )
        plain = peers.plain_weasyprint(self._content)
        _row("a plain WeasyPrint loop over the same sheets", plain, plain / full, "× the full build", least=2)
        self._in_units("`publish` with nothing changed", timer(self._publish), 1)
        corrected = median(self._publish, self._runs, lambda: correct_a_time(self._regatta)).seconds
        _row(
            "`publish` after one corrected time, with PDFs, by WeasyPrint",
            corrected,
            corrected / full,
            "of the full build",
            0.1,
        )
        with watching(self._content, self._regatta, self._out) as save_to_page:
            self._in_units("`watch`, from a save to the new page", save_to_page, 1)

    def plutoprint(self) -> None:
        (self._content / "site.yaml").write_text(f"{_SITE}pdf_engine: plutoprint\n")
        self._in_units("`publish` with all PDFs, by PlutoPrint", timer(self._publish, emptier(self._out)), 25)
        self._in_units(
            "`publish` after one corrected time, with PDFs, by PlutoPrint",
            timer(self._publish, lambda: correct_a_time(self._regatta)),
            4,
        )
        (self._content / "site.yaml").write_text(_SITE)

    def desk(self) -> None:
        with at_the_desk(self._content, self._regatta, self._out) as recorder:
            self._in_units("`desk`, a finish acknowledged", lambda: recorder.finish()[0], 0.3)
            self._in_units("`desk`, from a finish to its race's results", lambda: recorder.finish()[1], 1)

    def scale(self) -> None:
        """Always on generated regattas, and without PDFs, which would hide any growth in the rest."""

        def site(name: str, regattas: int, boats: int) -> list[str | Path]:
            for number in range(1, regattas + 1):
                write_regatta(self._folder / name / f"cup-{number}", boats, number)
            return [ORC_RESULTS, "publish", self._folder / name, "--out", self._out, "--no-pdf"]

        def correction(name: str, command: list[str | Path]) -> float:
            return median(command, self._runs, lambda: correct_a_time(self._folder / name / "cup-1")).seconds

        single = site("one", 1, 120)
        base = median(single, self._runs, emptier(self._out)).seconds
        corrected = correction("one", single)
        for what, command in (
            ("ten times the boats", site("boats", 1, 1200)),
            ("ten times the regattas", site("ten", 10, 120)),
        ):
            cost = median(command, min(self._runs, 3), emptier(self._out))
            _row(f"{what} ({cost.megabytes:.0f} MB)", cost.seconds, cost.seconds / base, "×", 12)
        archive = site("archive", 50, 120)
        events = ", ".join(f"{{regatta: ../cup-{number}}}" for number in range(1, 51))
        create(
            self._folder / "archive/trophy/season.yaml",
            f"name: Trophy\nbest: 30\nchecked: true\nevents: [{events}]\n",
        )
        median(archive, 1, emptier(self._out))
        in_archive = correction("archive", archive)
        _row(
            "one correction in an archive of 50 regattas with a season",
            in_archive,
            in_archive / corrected,
            "×",
            2,
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    parser.add_argument(
        "--regatta", type=Path, help="measure on a copy of this folder, not on a generated one"
    )
    parser.add_argument("--runs", type=int, default=5, help="each figure is the median of so many (5)")
    parser.add_argument("--only", choices=_PARTS, action="append")
    arguments = parser.parse_args()
    before = core_ticks()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.regatta, arguments.runs)
        for part in arguments.only or _PARTS:
            getattr(bench, part)()
    worked, stolen = (now - then for now, then in zip(core_ticks(), before, strict=True))
    if stolen:
        print(f"\nThe host took {stolen / (worked + stolen):.0%} of the time that the cores asked for.")


main()
