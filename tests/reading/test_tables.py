"""Spreadsheets as scorers keep them."""

import io

import pytest
import xlsxwriter

from tests.support import column, doubts, errors, race, scored, series, warnings

REGATTA = {
    "regatta.yaml": "scoring: {method: tot}\nseries: {discards: 0}\n",
    "entries.yaml": "".join(
        f"- {{sail: EST {n}, name: Boat {'ABC'[n - 101]}, ratings: {{tot: 1}}}}\n" for n in (101, 102, 103)
    ),
    "races/1.yaml": "date: 2026-06-12\nstart: 12:00:00\nfinishes: f.xlsx\n",
}
CLASSES = {"regatta.yaml": "scoring: {method: scratch}\nclasses: {A: {name: ORC 1}, B: {}}\n"}
HEAD, FIRST, SECOND = ["Sail No", "Finish"], ["EST 101", "13:00:00"], ["EST 102", "13:01:00"]
SWAPPED = [HEAD, ["EST 102", "13:00:30"], ["EST 101", "13:02:00"]]


def workbook(tabs, edit=None):
    """A cell may be a pair of its value and its format."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        for name, rows in (tabs if isinstance(tabs, dict) else {"Sheet1": tabs}).items():
            sheet = book.add_worksheet(name)
            for line, row in enumerate(rows):
                for at, cell in enumerate(row):
                    value, look = cell if isinstance(cell, tuple) else (cell, {})
                    sheet.write(
                        line,
                        at,
                        value,
                        book.add_format({"num_format": look} if isinstance(look, str) else look),
                    )
        if edit:
            edit(sheet)
    return data.getvalue()


def finishes(tabs, edit=None):
    return {"races/f.xlsx": workbook(tabs, edit)}


@pytest.mark.parametrize(
    ("tab", "key"),
    [("2", ""), ("R2", ""), ("Race 02", ""), ("Гонка 2", ""), ("Long", "name: Long"), ("X", "sheet: x")],
)
def test_a_tab_for_each_race(tmp_path, tab, key):
    second = {"races/2.yaml": f"date: 2026-06-13\nstart: 12:00:00\nfinishes: f.xlsx\n{key}"}
    book = finishes({tab: SWAPPED, "Race 1": [HEAD, FIRST, SECOND], "Race 12": [HEAD], "Notes": [["x"]]})
    assert series(scored(tmp_path, REGATTA, second, book), "points")["EST 101"] == [1, 2]
    assert warnings(tmp_path) == []


def test_a_tab_for_each_class(tmp_path):
    files = {
        "entries.yaml": None,
        "entries.xlsx": workbook(
            {"ORC 1": [["Sail No"], ["EST 101"]], "Class B": [["Sail No"], ["EST 102"]]}
        ),
        "races/1.yaml": REGATTA["races/1.yaml"] + "classes: {A: {sheet: big}, B: {sheet: small}}",
    }
    document = scored(
        tmp_path, REGATTA, CLASSES, files, finishes({"big": [HEAD, FIRST], "small": [HEAD, SECOND]})
    )
    assert [column(document, "sailed", standing=at) for at in (0, 1)] == [
        {"EST 101": 3600},
        {"EST 102": 3660},
    ]


@pytest.mark.parametrize(
    ("key", "tabs", "message"),
    [
        ("", {"Sat": SWAPPED, "Sun": SWAPPED}, "races/1.yaml:3: the tabs Sat, Sun could each be this race"),
        (
            "sheet: Snu",
            {"Sun": SWAPPED},
            "races/1.yaml:3: this workbook has no tab Snu with a finish sheet; did you mean Sun?",
        ),
        ("", {"1": [HEAD, ["EST 101", "25:61"]], "2": SWAPPED}, "races/f.xlsx:2: on the tab 1: finish:"),
    ],
)
def test_a_fault_names_its_tab(tmp_path, key, tabs, message):
    assert errors(tmp_path, REGATTA, {"races/1.yaml": REGATTA["races/1.yaml"] + key}, finishes(tabs))[
        0
    ].startswith(message)


def test_classes_under_each_other(tmp_path):
    files = {
        "entries.yaml": None,
        "entries.csv": "Cup 2026\nORC 1\nSail No,Boat\nEST 101,Tern\n\nClass B (2 boats)\nBoat,Sail No,Club\n"
        "Gull,EST 102,KYC\nAuk,EST 103,\n\nSecretary:,____\n",
    }
    rows = [["ORC 1"], HEAD, FIRST, ["B", "12:00"], ["Code", *HEAD], ["", *SECOND], ["DNF", "EST 103"]]
    document = scored(tmp_path, REGATTA, CLASSES, files, finishes(rows))
    assert [column(document, "points", standing=at) for at in (0, 1)] == [
        {"EST 101": 1},
        {"EST 102": 1, "EST 103": 3},
    ]
    assert warnings(tmp_path) == []


@pytest.mark.parametrize(
    ("rows", "is_doubt"),
    [
        ([[], ["Race officer: Mari Meri"]], False),
        ([["Signed:", "Mari"]], False),
        ([[], ["Race officer", "Mari Meri", "22 August"]], False),
        ([["", "", "Wind 12 kt"]], False),
        ([["Protest time limit:", "15:30"]], False),
        ([[], ["Protest time limit", "15:30"]], True),
        ([["Tren", "retired"]], True),
        ([[], ["EST 103 gave up at the second mark"]], True),
        ([[], ["The blue boat was OCS"]], True),
    ],
)
def test_text_under_the_table_is_no_boat(tmp_path, rows, is_doubt):
    book = finishes([HEAD, FIRST, SECOND, *rows])
    assert column(scored(tmp_path, REGATTA, book), "place") == {"EST 101": 1, "EST 102": 2, "EST 103": None}
    assert len(doubts(tmp_path)) == is_doubt


@pytest.mark.parametrize(
    "rows", [[["Tren", "13:05:00"]], [[], ["EST 777", "13:05:00"]], [["EST 777"]], [["", "13:05:00"]]]
)
def test_a_row_that_may_be_a_finisher_is_never_taken_for_text(tmp_path, rows):
    assert "Until you know who she is" in errors(tmp_path, REGATTA, finishes([HEAD, FIRST, *rows]))[0]


@pytest.mark.parametrize(
    ("heading", "cell", "field", "value"),
    [
        ("Percent", (0.2, "0%"), "points", 1.8),
        ("Percent", (0.125, "0%"), "points", 1.5),
        ("Percent", (20, '0"%"'), "points", 1.8),
        ("Percent", 20, "points", 1.8),
        ("Time", (0.05, "0.00%"), "elapsed", 3780),
        ("Time", (5, "0\\%"), "elapsed", 3780),
        ("Rating", (1.05, "0%"), "corrected", 3780),
    ],
)
def test_a_cell_shown_as_a_percentage(tmp_path, heading, cell, field, value):
    """She is first in an hour, and DNF scores 4."""
    book = finishes([[*HEAD, "Code", heading], [*FIRST, "" if heading == "Rating" else "SCP", cell]])
    assert column(scored(tmp_path, REGATTA, book), field)["EST 101"] == value


def test_zeros_letters_and_colons_from_a_format(tmp_path):
    files = {
        "entries.yaml": None,
        "entries.xlsx": workbook([["Sail No", "ToT"], [(20, "000"), 1], [(7, '"FIN "0'), 1]]),
    }
    book = finishes([["Sail No", "Elapsed"], [20, (12607, "00\\:00\\:00")], [7, "DNF"]])
    assert column(scored(tmp_path, REGATTA, files, book), "sailed") == {"020": 5167, "FIN 7": None}


def test_a_merged_cell_is_that_of_each_boat(tmp_path):
    book = finishes([HEAD, FIRST, ["EST 102"]], lambda sheet: sheet.merge_range("B2:B3", "13:00:00"))
    assert column(scored(tmp_path, REGATTA, book), "points") == {"EST 101": 1.5, "EST 102": 1.5, "EST 103": 4}


@pytest.mark.parametrize(
    ("row", "edit", "said"),
    [
        ([*SECOND, (1.0234, "0.00")], None, "this cell shows 1.02, but holds 1.0234"),
        ([SECOND[0], (SECOND[1], {"font_strikeout": True})], None, "This row is struck through"),
        (SECOND, lambda sheet: sheet.set_row(1, options={"hidden": True}), "This row is hidden"),
        (
            [*SECOND, 1],
            lambda sheet: sheet.set_column(2, 2, options={"hidden": True}),
            "the column Rating is hidden",
        ),
        (
            SECOND,
            lambda sheet: sheet.write_formula("C2", "=1/2", None, ""),
            "A formula on this row has no result",
        ),
    ],
)
def test_what_its_user_did_not_see_is_said(tmp_path, row, edit, said):
    assert said in warnings(tmp_path, REGATTA, finishes([[*HEAD, "Rating"], row], edit))[0]


def test_a_hidden_tab_gives_way(tmp_path):
    book = finishes({"New": SWAPPED, "Old": [HEAD, FIRST]}, lambda sheet: sheet.hide())
    assert race(scored(tmp_path, REGATTA, book))["results"][0]["boat"] == "EST 102"


@pytest.mark.parametrize(
    ("sail", "name", "finish"),
    [
        ("N. velico", "Imbarcazione", "Ora arrivo"), ("Nº vela", "Barco", "Llegada"),
        ("ΑΡΙΘΜΟΣ ΙΣΤΙΟΥ", "Σκάφος", "Τερματισμός"), ("Segel-Nr.", "Bootsname", "Zielzeit"),
        ("Zeilnummer", "Bootnaam", "Finishtijd"), ("Purjenumber", "Jahi nimi", "Finiš"),
        ("Purjenumero", "Vene", "Maaliaika"), ("Nr żagla", "Nazwa", "Czas mety"),
        ("№ паруса", "Название яхты", "Время финиша"), ("Номер на вітрилі", "Назва яхти", "Час фінішу"),
    ],
)  # fmt: skip
def test_headings_in_other_languages(tmp_path, sail, name, finish):
    files = {"entries.yaml": None, "entries.csv": f"{name};{sail};ToT\nTern;EST 101;1"}
    document = scored(tmp_path, REGATTA, files, finishes([[sail, finish], FIRST]))
    assert (series(document, "name"), column(document, "sailed")) == ({"EST 101": "Tern"}, {"EST 101": 3600})


def test_a_foreign_heading_never_displaces_one_that_is_read(tmp_path):
    files = {"entries.yaml": None, "entries.csv": "Nome;Sail No;Boat;ToT\nMario;EST 101;Tern;1"}
    document = scored(tmp_path, REGATTA, files, finishes([[*HEAD, "Tempo reale"], [*FIRST, "an hour"]]))
    assert series(document, "name") == {"EST 101": "Tern"}


@pytest.mark.parametrize(
    "entries",
    [
        {
            "entries.csv": "Sail No;Boat;Club;Crew weight;Ref No;IRC;Alt Sail No\n"
            "n/a;Tern;-;N/A;n/a;–;FIN 7, 700"
        },
        {
            "entries.yaml": "- name: Tern\n  club: -\n  crew_weight: n/a\n"
            "  ratings: {irc: n/a}\n  also: [FIN 7, 700]"
        },
    ],
)
@pytest.mark.parametrize("number", ["fin7", "7", "700"])
def test_blanks_and_other_sail_numbers(tmp_path, entries, number):
    head = {"regatta.yaml": "scoring: {method: scratch}\n", "entries.yaml": None}
    document = scored(
        tmp_path, REGATTA, head, entries, finishes([[*HEAD, "Code"], [number, "13:00:00", "-"]])
    )
    assert (document["entries"][0]["club"], column(document, "place")) == (None, {"Tern": 1})


def test_a_second_number_that_is_another_boats(tmp_path):
    entries = {"entries.yaml": "[{sail: A}, {sail: B, also: A}]", "races/1.yaml": None}
    assert "A also names A" in warnings(tmp_path, REGATTA, entries)[0]


def test_a_long_text_filled_down_is_refused_before_it_is_copied(tmp_path):
    book = finishes([HEAD, *[[*FIRST, "x" * 32_000]] * 4000])
    assert "a long text filled down" in errors(tmp_path, REGATTA, book)[0]
