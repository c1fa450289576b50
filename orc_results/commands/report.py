"""What commands say on standard error."""

import sys
from collections.abc import Sequence

from ..model.problems import Problem


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def report(problems: Sequence[Problem], outcome: str = "nothing was changed") -> None:
    """Errors come last, where the eye lands."""
    for problem in sorted(problems, key=lambda problem: problem.severity == "error"):
        print(problem, file=sys.stderr)
    if errors := sum(problem.severity == "error" for problem in problems):
        print(f"{counted(errors, 'error')}; {outcome}.", file=sys.stderr)
