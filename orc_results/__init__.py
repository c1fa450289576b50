"""Scores ORC regattas and publishes their results.

The names in `__all__` are the whole public API. Every module below this one is private.
"""

import os
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from .model.problems import Failure, InputError, Problem
from .model.regatta import Regatta
from .model.results import Results
from .version import __version__

if TYPE_CHECKING:
    from .building.build import Published

__all__ = [
    "Failure",
    "InputError",
    "Problem",
    "Regatta",
    "Results",
    "__version__",
    "load",
    "publish",
    "score",
]


def load(folder: str | os.PathLike[str]) -> Regatta:
    """Read a regatta folder. Raises InputError with every problem in it."""
    from .pipeline import load_regatta, reading_of

    return load_regatta(reading_of(Path(folder)))


def score(regatta: Regatta, *, before: str | None = None, without: Sequence[str] = ()) -> Results:
    """Score a regatta: with all its decisions, as it stood `before` one, or `without` some.

    Raises InputError where it cannot be scored, and ValueError for an unknown decision.
    """
    from .scoring import engine

    return engine.score(regatta, before=before, without=[without] if isinstance(without, str) else without)


def publish(
    content: str | os.PathLike[str] = "content", out: str | os.PathLike[str] = "site", *, pdf: bool = True
) -> "Published":
    """Build the site. Raises InputError, with `out` left as it was, or Failure."""
    from .building.build import Builder

    with closing(Builder(Path(content), Path(out), pdf)) as builder:
        return builder.build()
