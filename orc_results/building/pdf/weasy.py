"""Draws a sheet with WeasyPrint, which needs Pango."""

from typing import Any

from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from .messages import Draw, Setup
from .resources import resource


class AssetFetcher(URLFetcher):  # type: ignore[misc]
    def __init__(self, assets: dict[str, bytes]) -> None:
        super().__init__(allowed_protocols=())
        self._assets = assets

    def fetch(self, url: str, headers: Any = None) -> Any:
        data, kind = resource(url, self._assets)
        return URLFetcherResponse(url, data, {"Content-Type": kind})


class Drawer:
    """Parses the styles and loads the fonts once, for all the sheets that follow."""

    def __init__(self, setup: Setup) -> None:
        self._assets, self._fonts = setup.assets, FontConfiguration()
        fetcher = AssetFetcher(setup.assets)
        self._styles = CSS(string=setup.styles, font_config=self._fonts, url_fetcher=fetcher)

    def draw(self, job: Draw) -> bytes:
        document = HTML(string=job.html, url_fetcher=AssetFetcher(self._assets | job.assets))
        pdf: bytes = document.write_pdf(stylesheets=[self._styles], font_config=self._fonts)
        return pdf
