"""Makes documents in a folder beside the site, on every core where that is safe."""

import os
import re
import shutil
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from ..forking import Helper, can_fork, cores
from ..model.names import digest
from ..publishing.documents import Document, Role, role_of
from ..publishing.versions import version_of
from .ledger import STAGING_FOLDER

_FEWEST_TO_SHARE = 40
_OTHER_LINK = re.compile(rb'<(?:a(?! data-href)|link rel="alternate")(?:\s[^<>]*?)?\s(?=href=)')


class Staged(Struct, frozen=True):
    file: str
    digest: str
    size: int
    version: str
    unlinked: str = ""  # a copy of a new page, without its links


def without_links(page: bytes) -> bytes:
    # The plain form is by far the commonest, and a regular expression is slow at it.
    return _OTHER_LINK.sub(rb"\g<0>data-", page.replace(b"<a href=", b"<a data-href="))


def _queue(numbers: Iterable[int]) -> int:
    """A pipe, from which several processes can take a byte each."""
    queue, filling = os.pipe()
    os.write(filling, bytes(numbers))
    os.close(filling)
    return queue


class Staging:
    def __init__(self, out: Path) -> None:
        self._folder = out / STAGING_FOLDER
        self._count = 0
        self._helpers: list[Helper] = []

    def clear(self) -> None:
        while self._helpers:
            self._helpers.pop().wait()
        shutil.rmtree(self._folder, ignore_errors=True)
        self._count = 0

    def _reserve(self, count: int) -> int:
        if not self._count:
            # A new name, in case a killed build's helper is still writing.
            self._batch = self._folder / os.urandom(6).hex()
            self._batch.mkdir(parents=True)
        self._count += count
        return self._count - count

    def _write(self, number: int, data: bytes) -> Staged:
        name = f"{self._batch}/{number}"
        with open(name, "wb") as file:
            file.write(data)
        return Staged(name, digest(data), len(data), version_of(data))

    def _made(self, number: int, document: Document, is_new: bool) -> Staged:
        staged = self._write(number, data := document.render())
        if not (is_new and role_of(document.path) == Role.PAGE):
            return staged
        with open(unlinked := f"{staged.file}-unlinked", "wb") as file:
            file.write(without_links(data))
        return replace(staged, unlinked=unlinked)

    def put(self, data: bytes) -> Staged:
        return self._write(self._reserve(1), data)

    def gathered(self, files: Mapping[str, Staged]) -> str:
        """Moves them into a new folder, under these names, and gives that."""
        number = self._reserve(1)
        whole = f"{self._batch}/{number}"
        for folder in {os.path.dirname(name) for name in files}:
            os.makedirs(f"{whole}/{folder}", exist_ok=True)
        for name, each in files.items():
            os.replace(each.file, f"{whole}/{name}")
        return whole

    def make(self, documents: Sequence[Document], new: Container[str]) -> list[Staged]:
        """The pages among `new` also get a copy without links."""
        if not documents:
            return []
        first = self._reserve(len(documents))

        def make(at: int) -> Staged:
            return self._made(first + at, documents[at], documents[at].path in new)

        is_shared = len(documents) >= _FEWEST_TO_SHARE and can_fork()
        made = self._make_together(documents, make, min(cores(), 8)) if is_shared else {}
        return [made.get(at) or make(at) for at in range(len(documents))]

    def _make_together(
        self, documents: Sequence[Document], make: Callable[[int], Staged], processes: int
    ) -> dict[int, Staged]:
        """This process takes shares from the front and the helpers from the back, while tickets last.

        So each mostly makes one kind of document, and loads only what that needs. What a helper fails at
        is left out, and so made again.
        """
        # The exports first, since they take longest.
        order = sorted(range(len(documents)), key=lambda at: role_of(documents[at].path) != Role.FILE)
        size = len(order) // 256 + 1
        shares = range(-(-len(order) // size))
        tickets, from_the_back = _queue(shares), _queue(reversed(shares))

        def work(next_share: Callable[[], int]) -> dict[int, Staged]:
            made = {}
            while os.read(tickets, 1):
                for at in order[(start := next_share() * size) : start + size]:
                    made[at] = make(at)
            return made

        def help_out() -> bytes:
            return msgspec.msgpack.encode(work(lambda: os.read(from_the_back, 1)[0]))

        helpers = []
        try:
            for _ in range(processes - 1):
                helpers.append(Helper(help_out))
            made = work(iter(shares).__next__)
        finally:
            os.read(tickets, 256)
            os.close(tickets)
            os.close(from_the_back)
            answers = [helper.answer() for helper in helpers]
            self._helpers += helpers
        for data in answers:
            with suppress(msgspec.DecodeError):
                made |= msgspec.msgpack.decode(data, type=dict[int, Staged])
        return made
