import pytest

from tests.support import TWO_BOATS, column, errors, race, scored, warnings

FINISHES = "finishes: {EX 1: {elapsed: 1:40:00}, EX 2: {elapsed: 2:01:40}}\n"


def one_race(folder, head, regatta="", *layers):
    return scored(
        folder, TWO_BOATS, {"regatta.yaml": regatta + "\n", "races/1.yaml": f"{head}\n{FINISHES}"}, *layers
    )


@pytest.mark.parametrize(
    ("year", "scoring", "rating"),
    [
        (2026, "method: tot", 1.13),
        (2026, "method: tod, course: windward-leeward", 586.0),  # 45 + 72 + 120 + 168 + 106 + 51 + 24
        (2026, "method: tot, course: windward-leeward", 1.0239),
        (2026, "method: tot, course: windward-leeward, factor: 586", 1),
        (2018, "method: tod, course: windward-leeward", 582.5),  # 180 + 224 + 178.5
        (2018, "method: tot, course: windward-leeward", 1.1588),
        (2026, "method: tod, course: windward-leeward, wind: 9", 810),
        (2026, "method: tod, course: windward-leeward, wind: 9.1", 579.3),
        (2026, "method: tod, course: windward-leeward, band: 14", 503.8),
        (2018, "method: tot, course: windward-leeward, band: low", 0.8333),
        (2026, "method: tod, course: upwind, winds: {6: 50, 20: 50}", 747.5),
    ],
)
def test_single_numbers(tmp_path, year, scoring, rating):
    document = one_race(tmp_path, f"distance: 10\nscoring: {{{scoring}}}", f"rules: {{orc: {year}}}")
    assert column(document, "rating")["EX 1"] == rating


def test_the_2015_book_subtracts_the_whole_tod(tmp_path):
    document = one_race(tmp_path, "date: 2015-06-01\ndistance: 10\nscoring: {method: tod}")
    assert column(document, "corrected") == {"EX 1": 700, "EX 2": 1100}


def test_the_scratch_boat_need_not_have_sailed(tmp_path):
    files = {"races/1.yaml": "distance: 10\nscoring: {method: tod}\nfinishes: {EX 2: {elapsed: 2:00:00}}"}
    assert column(scored(tmp_path, TWO_BOATS, files), "corrected")["EX 2"] == 7200 - 900


@pytest.mark.parametrize(("year", "corrected"), [(2018, 7300 - 1200), (2019, 7300 - 7203 + 6002)])
def test_402_9_rounds_each_allowance_from_2019(tmp_path, year, corrected):
    # 720 × 10.004 = 7202.88 and 600 × 10.004 = 6002.4, which differ by 1200.48.
    head = "distance: 10.004\nscoring: {method: pcs, course: windward-leeward, wind: 10}"
    assert column(one_race(tmp_path, head, f"rules: {{orc: {year}}}"), "corrected")["EX 2"] == corrected


def test_the_committees_wind_is_held_to_the_table(tmp_path):
    document = one_race(tmp_path, "distance: 10\nscoring: {method: pcs, course: windward-leeward, wind: 30}")
    assert (race(document)["scoring_wind"], race(document)["wind_working"]["stated"]) == (20, 30)
    assert [each["check"] for each in document["findings"]] == ["wind-held"]


def test_a_block_with_a_method_inherits_only_the_course(tmp_path):
    regatta = "scoring: {method: tod, course: windward-leeward, band: low}"
    assert race(one_race(tmp_path / "a", "scoring: {method: tot}", regatta))["method"]["band"] is None
    assert (
        column(one_race(tmp_path / "b", "distance: 9\nscoring: {course: upwind}", regatta), "rating")["EX 1"]
        == 835
    )


def test_legs_beat_an_inherited_course(tmp_path):
    regatta = "scoring: {method: pcs, course: windward-leeward, wind: 10}"
    assert column(one_race(tmp_path, "legs: [{distance: 10, angle: 60}]", regatta), "rating")[
        "EX 1"
    ] == pytest.approx(430)


def test_legs_between_marks(tmp_path):
    head = (
        "marks: {top: 0 06.0 N 0 00.0 E}\n"
        "legs: [{from: Pin, to: top, wind_direction: 0}, {to: pin, wind_direction: 0}]"
    )
    document = one_race(tmp_path, head, "scoring: {method: pcs}\nmarks: {pin: [0, 0]}")
    assert [(leg["distance"], leg["bearing"]) for leg in race(document)["legs"]] == [(5.97, 0), (5.97, 180)]


