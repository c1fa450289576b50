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
    assert "timezone: Etc/GMT-3" in written
    assert "secret" not in written.lower()
    assert "5555" not in written


def test_boats_that_share_a_reference_keep_their_own_certificates(tmp_path):
    """The second boat's line of RMS gives her 720 s/NM in 10 knots, and the first has 600."""
    same = ORC_SCORER.replace('"RefNo": "R1"', '"RefNo": "N/A"').replace(" R2 ", " N/A ")
    assert "Corrected times: 3 of 3 as stored." in imported(tmp_path, "cup.orcsc", same).stdout


@pytest.mark.parametrize(
    ("old", "new", "listed"),
    [
        (
            "<RaceName>Two</RaceName><ClassId>A",
            "<RaceName>Two</RaceName><ClassId>Z",
            "Two of Z, a class that",
        ),
        (
            "<Coeff>1</Coeff>",
            "<Coeff>1</Coeff><FinishOffset>30</FinishOffset>",
            "The setting FinishOffset = 30",
        ),
        ("<Distance>10</Distance>", "", "mend it in set-aside/"),
        (
            "2026-06-01T13:01:40",
            "2026-06-01T10:01:40",
            "The result EST 2: 10:01:40 of race 1 (she finishes at",
        ),
        ("Allowances", "Other", "her entry has certificate: pending"),
    ],
)
def test_what_cannot_be_scored_is_listed_and_the_folder_passes_its_check(tmp_path, old, new, listed):
    assert old in ORC_SCORER
    assert listed in imported(tmp_path, "cup.orcsc", ORC_SCORER.replace(old, new)).stdout
    assert run("check", tmp_path / "new").returncode == 0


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
