"""What commands say on standard error."""

import errno
import sys
from collections.abc import Sequence

from ..model.problems import Failure, Problem


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def explained(error: Failure | OSError) -> str:
    if isinstance(error, Failure):
        return str(error)
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "there is no room left on the disk; free some, and run it again"
    return f"{error.filename or 'a file'}: {error.strerror or error}; mend that, and run it again"


def report(problems: Sequence[Problem], outcome: str = "nothing was changed") -> None:
    """Errors come last, where the eye lands."""
    for problem in sorted(problems, key=lambda problem: problem.severity == "error"):
        print(problem, file=sys.stderr)
    if errors := sum(problem.severity == "error" for problem in problems):
        print(f"{counted(errors, 'error')}; {outcome}.", file=sys.stderr)
