import json
import re

import pytest

from tests.support import (
    THREE_BOATS,
    TWO_BOATS,
    WINDS,
    column,
    decisions,
    doubts,
    errors,
    race,
    scored,
    series,
)

SHEET = {"races/1.yaml": "finishes: {A: {elapsed: 1:00:00}, B: {elapsed: 1:01:00}, C: {elapsed: 1:02:00}}"}


@pytest.mark.parametrize(
    ("decided", "points"),
    [
        (["boat: A, race: 1, code: DSQ"], [4, 1, 2]),
        (["boat: A, race: 1, code: SCP, percent: 30"], [2.2, 2, 3]),
        (["boat: A, race: 1, code: STP", "boat: A, race: 1, code: DPI, add: 0.5"], [2.5, 2, 3]),
        (["boat: A, race: 1, code: DPI, time: 0:01:30"], [2, 1, 3]),
        (["boat: C, race: 1, code: RDG, time: -90"], [1, 2, 2]),
        (["boat: C, race: 1, code: RDG, time: -60"], [1, 2, 2.5]),
        (["boat: C, race: 1, code: RDG, time: -90", "boat: C, race: 1, code: RDG, time: -40"], [1, 2, 1]),
        (["boat: C, race: 1, code: RDG, elapsed: 0:59:00"], [1, 2, 1]),
        (["boat: C, race: 1, code: RDG, place: 1"], [1, 2, 1]),
        (["boat: A, race: 1, code: RDG, points: 2.5"], [2.5, 2, 3]),
        (["boat: C, race: 1, elapsed: 0:59:00"], [2, 3, 1]),
        (["boat: A, race: 1, code: DSQ", "boat: A, race: 1, reinstate: true"], [1, 2, 3]),
        (
            [
                "boat: A, race: 1, code: STP",
                "boat: A, race: 1, code: DSQ",
                "boat: A, race: 1, reinstate: true",
            ],
            [2, 2, 3],
        ),
        (["boat: A, race: 1, code: DSQ", "overturns: 1"], [1, 2, 3]),
        (["boat: A, race: 1, code: DSQ", "overturns: 1", "overturns: 2"], [4, 1, 2]),
        (["boat: A, race: 1, code: DSQ", "overturns: 1, pending: true"], [4, 1, 2]),
        (["boat: A, race: 1, code: DSQ, dismissed: true"], [1, 2, 3]),
    ],
)
def test_what_decisions_do(tmp_path, decided, points):
    found = column(scored(tmp_path, THREE_BOATS, SHEET, decisions(*decided)), "points")
    assert [found[boat] for boat in "ABC"] == points


def test_decisions_apply_in_order_of_time_not_of_writing(tmp_path):
    written = decisions("boat: A, race: 1, code: DSQ", "boat: A, race: 1, reinstate: true")["decisions.yaml"]
    backwards = {"decisions.yaml": "".join(reversed(written.splitlines(keepends=True)))}
    assert column(scored(tmp_path, THREE_BOATS, SHEET, backwards), "points")["A"] == 1


def test_redress_leaves_the_counts_as_the_sheet_had_them(tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: tot}\nseries: {non_finishers: starters + 1}\n",
        "races/1.yaml": "finishes: {A: {elapsed: 1:00:00}, B: DNF}",
    }
    document = scored(tmp_path, THREE_BOATS, files, decisions("boat: C, race: 1, code: RDG, points: 1"))
    assert column(document, "points") == {"A": 1, "B": 3, "C": 1}


def test_a_decision_shows_what_it_changed(tmp_path):
    document = scored(tmp_path, THREE_BOATS, SHEET, decisions("boat: B, race: 1, code: DSQ", "overturns: 1"))
    first, appeal = document["decisions"]
    (change,) = first["changes"]
    moved = {
        row["boat"]: (row["before"]["place"], row["after"]["place"], row["after"]["points"])
        for row in change["races"][0]["results"]
    }
    assert moved == {"B": (2, None, 4), "C": (3, 2, 2)}
    assert {row["boat"]: (row["before"]["rank"], row["after"]["rank"]) for row in change["series"]} == {
        "B": (2, 3),
        "C": (3, 2),
    }
    assert (first["status"], first["overturned_by"], appeal["kind"]) == ("overturned", "2", "appeal")
    assert column(document, "decisions") == {"A": [], "B": ["1", "2"], "C": ["1", "2"]}


