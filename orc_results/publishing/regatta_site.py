"""All that one regatta puts into the site."""

from collections.abc import Callable, Collection, Iterator
from functools import partial

from msgspec.structs import astuple

from ..model.results import Results
from ..model.site import NoticeBoard
from .addresses import Addresses
from .card import Card
from .edition import Edition
from .exports.polars import as_polar_csv
from .exports.tables import as_csv, as_workbook, races_rows, standings_rows
from .exports.xrr import as_xrr
from .feeds import feed, newest, news
from .frame import frame_of
from .output.documents import Document, Keys
from .pages import Pages
from .pdf.sheets import Sheets
from .theme import Theme


class RegattaSite:
    def __init__(self, theme: Theme, folder: str, results: Results, board: NoticeBoard) -> None:
        self._theme, self._folder, self._results, self._board = theme, folder, results, board
        self._keys = Keys(theme.look.fingerprint)
        self._frame = frame_of(results, bool(board.notices or board.attachments))
        self._editions = [
            Edition(theme, language, folder, self._frame, self._keys) for language in theme.languages
        ]
        self._by_language = [Sheets(edition, results) for edition in self._editions]
        self.sheets = [sheet for each in self._by_language for sheet in each.sheets]
        self.packs = [pack for each in self._by_language for pack in each.packs]
        self.card = Card(
            folder=folder,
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
            news={edition.language.code: newest(news(edition, results, board)) for edition in self._editions},
        )

    def documents(self, pdfs: Collection[str]) -> list[Document]:
        """Everything but the PDFs. Pages link to those in `pdfs`, and to no others."""
        documents = list(self._data())
        for edition, made in zip(self._editions, self._by_language, strict=True):
            there = (pdf for pdf in (*made.packs, *made.sheets) if pdf.path in pdfs)
            documents += Pages(edition, self._results, self._board, there).all()
            entries = self.card.news[edition.language.code]
            documents.append(
                feed(
                    self._theme,
                    edition.language,
                    self._keys,
                    edition.addresses.feed(),
                    self._results.name,
                    entries,
                )
            )
        return documents

    def _data(self) -> Iterator[Document]:
        results, frame, at = self._results, self._frame, Addresses(self._folder, "")
        standings = partial(standings_rows, results.standings, frame)
        races = partial(races_rows, results.standings, frame)
        exports: dict[str, Callable[[], bytes]] = {
            "results.xlsx": lambda: as_workbook({"Standings": standings(), "Races": races()}),
            "results.json": lambda: results.to_json().encode(),
            "results.xrr.xml": lambda: as_xrr(results),
            "standings.csv": lambda: as_csv(standings()),
            "races.csv": lambda: as_csv(races()),
        }
        key = self._keys.of(astuple(results))
        yield from (Document(at.data(name), key, render) for name, render in exports.items())
        for entry in results.entries:
            if entry.certificate and entry.certificate.polar_curves:
                yield Document(
                    at.polar(entry.id), self._keys.of(entry), partial(as_polar_csv, entry.certificate)
                )
        for name, data in self._board.attachments.items():
            yield Document(at.attachment(name), self._keys.of(data), partial(bytes, data))
