"""What a build and its drawing processes say to each other."""

from typing import IO, TypeAlias

import msgspec
from msgspec import Struct


class Setup(Struct, frozen=True, tag=True):
    styles: str
    assets: dict[str, bytes]


class Draw(Struct, frozen=True, tag=True):
    html: str
    language: str
    assets: dict[str, bytes]  # of its own regatta


class Picture(Struct, frozen=True, tag=True):
    html: str
    assets: dict[str, bytes]


class Join(Struct, frozen=True, tag=True):
    title: str
    language: str
    parts: list[tuple[str, bytes]]  # a bookmark, and its PDF


Job: TypeAlias = Draw | Picture | Join


class Answer(Struct, frozen=True):
    data: bytes = b""
    failure: str = ""
    lacks: tuple[str, ...] = ()  # the engines that were tried and could not be loaded


def send(pipe: IO[bytes], message: Struct) -> None:
    data = msgspec.msgpack.encode(message)
    pipe.write(len(data).to_bytes(8, "big") + data)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    """Empty once the other side has gone."""
    size = int.from_bytes(pipe.read(8), "big")
    data = pipe.read(size)
    return data if len(data) == size else b""
