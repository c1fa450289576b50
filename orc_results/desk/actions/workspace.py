"""The content folder as the desk sees it: each regatta read and scored, whatever is wrong with it."""

import posixpath
import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from msgspec import Struct

from ...building.theme_folder import read_theme_files
from ...model.problems import Fault, InputError, Problem, Problems
from ...model.results import Results
from ...model.site import Habits, NoticeBoard, Site
from ...pipeline import results_of
from ...publishing.addresses import regatta_folder
from ...reading.files.folder import Folder
from ...reading.files.reading import Kept, Reading
from ...reading.notices import read_notices
from ...reading.regatta import Draft, Parts, read_head
from ...reading.site import find_regattas, read_site
from ...scoring.cache import Cache
from ...scoring.engine import score
from ..editing.history import FileChange
from ..editing.store import Store


class Checked(Struct, frozen=True, kw_only=True):
    """Problems name their files as seen from the content folder."""

    problems: tuple[Problem, ...]
    in_reading: tuple[Problem, ...]  # those of them that were found before scoring

    @property
    def errors(self) -> list[Problem]:
        return [each for each in self.problems if each.severity == "error"]

    @property
    def doubts(self) -> list[Problem]:
        return [each for each in self.problems if each.doubt]


class OpenSite(Checked, frozen=True, kw_only=True):
    site: Site
    file: str
    exists: bool
    logo: tuple[str, bytes] | None
    fingerprint: str  # of all that a site's look is made from


class OpenRegatta(Checked, frozen=True, kw_only=True):
    folder: str  # "." where the content folder is itself a regatta
    habits: Habits
    draft: Draft
    results: Results | None  # none while there is an error
    board: NoticeBoard
    trace: dict[str, str]

    @property
    def parts(self) -> Parts | None:
        return self.draft.parts

    @property
    def name(self) -> str:
        return str(self.parts.head.get("name", self.folder)) if self.parts else self.folder

    def path(self, name: str) -> str:
        """Of one of its files, as seen from the content folder."""
        return posixpath.normpath(f"{self.folder}/{name}")

    def file_called(self, stem: str) -> str:
        """Its regatta.yaml, entries.yaml or decisions.yaml: as it is spelt, or as it is to be made."""
        endings = (".yaml", ".yml", ".yaml.txt", ".yml.txt")
        spelt = (name for name in self.trace if name.lower() in [stem + each for each in endings])
        return self.path(next(spelt, f"{stem}.yaml"))

    def now(self) -> datetime:
        return datetime.now(self.parts.head.get("timezone") if self.parts else None)


class Workspace:
    def __init__(self, root: Path, out: Path) -> None:
        self.root, self.out, self.store = root, out, Store(root)
        self._scoring = threading.Lock()
        self._opened: dict[str, tuple[Habits, OpenRegatta]] = {}
        self._memory: dict[str, tuple[Kept, Cache]] = {}

    def folder(self, name: str, changes: Sequence[FileChange] = ()) -> Folder:
        """As it would be after these changes."""
        drafts = {posixpath.relpath(f"/{each.name}", f"/{name}"): each.after for each in changes}
        return Folder(Folder(self.root, self.root).on_disk(name), self.root, drafts)

    def site(self, changes: Sequence[FileChange] = ()) -> OpenSite:
        content, problems = self.folder(".", changes), Problems()
        site, keys = read_site(content, problems)
        theme = read_theme_files(content, site, keys, problems)
        return OpenSite(
            problems=problems.listed(),
            in_reading=problems.listed(),
            site=site,
            file=keys.source.file,
            exists=keys.source.file in content.trace,
            logo=theme.logo,
            fingerprint=theme.fingerprint,
        )

    def habits(self) -> Habits:
        return read_site(self.folder("."), Problems())[0].habits

    def regattas(self) -> list[str]:
        return [name or "." for name in find_regattas(self.folder("."), Problems(), skip=self.out).regattas]

    def names(self) -> dict[str, str]:
        """By folder, the latest to be worked on first. No more than its settings is read of each."""
        folders = sorted(self.regattas(), key=self._last_saved, reverse=True)
        return {folder: self._settings(folder).get("name", folder) for folder in folders}

    def _settings(self, folder: str) -> Mapping[str, Any]:
        with suppress(Fault):
            return read_head(Reading(self.folder(folder), self.habits(), Problems()))
        return {}

    def sharing_lists(self) -> list[str]:
        """The regattas that take entries or certificates from elsewhere."""
        return [each for each in self.regattas() if self._settings(each).keys() & {"entries", "certificates"}]

    def _last_saved(self, name: str) -> float:
        folder = self.folder(name).path
        return max(each.stat().st_mtime for each in (folder, folder / "races") if each.exists())

    def address(self, folder: str) -> str:
        """Of a regatta in the site."""
        return regatta_folder(self.root.name if folder == "." else folder)

    def opened(self, folder: str) -> OpenRegatta:
        with self._scoring:
            habits, known = self.habits(), self._opened.get(folder)
            if not (known and known[0] == habits and self._is_current(known[1], known[1].trace)):
                known = self._opened[folder] = habits, self._read(folder, ())
            return known[1]

    def opened_but_for_finishes(self, folder: str) -> OpenRegatta:
        """Its race files may have changed since. So a finish need not wait for the last one to be scored."""
        if (known := self._opened.get(folder)) and known[0] == self.habits() and known[1].parts:
            races = set(known[1].parts.race_files.values())
            trace = {name: seen for name, seen in known[1].trace.items() if name not in races}
            if self._is_current(known[1], trace):
                return known[1]
        return self.opened(folder)

    def _is_current(self, regatta: OpenRegatta, trace: dict[str, str]) -> bool:
        # A file that could not be opened has left no trace, so nothing tells when it is free again.
        is_unread = any("cannot be read" in each.message for each in regatta.errors)
        return not is_unread and self.folder(regatta.folder).still_matches(trace)

    def tried(self, folder: str, changes: Sequence[FileChange]) -> OpenRegatta:
        with self._scoring:
            return self._read(folder, changes)

    def _read(self, folder: str, changes: Sequence[FileChange]) -> OpenRegatta:
        kept, cache = self._memory.setdefault(folder, ({}, Cache()))
        reading = Reading(self.folder(folder, changes), self.habits(), Problems(), kept)
        drafts: list[tuple[Draft, tuple[Problem, ...]]] = []
        results = results_of(reading, cache=cache, on_draft=lambda *seen: drafts.append(seen))
        draft, in_reading = drafts[-1] if results else drafts[0]
        board = read_notices(reading, results.timezone if results else None)
        return OpenRegatta(
            problems=tuple(each.inside(folder) for each in reading.problems.listed()),
            in_reading=tuple(each.inside(folder) for each in in_reading),
            folder=folder,
            habits=reading.habits,
            draft=draft,
            results=results,
            board=board,
            trace=reading.folder.trace,
        )

    def sound_results(self, regatta: OpenRegatta) -> Results | None:
        """Where there are errors, those of what is left without them, and without the decisions."""
        with self._scoring, suppress(InputError):
            if regatta.results is None and regatta.draft.regatta:
                return score(regatta.draft.regatta, cache=self._memory[regatta.folder][1])
        return regatta.results
