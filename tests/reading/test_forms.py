"""An ordinary file gives the same result as a clean one."""

import io
from datetime import date, datetime, time, timedelta

import pytest
import xlsxwriter

from tests.support import column, errors, scored, series, split_files, warnings

CLEAN = split_files("""
# regatta.yaml
name: Cup
scoring: {method: tod}
# entries.yaml
- {sail: EST 12, name: Måsen, bow: 07, ratings: {tod: 600.5}}
- {sail: POL 020, name: Tern, ratings: {tod: 650.5}}
# races/1.yaml
date: 2026-06-25
start: 11:05:00
distance: 8.5
finishes:
  EST 12: 12:31:07
  POL 020: 12:36:00
""")
CORRECTED = {"EST 12": 5167, "POL 020": 5460 - 425}
WITH_TABLE = CLEAN["races/1.yaml"].split("finishes")[0] + "finishes: 1.%s\n"


def edited(old, new, name="races/1.yaml"):
    assert old in CLEAN[name]
    return {name: CLEAN[name].replace(old, new)}


def workbook(*rows):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        book.add_worksheet("Notes").write(0, 0, "Nothing here")
        sheet = book.add_worksheet()
        formats = {
            time: "hh:mm:ss",
            datetime: "yyyy-mm-dd hh:mm:ss",
            date: "yyyy-mm-dd",
            timedelta: "[h]:mm:ss",
        }
        for line, row in enumerate(rows):
            for at, cell in enumerate(row):
                sheet.write(
                    line, at, cell, book.add_format({"num_format": formats.get(type(cell), "General")})
                )
        sheet.write_blank(1_000_000, 200, None, book.add_format({"bold": True}))
    return data.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    document = scored(
        tmp_path, {name: text.replace("\n", line_end).encode(encoding) for name, text in CLEAN.items()}
    )
    assert column(document, "corrected") == CORRECTED
    assert series(document, "name")["EST 12"] == "Måsen"


@pytest.mark.parametrize(
    ("name", "page", "settings"),
    [
        ("Señor Été", 1252, {}),
        ("Żółw", 1250, {}),
        ("Чайка", 1251, {}),
        ("Šarlote Žuravljov", 1257, {}),
        ("Αίολος", 1253, {}),
        ("Søren Kjær", 1252, {}),
        ("Mewa Wiśla", 1250, {"site.yaml": "languages: [pl]"}),
        ("Čajka", 1250, {"regatta.yaml": CLEAN["regatta.yaml"] + "encoding: windows-1250\n"}),
    ],
)
def test_code_pages(tmp_path, name, page, settings):
    entries = {"entries.yaml": CLEAN["entries.yaml"].replace("Måsen", name).encode(f"cp{page}")}
    assert series(scored(tmp_path, CLEAN, entries, settings), "name")["EST 12"] == name
    assert [f"read as windows-{page}" in each for each in warnings(tmp_path)] == [True] * (
        "regatta.yaml" not in settings
    )


@pytest.mark.parametrize(
    ("nation", "name", "page"),
    [("LAT", "Vējš", 1257), ("TUR", "Işık", 1254), ("CRO", "Čolić", 1250), ("ITA", "Libertà", 1252)],
)
def test_the_nations_entered_tell_the_code_page_of_every_file(tmp_path, nation, name, page):
    files = {
        "regatta.yaml": f"name: {name}\nscoring: {{method: scratch}}".encode(f"cp{page}"),
        "entries.csv": f"Sail No,Boat\n{nation} 1,{name}".encode(f"cp{page}"),
        "races/1.yaml": f"finishes: {{{name}: {{place: 1}}}}".encode(f"cp{page}"),
    }
    document = scored(tmp_path, files)
    assert (document["name"], series(document, "name"), series(document, "net")) == (
        name,
        {f"{nation} 1": name},
        {f"{nation} 1": 1},
    )


