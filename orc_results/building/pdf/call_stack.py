"""Room on CPython's call stack.

That stack grows by small chunks, and hands each back to the system as soon as it is empty. Where a busy
loop calls across the edge of one, as WeasyPrint's layout does, that takes a tenth of the time.
"""

from collections.abc import Callable
from typing import TypeVar

_Value = TypeVar("_Value")


def with_roomy_stack(work: Callable[[], _Value]) -> _Value:
    return work()


# A frame this large gets a chunk of twice its size, and all the calls below it fit into the rest.
with_roomy_stack.__code__ = with_roomy_stack.__code__.replace(co_stacksize=2**16)
