import pytest

from tests.support import decisions, errors, publish, scored, warnings, words

FILES = {
    "entries.yaml": "[{sail: EST 1, skipper: Mari, club: KYC}, {sail: FIN 2, tags: Youth}, "
    "{sail: 3, nation: fin}, {sail: FIN 4}]",
    "races/1.yaml": "finishes: {EST 1: {place: 1}, FIN 2: {place: 2}, 3: {place: 2}}",
    "races/2.yaml": "status: final\nfinishes: {FIN 2: {place: 1}, 3: {place: 1}, EST 1: {place: 3}}",
}


def prize(terms, more=""):
    head = "scoring: {method: scratch}\nseries: {discards: 1}\n"
    return {"regatta.yaml": f"{head}prizes: [{{name: Bowl, {terms}}}]\n{more}\n"}


@pytest.mark.parametrize(
    ("terms", "winners"),
    [
        ("", [(1, "EST 1", False)]),
        ("places: 2", [(1, "EST 1", False), (2, "FIN 2", True), (2, "3", True)]),
        ("places: 9, nation: FIN", [(1, "FIN 2", True), (1, "3", True)]),
        ("tag: youth", [(1, "FIN 2", False)]),
        ("race: 2", [(1, "3", True), (1, "FIN 2", True)]),
        ("race: 3", []),
    ],
)
def test_who_wins(tmp_path, terms, winners):
    (found,) = scored(tmp_path, FILES, prize(terms))["prizes"]
    assert [(each["place"], each["boat"], each["tied"]) for each in found["winners"]] == winners


def test_a_race_prize_goes_by_points(tmp_path):
    (found,) = scored(tmp_path, FILES, prize("race: 1"), decisions("boat: EST 1, race: 1, add: 2"))["prizes"]
    assert [each["boat"] for each in found["winners"]] == ["3", "FIN 2"]


@pytest.mark.parametrize(
    ("terms", "more", "ruling", "said"),
    [
        ("", "", "", "This result is still provisional. 1 EST 1 Mari · KYC Points: 1"),
        ("", "status: final", "", "Bowl Standings 1 EST 1"),
        ("race: 2", "", "", "Standings · Race 2 1= 3 Tied · Points: 1.5"),
        ("race: 2", "status: final", "boat: EST 1, race: 2, pending: true", "Hearing 1 is pending"),
        ("", "status: final", "boat: EST 1, pending: true", "Hearing 1 is pending"),
    ],
)
def test_the_page_says_what_may_still_change(tmp_path, terms, more, ruling, said):
    cup = publish(tmp_path, FILES, prize(terms, more), decisions(ruling) if ruling else {})
    assert said in words(cup / "prizes.html")


def test_slips(tmp_path):
    assert "no entry can win Bowl" in warnings(tmp_path, FILES, prize("tag: yuoth"))[0]
    assert "there is no class or standing B" in errors(tmp_path, FILES, prize("standing: B"))[0]
    assert "needs its standing" in errors(tmp_path, FILES, prize("", "standings: {open: {}}"))[0]
