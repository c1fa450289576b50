"""All reading of the content folder goes through here, so that nothing outside it is ever read."""

import errno
import os
import re
import stat
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ...model.names import composed, digest, natural_key
from ...model.problems import Fault, Problems, Source, printable
from . import limits

_TEMPORARY = re.compile(
    r"[.#].*|~.*|.*~|.*\.(tmp|temp|bak|swp|swo|swx|orig|part|crdownload)|.*___jb_\w+___"
    r"|thumbs\.db|desktop\.ini|__pycache__|__macosx|4913",
    re.IGNORECASE | re.DOTALL,
)
_ICLOUD_STUB = re.compile(r"\.(.+)\.icloud")
YAML_ENDINGS = (".yaml", ".yml")


def is_yaml(name: str) -> bool:
    return name.lower().removesuffix(".txt").endswith(YAML_ENDINGS)


def is_temporary(name: str) -> bool:
    """What editors, Office and file managers leave behind."""
    return _TEMPORARY.fullmatch(name) is not None


class Folder:
    """A folder inside the content folder `root`. Names are relative to it, with forward slashes.

    `trace` has a digest of every file and listing read, so a later build can tell whether any changed.
    `drafts` are read in place of what is on the disk, so that a change can be tried first. None is no file.
    """

    def __init__(self, path: Path, root: Path, drafts: Mapping[str, bytes | None] | None = None) -> None:
        self.path, self.root, self._drafts = path, root, drafts or {}
        self._inside = os.path.join(os.path.realpath(root), "")
        self._listings: dict[str, tuple[list[str], list[str]]] = {}
        self._files: dict[str, bytes] = {}
        self.trace: dict[str, str] = {}
        self.in_the_cloud: set[str] = set()  # files of which iCloud has left only a stub
        # Notepad adds .txt to a name, and Windows hides that. Such a file stands in for the true one.
        self.reads_txt, self.saved_as_txt = True, set[str]()

    def on_disk(self, name: str) -> Path:
        """macOS stores an ö as an o and two dots, and the name keeps that form on other systems."""
        path = self.path
        for part in [name] if name.isascii() else name.split("/"):
            if not part.isascii() and not os.path.lexists(path / part):
                with suppress(OSError):
                    part = next((each for each in os.listdir(path) if composed(each) == composed(part)), part)
            path /= part
        return path

    def real_path(self, name: str, source: Source | None = None) -> str:
        real = os.path.realpath(self.on_disk(name))
        if not os.path.join(real, "").startswith(self._inside):
            raise Fault(
                f"{name} leads outside the content folder; put a copy inside instead", source or Source(name)
            )
        return real

    def read(self, name: str, source: Source | None = None) -> bytes:
        """The same bytes every time, even if the file is saved again meanwhile."""
        if name not in self._files:
            self._files[name] = self._load(name, source or Source(name))
            self.trace[name] = digest(self._files[name])
        return self._files[name]

    def _load(self, name: str, source: Source) -> bytes:
        try:
            if name in self._drafts:
                if (draft := self._drafts[name]) is None:
                    raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT))
                return draft
            real = self.real_path(name, source)
            status = os.stat(real)
            if not stat.S_ISREG(status.st_mode):
                raise Fault(f"{name} is not an ordinary file; put a file in its place", source)
            if status.st_size > limits.FILE_BYTES:
                raise Fault(
                    f"{name} is larger than {limits.FILE_BYTES // 10**6} MB; remove or split it", source
                )
            with open(real, "rb") as file:
                return file.read()
        except OSError as error:
            raise Fault(
                f"{name} cannot be read ({error.strerror}); check its name, and close it elsewhere", source
            ) from None

    def still_matches(self, trace: dict[str, str]) -> bool:
        try:
            for name in trace:
                self.listing(name[:-1]) if name.endswith("/") else self.read(name)
        except Fault:
            return False
        return all(self.trace[name] == seen for name, seen in trace.items())

    def listing(self, name: str = "") -> tuple[list[str], list[str]]:
        """Its files and its folders, in natural order. A folder that is not there is empty."""
        if name not in self._listings:
            self._listings[name] = self._scan(name)
            stubs = sorted(each for each in self.in_the_cloud if each.rpartition("/")[0] == name)
            self.trace[f"{name}/"] = digest(repr((self._listings[name], stubs)).encode())
        files, folders = self._listings[name]
        return list(files), list(folders)

    def _scan(self, name: str) -> tuple[list[str], list[str]]:
        try:
            with os.scandir(self.real_path(name)) as found:
                entries = [(entry.name, entry.is_dir()) for entry in found]
        except (FileNotFoundError, NotADirectoryError):
            entries = []
        except OSError as error:
            raise Fault(
                f"this folder cannot be read ({error.strerror}); check its permissions", Source(name or ".")
            ) from None
        stored, prefix = {entry for entry, _ in entries}, f"{name}/" if name else ""
        self.in_the_cloud.update(
            prefix + printable(composed(stub[1]))
            for entry in stored
            if (stub := _ICLOUD_STUB.fullmatch(entry)) and stub[1] not in stored and not is_temporary(stub[1])
        )
        entries = [
            (entry if composed(entry) in stored else composed(entry), is_folder)
            for entry, is_folder in entries
            if not is_temporary(entry)
        ]
        entries = self._with_drafts(prefix, entries) if self._drafts else entries
        entries.sort(key=lambda entry: natural_key(entry[0]))
        for entry, _ in entries:
            if re.search("[\ud800-\udfff]", entry):
                raise Fault(
                    "this name is in an old encoding; rename it",
                    Source(prefix + entry.encode(errors="replace").decode()),
                )
        files = [prefix + entry for entry, is_folder in entries if not is_folder]
        return files, [prefix + entry for entry, is_folder in entries if is_folder]

    def _with_drafts(self, prefix: str, entries: list[tuple[str, bool]]) -> list[tuple[str, bool]]:
        found = dict(entries)
        for name, data in self._drafts.items():
            entry, below, _ = name.removeprefix(prefix).partition("/")
            if name.startswith(prefix) and entry != "..":
                if data is not None:
                    found[entry] = bool(below)
                elif not below:
                    found.pop(entry, None)
        return list(found.items())

    def files_below(self, name: str, depth: int = 0) -> list[str]:
        if depth > limits.NESTING:
            raise Fault("folders nest too deep here, or a link leads in a circle; remove it", Source(name))
        files, folders = self.listing(name)
        for folder in folders:
            if Path(self.real_path(name)).is_relative_to(self.real_path(folder)):
                raise Fault("this link leads in a circle; remove it", Source(folder))
            files += self.files_below(folder, depth + 1)
        return files

    def find(self, stem: str, endings: tuple[str, ...] = YAML_ENDINGS) -> str | None:
        """The one file of this name, in any case and with any of these endings."""
        wanted = {stem + ending for ending in endings}
        found = [name for name in self.listing()[0] if name.lower() in wanted]
        if len(found) > 1:
            raise Fault(f"{found[0]} is here too, and only one can count; remove one", Source(found[1]))
        return found[0] if found else None

    def find_or_txt(self, stem: str, endings: tuple[str, ...] = YAML_ENDINGS) -> str | None:
        if (name := self.find(stem, endings)) or not self.reads_txt:
            return name
        wanted = {f"{stem}{ending}.txt" for ending in endings if ending != ".xlsx"}
        if name := next((each for each in self.listing()[0] if each.lower() in wanted), None):
            self.saved_as_txt.add(name)
        return name

    def doubt_stubs(self, problems: Problems) -> None:
        """Of the folders listed so far."""
        for name in sorted(self.in_the_cloud):
            problems.doubt(
                Source(name),
                "This file is in iCloud and not on this computer, so it is not read. Download it in Finder.",
            )

    def subfolder(self, name: str) -> str:
        return next((folder for folder in self.listing()[1] if folder.lower() == name), name)
