"""Works out what an upload must send and remove, from the list that the last one left at the destination."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import msgspec
from msgspec import Struct

from ..building.ledger import STATE_FOLDER, is_plain_path
from ..model.names import digest
from ..publishing.documents import Role, role_of
from ..reading.files.folder import is_temporary
from .target import MANIFEST, Target

_NOT_SENT = (STATE_FOLDER, ".git", ".gitignore", MANIFEST)
# Other names with a dot, such as .htaccess, are meant for the server.
_HIDDEN_LITTER = re.compile(r"(?i)\.(ds_store|directory|[_~#].*|.*\.sw[opx]|trash.*|spotlight.*|fseventsd)")
_UNSURE = ""


class Plan(Struct, frozen=True, kw_only=True):
    local: dict[str, str]  # digests by name
    listed: dict[str, str]  # what the destination's list says that we sent
    present: dict[str, str]  # what is really there, of the files in question
    stages: list[list[str]]  # each is sent whole before the next
    stale: list[str]

    @property
    def to_send(self) -> list[str]:
        return [name for stage in self.stages for name in stage]

    @property
    def not_ours(self) -> list[str]:
        """What would be replaced or removed, though we did not send it or it was changed since."""
        return [
            name
            for name in (*self.to_send, *self.stale)
            if name in self.present and self.listed.get(name) not in (_UNSURE, self.present[name])
        ]

    @property
    def withdrawn_regattas(self) -> list[str]:
        return [name.removesuffix("results.json") for name in self.stale if name.endswith("/results.json")]


def _is_sent(name: str) -> bool:
    is_litter = _HIDDEN_LITTER.fullmatch(name) if name.startswith(".") else is_temporary(name)
    return not is_litter and name not in _NOT_SENT


def _local_files(site: Path) -> Iterator[str]:
    for parent, folders, names in os.walk(site):
        folders[:] = filter(_is_sent, folders)
        for path in (Path(parent, name) for name in filter(_is_sent, names)):
            if not path.is_symlink() and is_plain_path(name := path.relative_to(site).as_posix()):
                yield name


def plan_for(site: Path, target: Target) -> Plan:
    local = {name: digest((site / name).read_bytes()) for name in sorted(_local_files(site))}
    try:
        written = msgspec.json.decode(target.read_manifest() or b"{}", type=dict[str, str])
    except msgspec.DecodeError:
        written = {}
    listed = {name: each for name, each in written.items() if is_plain_path(name)}
    differing = [name for name in {**local, **listed} if local.get(name) != listed.get(name)]
    present = target.digests(differing) if differing else {}

    def stage(name: str) -> tuple[Role, int]:
        """What is linked to goes first: files, new pages from the deepest up, then the pages that change."""
        if (role := role_of(name)) in (Role.FILE, Role.VERSIONS):
            return role, 0
        return (Role.PAGE, 1) if name in present else (Role.PAGE, -name.count("/"))

    stages: dict[tuple[Role, int], list[str]] = {}
    for name in differing:
        if name in local and present.get(name) != local[name]:
            stages.setdefault(stage(name), []).append(name)
    return Plan(
        local=local,
        listed=listed,
        present=present,
        stages=[stages[key] for key in sorted(stages)],
        stale=sorted(present.keys() - local.keys(), key=lambda name: (-role_of(name), name)),
    )


def carry_out(plan: Plan, site: Path, target: Target, sent: Callable[[Sequence[str]], None]) -> None:
    """The list names each file before it is sent, so a broken upload is finished, or undone, by the next."""
    if plan.local == plan.listed:
        return
    state = dict(plan.listed)
    for stage in plan.stages:
        for start in range(0, len(stage), target.batch_size):
            batch = stage[start : start + target.batch_size]
            target.write_manifest(msgspec.json.encode(state | dict.fromkeys(batch, _UNSURE)))
            target.send(site, batch)
            state |= {name: plan.local[name] for name in batch}
            sent(batch)
    if plan.stale:
        target.write_manifest(
            msgspec.json.encode(plan.local | {name: plan.present[name] for name in plan.stale})
        )
        target.remove(plan.stale)
    target.write_manifest(msgspec.json.encode(plan.local))
    target.finish()
