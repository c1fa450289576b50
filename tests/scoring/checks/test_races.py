"""Doubts about a race as a whole, and about what a standing makes of it."""

import pytest

from tests.support import THREE_BOATS, TWO_BOATS, decisions, doubts, places


def starts(found):
    return [each.partition(": ")[0] for each in found]


def dated(*days):
    return {f"races/{number}.yaml": f"name: Race\ndate: {day}" for number, day in enumerate(days, 1)}


@pytest.mark.parametrize(
    ("days", "doubted"),
    [
        ("2026-06-12 2026-06-12 2026-06-13", []),
        ("2026-06-03 2026-06-10 2026-06-17 2026-07-15", []),
        ("2026-04-05 2026-04-12 2026-09-06 2026-09-13", []),
        ("2026-06-12 2025-06-12", [2]),
        ("2025-06-12 2026-06-12 2026-06-13", [1]),
        ("2026-06-12 2026-06-13 2026-07-14", [3]),
        ("2026-06-12 2026-06-13 2026-06-11 2026-06-14", [3]),
        ("2026-06-12 2026-06-21 2026-06-13 2026-06-14", [2]),
        ("2026-06-12 2026-06-13 2026-06-11\nchecked:true", []),
    ],
)
def test_dates(tmp_path, days, doubted):
    files = dated(*(day.replace(":", ": ") for day in days.split(" ")))
    assert starts(doubts(tmp_path, THREE_BOATS, files)) == [f"races/{each}.yaml:2" for each in doubted]


FIRST = "date: 2026-06-12\nstart: 12:00\ndistance: 6\nfinishes: {A: 13:00:00, B: 13:01:00, C: 13:02:00}"
NEXT_DAY = FIRST.replace("06-12", "06-13")


@pytest.mark.parametrize(
    ("second", "words"),
    [
        (NEXT_DAY, "3 boats have the same times as in race 1"),
        (NEXT_DAY.replace("13:02", "13:03"), "2 boats have the same times"),
        (FIRST.replace(":00,", ":30,"), "the same start and distance as race 1"),
        (NEXT_DAY.replace(":00,", ":30,"), None),
        (FIRST.replace(":00,", ":30,").replace("distance: 6", "distance: 6.1"), None),
        (NEXT_DAY + "\nchecked: true", None),
    ],
)
def test_a_copied_race(tmp_path, second, words):
    found = doubts(tmp_path, THREE_BOATS, {"races/1.yaml": FIRST, "races/2.yaml": second})
    assert [each.startswith("races/2.yaml") and words in each for each in found] == [True] * bool(words)


def test_two_races_on_one_table(tmp_path):
    head = "scoring: {method: scratch}\nfinishes: 1.csv"
    files = {"races/1.yaml": head, "races/2.yaml": head, "races/1.csv": "Sail,Place\nA,1\nB,2"}
    (found,) = doubts(tmp_path, THREE_BOATS, files)
    assert found.startswith("races/2.yaml:2: Race 2 reads its finishes from 1.csv, as race 1 does.")


CLASSES = {
    "regatta.yaml": "scoring: {method: pcs}\nclasses: {big: {}, small: {name: Small}}\n",
    "entries.yaml": "- {sail: EX 1, class: big}\n- {sail: EX 2, class: small}",
}
LEGS = "legs: [{distance: 5, angle: 0}, {distance: 5, angle: 180}]\n"
FINISHES = "finishes: {EX 1: {elapsed: 1:40:00}, EX 2: {elapsed: 1:50:00}}\n"


@pytest.mark.parametrize(
    ("head", "words"),
    [
        (LEGS, None),
        (
            LEGS + "classes: {small: {distance: 9}}",
            "Small has a distance of its own, so it loses the race's legs",
        ),
        (LEGS + "classes: {small: {distance: 9, scoring: {course: all-purpose}}}", None),
        (LEGS + "classes: {small: {distance: 9, checked: true}}", None),
    ],
)
def test_a_class_that_loses_its_legs(tmp_path, head, words):
    fleet = TWO_BOATS["certificates/fleet.yaml"].replace(
        "Beat:", "CR: [900, 800, 700, 650, 600, 550, 500], Beat:"
    )
    found = doubts(tmp_path, CLASSES, {"certificates/fleet.yaml": fleet, "races/1.yaml": FINISHES + head})
    assert [words in each for each in found] == [True] * bool(words)


@pytest.mark.parametrize(
    ("head", "words"),
    [
        (LEGS + "scoring: {wind: 11}", None),
        (LEGS + "scoring: {wind: 6}", "took 64% of the time"),  # 6000 ÷ 9000 and 6600 ÷ 10600
        ("legs: [{distance: 5, angle: 0, wind_speed: 10}]", "took 181% of the time"),  # ÷ 3200 and 3800
        ("legs: [{distance: 5, angle: 0}]", "at the end of the table, 6 kt"),
        ("distance: 20\nscoring: {method: tod}", "the fleet made 11.4 kt"),
    ],
)
def test_a_course_that_does_not_fit_the_times(tmp_path, head, words):
    files = {"regatta.yaml": "scoring: {method: pcs}\n", "races/1.yaml": FINISHES + head}
    found = [each for each in doubts(tmp_path, TWO_BOATS, files) if each.startswith("races/1.yaml:2")]
    assert [words in each for each in found] == [True] * bool(words)


