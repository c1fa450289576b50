"""Draws a sheet or a picture with PlutoPrint, which needs no system library."""

import io
import re

import plutoprint

from .joining import with_language
from .messages import Draw, Picture, Setup
from .resources import resource

_PICTURE = 1200, 630  # pixels, as link previews want them
_NO_DATE = "1970-01-01T00:00:00Z"  # or every drawing of a sheet would differ
_NO_LIGATURES = "html { font-variant-ligatures: none }"  # or a search for "Offshore" would find nothing
# Where long words may break, it also breaks the first one in or after an inline element: "DS/Q".
_WHOLE_WORDS = "p, .prose *, td small, td span { overflow-wrap: normal }"
_TEXT_OR_NO_PROSE = re.compile(r"<(style|svg|title)\b.*?</\1>|(?<=>)[^<>]{24,}+(?=<)", re.DOTALL)
_LONG_WORD = re.compile(r"\S{24,}")
_BREAKABLE = r'<span style="overflow-wrap: break-word">\g<0></span>'


class _Fetcher(plutoprint.ResourceFetcher):
    """In place of its own, which would read files and the web."""

    def __init__(self, assets: dict[str, bytes]) -> None:
        super().__init__()
        self._assets = assets

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        try:
            return plutoprint.ResourceData(*resource(url, self._assets))
        except (LookupError, ValueError):
            return plutoprint.ResourceData(b"")


def _with_long_words_breakable(html: str) -> str:
    return _TEXT_OR_NO_PROSE.sub(
        lambda found: found[0] if found[1] else _LONG_WORD.sub(_BREAKABLE, found[0]), html
    )


def _warm_up() -> None:
    """The first sheet takes three times as long as the next, and the build is not yet waiting for it."""
    book = plutoprint.Book()
    book.load_html("<table><tr><th>Żuraw 1<td>two words</table>")
    book.write_to_pdf_stream(io.BytesIO())


_warm_up()


class Drawer:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup

    def draw(self, job: Draw) -> bytes:
        book, pdf = plutoprint.Book(), io.BytesIO()
        book.custom_resource_fetcher = _Fetcher(self._setup.assets | job.assets)
        # Ahead of the sheet's own styles, which must win as they do in WeasyPrint.
        head, tag, rest = _with_long_words_breakable(job.html).partition("<style>")
        styles = f"<style>{self._setup.styles}{_NO_LIGATURES}{_WHOLE_WORDS}</style>"
        book.load_html(f"{head}{styles}{tag}{rest}")
        book.set_metadata(plutoprint.PDF_METADATA_CREATION_DATE, _NO_DATE)
        book.write_to_pdf_stream(pdf)
        return with_language(pdf.getvalue(), job.language)

    def picture(self, job: Picture) -> bytes:
        size = plutoprint.PageSize(*(each * plutoprint.UNITS_PX for each in _PICTURE))
        book, png = (
            plutoprint.Book(size, plutoprint.PAGE_MARGINS_NONE, plutoprint.MEDIA_TYPE_SCREEN),
            io.BytesIO(),
        )
        book.custom_resource_fetcher = _Fetcher(self._setup.assets | job.assets)
        book.load_html(job.html)
        with plutoprint.ImageCanvas(*_PICTURE, plutoprint.IMAGE_FORMAT_RGB24) as canvas:
            canvas.clear_surface(1, 1, 1)
            book.render_document(canvas)
            canvas.write_to_png_stream(png)
        return png.getvalue()