@pytest.mark.parametrize(
    "edit",
    [
        *(
            edited("12:31:07", each)
            for each in ("12.31.07", "123107", "12:31:07 pm", "12:31:07P.M.", "25.06.2026 12:31:07")
        ),
        *(
            edited("2026-06-25", each)
            for each in ("25.06.2026", "6/25/2026", "25/6/2026", "25 June 2026", "Thu, June 25th, 2026")
        ),
        *(
            edited("2026-06-25", each)
            for each in ("25 czerwca 2026", "25 червня 2026 р.", "2026‑06‑25", "25-Jun-26")
        ),
        *(edited("EST 12:", each) for each in ("est-12:", "EST–12:", "ЕSТ\u00a012:", "12:", "7:", "måsen:")),
        *(edited("8.5", each) for each in ("8,5", "8.5 NM", "8.50E+00")),
        edited("11:05:00", "11.05"),
        edited("finishes:", "FINISHES:"),
        edited("\n  ", "\n\u00a0\u00a0"),
        edited("- {", "– {", "entries.yaml"),
        {
            "races/~$1.yaml": "junk",
            "races/.1.yaml.swp": b"\0",
            "races/1.yaml~": "junk",
            "certificates/Thumbs.db": b"\0",
        },
    ],
)
def test_spellings(tmp_path, edit):
    assert column(scored(tmp_path, CLEAN, edit), "corrected") == CORRECTED
    assert warnings(tmp_path) == []


def test_a_date_that_reads_two_ways_needs_settling(tmp_path):
    assert "dates: day-first" in errors(tmp_path, CLEAN, edited("2026-06-25", "03/04/2026"))[0]
    for order, day in (("day-first", "2026-04-03"), ("month-first", "2026-03-04")):
        assert (
            scored(tmp_path, {"regatta.yaml": f"{CLEAN['regatta.yaml']}dates: {order}\n"})["first_day"] == day
        )


@pytest.mark.parametrize(
    "table",
    [
        "sail,finish\nEST 12,12:31:07\nPOL 020,12:36:00\n",
        "Race 1, Thursday;;\n\n Sail No. ;Finish time;Remark\nEST 12; 12.31.07 ;\n;;\n"
        "POL 020;12:36:00;close\n",
        "Bow\tSail\tTime\n7\t\t12:31:07\n\tPOL 020\t12:36:00",
        'sep=|\nBoat|Elapsed (h:mm:ss)\n"Måsen"|1:26:07\nTern|1:31:00\n',
        workbook(["Finishes"], [], ["Sail No", "Finish time"], ["EST 12", time(12, 31, 7)], [20, 12.6 / 24]),
        workbook(
            ["Sail", "Finish", "Elapsed"],
            [12, datetime(2026, 6, 25, 12, 31, 7)],
            [20, None, timedelta(minutes=91)],
        ),
        workbook(
            ["Sail", "Date", "Finish"], [12, date(2026, 6, 25), 123107], [20, None, time(12, 35, 59, 999000)]
        ),
        workbook(["Sail", "Date", "Finish"], [12, 46198, "12:31:07"], [20, None, 46198.525]),
    ],
    ids=range(8),
)
def test_finish_tables(tmp_path, table):
    ending = "csv" if isinstance(table, str) else "xlsx"
    document = scored(tmp_path, CLEAN, {"races/1.yaml": WITH_TABLE % ending, f"races/1.{ending}": table})
    assert column(document, "corrected") == CORRECTED


def test_a_registration_export(tmp_path):
    table = (
        "Sail Number Country;Sail Number;Boat Name;Class;Skipper FirstName;Skipper LastName;ToD;"
        "E-mail;Skipper Mobile;Shirt\n"
        "EST;12;Måsen;J/109;Mari;Meri;600,5;mari@example.org;5551234;XL\nPOL;020;Tern;X-35;;;650,5;\n"
    )
    document = scored(tmp_path, CLEAN, {"entries.yaml": None, "entries.csv": table})
    assert column(document, "corrected") == CORRECTED
    assert (document["entries"][0]["type"], document["entries"][0]["skipper"]) == ("J/109", "Mari Meri")
    assert warnings(tmp_path) == [
        "entries.csv:1: warning: these columns were not used: Shirt; rename any that should be"
    ]


def test_a_class_column_that_names_classes(tmp_path):
    files = {
        "regatta.yaml": "classes: {A: {name: ORC A}, B: {}}\n",
        "entries.xlsx": workbook(["Sail", "Boat class", "Division"], [1, "J/109", "ORC A"], [2, "X-35", "b"]),
    }
    entries = scored(tmp_path, files)["entries"]
    assert [(each["sail"], each["type"], each["class_id"]) for each in entries] == [
        ("1", "J/109", "A"), ("2", "X-35", "B"),
    ]  # fmt: skip


def test_scalars_stay_text(tmp_path):
    document = scored(tmp_path, {"entries.yaml": "[{sail: 020, nation: NO, name: 1e3}, {sail: 16}]"})
    assert [(each["sail"], each["nation"], each["name"]) for each in document["entries"]] == [
        ("16", None, None),
        ("020", "NO", "1e3"),
    ]