def test_classes_that_start_together_have_one_wind(tmp_path):
    entries = "".join(
        f"- {{id: {id}, sail: EX {sail}, class: {name}, checked: true}}\n"
        for id, sail, name in (("A", 1, "big"), ("B", 1, "big"), ("C", 2, "small"), ("D", 2, "small"))
    )
    finishes = "finishes: {A: 13:40:00, B: 13:41:00, C: 13:50:00, D: 13:51:00}"
    short = "classes: {small: {legs: [{distance: 3.2, angle: 0}, {distance: 3.2, angle: 180}]}}"
    files = {
        "entries.yaml": entries,
        "races/1.yaml": f"date: 2026-06-12\nstart: 12:00\n{LEGS}{short}\n{finishes}",
    }
    (found,) = doubts(tmp_path, TWO_BOATS, CLASSES, files)
    assert found.startswith("races/1.yaml:4: In race 1, the times of Small imply 6.2 kt")


@pytest.mark.parametrize(("year", "count"), [(2025, 1), (2026, 0)])
def test_a_scoring_wind_under_6_kt_in_2025(tmp_path, year, count):
    files = {
        "regatta.yaml": f"scoring: {{method: pcs, course: windward-leeward}}\nrules: {{orc: {year}}}\n",
        "entries.yaml": "- sail: A",
        "certificates/a.yaml": "{SailNo: A, Allowances: {WindSpeeds: [4, 6, 8], WL: [1300, 900, 720]}}",
        "races/1.yaml": "distance: 5\nfinishes: {A: {elapsed: 1:30:00}}",
    }
    assert ["scoring: {wind: 6}" in each for each in doubts(tmp_path, files)] == [True] * count


OVERALL = {
    "regatta.yaml": "scoring: {method: tot}\nclasses: {big: {}, small: {name: Small}}\n"
    "standings: {all: {name: Overall}}\n",
    "entries.yaml": "- {sail: A, class: big, ratings: {tot: 1}}\n"
    "- {sail: B, class: small, ratings: {tot: 1}}",
    "races/1.yaml": "finishes: {A: {elapsed: 1:00:00}, B: {elapsed: 1:02:00}}\n",
}


@pytest.mark.parametrize(
    ("race", "words"),
    [
        (
            OVERALL["races/1.yaml"] + "distance: 12\nclasses: {small: {distance: 7}}",
            "1.yaml:3: In race 1, Overall ranks classes that sailed different distances: 7, 12 NM",
        ),
        ("finishes: {A: {elapsed: 1:00:00}}", "Overall scores all of Small DNC"),
        ("finishes: {A: {elapsed: 1:00:00}, B: DNC}", None),
    ],
)
def test_a_standing_over_classes(tmp_path, race, words):
    assert [words in each for each in doubts(tmp_path, OVERALL, {"races/1.yaml": race})] == [True] * bool(
        words
    )
    checked = OVERALL["regatta.yaml"].replace("Overall", "Overall, checked: true")
    assert doubts(tmp_path, {"regatta.yaml": checked}) == []


@pytest.mark.parametrize(
    ("redress", "count"), [("points: 1", 1), ("points: 1, checked: true", 0), ("time: -60", 0)]
)
def test_redress_that_spills_into_another_standing(tmp_path, redress, count):
    found = doubts(tmp_path, OVERALL, decisions(f"boat: B, race: 1, {redress}"))
    assert ["also scores B 1 in Overall" in each for each in found] == [True] * count


@pytest.mark.parametrize(
    ("redress", "words"),
    [
        ("race: 1, average: all", "redress scores A 2.7, which is worse than her own 1"),  # (3 + 3 + 2) ÷ 3
        ("race: 1, points: 2", "worse than her own 1"),
        ("race: 2, average: all", None),
        ("races: [2, 3], average: all", "Of the 4 scores that count for A, 2 are averages"),
        ("races: [2, 3], average: all, checked: true", None),
    ],
)
def test_redress_that_harms_or_outweighs_her_racing(tmp_path, redress, words):
    found = doubts(
        tmp_path, THREE_BOATS, places("ABC", "BCA", "CBA", "BAC"), decisions(f"boat: A, {redress}")
    )
    assert [words in each for each in found] == [True] * bool(words)


@pytest.mark.parametrize(("formula", "count"), [("2", 1), ("3", 0), ("{add: 2}", 0)])
def test_a_penalty_code_that_rewards(tmp_path, formula, count):
    files = {
        "regatta.yaml": f"scoring: {{method: tot}}\nseries: {{codes: {{STP: {formula}}}}}\n",
        "races/1.yaml": "finishes: {A: {elapsed: 1:00:00}, B: {elapsed: 1:01:00}, "
        "C: {elapsed: 1:02:00, code: STP}}",
    }
    found = doubts(tmp_path, THREE_BOATS, files)
    assert ["STP scores C 2, which is better than her place, 3" in each for each in found] == [True] * count
