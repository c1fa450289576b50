"""One line of a finish sheet, as the finish screens and the desk pass it between them."""

from typing import Annotated

from msgspec import Meta, Struct

from ...reading.files import limits
from ..editing.document import Path

DAY = 86400
Short = Annotated[str, Meta(max_length=limits.TEXT_LETTERS)]
# Seconds on the clock, from the midnight before the race.
Clock = Annotated[int, Meta(ge=-DAY, le=limits.LONGEST_RACE_DAYS * DAY)]


class Line(Struct, frozen=True):
    boat: Short = ""  # empty while she is not known
    seen: Short = ""  # what was written down of such a boat
    at: Clock | None = None
    code: Short = ""
    place: Annotated[int, Meta(ge=1, le=100_000)] | None = None
    more: str = ""  # whatever else the file says, only to be shown
    likely: str = ""  # the boat that `seen` fits

    def is_like(self, other: "Line") -> bool:
        return (self.boat, self.seen) == (other.boat, other.seen) and self.says == other.says

    @property
    def says(self) -> tuple[int | None, str, int | None]:
        return self.at, self.code, self.place


class Written(Struct, frozen=True):
    line: Line
    path: Path

    @property
    def is_unknown(self) -> bool:
        return isinstance(self.path[-1], int)

    @property
    def is_blank(self) -> bool:
        """A boat that is listed ahead, and has no result yet."""
        return bool(self.line.boat) and self.line == Line(self.line.boat)


def place_by_time(lines: list[Line], line: Line) -> int:
    """After the last that is not later. One without a time goes to the end."""
    if line.at is None:
        return len(lines)
    return next(
        (
            nth + 1
            for nth in reversed(range(len(lines)))
            if (at := lines[nth].at) is not None and at <= line.at
        ),
        0,
    )
