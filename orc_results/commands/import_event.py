"""`orc-results import`: turns another program's event file into a regatta folder, and checks the outcome."""

import os
import shutil
from argparse import Namespace
from pathlib import Path

from ..importing import comparison
from ..importing.event import Event
from ..importing.orc_scorer import read_orc_scorer
from ..importing.sailwave import read_sailwave
from ..model.problems import Failure, Fault, Problems, Source
from ..model.site import Habits
from ..new_files import create
from ..pipeline import reading_of, results_of
from ..reading.files.folder import Folder
from ..reading.files.text import decode
from ..reading.values.option_keys import encoding_name
from .report import counted, report, report_doubts, report_notes

_READERS = {".orcsc": read_orc_scorer, ".blw": read_sailwave}


def _read(file: Path, encoding: str | None) -> tuple[Event, dict[str, str]]:
    problems, real = Problems(), file.resolve()
    try:
        if file.suffix.lower() not in _READERS:
            raise Fault("only ORC Scorer's .orcsc and Sailwave's .blw can be imported; name such a file")
        habits = Habits(encoding=encoding and encoding_name(encoding))
        data = Folder(real.parent, real.parent).read(real.name)
        event = _READERS[file.suffix.lower()](
            decode(data, file.name, habits, problems, "add --encoding", lenient=True), file.name
        )
        files = dict(event.files())
    except Fault as fault:
        problems.fault(fault, Source(file.name))
    problems.raise_errors()
    report(problems.listed())
    return event, files


def _write(folder: Path, files: dict[str, str]) -> None:
    """Beside its place first, so that the folder appears whole."""
    partial = folder.with_name(f".{folder.name}.{os.getpid()}.tmp")
    try:
        for name, text in files.items():
            create(partial / name, text)
        if folder.exists():
            folder.rmdir()
        partial.rename(folder)
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def run(arguments: Namespace) -> int:
    folder = Path(os.path.abspath(arguments.folder))
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir()) or folder == Path.cwd()):
        raise Failure(f"{arguments.folder} is in use, and nothing is ever overwritten; name a new folder")
    event, files = _read(arguments.file, arguments.encoding)
    _write(folder, files)
    print(
        f"Wrote {arguments.folder}: {counted(len(event.entries), 'boat')}, "
        f"{counted(len(event.races), 'race')}."
    )
    reading = reading_of(folder)
    results = results_of(reading)
    if results:
        report_notes(reading.problems.listed())
        print(*comparison.report(event, results), sep="\n")
    if event.lost:
        print(
            "Not carried over:",
            *(f"  [{number}] {setting}." for number, setting in enumerate(event.lost, 1)),
            sep="\n",
        )
    if results is None:
        report(reading.problems.listed(), "mend them in the new folder")
        return 1
    report_doubts(reading.problems.listed())
    return 0
