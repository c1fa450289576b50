"""What the figures are set against: Hugo, Pelican, and a plain WeasyPrint loop."""

import re
import time
from collections.abc import Callable
from pathlib import Path

from orc_results.publishing.sheets import Preview

from .timing import BIN, emptier, timer


def _bodies(site: Path) -> list[str]:
    return [
        re.sub(r"(?s)^.*?<body[^>]*>|</body>.*$", "", page.read_text(encoding="utf-8"))
        for page in sorted(site.rglob("*.html"))
    ]


def _write(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def hugo(site: Path, folder: Path) -> Callable[[], float]:
    """Each of our pages as ready-made HTML, put into a layout."""
    _write(
        folder,
        {
            "hugo.toml": 'disableKinds = ["home", "section", "taxonomy", "term", "rss", "sitemap"]\n'
            '[security]\nallowContent = [".*"]\n',
            "layouts/_default/single.html": (
                "<!doctype html><title>{{ .Title }}</title><body>{{ .Content }}</body>"
            ),
            **{
                f"content/{at}.html": f"---\ntitle: Page {at}\n---\n{body}"
                for at, body in enumerate(_bodies(site))
            },
        },
    )
    return timer([BIN / "hugo", "--quiet", "--source", folder], emptier(folder / "public"))


def pelican(site: Path, folder: Path) -> Callable[[], float]:
    pages = {
        f"content/pages/{at}.html": f"<html><head><title>Page {at}</title></head><body>{body}</body></html>"
        for at, body in enumerate(_bodies(site))
    }
    _write(folder, {"settings.py": 'THEME = "simple"\nTIMEZONE = "UTC"\nFEED_ALL_ATOM = None\n', **pages})
    command: list[str | Path] = [
        BIN / "pelican",
        folder / "content",
        "-q",
        "-s",
        folder / "settings.py",
        "-o",
        folder / "output",
    ]
    return timer(command, emptier(folder / "output"))


def plain_weasyprint(content: Path) -> float:
    """One process draws the same sheets one after another.

    Making their HTML is not counted, nor is joining.
    """
    from orc_results.building.content_folder import ContentFolder
    from orc_results.building.theme_loading import load_theme
    from orc_results.publishing.regatta import RegattaDocuments

    read = ContentFolder(content)
    theme = load_theme(read.theme_files)
    sheets = [
        sheet.html
        for address in read.regattas
        if (scored := read.score(address))
        for sheet in RegattaDocuments(
            theme, address, scored.results, scored.board, {}, scored.look, scored.pictures
        ).sheets
        if not isinstance(sheet, Preview)
    ]
    started = time.perf_counter()
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration

    from orc_results.building.pdf.weasy import AssetFetcher

    fetcher = AssetFetcher(theme.assets)
    for html in sheets:
        fonts = FontConfiguration()
        styles = CSS(string=theme.print_styles, font_config=fonts, url_fetcher=fetcher)
        HTML(string=html, url_fetcher=fetcher).write_pdf(stylesheets=[styles], font_config=fonts)
    return time.perf_counter() - started
