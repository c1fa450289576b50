"""Uploads as one commit on a git branch, for GitHub Pages.

It works in a repository of its own, never the user's.
"""

import io
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..building.ledger import emptied_folders
from ..model.names import digest
from ..model.problems import Failure
from ..model.site import Destination
from .programs import run
from .target import IN_THE_WAY, MANIFEST, Target

_NO_SUCH_BRANCH = 2
_CONNECTION_SETTINGS = r"^(core\.(sshcommand|askpass|gitproxy)|(ssh|credential|http|url|protocol)\..*)$"


class GitTarget(Target):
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
        self._tree: dict[str, tuple[str, str]] = {}  # the kind and id of all that the branch holds
        # A key file in core.sshCommand may be named from the top of the user's repository.
        top = run([*own, "rev-parse", "--show-toplevel"], allowed=range(256)).stdout.removesuffix(b"\n")
        self._folder = Path(os.fsdecode(top)) if top else None
        self._git("init", "--quiet", "--bare")
        self._connect_as(content)

    def _connect_as(self, content: Path) -> None:
        """Takes on the settings by which the user's own repository reaches its remotes."""
        asked = ["config", "--null", "--get-regexp", _CONNECTION_SETTINGS]
        theirs = run(["git", "-C", str(content), *asked], allowed=range(256)).stdout.split(b"\0")
        for setting in run(["git", *asked], allowed=(0, 1), environment=self._environment).stdout.split(
            b"\0"
        ):
            if setting in theirs:
                theirs.remove(setting)
        # In the environment, since a setting may hold a token and arguments are open to all.
        for number, setting in enumerate(theirs, int(os.environ.get("GIT_CONFIG_COUNT") or 0)):
            key, has_value, value = os.fsdecode(setting).partition("\n")
            self._environment |= {
                f"GIT_CONFIG_KEY_{number}": key,
                f"GIT_CONFIG_VALUE_{number}": value if has_value else "true",
                "GIT_CONFIG_COUNT": str(number + 1),
            }

    def _git(self, *arguments: str, given: bytes = b"") -> bytes:
        return run(["git", *arguments], given, environment=self._environment, folder=self._folder).stdout

    def read_manifest(self) -> bytes | None:
        asked = ["git", "ls-remote", "--exit-code", "--", self._repository, self._branch]
        if run(
            asked, allowed=(0, _NO_SUCH_BRANCH), environment=self._environment, folder=self._folder
        ).returncode:
            return None
        self._git("fetch", "--quiet", "--depth=1", "--", self._repository, self._branch)
        self._git("read-tree", "FETCH_HEAD")
        self._parent = ["-p", "FETCH_HEAD"]
        for line in filter(None, self._git("ls-tree", "-r", "-t", "-z", "FETCH_HEAD").split(b"\0")):
            head, _, name = os.fsdecode(line).partition("\t")
            _, kind, identity = head.split()
            self._tree[name] = kind, identity
        return self._git("cat-file", "blob", f"FETCH_HEAD:{MANIFEST}") if MANIFEST in self._tree else None

    def digests(self, names: Sequence[str]) -> dict[str, str]:
        files = {name: identity for name, (kind, identity) in self._tree.items() if kind == "blob"}
        found = {
            name: IN_THE_WAY
            for name in names
            if name in self._tree or any(folder in files for folder in emptied_folders([name]))
        }
        wanted = [name for name in names if name in files]
        answers = io.BytesIO(
            self._git("cat-file", "--batch", given="".join(f"{files[name]}\n" for name in wanted).encode())
        )
        for name in wanted:
            found[name] = digest(answers.read(int(answers.readline().split()[2]) + 1)[:-1])
        return found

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
        if ".nojekyll" not in self._tree:
            self._write(".nojekyll", b"")
        tree = self._git("write-tree").decode().strip()
        author = ("-c", "user.name=orc-results", "-c", "user.email=orc-results@localhost")
        commit = (
            self._git(*author, "commit-tree", tree, *self._parent, "-m", "Publish results").decode().strip()
        )
        self._git("push", "--quiet", "--", self._repository, f"{commit}:{self._branch}")

    def close(self) -> None:
        self._scratch.cleanup()