def test_a_current_is_said_and_an_impossible_one_refused(tmp_path):
    head = (
        "scoring: {method: pcs}\nlegs: [{distance: 10, bearing: 0, wind_direction: 0, current_direction: "
        "180, current_speed: %s}]\n"
    )
    assert race(one_race(tmp_path, head % 0.5))["current_applied"]
    assert "cannot be sailed against a current" in errors(tmp_path, {"races/1.yaml": head % 5 + FINISHES})[0]


CHANGING = """
# regatta.yaml
scoring: {method: tot}
standings: {duo: {family: double-handed}}
# entries.yaml
- sail: EST 1
# certificates/all.json
{"rms": [
 {"RefNo": "MAY", "BIN": "X", "SailNo": "1", "NatAuth": "EST", "APHT": 1.0,
  "IssueDate": "2026-05-01T10:00:00Z"},
 {"RefNo": "JUNE", "BIN": "X", "SailNo": "EST 1", "APHT": 1.02, "IssueDate": "2026-06-10T18:00:00Z"},
 {"RefNo": "DUO", "BIN": "X", "SailNo": "EST 1", "APHT": 0.98, "Family": "DH",
  "IssueDate": "2026-06-01T10:00:00Z"}],
 "ScoringOptions": [{"Fieldname": "APHT", "Name": "All Purpose", "Kind": "TOT"}]}
# races/1.yaml
{date: 2026-04-01, finishes: {EST 1: {elapsed: 1:00:00}}}
# races/2.yaml
{date: 2026-06-09, finishes: {EST 1: {elapsed: 1:00:00}}}
# races/3.yaml
{date: 2026-06-10, finishes: {EST 1: {elapsed: 1:00:00}}}
"""


def test_each_race_is_sailed_on_the_certificate_of_its_day_and_family(tmp_path):
    document = scored(tmp_path, CHANGING)
    assert [column(document, "rating", at)["EST 1"] for at in range(3)] == [1, 1, 1.02]
    assert column(document, "rating", 2, standing=1) == {"EST 1": 0.98}
    used = column(document, "working", 2)["EST 1"]["rating"]
    assert (used["certificate"], used["field"], used["title"]) == ("JUNE", "APHT", "All Purpose")
    assert [each["check"] for each in document["findings"] if not each["doubt"]] == ["two-families"]


def test_a_pin_holds_and_its_replacement_is_said(tmp_path):
    document = scored(tmp_path, CHANGING, {"entries.yaml": "- {sail: EST 1, certificate: may}"})
    assert column(document, "rating", 2) == {"EST 1": 1}
    assert "replaced" in [each["check"] for each in document["findings"]]


def test_a_rating_for_one_race_does_not_count_across_classes(tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: tot}\nclasses: {X: {}, Y: {}}\nstandings: {again: {}}\n",
        "entries.yaml": "[{sail: EX 1, class: X}, {sail: EX 2, class: Y}]",
        "races/1.yaml": "finishes: {EX 1: {elapsed: 1:00:00, rating: 1.5}}",
    }
    document = scored(tmp_path, TWO_BOATS, files)
    assert [column(document, "rating", standing=at)["EX 1"] for at in (0, 2)] == [1.5, 1.13]
    assert "class-rating" in [each["check"] for each in document["findings"]]


def test_a_key_without_effect_is_said(tmp_path):
    files = {"regatta.yaml": "scoring: {method: tot, ranking: own-wind}\n", "races/1.yaml": FINISHES}
    assert any("“ranking” has no effect" in each for each in warnings(tmp_path, TWO_BOATS, files))


def test_other_methods_and_the_scratch_sheet(tmp_path):
    # ToT: 6000 × 1.0239 against 7300 × 600 ÷ 694.25. ToD: 7300 − (694.3 − 586) × 10 = 6217.
    document = one_race(tmp_path, "distance: 10\nscoring: {method: pcs, course: windward-leeward}")
    others = [
        (each["method"]["name"], each["method"]["band"], each["places"])
        for each in race(document)["comparisons"]
    ]
    assert others == [
        (name, band, {"EX 1": 1, "EX 2": 2})
        for name, band in (("tod", None), ("tot", None), ("tot", "medium"))
    ]
    assert document["standings"][0]["scratch_sheet"]["ratings"]["EX 2"] == [
        1060,
        850,
        720,
        660,
        625,
        600,
        570,
    ]


