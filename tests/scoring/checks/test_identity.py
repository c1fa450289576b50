"""A boat is not scored on another's certificate in silence."""

import pytest

from tests.support import column, doubts, errors, race, scored, warnings

FILES = {
    "regatta.yaml": "scoring: {method: tot}\nstatus: final\n",
    "certificates/est.yaml": """
- {RefNo: ONE, SailNo: 808, NatAuth: EST, YachtName: MÅSEN, APHT: 1, IssueDate: 2026-05-01}
- {RefNo: TWO, SailNo: EST 9, YachtName: YUZHNY KREST, APHT: 1, IssueDate: 2026-05-01}
""",
    "races/1.yaml": "date: 2026-06-01\nfinishes: {A: {elapsed: 1:00:00}}",
}


@pytest.mark.parametrize(
    ("entry", "doubt"),
    [
        ("sail: EST 808, name: Masen", None),
        ("sail: EST 808, name: Maasen", None),
        ("sail: EST 808, name: Acme Bank Måsen Sailing Team", None),
        ("sail: EST 9, name: Южный Крест", None),
        ("sail: EST 9, name: Krest by Acme", None),
        (
            "sail: EST 808, name: Tern",
            "is entered as Tern, but is scored on certificate ONE, which is that of MÅSEN",
        ),
        ("sail: EST 808, name: Yuzhny Krest", "under EST 9: certificate: TWO gives it to her"),
        ("sail: EST 808, name: Tern, checked: true", None),
        ("sail: 808, nation: FIN", "808 is from FIN, but her number finds certificate ONE, from EST"),
        ("sail: 808, nation: FIN, name: Måsen", None),
        ("sail: 808, nation: est", None),
        ("sail: EST 5, certificate: TWO", "which is that of EST 9"),
        ("sail: EST 5, certificate: TWO, name: Yuzhny Krest", None),
        ("sail: EST 808, certificate: ONE", None),
    ],
)
def test_whose_certificate(tmp_path, entry, doubt):
    found = doubts(tmp_path, FILES, {"entries.yaml": f"- {{id: A, {entry}}}"})
    assert [each.startswith("entries.yaml:1") and doubt in each for each in found] == [True] * bool(doubt)


def test_one_certificate_on_two_boats(tmp_path):
    (found,) = doubts(tmp_path, FILES, {"entries.yaml": "- {id: A, sail: EST 808}\n- {id: B, sail: 808}"})
    assert found.startswith("entries.yaml:2: B and A are both scored on certificate ONE.")


@pytest.mark.parametrize(
    ("entry", "day", "count"),
    [("", "04-30", 1), ("", "05-01", 0), ("checked: true", "04-30", 0), ("ratings: {tot: 1}", "04-30", 0)],
)
def test_a_certificate_issued_after_the_race(tmp_path, entry, day, count):
    files = {
        "entries.yaml": f"- {{id: A, sail: EST 9, {entry}}}",
        "races/1.yaml": FILES["races/1.yaml"].replace("06-01", day),
    }
    assert ["issued after it, on 2026-05-01" in each for each in doubts(tmp_path, FILES, files)] == [
        True
    ] * count


@pytest.mark.parametrize(("zone", "count"), [("", 1), ("timezone: Europe/Tallinn\n", 0)])
def test_a_second_certificate_on_the_day_of_the_race(tmp_path, zone, count):
    files = {
        "regatta.yaml": FILES["regatta.yaml"] + zone,
        "entries.yaml": "- {id: A, sail: EST 9}",
        "certificates/new.yaml": "{RefNo: NEW, SailNo: EST 9, APHT: 1.1, IssueDate: '2026-06-01T10:00:00Z'}",
        "races/1.yaml": "start: 12:00\n" + FILES["races/1.yaml"],
    }
    assert ["on the day of race 1" in each for each in doubts(tmp_path, FILES, files)] == [True] * count


PENDING = {
    "entries.yaml": "- {id: A, sail: EST 808}\n- {id: B, sail: EST 7, certificate: pending}",
    "races/1.yaml": "finishes: {B: {elapsed: 0:59:00}, A: {elapsed: 1:00:00}}",
}


def test_a_boat_that_awaits_her_certificate_holds_nobody_up(tmp_path):
    kept = {"regatta.yaml": FILES["regatta.yaml"] + "standings: {cup: {points: kept}}\n"}
    document = scored(tmp_path, FILES, PENDING, kept)
    assert [column(document, field)["B"] for field in ("sailed", "place", "points", "held")] == [
        3540,
        None,
        3,
        "certificate",
    ]
    assert (column(document, "place")["A"], race(document)["status"]) == (1, "provisional")
    assert [each["status"] for each in document["standings"]] == ["provisional"] * 2
    assert doubts(tmp_path) == []


def test_she_is_told_when_it_has_come(tmp_path):
    arrived = {"certificates/new.yaml": "{RefNo: NEW, SailNo: EST 7, VPPYEAR: 2026, APHT: 1}"}
    (note,) = warnings(tmp_path, FILES, PENDING, arrived)
    assert "Remove that, and she is scored on certificate NEW" in note


def test_without_handicap_she_needs_none(tmp_path):
    document = scored(tmp_path, FILES, PENDING, {"regatta.yaml": "scoring: {method: scratch}\n"})
    assert column(document, "place") == {"B": 1, "A": 2}


def test_the_errors_name_the_way_on(tmp_path):
    files = {
        "entries.yaml": "- {id: A, sail: EST 7}",
        "races/1.yaml": "finishes: {A: {elapsed: 1:00:00}, Z: DNF}",
    }
    unrated, unknown = errors(tmp_path, FILES, files)
    assert "add certificate: pending" in unrated
    assert "move her to unknown:" in unknown


def test_an_unknown_line_for_a_boat_that_has_a_result_is_a_second_result(tmp_path):
    files = {
        "entries.yaml": "[{id: A, sail: EST 808}]",
        "races/1.yaml": FILES["races/1.yaml"] + "\nunknown: [{sail: EST 808, finish: 13:00:30}]",
    }
    (doubt,) = doubts(tmp_path, FILES, files)
    assert "a second result for A (EST 808, 13:00:30)" in doubt


def test_unknown_finishers_score_nothing_and_are_doubts(tmp_path):
    lines = (
        "\nunknown:\n- {sail: 9, finish: 13:00:30}\n- {note: blue hull}\n- {note: a cruiser, checked: true}"
    )
    files = {
        "entries.yaml": "[{id: A, sail: EST 808}, {sail: EST 9}]",
        "races/1.yaml": FILES["races/1.yaml"] + lines,
    }
    first, second = doubts(tmp_path, FILES, files)
    assert first.startswith("races/1.yaml:4") and "If she is EST 9, move her time" in first
    assert second.startswith("races/1.yaml:5") and "(blue hull)" in second
    document = scored(tmp_path, FILES, files)
    assert (column(document, "code"), "blue hull" in str(document)) == ({"A": None, "EST 9": "DNC"}, False)
