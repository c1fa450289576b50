"""A race before its start and while it is sailed."""

import json

import pytest

from tests.support import (
    TWO_BOATS,
    broken_links,
    column,
    doubts,
    errors,
    publish,
    scored,
    series,
    warnings,
    words,
)

FLEET = {
    "regatta.yaml": "scoring: {method: tot}\nseries: {discards: 0}\ntimezone: Europe/Tallinn\n",
    "entries.yaml": "[{sail: A, ratings: {tot: 1}}, {sail: B, ratings: {tot: 0.9}}, "
    "{sail: C, ratings: {tot: 0.8}}]",
    "races/1.yaml": "finishes: {A: {elapsed: 1:00:00}, B: {elapsed: 1:10:00}}",
}


def second(text, head="date: 2026-06-13\nstart: 12:00:00"):
    return {"races/2.yaml": f"{head}\n{text}"}


def racing(folder, *layers):
    return scored(folder, FLEET, *layers)["standings"][0]["racing"][0]


def test_a_race_in_progress_stays_out_of_the_series(tmp_path):
    """0.9 × 3999 and 0.8 × 4499 both round to 3599."""
    files = second("status: racing\nfinishes: {A: 13:00:00, B: }")
    document = scored(tmp_path / "alone", FLEET, files)
    assert series(document, "points") == {"A": [1], "B": [2], "C": [4]}
    assert [
        (row["boat"], row["to_beat"], row["deadline"])
        for row in document["standings"][0]["racing"][0]["still_racing"]
    ] == [
        ("B", 3999, "2026-06-13T13:06:39+03:00"),
        ("C", 4499, "2026-06-13T13:14:59+03:00"),
    ]
    assert warnings(tmp_path / "alone") == []
    cup = publish(tmp_path, FLEET, files)
    assert "A leads. Finished: 1. Still racing: 2." in words(cup / "index.html")
    assert "B 13:06:39 1:06:39 0.9000" in words(cup / "races/all/2.html")
    assert "C 13:14:59" in words(cup / "board.html")
    assert "she must finish within 1:14:59 (13:14:59)" in words(cup / "boats/c.html")
    assert broken_links(cup.parent) == []


@pytest.mark.parametrize(
    ("method", "numbers", "to_beat"),
    [
        (
            "method: yardstick",
            "[{sail: A, ratings: {yardstick: 1000}}, {sail: B, ratings: {yardstick: 1100}}]",
            3959,
        ),
        ("method: tod", "[{sail: A, ratings: {tod: 600}}, {sail: B, ratings: {tod: 650}}]", 4099),
    ],
)
def test_the_time_to_beat_by_arithmetic(tmp_path, method, numbers, to_beat):
    """3959 ÷ 1.1 rounds to 3599. On distance she is owed 50 s for each of 10 miles."""
    files = second(f"status: racing\ndistance: 10\nscoring: {{{method}}}\nfinishes: {{A: 13:00:00}}")
    assert (
        racing(tmp_path, files, {"entries.yaml": numbers, "races/1.yaml": None})["still_racing"][0]["to_beat"]
        == to_beat
    )


def test_a_deadline_goes_by_her_own_start_and_by_the_clock_of_that_night(tmp_path):
    """The clocks go back at 04:00. C has 44,999 s, which is 12:29:59, from 18:10."""
    sheet = "status: racing\nfinishes: {A: {elapsed: 10:00:00}, B: DNS, C: {start: 18:10:00}}"
    (row,) = racing(tmp_path, second(sheet, "date: 2026-10-24\nstart: 18:00:00"))["still_racing"]
    assert (row["to_beat"], row["deadline"]) == (44999, "2026-10-25T05:39:59+02:00")


def test_before_the_first_finish_nobody_has_a_time_to_beat(tmp_path):
    assert [
        row["to_beat"] for row in racing(tmp_path / "alone", second("status: racing"))["still_racing"]
    ] == [None] * 3
    assert "No boat has finished yet." in words(
        publish(tmp_path, FLEET, second("status: racing")) / "races/all/2.html"
    )


