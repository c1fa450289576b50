"""Publishes sheets, and reads them back."""

from itertools import pairwise

import pdfplumber

import orc_results
from tests.support import EXAMPLES, write

ENGINES = ["weasyprint", "plutoprint"]
CHAMPIONSHIP = EXAMPLES / "kestrel-bay-championship"
SHEETS = ("standings", "race", "entries", "finish", "crossing", "checks", "scratch")


def publish(engine, folder, *layers, site="", only=SHEETS):
    """Kinds of sheet other than `only` are made trivial, to save time."""
    theme = {f"theme/print/{name}.html": "-" for name in SHEETS if name not in only}
    settings = f"pdf_engine: {engine}\ntemplates: theme\n{site}"
    write(folder / "content/cup", {"regatta.yaml": ""}, *layers)
    content = write(folder / "content", theme, {"site.yaml": settings, "theme/static/extra.css": ""})
    orc_results.publish(content, folder / "site")
    return folder / "site/cup"


def pages(path):
    with pdfplumber.open(path) as pdf:
        return [page.extract_text() for page in pdf.pages]


def assert_nothing_is_cut_off(page):
    """No letter leaves the paper's margins, and none lies on another."""
    letters = [each for each in page.chars if each["text"].strip()]
    assert all(
        30 < each["x0"] < each["x1"] < page.width - 30 and each["bottom"] < page.height - 15
        for each in letters
    )
    lines = {}
    for each in letters:
        if not each["matrix"][2]:  # The boxes of slanted letters overlap anyway.
            lines.setdefault(round(each["top"]), []).append(each)
    for line in lines.values():
        line.sort(key=lambda each: each["x0"])
        kerning = 0.18 * line[0]["size"]
        assert [two["text"] for one, two in pairwise(line) if two["x0"] < one["x1"] - kerning] == []
