import json
import tempfile
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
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


def results(method, *races, entries=BOATS, decisions=(), current="", year=2026, head=""):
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
        files[f"races/{number}.yaml"] = "\n".join((legs, head, "finishes:", *lines))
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


@pytest.mark.parametrize("method", [*SINGLE, *CURVE, "method: scratch"])
@settings(max_examples=12)
@given(times, st.sets(boats, min_size=1, max_size=3), st.sampled_from([2017, 2026]), st.data())
def test_the_time_to_beat_is_true_and_tight(method, sheet, home, year, data):
    """With that time she leads outright, and with one second more she does not."""
    so_far = {boat: sheet[boat] for boat in BOATS if boat in home}
    her = data.draw(st.sampled_from([boat for boat in BOATS if boat not in home]))
    ruling = data.draw(
        st.sampled_from(
            [
                "",
                f"boat: {her}, time: 60",
                f"boat: {her}, time: 2%",
                f"boat: {min(home)}, code: DSQ",
                f"boat: {min(home)}, code: RDG, time: -90",
            ]
        )
    )
    limit = data.draw(st.sampled_from(["", "time_limit: 1:30:00", "time_limit: {after_first: 0:05:00}"]))
    terms = {"decisions": [f"race: 1, {ruling}"] * bool(ruling), "year": year}
    (live,) = results(method, so_far, head=f"status: racing\n{limit}", **terms)["standings"][0]["racing"]
    to_beat = next(row["to_beat"] for row in live["still_racing"] if row["boat"] == her)
    assert (to_beat is None) == (not any(row["place"] for row in live["results"]))
    # A time so long past that it would have closed the finishing window on the others is of no use to her.
    assume("after_first" not in limit or to_beat is None or to_beat + 300 >= max(so_far.values()))

    def leads(seconds):
        place = column(results(method, so_far | {her: seconds}, head=limit, **terms), "place")
        return [boat for boat in place if place[boat] == 1] == [her]

    assert to_beat is None or (leads(to_beat), leads(to_beat + 1)) == (True, False)
