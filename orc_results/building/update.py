"""Puts scored regattas into the output folder: the pages first, then each PDF with its links."""

import time
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec
from msgspec.structs import replace

from ..model.names import digest
from ..publishing.front import front_documents
from ..publishing.regatta import RegattaDocuments
from ..publishing.season import SeasonDocuments
from ..publishing.theme.files import ThemeFiles
from ..publishing.theme.templates import Theme
from .held_files import FilesHeld
from .ledger import FRONT, Ledger
from .observer import Observer
from .output_folder import OutputFolder, Part
from .pdf.messages import Setup
from .pdf.regatta_pdfs import RegattaPdfs
from .survey import Survey
from .theme_folder import program_fingerprint
from .theme_loading import load_theme

if TYPE_CHECKING:
    from .pdf.pool import Pool

_SECONDS_BETWEEN_LINKINGS = 3
_SLOW_SECONDS = 15


class _Regatta:
    """Or a season. `ledger` says what it is made from."""

    def __init__(
        self,
        documents: RegattaDocuments | SeasonDocuments,
        ledger: Ledger,
        output: OutputFolder,
        drawn_with: str,
    ) -> None:
        self.documents, self._ledger = documents, ledger
        self.pdfs = RegattaPdfs(output, ledger.part, documents.sheets, documents.packs, drawn_with)

    def part(self) -> Part:
        ledger = replace(
            self._ledger,
            files=dict(self.pdfs.current),
            has_every_pdf=not self.pdfs.missing,
            listing=self.documents.listing,
        )
        versions = {path: written.digest for path, written in self.pdfs.current.items()}
        arriving, self.pdfs.arriving = self.pdfs.arriving, {}
        return Part(ledger, self.documents.all(versions), arriving)


def _out_of_date(survey: Survey, theme: Theme) -> Iterator[tuple[RegattaDocuments | SeasonDocuments, Ledger]]:
    for address, scored in survey.scored.items():
        ledger = Ledger(
            part=address,
            fingerprint=theme.files.fingerprint,
            trace=dict(sorted(scored.trace.items())),
            warnings=scored.warnings,
            races={race: line.digest for race, line in scored.races.items()},
            summary=scored.summary,
            from_others=survey.boats.digest_for(address),
        )
        elsewhere = survey.boats.of(address)
        yield (
            RegattaDocuments(
                theme, address, scored.results, scored.board, elsewhere, scored.look, scored.pictures
            ),
            ledger,
        )
    for address, season in survey.seasons.items():
        ledger = replace(season.ledger, fingerprint=theme.files.fingerprint)
        yield SeasonDocuments(theme, address, season.results, season.events), ledger


class SiteUpdater:
    def __init__(self, out: Path, pool: "Pool | None", observer: Observer) -> None:
        self._out, self._pool, self._observer = out, pool, observer
        self._theme: Theme | None = None

    def _theme_for(self, files: ThemeFiles) -> Theme:
        if self._theme is None or self._theme.files.fingerprint != files.fingerprint:
            self._theme = load_theme(files)
        return self._theme

    def update(self, survey: Survey, front_fingerprint: str) -> set[str]:
        """Gives the paths that changed. The caller holds the lock."""
        content = survey.content
        output, theme = OutputFolder(self._out), self._theme_for(content.theme_files)
        # The web's own styles and scripts are no part of a PDF, so changing them draws none again.
        setup = Setup(
            theme.print_styles,
            {name: data for name, data in theme.assets.items() if name not in ("site.css", "site.js")},
        )
        drawn_with = digest(
            program_fingerprint().encode(), msgspec.msgpack.encode((setup, theme.site.pdf_engine))
        )
        output.staging.clear()
        try:
            regattas = {
                ledger.part: _Regatta(documents, ledger, output, drawn_with)
                for documents, ledger in _out_of_date(survey, theme)
            }
            listings = [
                regattas[each].documents.listing if each in regattas else output.ledgers[each].listing
                for each in content.parts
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
            output.update([front, *parts], gone=output.ledgers.keys() - {FRONT, *content.parts})
            self._observer.pages_changed()
            self._draw(output, setup, list(regattas.values()))
        finally:
            output.staging.clear()
        if output.held:
            raise FilesHeld(self._out, output.held)
        return output.changed

    def _draw(self, output: OutputFolder, setup: Setup, regattas: Sequence[_Regatta]) -> None:
        missing = [path for regatta in regattas for path in regatta.pdfs.missing]
        if self._pool is None or not missing:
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

        done, total = 0, sum(path.endswith(".pdf") for path in missing)
        if total:
            self._observer.drawn(done, total)
        began = linked = time.monotonic()
        for path, data in self._pdfs(self._pool, setup, regattas):
            owners[path].receive(path, data)
            if path.endswith(".pdf"):
                self._observer.drawn(done := done + 1, total)
            if time.monotonic() - linked > _SECONDS_BETWEEN_LINKINGS:
                link_arrivals()
                linked = time.monotonic()
        if not self._observer.should_stop():
            link_arrivals()
        self._advise(self._pool, time.monotonic() - began)

    def _advise(self, pool: "Pool", seconds: float) -> None:
        from .pdf.pool import NO_PICTURES

        assert self._theme
        site, has_plutoprint = self._theme.site, self._theme.files.has_plutoprint
        if site.url and not has_plutoprint:
            self._observer.note(NO_PICTURES)
        if seconds > _SLOW_SECONDS and has_plutoprint and site.pdf_engine is None and not pool.has_stood_in:
            self._observer.note(
                "With pdf_engine: plutoprint in site.yaml, the PDFs are drawn several times faster."
            )

    def _pdfs(self, pool: "Pool", setup: Setup, regattas: Sequence[_Regatta]) -> Iterator[tuple[str, bytes]]:
        """What sailors wait for comes first, in every regatta and language."""

        for can_wait in (False, True, None):  # Each round joins the packs whose sheets the last has drawn.
            joins = (each.pdfs.joins() for each in regattas)
            drawings = (each.pdfs.drawings(can_wait) for each in regattas if can_wait is not None)
            yield from pool.run(
                setup, chain.from_iterable(chain(joins, drawings)), self._observer.should_stop
            )

    def close(self) -> None:
        if self._pool:
            self._pool.close()
