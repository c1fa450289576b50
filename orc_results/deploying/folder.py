"""Uploads to another folder, such as a web server's or a synchronized one."""

import os
from contextlib import suppress
from pathlib import Path

from .target import FILE_MODE, FOLDER_MODE, FileByFile, Unreadable, partial_name


class FolderTarget(FileByFile):
    batch_size = 500

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _read(self, name: str) -> bytes | None:
        try:
            return (self._folder / name).read_bytes()
        except OSError as error:
            if isinstance(error, FileNotFoundError) and not (self._folder / name).is_symlink():
                return None
            raise Unreadable from None

    def _make_folder(self, folder: Path) -> None:
        if not folder.is_dir():
            self._make_folder(folder.parent)
            folder.mkdir()
            _let_all_read(folder, FOLDER_MODE)

    def _write(self, name: str, data: bytes) -> None:
        partial = self._folder / partial_name(name)
        self._make_folder(partial.parent)
        partial.write_bytes(data)
        _let_all_read(partial, FILE_MODE)
        try:
            os.replace(partial, self._folder / name)
        except OSError as error:
            partial.unlink()
            raise OSError(error.errno, error.strerror, str(self._folder / name)) from None

    def _delete(self, name: str) -> str | None:
        try:
            (self._folder / name).unlink(missing_ok=True)
        except OSError as error:
            return error.strerror
        return None

    def _delete_if_empty(self, folder: str) -> None:
        with suppress(OSError):
            (self._folder / folder).rmdir()


def _let_all_read(path: Path, mode: int) -> None:
    with suppress(OSError):  # Some drives have no permissions.
        path.chmod(path.stat().st_mode | mode)
