"""Several things said of one boat in one race."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import THREE_BOATS, column, decisions, doubts, errors, scored

# DNF scores 4, so 20% is 0.8 and 30% is 1.2.
CODES = "{TLE: 2.5, XPA: {percent: 10}, STP: {add: 2}}"


def files(hers, *decided, series=f"codes: {CODES}", head=""):
    """A sails 1:01:00, between B and C, unless `hers` says otherwise."""
    line = hers if hers.isupper() else f"{{elapsed: 1:01:00, {hers}}}"
    return THREE_BOATS, {
        "regatta.yaml": f"scoring: {{method: tot}}\nseries: {{{series}}}\n",
        "races/1.yaml": f"{head}\nfinishes: {{A: {line}, B: {{elapsed: 1:00:00}}, C: {{elapsed: 1:02:00}}}}",
        **decisions(*(each if "overturns" in each else f"boat: A, race: 1, {each}" for each in decided)),
    }


def her_score(folder, *arguments, **options):
    document = scored(folder, *files(*arguments, **options))
    return tuple(column(document, field)["A"] for field in ("points", "code", "discardable"))


@pytest.mark.parametrize(
    ("hers", "decided", "score", "doubted"),
    [
        ("", ["code: DNE", "code: DSQ"], (4, "DNE", False), ""),
        ("", ["code: DNE", "code: RET"], (4, "DNE", False), ""),
        ("", ["code: DNE", "code: DSQ", "overturns: 1"], (4, "DSQ", True), ""),
        ("", ["code: DSQ", "code: DSQ", "overturns: 2"], (4, "DSQ", True), ""),
        ("", ["code: DSQ", "code: RDG, time: -600"], (4, "DSQ", True), "redress changes nothing"),
        ("", ["code: DSQ", "code: RDG, place: 1"], (4, "DSQ", True), "redress changes nothing"),
        ("code: OCS", ["code: RDG, time: -600"], (4, "OCS", True), "redress changes nothing"),
        ("", ["code: RDG, time: -600", "code: DSQ", "reinstate: true"], (1, "RDG", True), ""),
        ("DNF", ["code: RDG, elapsed: 0:59:00"], (1, "RDG", True), ""),
        ("code: ZFP", ["code: RDG, points: 1.5"], (1.5, "RDG", True), ""),
        ("code: ZFP", ["code: RDG, time: -600"], (1.8, "RDG", True), ""),
        ("", ["code: RDG, points: 1.5", "code: SCP"], (2.3, "RDG", True), ""),
        ("", ["code: RDG, points: 1.5", "code: DSQ"], (4, "DSQ", True), ""),
        ("", ["code: DNE", "code: RDG, points: 1.5"], (1.5, "RDG", False), "another decision scored her DNE"),
        ("code: OCS", ["code: DSQ", "reinstate: true"], (4, "OCS", True), "her OCS still stands"),
        ("code: OCS", ["code: DSQ", "reinstate: true, checked: true"], (4, "OCS", True), ""),
        ("code: OCS", ["code: DSQ", "reinstate: OCS"], (4, "DSQ", True), ""),
        ("code: OCS", ["code: DSQ", "reinstate: true", "reinstate: true"], (2, None, True), ""),
        ("code: OCS", ["code: SCP", "reinstate: ocs"], (2.8, "SCP", True), ""),
        ("code: ZFP", ["code: STP", "reinstate: true"], (2.8, "ZFP", True), "her ZFP still stands"),
        ("code: ZFP", ["code: STP", "reinstate: ZFP"], (4, "STP", True), ""),
        ("code: OCS", ["reinstate: DSQ"], (4, "OCS", True), "lifts nothing"),
        ("DNF", ["code: TLE"], (4, "DNF", True), "add reinstate: DNF"),
        ("DNF", ["code: TLE, reinstate: DNF"], (2.5, "TLE", True), ""),
        ("DNC", ["code: TLE"], (2.5, "TLE", True), ""),
        ("code: PRP", [], (3.2, "PRP", True), ""),
        ("code: XPA", [], (2.4, "XPA", True), ""),
        ("", ["code: XPA, percent: 25"], (3, "XPA", True), ""),
        ("time: 5%", [], (3, "SCP", True), ""),  # 3660 + 183 is behind 3720
        ("", ["time: -2%"], (1, "RDG", True), ""),  # 3660 − 73 is ahead of 3600
    ],
)
def test_what_stands(tmp_path, hers, decided, score, doubted):
    assert her_score(tmp_path, hers, *decided) == score
    assert [doubted in each for each in doubts(tmp_path)] == [True] * bool(doubted)


def test_the_worst_score_decides_and_the_others_are_listed(tmp_path):
    assert her_score(tmp_path, "", "code: DSQ", "code: DNE", series="codes: {DSQ: 24}") == (24, "DSQ", False)
    (other,) = column(scored(tmp_path, {"regatta.yaml": None}), "working")["A"]["points"]["other_codes"]
    assert (other["code"], other["decision"]) == ("DNE", "2")


def test_a_prp_that_a_club_has_given_a_score_keeps_it(tmp_path):
    assert her_score(tmp_path, "PRP", series="codes: {PRP: 3.5}") == (3.5, "PRP", True)


@pytest.mark.parametrize(
    ("hers", "series", "message"),
    [
        ("XPA", f"codes: {CODES}", "no finish, elapsed or place"),
        ("", "codes: {DNF: {add: 1}}", "no place to add a penalty to"),
        ("", "codes: {XPA: {add: 1, score: 5}}", "either a score, or a penalty"),
        ("time: 0%", "", "no share of her time"),
    ],
)
def test_a_senseless_penalty_is_refused(tmp_path, hers, series, message):
    (error,) = errors(tmp_path, *files(hers, series=series))
    assert message in error


AGAINST = st.sampled_from(
    [
        *(f"code: {code}" for code in ("DSQ", "DNE", "RET", "OCS", "TLE", "SCP", "XPA")),
        "time: 90",
        "time: -30",
    ]
)


@given(
    st.lists(AGAINST, min_size=2, max_size=5).flatmap(
        lambda each: st.tuples(st.just(each), st.permutations(each))
    )
)
def test_the_order_of_codes_penalties_and_time_redress_changes_no_score(orders):
    with tempfile.TemporaryDirectory() as folder:
        first, second = (scored(Path(folder), *files("", *order)) for order in orders)
    for field in ("points", "place", "discardable"):
        assert column(first, field) == column(second, field)
    assert column(first, "discardable")["A"] == ("code: DNE" not in orders[0])
    if {"code: DSQ", "code: DNE", "code: RET", "code: OCS"} & set(orders[0]):
        assert column(first, "points")["A"] == 4
        assert column(first, "code") == column(second, "code")


@given(st.lists(AGAINST, max_size=3), st.integers(0, 3))
def test_a_code_and_its_reinstatement_cancel_wherever_they_stand(others, at):
    with tempfile.TemporaryDirectory() as folder:
        lifted = her_score(Path(folder), "", *others[:at], "code: BFD", *others[at:], "reinstate: BFD")
        assert lifted == her_score(Path(folder), "", *others)


@pytest.mark.parametrize(
    ("hers", "decided", "score"),
    [
        ("", [], (2.5, "TLE")),
        ("code: SCP", ["reinstate: true"], (2.8, "SCP")),
        ("code: OCS", ["reinstate: true"], (2.5, "TLE")),
        ("code: DNF", ["reinstate: true"], (2, None)),
        ("", ["reinstate: TLE"], (2, None)),
        ("", ["time: -29"], (2.5, "TLE")),
        ("", ["time: -30"], (2, "RDG")),
    ],
)
def test_a_missed_time_limit_is_one_more_code(tmp_path, hers, decided, score):
    assert her_score(tmp_path, hers, *decided, head="time_limit: 1:00:30")[:2] == score
