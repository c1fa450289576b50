"""Ways of scoring that sailing instructions add to Appendix A."""

import pytest

from tests.support import column, decisions, errors, places, publish, scored, series, words

FIVE = {"entries.yaml": "".join(f"- sail: {sail}\n" for sail in "ABCDE")}


def regatta(block):
    return {"regatta.yaml": f"scoring: {{method: scratch}}\nseries: {{{block}}}\n"}


def sheet(finishes, race=1):
    return {f"races/{race}.yaml": f"finishes: {{{finishes}}}"}


@pytest.mark.parametrize(("discards", "points"), [(0, 2.7), (1, 1.5), (2, 1), (3, 1)])
def test_an_average_without_discards(tmp_path, discards, points):
    """A has a 1, a 2 and a 5. One score always stays to be averaged."""
    block = regatta(f"discards: {discards}, codes: {{OOD: average without discards}}")
    files = FIVE, block, places("ABCDE", "BACDE", "BCDEA"), sheet("A: OOD, B: {place: 1}", 4)
    assert column(scored(tmp_path / "alone", *files), "points", 3)["A"] == points
    if discards == 1:
        assert "series discards are left out: R3" in words(publish(tmp_path, *files) / "boats/a.html")


@pytest.mark.parametrize(
    ("key", "shared", "average"), [("", 1.35, 1.4), ("decimals: 1", 1.4, 1.4), ("decimals: 2", 1.35, 1.35)]
)
def test_decimals_round_shared_places_and_averages(tmp_path, key, shared, average):
    files = (
        regatta(f"points: [0.7, 2], {key}"),
        sheet("A: {place: 1}, B: {place: 1}"),
        sheet("A: RDG, B: {place: 1}", 2),
    )
    assert series(scored(tmp_path, FIVE, *files), "points")["A"] == [shared, average]


@pytest.mark.parametrize(("keeps", "points", "place"), [("true", 3, 2), ("false", 2, None)])
def test_a_code_with_a_score_may_keep_her_place(tmp_path, keeps, points, place):
    block = regatta(f"codes: {{RC: {{score: 4, keeps_place: {keeps}}}}}")
    files = FIVE, block, sheet("A: {place: 1}, B: {place: 2, code: RC}, C: {place: 3}, D: RC")
    document = scored(tmp_path / "alone", *files)
    assert column(document, "points") == {"A": 1, "B": 4, "C": points, "D": 4, "E": 6}
    assert column(document, "place")["B"] == place
    assert ("She keeps place 2" in words(publish(tmp_path, *files) / "boats/b.html")) == bool(place)


def test_a_disqualification_takes_a_kept_place_away(tmp_path):
    block = regatta("codes: {RC: {score: 4, keeps_place: true}}")
    files = (
        FIVE,
        block,
        sheet("B: {place: 1, code: RC}, C: {place: 2}"),
        decisions("boat: B, race: 1, code: DSQ"),
    )
    points = column(scored(tmp_path, *files), "points")
    assert (points["B"], points["C"]) == (6, 1)


@pytest.mark.parametrize(("capped", "more", "points"), [("true", 0, 6), ("false", 0, 9), ("false", 5, 13)])
def test_a_penalty_may_pass_the_dnf_score(tmp_path, capped, more, points):
    """She is second, and DNF scores 6. A further penalty of the usual kind stops there."""
    block = regatta(f"codes: {{STP: {{add: 7, capped: {capped}}}}}")
    files = (
        FIVE,
        block,
        sheet("A: {place: 1}, B: {place: 2, code: STP}"),
        decisions(f"boat: B, race: 1, add: {more}"),
    )
    assert column(scored(tmp_path, *files), "points")["B"] == points


def test_a_switch_of_the_other_kind_of_code_is_refused(tmp_path):
    assert (
        "capped is for a code with add or percent"
        in errors(tmp_path, regatta("codes: {X: {score: 1, capped: no}}"))[0]
    )


def test_a_score_set_by_hand_holds_in_her_class_and_is_said(tmp_path):
    head = {"regatta.yaml": "scoring: {method: scratch}\nstandings: {open: {}}\n"}
    files = (
        FIVE,
        head,
        sheet("A: {place: 1, score: 2.5}, B: {place: 2}, C: {code: RDG, score: 3}"),
        sheet("C: {place: 1}", 2),
    )
    document = scored(tmp_path / "alone", *files)
    assert column(document, "points") == {"A": 2.5, "B": 2, "C": 3, "D": 6, "E": 6}
    assert column(document, "points", standing=1)["A"] == 1
    assert "her score is set by hand to 2.5" in words(publish(tmp_path, *files) / "standings/all.html")
    assert (
        column(scored(tmp_path / "heard", *files, decisions("boat: A, race: 1, code: DSQ")), "points")["A"]
        == 6
    )


def test_a_race_that_a_class_did_not_sail_gives_it_no_score_and_no_discard(tmp_path):
    files = {
        "regatta.yaml": "scoring: {method: scratch}\nseries: {unfinished_races: scored}\n"
        "classes: {X: {}, Y: {}}\n",
        "entries.yaml": "[{sail: A, class: X}, {sail: B, class: Y}]",
        "races/1.yaml": "finishes: {A: {place: 1}, B: {place: 1}}",
        "races/2.yaml": "classes: {Y: {status: not-sailed}}\nfinishes: {A: {place: 1}}",
    }
    sailed, other = scored(tmp_path, files)["standings"]
    assert (len(sailed["races"]), sailed["discards"]) == (2, 1)
    assert (len(other["races"]), other["discards"], other["unscored"]) == (1, 0, [])
    assert "has status: not-sailed" in errors(tmp_path, files, decisions("boat: B, race: 2, code: DSQ"))[0]
