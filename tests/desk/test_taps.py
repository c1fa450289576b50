"""What a recorder's taps do to the file of a race."""

import pytest

from orc_results.desk.actions import taps
from orc_results.desk.actions.asking import Refused
from orc_results.desk.actions.taking_over import take_over_finishes
from tests.desk.support import RACE_HEAD, Club, line, token

MERITUUL, TUULI, VILNIS = line("EST 112", "12:00:00"), line("FIN 7", "12:01:00"), line("LAT 77", "12:02:00")


def with_sheet(tmp_path, *lines, **files):
    sheet = RACE_HEAD + "finishes:\n" + "".join(f"  {each}\n" for each in lines)
    return Club(tmp_path, {"cup/races/1.yaml": sheet}, files)


def sheet(club):
    return [each.strip() for each in club.text().partition("finishes:")[2].strip().splitlines()]


def test_paper_keeps_its_order_and_live_goes_by_the_clock(tmp_path):
    club = Club(tmp_path)
    club.tap(VILNIS)
    club.tap(MERITUUL)
    club.tap(line("POL 3355", "11:59:00"), live=True)
    assert sheet(club) == ["POL 3355: 11:59:00", "LAT 77: 12:02:00", "EST 112: 12:00:00"]


def test_a_tap_that_is_sent_again_is_not_applied_again(tmp_path):
    club, tap = Club(tmp_path), taps.Tap(token(), add=[line(time="12:00:00")])
    for _ in range(2):
        taps.record(club.ask(race="1"), tap)
    club.tap(line(time="12:00:00"))  # A second boat of the pack, in the same second.
    assert sheet(club) == ["unknown:", "- {finish: 12:00:00}", "- {finish: 12:00:00}"]


def test_two_times_for_one_boat_are_a_question_and_the_same_time_is_none(tmp_path):
    club, later = with_sheet(tmp_path, "est112: 12.00.00"), line("EST 112", "12:00:02")
    club.tap(MERITUUL)
    assert club.regatta.doubts == []
    club.tap(later)
    assert "a second result for EST 112 (EST 112, 12:00:02)" in club.regatta.doubts[0].message
    club.tap(later, remove=[MERITUUL, line(seen="EST 112", time="12:00:02")])
    assert sheet(club) == ["est112: 12:00:02"]


def test_a_correction_of_a_line_that_another_has_corrected_overwrites_nothing(tmp_path):
    club = with_sheet(tmp_path, "EST 112: 12:00:09")
    club.tap(line("EST 112", "12:00:05"), remove=[MERITUUL])
    assert sheet(club) == ["EST 112: 12:00:09", "unknown:", "- {sail: EST 112, finish: 12:00:05}"]


@pytest.mark.parametrize(
    ("tapped", "kept"),
    [
        (line("EST 112", "10:59:00"), "{sail: EST 112, finish: 10:59:00}"),
        (line("EST 999", "12:00:00", code="OCS"), "{sail: EST 999, finish: 12:00:00 OCS}"),
        (line("EST 112", code="ZFP"), "{sail: EST 112, finish: ZFP}"),
        (line("EST 112", code="XYZ"), "{sail: EST 112, finish: XYZ}"),
        (line(seen="blue, {no} #1", place=3), '{sail: "blue, {no} #1", finish: place 3}'),
    ],
)
def test_a_line_that_cannot_count_is_kept_as_a_doubt_and_can_be_taken_back(tmp_path, tapped, kept):
    club = Club(tmp_path)
    club.tap(tapped)
    assert (sheet(club), club.regatta.errors, len(club.regatta.doubts)) == (["unknown:", f"- {kept}"], [], 1)
    (shown,) = taps.open_sheet(club.ask(race="1")).lines()
    assert (shown.seen, shown.says) == (tapped.boat or tapped.seen, tapped.says)
    club.tap(remove=[shown])
    assert sheet(club) == []


