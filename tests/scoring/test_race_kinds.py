"""ORC's standard clause for its championships."""

import pytest

from tests.support import THREE_BOATS, doubts, places, publish, scored, series, words

WORLDS = {
    "regatta.yaml": "series:\n  discards: {5: 1}\n  discards_from: Inshore\n"
    "  minimum_races: [{inshore: 4, offshore: 1}, {inshore: 3, offshore: 2}]\n"
}


def races(kinds):
    """A is third offshore, second in the first inshore race, and first in the others."""
    orders = [
        "BCA" if kind == "o" else "ABC" if "i" in kinds[:at] else "BAC" for at, kind in enumerate(kinds)
    ]
    names = {
        "i": "kind: inshore\n",
        "o": "kind: offshore\n",
        "x": "kind: inshroe\n",
        "c": "kind: coastal\n",
        "-": "",
    }
    return {
        name: names[kind] + text for kind, (name, text) in zip(kinds, places(*orders).items(), strict=True)
    }


@pytest.mark.parametrize(
    ("kinds", "net", "valid", "said"),
    [
        ("oii", 6, False, "needs 2 more inshore races; or 1 more inshore race, 1 more offshore race."),
        ("iiii", 5, False, "To be valid, the series needs 1 more offshore race."),
        ("oiiio", 10, True, "A discard needs 2 more inshore races."),
        ("oiiiii", 7, True, "6 races, 1 discard. Only inshore races are discarded."),
        ("iiiii", 4, False, "5 races, 1 discard."),
    ],
)
def test_discards_and_validity_go_by_kind(tmp_path, kinds, net, valid, said):
    document = scored(tmp_path / "alone", THREE_BOATS, WORLDS, races(kinds))
    (standing,) = document["standings"]
    assert (series(document, "net")["A"], standing["valid"], standing["minimum_races"]) == (net, valid, None)
    assert said in words(publish(tmp_path, THREE_BOATS, WORLDS, races(kinds)) / "standings/all.html")


@pytest.mark.parametrize(("kinds", "count"), [("i-", 1), ("ix", 1), ("ic", 0)])
def test_a_race_without_a_kind_or_with_a_mistyped_one_is_a_doubt(tmp_path, kinds, count):
    assert len(doubts(tmp_path, THREE_BOATS, WORLDS, races(kinds))) == count
