import pytest

from tests.support import TWO_BOATS, run, scored, write

RACE = "date: 2026-06-01\nfinishes: {A: {elapsed: 1:00:00}}"
WL = "Allowances: {WindSpeeds: [6, 8, 10, 12, 14, 16, 20], WL: [900, 720, 600, 560, 530, 510, 480]}"


@pytest.mark.parametrize(
    ("regatta", "entry", "certificate", "found"),
    [
        ("", "", "IssueDate: 2026-02-01, CrewWT: 800, CDL: 9", []),
        ("", "", "IssueDate: 2025-11-01", [("expired", "ORC 303.4"), ("mixed-years", "ORC 303.4")]),
        ("", "", "IssueDate: 2025-11-01, VPPYEAR: 2026", []),
        ("family: double-handed", "", "Family: DH", [("wrong-family", "ORC 301.5")]),
        ("", "crew_weight: 801", "CrewWT: 800", [("crew-heavy", "ORC 200.1")]),
        ("", "crew_weight: 599", "CrewWT: 800", []),
        (
            "checks: {minimum_crew_weight: true}",
            "crew_weight: 599",
            "CrewWT: 800",
            [("crew-light", "ORC 200.1")],
        ),
        ("", "sails: {headsails: 6}", "CDL: 9.86", [("many-sails", "ORC 206.1")]),
        ("", "sails: {headsails: 6}", "CDL: 9.861", []),
        ("rules: {orc: 2015}", "sails: {spinnakers: 4}", "GPH: 600", [("many-sails", "ORC 206.1")]),
        ("checks: {minimum_stability: 110}", "", "Stability_Index: 109.9", [("low-stability", "ORC 106.1")]),
        ("checks: {minimum_stability: 110}", "", "", [("no-stability", "ORC 106.1")]),
        ("", "", "measurements: {P: 10, BAS: 1, IG: 12}", [("low-mainsail", "ORC 108.2")]),
        ("", "", "Area_Main: 52, measurements: {P: 16, E: 5}", [("disagrees", "ORC 109")]),
        ("", "", f"ILCWA: 568, {WL}", [("disagrees", "ORC 403")]),
        ("", "", f"ILCWA: 586, {WL}", []),
        (
            "checks: {russian_regulations: true}",
            "",
            "GPH: 500",
            [("not-on-triple", "RUS 4.2"), ("small-class", "RUS 2"), ("wide-class", "RUS 2")],
        ),
        ("", "", "NatAuth: AUS, VPPYEAR: 2025", [("mixed-years", "ORC 303.4")]),
        (
            "",
            "",
            "NatAuth: AUS, IssueDate: 2025-05-01",
            [("expired", "ORC 303.4"), ("mixed-years", "ORC 303.4")],
        ),
        (
            "checks: {minimum_crew_weight: true}",
            "crew_weight: 150, family: double-handed",
            "Family: DH, CrewWT: 260",
            [],
        ),
        ("", "crew_weight: 171, family: double-handed", "Family: DH", [("crew-heavy", "ORC 200.1")]),
        ("", "sails: {mizzens: 2, mizzen_staysails: 1}", "", [("many-sails", "ORC 206.1")]),
        ("", "sails: {headsails: 2}, furler: true", "CDL: 12", [("many-sails", "ORC 206.1")]),
        ("checks: {category: 1}", "", "Stability_Index: 114.9", [("low-stability", "ORC 106.3, 2015")]),
        ("checks: {category: 2}", "", "Stability_Index: 110", []),
        ("rules: {orc: 2015}", "", "measurements: {LPS: 102.9}", [("below-minimum", "ORC 106.1")]),
        ("rules: {orc: 2015}", "", "Division: Sportboat, measurements: {LPS: 90}", []),
        (
            "rules: {orc: 2015}\nchecks: {category: 2}",  # 0.5 + 0.42 × 4000 ÷ 6000 = 0.78, under 0.785
            "",
            "Stability_Index: 120, measurements: {RA90: 0.42, DSPS: 4000, SA: 100, CEH: 10, LSM1: 10}",
            [("below-minimum", "ORC 106.5")],
        ),
    ],
)
def test_checks_on_entries(tmp_path, regatta, entry, certificate, found):
    files = {
        "regatta.yaml": f"scoring: {{method: tot}}\n{regatta}\n",
        "entries.yaml": f"[{{sail: A, {entry}}}, {{sail: B}}]",
        "certificates/a.yaml": (
            f"[{{SailNo: A, APHT: 1, {certificate}}}, {{SailNo: B, VPPYEAR: 2026, APHT: 1, GPH: 576, "
            "Stability_Index: 120}]"
        ),
        "races/1.yaml": RACE,
    }
    assert sorted((each["check"], each["rule"]) for each in scored(tmp_path, files)["findings"]) == found


@pytest.mark.parametrize(
    ("head", "found"),
    [
        ("distance: 10\nscoring: {method: pcs}", []),
        ("distance: 1\nscoring: {method: pcs}", ["wind-at-end"]),
        ("distance: 100\nscoring: {method: tod}", ["odd-speed"]),
        (
            "legs: [{distance: 5, angle: 21}, {distance: 5, angle: 159}]\nscoring: {method: tod}",
            ["skewed-course"],
        ),
        (
            "legs: [{distance: 5, angle: 20}, {distance: 0.2, angle: 90}, {distance: 5, angle: 160}]\n"
            "scoring: {method: tod}",
            [],
        ),
    ],
)
def test_checks_on_races(tmp_path, head, found):
    files = {
        "regatta.yaml": "scoring: {course: windward-leeward}\nchecks: {russian_regulations: true}\n",
        "races/1.yaml": f"{head}\nfinishes: {{EX 1: {{elapsed: 1:40:00}}, EX 2: {{elapsed: 2:01:00}}}}",
    }
    assert [
        each["check"]
        for each in scored(tmp_path, TWO_BOATS, files)["findings"]
        if each["check"] not in ("small-class", "not-on-curves", "odd-margin")
    ] == found


def test_a_mistyped_hour_is_a_warning_that_strict_fails_on(tmp_path):
    write(
        tmp_path,
        """
        # regatta.yaml
        scoring: {method: scratch}
        # entries.yaml
        [{sail: A}, {sail: B}, {sail: C}]
        # races/1.yaml
        date: 2026-06-01
        start: 11:00:00
        finishes:
          A: 12:30:00
          B: 13:31:00
          C: 12:32:00
        """,
    )
    plain, strict = run("check", tmp_path), run("check", tmp_path, "--strict")
    assert (plain.returncode, strict.returncode) == (0, 1)
    assert "races/1.yaml:5: warning: In race 1, the corrected time of B is 164%" in strict.stderr
