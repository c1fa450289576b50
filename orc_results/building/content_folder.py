"""A content folder, read as far as a build needs it. Scoring is only imported once a regatta has changed."""

import os
import posixpath
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec
from msgspec import Struct

from ..model.look import Look, Pictures
from ..model.names import digest
from ..model.problems import Failure, Problem, Problems, Source
from ..model.regatta import Regatta
from ..model.results import Results
from ..model.season import RegattaSummary, SeasonResults, summary_of
from ..model.site import NoticeBoard
from ..publishing.addresses import attachment_name, regatta_folder
from ..reading.files.folder import Folder
from ..reading.files.reading import Kept, Reading
from ..reading.site import REGATTA_FOLDERS, find_regattas, read_front_text, site_above
from .ledger import Ledger
from .paths import folder_at, is_within, whole_content
from .race_lines import RaceLine, race_lines
from .theme_folder import read_theme_files

if TYPE_CHECKING:
    from ..reading.regatta import Draft
    from ..scoring.cache import Cache


class Scored(Struct, frozen=True):
    results: Results
    board: NoticeBoard
    trace: dict[str, str]
    warnings: tuple[Problem, ...]
    races: dict[str, RaceLine]
    summary: RegattaSummary
    look: Look
    pictures: Pictures


class ScoredSeason(Struct, frozen=True):
    results: SeasonResults
    events: dict[str, str]  # the address of each that is on the site, by its id
    ledger: Ledger  # what it is made from


def events_digest(events: Sequence[str], summaries: Mapping[str, RegattaSummary]) -> str:
    """Empty unless all are on the site, since only there does a build know whether one has changed."""
    if not all(each in summaries for each in events):
        return ""
    return digest(msgspec.msgpack.encode([summaries[each] for each in events]))


def _with_its_look(reading: Reading) -> tuple[Regatta | None, Look, Pictures]:
    from ..pipeline import regatta_of

    drafts: list[Draft] = []
    regatta = regatta_of(reading, lambda draft, _: drafts.append(draft))
    parts = drafts[-1].parts
    return (regatta, parts.look, parts.pictures) if parts else (None, Look(), {})


