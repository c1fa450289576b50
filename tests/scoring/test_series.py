import pytest

from tests.support import THREE_BOATS, column, errors, places, race, scored, series, warnings

TWELVE = {"entries.yaml": "".join(f"- sail: {sail}\n" for sail in "ABCDEFGHIJKL")}


def one_race(folder, regatta, finishes):
    sheet = f"scoring: {{method: scratch}}\nfinishes: {{{finishes}}}"
    return scored(folder, TWELVE, {"regatta.yaml": regatta + "\n", "races/1.yaml": sheet})


@pytest.mark.parametrize(
    ("regatta", "finish", "points"),
    [
        ("rules: {rrs: 2025}", "{place: 2, code: SCP}", 4.6),
        ("rules: {rrs: 2021}", "{place: 2, code: SCP}", 5),
        ("rules: {rrs: 2021}", "{place: 2, code: ZFP, percent: [10, 10]}", 4),
        ("", "{place: 2, code: STP}", 3),
        ("", "{place: 2, code: DPI, add: 40}", 13),
        ("", "{place: 2, code: RDG, points: 7.5}", 7.5),
        ("", "RAF", 13),
        ("series: {non_finishers: starters + 1}", "DNS", 4),
        ("series: {non_finishers: starters + 1}", "DNC", 13),
        ("series: {non_finishers: started + 1}", "OCS", 3),
        ("series: {codes: {TLE: finishers + 2}}", "TLE", 4),
        ("series: {codes: {DSQ: 24}}", "{place: 2, code: DSQ}", 24),
        ("series: {codes: {SCP: 9}}", "{place: 2, code: SCP}", 9),
        ("series: {codes: {OOD: {score: starters + 1, starter: false}}}", "OOD", 3),
        ("series: {points: bonus}", "DNF", 19),
        ("series: {points: bonus}", "{place: 3}", 4.35),
        ("series: {points: [0.75, 2.5]}", "DNF", 13.5),
    ],
)
def test_what_a_result_scores(tmp_path, regatta, finish, points):
    document = one_race(tmp_path, regatta, f"A: {{place: 1}}, B: {finish}, C: {{place: 3}}")
    assert column(document, "points")["B"] == points


def test_places_are_an_order_and_the_boats_behind_move_up(tmp_path):
    document = one_race(tmp_path, "", "A: {place: 2, code: DSQ}, B: {place: 5}, C: {place: 5}, D: {place: 9}")
    assert [column(document, "points")[boat] for boat in "ABCD"] == [13, 1.5, 1.5, 3]
    assert [column(document, "place")[boat] for boat in "ABCD"] == [None, 1, 1, 3]


def test_a_code_says_why_it_scores_so(tmp_path):
    document = one_race(tmp_path, "series: {non_finishers: starters + 1}", "A: {place: 1}, B: DNF")
    code = column(document, "working")["B"]["points"]["code"]
    assert (code["rule"], code["base"], code["count"], code["plus"]) == ("A5.3", "starters", 2, 1)


def test_discards_follow_the_schedule_and_take_the_earliest_of_equals(tmp_path):
    regatta = {"regatta.yaml": "series: {discards: {3: 1, 5: 2}}\n"}
    document = scored(tmp_path, THREE_BOATS, regatta, places("ABC", "BCA", "BCA", "ABC"))
    assert series(document, "discarded") == {"A": ["2"], "B": ["1"], "C": ["1"]}
    assert series(document, "rank_after")["A"] == [1, 2, 2, 2]


def test_one_race_always_counts(tmp_path):
    document = scored(
        tmp_path, THREE_BOATS, {"regatta.yaml": "series: {discards: 5}\n"}, places("ABC", "BAC")
    )
    assert series(document, "net") == {"A": 1, "B": 1, "C": 3}


def test_dne_and_a_race_that_must_count_are_not_discarded(tmp_path):
    races = places("ABC", "ABC", "BCA")
    races["races/3.yaml"] += "discardable: false\nweight: 1.5\n"
    decision = "- {id: 1, at: 2026-06-01 18:00, boat: B, race: 1, code: DGM}"
    document = scored(tmp_path, THREE_BOATS, {"regatta.yaml": "", "decisions.yaml": decision}, races)
    assert series(document, "net") == {"A": 5.5, "B": 5.5, "C": 5}


