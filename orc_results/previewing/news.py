"""What open pages wait for: a change in the site, or in its errors and doubts."""

import asyncio
import os
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress

_LONGEST_WAIT_SECONDS = 25


class News:
    """Announced from any thread, and awaited in the server's."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._run, self._count = os.urandom(4).hex(), 0
        self._errors: list[str] = []
        self._doubts: list[str] = []
        self._wakers: set[Callable[[], object]] = set()

    def announce(self, errors: Sequence[str] = (), doubts: Sequence[str] | None = None) -> None:
        """Doubts stay until others are announced, as the pages that they are about do."""
        with self._lock:
            self._count += 1
            self._errors = list(errors)
            self._doubts = self._doubts if doubts is None else list(doubts)
            for wake in self._wakers:
                wake()

    def _latest(self) -> tuple[str, list[str], list[str]]:
        return f"{self._run}-{self._count}", self._errors, self._doubts

    async def after(self, seen: str) -> tuple[str, list[str], list[str]]:
        loop, announced = asyncio.get_running_loop(), asyncio.Event()

        def wake() -> None:
            loop.call_soon_threadsafe(announced.set)

        with self._lock:
            if seen != self._latest()[0]:
                return self._latest()
            self._wakers.add(wake)
        try:
            with suppress(TimeoutError):
                await asyncio.wait_for(announced.wait(), _LONGEST_WAIT_SECONDS)
        finally:
            with self._lock:
                self._wakers.remove(wake)
        with self._lock:
            return self._latest()
