"""Uploads by rsync over SSH, with the user's own keys and known hosts."""

import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..building.ledger import emptied_folders
from ..model.problems import Failure
from ..model.site import Destination
from .plan import MANIFEST
from .programs import run

_NO_SUCH_FILE = 23


class RsyncTarget:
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
        self._manifest = Path(self._scratch.name, MANIFEST)

    def read_manifest(self) -> bytes | None:
        run([*self._rsync, self._remote + MANIFEST, str(self._manifest)], allowed=(0, _NO_SUCH_FILE))
        return self._manifest.read_bytes() if self._manifest.exists() else None

    def write_manifest(self, data: bytes) -> None:
        self._manifest.write_bytes(data)
        run([*self._rsync, "--ignore-times", str(self._manifest), self._remote])

    def send(self, site: Path, names: Sequence[str]) -> None:
        listed = b"".join(os.fsencode(f"./{name}\n") for name in names)
        run(
            [
                *self._rsync,
                "--compress",
                "--ignore-times",
                "--files-from=-",
                f"{site.resolve()}/",
                self._remote,
            ],
            listed,
        )

    def remove(self, names: Sequence[str]) -> None:
        """By syncing an empty folder over just these names: rsync never deletes what is excluded."""
        empty = Path(self._scratch.name, "empty")
        empty.mkdir(exist_ok=True)
        wanted = [*(f"{folder}/" for folder in emptied_folders(names)), *names]
        rules = "".join("/" + re.sub(r"([*?\[])", r"\\\1", name) + "\n" for name in wanted)
        run(
            [
                *self._rsync,
                "--recursive",
                "--delete",
                "--include-from=-",
                "--exclude=*",
                f"{empty}/",
                self._remote,
            ],
            rules.encode(),
        )

    def finish(self) -> None:
        """Every file is in place as soon as it is sent."""

    def close(self) -> None:
        self._scratch.cleanup()
