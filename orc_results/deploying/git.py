"""Uploads as one commit on a git branch, for GitHub Pages.

It works in a repository of its own, never the user's.
"""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..model.problems import Failure
from ..model.site import Destination
from .plan import MANIFEST
from .programs import run

_NO_SUCH_BRANCH = 2


class GitTarget:
    batch_size = 100_000

    def __init__(self, destination: Destination, content: Path) -> None:
        own = ["git", "-C", str(content)]
        repository = (
            destination.repository
            or run([*own, "remote", "get-url", "origin"], allowed=range(256)).stdout.decode().strip()
        )
        if not repository:
            raise Failure(
                "the content folder has no git remote called origin; "
                "add repository: under deploy: in site.yaml"
            )
        checked_out = run([*own, "branch", "--show-current"], allowed=range(256)).stdout.decode().strip()
        if not destination.repository and checked_out == destination.branch:
            raise Failure(
                f"the branch {checked_out} holds your own files; give the site another, such as gh-pages"
            )
        self._repository = (
            str((content / repository).resolve()) if (content / repository).exists() else repository
        )
        self._branch = f"refs/heads/{destination.branch}"
        self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._environment = {
            "GIT_DIR": self._scratch.name,
            "GIT_INDEX_FILE": os.path.join(self._scratch.name, "index"),
        }
        self._parent: list[str] = []
        self._git("init", "--quiet", "--bare")

    def _git(self, *arguments: str, given: bytes = b"") -> bytes:
        return run(["git", *arguments], given, environment=self._environment).stdout

    def read_manifest(self) -> bytes | None:
        asked = ["git", "ls-remote", "--exit-code", "--", self._repository, self._branch]
        if run(asked, allowed=(0, _NO_SUCH_BRANCH), environment=self._environment).returncode:
            return None
        self._git("fetch", "--quiet", "--depth=1", "--", self._repository, self._branch)
        self._git("read-tree", "FETCH_HEAD")
        self._parent = ["-p", "FETCH_HEAD"]
        listed = self._git("ls-tree", "FETCH_HEAD", MANIFEST)
        return self._git("cat-file", "blob", f"FETCH_HEAD:{MANIFEST}") if listed else None

    def _index(self, entries: Sequence[tuple[str, str, str]]) -> None:
        lines = b"".join(os.fsencode(f"{mode} {blob}\t{name}\0") for mode, blob, name in entries)
        self._git("update-index", "-z", "--index-info", given=lines)

    def _write(self, name: str, data: bytes) -> None:
        self._index(
            [("100644", self._git("hash-object", "-w", "--stdin", given=data).decode().strip(), name)]
        )

    def write_manifest(self, data: bytes) -> None:
        self._write(MANIFEST, data)

    def send(self, site: Path, names: Sequence[str]) -> None:
        paths = b"".join(os.fsencode(f"{site.resolve() / name}\n") for name in names)
        blobs = self._git("hash-object", "-w", "--no-filters", "--stdin-paths", given=paths).decode().split()
        self._index([("100644", blob, name) for blob, name in zip(blobs, names, strict=True)])

    def remove(self, names: Sequence[str]) -> None:
        self._index([("0", "0" * 40, name) for name in names])

    def finish(self) -> None:
        self._write(".nojekyll", b"")
        tree = self._git("write-tree").decode().strip()
        author = ("-c", "user.name=orc-results", "-c", "user.email=orc-results@localhost")
        commit = (
            self._git(*author, "commit-tree", tree, *self._parent, "-m", "Publish results").decode().strip()
        )
        self._git("push", "--quiet", "--", self._repository, f"{commit}:{self._branch}")

    def close(self) -> None:
        self._scratch.cleanup()