class ContentFolder:
    def __init__(self, path: Path, out: Path | None = None, published: Collection[str] = ()) -> None:
        """`published` are the addresses of the regattas that `out` holds already."""
        if not path.is_dir():
            raise Failure(
                f"there is no folder {path}; name your content folder, or start one with orc-results init"
            )
        self.problems = Problems()
        self._path = path
        # A regatta published by itself still follows the site.yaml above it.
        self._root, self.site, keys = site_above(path, self.problems)
        root, content = Folder(self._root, self._root), Folder(path, self._root)
        self._content = content
        if out:
            self._refuse_as_output(out)
        self.theme_files = read_theme_files(root, self.site, keys, self.problems)
        whole = whole_content(path, published)
        within = Path(os.path.abspath(path)).relative_to(whole).parts
        front = Folder(whole, min(whole, self._root)) if within else content
        self.texts = read_front_text(Reading(front, self.site.habits, self.problems), self.site.languages)
        # Where only a part of the content is built, the site keeps the rest as it is.
        self.kept = [
            each for each in published if within and not each.startswith(regatta_folder("/".join(within)))
        ]
        found = find_regattas(content, self.problems, skip=out)
        self._strays, self._within, self._whole = set(found.strays), within, whole
        self.folders: dict[str, str] = {}  # the folder in the content, by the folder in the site
        self.regattas = self._placed(found.regattas, "regatta.yaml")
        self.seasons = self._placed(found.seasons, "season.yaml")
        self._outermost = front.root if within else self._root
        for address in self.kept:
            if folder := folder_at(whole, address) or (address == regatta_folder(whole.name) and whole):
                self.folders[address] = Path(os.path.relpath(folder, path)).as_posix()

    def _address(self, name: str) -> str:
        name = posixpath.normpath(posixpath.join(*self._within, name) or ".")
        return regatta_folder(self._whole.name if name == "." else name)

    def _placed(self, names: list[str], file: str) -> list[str]:
        for name in names:
            if (other := self.folders.setdefault(self._address(name), name)) != name:
                self.problems.error(
                    Source(posixpath.join(name, file)),
                    f"this folder and {other or '.'} would have the same address; rename one",
                )
        return [address for address, name in self.folders.items() if name in names]

    @property
    def parts(self) -> list[str]:
        """Of the site, once it is built."""
        return [*self.regattas, *self.seasons, *self.kept]

    def _refuse_as_output(self, out: Path) -> None:
        real_out = Path(os.path.realpath(out))
        among_input = (
            (real_out / "regatta.yaml").exists()
            or (self.site.templates and is_within(out, self._root / self.site.templates))
            or any(
                each.name.lower() in REGATTA_FOLDERS and (each.parent / "regatta.yaml").exists()
                for each in (real_out, *real_out.parents)
            )
        )
        if is_within(self._path, out) or among_input:
            raise Failure(f"{out} is, or holds, your own files; give the site a folder to itself with --out")

    def folder(self, address: str) -> Folder:
        return Folder(self._content.on_disk(self.folders[address]), self._outermost)

    def note(self, address: str, problems: tuple[Problem, ...], read: Collection[str]) -> None:
        """`read` are the files that the regatta was made from, as seen from its folder."""
        self._strays -= {
            posixpath.normpath(posixpath.join(self.folders[address], name)) for name in read if self._strays
        }
        self.problems.extend(problem.inside(self.folders[address]) for problem in problems)

    def warn_of_strays(self) -> None:
        """Once every regatta is noted, since one may name such a file as its entry list."""
        for name in self._strays:
            advice = "take .txt off this name" if name.lower().endswith("regatta.yaml.txt") else "add one"
            self.problems.warn(
                Source(name), f"this folder has no regatta.yaml, so it is not published; {advice}"
            )

    def score(
        self,
        address: str,
        kept: Kept | None = None,
        cache: "Cache | None" = None,
        meanwhile: Callable[[], object] = lambda: None,
    ) -> Scored | None:
        """`meanwhile` loads what the caller will need next."""
        from ..aside import read_aside
        from ..pipeline import results_from
        from ..reading.notices import read_notices

        reading = Reading(self.folder(address), self.site.habits, Problems(), kept)
        regatta, look, pictures = read_aside(reading, _with_its_look, meanwhile)
        results = results_from(regatta, reading.problems, cache=cache)
        board = read_notices(reading, results.timezone if results else None)
        published: dict[str, str] = {}
        for name in board.attachments:
            if (other := published.setdefault(attachment_name(name), name)) != name:
                reading.problems.error(
                    Source(f"notices/{name}"),
                    f"this file and {other} would have the same address; rename one",
                )
            elif attachment_name(name).endswith(".txt") and not name.lower().endswith(".txt"):
                reading.problems.warn(
                    Source(f"notices/{name}"),
                    "such a file could run as a script, so it is published as plain text; "
                    "make it a PDF or a picture",
                )
        self.note(address, reading.problems.listed(), reading.folder.trace)
        if results is None:
            return None
        return Scored(
            results,
            board,
            reading.folder.trace,
            reading.problems.listed(),
            race_lines(results),
            summary_of(results),
            look,
            pictures,
        )

    def score_season(self, address: str, summaries: Mapping[str, RegattaSummary]) -> ScoredSeason | None:
        """`summaries` are those of the site's sound regattas, by address."""
        from ..pipeline import event_summary, season_results_of
        from ..reading.season import read_season

        reading = Reading(self.folder(address), self.site.habits, Problems())

        def address_of(folder: str) -> str:
            return self._address(posixpath.join(self.folders[address], folder))

        def known(folder: str) -> RegattaSummary | None:
            # One of this build that has no summary has errors, and those are said already.
            is_ours = address_of(folder) in summaries or address_of(folder) in self.regattas
            return summaries.get(address_of(folder)) if is_ours else event_summary(reading, folder)

        season = read_season(reading)
        results = season_results_of(reading, season, known) if season else None
        self.note(address, reading.problems.listed(), ())
        if season is None or results is None:
            return None
        events = {event.id: address_of(event.folder) for event in season.events}
        ledger = Ledger(
            part=address,
            trace=dict(sorted(reading.folder.trace.items())),
            warnings=reading.problems.listed(),
            from_others=events_digest(list(events.values()), summaries),
            events=tuple(events.values()),
            same=season.same,
        )
        return ScoredSeason(
            results, {event: part for event, part in events.items() if part in summaries}, ledger
        )
