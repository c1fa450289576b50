"""Every change that the desk has made, in a hidden folder of the content that no build reads."""

import os
import re
import zlib
from datetime import datetime
from pathlib import Path

import msgspec
from msgspec import Struct

from .disk import flush_folder, write_flushed

DESK_FOLDER = ".desk"
TOKEN = re.compile("[0-9a-f]{16,32}")
_NAME = re.compile(rf"([0-9]+)-([0-9]+)-({TOKEN.pattern})\.(done|idle|begun)")


class Label(Struct, frozen=True):
    """`kind` is a word that the screens translate, and `detail` the user's own."""

    kind: str
    regatta: str | None = None
    detail: str = ""


class FileChange(Struct, frozen=True):
    name: str
    before: bytes | None
    after: bytes | None


class Change(Struct, frozen=True):
    at: datetime
    label: Label
    files: list[FileChange]


class Record(Struct, frozen=True):
    """All that a change's file name says, so that none need be opened to find one."""

    number: int
    undoes: int  # the number of another, or 0
    token: str  # made by whoever asked for it, so that asking twice changes nothing twice
    state: str  # done, idle where it changed nothing, or begun

    @property
    def file(self) -> str:
        return f"{self.number:08}-{self.undoes}-{self.token}.{self.state}"


class History:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _names(self) -> list[str]:
        return os.listdir(self._folder) if self._folder.is_dir() else []

    def records(self, part: str = "") -> list[Record]:
        """Oldest first. `part` of a name, a token or a state, spares reading the names of a whole year."""
        found = filter(None, (_NAME.fullmatch(name) for name in self._names() if part in name))
        records = (Record(int(each[1]), int(each[2]), each[3], each[4]) for each in found)
        return sorted(records, key=lambda record: record.number)

    def of_token(self, token: str) -> Record | None:
        return next(iter(self.records(f"-{token}.")), None)

    def next_number(self) -> int:
        latest = next(filter(None, map(_NAME.fullmatch, sorted(self._names(), reverse=True))), None)
        return int(latest[1]) + 1 if latest else 1

    def read(self, record: Record) -> Change | None:
        """None where it was cut short."""
        try:
            return msgspec.msgpack.decode(
                zlib.decompress((self._folder / record.file).read_bytes()), type=Change
            )
        except (zlib.error, msgspec.DecodeError):
            return None

    def write(self, record: Record, change: Change) -> None:
        write_flushed(self._folder / record.file, zlib.compress(msgspec.msgpack.encode(change), 1))
        flush_folder(self._folder)

    def mark_done(self, record: Record) -> None:
        os.replace(
            self._folder / record.file, self._folder / msgspec.structs.replace(record, state="done").file
        )

    def drop(self, record: Record) -> None:
        (self._folder / record.file).unlink()
        flush_folder(self._folder)


def undone(records: list[Record]) -> set[int]:
    """The numbers of the changes that are taken back. An undo may be undone in its turn."""
    numbers: set[int] = set()
    for record in reversed(records):
        if record.state == "done" and record.number not in numbers:
            numbers.add(record.undoes)
    return numbers
