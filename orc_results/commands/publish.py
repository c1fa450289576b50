"""`orc-results publish`: builds the site."""

import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

from ..building.build import Builder
from ..building.observer import Observer
from ..model.problems import Problem
from .report import counted, report_doubts, report_notes


class TerminalObserver(Observer):
    def __init__(self) -> None:
        self._bar: Any = None
        self._warnings: tuple[Problem, ...] = ()
        self._noted: set[str] = set()

    def waiting(self) -> None:
        print("Waiting for another build of this site to end...", file=sys.stderr)

    def checked(self, warnings: tuple[Problem, ...]) -> None:
        report_notes(warnings)
        self._warnings = warnings

    def races_changed(self, lines: Sequence[str]) -> None:
        print("Check these against the paper:", *(f"  {line}" for line in lines), sep="\n", flush=True)

    def note(self, text: str) -> None:
        if text not in self._noted:
            self._noted.add(text)
            print(text, file=sys.stderr)

    def drawn(self, done: int, total: int) -> None:
        if not done:
            print(f"The pages are ready. Drawing {counted(total, 'PDF')}.", file=sys.stderr)
        if not sys.stderr.isatty():
            return
        if not done:
            from rich.console import Console
            from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

            columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
            self._bar = Progress(*columns, console=Console(stderr=True), transient=True, auto_refresh=False)
            self._bar.add_task("PDFs", total=total)
            self._bar.start()
        self._bar.update(self._bar.task_ids[0], completed=done, refresh=True)

    def close(self) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None

    @contextmanager
    def ending_with_doubts(self) -> Iterator[None]:
        """Also where the PDFs fail, since the pages are out by then."""
        try:
            yield
        finally:
            self.close()
            report_doubts(self._warnings)
            self._warnings = ()


def run(arguments: Namespace) -> int:
    observer = TerminalObserver()
    with (
        closing(Builder(arguments.content, arguments.out, not arguments.no_pdf, observer)) as builder,
        observer.ending_with_doubts(),
    ):
        published = builder.build()
        observer.close()
        changed = (
            f"{counted(len(published.changed), 'file')} changed" if published.changed else "nothing changed"
        )
        print(
            f"Published {counted(published.regattas, 'regatta')}, {changed}: {arguments.out / 'index.html'}"
        )
    return 0
