"""Works out what an upload must send and remove, from the list that the last one left at the destination."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Protocol

import msgspec
from msgspec import Struct

from ..building.ledger import STATE_FOLDER, is_plain_path
from ..model.names import digest
from ..publishing.documents import Role, role_of

MANIFEST = "orc-results-files.json"
_NOT_SENT = (STATE_FOLDER, ".git", ".gitignore", MANIFEST)
_UNSURE = ""


class Target(Protocol):
    """Somewhere to upload to. A file must appear there whole, or not at all."""

    batch_size: int  # how many files to send between two notes of progress

    def read_manifest(self) -> bytes | None: ...

    def write_manifest(self, data: bytes) -> None: ...

    def send(self, site: Path, names: Sequence[str]) -> None: ...

    def remove(self, names: Sequence[str]) -> None: ...

    def finish(self) -> None: ...

    def close(self) -> None: ...


class FileByFile(ABC):
    """For a target that takes one file at a time."""

    @abstractmethod
    def _write(self, name: str, data: bytes) -> None: ...

    def write_manifest(self, data: bytes) -> None:
        self._write(MANIFEST, data)

    def send(self, site: Path, names: Sequence[str]) -> None:
        for name in names:
            self._write(name, (site / name).read_bytes())


class Plan(Struct, frozen=True):
    local: dict[str, str]  # digests by name
    remote: dict[str, str]
    stages: list[list[str]]  # each is sent whole before the next
    stale: list[str]


def _local_files(site: Path) -> Iterator[str]:
    for parent, folders, names in os.walk(site):
        folders[:] = [name for name in folders if name not in _NOT_SENT]
        for path in (Path(parent, name) for name in names if name not in _NOT_SENT):
            if not path.is_symlink() and is_plain_path(name := path.relative_to(site).as_posix()):
                yield name


def plan_for(site: Path, target: Target) -> Plan:
    local = {name: digest((site / name).read_bytes()) for name in sorted(_local_files(site))}
    try:
        listed = msgspec.json.decode(target.read_manifest() or b"{}", type=dict[str, str])
    except msgspec.DecodeError:
        listed = {}
    remote = {name: each for name, each in listed.items() if is_plain_path(name)}

    def stage(name: str) -> tuple[int, int]:
        """What is linked to goes first: files, new pages from the deepest up, then the pages that change."""
        if role_of(name) == Role.FILE:
            return 0, 0
        return (2, 0) if remote.get(name) else (1, -name.count("/"))

    stages: dict[tuple[int, int], list[str]] = {}
    for name in local:
        if remote.get(name) != local[name]:
            stages.setdefault(stage(name), []).append(name)
    stale = sorted(remote.keys() - local.keys(), key=lambda name: (-role_of(name), name))
    return Plan(local, remote, [stages[key] for key in sorted(stages)], stale)


def carry_out(plan: Plan, site: Path, target: Target, sent: Callable[[Sequence[str]], None]) -> None:
    """The list names each file before it is sent, so a broken upload is finished, or undone, by the next."""
    if not (plan.stages or plan.stale):
        return
    state = (
        plan.remote
        | {name: _UNSURE for stage in plan.stages for name in stage}
        | dict.fromkeys(plan.stale, _UNSURE)
    )
    for stage in plan.stages:
        for start in range(0, len(stage), target.batch_size):
            batch = stage[start : start + target.batch_size]
            target.write_manifest(msgspec.json.encode(state))
            target.send(site, batch)
            state |= {name: plan.local[name] for name in batch}
            sent(batch)
    if plan.stale:
        target.write_manifest(msgspec.json.encode(state))
        target.remove(plan.stale)
    target.write_manifest(msgspec.json.encode(plan.local))
    target.finish()


def partial_name(name: str) -> str:
    return f"{name}.uploading"
