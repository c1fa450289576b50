import pytest

from tests.support import places, publish, scored, series, warnings, words

# A scores 1, 2, (3) and B 2, 1, (4): level on 3. C scores (3), 3, 1 and D (4), 4, 2.
FILES = {"entries.yaml": "[{sail: A}, {sail: B}, {sail: C}, {sail: D}]", **places("ABCD", "BACD", "CDAB")}


def with_steps(steps):
    return FILES, {"regatta.yaml": f"series: {{tie_break: {steps}}}\n"}


@pytest.mark.parametrize(
    ("steps", "ranks", "sentence"),
    [
        (
            "[counted, last-race]",
            (1, 2),
            "are the same. The last race in which they differ decides: in R3 A has 3 to 4",
        ),
        ("[discarded, all]", (1, 2), "Their discarded scores, best first, are 3 against 4. By the sailing"),
        (
            "all",
            (1, 2),
            "are 1, 2, 3 against 1, 2, 4. By the sailing instructions the first difference decides",
        ),
        ("[counted, Race 2]", (2, 1), "By the sailing instructions R2 decides, in which B has 1 to 2."),
        (
            "[counted]",
            (1, 1),
            "Their counted scores are the same. The sailing instructions break the tie no further.",
        ),
        ("[]", (1, 1), "are level on 3. The sailing instructions break the tie no further."),
    ],
)
def test_each_step_ranks_and_is_explained(tmp_path, steps, ranks, sentence):
    rank = series(scored(tmp_path / "alone", *with_steps(steps)), "rank")
    assert (rank["A"], rank["B"]) == ranks
    assert sentence in words(publish(tmp_path, *with_steps(steps)) / "standings/all.html")


def test_a_race_that_has_no_file_is_passed_over_with_a_warning(tmp_path):
    files = with_steps("[race offshore, race 2]")
    assert "this step breaks no tie for now: there is no race offshore" in warnings(tmp_path, *files)[0]
    assert series(scored(tmp_path, *files), "rank")["B"] == 1