@pytest.mark.parametrize(
    ("day", "finish", "hours"),
    [("10-24", "06:00:00 +1", 9), ("03-28", "06:00:00 +1", 7), ("10-24", "2026-10-25 02:00:00+01:00", 5)],
)
def test_elapsed_time_across_a_clock_change(tmp_path, day, finish, hours):
    files = {
        "regatta.yaml": "scoring: {method: scratch}\ntimezone: europe/stockholm\n",
        "races/1.yaml": f"date: 2026-{day}\nstart: 22:00:00\nfinishes:\n  EST 12: {finish}",
    }
    assert column(scored(tmp_path, CLEAN, files), "elapsed")["EST 12"] == hours * 3600


def test_races_go_by_start_and_then_by_id(tmp_path):
    sheet = "finishes: {EST 12: {elapsed: 1:00:00}}\ndistance: 5\n"
    days = {"1": "06-03", "2": "06-02", "10": "06-02"}
    files = {f"races/{name}.yaml": f"date: 2026-{day}\nstart: 10:00\n{sheet}" for name, day in days.items()}
    assert [race["id"] for race in scored(tmp_path, CLEAN, files)["standings"][0]["races"]] == [
        "2",
        "10",
        "1",
    ]


@pytest.mark.parametrize(
    ("edit", "warning"),
    [
        ({"decision.yaml": "- {}"}, "decision.yaml:1: warning: this file is not read"),
        ({"races/2.yaml": "\n"}, "races/2.yaml:1: warning: this file is empty"),
        (
            {"races/1.yaml": WITH_TABLE % "csv", "races/1.csv": "Sail,Finish"},
            "races/1.csv:1: warning: this table has headings and no rows",
        ),
        (
            {"entries.yaml": None, "entries.csv": "Sail,ToD\nEST 12,600\nPOL 020,650\nTotal,1250"},
            "entries.csv:4: warning: the row “Total” is not read",
        ),
        ({"races/2.txt": ""}, "races/2.txt:1: warning: this file is not read"),
        (edited("12:31:07", "12:31"), "races/1.yaml:5: warning: this finish has no seconds"),
        (edited("12:31:07", ""), "races/1.yaml:5: warning: EST 12 has no time or code"),
        (edited("Cup", "Cup #2", "regatta.yaml"), "regatta.yaml:1: warning: #2 is read as a comment"),
        (
            edited("Cup", "Cup\nstandings: {c: {tag: corinthain}}", "regatta.yaml"),
            "regatta.yaml:2: warning: no entry has the tag",
        ),
    ],
)
def test_what_might_be_a_slip_is_said(tmp_path, edit, warning):
    assert [each[: len(warning)] for each in warnings(tmp_path, CLEAN, edit)] == [warning]


@pytest.mark.parametrize("name", ["site.yaml", "site.yml"])
def test_a_regatta_by_itself_follows_the_site_file_above_it(tmp_path, name):
    (tmp_path / name).write_text("people: hidden\n")
    entries = {"entries.yaml": "- {sail: A, skipper: Mari Meri}\n"}
    assert scored(tmp_path / "cup", entries)["entries"][0]["skipper"] is None


def test_an_empty_list_of_decisions_is_no_cause_for_a_warning(tmp_path):
    assert warnings(tmp_path, CLEAN, {"decisions.yaml": "\n"}) == []


@pytest.mark.parametrize(
    ("finish", "sailed"),
    [
        ("12:31:07.49", 5167),
        ("12:31:06,5", 5167),
        ("{elapsed: 1:26:06.500}", 5167),
        ("{elapsed: 1:25:59.9}", 5160),
        ("23:59:59.6", 46500),
    ],
)
def test_a_fraction_of_a_second_rounds_half_up(tmp_path, finish, sailed):
    assert column(scored(tmp_path, CLEAN, edited("12:31:07", finish)), "sailed")["EST 12"] == sailed


def test_half_a_second_in_a_workbook_or_a_penalty_rounds_up(tmp_path):
    table = workbook(["Sail", "Elapsed", "Code", "Time"], ["EST 12", timedelta(seconds=5166.5), "SCP", 2.5])
    document = scored(tmp_path, CLEAN, {"races/1.yaml": WITH_TABLE % "xlsx", "races/1.xlsx": table})
    assert column(document, "elapsed")["EST 12"] == 5167 + 3
