"""Uploads by rsync over SSH, with the user's own keys and known hosts."""

import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..building.ledger import emptied_folders
from ..model.problems import Failure
from ..model.site import Destination
from .folder import FolderTarget
from .programs import failure, run
from .target import MANIFEST, Target

_READABLE = ("--perms", "--chmod=u=rwX,go=rX,Fa-x")


def _only(names: Sequence[str]) -> bytes:
    """Filter rules that let through these files, and whatever has the name of one of their folders."""
    wanted = (*emptied_folders(names), *names)
    return "".join("/" + re.sub(r"([*?\[])", r"\\\1", name) + "\n" for name in wanted).encode()


class RsyncTarget(Target):
    batch_size = 5000

    def __init__(self, destination: Destination) -> None:
        # Older versions of rsync hand the path to the server's shell.
        if not re.fullmatch(r"[\w~./][\w./+-]*", destination.path or ""):
            raise Failure(
                "for rsync, the path in site.yaml may hold only letters, digits and . / _ + -; "
                "rename the folder"
            )
        shell = os.environ.get("RSYNC_RSH", "ssh") + " -o StrictHostKeyChecking=yes -o ConnectTimeout=30"
        self._rsync = [
            "rsync",
            "--timeout=120",
            "-e",
            shell + (f" -p {destination.port}" if destination.port else ""),
        ]
        user = f"{destination.user}@" if destination.user else ""
        self._remote = f"{user}{destination.host}:{(destination.path or '').rstrip('/')}/"
        self._scratch = tempfile.TemporaryDirectory()
        self._is_new = False

    def _run(self, folder: Path, *arguments: str, given: bytes = b"") -> None:
        """Local paths are relative to `folder`, since rsync would take the C: of a full one for a host."""
        run([*self._rsync, *arguments], given, folder=folder)

    def _empty_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self._scratch.name))

    def _copy_of(self, names: Sequence[str]) -> FolderTarget:
        folder = self._empty_folder()
        options = ("--recursive", "--copy-links", "--compress", "--include-from=-", "--exclude=*")
        done = run([*self._rsync, *options, self._remote, "./"], _only(names), range(256), folder=folder)
        if done.returncode:
            # The folder may not be there yet (errno 2), and a broken pipe may follow that.
            if set(re.findall(rb"(?m)\((\d+)\)\s*$", done.stderr)) - {b"32"} != {b"2"}:
                raise failure("rsync", done)
            self._is_new = not any(folder.iterdir())
        return FolderTarget(folder)

    def read_manifest(self) -> bytes | None:
        return self._copy_of([MANIFEST]).read_manifest()

    def digests(self, names: Sequence[str]) -> dict[str, str]:
        return {} if self._is_new else self._copy_of(names).digests(names)

    def write_manifest(self, data: bytes) -> None:
        folder = self._empty_folder()
        (folder / MANIFEST).write_bytes(data)
        # A folder that is there already keeps the permissions that the club gave it.
        sent = ("--dirs", "./") if self._is_new else (MANIFEST,)
        self._run(folder, "--ignore-times", *_READABLE, *sent, self._remote)
        self._is_new = False

    def send(self, site: Path, names: Sequence[str]) -> None:
        listed = b"".join(os.fsencode(f"./{name}\n" if name[0] in "#;" else f"{name}\n") for name in names)
        self._run(
            site,
            "--compress",
            "--ignore-times",
            *_READABLE,
            "--files-from=-",
            "./",
            self._remote,
            given=listed,
        )

    def remove(self, names: Sequence[str]) -> None:
        """By syncing an empty folder over just these names: rsync never deletes what is excluded."""
        options = ("--recursive", "--delete", "--include-from=-", "--exclude=*")
        self._run(self._empty_folder(), *options, "./", self._remote, given=_only(names))

    def close(self) -> None:
        self._scratch.cleanup()