def test_before_and_without(tmp_path):
    files = THREE_BOATS, SHEET, decisions("boat: A, race: 1, code: DSQ", "boat: B, race: 1, code: DSQ")
    assert series(scored(tmp_path, *files, before="2"), "net") == {"A": 4, "B": 1, "C": 2}
    assert series(scored(tmp_path, *files, without=["1"]), "net") == {"A": 1, "B": 4, "C": 2}
    with pytest.raises(ValueError, match="no decision 7"):
        scored(tmp_path, *files, before="7")


def test_abandonment_for_one_class(tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: scratch}\nclasses: {X: {}, Y: {}}\n",
        "entries.yaml": "[{sail: A, class: X}, {sail: B, class: X}, {sail: C, class: Y}]",
    }
    document = scored(tmp_path, files, SHEET, decisions("race: 1, abandon: true, classes: [X]"))
    assert [len(each["races"]) for each in document["standings"]] == [0, 1]
    assert document["decisions"][0]["changes"][0]["races"][0]["results"][0]["after"] is None


def test_a_pending_protest_keeps_its_race_provisional(tmp_path):
    files = {"regatta.yaml": "scoring: {method: tot}\nstatus: final\n", "races/2.yaml": SHEET["races/1.yaml"]}
    document = scored(tmp_path, THREE_BOATS, SHEET, files, decisions("boat: A, race: 2, pending: true"))
    assert [race(document, at)["status"] for at in (0, 1)] == ["final", "provisional"]
    assert document["status"] == "provisional"


@pytest.mark.parametrize(
    ("year", "new", "band", "code", "rating"),
    [
        (2023, 501, "a", None, 500), (2023, 499.5, "a", None, 500), (2023, 499.4, "b", None, 499.4),
        (2021, 498.75, "c", "SCP", 500), (2022, 498.75, "b", None, 498.75), (2022, 498.5, "c", "SCP", 500),
        (2023, 498.5, "c", "SCP", 498.5), (2021, 490, "c", "SCP", 500), (2022, 498, "d", "DSQ", None),
    ],
)  # fmt: skip
def test_measurement_protest(tmp_path, year, new, band, code, rating):
    sheet = "distance: 10\nfinishes: {A: {elapsed: 1:00:00}, B: {elapsed: 1:10:00}}"
    files = {
        "regatta.yaml": f"scoring: {{method: tod}}\nrules: {{orc: {year}}}\n",
        "entries.yaml": "[{sail: A, certificate: OLD}, {sail: B, ratings: {tod: 500}}, {sail: C}, {sail: D}]",
        "certificates/a.yaml": (
            f"[{{RefNo: OLD, SailNo: A, APHD: 500, GPH: 500}}, {{RefNo: NEW, SailNo: A, APHD: {new}, GPH: "
            f"{new}}}]"
        ),
        "races/1.yaml": f"date: 2026-06-12\n{sheet}",
        "races/2.yaml": f"date: 2026-06-14\n{sheet}",
    }
    document = scored(tmp_path, files, decisions("boat: A, measurement: NEW"))
    assert document["decisions"][0]["measurement"]["band"] == band
    assert (column(document, "code")["A"], column(document, "rating")["A"]) == (code, rating)
    assert column(document, "points")["A"] == {None: 1, "SCP": 1 + 3, "DSQ": 5}[code]
    assert (column(document, "code", 1)["A"], column(document, "rating", 1)["A"]) == (
        None,
        500 if band == "a" else new,
    )


# EX 1 sails to 12 kt, and EX 2 to 10 kt.
CURVES = {
    "regatta.yaml": "scoring: {method: pcs, course: windward-leeward}\n",
    "races/1.yaml": "distance: 10\nfinishes: {EX 1: {elapsed: 1:33:20}, EX 2: {elapsed: 2:00:00}}",
}


def reissued(sail, row):
    certificate = {"RefNo": "NEW", "SailNo": sail, "Allowances": {"WindSpeeds": WINDS, "WL": row}}
    return {"certificates/new.json": json.dumps({"rms": [certificate]})} | decisions(
        f"boat: {sail}, reissue: NEW"
    )


@pytest.mark.parametrize(
    ("layer", "wind"),
    [
        (decisions("boat: EX 1, race: 1, code: DSQ"), 12),
        (decisions("boat: EX 1, race: 1, code: RET"), 12),
        (decisions("boat: EX 1, race: 1, code: DPI, time: 900"), 12),
        (decisions("boat: EX 2, race: 1, code: RDG, time: -1500"), 12),
        (decisions("boat: EX 1, race: 1, code: NSC"), 10),
        (decisions("boat: EX 1, race: 1, code: OCS", "boat: EX 1, race: 1, code: DSQ"), 10),
        (reissued("EX 1", [920, 740, 620, 580, 560, 540, 500]), 14),
        (reissued("EX 1", [700, 560, 500, 470, 450, 440, 420]), 10),
        (reissued("EX 2", [1200, 1000, 880, 810, 760, 720, 680]), 12),
    ],
)
def test_402_11_when_the_wind_moves(tmp_path, layer, wind):
    assert race(scored(tmp_path, TWO_BOATS, CURVES, layer))["scoring_wind"] == pytest.approx(wind, abs=2e-4)