def test_a_status_that_was_forgotten_is_a_doubt(tmp_path):
    files = second("status: racing\nfinishes: {A: 13:00:00, B: 13:08:00, C: DNF}")
    assert "does not count while it has status: racing" in doubts(tmp_path, FLEET, files)[0]


@pytest.mark.parametrize(
    "ratings",
    [
        {**second("ratings: {A: 1.25, B: 1}")},
        {**second("ratings: r.csv"), "races/r.csv": "Routing\nSail No;ToD;ToT\nA;480;1,25\nB;600;1\nC;n/a;-"},
    ],
)
def test_a_races_own_ratings_are_posted_before_it_and_used_in_it(tmp_path, ratings):
    page = words(publish(tmp_path, FLEET, ratings) / "races/all/2.html")
    assert "These ratings are for this race only." in page
    assert "A 1.2500 – B 1.0000 15:00" in page
    assert warnings(tmp_path / "alone", FLEET, ratings) == [
        "The ratings of race 2 lack C. Add any that will sail."
    ]
    ratings["races/2.yaml"] += "\nfinishes:\n  A: 13:00:00\n  B: 13:10:00\n"
    assert column(scored(tmp_path / "alone", ratings, FLEET), "corrected", 1) == {
        "A": 4500,
        "B": 4200,
        "C": None,
    }
    ratings["races/2.yaml"] += "  C: 13:20:00\n"
    assert errors(tmp_path / "alone", ratings, FLEET) == [
        "races/2.yaml:7: C cannot be rated: she is not in this race's list of ratings; add her to it"
    ]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("ratings: {A: 586.3}", "586.3 (A) cannot be a ToT"),
        ("ratings: {A: 1, a: 1.1}", "A already has a rating on line 3"),
        ("ratings: {A: 1}\nscoring: {method: pcs}", "the method pcs takes no list of ratings"),
        ("ratings: r.csv", "this list is for the method tod, and the race is on tot"),
    ],
)
def test_a_faulty_list_is_found_before_the_start(tmp_path, text, said):
    assert said in errors(tmp_path, FLEET, second(text), {"races/r.csv": "Sail,ToD\nA,600"})[0]


def test_a_standing_across_classes_never_falls_back_on_other_numbers(tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: tot}\nclasses: {X: {}, Y: {}}\nstandings: {open: {}}\n",
        "entries.yaml": "[{sail: A, class: X, ratings: {tot: 1}}, {sail: B, class: Y, ratings: {tot: 1}}]",
    }
    finishes = "finishes: {A: 13:00:00, B: 13:10:00}\n"
    document = scored(tmp_path, files, second(finishes + "ratings: {A: 1.25, B: 1}"))
    assert column(document, "corrected", standing=2) == {"B": 4200, "A": 4500}
    assert (
        "not on one list"
        in errors(tmp_path, files, second(finishes + "classes: {X: {ratings: {A: 1.25}}}"))[0]
    )


def test_a_field_of_another_kind_is_a_doubt_before_the_start(tmp_path):
    options = [{"Fieldname": "X_TOD", "Name": "National", "Kind": "TOD"}]
    files = {"certificates/more.json": json.dumps({"rms": [], "ScoringOptions": options})}
    files |= {"regatta.yaml": "", "races/1.yaml": "scoring: {method: tot, rating: x_tod}"}
    assert (
        "ORC gives x_tod as a ToD number, but race 1 uses it under the method tot"
        in doubts(tmp_path, TWO_BOATS, files)[0]
    )


@pytest.mark.parametrize(
    ("listed", "status", "count"), [("3", "provisional", 0), ("3", "final", 1), ("1 2", "provisional", 1)]
)
def test_a_standing_may_list_a_race_without_a_file(tmp_path, listed, status, count):
    head = {
        "regatta.yaml": FLEET["regatta.yaml"]
        + f"status: {status}\nstandings: {{cup: {{races: [1, {listed}]}}}}\n"
    }
    assert f"Race {listed} Still to come" in words(publish(tmp_path, FLEET, head) / "standings/cup.html")
    assert len(doubts(tmp_path / "content/cup")) == count
