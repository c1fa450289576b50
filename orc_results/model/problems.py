"""What is wrong with the input, and where."""

import errno
import posixpath
from collections.abc import Iterable, Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace


def printable(text: str) -> str:
    """So that users' text cannot steer a terminal."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def listed(names: Sequence[str], most: int = 20) -> str:
    """On lines of their own, between two sentences of a message."""
    more = [f"and {len(names) - most} more"] if len(names) > most else []
    return "".join(f"\n  {printable(name)}" for name in (*names[:most], *more)) + "\n"


class Source(Struct, frozen=True, order=True):
    file: str
    line: int = 1
    tab: str = ""  # of a workbook in which several could be meant

    def about(self, message: str) -> str:
        return f"on the tab {self.tab}: {message}" if self.tab else message


class Problem(Struct, frozen=True):
    """An error stops the regatta from being published; a warning does not.

    A doubt is a warning that something may be a slip. It stays open until it is mended or marked as checked.
    """

    file: str
    line: int
    message: str
    severity: Literal["error", "warning"] = "error"
    doubt: bool = False

    def __str__(self) -> str:
        prefix = "warning: " if self.severity == "warning" else ""
        return printable(f"{self.file}:{self.line}: {prefix}{self.message}")

    def inside(self, folder: str) -> "Problem":
        file = posixpath.normpath(f"{folder}/{self.file}") if folder not in ("", ".") else self.file
        return replace(self, file=file)


class InputError(Exception):
    """The input has errors. `problems` lists all of them, and the warnings."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Failure(Exception):
    """The input is sound, but the work could not be done. The message says what to do."""


def explained(error: Failure | OSError) -> str:
    if isinstance(error, Failure):
        return str(error)
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "there is no room left on the disk; free some, and run it again"
    return f"{error.filename or 'a file'}: {error.strerror or error}; mend that, and run it again"


class Fault(Exception):
    """One thing wrong. Whoever catches it supplies the place, unless it brings its own."""

    def __init__(self, message: str, source: Source | None = None) -> None:
        super().__init__(message)
        self.source = source


class Problems:
    """Collects problems, each once, so that one run reports them all."""

    def __init__(self, found: Iterable[Problem] = ()) -> None:
        self._found: dict[Problem, None] = {}
        self.error_count = 0
        self.extend(found)

    def extend(self, found: Iterable[Problem]) -> None:
        for problem in found:
            self._found[problem] = None
            self.error_count += problem.severity == "error"

    def error(self, source: Source, message: str) -> None:
        self.extend([Problem(source.file, source.line, source.about(message))])

    def warn(self, source: Source, message: str) -> None:
        self.extend([Problem(source.file, source.line, source.about(message), "warning")])

    def doubt(self, source: Source, message: str) -> None:
        self.extend([Problem(source.file, source.line, source.about(message), "warning", doubt=True)])

    def fault(self, fault: Fault, fallback: Source) -> None:
        self.error(fault.source or fallback, str(fault))

    def listed(self) -> tuple[Problem, ...]:
        return tuple(sorted(self._found, key=lambda problem: (problem.file, problem.line)))

    def raise_errors(self) -> None:
        if self.error_count:
            raise InputError(self.listed())