def test_ties_say_which_step_broke_them(tmp_path):
    tie = series(
        scored(tmp_path / "a", THREE_BOATS, places("ABC", "CBA", "BAC", "CBA", "ABC", "ACB")), "tie"
    )["B"]
    assert tie is None
    tie = series(scored(tmp_path / "b", THREE_BOATS, places("ABC", "CBA")), "tie")
    assert (tie["A"]["boat"], tie["A"]["rule"], tie["A"]["race"]) == ("C", "A8.2", "2")
    assert (tie["B"]["rule"], tie["B"]["position"], tie["B"]["other_score"], tie["B"]["her_score"]) == (
        "A8.1",
        1,
        1,
        2,
    )


def test_boats_with_the_same_scores_stay_tied(tmp_path):
    assert series(scored(tmp_path, THREE_BOATS, places("A", "A")), "rank") == {"A": 1, "B": 2, "C": 2}


@pytest.mark.parametrize(("distance", "weight"), [(10, 0.6), (10.01, 1), (80, 1.25), (80.01, 1.5)])
def test_weights_by_distance(tmp_path, distance, weight):
    races = {"races/1.yaml": places("AB")["races/1.yaml"] + f"distance: {distance}\n"}
    document = scored(tmp_path, THREE_BOATS, {"regatta.yaml": "series: {weights: by-distance}\n"}, races)
    assert column(document, "points")["B"] == 2 * weight


@pytest.mark.parametrize(("setting", "scored_races"), [("void", ["1"]), ("scored", ["1", "2"])])
def test_a_race_without_finishers(tmp_path, setting, scored_races):
    files = {
        "regatta.yaml": (
            f"scoring: {{method: tot}}\nseries: {{unfinished_races: {setting}, minimum_races: 2}}\n"
        ),
        "races/2.yaml": "finishes: {A: DNF}",
        "races/3.yaml": "name: Tomorrow",
        "races/4.yaml": "status: abandoned\nfinishes: {A: {elapsed: 1:00:00}}",
    }
    standing = scored(tmp_path, THREE_BOATS, places("ABC"), files)["standings"][0]
    assert [each["id"] for each in standing["races"]] == scored_races
    assert [each["reason"] for each in standing["unscored"]][-2:] == ["to-come", "abandoned"]
    assert standing["valid"] == (setting == "scored")


def test_averages_are_unweighted_and_leave_each_other_out(tmp_path):
    races = places("ABC", "BCA", "BC", "BC", "BAC")
    races["races/2.yaml"] += "weight: 2\n"
    races["races/3.yaml"] += "  A: {code: RDG, average: earlier}\n"
    races["races/4.yaml"] += "  A: {code: RDG, average: [2, 3, 5]}\nweight: 2\n"
    document = scored(tmp_path, THREE_BOATS, races)
    assert series(document, "points")["A"] == [1, 6, 2, 5, 2]
    assert column(document, "working", 3)["A"]["points"]["average"]["races"] == ["2", "5"]


def test_an_average_of_nothing_is_said(tmp_path):
    sheet = {"races/1.yaml": "finishes: {A: {elapsed: 1:00:00}, B: RDG}"}
    assert "B has no race to average for race 1, so she scores 4 for now." in warnings(
        tmp_path, THREE_BOATS, sheet
    )


FLEETS = """
# regatta.yaml
scoring: {method: tot}
series: {discards: 0}
classes: {X: {aph: {up_to: 550}}, Y: {aph: {above: 550}}}
standings:
  overall: {}
  kept: {classes: [X], tag: amateur, points: kept}
  afresh: {classes: [X], tag: amateur}
  irc: {tag: amateur, scoring: {method: tot, rating: irc}}
# certificates/all.yaml
[{SailNo: A, APHD: 500, APHT: 1.2}, {SailNo: B, APHD: 550, APHT: 1.1}, {SailNo: C, APHD: 600, APHT: 1}]
# entries.yaml
[{sail: A}, {sail: B, tags: [Amateur], ratings: {irc: 0.9}}, {sail: C, tags: [amateur], ratings: {irc: 1}}]
# races/1.yaml
date: 2026-06-01
start: 11:00:00
classes: {Y: {start: 11:10:00}}
finishes: {A: 11:50:00, B: 12:00:00, C: 12:05:00}
"""


