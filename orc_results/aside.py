"""Reads a folder on another core while scoring is imported, which with NumPy takes about as long."""

import pickle
import sys
from collections.abc import Callable
from importlib import import_module
from typing import cast

from .forking import Helper, can_fork
from .reading.files.reading import Reading, Value

_ENGINE = f"{__package__}.scoring.engine"


def read_aside(reading: Reading, read: Callable[[Reading], Value], meanwhile: Callable[[], object]) -> Value:
    """The same as `meanwhile()` and then `read(reading)`, if that changes nothing but `reading`."""
    if _ENGINE in sys.modules or not can_fork():
        meanwhile()
        return read(reading)
    helper = Helper(lambda: pickle.dumps((read(reading), reading.folder, reading.habits, reading.problems)))
    try:
        meanwhile()
        import_module(_ENGINE)
    finally:
        answer = helper.answer()
    try:
        value, reading.folder, reading.habits, reading.problems = pickle.loads(answer)
    except (EOFError, pickle.UnpicklingError):
        value = read(reading)
    helper.wait()
    return cast(Value, value)
