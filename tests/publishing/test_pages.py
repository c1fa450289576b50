import csv
import io
import json
import re
import runpy
import zipfile
from datetime import date
from xml.etree import ElementTree

import pytest
from babel.messages.pofile import read_po
from markupsafe import Markup, escape
from python_calamine import CalamineWorkbook

import orc_results
from orc_results.publishing.escaping import escaped
from orc_results.publishing.exports.workbook import as_workbook
from tests.support import (
    EXAMPLES,
    ROOT,
    THREE_BOATS,
    TWO_BOATS,
    broken_links,
    places,
    publish,
    run,
    snapshot,
    words,
    write,
)


def test_the_examples_publish_without_a_warning(tmp_path):
    published = orc_results.publish(EXAMPLES, tmp_path, pdf=False)
    assert (published.regattas, published.warnings, broken_links(tmp_path)) == (3, (), [])
    cup = tmp_path / "kestrel-bay-championship"
    assert (cup / "results.json").read_text("utf-8") == run("score", EXAMPLES / cup.name, "--json").stdout
    assert [each["kind"] for each in json.loads((cup / "results.json").read_bytes())["decisions"]] == [
        "code",
        "redress",
        "measurement",
    ]
    assert "are invented" in words(cup / "standings/a.html")


def test_a_boats_page_shows_her_arithmetic(tmp_path):
    files = {
        "races/1.yaml": "date: 2026-06-01\nstart: 11:00:00\ndistance: 10\n"
        "scoring: {method: pcs, course: windward-leeward}\n"
        "finishes: {EX 1: 12:40:00, EX 2: 13:01:40}",
        "races/2.yaml": (
            "date: 2026-06-02\nscoring: {method: tot}\nweight: 2\n"
            "finishes: {EX 2: {elapsed: 0:45:50, code: SCP}}"
        ),
    }
    cup = publish(tmp_path, TWO_BOATS, files)
    text = words(cup / "boats/ex2.html")
    for sentence in (
        "2:01:40 = 7300 s",
        "In 10.00 kt, certificate TWO allows her 720.00",
        "7300 − 7200 + 6000 = 6100 s = 1:41:40",
        "101 seconds faster would have put her ahead of EX 1.",
        "Her rating is 0.9700: All-purpose (ToT) on certificate TWO.",
        "2750 × 0.9700 = 2667.5 → 2668 s",
        "SCP: a penalty of 0.6, which is 20% of the score for DNF, 3.",
        "1.6 × 2 = 3.2",
        "EX 1 −510",  # 3600 × (0.97 ÷ 1.13 − 1)
    ):
        assert sentence in text
    assert "10.00 kt, the highest implied wind: that of EX 1." in words(cup / "races/all/1.html")


def test_ties_and_decisions_are_explained_and_linked(tmp_path):
    decided = {"decisions.yaml": "- {id: 7, at: 2026-06-01 18:00, boat: C, race: 2, code: DSQ, rule: RRS 10}"}
    cup = publish(tmp_path, THREE_BOATS, places("ABC", "CBA"), decided)
    assert "B and A are level on 3." in words(cup / "standings/all.html")
    assert "in R2 B has 1 to 2 (RRS A8.2)" in words(cup / "standings/all.html")
    assert (cup / "standings/all.html").read_text("utf-8").count('decisions.html#d-7"') == 2
    assert "R1 R2 §7 Total 1 B" in words(cup / "standings/all.html")
    assert "1 B 1 2 A 2 – C 4 DSQ §7" in words(cup / "races/all/2.html")
    assert "C 1 → – 1 → 4 DSQ" in words(cup / "decisions.html")


@pytest.mark.parametrize(("slowest", "shown"), [("23:59:59", "1:03:23"), ("24:00:00", "0:01:03:23")])
def test_days_are_shown_only_in_a_race_that_needs_them_and_always_exported(tmp_path, slowest, shown):
    race = f"checked: true\nfinishes: {{A: {{elapsed: 1:03:23}}, B: {{elapsed: {slowest}}}}}"
    cup = publish(tmp_path, THREE_BOATS, {"races/1.yaml": race})
    assert f"1 A {shown} " in words(cup / "races/all/1.html")
    assert f"3803 s = {shown} " in words(cup / "boats/a.html")
    assert ("days:hours" in words(cup / "races/all/1.html")) == (shown != "1:03:23")
    assert ",0:01:03:23,3803," in (cup / "races.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("files", "rules", "footer"),
    [
        (THREE_BOATS, "{rrs: 2024}", "Scored under the Racing Rules of Sailing 2021–2024. Pub"),
        (TWO_BOATS, "{orc: 2018, rrs: 2017}", "Systems 2018 and the Racing Rules of Sailing 2017–2020. Pub"),
        (
            TWO_BOATS,
            "{orc: 2026}",
            "Systems 2023 and the Racing Rules of Sailing 2025–2028. That ORC edition",
        ),
    ],
)
def test_the_footer_names_books_that_exist_and_were_used(tmp_path, files, rules, footer):
    cup = publish(tmp_path, files, {"regatta.yaml": f"rules: {rules}\n"})
    assert footer in words(cup / "index.html")


