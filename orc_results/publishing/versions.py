"""How a browser learns that what it has kept is out of date, on a host that does not tell it.

A page carries a digest of itself, and a small file beside it has the current one. A link to a file carries
the file's.
"""

import posixpath
import re
from collections.abc import Iterator, Mapping

import msgspec

from ..model.names import digest
from .documents import VERSIONS_FILE

_LETTERS = 8
_BLANK = b' data-version=""'
_STAMP = re.compile(rb'\s*<!doctype html>\s*<html [^<>]*data-version="(\w+)"', re.IGNORECASE)


def stamped(page: str) -> bytes:
    data = page.encode()
    return data.replace(_BLANK, f' data-version="{digest(data)[:_LETTERS]}"'.encode(), 1)


def version_of(document: bytes) -> str:
    """Empty for all but a stamped page."""
    return found[1].decode() if (found := _STAMP.match(document)) else ""


def version_files(versions: Mapping[str, str]) -> Iterator[tuple[str, bytes]]:
    """One for each folder of pages, so that each stays small. `versions` are by path."""
    folders: dict[str, dict[str, str]] = {}
    for path, version in sorted(versions.items()):
        folder, name = posixpath.split(path)
        folders.setdefault(folder, {})[name] = version
    return (
        (posixpath.join(folder, VERSIONS_FILE), msgspec.json.encode(own)) for folder, own in folders.items()
    )


def query(file_digest: str) -> str:
    """What follows the address of a file in a link."""
    return f"?v={file_digest[:_LETTERS]}"
