"""Draws a sheet with WeasyPrint, and joins finished ones."""

import io
import mimetypes
from typing import Any
from urllib.parse import unquote

from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from .messages import Join, Setup


class AssetFetcher(URLFetcher):  # type: ignore[misc]
    """Gives a sheet the site's assets (`asset:`), QR codes (`qr:`) and `data:`.

    It opens no file and no socket.
    """

    def __init__(self, assets: dict[str, bytes]) -> None:
        super().__init__(allowed_protocols=("data",))
        self._assets = assets

    def fetch(self, url: str, headers: Any = None) -> Any:
        scheme, _, name = url.partition(":")
        if scheme == "asset":
            kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
            return URLFetcherResponse(url, self._assets[unquote(name)], {"Content-Type": kind})
        if scheme == "qr":
            return URLFetcherResponse(url, _qr_code(unquote(name)), {"Content-Type": "image/png"})
        return super().fetch(url, headers)


def _qr_code(address: str) -> bytes:
    import segno

    image = io.BytesIO()
    segno.make_qr(address, error="m").save(image, kind="png", scale=4, border=0)
    return image.getvalue()


class SheetDrawer:
    """Parses the styles and loads the fonts once, for all the sheets that follow."""

    def __init__(self, setup: Setup) -> None:
        self._fetcher, self._fonts = AssetFetcher(setup.assets), FontConfiguration()
        self._styles = CSS(string=setup.styles, font_config=self._fonts, url_fetcher=self._fetcher)

    def draw(self, html: str) -> bytes:
        document = HTML(string=html, url_fetcher=self._fetcher)
        pdf: bytes = document.write_pdf(stylesheets=[self._styles], font_config=self._fonts)
        return pdf


def joined(job: Join) -> bytes:
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    for bookmark, pdf in job.parts:
        first = len(writer.pages)
        for page in PdfReader(io.BytesIO(pdf)).pages:
            writer.add_page(page)
        writer.add_outline_item(title=bookmark, page_number=first)
    writer.add_metadata({"/Title": job.title})
    writer.page_mode = "/UseOutlines"
    pack = io.BytesIO()
    writer.write(pack)
    return pack.getvalue()
