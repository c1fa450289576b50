"""Uploads to another folder, such as a web server's or a synchronized one."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..building.ledger import emptied_folders
from .plan import MANIFEST, FileByFile, partial_name


class FolderTarget(FileByFile):
    batch_size = 500

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _write(self, name: str, data: bytes) -> None:
        partial = self._folder / partial_name(name)
        partial.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(data)
        os.replace(partial, self._folder / name)

    def read_manifest(self) -> bytes | None:
        path = self._folder / MANIFEST
        return path.read_bytes() if path.exists() else None

    def remove(self, names: Sequence[str]) -> None:
        for name in names:
            (self._folder / name).unlink(missing_ok=True)
        for folder in emptied_folders(names):
            with suppress(OSError):
                (self._folder / folder).rmdir()

    def finish(self) -> None:
        """Every file is in place as soon as it is sent."""

    def close(self) -> None:
        """Nothing is held open."""
