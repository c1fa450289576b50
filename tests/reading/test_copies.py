"""What file managers, sync services and Notepad leave in a folder."""

import pytest

import orc_results
from tests.support import THREE_BOATS, decisions, doubts, errors, scored, series, warnings, write

RACE = "date: 2026-06-12\nstart: 12:00:00\nfinishes: {A: 13:00:00, B: 13:01:00}\n"
NEXT = "date: 2026-06-13\nstart: 12:00:00\nfinishes: {A: 13:03:00, B: 13:02:00}\n"
COPIES = [
    "2 - Copy", "2 - Copy (2)", "2 — копия", "2 copy 2", "2 2", "2 (1)", "Copy of 2", "2-DESKTOP-4F7K2QX",
    "2-Mari’s MacBook Air", "2 (Mari's conflicted copy 2026-06-12)", "2 (conflicted copy 2026-06-12 140102)",
    "2.sync-conflict-20260612-140102-ABCDEFG", "2 - Copy - Copy",
]  # fmt: skip


def races(folder, *layers):
    return [each["id"] for each in scored(folder, THREE_BOATS, *layers)["standings"][0]["races"]]


@pytest.mark.parametrize("stem", COPIES)
@pytest.mark.parametrize(
    ("text", "said"), [(RACE, "are the same"), (RACE.replace("01:00", "02:00"), "the two differ")]
)
def test_a_copy_with_its_originals_start_is_passed_over(tmp_path, stem, text, said):
    assert races(tmp_path, {"races/2.yaml": RACE, f"races/{stem}.yaml": text}) == ["2"]
    (warning,) = warnings(tmp_path)
    assert warning.startswith(f"races/{stem}.yaml:1")
    assert said in warning


@pytest.mark.parametrize(
    ("stem", "text", "more"),
    [("2 - Copy", NEXT, {}), ("2-gate", RACE, {}), ("2 2", RACE, decisions("boat: A, race: 2 2, code: DSQ"))],
)
def test_what_is_a_race_of_its_own(tmp_path, stem, text, more):
    assert races(tmp_path, {"races/2.yaml": RACE, f"races/{stem}.yaml": text}, more) == ["2", stem]


def test_a_conflict_with_another_start_is_a_doubt(tmp_path):
    files = {"races/2.yaml": RACE, "races/2-LAPTOP-4F7K2QX1.yaml": NEXT}
    assert "has another start" in doubts(tmp_path, THREE_BOATS, files)[0]


def test_a_copy_of_the_entry_list_that_differs_is_a_doubt(tmp_path):
    files = {
        "entries.yaml": None,
        "entries.csv": "Sail No\nA",
        "entries (conflicted copy).csv": "Sail No\nA\nB",
    }
    assert "copy of entries.csv" in doubts(tmp_path, THREE_BOATS, files)[0]


@pytest.mark.parametrize(
    "name", ["races/2.yaml", "decisions.yaml", "certificates/est.json", "notices/si.pdf"]
)
def test_an_icloud_stub_is_named(tmp_path, name):
    folder, _, file = name.rpartition("/")
    content = write(tmp_path / "cup", THREE_BOATS)
    orc_results.publish(content, tmp_path / "site", pdf=False)
    write(content / folder, {f".{file}.icloud": "bplist00"})
    (warning,) = orc_results.publish(content, tmp_path / "site", pdf=False).warnings
    assert str(warning).startswith(f"{name}:1: warning: This file is in iCloud")


def test_files_saved_as_txt_are_read(tmp_path):
    files = {"races/1.yaml": RACE, "races/2.yaml.txt": NEXT, "entries.yaml": None}
    files |= {"entries.yaml.txt": THREE_BOATS["entries.yaml"]}
    files |= {"decisions.yaml.txt": decisions("boat: A, race: 1, code: DSQ")["decisions.yaml"]}
    assert series(scored(tmp_path, THREE_BOATS, files), "points")["A"] == [4, 2]
    assert warnings(tmp_path) == []


def test_the_true_file_goes_before_one_saved_as_txt(tmp_path):
    assert (
        "the two differ" in doubts(tmp_path, THREE_BOATS, {"races/2.yaml": RACE, "races/2.yaml.txt": NEXT})[0]
    )


@pytest.mark.parametrize("text", ["[", "scoring: {method: tod}\nfinishes: {A: {elapsed: 1:00:00}}"])
def test_a_faulty_txt_file_does_not_close_the_folder(tmp_path, text):
    files = {"races/1.yaml": RACE, "races/2.yaml.txt": text}
    assert races(tmp_path, files) == ["1"]
    assert doubts(tmp_path)[0].startswith(
        "races/2.yaml.txt:1: This file is not read until this is mended: races/2"
    )
    assert errors(tmp_path, {"races/3.yaml": "["})
