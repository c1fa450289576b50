"""The PDFs of both engines, read back."""

import json
import os
import re

import pdfplumber
import pypdf
import pytest
import zxingcpp

from tests.publishing.paper import CHAMPIONSHIP, assert_nothing_is_cut_off, pages, publish
from tests.support import THREE_BOATS, broken_links, hms, places

pytestmark = pytest.mark.slow

LONG_NAME = "Żółta Łódź Wędrująca po Morzach Південна"


@pytest.mark.parametrize("paper", ["A4", "Letter", "A3"])
def test_45_boats_and_20_races_print_every_score_at_8_points(engine, tmp_path, paper):
    sails = [f"POL {1000 + at}" for at in range(45)]
    files = {
        "regatta.yaml": "series: {discards: 4}\nstandings: {big: {points: kept}}\n",
        "entries.yaml": "".join(
            f"- {{sail: {sail}, name: {LONG_NAME if at == 7 else 'Boat'}}}\n" for at, sail in enumerate(sails)
        ),
        **places(*((sails[at * 2 :] + sails[: at * 2])[:40] for at in range(20))),
    }
    cup = publish(engine, tmp_path, files, site=f"paper: {paper}", only=["standings"])
    rows = json.loads((cup / "results.json").read_bytes())["standings"][0]["series"]
    printed = {sail: [] for sail in sails}
    with pdfplumber.open(cup / "pdf/standings/all.pdf") as pdf:
        assert (
            sorted((round(pdf.pages[0].width), round(pdf.pages[0].height)))
            == {"A4": [595, 842], "Letter": [612, 792], "A3": [842, 1191]}[paper]
        )
        for page in pdf.pages:
            assert min(letter["size"] for letter in page.chars) >= 7.99
            assert_nothing_is_cut_off(page)
            text = page.extract_text()
            found = re.findall(r"(?m)^(\d+) (POL \d+) \D*(\d+) ((?:\(?\d+(?: DNC)?\)? )+)\d+$", text)
            assert not found or re.search(r"# Sail Boat Net R\d+ .* Total", text)
            assert re.search(rf"Page {page.page_number} of {len(pdf.pages)}", text)
            for rank, sail, net, scores in found:
                assert (int(rank), int(net)) == next(
                    (row["rank"], row["net"]) for row in rows if row["sail"] == sail
                )
                printed[sail] += re.findall(r"\(?\d+(?: DNC)?\)?", scores)
        assert all(
            word in pdf.pages[0].extract_text() + pdf.pages[1].extract_text() for word in LONG_NAME.split()
        )
    assert len(LONG_NAME) == 40
    assert any("(46 DNC)" in each for each in printed.values())
    for row in rows:
        cells = [
            f"{points} {code or ''}".strip() for points, code in zip(row["points"], row["codes"], strict=True)
        ]
        assert printed[row["sail"]] == [
            f"({cell})" if str(at) in row["discarded"] else cell for at, cell in enumerate(cells, 1)
        ]