def test_no_raw_field_name_stands_on_a_page(tmp_path):
    orc_results.publish(EXAMPLES, tmp_path, pdf=False)
    raw = re.compile(r"\b(?:[A-Za-z]+_\w+|APH[DT]|ILCWA|OSN)\b")
    assert {name for page in tmp_path.rglob("*.html") for name in raw.findall(words(page))} == set()


HOSTILE = ["<script>alert(1)</script>", "{{7*7}}", "../../x", "=SUM(A1)", '"><img src=x>', "CON", "%(boat)s"]


def test_text_stays_text(tmp_path):
    quoted = [json.dumps(each) for each in HOSTILE]
    files = {
        "regatta.yaml": (
            f"name: {quoted[0]}\nscoring: {{method: scratch}}\n"
            f"classes: {{{quoted[2]}: {{name: {quoted[4]}}}}}\n"
        ),
        "entries.yaml": "".join(f"- {{sail: {each}, name: {each}, skipper: {each}}}\n" for each in quoted),
        **{
            f"races/{name}.yaml": f"name: {quoted[0]}\nfinishes:\n"
            + "".join(f"  {each}: {{elapsed: 1:0{at}:00}}\n" for at, each in enumerate(quoted))
            for name in ("1", "a'b &c")
        },
        "decisions.yaml": (
            f"- {{id: {quoted[4]}, at: 2026-06-01 18:00, boat: {quoted[0]}, race: 1, code: DSQ, summary: "
            f"{quoted[0]}}}"
        ),
        "notices/n.md": "# <script>x</script>\n<script>alert(1)</script> [a](javascript:alert(1)) "
        "![b](https://example.org/b.png) "
        "[c](../../../etc/passwd) [d](<my map.png>) <p onclick='x'>",
        "notices/my map.png": b"png",
        "notices/run.php": "<?php",
    }
    cup = publish(tmp_path, files)
    assert {path.name for path in tmp_path.iterdir()} == {"content", "site"}
    assert broken_links(tmp_path / "site") == []
    assert all(re.fullmatch(r"[a-z0-9./-]+", name) and not name.endswith(".php") for name in snapshot(cup))
    for page in cup.rglob("*.html"):
        assert not re.search(r"<script>|<img |javascript:|<p onclick", page.read_text("utf-8")), page
    assert all(each in words(cup / "entries.html") for each in HOSTILE)
    assert 'href="../notices/files/my-map.png?v=' in (cup / "notices/n.html").read_text("utf-8")
    for name in ("feed.xml", "results.xrr.xml"):
        assert any(
            HOSTILE[0] in str([each.text, each.attrib]) for each in ElementTree.parse(cup / name).iter()
        )
    assert "'=SUM(A1)" in [
        row[3] for row in csv.reader(io.StringIO((cup / "standings.csv").read_text("utf-8-sig")))
    ]
    assert "=SUM(A1)" in [
        row[3] for row in CalamineWorkbook.from_path(cup / "results.xlsx").get_sheet_by_index(0).to_python()
    ]
    with zipfile.ZipFile(cup / "results.xlsx") as workbook:
        assert b"<f>" not in workbook.read("xl/worksheets/sheet1.xml")


def test_a_paragraph_of_very_many_links_is_cut_up_and_loses_none(tmp_path):
    cup = publish(tmp_path, {"notices/a.md": "[si](si.pdf) " * 2000, "notices/si.pdf": "%PDF"})
    prose = (cup / "notices/a.html").read_text("utf-8").partition('class="prose"')[2]
    assert prose.count(">si</a>") == 2000
    assert prose.count("<p>") > 40


