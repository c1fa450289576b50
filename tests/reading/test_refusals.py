"""Nothing is misread in silence: each fault is named, with its file and line."""

import io
import os
import zipfile

import pytest

from tests.reading.test_forms import CLEAN, WITH_TABLE, edited, workbook
from tests.support import POSIX_ONLY, THREE_BOATS, errors, write

BOMB = "a: &a [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"{new}: &{new} [{', '.join([f'*{old}'] * 9)}]\n" for old, new in zip("abcdefgh", "bcdefghi", strict=True)
)


def table(text):
    ending = "csv" if isinstance(text, str) else "xlsx"
    return {"races/1.yaml": WITH_TABLE % ending, f"races/1.{ending}": text}


def repacked(change):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(["Sail", "Finish"]))) as old,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith("sheet2.xml") else old.read(name))
    return packed.getvalue()


def regatta(more):
    return {"regatta.yaml": CLEAN["regatta.yaml"] + more + "\n"}


@pytest.mark.parametrize(
    ("edit", "where", "what"),
    [
        (regatta("series:\n  discrads: 2"), "regatta.yaml:4", "did you mean discards?"),
        (regatta("PDF engine: plutoprint"), "regatta.yaml:3", "move it to site.yaml"),
        (regatta("Name: Other"), "regatta.yaml:3", "already on line 1"),
        (regatta("format: 2\nfuture: 1"), "regatta.yaml:3", "format 2"),
        (regatta("timezone: Europe/Talinn"), "regatta.yaml:3", "Europe/Tallinn"),
        (regatta("series: {points: [0,75, 2]}"), "regatta.yaml:3", "write 0.75"),
        (regatta("venue: Race: one"), "regatta.yaml:3", "second colon"),
        (regatta("venue: &Co"), "regatta.yaml:3", "in quotes"),
        (regatta("venue: !Bang"), "regatta.yaml:3", "in quotes"),
        (regatta("---\nvenue: X"), "regatta.yaml:4", "second document"),
        (regatta("venue: " + "[" * 40 + "]" * 40), "regatta.yaml:3", "32 deep"),
        (regatta(BOMB), "regatta.yaml:9", "1,000,000 values"),
        ({"regatta.yaml": "name: Cup"}, "races/1.yaml:1", "no scoring method"),
        (edited("600.5", "600,5", "entries.yaml"), "entries.yaml:1", "write 600.5"),
        (edited("600.5", "1.013", "entries.yaml"), "entries.yaml:1", "if it is a tot"),
        (edited("Tern", "Tern, Arctic", "entries.yaml"), "entries.yaml:2", "in quotes"),
        (edited(", ratings: {tod: 650.5}", "", "entries.yaml"), "entries.yaml:2", "POL 020 cannot be rated"),
        (
            {"entries.yaml": CLEAN["entries.yaml"] + "- sail: est12"},
            "entries.yaml:3",
            "already entered on line 1",
        ),
        (
            {"entries.yaml": CLEAN["entries.yaml"].encode() + "# Søren".encode("cp1252")},
            "entries.yaml:3",
            "another encoding",
        ),
        (
            {"entries.yaml": "".join(f"- sail: A{at}\n" for at in range(5001))},
            "entries.yaml:5001",
            "5,000 boats",
        ),
        ({"entries.csv": "sail\n1"}, "entries.yaml:1", "entries.csv is here too"),
        (edited("  POL", "\tPOL"), "races/1.yaml:6", "indented with a tab"),
        (edited("POL 020: ", "POL 020 "), "races/1.yaml:6", "needs a colon"),
        (edited("POL 020", "POL 021"), "races/1.yaml:6", "did you mean POL 020?"),
        (edited("POL 020", "est-12"), "races/1.yaml:6", "already has a result on line 5"),
        (edited("12:36:00", "10:36:00"), "races/1.yaml:6", "10:36:00 +1"),
        (edited("12:36:00", "12:61:00"), "races/1.yaml:6", "no such time"),
        (edited("12:36:00", "DFN"), "races/1.yaml:6", "DFN is not a known code"),
        (edited("12:36:00", "{elapsed: 1:31}"), "races/1.yaml:6", "h:mm:ss"),
        (edited("12:36:00", "{finish: 12:36:00, elapsed: 1:30:00}"), "races/1.yaml:6", "give 1:31:00"),
        (edited("12:36:00", "{place: 2}"), "races/1.yaml:6", "a handicap needs one"),
        (edited("12:36:00", "SCP"), "races/1.yaml:6", "no finish, elapsed or place"),
        (edited("8.5", "8.5 km"), "races/1.yaml:3", "nautical miles"),
        (edited("distance: 8.5\n", ""), "races/1.yaml:1", "add distance"),
        (
            edited(
                "distance: 8.5", "legs:\n- {distance: 1, angle: 0, wind_speed: 9}\n- {distance: 1, angle: 9}"
            ),
            "races/1.yaml:5",
            "all or for none",
        ),
        (
            edited("12:36:00", "2026-10-25 03:30:00") | regatta("timezone: Europe/Tallinn"),
            "races/1.yaml:6",
            "03:30:00+03:00 or",
        ),
        (table("Sail,Finish\nEST 12,12:31:07,5\n"), "races/1.csv:2", "more cells"),
        (table('Sail,Finish\n"EST 12,12:31:07\nPOL 020,12:36:00\n'), "races/1.csv:2", "never closed"),
        (table("Sail,Boat,Finish\nEST 12,Tern,12:31:07\n"), "races/1.csv:2", "is that of POL 020"),
        (table("Sail,Finish,Points\nEST 12,12:31:07,1\n"), "races/1.csv:2", "no code"),
        (table("EST 12,12:31:07\n"), "races/1.csv:1", "no row of headings"),
        (
            table(
                repacked(
                    lambda xml: xml.replace(
                        b"</row>",
                        b'</row><row r="2"><c r="A2"><v>12</v></c><c r="B2" t="e"><v>#N/A</v></c></row>',
                        1,
                    )
                )
            ),
            "races/1.xlsx:2",
            "#N/A is not a time",
        ),
        (table(b"Sail,Finish"), "races/1.xlsx:1", "not an xlsx workbook"),
        (table(repacked(lambda xml: xml + b" " * 101_000_000)), "races/1.xlsx:1", "unpacks to over 100 MB"),
        (
            table(repacked(lambda xml: xml.replace(b'r="B1"', b'r="XFD1048576"'))),
            "races/1.xlsx:1",
            "2,000,000 cells",
        ),
        (
            table(repacked(lambda xml: xml.replace(b"?>", b'?><!DOCTYPE x [<!ENTITY a "b">]>'))),
            "races/1.xlsx:1",
            "XML entities",
        ),
        ({"races/1.yaml": "finishes: ../../outside.csv"}, "races/1.yaml:1", "outside the content folder"),
        ({"certificates/a.json": '{"rms": [\n{"RefNo": '}, "certificates/a.json:2", "cut short"),
        ({"certificates/a.json": "[" * 100_000}, "certificates/a.json:1", "download it again"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal(tmp_path, edit, where, what):
    (error,) = errors(tmp_path, CLEAN, edit)
    assert error.startswith(f"{where}: ")
    assert what in error


def test_digits_that_fit_two_boats(tmp_path):
    entries = {"entries.yaml": CLEAN["entries.yaml"] + "- sail: FIN 12"}
    assert errors(tmp_path, CLEAN, entries, edited("EST 12", "12")) == [
        "races/1.yaml:5: 12 fits EST 12 and FIN 12; write one of those"
    ]


def test_faults_of_reading_and_of_scoring_come_in_one_run(tmp_path):
    files = {
        "races/2.yaml": "distance: 5\nfinishes:\n  EST 13: DNF\n  EST 12: 25:00:00\n",
        "decisions.yaml": "- {id: 1, boat: EST 12}",
    }
    found = errors(tmp_path, CLEAN, files, edited(", ratings: {tod: 650.5}", "", "entries.yaml"))
    assert [each.split(": ")[0] for each in found] == [
        "decisions.yaml:1",
        "entries.yaml:2",
        "races/2.yaml:3",
        "races/2.yaml:4",
    ]


@POSIX_ONLY
@pytest.mark.parametrize("name", ["decisions.yaml", "certificates", "races/2.yaml"])
def test_no_link_reads_outside_the_content(tmp_path, name):
    write(tmp_path, {"outside/secret.yaml": "secret: 1"})
    target = tmp_path / ("outside/secret.yaml" if "." in name else "outside")
    os.symlink(target, write(tmp_path / "cup", CLEAN) / name)
    (error,) = errors(tmp_path / "cup", CLEAN)
    assert "leads outside the content folder" in error


def test_a_file_past_the_limit_is_not_opened(tmp_path):
    with (write(tmp_path, CLEAN) / "decisions.yaml").open("wb") as file:
        file.truncate(100_000_001)
    assert "larger than 100 MB" in errors(tmp_path, CLEAN)[0]


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("certificates/a.json", "[" + "{}," * 200_000 + "{}]", "more parts than any file"),
        ("certificates/a.rms", "a\n" * 50_001, "over 50,000 lines"),
        ("races/1.csv", "Sail No,Finish\n" + "A,DNF\n" * 50_001, "over 50,000 rows"),
    ],
    ids=["json", "rms", "csv"],
)
def test_a_file_of_too_many_parts_is_refused_at_once(tmp_path, name, text, said):
    sheet = {"races/1.yaml": "finishes: 1.csv" if name.endswith("csv") else None}
    (message,) = errors(tmp_path, THREE_BOATS, sheet, {name: text})
    assert said in message
