from datetime import datetime
from xml.etree import ElementTree

import pytest

import orc_results
from tests.support import THREE_BOATS, write


def feeds(folder, *layers, site=""):
    """Of the site and of its regatta: the id and the time of the feed, and of each entry."""
    races = {
        f"races/{day}.yaml": f"date: 2026-06-0{day}\nstart: 12:00\n"
        f"finishes: {{A: 13:00:0{day}, B: 13:01:0{day}, C: 13:02:00}}"
        for day in (1, 2)
    }
    write(folder / "content/cup", THREE_BOATS, races, {"notices/a.md": "# Course\nNorth"}, *layers)
    orc_results.publish(write(folder / "content", {"site.yaml": site}), folder / "site", pdf=False)
    roots = (ElementTree.parse(folder / "site" / name).getroot() for name in ("feed.xml", "cup/feed.xml"))
    return [
        [
            (each.findtext("{*}id"), datetime.fromisoformat(each.findtext("{*}updated")))
            for each in (root, *root.findall("{*}entry"))
        ]
        for root in roots
    ]


@pytest.mark.parametrize(
    ("correction", "entry"),
    [
        (
            {"races/1.yaml": "date: 2026-06-01\nstart: 12:00\nfinishes: {A: 13:01:30, B: 13:01:01}"},
            2,
        ),
        ({"notices/a.md": "# Course\nSouth"}, 3),
    ],
)
def test_a_correction_changes_updated_of_its_entry_and_feed_and_no_id(tmp_path, correction, entry):
    for before, after in zip(feeds(tmp_path), feeds(tmp_path, correction), strict=True):
        assert [identity for identity, _ in before] == [identity for identity, _ in after]
        assert [at for at, each in enumerate(after) if each != before[at]] == [0, entry]
        assert after[0][1] == max(updated for _, updated in after)


@pytest.mark.parametrize(
    ("site", "regatta"), [("title: Other", ""), ("url: https://example.org/", ""), ("", "venue: Elsewhere\n")]
)
def test_two_clubs_share_no_id(tmp_path, site, regatta):
    ours = feeds(tmp_path / "ours")
    theirs = feeds(tmp_path / "theirs", {"regatta.yaml": THREE_BOATS["regatta.yaml"] + regatta}, site=site)
    ids = [{identity for feed in each for identity, _ in feed} for each in (ours, theirs)]
    assert (len(ids[0]), ids[0] & ids[1]) == (5, set())
