"""Ways of scoring that sailing instructions add to Appendix A."""

import pytest

from tests.support import column, places, publish, scored, series, words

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
