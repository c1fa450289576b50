"""Expected values are those printed on the rule books' sample certificates, or plain arithmetic."""

import pytest

from tests.support import scored

MAINSAIL = "P: 20.71, E: 6.85, mainsails: [{MQW: 5.73, MHW: 4.40, MTW: 2.94, MUW: 2.04, MHB: 1.36}]"
OLD_MAINSAIL = "P: 20.71, E: 6.85, mainsails: [{MGL: 5.73, MGM: 4.40, MGU: 2.94, MGT: 2.04, HB: 1.36}]"
HEADSAIL = "headsails: [{HLU: 20.55, HLP: 6.17, HQW: 4.78, HHW: 3.35, HTW: 1.85, HUW: 1.01, HHB: 0.12}]"
INCLINING = "W: 143.7, WD: 14.35, PLM: 9000, GSA: 1, RSA: 1, PD1: 495.9, PD2: 494.4, PD3: 495.5, PD4: 497.9"
SAMPLES = [
    (MAINSAIL, {"mainsail-measured": 88.64, "mainsail-rated": 90.36, "trysail": 24.83}),
    (OLD_MAINSAIL, {"mainsail-measured": 88.64}),
    (HEADSAIL, {"headsail-measured": 67.09}),
    (
        "asymmetric_spinnakers: [{SLU: 25.10, SLE: 21.22, SHW: 12.90, SFL: 12.88}]",
        {"asymmetric-measured": 248.89},
    ),
    ("LSM0: 13.987, CW: 970", {"default-crew-weight": 1111, "minimum-crew-weight": 728}),
    ("LSM0: 9.576, CW: 649", {"default-crew-weight": 647, "minimum-crew-weight": 487}),
    ("CW: 851", {"minimum-crew-weight": 638}),
    (INCLINING, {"righting-moment": 327.5}),
    ("LPS: 119.7, MB: 4.252, DSPM: 7483, LSM0: 13.987", {"stability-index": 119.7}),
    ("LPS: 118.0, MB: 4.260, DSPM: 9498, LSM0: 12.051", {"stability-index": 121.0}),
    ("IMSL: 9.621, RL: 8.622", {"cdl": 9.122}),
    ("IG: 20.54", {"heavy-weather-jib": 56.96, "storm-jib": 21.09}),
    ("IG: 17.795, J: 5.76, MW: 0.235, GO: 0.245", {"heavy-weather-jib": 42.90, "storm-jib": 15.89}),
    ("AGE: 2004", {"age-allowance": 0.455}),
]
BLRI = "RA90: 1, SA: 100, CEH: 10, DSPS: 4000, DSPLMIN: 4000"
BY_ARITHMETIC = [
    (2018, "CW: 300", {"minimum-crew-weight": 215}),
    (2018, "AGE: 1980", {"age-allowance": 0.4875}),
    (2018, "LSM0: 9.576, CW: 323.5, powered: [sheets, rig]", {"power-penalty": 0.125}),
    (2015, BLRI, {"blri": 1.1667}),
    (2018, BLRI, {"blri": 1.041}),
    (2023, BLRI, {"blri": 1.041}),
    (2023, BLRI + ", LPS: 89", {"blri": 0.5}),
    (
        2018,  # the last reading is off the line, and is left out: 0.0175 × 10 × 1000 ÷ 2
        "weights_one_by_one: true, W1: 10, W2: 20, W3: 30, W4: 40, PD1: 20, PD2: 40, PD3: 60, PD4: 95, "
        "WD: 10, PLM: 2000, GSA: 1, RSA: 1, WCBA: 200, CBDA: 2",
        {"righting-moment": 87.5, "corrected-righting-moment": 94.5},
    ),
    (2018, "IG: 12, J: 4.5, GO: 0.7, MW: 0.2, ISP: 13", {"im": 13.5, "least-mainsail-height": 12.48}),
    (2018, "IG: 10, J: 4, P: 18, BAS: 2", {"im": 13}),
    (2018, "P: 16, E: 5", {"mainsail-measured": 49.1}),  # 2 × 5 × (1 + 1.7 + 1.32 + 0.615 + 0.25 + 0.025)
    (
        2018,
        "P: 16, E: 5, BD: 0.4, mainsails: [{MQW: 3.75, MHW: 2.5, MTW: 1.25, MUW: 0.625, MHB: 0.00001}]",
        {"mainsail-rated": 41},
    ),
    (2018, "PY: 8, EY: 2.5", {"mizzen-measured": 12.28}),
    (
        2018,
        # 1.125 × (5.78 + 6.04 + 4.08 + 1.59 + 0.57 + 0.04), and at least 0.405 × 5 × 13
        "IG: 12, J: 5, headsails: [{HLU: 10, HLP: 4}]",
        {"headsail-measured": 20.36, "headsail-rated": 26.33, "no-spinnaker": 21.67},
    ),
    (
        2018,
        "ISP: 12, TPS: 5, flying_headsails: [{HLU: 10, HLP: 4, HHW: 2}]",
        {"flying-headsail-rated": 26.33},
    ),
    (2023, "ISP: 12, TPS: 5, flying_headsails: [{HLU: 10, HLP: 4, HHW: 2}]", {"flying-headsail-rated": 30}),
    (2018, "mizzen_staysails: [{YSHF: 8, YSHW: 3, YSFL: 4}]", {"mizzen-staysail": 20}),
    (
        2018,
        "ISP: 12, J: 5, symmetric_spinnakers: [{SLU: 10, SFL: 6, SHW: 6}]",
        {"symmetric-measured": 50, "symmetric-rated": 74.1},
    ),
    (2018, "ISP: 12, J: 5, TPS: 6.25, asymmetric_spinnakers: [{}]", {"asymmetric-measured": 102.92}),
    (2023, "P: 4, mainsails: [{QFL: 3, QCD: 5, QLM: 4, QLE: 6, QHL: 5}]", {"mainsail-rated": 18}),
    (2023, "IG: 20, RM25: 12500", {"greatest-mast-length": 0.36}),
    (2022, "SERIES: 2020, AGE: 2021", {"age-allowance": 0.065}),
    (
        2022,
        "IG: 20, RM25: 12500, J: 5, SPL: 4, TPS: 5, SFJ: 1",
        {"greatest-mast-length": 0.36, "rated-spl": 5, "rated-tps": 6},
    ),
    (
        2022,  # 109.3: 16 × (0.46 − 0.36) on top of the triangle's 40
        "IG: 20, RM25: 12500, MDL1: 0.46, P: 16, E: 5, "
        "mainsails: [{MQW: 3.75, MHW: 2.5, MTW: 1.25, MUW: 0.625, MHB: 0.00001}]",
        {"mainsail-rated": 41.6},
    ),
]