def test_classes_and_further_standings(tmp_path):
    document = scored(tmp_path, FLEETS)
    assert [series(document, "net", at) for at in range(6)] == [
        {"A": 1, "B": 2}, {"C": 1}, {"C": 1, "A": 2, "B": 3}, {"B": 2}, {"B": 1}, {"B": 1, "C": 2},
    ]  # fmt: skip
    assert column(document, "corrected", standing=5) == {"B": 3240, "C": 3300}
    assert race(document, standing=2)["start"] is None


def test_an_overall_standing_refuses_unequal_distances(tmp_path):
    sheet = (
        "scoring: {method: tod}\ndistance: 8\nclasses: {Y: {distance: 6}}\nfinishes: {A: {elapsed: 1:00:00}}"
    )
    assert any(
        "sailed different courses" in each for each in errors(tmp_path, FLEETS, {"races/1.yaml": sheet})
    )


def test_each_class_has_its_own_order_of_races(tmp_path):
    races = places("ABCD", "BADC", "ACD")
    races["races/1.yaml"] += "date: 2026-06-12\nclasses: {Y: {date: 2026-06-14}}\n"
    races["races/2.yaml"] += "date: 2026-06-13\n"
    races["races/3.yaml"] = (
        "date: 2026-06-13\nscoring: {method: scratch}\nclasses: {X: {status: abandoned}}\n"
    )
    races["races/3.yaml"] += "finishes: {C: {code: RDG, average: earlier}, D: {place: 1}}"
    files = {
        "regatta.yaml": "classes: {X: {}, Y: {}}\nstandings: {two: {classes: [Y], races: [1, 2]}}\n",
        "entries.yaml": "[{sail: A, class: X}, {sail: B, class: X}, "
        "{sail: C, class: Y}, {sail: D, class: Y}]",
    }
    document = scored(tmp_path, files, races)
    assert [[each["id"] for each in standing["races"]] for standing in document["standings"]] == [
        ["1", "2"], ["2", "3", "1"], ["2", "1"],
    ]  # fmt: skip
    assert series(document, "rank", 0) == {"B": 1, "A": 2}  # A8.2
    assert series(document, "rank", 2) == {"C": 1, "D": 2}
    assert series(document, "points", 1)["C"] == [2, 2, 1]  # A9(b)
    assert series(document, "discarded", 1)["C"] == ["2"]  # A2.1


@pytest.mark.parametrize(
    ("given", "points"),
    [
        (("place: 2", "place: 1"), (2, 1)),
        (("place: 1", "place: 1"), (1.5, 1.5)),
        (("place: 1", ""), (1.5, 1.5)),
    ],
)
def test_given_places_split_equal_times_without_handicap(tmp_path, given, points):
    finishes = "".join(
        f"  {boat}: {{elapsed: 1:00:00, {place}}}\n" for boat, place in zip("AB", given, strict=True)
    )
    sheet = {"races/1.yaml": f"scoring: {{method: scratch}}\nfinishes:\n{finishes}  C: {{elapsed: 1:00:01}}"}
    assert column(scored(tmp_path, THREE_BOATS, sheet), "points") == dict(
        zip("ABC", (*points, 3), strict=True)
    )


def test_sail_numbers_sort_by_nation_and_number_however_they_were_typed(tmp_path):
    entries = "[{sail: FIN 2}, {sail: EST112}, {sail: 50, nation: EST}, {sail: est-9}, {sail: EST 10}]"
    document = scored(tmp_path, {"entries.yaml": entries}, places(["FIN 2"]))
    assert [each["id"] for each in document["entries"]] == ["est-9", "EST 10", "50", "EST112", "FIN 2"]
    assert list(series(document, "rank")) == ["FIN 2", "est-9", "EST 10", "50", "EST112"]
