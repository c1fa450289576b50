"""Puts scored regattas into the output folder: the pages first, then each PDF with its links."""

import time
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from ..model.names import digest
from ..publishing.front import front_documents
from ..publishing.regatta import RegattaDocuments
from ..publishing.theme.files import ThemeFiles
from ..publishing.theme.templates import Theme
from ..reading.files.reading import Kept
from ..scoring.cache import Cache
from .content_folder import ContentFolder, Scored
from .held_files import FilesHeld
from .ledger import FRONT, Ledger
from .observer import Observer
from .output_folder import OutputFolder, Part
from .pdf.messages import Setup
from .pdf.regatta_pdfs import RegattaPdfs
from .theme_folder import program_fingerprint
from .theme_loading import load_theme

if TYPE_CHECKING:
    from .pdf.pool import Pool

_SECONDS_BETWEEN_LINKINGS = 3


class _Regatta:
    def __init__(
        self, theme: Theme, output: OutputFolder, address: str, scored: Scored, drawn_with: str
    ) -> None:
        self.documents = RegattaDocuments(theme, address, scored.results, scored.board)
        self.pdfs = RegattaPdfs(output, address, self.documents.sheets, self.documents.packs, drawn_with)
        self._address, self._scored, self._fingerprint = address, scored, theme.files.fingerprint

    def part(self) -> Part:
        ledger = Ledger(
            part=self._address,
            files=dict(self.pdfs.current),
            fingerprint=self._fingerprint,
            trace=dict(sorted(self._scored.trace.items())),
            has_every_pdf=not self.pdfs.missing,
            warnings=self._scored.warnings,
            races={race: line.digest for race, line in self._scored.races.items()},
            listing=self.documents.listing,
        )
        versions = {path: written.digest for path, written in self.pdfs.current.items()}
        arriving, self.pdfs.arriving = self.pdfs.arriving, {}
        return Part(ledger, self.documents.all(versions), arriving)


class SiteUpdater:
    def __init__(self, out: Path, pool: "Pool | None", observer: Observer) -> None:
        self._out, self._pool, self._observer = out, pool, observer
        self._theme: Theme | None = None
        self._last: tuple[str, Kept, Cache] = "", {}, Cache()

    def score(self, content: ContentFolder, address: str) -> Scored | None:
        """Remembers the last regatta that it scored, since that is the one being edited."""
        if self._last[0] != address:
            self._last = address, {}, Cache()
        return content.score(address, *self._last[1:])

    def _theme_for(self, files: ThemeFiles) -> Theme:
        if self._theme is None or self._theme.files.fingerprint != files.fingerprint:
            self._theme = load_theme(files)
        return self._theme

    def update(
        self, content: ContentFolder, scored: Mapping[str, Scored], front_fingerprint: str
    ) -> set[str]:
        """Gives the paths that changed. The caller holds the lock."""
        output, theme = OutputFolder(self._out), self._theme_for(content.theme_files)
        # The web's own styles and scripts are no part of a PDF, so changing them draws none again.
        setup = Setup(
            theme.print_styles,
            {name: data for name, data in theme.assets.items() if name not in ("site.css", "site.js")},
        )
        drawn_with = digest(program_fingerprint().encode(), msgspec.msgpack.encode(setup))
        output.staging.clear()
        try:
            regattas = {
                address: _Regatta(theme, output, address, each, drawn_with)
                for address, each in scored.items()
            }
            listings = [
                regattas[each].documents.listing if each in regattas else output.ledgers[each].listing
                for each in (*content.regattas, *content.kept)
            ]
            front = Part(
                Ledger(part=FRONT, fingerprint=front_fingerprint),
                list(front_documents(theme, list(filter(None, listings)), content.texts)),
            )
            parts = [regatta.part() for regatta in regattas.values()]
            if (
                self._observer.hurried
                and output.ledgers.get(FRONT, Ledger(part=FRONT)).fingerprint == front_fingerprint
            ):
                for part in parts:
                    output.hurry(part)
                self._observer.pages_changed()
            output.update(
                [front, *parts], gone=output.ledgers.keys() - {FRONT, *content.regattas, *content.kept}
            )
            self._observer.pages_changed()
            self._draw(output, setup, list(regattas.values()))
        finally:
            output.staging.clear()
        if output.held:
            raise FilesHeld(self._out, output.held)
        return output.changed

    def _draw(self, output: OutputFolder, setup: Setup, regattas: Sequence[_Regatta]) -> None:
        total = sum(regatta.pdfs.missing for regatta in regattas)
        if self._pool is None or not total:
            return
        owners = {
            pdf.path: each.pdfs
            for each in regattas
            for pdf in (*each.documents.sheets, *each.documents.packs)
        }

        def link_arrivals() -> None:
            output.update([regatta.part() for regatta in regattas if regatta.pdfs.arriving])
            if stale := [regatta for regatta in regattas if regatta.pdfs.give_up(output.held)]:
                output.update([regatta.part() for regatta in stale])
            self._observer.pages_changed()

        self._observer.drawn(0, total)
        linked = time.monotonic()
        for done, (path, pdf) in enumerate(self._pdfs(self._pool, setup, regattas), 1):
            owners[path].receive(path, pdf)
            self._observer.drawn(done, total)
            if time.monotonic() - linked > _SECONDS_BETWEEN_LINKINGS:
                link_arrivals()
                linked = time.monotonic()
        if not self._observer.should_stop():
            link_arrivals()

    def _pdfs(self, pool: "Pool", setup: Setup, regattas: Sequence[_Regatta]) -> Iterator[tuple[str, bytes]]:
        for jobs in (RegattaPdfs.drawings, RegattaPdfs.joins):
            yield from pool.run(
                setup, chain.from_iterable(jobs(each.pdfs) for each in regattas), self._observer.should_stop
            )

    def close(self) -> None:
        if self._pool:
            self._pool.close()
