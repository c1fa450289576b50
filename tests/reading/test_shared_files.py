"""One entry list and one folder of certificates for a club's regattas."""

import json

import pytest

import orc_results
from tests.support import TWO_BOATS, broken_links, column, errors, scored, series, snapshot, write

CLUB = {
    "site.yaml": "title: Club\n",
    "entries.csv": "Sail,Class\nA,X\nB,X\nC,Y\nD,Y\n",
    "spring/regatta.yaml": "entries: ../entries.csv\nscoring: {method: scratch}\n"
    "series: {count_entries: sailed}\n",
    "spring/races/1.yaml": "finishes: {A: {place: 1}, B: DNF, C: DNC}",
}


def spring(tmp_path, *layers):
    write(tmp_path, CLUB, *layers)
    return scored(tmp_path / "spring", {"regatta.yaml": None})


def test_only_the_boats_that_came_are_entries(tmp_path):
    document = spring(tmp_path)
    assert series(document, "points") == {"A": [1], "B": [3]}
    assert [each["id"] for each in document["entries"]] == ["A", "B"]


def test_a_newcomer_changes_the_earlier_scores_once_her_race_counts(tmp_path):
    sheet = "finishes: {D: {place: 1}}\n"
    assert series(spring(tmp_path, {"spring/races/2.yaml": sheet + "status: racing"}), "points") == {
        "A": [1],
        "B": [3],
    }
    assert column(spring(tmp_path, {"spring/races/2.yaml": sheet}), "points") == {"A": 1, "B": 4, "D": 4}


def test_a_decision_may_bring_a_boat_in(tmp_path):
    files = {"spring/decisions.yaml": "- {id: 1, at: 2026-06-01 18:00, boat: D, race: 1, code: DNF}"}
    assert column(spring(tmp_path / "content", files), "points") == {"A": 1, "B": 4, "D": 4}
    orc_results.publish(tmp_path / "content", tmp_path / "site", pdf=False)
    assert broken_links(tmp_path / "site") == []


def test_a_change_rebuilds_each_regatta_that_uses_the_file(tmp_path):
    autumn = {"autumn/regatta.yaml": "entries: ..\\Entries.csv\n", "autumn/entries.yaml": "[{sail: Guest}]"}
    content = write(tmp_path / "content", CLUB, autumn)
    assert orc_results.publish(content, tmp_path / "site", pdf=False).warnings == ()
    write(content, {"entries.csv": "Sail,Boat\nA,Tern\nB,\nC,"})
    assert orc_results.publish(content, tmp_path / "site", pdf=False).warnings == ()
    site = snapshot(tmp_path / "site")
    names = [
        [each["name"] or each["sail"] for each in json.loads(site[f"{name}/results.json"])["entries"]]
        for name in ("spring", "autumn")
    ]
    assert names == [["Tern", "B"], ["Tern", "B", "C", "Guest"]]


def test_shared_certificates(tmp_path):
    files = {"site.yaml": "", "ratings/fleet.yaml": TWO_BOATS["certificates/fleet.yaml"]}
    own = {"regatta.yaml": "certificates: ../ratings\n", "entries.yaml": TWO_BOATS["entries.yaml"]}
    write(tmp_path, files)
    assert all(each["certificate"] for each in scored(tmp_path / "cup", own)["entries"])


@pytest.mark.parametrize(
    ("key", "said"),
    [
        ("entries: ../entrise.csv", "there is no file ../entrise.csv; did you mean ../entries.csv?"),
        ("entries: ../../entries.csv", "is outside the content"),
        ("entries: /etc/passwd", "is outside the content"),
        ("certificates: ..", "a folder to themselves"),
        ("certificates: ../none", "there is no folder ../none"),
    ],
)
def test_a_wrong_name(tmp_path, key, said):
    write(tmp_path, CLUB)
    (message,) = errors(tmp_path / "cup", {"regatta.yaml": key + "\n"})
    assert message.startswith("regatta.yaml:1:")
    assert said in message
