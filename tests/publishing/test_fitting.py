"""How sheets use their paper, on both engines."""

import re

import pdfplumber
import pytest

from tests.publishing.paper import assert_nothing_is_cut_off, pages, publish
from tests.support import hms, places

pytestmark = pytest.mark.slow

POINTS_PER_MM = 72 / 25.4


def fleet(size, details=""):
    return {
        "regatta.yaml": "scoring: {method: tot}\n",
        "entries.yaml": "".join(
            f"- {{sail: EST {100 + at}, name: Quiver, ratings: {{tot: {1 + at / 1000}}}, {details}}}\n"
            for at in range(size)
        ),
        "races/1.yaml": "finishes:\n"
        + "".join(f"  EST {100 + at}: {{elapsed: {hms(3600 + at)}}}\n" for at in range(size)),
    }


def sizes_of_names(path):
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            assert_nothing_is_cut_off(page)
        found = [round(each["size"], 1) for page in pdf.pages for each in page.chars if each["text"] == "Q"]
        return found, len(pdf.pages)


@pytest.mark.parametrize(("boats", "least", "most"), [(11, 13.9, 14), (25, 10, 14), (40, 8.5, 12)])
def test_the_type_is_as_large_as_one_page_allows(engine, tmp_path, boats, least, most):
    details = "skipper: Anna Tamm, type: Arden 42, club: Bay YC"
    cup = publish(engine, tmp_path, fleet(boats, details), only=["standings", "race"])
    for name in ("standings/all", "race/all/1"):
        sizes, page_count = sizes_of_names(cup / f"pdf/{name}.pdf")
        assert (len(sizes), page_count) == (boats, 1)
        assert least <= min(sizes) == max(sizes) <= most


@pytest.mark.parametrize(("boat", "polar_height"), [("pol6120", 105), ("est701", 90)])
def test_a_summary_fills_its_page_and_its_polar_is_large(example, boat, polar_height):
    """EST 701 also has a table of measurements."""
    with pdfplumber.open(example / f"pdf/certificate/{boat}.pdf") as pdf:
        (page,) = pdf.pages
        foot = page.height - 26 * POINTS_PER_MM
        assert max(each["bottom"] for each in page.chars if each["bottom"] < foot) > 0.9 * foot
        angles = [each for each in page.extract_words() if each["x0"] > page.width * 0.55]
        top, bottom = (next(each["top"] for each in angles if each["text"] == at) for at in ("30°", "180°"))
        assert bottom - top > polar_height * POINTS_PER_MM


def test_no_word_of_a_heading_is_broken(example):
    words = pages(example / "pdf/race/a/2.pdf")[0].split()
    assert {"Implied", "wind", "Elapsed", "Corrected", "Rating", "Points"} <= set(words)
    assert not {"w", "ind"} & set(words)


def test_a_word_breaks_only_where_it_is_longer_than_a_line(engine, tmp_path):
    summary = " ".join(f"{'o' * (at % 7 + 1)} **starboard** windward" for at in range(60))
    files = {
        "entries.yaml": "[{sail: A}, {sail: B}]",
        "decisions.yaml": "- {id: 1, at: 2026-06-12 19:00, boat: A, race: 1, code: DSQ, "
        f"summary: '{summary} *{'Ж' * 200}*'}}",
        **places(["A", "B"]),
    }
    with pdfplumber.open(publish(engine, tmp_path, files, only=[]) / "pdf/decision/1.pdf") as pdf:
        assert_nothing_is_cut_off(pdf.pages[0])
        text = pdf.pages[0].extract_text()
    assert (text.count("starboard"), text.count("windward"), text.count("Ж")) == (60, 60, 200)


@pytest.mark.parametrize("standing", ["a", "b", "offshore"])
def test_no_table_starts_with_one_row_at_the_foot_of_a_page(example, standing):
    texts = pages(example / f"pdf/scratch/{standing}.pdf")
    assert len(texts) > 1
    for text in texts[:-1]:
        *_, last_table = re.split(r"(?m)^.*\bBoat\b.*$", text)
        assert len(re.findall(r"\b[A-Z]{3} \d+", last_table)) >= 3