def test_a_120_boat_race_breaks_between_rows(engine, tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: tot}\n",
        "entries.yaml": "".join(
            f"- {{sail: S{at}, name: {'First ' + 'word ' * 9 + 'Last'}, ratings: {{tot: 1}}}}\n"
            for at in range(120)
        ),
        "races/1.yaml": "finishes:\n"
        + "".join(f"  S{at}: {{elapsed: {hms(3600 + at)}}}\n" for at in range(120)),
    }
    texts = pages(publish(engine, tmp_path, files, only=["race"]) / "pdf/race/all/1.pdf")
    assert len(texts) > 2
    assert all(
        text.count("First") == text.count("Last") == len(re.findall(r"\bS\d+\b", text)) for text in texts
    )
    assert all("Corrected" in text for text in texts if "First" in text)
    assert re.findall(r"\bS(\d+)\b", "".join(texts)) == [str(at) for at in range(120)]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_full_summary_is_one_page_for_7_8_and_9_winds(engine, tmp_path, paper):
    typed = (CHAMPIONSHIP / "certificates/tuulelind.yaml").read_text("utf-8")
    more = (
        "  OL: ROW\n  NSP: ROW\nmeasurements:\n  PY: 8\n  EY: 2.5\n  RM25: 9000\n  SPL: 6\n  powered: rig\n"
    ).replace("ROW", str([700.0] * 9))
    typed = typed.replace("measurements:\n", more) + (
        f"Builder: {LONG_NAME}\nDesigner: {LONG_NAME}\nPred_Up_TOD: 500\nPred_Down_TOD: 450\nWSS: 40\n"
        "Dynamic_Allowance: 0.1\n"
    )
    files = {
        "entries.yaml": "[{sail: W7}, {sail: W8}, {sail: W9}, {sail: BARE}]",
        "certificates/bare.yaml": "{SailNo: BARE, APHD: 600, GPH: 0}",
    }
    for count in (7, 8, 9):
        rows = re.sub(
            r"\[((?:[\d.]+, ){8}[\d.]+)\]",
            lambda row, count=count: f"[{', '.join(row[1].split(', ')[:count])}]",
            typed,
        )
        files[f"certificates/{count}.yaml"] = rows.replace("EST 701", f"W{count}").replace(
            "EXAMPLE001", f"REF{count}"
        )
    cup = publish(engine, tmp_path, files, site=f"paper: {paper}\nlanguages: [en, ru]", only=[])
    for name in ("w7", "w8", "w9", "w9.ru"):
        with pdfplumber.open(cup / f"pdf/certificate/{name}.pdf") as pdf:
            assert len(pdf.pages) == 1
            assert_nothing_is_cut_off(pdf.pages[0])
    assert "Wind, kt 4 6 8 10 12 14 16 20 24" in pages(cup / "pdf/certificate/w9.pdf")[0]
    (bare,) = pages(cup / "pdf/certificate/bare.pdf")
    assert "APH 600.0" in bare
    assert "not the certificate" in bare
    assert not re.search(r"GPH|CDL|Hull|\b0\.0\b", bare)
    assert len(pypdf.PdfReader(cup / "pdf/certificates/all.pdf").outline) == 4


def test_the_summary_prints_the_figures_of_the_books_samples(engine, tmp_path):
    from tests.rules.test_measurements import SAMPLES

    files = {
        "entries.yaml": "".join(f"- sail: M{at}\n" for at in range(len(SAMPLES))),
        "certificates/all.yaml": "".join(
            f"- {{SailNo: M{at}, VPPYEAR: 2018, measurements: {{{given}}}}}\n"
            for at, (given, _) in enumerate(SAMPLES)
        ),
    }
    cup = publish(engine, tmp_path, files, only=[])
    for at, (_, expected) in enumerate(SAMPLES):
        (text,) = pages(cup / f"pdf/certificate/m{at}.pdf")
        assert "by the rules of 2018" in text
        assert set(expected.values()) <= {float(each) for each in re.findall(r"\d+(?:\.\d+)?", text)}


def test_the_figures_are_those_of_results_json(example):
    for standing in json.loads((example / "results.json").read_bytes())["standings"][:2]:
        for race in standing["races"]:
            text = "\n".join(pages(example / f"pdf/race/{standing['id'].lower()}/{race['id']}.pdf"))
            for row in race["results"]:
                line = next(line for line in text.splitlines() if re.match(rf"(\d+ )?{row['sail']} ", line))
                assert line.endswith(f" {row['points']} {row['code'] or ''}".rstrip())
                if row["corrected"]:
                    assert f" {hms(row['corrected'])} " in line
                    assert line.startswith(f"{row['place']} ")