def test_the_wrong_boat_is_renamed_on_her_line_and_a_penalty_stays_with_its_boat(tmp_path):
    club = with_sheet(
        tmp_path,
        "EST 112: 12:00:00  # close",
        "FIN 7: {finish: 12:01:00, code: SCP, percent: 30, checked: true}",
    )
    club.tap(line("LAT 77", "12:00:00"), remove=[MERITUUL])
    club.tap(line("FIN 7", "12:01:30", code="SCP"), remove=[line("FIN 7", "12:01:00", code="SCP")])
    assert sheet(club) == ["LAT 77: 12:00:00  # close", "FIN 7: {finish: 12:01:30, code: SCP, percent: 30}"]


def test_names_move_down_a_line(tmp_path):
    club = with_sheet(tmp_path, "EST 112: 12:00:00", "FIN 7: 12:01:00")
    club.tap(pack := line(time="12:02:00"))
    moved = line(time="12:00:00"), line("EST 112", "12:01:00"), line("FIN 7", "12:02:00")
    club.tap(*moved, remove=[MERITUUL, TUULI, pack])
    assert sheet(club) == ["EST 112: 12:01:00", "FIN 7: 12:02:00", "unknown:", "- {finish: 12:00:00}"]


def test_the_rest_are_only_those_without_a_result_and_a_listed_boat_keeps_her_line(tmp_path):
    club = with_sheet(tmp_path, "LAT 77:", "FIN 7: 12:01:00")
    club.tap(line("FIN 7", code="DNF"), line("LAT 77", code="DNF"), if_out=True)
    assert sheet(club) == ["LAT 77: DNF", "FIN 7: 12:01:00"]


def test_a_finish_after_midnight_has_its_date(tmp_path):
    club = Club(tmp_path)
    club.tap(line("EST 112", "25:30:00"))
    assert club.regatta.results.standings[0].races[0].results[0].elapsed == 14.5 * 3600


def test_a_live_race_is_racing_until_each_class_is_home(tmp_path):
    entries = "".join(
        f"- {{sail: {sail}, class: {sail[0]}, ratings: {{tot: 1}}}}\n" for sail in ("A1", "B1", "B2")
    )
    regatta = "scoring: {method: tot}\nclasses: {A: {}, B: {}}\n"
    club = Club(tmp_path, {"cup/entries.yaml": entries, "cup/regatta.yaml": regatta})

    def racing():
        return [each.id for each in club.regatta.results.standings if each.racing]

    club.tap(line("B1", "12:00:00"), live=True)
    assert racing() == ["A", "B"]
    club.tap(line("A1", "12:01:00"), live=True)
    assert racing() == ["B"]
    club.tap(last := line("B2", code="DNF"), live=True, if_out=True)
    assert (racing(), club.text().startswith(RACE_HEAD + "finishes:")) == ([], True)
    club.tap(remove=[last], live=True)
    assert racing() == ["B"]


TABLE = "Sail No,Finish,Code,Percent\nEST 112,12:00:00,SCP,30\nFIN 7,12:01:00,,\nLAT 77,,DNF,\n"


def test_a_table_is_shown_and_is_taken_over_only_when_she_asks(tmp_path):
    club = Club(tmp_path, {"cup/races/1.yaml": RACE_HEAD + "finishes: 1.csv\n", "cup/races/1.csv": TABLE})
    assert [each.boat for each in taps.open_sheet(club.ask(race="1")).lines()] == [
        "EST 112",
        "FIN 7",
        "LAT 77",
    ]
    club.tap(line("POL 3355", "12:09:00"))
    assert (club.text("races/1.csv"), len(club.regatta.doubts)) == (TABLE, 1)
    club.do(take_over_finishes, race="1")
    assert sheet(club)[:3] == [
        "EST 112: {finish: 12:00:00, code: SCP, percent: [30]}",
        "FIN 7: 12:01:00",
        "LAT 77: DNF",
    ]
    assert (club.text("taken-over/1-1.csv"), len(club.regatta.problems)) == (TABLE, 1)


def test_a_table_with_a_row_that_cannot_be_read_is_not_taken_over(tmp_path):
    files = {
        "cup/races/1.yaml": RACE_HEAD + "finishes: 1.csv\n",
        "cup/races/1.csv": TABLE + "EST 9,12:30:00,,\n",
    }
    with pytest.raises(Refused, match="EST 9 is not entered"):
        Club(tmp_path, files).do(take_over_finishes, race="1", anyway=True)
