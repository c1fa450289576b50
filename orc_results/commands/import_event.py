"""`orc-results import`: turns another program's event file into a regatta folder, and checks the outcome."""

import os
import shutil
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from ..importing import comparison
from ..importing.event import Event
from ..importing.reading import read_event
from ..importing.settling import settle
from ..model.problems import Failure, Fault, InputError, Problem, Problems, Source, listed, printable
from ..model.results import Results
from ..new_files import create
from ..pipeline import reading_of, results_of
from ..reading.files.folder import Folder
from ..reading.values.option_keys import encoding_name
from .report import counted, report, report_doubts, report_notes


def _read(file: Path, encoding: str | None) -> Event:
    problems, real = Problems(), file.resolve()
    try:
        encoding = encoding and encoding_name(encoding)
        data = Folder(real.parent, real.parent).read(real.name)
        event, about_letters = read_event(file.name, data, encoding, "add --encoding")
        report(about_letters)
    except Fault as fault:
        problems.fault(fault, Source(file.name))
    problems.raise_errors()
    return event


def _write(folder: Path, event: Event, keep_scores: bool) -> tuple[Results, Sequence[Problem]]:
    """Beside its place first, so that the folder appears whole and sound, or not at all."""
    partial = folder.with_name(f".{folder.name}.{os.getpid()}.tmp")

    def trial(files: dict[str, str]) -> tuple[Results | None, Sequence[Problem]]:
        shutil.rmtree(partial, ignore_errors=True)
        for name, text in files.items():
            create(partial / name, text)
        reading = reading_of(partial)
        return results_of(reading), reading.problems.listed()

    try:
        settled = settle(event, trial, keep_scores)
        if folder.exists():
            folder.rmdir()
        partial.rename(folder)
    except InputError as error:
        causes = listed([str(each) for each in error.problems if each.severity == "error"])
        raise Failure(
            f"nothing was imported, since the folder would have these errors:{causes}".strip()
        ) from None
    finally:
        shutil.rmtree(partial, ignore_errors=True)
    return settled


def run(arguments: Namespace) -> int:
    folder = Path(os.path.abspath(arguments.folder))
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir()) or folder == Path.cwd()):
        raise Failure(f"{arguments.folder} is in use, and nothing is ever overwritten; name a new folder")
    event = _read(arguments.file, arguments.encoding)
    results, problems = _write(folder, event, arguments.keep_scores)
    print(
        f"Wrote {arguments.folder}: {counted(len(event.entries), 'boat')}, "
        f"{counted(len(event.races), 'race')}."
    )
    report_notes(problems)
    print(*comparison.report(event, results), sep="\n")
    if event.lost:
        print(
            "Not carried over:",
            *(f"  [{number}] {printable(setting)}." for number, setting in enumerate(event.lost, 1)),
            sep="\n",
        )
    report_doubts(problems)
    return 0
