"""Doubts, errors, undoing, and publishing."""

import pytest

from orc_results.building.pdf import pool
from orc_results.desk.actions import doubts, entries, lines, regattas, review, undo
from orc_results.desk.actions.asking import Refused
from orc_results.desk.actions.publishing import Publisher
from orc_results.desk.actions.saving import carry_out
from orc_results.desk.web.screens import words_for
from orc_results.previewing.news import News
from tests.desk.support import RACE_HEAD, Club, line, token
from tests.support import snapshot, write

SHEET = RACE_HEAD + "distance: 6\nfinishes:\n  EST 112: 11:00:40\n  FIN 7: 12:01:00\n  LAT 77: 12:02:00\n"


def test_i_have_checked_marks_the_smallest_record_that_settles_it(tmp_path):
    club = Club(tmp_path, {"cup/races/1.yaml": SHEET + "unknown: [{sail: 5}, {sail: 6}]\n"})
    for shown in doubts.shown(club.ask(), club.regatta.doubts)[:2]:
        assert shown.is_answerable and "checked" not in shown.words
        club.do(doubts.answer_doubt, {"file": shown.problem.file, "message": shown.problem.message})
    assert "EST 112: {finish: 11:00:40, checked: true}" in club.text()
    assert club.text().endswith("unknown: [{sail: 5, checked: true}, {sail: 6}]\n")


@pytest.mark.parametrize(
    ("files", "screen", "about"),
    [
        (
            {"cup/races/1.yaml": RACE_HEAD + "finishes:\n  tuuli: 12:61:00"},
            "paper",
            {"race": "1", "mend": "FIN 7"},
        ),
        ({"cup/races/1.yaml": "start: soon"}, "race", {"race": "1"}),
        ({"cup/entries.yaml": "- {sail: A}\n- {sail: a}"}, "entry", {"boat": "a", "nth": "1"}),
        ({"cup/decisions.yaml": "- {id: 4, at: now, pending: yes}"}, "decision", {"id": "4"}),
        ({"cup/regatta.yaml": "timezone: Mars\n"}, "regatta", {}),
        ({"cup/races/1.yaml": "strat: 11:00"}, "", {}),
        ({"cup/races/1.yaml": "a: [\n"}, "", {}),
    ],
)
def test_an_error_leads_to_where_it_is_mended(tmp_path, files, screen, about):
    club = Club(tmp_path, files)
    (shown,) = doubts.shown(club.ask(), club.regatta.errors)
    assert (shown.screen, shown.about) == (screen, about)


def test_a_line_is_mended_and_only_in_a_file_that_has_a_problem(tmp_path):
    club = Club(tmp_path, {"cup/races/1.yaml": b"date: 2026-06-13\r\n start: 11:00\r\n"})
    club.do(
        lines.mend_lines, {"2": "start: 11:00"}, was={"2": " start: 11:00"}, file="cup/races/1.yaml", line="2"
    )
    assert (club.root / "cup/races/1.yaml").read_bytes() == b"date: 2026-06-13\r\nstart: 11:00\r\n"
    with pytest.raises(Refused, match="nothing to mend"):
        lines.excerpt(club.ask(file="site.yaml", line="1"))


def take_back(club, number, **more):
    return carry_out(club.ask({"change": str(number)}, **more), undo.undo, token(), number)


def test_every_change_can_be_undone_after_a_restart_and_an_undo_too(tmp_path):
    club = Club(tmp_path)
    before = snapshot(club.root)
    club.do(regattas.create_regatta, {"name": "Other", "scoring": "club"}, r=None)
    club.fill(entries.entry_form, entries.save_entry, {"sail": "EST 5", "ratings/tot": "1"})
    club.tap(line("FIN 7", "12:00:00"))
    club.tap(line("EST 5", "12:01:00"))
    club.workspace = type(club.workspace)(club.root, tmp_path / "site")
    with pytest.raises(Refused, match="EST 5 is not entered"):
        take_back(club, 2)
    take_back(club, 3)
    assert club.text().endswith("finishes:\n  EST 5: 12:01:00\n")
    with pytest.raises(Refused, match="undone already"):
        take_back(club, 3)
    take_back(club, 5)
    for number in (4, 3, 2, 1):
        take_back(club, number)
    assert {name: data for name, data in snapshot(club.root).items() if ".desk" not in name} == before
    assert not (club.root / "other").exists()


@pytest.fixture
def without_pango(monkeypatch):
    def draw(*arguments, **options):
        raise pool.NoEngine("PDFs need Pango")

    monkeypatch.setattr(pool.Pool, "_do", draw)


def published(club, **options):
    publisher = Publisher(club.workspace, News())
    publisher.start(**options)
    return publisher, publisher.wait()


def differences(club):
    ask, results = club.ask(), club.regatta.results
    return {each.what: each.details for each in review.differences(ask, results, words_for(ask, results))}


def test_what_differs_from_the_site_and_the_count_for_the_paper(tmp_path, without_pango):
    club = Club(tmp_path)
    club.tap(line("EST 112", "12:00:00"), slip := line("FIN 7", "12:01:00"), line("LAT 77", code="DNF"))
    (count,) = review.counts(club.ask(), club.regatta.results)
    assert (count.boats, count.finished, count.codes, count.unlisted) == (4, 2, {"DNF": 1}, ["POL 3355"])
    _, progress = published(club)
    assert (progress.stage, progress.messages, differences(club)) == ("built", ("PDFs need Pango",), {})
    club.fill(regattas.regatta_form, regattas.save_regatta, {"venue": "Pirita"})
    assert list(differences(club)) == ["No score has changed, but other details have."]
    club.tap(line("FIN 7", "11:59:00"), remove=[slip])
    assert differences(club) == {
        "Race 1": ["FIN 7: 2 (1:01:00) → 1 (0:59:00)", "EST 112: 1 (1:00:00) → 2 (1:00:00)"],
        "Standings": ["FIN 7: 2. (2) → 1. (1)", "EST 112: 1. (1) → 2. (2)"],
    }


def test_an_upload_that_did_not_happen_is_remembered_until_it_does(tmp_path, without_pango):
    club = Club(tmp_path, {"site.yaml": "deploy: {method: folder, path: ../web}\n"})
    write(tmp_path, {"web/index.html": "The club's own"})
    publisher, progress = published(club)
    assert (progress.stage, progress.messages, publisher.owes_upload) == ("not-ours", ("index.html",), True)
    assert (tmp_path / "web/index.html").read_text() == "The club's own"
    publisher, progress = published(club, overwrite=True)
    assert (progress.stage, publisher.owes_upload) == ("uploaded", False)


def test_an_error_in_any_regatta_is_named_and_nothing_is_published(tmp_path):
    _, progress = published(Club(tmp_path, {"other/regatta.yaml": "status: done\n"}))
    assert (progress.stage, progress.messages[0][:20]) == ("errors", "other/regatta.yaml:1")
    assert not (tmp_path / "site").exists()
