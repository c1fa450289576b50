import json
import tempfile
from pathlib import Path

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.support import EXAMPLES, column, hms, race, scored

pytestmark = pytest.mark.slow

CERTIFICATES = (EXAMPLES / "kestrel-bay-championship/certificates/fleet.json").read_text("utf-8")
BOATS = [each["SailNo"] for each in json.loads(CERTIFICATES)["rms"]][::4]
SINGLE = ["method: tot", "method: tod", "method: tot, band: high"]
CURVE = ["method: pcs", "method: pcs, apply: tot", "method: pcs, ranking: own-wind", "method: pcs, wind: 11"]

boats = st.sampled_from(BOATS)
methods = st.sampled_from(SINGLE + CURVE)
times = st.integers(3300, 8000).flatmap(
    lambda base: st.fixed_dictionaries({boat: st.integers(base, base + 500) for boat in BOATS})
)
sheets = st.fixed_dictionaries(
    {boat: st.integers(4000, 4600) | st.sampled_from(["DNF", "OCS", "DNC"]) for boat in BOATS}
)
redress = st.sampled_from(["code: RDG, average: all", "code: RDG, points: 1", "code: RDG, elapsed: 1:00:00"])
rulings = redress | st.sampled_from(["code: DSQ", "code: NSC", "code: SCP", "code: DPI, time: 120"])


def results(method, *races, entries=BOATS, decisions=(), current="", year=2026):
    out, back = (f"{{distance: 4, bearing: {bearing}, wind_direction: 0{current}}}" for bearing in (10, 130))
    legs = f"legs: [{out}, {back}]"
    files = {
        "regatta.yaml": f"scoring: {{{method}}}\nrules: {{orc: {year}}}\n"
        "series: {non_finishers: starters + 1}\n",
        "certificates/fleet.json": CERTIFICATES,
        "entries.yaml": "".join(f"- sail: {boat}\n" for boat in entries),
        "decisions.yaml": "".join(
            f"- {{id: {at}, at: 2026-06-01 18:0{at}, {text}}}\n" for at, text in enumerate(decisions, 1)
        ),
    }
    for number, sheet in enumerate(races, 1):
        lines = (
            f"  {boat}: {{elapsed: {hms(each)}}}" if isinstance(each, int) else f"  {boat}: {each}"
            for boat, each in sheet.items()
        )
        files[f"races/{number}.yaml"] = "\n".join((legs, "finishes:", *lines))
    with tempfile.TemporaryDirectory() as folder:
        return scored(Path(folder), files)


def scores(document):
    races = document["standings"][0]["races"]
    return [
        {row["boat"]: (row["corrected"], row["place"], row["points"]) for row in each["results"]}
        for each in races
    ]


@given(methods, sheets, sheets, st.permutations(BOATS), st.permutations(BOATS))
def test_the_order_of_entries_and_finishes_changes_nothing(method, first, second, entries, order):
    shuffled = [{boat: sheet[boat] for boat in order} for sheet in (first, second)]
    assert (
        results(method, first, second)["standings"]
        == results(method, *shuffled, entries=entries)["standings"]
    )


@given(st.sampled_from(SINGLE), times, boats, st.integers(1, 600))
def test_sailing_faster_never_worsens_her_place_under_a_single_number(method, sheet, boat, saving):
    faster = results(method, sheet | {boat: sheet[boat] - saving})
    assert column(faster, "place")[boat] <= column(results(method, sheet), "place")[boat]


@given(methods, times, sheets, boats, rulings)
def test_a_decision_and_its_overturning_cancel(method, first, second, boat, ruling):
    undone = results(method, first, second, decisions=[f"boat: {boat}, race: 1, {ruling}", "overturns: 1"])
    untouched = results(method, first, second)
    assert scores(undone) == scores(untouched)
    assert undone["standings"][0]["series"] == untouched["standings"][0]["series"]


@given(methods, sheets, times, boats, redress)
def test_redress_changes_no_other_boats_race_score(method, first, second, boat, ruling):
    with_it = scores(results(method, first, second, decisions=[f"boat: {boat}, race: 1, {ruling}"]))
    without = scores(results(method, first, second))
    assert [each | {boat: None} for each in with_it] == [each | {boat: None} for each in without]


@given(st.sampled_from(CURVE), times, st.integers(0, 360))
def test_no_current_equals_no_current_keys(method, sheet, direction):
    still = results(method, sheet, current=f", current_direction: {direction}, current_speed: 0")
    assert race(still)["results"] == race(results(method, sheet))["results"]
    assert not race(still)["current_applied"]


@given(
    methods,
    times,
    st.sampled_from([2017, 2026]),
    st.sampled_from([None, "code: DSQ", "code: DPI, time: 300"]),
)
def test_the_seconds_to_gain_a_place_are_enough_and_no_more(method, sheet, year, ruling):
    """With the winner penalized, it is a later boat whose time would move the wind."""
    winner = race(results(method, sheet, year=year))["results"][0]["boat"]
    options = {"year": year, "decisions": [f"boat: {winner}, race: 1, {ruling}"] if ruling else []}
    rows = [row for row in race(results(method, sheet, **options))["results"] if (row["place"] or 0) > 1]
    assume(rows)
    for row in rows:

        def gains(saving, row=row):
            again = column(
                results(method, sheet | {row["boat"]: row["sailed"] - saving}, **options), "corrected"
            )
            return (
                sum(each is not None and each <= again[row["boat"]] for each in again.values()) < row["place"]
            )

        assert gains(row["to_gain"]["seconds"])
        assert not gains(row["to_gain"]["seconds"] - 1)
