"""Somewhere to upload to. A file must appear there whole, or not at all."""

import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path

from ..building.ledger import emptied_folders
from ..model.names import digest
from ..model.problems import Failure, listed

MANIFEST = "orc-results-files.json"
PASSWORD_VARIABLE = "ORC_RESULTS_PASSWORD"
# In place of a digest: something is there that cannot be read, or that is no file.
IN_THE_WAY = "?"
# A web server runs as another user, so what the scorer's umask says is of no use to it.
FILE_MODE, FOLDER_MODE = 0o644, 0o755


class Target(ABC):
    batch_size: int  # how many files to send between two notes of progress

    @abstractmethod
    def read_manifest(self) -> bytes | None: ...

    @abstractmethod
    def write_manifest(self, data: bytes) -> None: ...

    @abstractmethod
    def digests(self, names: Sequence[str]) -> dict[str, str]:
        """Of those that are there."""

    @abstractmethod
    def send(self, site: Path, names: Sequence[str]) -> None: ...

    @abstractmethod
    def remove(self, names: Sequence[str]) -> None:
        """They are known to be there, so one that stays is a Failure."""

    def finish(self) -> None:  # noqa: B027 - most targets have each file in place as soon as it is sent
        """Everything has been sent."""

    def close(self) -> None:  # noqa: B027 - some hold nothing open
        """Also after a failure."""


class Unreadable(Exception):
    """Something has this name, and cannot be read as a file."""


class FileByFile(Target):
    """For a target that takes one file at a time."""

    @abstractmethod
    def _read(self, name: str) -> bytes | None:
        """None where there is no such file. Raises Unreadable."""

    @abstractmethod
    def _write(self, name: str, data: bytes) -> None: ...

    @abstractmethod
    def _delete(self, name: str) -> str | None:
        """Gives the reason, if it is refused."""

    @abstractmethod
    def _delete_if_empty(self, folder: str) -> None: ...

    def read_manifest(self) -> bytes | None:
        try:
            return self._read(MANIFEST)
        except Unreadable:
            raise Failure(f"{MANIFEST} at the destination cannot be read; check its permissions") from None

    def write_manifest(self, data: bytes) -> None:
        self._write(MANIFEST, data)

    def digests(self, names: Sequence[str]) -> dict[str, str]:
        found = {}
        for name in names:
            try:
                if (data := self._read(name)) is not None:
                    found[name] = digest(data)
            except Unreadable:
                found[name] = IN_THE_WAY
        return found

    def send(self, site: Path, names: Sequence[str]) -> None:
        for name in names:
            self._write(name, (site / name).read_bytes())

    def remove(self, names: Sequence[str]) -> None:
        refused = [f"{name} ({reason})" for name in names if (reason := self._delete(name))]
        for folder in emptied_folders(names):
            self._delete_if_empty(folder)
        if refused:
            raise Failure(
                f"these could not be removed, and are still public:{listed(refused)}"
                "Allow deleting there, or remove them yourself. The next deploy tries again."
            )


def partial_name(name: str) -> str:
    return f"{name}.uploading"


def aside_name(name: str) -> str:
    """Where the old file waits, on a server that does not rename over a file."""
    return f"{name}.replaced"


def password() -> str:
    return os.environ.get(PASSWORD_VARIABLE, "")