def test_every_sheet_is_linked_and_whole(example):
    linked = {
        os.path.normpath(page.parent / href)
        for page in example.rglob("*.html")
        for href in re.findall(r'href="([^"]*\.pdf)\?v=\w{8}"', page.read_text("utf-8"))
    }
    assert linked == {str(path) for path in example.rglob("*.pdf")}
    assert broken_links(example.parent) == []
    for name in ("notice-board", "scratch/b", "finish-sheet/a", "crossing-order", "checks"):
        with pdfplumber.open(example / f"pdf/{name}.pdf") as pdf:
            for page in pdf.pages:
                assert_nothing_is_cut_off(page)
                assert re.search(r"Revision [0-9A-F]{3}-[0-9A-F]{3}.* Page \d+ of \d+", page.extract_text())


def test_a_sheet_can_be_searched_and_scanned(example):
    with pdfplumber.open(example / "pdf/race/a/2.pdf") as pdf:
        text, image = pdf.pages[0].extract_text(), pdf.pages[0].to_image(resolution=150).original
        above_sponsors = [each for each in pdf.pages[0].chars if each["bottom"] < 760]
        assert all(re.search("Sheet|SourceSans", letter["fontname"]) for letter in above_sponsors)
    assert all(
        each in text
        for each in (
            "Żuraw",
            "Буревісник",
            "As of 11 June 2026, 19:05 (Europe/Tallinn)",
            "§1 Scored DSQ",
            "FINAL",
        )
    )
    assert [code.text for code in zxingcpp.read_barcodes(image)] == [
        "https://example.org/results/cup/races/a/2.html"
    ]
    assert "Protest time limit 15 June 2026, 15:10" in pages(example / "pdf/race/a/7.pdf")[0]


def test_the_pack_has_a_bookmark_for_each_sheet(example):
    pack = pypdf.PdfReader(example / "pdf/notice-board.pdf")
    assert len(pack.outline) == 4 + 7 + 7 + 2 + 3 + 1
    assert all(
        each.title in pack.pages[pack.get_destination_page_number(each)].extract_text()
        for each in pack.outline
    )


def test_only_a_changed_sheet_is_drawn_again_and_gets_a_new_revision(engine, tmp_path):
    def state(cup):
        paths = [cup / f"pdf/{name}.pdf" for name in ("race/all/1", "race/all/2", "standings/all", "entries")]
        return [(path.stat().st_ino, re.search(r"Revision (\S+)", pages(path)[0])[1]) for path in paths]

    first = state(publish(engine, tmp_path, THREE_BOATS, places("ABC", "ABC")))
    second = state(publish(engine, tmp_path, THREE_BOATS, places("ABC", "BAC")))
    assert [(old[0] == new[0], old[1] == new[1]) for old, new in zip(first, second, strict=True)][::3] == [
        (True, True)
    ] * 2
    assert all(old[1] != new[1] for old, new in zip(first[1:3], second[1:3], strict=True))
    recoloured = state(publish(engine, tmp_path, THREE_BOATS, site="colour: '#800'"))
    assert recoloured == second


def test_every_pdf_has_its_language(engine, tmp_path):
    cup = publish(engine, tmp_path, THREE_BOATS, places("ABC"), site="languages: [pl, uk]")
    found = {path: pypdf.PdfReader(path).root_object["/Lang"] for path in cup.rglob("*.pdf")}
    assert cup / "pdf/notice-board.uk.pdf" in found
    assert found == {path: "uk" if path.name.endswith(".uk.pdf") else "pl" for path in found}


def test_a_sheet_names_skipper_type_and_club_and_the_events_sponsors(example):
    for name in ("standings/a", "race/a/1"):
        (text,) = pages(example / f"pdf/{name}.pdf")
        assert "Marek Wydmowski · Corvane 44 · Grey Seal SC" in text
        assert all(each in text for each in ("Kestrel Sails", "Bay Chandlery", "example.org/tracker"))


def test_the_sheet_in_crossing_order_has_a_blank_line_for_every_boat(example):
    text = "\n".join(pages(example / "pdf/crossing-order.pdf"))
    numbers = sorted(int(each) for line in re.findall(r"(?m)^(\d+) (\d+)$", text) for each in line)
    assert numbers == list(range(1, len(numbers) + 1))
    assert len(numbers) > len(json.loads((example / "results.json").read_bytes())["entries"])
    assert "Żuraw" not in text
