"""What commands say on standard error."""

import sys
from collections.abc import Sequence

from ..model.problems import Problem


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def report_notes(problems: Sequence[Problem]) -> None:
    for problem in problems:
        if problem.severity == "warning" and not problem.doubt:
            print(problem, file=sys.stderr)


def report_doubts(problems: Sequence[Problem]) -> None:
    """Every command ends with these, where the eye lands. Only errors come later."""
    if doubts := [problem for problem in problems if problem.doubt]:
        sys.stdout.flush()
        heading = "Doubts (each may be a slip that changes the results):"
        print("", heading, *doubts, f"{counted(len(doubts), 'doubt')} to answer.", sep="\n", file=sys.stderr)


def _each_cause_once(errors: Sequence[Problem]) -> list[str]:
    """The same words on several lines of a file are one thing to mend."""
    alike: dict[tuple[str, str], list[Problem]] = {}
    for error in errors:
        alike.setdefault((error.file, error.message), []).append(error)
    said = []
    for first, *rest in alike.values():
        lines = ", ".join(str(each.line) for each in rest[:10]) + (", ..." if rest[10:] else "")
        said.append(f"{first} (also on line{'s' * bool(rest[1:])} {lines})" if rest else str(first))
    return said


def report(problems: Sequence[Problem], outcome: str = "nothing was changed") -> None:
    report_notes(problems)
    report_doubts(problems)
    if errors := _each_cause_once([problem for problem in problems if problem.severity == "error"]):
        print(*errors, f"{counted(len(errors), 'error')}; {outcome}.", sep="\n", file=sys.stderr)
