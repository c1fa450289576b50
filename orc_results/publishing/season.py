"""All that a season puts into the site."""

from collections.abc import Mapping

from ..model.season import SeasonResults
from .addresses import Addresses, root_from
from .documents import Document, Keys
from .labels import season_label
from .listing import Listing
from .pages import Download
from .renderer import Renderer
from .sheets import Pack, Sheet
from .theme.templates import Theme
from .versions import query, stamped


class SeasonDocuments:
    def __init__(self, theme: Theme, folder: str, season: SeasonResults, events: Mapping[str, str]) -> None:
        """`events` has the folder in the site of each one that is there, by its id."""
        self._folder, self._season, self._events = folder, season, events
        self._keys, label = Keys(theme.files.fingerprint), season_label(season)
        self._renderers = [
            Renderer(theme, language, folder, label, self._keys) for language in theme.languages
        ]
        self._sheets = {each.language.code: self._sheet(each) for each in self._renderers if season.events}
        self.sheets, self.packs = list(self._sheets.values()), list[Pack]()
        self.listing = Listing(
            folder=folder,
            name=season.name,
            venue=None,
            first_day=season.first_day,
            last_day=season.last_day,
            status=season.status,
            example=season.example,
            leaders=tuple((None, row.name or row.sail) for row in season.rows if row.rank == 1)[:3],
            news={language.code: () for language in theme.languages},
            is_season=True,
        )

    def _sheet(self, renderer: Renderer) -> Sheet:
        title, at = renderer.language.gettext("Standings"), renderer.addresses
        context = {"season": self._season, "updated": None, "status": self._season.status}
        return Sheet(at.pdf("standings", "all"), title, title, (at.page("index"),)).made_from(
            renderer, "season", context
        )

    def all(self, pdfs: Mapping[str, str]) -> list[Document]:
        data = Document(
            f"{self._folder}results.json",
            self._keys.of(self._season),
            lambda: self._season.to_json().encode(),
        )
        return [data, *(self._page(renderer, pdfs, data.key) for renderer in self._renderers)]

    def _page(self, renderer: Renderer, pdfs: Mapping[str, str], data_key: str) -> Document:
        path, sheet = renderer.addresses.page("index"), self._sheets.get(renderer.language.code)
        downloads = []
        if sheet and sheet.path in pdfs:
            downloads.append(
                Download(sheet.label, sheet.path.removeprefix(self._folder) + query(pdfs[sheet.path]), None)
            )
        suffix = renderer.language.suffix
        context = {
            "regatta": None,  # It has none of a regatta's other pages.
            "season": self._season,
            "events": {
                event: Addresses(root_from(path) + folder, suffix) for event, folder in self._events.items()
            },
            "downloads": downloads,
            "data_query": query(data_key),
        }
        key = self._keys.of(path, self._season, dict(self._events), downloads)
        return Document(path, key, lambda: stamped(renderer.render("season.html", path, context)))