def test_a_notice_that_links_to_nothing_is_said(tmp_path):
    files = {
        "regatta.yaml": "",
        "notices/n.md": "[a](a.txt) [web](https://example.org)\n\n![map](map.png)",
        "notices/a.txt": "",
    }
    assert run("check", write(tmp_path, files)).stderr.startswith(
        "notices/n.md:3: warning: map.png is not in notices/"
    )


@pytest.mark.parametrize(("setting", "names"), [("", True), ("people: hidden", False)])
def test_no_contact_detail_is_published(tmp_path, setting, names):
    files = {
        "entries.yaml": None,
        "entries.csv": (
            "Sail;Skipper;Owner;Crew;ToT;E-mail;Address\n"
            "A;Mari Meri (+372 5555 0100);Jaan jaan@example.org;Liis;1;mari@example.org;Harbour Road\n"
        ),
        "certificates/a.json": (
            '{"rms": [{"SailNo": "A", "Club": "Harbour Road 5, 10115", "Owner": "Hidden", "Designer": '
            '"Drawer"}]}'
        ),
        "decisions.yaml": "- {id: 1, at: 2026-06-01 18:00, race: 1, dismissed: true, protestor: Umpire}",
    }
    cup = publish(tmp_path, THREE_BOATS, places("A"), files, site=setting)
    with zipfile.ZipFile(cup / "results.xlsx") as workbook:
        output = b"".join([*snapshot(cup.parent).values(), *map(workbook.read, workbook.namelist())])
    assert [each for each in (b"5555 0100", b"@example.org", b"Harbour", b"Hidden") if each in output] == []
    assert {each in output for each in (b"Mari Meri", b"Jaan", b"Liis", b"Drawer", b"Umpire")} == {names}


def test_a_boats_address_does_not_change_with_results_or_spelling(tmp_path):
    before = set(snapshot(publish(tmp_path, {"entries.yaml": "[{sail: EST 112}, {sail: Чайка}]"}) / "boats"))
    after = publish(
        tmp_path, {"entries.yaml": "[{sail: A}, {sail: чайка}, {sail: est-112}]"}, places(["EST112"])
    )
    assert set(snapshot(after / "boats")) == before | {"a.html"}


def test_exports(tmp_path):
    sheet = {"races/1.yaml": "scoring: {method: tot}\nfinishes: {EX 1: {elapsed: 0:45:50}, EX 2: DNF}"}
    cup = publish(tmp_path, TWO_BOATS, sheet)
    first = next(csv.DictReader(io.StringIO((cup / "races.csv").read_text("utf-8-sig"))))
    assert (first["Sail"], first["Corrected"], first["Corrected (s)"]) == ("EX 1", "0:00:51:48", "3108")
    root = ElementTree.parse(cup / "results.xrr.xml").getroot()
    assert [(each.get("RacePoints"), each.get("ScoreCode")) for each in root.iter("RaceResult")] == [
        ("1", None),
        ("3", "DNF"),
    ]
    assert {each.get("TeamID") for each in root.iter("SeriesResult")} == {
        each.get("TeamID") for each in root.iter("Team")
    }
    polar = (cup / "polars/ex1.csv").read_text().splitlines()
    assert polar[0] == "twa/tws;6;8;10;12;14;16;20"
    assert "60;6.43;7.66;8.37;8.67;8.89;9;9.23" in polar
    assert "40;0;0;7.34;0;0;0;0" in polar  # 3600 ÷ 640 ÷ cos 40°
    entries = ElementTree.parse(cup.parent / "feed.xml").findall("{*}entry")
    assert [entry.findtext("{*}title") for entry in entries] == ["Cup · Race 1"]


def test_xrr_has_what_its_schema_requires_and_only_its_codes(tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: scratch}\nseries: {codes: {OOD: 2, XPA: {add: 1}}}\n",
        "entries.yaml": "[{sail: A, skipper: Mari}, {sail: B}, {sail: C}]",
        "races/1.yaml": "finishes: {A: {place: 1, code: XPA}, B: OOD, C: UFD}",
    }
    before = date.today()
    root = ElementTree.parse(publish(tmp_path, files) / "results.xrr.xml").getroot()
    assert [each.get("ScoreCode") for each in root.iter("RaceResult")] == ["PTS", None, "OCS"]
    assert root.find("Person").get("IFPersonID") == ""
    assert before <= date.fromisoformat(root.get("Date")) <= date.today()


