"""The only memory in scoring. It changes no answer, and saves scoring a race again for each decision."""

from collections.abc import Callable
from typing import Any, TypeVar, TypeVarTuple, cast

Answer = TypeVar("Answer")
Arguments = TypeVarTuple("Arguments")

_CALLS_KEPT = 8  # for each stage of each race or standing


class Cache:
    """Calls a stage, unless it has lately been called with equal arguments."""

    def __init__(self) -> None:
        self._calls: dict[tuple[object, ...], list[tuple[tuple[Any, ...], object]]] = {}

    def __call__(self, stage: Callable[[*Arguments], Answer], *arguments: *Arguments) -> Answer:
        # Records hold dicts and cannot be hashed, so their ids narrow the search and equality decides.
        calls = self._calls.setdefault((stage, *[getattr(each, "id", None) for each in arguments]), [])
        at = next((at for at, (known, _) in enumerate(calls) if known == arguments), None)
        answer = stage(*arguments) if at is None else calls.pop(at)[1]
        calls.insert(0, (arguments, answer))
        del calls[_CALLS_KEPT:]
        return cast(Answer, answer)