def figures(folder, year, measurements, fields=""):
    certificate = f"{{SailNo: A, {fields} VPPYEAR: {year}, measurements: {{{measurements}}}}}"
    document = scored(folder, {"entries.yaml": "- sail: A", "certificates/a.yaml": certificate})
    return {figure["name"]: figure["value"] for figure in document["entries"][0]["certificate"]["figures"]}


@pytest.mark.parametrize(
    ("year", "measurements", "expected"), [(2018, *each) for each in SAMPLES] + BY_ARITHMETIC
)
def test_figure(tmp_path, year, measurements, expected):
    found = figures(tmp_path, year, measurements)
    assert {name: found.get(name) for name in expected} == expected


def test_the_2015_book_has_no_minimum_crew_weight(tmp_path):
    assert figures(tmp_path, 2015, "LSM0: 9.576") == {"default-crew-weight": 647}


@pytest.mark.parametrize(("built", "allowance"), [(2021, None), (2007, 0.4875)])
def test_the_year_of_building_settles_only_the_full_age_allowance(tmp_path, built, allowance):
    assert figures(tmp_path, 2022, "P: 1", f"Age_Year: {built},").get("age-allowance") == allowance


def test_a_double_handed_certificate_has_170_kg_and_no_minimum(tmp_path):
    assert figures(tmp_path, 2023, "LSM0: 12", "Family: DH, CrewWT: 260,") == {"default-crew-weight": 170}


@pytest.mark.parametrize(("year", "is_rated"), [(2022, True), (2023, False)])
def test_the_rated_righting_moment_holds_to_2022(tmp_path, year, is_rated):
    found = figures(tmp_path, year, "DSPM: 9498, IMSL: 12.271, BTR: 4.5, B: 3.4, SA: 120, HA: 9")
    expected = pytest.approx(1.03 * found["default-righting-moment"], abs=0.11) if is_rated else None
    assert found.get("rated-righting-moment") == expected
