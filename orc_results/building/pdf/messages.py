"""What a build and its drawing processes say to each other."""

from typing import IO

import msgspec
from msgspec import Struct


class Setup(Struct, frozen=True, tag=True):
    styles: str
    assets: dict[str, bytes]


class Draw(Struct, frozen=True, tag=True):
    html: str


class Join(Struct, frozen=True, tag=True):
    title: str
    parts: list[tuple[str, bytes]]  # a bookmark, and its PDF


class Answer(Struct, frozen=True):
    pdf: bytes = b""
    failure: str = ""
    lacks_pango: bool = False


def send(pipe: IO[bytes], message: Struct) -> None:
    data = msgspec.msgpack.encode(message)
    pipe.write(len(data).to_bytes(8, "big") + data)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    """Empty once the other side has gone."""
    size = int.from_bytes(pipe.read(8), "big")
    data = pipe.read(size)
    return data if len(data) == size else b""