@pytest.mark.parametrize("name", ["a;=1+1", 'a;"=1+1"', "a; @b;-c", "+a;b"])
@pytest.mark.parametrize("separator", ",;")
def test_no_cell_of_a_csv_is_a_formula_wherever_it_is_split(tmp_path, name, separator):
    cup = publish(tmp_path, {"entries.yaml": f"- sail: A\n  name: '{name}'"}, places("A"))
    rows = csv.reader(io.StringIO((cup / "standings.csv").read_text("utf-8-sig")), delimiter=separator)
    assert [cell for row in rows for cell in row if cell.lstrip(' "').startswith(tuple("=+-@"))] == []


def test_languages_have_their_plurals_and_dates(tmp_path):
    races = {name: f"date: 2026-06-12\n{text}" for name, text in places(*["ABC"] * 5).items()}
    cup = publish(tmp_path, THREE_BOATS, races, site="languages: [pl, en, uk, ru]")
    for name, expected in {
        "index.html": ("3 jachty", "5 wyścigów", "12 czerwca 2026"),
        "index.en.html": ("3 boats", "5 races", "12 June 2026"),
        "index.uk.html": ("3 яхти", "12 червня 2026"),
        "index.ru.html": ("5 гонок", "12 июня 2026"),
    }.items():
        assert all(each in words(cup / name) for each in expected), name
    assert broken_links(cup.parent) == []


@pytest.mark.parametrize("code", ["uk", "pl", "ru"])
def test_every_sentence_is_translated(code):
    for folder, english in runpy.run_path(str(ROOT / "tools/messages.py"))["english"]().items():
        with (folder / f"{code}.po").open("rb") as file:
            catalogue = read_po(file)
        assert [
            each.id
            for each in english
            if each.id and not (each.id in catalogue and catalogue[each.id].string)
        ] == []
        assert list(catalogue.check()) == []
        for each in (each for each in catalogue if each.id and not each.pluralizable):
            assert set(re.findall(r"{\w+}", each.string)) == set(re.findall(r"{\w+}", each.id))


def test_a_club_sets_its_look_and_fills_one_block(tmp_path):
    theme = {
        "logo.svg": "<svg xmlns='http://www.w3.org/2000/svg'/>",
        "theme/base.html": (
            '{% extends "default/base.html" %}{% block banner %}Prizes at {{ regatta.name if regatta }}{% '
            "endblock %}"
        ),
        "theme/static/extra.css": "h1 { color: red }",
        "theme/locales/de.po": 'msgid "Entries"\nmsgstr "Meldungen"\n',
    }
    write(tmp_path / "content", theme)
    cup = publish(
        tmp_path,
        THREE_BOATS,
        site="{templates: theme, logo: logo.svg, colour: '#fe0', footer: '*Ours*', languages: de}",
    )
    assert all(
        each in words(cup / "entries.html") for each in ("Prizes at Cup", "Meldungen", "Overview", "Ours")
    )
    styles = (cup.parent / "assets/site.css").read_text("utf-8")
    assert "--club:#ffee00;--on-club:#000" in styles
    assert styles.endswith("h1 { color: red }")
    assert broken_links(cup.parent) == []


@pytest.mark.parametrize(
    ("files", "where"),
    [
        ({"theme/entries.html": "ok\n{{ nothing }}"}, "theme/entries.html:2"),
        ({"theme/entries.html": "\n\n{% if %}"}, "theme/entries.html:3"),
        ({"theme/locales/en.po": '\nmsgid "Entries"\nmsgstr "%(what)s"\n'}, "theme/locales/en.po:2"),
    ],
)
def test_a_broken_template_names_its_line_and_changes_nothing(tmp_path, files, where):
    before = snapshot(publish(tmp_path, THREE_BOATS).parent)
    write(tmp_path / "content", files)
    with pytest.raises(orc_results.InputError, match=f"^{where}: "):
        publish(tmp_path, site="templates: theme")
    assert snapshot(tmp_path / "site") == before


def test_the_workbook_holds_any_text_and_more_than_26_columns():
    row = [" a & <b> ", "bell\x07", "_x0041_", "007", None, 1.5, *range(24)]
    data = as_workbook({"Wide": [[f"C{at}" for at in range(30)], row], "Empty": [["Heading"]]})
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    assert book.sheet_names == ["Wide", "Empty"]
    assert book.get_sheet_by_index(0).to_python()[1] == ["" if each is None else each for each in row]
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        assert all(len(ElementTree.fromstring(parts.read(name))) for name in parts.namelist())


def test_quick_escaping_is_markupsafes():
    for value in ("plain", *"&<>\"'", Markup("<b>"), 5, ["<"]):
        assert escaped(value) == escape(value)
