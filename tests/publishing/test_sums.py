"""Every sum on a boat's page comes out on a calculator."""

import html
import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

import orc_results
from bench.regattas import write_regatta


def calculated(sum_text):
    python = re.sub(r"[\d.]+", r"Decimal('\g<0>')", sum_text.translate(str.maketrans("×÷−", "*/-")))
    return eval(python, {"Decimal": Decimal})


@pytest.mark.parametrize(
    ("scoring", "year"),
    [("pcs", 2017), ("pcs", 2026), ("pcs, ranking: own-wind", 2026), ("pcs, apply: tot", 2026)],
)
def test_printed_figures_give_the_printed_time(tmp_path, scoring, year):
    write_regatta(tmp_path / "cup", boats=30)
    (tmp_path / "cup/regatta.yaml").write_text(
        f"name: Cup\nscoring: {{method: {scoring}}}\nrules: {{orc: {year}}}\n"
        f"classes: {{A: {{}}, B: {{}}, C: {{}}}}"
    )
    for race in (tmp_path / "cup/races").iterdir():  # a long course magnifies every rounding
        text = re.sub(r"distance: 1\.87", "distance: 187.13", race.read_text())
        race.write_text(re.sub(r"(?m)^(  BEN \d+: [\d:]+)$", r"\1 +5", text))
    orc_results.publish(tmp_path / "cup", tmp_path / "site", pdf=False)
    checked = 0
    for page in (tmp_path / "site/cup/boats").iterdir():
        text = html.unescape(page.read_text("utf-8"))
        wanted = re.findall(r'"sum">([\d.()×÷−+ ]+) [=≈] (?:[\d.]+ → )?(\d+) s = \d:', text)
        wanted += re.findall(r'"sum">(600 ÷ [\d.]+) = ([\d.]+)<', text)
        allowed = re.findall(
            r"allows her ([\d.]+) s/NM.</li>\s*<li>Over ([\d.]+) NM she is allowed (\d+) s", text
        )
        for sum_text, answer in wanted + [(f"{pace} × {miles}", seconds) for pace, miles, seconds in allowed]:
            assert calculated(sum_text).quantize(Decimal(answer), ROUND_HALF_UP) == Decimal(answer), sum_text
            checked += 1
    assert checked > 250
