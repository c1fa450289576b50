"""A trophy across regattas. The expected points are worked from the table in docs/season.md."""

import json

import pytest

import orc_results
from orc_results.building.content_folder import ContentFolder
from tests.support import broken_links, places, run, snapshot, words, write

NAMES = {"A": "Tern", "B": "Plover", "C": "Skua", "D": "Dunlin", "E": "Eider", "F": "Tern"}


def regatta(name, order, absent="", names=NAMES):
    entries = "".join(f"- {{sail: {boat}, name: {names[boat]}}}\n" for boat in order + absent)
    files = {
        "regatta.yaml": f"name: {name.title()}\n",
        "entries.yaml": entries,
        **(places(order) if order else {}),
    }
    return {f"{name}/{file}": text for file, text in files.items()}


YEAR = {
    "site.yaml": "title: Club\n",
    **regatta("spring", "ABCD"),
    **regatta("summer", "CAE", absent="D"),
    **regatta("autumn", "BCA"),
    **regatta("winter", "", absent="AB"),
}


def trophy(keys="", summer=""):
    events = f"{{regatta: ../spring}}, {{regatta: ../summer, {summer}}}, {{regatta: ../autumn}}"
    return {"trophy/season.yaml": f"name: Trophy\nevents: [{events}, {{regatta: ../winter}}]\n{keys}\n"}


def score(folder, *layers):
    done = run("score", write(folder, YEAR, *layers) / "trophy", "--json")
    rows = json.loads(done.stdout)["standings"][0]["series"] if done.stdout else []
    return {row["sail"]: (row["rank"], row["points"], row["net"]) for row in rows}, done.stderr


@pytest.mark.parametrize(
    ("keys", "summer", "rows"),
    [
        (
            "best: 2",
            "",
            {"B": (1, [2, 6, 1], 3), "C": (2, [3, 1, 2], 3), "A": (3, [1, 2, 3], 3), "D": (5, [4, 6, 6], 10)},
        ),
        (
            "points: share\nbest: 2",
            "factor: 1.5",
            {"C": (1, [50, 150, 66.7], 216.7), "B": (3, [75, 0, 100], 175)},
        ),
        (
            "points: [10, 6]",
            "",
            {
                "B": (1, [6, 0, 10], 16),
                "C": (2, [0, 10, 6], 16),
                "A": (3, [10, 6, 0], 16),
                "E": (4, [0, 0, 0], 0),
            },
        ),
    ],
)
def test_points_and_ties(tmp_path, keys, summer, rows):
    found, said = score(tmp_path, trophy(keys, summer))
    assert ({sail: found[sail] for sail in rows}, said) == (rows, "")


def test_one_boat_under_two_numbers(tmp_path):
    renumbered, content = regatta("autumn", "BCF"), tmp_path / "content"
    assert (
        "A and F look like one boat, Tern, and are scored as two" in score(content, renumbered, trophy())[1]
    )
    found, said = score(content, renumbered, trophy("same: [[A, F]]"))
    assert (found["A"][1], "F" in found, said) == ([1, 2, 3], False, "")
    orc_results.publish(content, tmp_path / "site", pdf=False)
    assert 'href="../../autumn/boats/f.html"' in (tmp_path / "site/spring/boats/a.html").read_text("utf-8")


def test_two_boats_under_one_number(tmp_path):
    sold, content = regatta("autumn", "BCA", names=NAMES | {"A": "Albatross"}), tmp_path / "content"
    assert "A is Tern in one event and Albatross in another" in score(content, sold, trophy())[1]
    assert score(content, sold, trophy("checked: true"))[1] == ""
    orc_results.publish(content, tmp_path / "site", pdf=False)
    assert "Her other regattas Winter Summer Scored" in words(tmp_path / "site/spring/boats/a.html")


@pytest.mark.parametrize(
    ("files", "said"),
    [
        (trophy("same: [[A, B]]"), "both sailed one event"),
        (trophy("same: [A, B]"), "[[EST 571, EST 700]]"),
        (trophy("points: [1, 2]"), "from first place downwards"),
        (trophy(summer="standing: open"), "season.yaml:2: ../summer has no class or standing open"),
        ({"trophy/season.yaml": "name: T\nevents: [{regatta: ../sprnig}]"}, "did you mean ../spring?"),
        (
            {"trophy/season.yaml": "name: T\nevents: [{regatta: ../spring}, {regatta: ../Spring/}]"},
            "already on line 2",
        ),
        (trophy() | {"spring/races/1.yaml": "["}, "../spring/races/1.yaml:1"),
    ],
)
def test_slips(tmp_path, files, said):
    rows, message = score(tmp_path, files)
    assert not rows
    assert said in message


def test_its_page_links_and_explains_each_score(tmp_path):
    content = write(tmp_path / "content", YEAR, trophy("points: share\nbest: 2", "factor: 1.5"))
    assert orc_results.publish(content, tmp_path / "site", pdf=False).regattas == 4
    page = tmp_path / "site/trophy/index.html"
    assert '<a href="../summer/standings/all.html">150</a>' in page.read_text("utf-8")
    assert "Summer: rank 1 of the 3 that came. 100 × (3 + 1 − 1) ÷ 3 × 1.5 → 150" in words(page)
    assert "Trophy Provisional Season First Skua" in words(tmp_path / "site/index.html")
    assert (tmp_path / "site/trophy/results.json").read_text("utf-8") == run(
        "score", content / "trophy", "--json"
    ).stdout
    assert broken_links(tmp_path / "site") == []


@pytest.mark.parametrize("part", ["", "spring"])
def test_a_correction_scores_one_regatta_and_moves_the_season(tmp_path, monkeypatch, part):
    content = write(tmp_path / "content", YEAR, trophy())
    orc_results.publish(content, tmp_path / "site", pdf=False)
    scored, real = [], ContentFolder.score
    monkeypatch.setattr(
        ContentFolder,
        "score",
        lambda self, address, *rest, **named: scored.append(address) or real(self, address, *rest, **named),
    )
    changed = orc_results.publish(
        write(content, regatta("spring", "DCBA")) / part, tmp_path / "site", pdf=False
    ).changed
    assert (scored, "trophy/index.html" in changed) == (["spring/"], True)
    orc_results.publish(content, tmp_path / "clean", pdf=False)
    assert snapshot(tmp_path / "site") == snapshot(tmp_path / "clean")
