"""All that one regatta puts into the site."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial

from msgspec.structs import replace

from ..model.look import Look, Pictures
from ..model.results import Results
from ..model.site import NoticeBoard
from . import tables
from .addresses import Addresses
from .documents import Document, Keys
from .exports.csv_table import as_csv
from .exports.polars import as_polar_csv
from .exports.workbook import as_workbook
from .exports.xrr import as_xrr
from .feeds import feed, newest, news, origin_of
from .labels import label_of
from .listing import Elsewhere, Listing
from .pages import Pages
from .renderer import Renderer
from .sheets import Sheets
from .theme.templates import Theme


class RegattaDocuments:
    def __init__(
        self,
        theme: Theme,
        folder: str,
        results: Results,
        board: NoticeBoard,
        elsewhere: Mapping[str, Sequence[Elsewhere]],
        look: Look,
        pictures: Pictures,
    ) -> None:
        self._elsewhere, self._pictures = elsewhere, pictures
        self._theme, self._folder, self._results, self._board = theme, folder, results, board
        self._keys = Keys(theme.files.fingerprint)
        look = replace(look, columns=theme.site.columns) if look.columns is None else look
        self._label = label_of(results, bool(board.notices or board.attachments), look)
        self._renderers = [
            Renderer(theme, language, folder, self._label, self._keys, pictures)
            for language in theme.languages
        ]
        self._by_language = [Sheets(renderer, results) for renderer in self._renderers]
        self.sheets = [sheet for each in self._by_language for sheet in each.sheets]
        self.packs = [pack for each in self._by_language for pack in each.packs]
        self.listing = Listing(
            folder=folder,
            origin=origin_of(results),
            name=results.name,
            venue=results.venue,
            first_day=results.first_day,
            last_day=results.last_day,
            status=results.status,
            example=results.example,
            leaders=tuple(
                (each.name if each.named else None, each.series[0].name or each.series[0].sail)
                for each in results.standings
                if each.kind == "class" and each.races and each.series
            ),
            news={
                renderer.language.code: newest(news(renderer, results, board)) for renderer in self._renderers
            },
        )

    def all(self, pdfs: Mapping[str, str]) -> list[Document]:
        """Everything but the PDFs. Pages link to those that have a digest in `pdfs`, and to no others."""
        documents = list(self._data())
        digests = {**pdfs, **{each.path: each.key for each in documents}}
        for renderer, made in zip(self._renderers, self._by_language, strict=True):
            there = (pdf for pdf in (*made.packs, *made.sheets) if pdf.path in pdfs)
            documents += Pages(renderer, self._results, self._board, there, digests, self._elsewhere).all()
            entries = self.listing.news[renderer.language.code]
            documents.append(
                feed(
                    self._theme,
                    renderer.language,
                    self._keys,
                    renderer.addresses.feed(),
                    self._results.name,
                    entries,
                    self.listing.origin,
                )
            )
        return documents

    def _data(self) -> Iterator[Document]:
        results, label, at = self._results, self._label, Addresses(self._folder, "")
        standings = cache(partial(tables.series.exported, results.standings, label))
        races = cache(partial(tables.race.exported, results.standings, label))
        exports: dict[str, Callable[[], bytes]] = {
            "results.xlsx": lambda: as_workbook({"Standings": standings(), "Races": races()}),
            "results.json": lambda: results.to_json().encode(),
            "results.xrr.xml": lambda: as_xrr(results),
            "standings.csv": lambda: as_csv(standings()),
            "races.csv": lambda: as_csv(races()),
        }
        key = self._keys.of(results)
        yield from (Document(at.data(name), key, render) for name, render in exports.items())
        for entry in results.entries:
            if entry.certificate and entry.certificate.polar_curves:
                yield Document(
                    at.polar(entry.id), self._keys.of(entry), partial(as_polar_csv, entry.certificate)
                )
        for name, data in self._pictures.items():
            yield Document(at.data(name), self._keys.of(name), partial(bytes, data))
        for name, data in self._board.attachments.items():
            yield Document(at.attachment(name), self._keys.of(data), partial(bytes, data))
