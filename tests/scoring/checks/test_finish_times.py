"""A mistyped time is doubted on its own line."""

import pytest

from tests.support import TWO_BOATS, column, decisions, doubts, race, scored

BOATS = "ABCDEFGH"
FLEET = {
    "regatta.yaml": "scoring: {method: tot}\n",
    "entries.yaml": "".join(f"- {{sail: {sail}, ratings: {{tot: 1}}}}\n" for sail in BOATS),
}
TIMES = ["13:20:10", "13:21:05", "13:22:40", "13:24:00", "13:26:30", "13:27:15", "13:29:50", "13:31:20"]
CLEAN = dict(zip(BOATS, TIMES, strict=True))
MIXED = "DAGBHECF"


def sheet(order=BOATS, number=1, head="", **typed):
    """The first boat stands on line 4. Later races have other seconds, so that they are no copies."""
    times = CLEAN | typed
    if number > 1:
        times = {boat: f"{time[:-1]}{number}" for boat, time in times.items()}
    lines = "".join(f"  {boat}: {times[boat]}\n" for boat in order)
    return {
        f"races/{number}.yaml": f"date: 2026-06-0{number}\nstart: 12:0{number - 1}\nfinishes:\n{lines}{head}"
    }


@pytest.mark.parametrize(
    ("order", "typed", "line", "words"),
    [
        (MIXED, {"B": "13:11:05"}, 7, "B wins by 0:09:05"),
        (MIXED, {"H": "13:13:20"}, 8, "H wins by 0:06:50"),
        (MIXED, {"E": "14:26:30"}, 9, "corrected time of E is 168%"),
        (BOATS, {"G": "13:19:50"}, 10, "with 13:19:50. Was it 13:29:50?"),
        (BOATS, {"A": "13:30:10"}, 4, "with 13:30:10. Was it 13:20:10?"),
        (BOATS, {"E": "13:20:00"}, 8, "only E breaks the order of the sheet, and she wins"),
    ],
)
def test_a_slip_is_doubted_until_it_is_checked(tmp_path, order, typed, line, words):
    (found,) = doubts(tmp_path, FLEET, sheet(order, **typed))
    assert found.startswith(f"races/1.yaml:{line}: ") and words in found and "checked: true" in found
    checked = {boat: f"{{finish: {time}, checked: true}}" for boat, time in typed.items()}
    assert doubts(tmp_path, sheet(order, **checked)) == []
    assert doubts(tmp_path, sheet(order, head="checked: true", **typed)) == []


@pytest.mark.parametrize("order", [BOATS, MIXED, "ABCEFGHD", BOATS[::-1]])
def test_right_times_raise_no_doubt_in_any_order(tmp_path, order):
    assert doubts(tmp_path, FLEET, sheet(order)) == []


def test_her_other_races_show_the_winner_who_is_not_there(tmp_path):
    late = sheet(MIXED, A="13:30:10")
    assert doubts(tmp_path, FLEET, late) == []
    (found,) = doubts(tmp_path, sheet(MIXED, 2), sheet(MIXED, 3))
    assert found.startswith("races/1.yaml:5") and "With 13:20:10 she would win" in found


def test_a_margin_is_odder_in_a_boat_that_is_always_last(tmp_path):
    assert doubts(tmp_path, FLEET, sheet(MIXED, H="13:17:20")) == []
    (found,) = doubts(tmp_path, sheet(MIXED, 2), sheet(MIXED, 3))
    assert "H wins by 0:02:50" in found


def test_a_boat_alone_in_her_class_is_set_against_the_overall_fleet(tmp_path):
    files = {
        "regatta.yaml": FLEET["regatta.yaml"] + "classes: {one: {}, rest: {}}\nstandings: {all: {}}\n",
        "entries.yaml": FLEET["entries.yaml"]
        .replace("ratings", "class: rest, ratings")
        .replace("rest", "one", 1),
    }
    (found,) = doubts(tmp_path, files, sheet(MIXED, A="13:10:10"))
    assert "A wins by 0:10:55" in found


def test_a_time_from_a_decision_is_doubted_there(tmp_path):
    (found,) = doubts(tmp_path, FLEET, sheet(MIXED), decisions("boat: B, race: 1, finish: 13:11:05"))
    assert found.startswith("decisions.yaml:1") and found.endswith("add checked: true to the decision.")


CURVES = {
    "regatta.yaml": "scoring: {method: pcs, course: windward-leeward}\nstatus: final\n",
    "entries.yaml": "[{sail: EX 1}, {sail: EX 2}, {sail: EX 2, id: TWIN, checked: true}]",
}


def on_curves(hers, head=""):
    """EX 1 takes 600 s/NM, which is 10 kt."""
    others = "EX 1: {elapsed: 1:40:00}, TWIN: {elapsed: 2:01:40}"
    return {"races/1.yaml": f"distance: 10\n{head}\nfinishes: {{EX 2: {{{hers}}}, {others}}}"}


@pytest.mark.parametrize("head", ["", "checked: true", "time_limit: {after_first: 0:30:00}"])
def test_an_impossible_time_takes_no_place_and_sets_no_wind(tmp_path, head):
    document = scored(tmp_path, TWO_BOATS, CURVES, on_curves("elapsed: 0:20:00", head))
    assert (race(document)["scoring_wind"], race(document)["status"]) == (
        pytest.approx(10, abs=0.001),
        "provisional",
    )
    assert column(document, "points") == {"EX 1": 1, "TWIN": 2, "EX 2": 4}
    assert (column(document, "held")["EX 2"], column(document, "sailed")["EX 2"]) == ("time", 1200)
    assert ["cannot have sailed the course in 0:20:00" in each for each in doubts(tmp_path)] == [True]


def test_it_counts_once_it_is_checked_or_mended(tmp_path):
    checked = scored(tmp_path, TWO_BOATS, CURVES, on_curves("elapsed: 0:20:00, checked: true"))
    assert column(checked, "place")["EX 2"] == 1
    mended = on_curves("elapsed: 0:20:00") | decisions("boat: EX 2, race: 1, elapsed: 2:02:00")
    assert column(scored(tmp_path, CURVES, mended), "place")["EX 2"] == 3


def test_a_wrong_distance_holds_nobody(tmp_path):
    long = {
        name: text.replace("distance: 10", "distance: 100")
        for name, text in on_curves("elapsed: 2:00:00").items()
    }
    assert set(column(scored(tmp_path, TWO_BOATS, CURVES, long), "held").values()) == {None}
    assert "Check the distance" in doubts(tmp_path)[0]


def test_a_disqualified_boat_that_lifts_the_wind(tmp_path):
    (found,) = doubts(tmp_path, TWO_BOATS, CURVES, on_curves("elapsed: 1:36:00, code: DSQ"))
    assert "the time of EX 2 sets a scoring wind of" in found


@pytest.mark.parametrize(
    ("times", "doubted"),
    [
        ("58:10:00 1:02:00 59:30:00", "AC"),
        ("58:10:00 58:40:00 59:30:00", "ABC"),
        ("58:10:00 58:40:07 59:30:00", ""),
    ],
)
def test_minutes_read_as_hours(tmp_path, times, doubted):
    rows = "".join(f"{boat},{time}\n" for boat, time in zip("ABC", times.split(), strict=True))
    found = doubts(
        tmp_path, FLEET, {"races/1.yaml": "finishes: 1.csv", "races/1.csv": "Sail,Elapsed\n" + rows}
    )
    assert [each.split()[4] for each in found if "minutes as hours" in each] == list(doubted)
    assert not any(" B " in each for each in found if "B" not in doubted)
