"""What is dropped in or pasted: entries, certificates, events and attachments."""

import json

import pytest

from orc_results.desk.actions import certificates, entries, event_files, notices, spreadsheet
from orc_results.desk.actions.asking import Refused
from orc_results.desk.actions.taking_over import take_over_entries
from orc_results.fetching import certificates as fetching
from orc_results.reading.certificates.orc_files import json_records
from tests.desk.support import Club
from tests.importing.samples import ORC_SCORER, SAILWAVE
from tests.support import snapshot

NO_ENTRIES = {"cup/entries.yaml": None}


def test_pasted_rows_need_no_headings_and_lose_no_boat(tmp_path):
    club = Club(tmp_path, NO_ENTRIES)
    pasted = "Tuuli\tFIN 7\t1,0234\tana@example.org\tKJK\nVilnis\t020\t0.95\tjo@example.org\tKJK\n"
    club.do(spreadsheet.add_entries, {"pasted": pasted, "column #4": "club", "column #3": "owner"})
    assert club.text("entries.yaml").splitlines() == [
        "- {sail: FIN 7, name: Tuuli, club: KJK, ratings: {tot: 1.0234}}",
        "- {sail: 020, name: Vilnis, club: KJK, ratings: {tot: 0.95}}",
    ]


def test_a_later_list_brings_entries_up_to_date_and_names_a_repeated_row(tmp_path):
    club = Club(tmp_path)
    table = {
        "list.csv": "Sail No;Boat;Helm\nfin7;Tuuli II;Jüri\nEST 1;New;\nEST-1;Other;\n".encode("windows-1257")
    }
    assert spreadsheet.Spreadsheet(club.ask(files=table)).repeated == ["EST-1 Other"]
    club.do(spreadsheet.add_entries, files=table)
    lines = club.text("entries.yaml").splitlines()
    assert lines[1] == "- {sail: FIN 7, name: Tuuli II, bow: 21, ratings: {tot: 1}, skipper: Jüri}"
    assert lines[4:] == ["- {sail: EST 1, name: New}"]


def test_classes_come_from_a_column_once_she_says_so(tmp_path):
    club = Club(tmp_path, NO_ENTRIES)
    pasted = "Sail No,Division\nEST 1,Big\nEST 2,Small\nEST 3,big\n"
    club.do(spreadsheet.add_entries, {"pasted": pasted, "column division": "class"})
    assert [boat.class_id for boat in club.regatta.parts.boats.all] == ["Big", "Small", "Big"]


def test_two_columns_are_not_taken_for_one_thing(tmp_path):
    with pytest.raises(Refused, match="Another column"):
        Club(tmp_path).do(
            spreadsheet.add_entries, {"pasted": "Sail No,Boat,Alias\n1,A,B", "column alias": "name"}
        )


def test_an_entry_table_is_left_alone_until_it_is_taken_over(tmp_path):
    table = "Sail No,Boat,TOT,E-mail\nEST 1,One,1.01,one@example.org\n"
    club = Club(tmp_path, NO_ENTRIES, {"cup/entries.csv": table})
    with pytest.raises(Refused, match=r"kept in entries\.csv"):
        club.do(entries.save_entry, {"sail": "EST 2"})
    club.do(take_over_entries)
    assert club.text("entries.yaml") == "- {sail: EST 1, name: One, ratings: {tot: 1.01}}\n"
    assert (club.text("taken-over/1-entries.csv"), club.regatta.problems) == (table, ())


def national_file(ref, tot):
    return json.dumps({"rms": [{"RefNo": ref, "SailNo": "FIN 7", "APHT": tot, "Owner": "A. Secret"}]})


def test_a_file_of_certificates_replaces_none_and_loses_its_owners(tmp_path):
    club = Club(tmp_path)
    for ref in ("OLD", "NEW", "NEW"):
        club.do(certificates.add_certificates, files={"..\\FIN.json": national_file(ref, 1.1).encode()})
    saved = snapshot(club.root / "cup/certificates")
    assert (len(saved), b"Secret" in b"".join(saved.values())) == (2, False)
    assert {each.ref for each in club.regatta.parts.store.search("fin 7", 9)[0]} == {"OLD", "NEW"}


@pytest.mark.parametrize(
    ("name", "data"), [("a.pdf", b"%PDF"), ("a.json", b"<html>"), ("a.json", b"{}"), ("a.csv", b"x")]
)
def test_what_is_no_certificate_is_refused(tmp_path, name, data):
    with pytest.raises(Refused, match=name):
        Club(tmp_path).do(certificates.add_certificates, files={name: data})


def test_fetched_certificates_are_one_change(tmp_path, monkeypatch):
    def answer(service, country, family):
        return json_records(national_file("F1", 1.1) if country == "FIN" else "[]", country)

    monkeypatch.setattr(fetching, "national_file", answer)
    club = Club(tmp_path)
    fetched = certificates.Fetched(club.ask())
    club.do(fetched.save)
    assert fetched.missing == ["EST 112", "LAT 77", "POL 3355"]
    assert [row.certificate and row.certificate.ref for row in entries.entered(club.ask())] == [
        None,
        "F1",
        None,
        None,
    ]


@pytest.mark.parametrize(
    ("name", "text"), [("a.blw", SAILWAVE), ("a.orcsc", ORC_SCORER)], ids=["blw", "orcsc"]
)
def test_an_event_file_is_shown_and_then_brought_in(tmp_path, name, text):
    club, files = Club(tmp_path), {name: text if isinstance(text, bytes) else text.encode()}
    before = snapshot(club.root)
    shown = event_files.imported(club.ask({"event-name": "Old Cup"}, files=files, r=None))
    assert snapshot(club.root) == before
    club.do(event_files.import_event, {"event-name": "Old Cup"}, files=files, r=None)
    assert club.workspace.opened("old-cup").results.standings == shown.results.standings != ()


def test_a_notice_with_an_attachment_comes_and_goes_whole(tmp_path):
    club = Club(tmp_path)
    before = snapshot(club.root / "cup")
    for _ in range(2):
        club.do(notices.add_notice, {"title": "SI: #2", "text": "---\nNew"}, files={"../Map 1.PDF": b"%PDF"})
    board = club.regatta.board
    assert ([each.title for each in board.notices], club.regatta.problems) == (["SI: #2"] * 2, ())
    assert sorted(board.attachments) == ["map-1-2.pdf", "map-1.pdf"]
    for each in board.notices:
        club.do(notices.remove_notice, {"notice": each.id})
    assert snapshot(club.root / "cup") == before
    with pytest.raises(Refused, match="cannot be published"):
        club.do(notices.add_notice, {"title": "x"}, files={"page.html": b"<script>"})


def test_a_cell_that_cannot_be_read_is_named_by_its_boat_before_anything_is_saved(tmp_path):
    sheet = spreadsheet.Spreadsheet(Club(tmp_path).ask({"pasted": "Sail No;TOT\nEST 1;#DIV/0!\nEST 2;1,02"}))
    assert [note[:32] for note in sheet.notes] == ["EST 1: tot: #DIV/0! is not a num"]
