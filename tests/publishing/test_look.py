"""What is shown beside a boat, and an event's own logo, colour, sponsors and links."""

import re
import struct

import pytest

from tests.publishing import paper
from tests.support import THREE_BOATS, broken_links, errors, places, publish, words

ENTRIES = {
    "entries.yaml": "- {sail: A, skipper: Anna, owner: Olga, crew: [Carl, Dora], club: BYC, type: J/70, "
    "bow: 7}\n- {sail: B, owner: Otto}\n- {sail: C}\n"
}
FACTS = {"Anna", "Olga", "Otto", "Carl", "BYC", "J/70"}
LOGO = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='%d'><rect width='9' height='9'/></svg>"


@pytest.mark.parametrize(
    ("site", "regatta", "shown"),
    [
        ("", "", {"Anna", "Otto", "J/70", "BYC"}),
        ("columns: [club]", "", {"BYC"}),
        ("columns: [club]", "columns: Owner, crew", {"Olga", "Otto", "Carl"}),
        ("people: hidden", "", {"J/70", "BYC"}),
        ("", "columns: none", set()),
        ("", "columns: []", set()),
    ],
)
def test_the_columns_are_the_regattas_or_else_the_sites(tmp_path, site, regatta, shown):
    cup = publish(tmp_path, ENTRIES, places("ABC"), {"regatta.yaml": f"{regatta}\n"}, site=site)
    for page in ("standings/all.html", "races/all/1.html"):
        assert {each for each in FACTS if each in words(cup / page)} == shown


def test_a_column_that_no_boat_fills_is_left_out(tmp_path):
    entries = {"entries.yaml": "[{sail: A, club: BYC}, {sail: B}, {sail: C}]"}
    text = words(publish(tmp_path, entries, places("ABC")) / "standings/all.html")
    assert ("Club" in text, "Skipper" in text, "Type" in text) == (True, False, False)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("columns: [skiper]", "skipper"),
        ("colour: navy", "is not a colour"),
        ("logo: gone.png", "gone.png"),
        ("logo: entries.yaml", "must be a PNG"),
        ("links: [{name: Tracker, url: 'javascript:alert(1)'}]", "is not a web address"),
        ("sponsors: [{url: 'https://example.org'}]", "name"),
    ],
)
def test_a_slip_in_the_look_is_named_at_its_line(tmp_path, line, message):
    (error,) = errors(tmp_path, THREE_BOATS, {"regatta.yaml": f"name: Cup\n{line}\n"})
    assert error.startswith("regatta.yaml:2")
    assert message in error


def test_an_events_look_is_on_its_pages_and_its_text_stays_text(tmp_path):
    look = (
        "logo: a.svg\ncolour: '#800'\nsponsors: [{name: '<b>Sails', logo: b.svg, url: www.example.org}]\n"
        "links: [{name: '<i>Tracker', url: 'https://example.org/?a=1&b=2'}]\n"
    )
    files = {"regatta.yaml": look, "a.svg": LOGO % 9, "b.svg": LOGO % 20}
    cup = publish(tmp_path, THREE_BOATS, places("ABC"), files)
    assert broken_links(cup.parent) == []
    page = (cup / "races/all/1.html").read_text("utf-8")
    logos = re.findall(r'src="\.\./\.\./(logos/\w+\.svg)', page)
    assert [(cup / each).read_text() for each in logos] == [LOGO % 9, LOGO % 20]
    assert '<meta name="theme-color" content="#880000">' in page
    assert '<a href="https://example.org/?a=1&amp;b=2">&lt;i&gt;Tracker</a>' in page
    assert 'href="https://www.example.org"' in page
    assert 'alt="&lt;b&gt;Sails"' in page
    assert "#880000" not in (cup.parent / "index.html").read_text("utf-8")


@pytest.mark.slow
def test_a_link_preview_is_a_picture_that_changes_with_the_top_of_the_table(tmp_path):
    def pictures(*races):
        site = "url: https://example.org/r"
        cup = paper.publish("plutoprint", tmp_path, THREE_BOATS, places(*races), site=site, only=[])
        for page in ("standings/all", "races/all/1", "races/all/2"):
            html = (cup / f"{page}.html").read_text("utf-8")
            found = re.search(rf'"og:image" content="(https://example.org/r/cup/{page}.png\?v=\w+)"', html)
            assert struct.unpack(">II", (cup / f"{page}.png").read_bytes()[16:24]) == (1200, 630)
            yield found[1]

    before, after = list(pictures("ABC", "ABC")), list(pictures("ABC", "CBA"))
    assert [old == new for old, new in zip(before, after, strict=True)] == [False, True, False]
