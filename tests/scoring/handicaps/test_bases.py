"""A fleet is rated on one kind of number."""

import pytest

from tests.support import column, doubts, scored


def table(**rows):
    """Each row is flat, so that any mean of it is its one figure."""
    flat = "".join(f", {name}: {[value] * 7}" for name, value in rows.items())
    return f"Allowances: {{WindSpeeds: [6, 8, 10, 12, 14, 16, 20]{flat}}}"


def files(scoring, first, second, regatta="", given=""):
    return {
        "regatta.yaml": f"scoring: {{{scoring}}}\n{regatta}\n",
        "entries.yaml": "[{sail: A}, {sail: B}]",
        "certificates/all.yaml": f"[{{SailNo: A, {first}}}, {{SailNo: B, {second}}}]",
        "races/1.yaml": "distance: 6\n"
        f"finishes: {{A: {{elapsed: 1:00:00, {given}}}, B: {{elapsed: 1:01:00}}}}",
    }


@pytest.mark.parametrize(
    ("scoring", "first", "second", "ratings", "said"),
    [
        (
            "tot, course: upwind",
            f"Pred_Up_TOT: 1, {table(Beat=750)}",
            table(Beat=800),
            [0.8, 0.75],
            "one-basis",
        ),
        ("tod", "APHD: 530, GPH: 600", "GPH: 610", [600, 610], "one-basis"),
        ("tot", "APHD: 530, GPH: 600", "GPH: 625", [1, 0.96], "one-basis"),
        ("tot, factor: 500", f"APHT: 1, {table(CR=600)}", table(CR=625), [0.8333, 0.8], "one-basis"),
        (
            "tot, course: coastal",
            f"TMF_Offshore: 1.03, {table(OC=600)}",
            table(OC=625),
            [1, 0.96],
            "one-basis",
        ),
        ("tot", f"APHT: 1.0001, {table(CR=600)}", table(CR=625), [1.0001, 0.96], None),
        ("tot, course: upwind", "Pred_Up_TOT: 1", table(Beat=800), [1, 0.75], "mixed-numbers"),
    ],
)
def test_unlike_numbers_are_not_mixed_in_silence(tmp_path, scoring, first, second, ratings, said):
    document = scored(tmp_path, files(f"method: {scoring}", first, second))
    assert [column(document, "rating")[boat] for boat in "AB"] == ratings
    assert [each["check"] for each in document["findings"] if each["check"] != "odd-margin"] == [said] * bool(
        said
    )


def test_an_own_ocean_row_is_not_mixed_with_the_coastal_mix(tmp_path):
    rows = dict.fromkeys(("Beat", "R60", "R90", "R120", "R150", "Run"), 600)
    layer = files("method: pcs, course: coastal, wind: 12", table(OC=570, **rows), table(**rows))
    assert column(scored(tmp_path, layer), "rating") == pytest.approx({"A": 600, "B": 600})


def test_a_boat_left_out_of_a_weather_routing_is_doubted(tmp_path):
    (said,) = doubts(tmp_path, files("method: tot", "APHT: 1", "APHT: 1", given="rating: 1.02"))
    assert "B is rated on her certificate" in said


@pytest.mark.parametrize(("wind", "allowance"), [(6, 630), (10, 610), (12, 600), (16, 520), (20, 440)])
def test_the_ocean_mix_of_2015(tmp_path, wind, allowance):
    rows = table(WL=700, CR=600, R90=400)
    layer = files(f"method: tod, course: ocean, winds: {{{wind}: 100}}", rows, rows, "rules: {orc: 2015}")
    assert column(scored(tmp_path, layer), "rating")["A"] == allowance


@pytest.mark.parametrize(
    ("second", "ratings", "said"), [("DH_TOD: 632", [612, 632], []), ("", [600, 620], ["wrong-family"] * 2)]
)
def test_the_double_handed_numbers_of_older_certificates(tmp_path, second, ratings, said):
    layer = files(
        "method: tod, course: coastal", "OSN: 600, DH_TOD: 612", f"OSN: 620, {second}", "family: DH"
    )
    document = scored(tmp_path, layer)
    assert [column(document, "rating")[boat] for boat in "AB"] == ratings
    assert [each["check"] for each in document["findings"]] == said
