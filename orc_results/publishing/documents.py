"""A file of the site, not yet made."""

from collections.abc import Callable
from enum import IntEnum

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from ..model.names import digest
from ..model.results import Results, Standing

VERSIONS_FILE = "page-versions.json"


class Role(IntEnum):
    """In the order in which they go out, so that each finds what it links to."""

    FILE = 0
    FEED = 1
    PAGE = 2
    VERSIONS = 3  # it tells open pages that they have changed


def role_of(path: str) -> Role:
    if path.endswith(".html"):
        return Role.PAGE
    if path.rpartition("/")[2] == VERSIONS_FILE:
        return Role.VERSIONS
    return Role.FEED if path.rpartition("/")[2].startswith("feed.") and path.endswith(".xml") else Role.FILE


class Document(Struct, frozen=True):
    """`key` covers all that `render` uses: while it stays the same, so do the bytes."""

    path: str
    key: str
    render: Callable[[], bytes]
    urgent: bool = False  # what sailors are waiting for


class Keys:
    """Digests of what documents are made from. A record that many share is only read once."""

    def __init__(self, fingerprint: str) -> None:
        self._fingerprint = fingerprint.encode()
        self._known: dict[int, tuple[object, bytes]] = {}

    def of(self, *values: object) -> str:
        return digest(self._fingerprint, *map(self._one, values))

    def _one(self, value: object) -> bytes:
        if isinstance(value, tuple | list):
            return digest(*map(self._one, value)).encode()
        if isinstance(value, dict):
            return self._one(list(value.items()))
        if not isinstance(value, Struct):
            return msgspec.msgpack.encode(value)
        if id(value) not in self._known:
            made = (
                self._by_parts(value)
                if isinstance(value, Results | Standing)
                else msgspec.msgpack.encode(value)
            )
            self._known[id(value)] = value, digest(made).encode()
        return self._known[id(value)][1]

    def _by_parts(self, whole: Results | Standing) -> bytes:
        """Its standings, races and entries have documents of their own, and so are read anyway."""
        shared = ("standings", "entries") if isinstance(whole, Results) else ("races",)
        rest = msgspec.msgpack.encode(replace(whole, **dict.fromkeys(shared, ())))
        return rest + self._one([getattr(whole, name) for name in shared])
