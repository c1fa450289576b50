import pytest

from tests.support import THREE_BOATS, column, doubts, errors, race, scored


def files(limit):
    return THREE_BOATS, {
        "certificates/c.yaml": "[{SailNo: A, GPH: 500, APHD: 450}, {SailNo: C, GPH: 599, APHD: 540}]",
        "races/1.yaml": f"date: 2026-06-01\nstart: 11:00:00\ndistance: 6\ntime_limit: {limit}\n"
        "finishes: {A: 12:00:00, B: 12:30:00, C: 12:30:01}",
    }


@pytest.mark.parametrize(
    ("limit", "late"),
    [
        ("1:30:00", "C"),
        ("{at: 12:29:59}", "BC"),
        ("{after_first: 0:30:00}", "C"),
        ("{gph: 1.5}", "BC"),  # 1.5 × 599 × 6 = 5391
        ("{aph: 1.6667}", "C"),  # 1.6667 × 540 × 6 = 5400.1
        ("{first: 1:00:00}", ""),
        ("{at: 12:00, after_first: 0:30:00}", "C"),
        ("{at: 14:00, after_first: 0:29:59}", "BC"),
    ],
)
def test_who_is_late(tmp_path, limit, late):
    codes = column(scored(tmp_path, *files(limit)), "code")
    assert {boat: code for boat, code in codes.items() if code} == dict.fromkeys(late, "DNF")


@pytest.mark.parametrize("limit", ["{first: 0:59:59}", "{at: 11:59:59, after_first: 1:00:00}"])
def test_with_no_boat_inside_the_first_limit_the_race_is_not_scored(tmp_path, limit):
    regatta = {"regatta.yaml": "scoring: {method: tot}\nseries: {unfinished_races: scored}\n"}
    standing = scored(tmp_path, *files(limit), regatta)["standings"][0]
    assert (standing["races"], standing["unscored"][0]["reason"]) == ([], "abandoned")
    (said,) = doubts(tmp_path, *files(limit))
    assert said.startswith("races/1.yaml:4: In race 1, no boat of Cup finished inside the time limit")


def test_both_limits_are_published(tmp_path):
    found = race(scored(tmp_path, *files("{first: 2:00:00, after_first: 0:20:00}")))
    assert (found["first_limit"], found["time_limit"]) == (7200, 3600 + 1200)


def test_two_limits_on_the_first_boat_are_refused(tmp_path):
    assert "takes one of" in errors(tmp_path, *files("{first: 2:00:00, at: 14:00}"))[0]
