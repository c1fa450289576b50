import pytest

from tests.importing.samples import ORC_SCORER, SAILWAVE
from tests.support import run, snapshot, write


def imported(tmp_path, name, data):
    return run("import", write(tmp_path, {name: data}) / name, tmp_path / "new")


def test_orc_scorer(tmp_path):
    done = imported(tmp_path, "cup.orcsc", ORC_SCORER)
    assert done.returncode == 0, done.stderr
    assert (
        "Corrected times: 3 of 3 as stored.\nRace scores: 4 of 4 as stored.\nNet scores: 1 of 1 as stored."
        in done.stdout
    )
    assert "Finish code 7 of EST 2 in race 2" in done.stdout
    written = b"".join(snapshot(tmp_path / "new").values()).decode()
    assert "points: kept" in written
    assert "secret" not in written.lower()
    assert "5555" not in written


def test_sailwave_names_the_cause_of_each_difference(tmp_path):
    done = imported(tmp_path, "cup.blw", SAILWAVE.encode("cp1252"))
    assert done.returncode == 0, done.stderr
    assert "Corrected times: 2 of 2 as stored.\nRace scores: 3 of 4 as stored." in done.stdout
    assert "020, race 1: stored 4, here 3; the file's fixed penalty goes past the DNF score" in done.stdout
    assert "Net scores: 2 of 2 as stored." in done.stdout
    assert "scrtie2 = No" in done.stdout
    files = snapshot(tmp_path / "new")
    assert "name: Sé Mór" in files["entries.yaml"].decode()
    assert b"date: 2026-01-04" in files["races/1.yaml"]
    assert b"secret" not in b"".join(files.values())


def test_nothing_is_overwritten(tmp_path):
    write(tmp_path, {"new/notes.txt": "mine"})
    assert imported(tmp_path, "cup.blw", SAILWAVE).returncode == 1
    assert snapshot(tmp_path / "new") == {"notes.txt": b"mine"}


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        (
            "a.orcsc",
            '<!DOCTYPE e [<!ENTITY a "aaaa">]><event>&a;</event>',
            "a.orcsc:1: this file declares XML entities",
        ),
        ("a.orcsc", "<event>\n<Fleet>", "a.orcsc:2: this XML is damaged"),
        ("a.blw", "hello", "a.blw:1: this file has no competitors"),
        ("a.txt", "hello", "a.txt:1: only ORC Scorer's"),
    ],
)
def test_a_bad_file_is_refused_and_leaves_nothing(tmp_path, name, data, message):
    done = imported(tmp_path, name, data)
    assert (done.returncode, done.stderr[: len(message)]) == (1, message)
    assert list(snapshot(tmp_path)) == [name]