@pytest.mark.parametrize(
    ("year", "sail", "wind", "certificate"),
    [
        (2015, "EX 1", 12, "ONE"),
        (2018, "EX 1", 10, "NEW"),
        (2022, "EX 1", 10, "NEW"),
        (2022, "EX 2", 12, "TWO"),
    ],
)
def test_402_11_after_the_penalty_of_305_2c(tmp_path, year, sail, wind, certificate):
    # 0.3% faster by its single number. On this curve EX 1 sailed to 8 kt, which leaves the 10 of EX 2.
    new = {"RefNo": "NEW", "SailNo": sail, "APHD": 498.5, "GPH": 498.5}
    new["Allowances"] = {"WindSpeeds": WINDS, "WL": [700, 560, 500, 470, 450, 440, 420]}
    files = {
        "regatta.yaml": CURVES["regatta.yaml"] + f"rules: {{orc: {year}}}\n",
        "certificates/fleet.yaml": re.sub(
            r"APHD: \d+", "APHD: 500, GPH: 500", TWO_BOATS["certificates/fleet.yaml"]
        ),
        "certificates/new.json": json.dumps({"rms": [new]}),
    }
    document = scored(tmp_path, TWO_BOATS, CURVES, files, decisions(f"boat: {sail}, measurement: NEW"))
    assert race(document)["scoring_wind"] == pytest.approx(wind, abs=2e-4)
    assert column(document, "working")[sail]["rating"]["certificate"] == certificate
    assert column(document, "code")[sail] == "SCP"


@pytest.mark.parametrize(
    ("decided", "message"),
    [
        ("boat: A, code: DSQ", "names no race"),
        ("race: 1, code: DSQ", "names no boat"),
        ("boat: A, race: 9, code: DSQ", "there is no race 9"),
        ("boat: A, race: 1", "decides nothing"),
        ("overturns: 1", "only overturn an earlier one"),
        ("overturns: 5", "there is no decision 5"),
        ("boat: A, race: 1, code: RDG, time: 90", "a positive time is a penalty"),
        ("boat: A, race: 1, code: DPI", "no set size"),
        ("boat: A, measurement: NONE", "has no certificate NONE"),
        ("boat: A, race: 1, abandon: true", "for whole classes"),
        ("boat: A, race: 1, code: RDG, time: -4000", "no time in race 1"),
    ],
)
def test_a_senseless_decision_is_refused(tmp_path, decided, message):
    (error,) = errors(tmp_path, THREE_BOATS, SHEET, decisions(decided))
    assert error.startswith("decisions.yaml:1: ")
    assert message in error


def test_a_boat_with_time_redress_is_not_the_one_to_pass(tmp_path):
    document = scored(tmp_path, THREE_BOATS, SHEET, decisions("boat: B, race: 1, code: RDG, time: -300"))
    assert column(document, "to_gain")["C"] == {"seconds": 121, "boat": "A", "scoring_wind": None}


@pytest.mark.parametrize(
    ("lodged", "points", "doubted"),
    [("lodged: 2026-06-13 17:00", 3, 0), ("lodged: 2026-06-13 17:01", 1, 0), ("", 3, 1)],
)
def test_a_measurement_protest_after_the_cut_off_changes_nothing(tmp_path, lodged, points, doubted):
    """305.4. The new certificate is 1% faster, which is a DSQ."""
    files = {
        "regatta.yaml": "scoring: {method: tot}\nmeasurement_protest_limit: 2026-06-13 17:00\n",
        "certificates/new.yaml": "{RefNo: NEW, SailNo: EX 1, APHD: 524.7, APHT: 1.14}",
        "races/1.yaml": "finishes: {EX 1: {elapsed: 1:00:00}, EX 2: {elapsed: 1:12:00}}",
    }
    layers = TWO_BOATS, files, decisions(f"boat: EX 1, measurement: NEW, {lodged}")
    assert column(scored(tmp_path, *layers), "points")["EX 1"] == points
    assert len(doubts(tmp_path, *layers)) == doubted
