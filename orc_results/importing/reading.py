"""Another program's event file, whichever of the two it is."""

from ..model.problems import Fault, Problem, Problems
from ..model.site import Habits
from ..reading.files.text import decode
from .event import Event
from .orc_scorer import read_orc_scorer
from .sailwave.event import read_sailwave
from .sailwave.file import without_noise

_READERS = {"orcsc": read_orc_scorer, "blw": read_sailwave}


def read_event(
    name: str, data: bytes, encoding: str | None, remedy: str
) -> tuple[Event, tuple[Problem, ...]]:
    """Also gives what is to be said of its letters. `remedy` says how the user may name the code page."""
    if (ending := name.rpartition(".")[2].lower()) not in _READERS:
        raise Fault("only ORC Scorer's .orcsc and Sailwave's .blw can be imported; name such a file")
    about_letters, data = Problems(), without_noise(data) if ending == "blw" else data
    text = decode(data, name, Habits(encoding=encoding), about_letters, remedy, lenient=True)
    event = _READERS[ending](text, name)
    return event, () if all(text.isascii() for _, text in event.files()) else about_letters.listed()
