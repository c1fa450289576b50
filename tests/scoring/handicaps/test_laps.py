"""Average laps: elapsed × the most laps ÷ hers, then the handicap, rounded once."""

import pytest

from tests.support import THREE_BOATS, TWO_BOATS, column, decisions, doubts, scored, warnings


def table(*rows):
    return {"races/1.yaml": "finishes: 1.csv", "races/1.csv": "\n".join(("Sail,Elapsed,Laps,Code", *rows))}


@pytest.mark.parametrize(
    ("scoring", "rating", "corrected"),
    [
        ("method: tot", 1.4, 1869),  # 1001 × 4 ÷ 3 × 1.4 = 1868.53
        ("method: tot", 1.125, 1502),  # exactly 1501.5
        ("method: yardstick", 1300, 1027),  # 1026.67
        ("method: scratch", 1, 1335),
    ],
)
def test_her_time_is_scaled_and_rounded_once(tmp_path, scoring, rating, corrected):
    finishes = f"A: {{elapsed: 0:16:41, laps: 3, rating: {rating}}}, "
    finishes += f"B: {{elapsed: 1:00:00, laps: 4, rating: {rating}}}"
    document = scored(
        tmp_path, THREE_BOATS, {"races/1.yaml": f"scoring: {{{scoring}}}\nfinishes: {{{finishes}}}"}
    )
    assert (column(document, "corrected")["A"], column(document, "sailed")["A"]) == (corrected, 1001)


def test_laps_under_a_curve(tmp_path):
    """EX 1 does half the course in 3000 s, which is 600 s/NM and 10 kt. There EX 2 has 720."""
    race = "distance: 10\nfinishes: {EX 1: {elapsed: 0:50:00, laps: 1}, EX 2: {elapsed: 2:01:40, laps: 2}}"
    files = {"regatta.yaml": "scoring: {method: pcs, course: windward-leeward}\n", "races/1.yaml": race}
    assert column(scored(tmp_path, TWO_BOATS, files), "corrected") == {"EX 1": 6000, "EX 2": 6100}


def test_seconds_to_gain_are_her_own_seconds(tmp_path):
    document = scored(tmp_path, THREE_BOATS, table("A,1:00:00,2.0", "B,0:30:10,1 lap"))
    assert column(document, "to_gain")["B"]["seconds"] == 11  # 1799 × 2 is the first below 3600


def test_a_boat_that_did_not_finish_sets_no_laps_and_a_decision_corrects_them(tmp_path):
    sheet = table("A,1:00:00,2", "B,0:40:00,1", "C,,5,DNF")
    assert column(scored(tmp_path, THREE_BOATS, sheet), "corrected") == {"A": 3600, "B": 4800, "C": None}
    assert column(scored(tmp_path, decisions("boat: B, race: 1, laps: 2"), THREE_BOATS), "place")["B"] == 1


def test_missing_or_unreadable_laps_are_doubted_and_never_refused(tmp_path):
    (found,) = doubts(tmp_path, THREE_BOATS, table("A,1:00:00,2", "B,1:01:00,two", "C,,0,DNF"))
    assert found.startswith("races/1.csv:3: In race 1, B has no number of laps")
    assert "two is no number of laps" in warnings(tmp_path)[0]
