import pytest

from tests.support import TWO_BOATS, scored

HEAD = {"regatta.yaml": "checks: {russian_regulations: true}\nscoring: {method: pcs}\n"}
FINISHES = "finishes: {EX 1: {elapsed: 1:40:00}, EX 2: {elapsed: 2:00:00}}"
LEGS = "legs: [{distance: 5, angle: 0}, {distance: 5, angle: 180}]"


def checks(folder, *layers):
    return {each["check"] for each in scored(folder, TWO_BOATS, HEAD, *layers)["findings"]} - {"small-class"}


@pytest.mark.parametrize(
    ("race", "found"),
    [
        (LEGS, set()),
        (LEGS.replace("180", "155"), {"wind-shifted"}),
        (LEGS.replace("180", "156"), set()),
        ("legs: [{distance: 0.9, angle: 0}, {distance: 9, angle: 180}]", {"short-first-leg"}),
        (LEGS + "\ntime_limit: {after_first: 1:00:00}", {"relative-limit"}),
        (LEGS + "\nscoring: {method: tod}", {"not-on-curves"}),
        ("scoring: {method: tot, course: windward-leeward}", {"not-on-triple"}),
        ("scoring: {method: tot, course: windward-leeward, band: low}", set()),
        (LEGS + "\nscoring: {wind: 4.5}", {"starting-wind", "wind-held"}),
    ],
)
def test_a_race(tmp_path, race, found):
    assert checks(tmp_path, {"races/1.yaml": f"{race}\n{FINISHES}"}) - {"legs-misfit"} == found


def test_a_short_race_takes_90_to_120_minutes(tmp_path):
    assert checks(tmp_path, {"races/1.yaml": f"{LEGS}\n{FINISHES.replace('1:40:00', '1:29:59')}"}) >= {
        "race-length"
    }


@pytest.mark.parametrize(("cdl", "found"), [(13.2, set()), (13.3, {"wide-class"})])
def test_a_class_is_too_wide_only_by_both_measures(tmp_path, cdl, found):
    """1.15² is 1.3225."""
    fleet = f"[{{SailNo: EX 1, GPH: 500, CDL: {cdl}}}, {{SailNo: EX 2, GPH: 600, CDL: 10}}]"
    assert checks(tmp_path, {"certificates/fleet.yaml": fleet}) == found