@pytest.mark.parametrize(
    ("zone", "start", "rating"),
    [
        ("", "17:59:59", 1),
        ("", "18:00:00", 1.02),
        ("timezone: Europe/Tallinn", "20:59:59", 1),
        ("timezone: Europe/Tallinn", "21:00:00", 1.02),
    ],
)
def test_303_5_goes_by_the_time_of_issue(tmp_path, zone, start, rating):
    files = {
        "regatta.yaml": f"scoring: {{method: tot}}\n{zone}\n",
        "races/3.yaml": f"date: 2026-06-10\nstart: {start}\nfinishes: {{EST 1: {{elapsed: 1:00:00}}}}",
    }
    assert column(scored(tmp_path, CHANGING, files), "rating", 2) == {"EST 1": rating}


@pytest.mark.parametrize(("issued", "rating"), [("2026-06-10", 1.1), ("2026-06-10 11:01", 1)])
def test_a_typed_time_of_issue_is_on_the_regattas_clock(tmp_path, issued, rating):
    files = {
        "regatta.yaml": "scoring: {method: tot}\ntimezone: America/New_York\n",
        "entries.yaml": "- sail: A",
        "certificates/a.yaml": f"[{{SailNo: A, APHT: 1}}, {{SailNo: A, APHT: 1.1, IssueDate: {issued}}}]",
        "races/1.yaml": "date: 2026-06-10\nstart: 11:00:00\nfinishes: {A: 12:00:00}",
    }
    assert column(scored(tmp_path, files), "rating") == {"A": rating}


def test_402_10_ranks_by_implied_wind_where_the_scratch_boat_slows(tmp_path):
    def certificate(sail, row):
        return f"- {{SailNo: {sail}, Allowances: {{WindSpeeds: [6, 10, 14, 16, 20], WL: {row}}}}}\n"

    slower = [1000, 800, 700, 660, 600]
    files = {
        "regatta.yaml": "scoring: {method: pcs, course: windward-leeward, ranking: own-wind}\n",
        "entries.yaml": "[{sail: S}, {sail: A}, {sail: B}, {sail: C}, {sail: D}]",
        "certificates/all.yaml": certificate("S", [700, 560, 500, 505, 530])
        + "".join(certificate(sail, slower) for sail in "ABCD"),
        # A is past the end of her table, B sails to 16 kt, C to 14, and D to 10.
        "races/1.yaml": "distance: 10\nfinishes: {A: {elapsed: 1:39:50}, B: {elapsed: 1:50:00}, "
        "C: {elapsed: 1:56:40}, D: {elapsed: 2:13:20}}",
    }
    document = scored(tmp_path, files)
    assert column(document, "corrected") == {"A": 5290, "B": 5050, "C": 5000, "D": 5600, "S": None}
    assert column(document, "place") == {"A": 1, "B": 2, "C": 3, "D": 4, "S": None}


def test_a_standing_of_one_class_uses_its_ratings_for_the_race(tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: tot}\nstandings: {again: {}, own: {scoring: {method: tot}}}\n",
        "races/1.yaml": "finishes: {EX 1: {elapsed: 1:00:00, rating: 1.5}}",
    }
    document = scored(tmp_path, TWO_BOATS, files)
    assert [column(document, "rating", standing=at)["EX 1"] for at in range(3)] == [1.5, 1.5, 1.13]
    assert document["findings"] == []


def test_phrf_numbers_may_be_zero_or_negative(tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: tod, rating: PHRF}\n",
        "entries.yaml": "[{sail: A, ratings: {phrf: -15}}, {sail: B, ratings: {phrf: 0}}, "
        "{sail: C, ratings: {phrf: 9}}]",
        "races/1.yaml": "distance: 10\nfinishes: {A: {elapsed: 1:00:00}, B: {elapsed: 1:00:00}, "
        "C: {elapsed: 1:00:00, rating: 0}}",
    }
    assert column(scored(tmp_path, files), "corrected") == {"A": 3600, "B": 3450, "C": 3450}
    assert "only a PHRF number" in errors(tmp_path, {"entries.yaml": "- {sail: A, ratings: {irc: 0}}"})[0]
