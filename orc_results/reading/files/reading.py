"""One folder being read."""

from collections.abc import Callable
from typing import TypeAlias, TypeVar, cast

from ...model.problems import Fault, Problem, Problems, Source
from ...model.site import Habits
from . import limits
from .folder import Folder
from .nodes import Node
from .text import decode
from .yaml_nodes import parse_yaml

Value = TypeVar("Value")
Kept: TypeAlias = dict[str, tuple[object, object, tuple[Problem, ...]]]  # files as last read, by name


class Reading:
    """How its files are written, and the problems so far."""

    def __init__(self, folder: Folder, habits: Habits, problems: Problems, kept: Kept | None = None) -> None:
        self.folder, self.habits, self.problems = folder, habits, problems
        self._kept = {} if kept is None else kept

    def unless_unchanged(self, name: str, read: Callable[["Reading"], Value]) -> Value:
        """What `read` makes of this one file, or what it made last time, if file and habits are the same."""
        seen = self.folder.read(name), self.habits
        if name not in self._kept or self._kept[name][0] != seen:
            own = Reading(self.folder, self.habits, Problems())
            try:
                self._kept[name] = seen, read(own), own.problems.listed()
            finally:
                self.problems.extend(own.problems.listed())
            return cast(Value, self._kept[name][1])
        self.problems.extend(self._kept[name][2])
        return cast(Value, self._kept[name][1])

    def text(self, name: str, source: Source | None = None, lenient: bool = False) -> str:
        data = self.folder.read(name, source)
        if len(data) > limits.TEXT_BYTES and not name.lower().endswith(".json"):
            raise Fault(f"this file is larger than {limits.TEXT_BYTES // 10**6} MB; split it", Source(name))
        return decode(data, name, self.habits, self.problems, lenient=lenient)

    def yaml(self, name: str, may_be_empty: bool = False) -> Node:
        def parse(own: Reading) -> Node:
            text = own.text(name)
            if not (text.strip() or may_be_empty):
                own.problems.warn(
                    Source(name), "this file is empty; check that it was saved whole, or remove it"
                )
            return parse_yaml(text, name, own.problems)

        return self.unless_unchanged(name, parse)
