"""The forms: settings, races and decisions."""

import pytest

from orc_results.desk.actions import club as club_actions
from orc_results.desk.actions import decisions, entries, races, regattas
from orc_results.desk.actions.asking import Refused
from orc_results.desk.actions.labels import LABELS
from orc_results.desk.actions.saving import rehearsed
from tests.desk.support import RACE_HEAD, Club, line
from tests.support import snapshot, write

TWO_CLASSES = {
    "cup/regatta.yaml": "scoring: {method: tot}\nclasses:\n  A: {name: Big}\n  B:\n",
    "cup/entries.yaml": "".join(
        f"- {{sail: {each}1, class: {each}, ratings: {{tot: 1}}}}\n" for each in "AB"
    ),
}
FINISHED = {"cup/races/1.yaml": RACE_HEAD + "finishes:\n  EST 112: 12:00:00\n  FIN 7: 12:01:00\n"}
SETTINGS = regattas.regatta_form, regattas.save_regatta
RACE = races.race_form, races.save_race
DECISION = decisions.decision_form, decisions.save_decision


def test_every_plain_key_of_the_parser_has_a_field_with_a_label(tmp_path):
    club = Club(tmp_path)
    forms = (
        club_actions.club_form,
        regattas.regatta_form,
        entries.entry_form,
        races.race_form,
        decisions.decision_form,
    )
    fields = [field for form in forms for field in form(club.ask(race="1")).fields.values() if field.group]
    assert {"series/tie_break", "deploy/host", "crew_weight", "time_limit", "laps"} <= {
        each.name for each in fields
    }
    assert {each.label for each in fields} - set(LABELS.values()) == {
        "Name of the regatta",
        "Number of the hearing",
    }


def test_saving_a_form_as_it_was_shown_changes_no_byte(tmp_path):
    odd = "# ours\r\nName:   Cup\r\nTime Zone: Europe/Tallinn\r\n"
    odd += "scoring: {method: Time on Time, factor: 650}\r\nexample: yes"
    club = Club(
        tmp_path, {"cup/regatta.yaml": odd.encode(), "cup/races/1.yaml": "date: 13.06.2026\nstart: 11.00"}
    )
    before = snapshot(club.root / "cup")
    club.fill(*SETTINGS, {})
    club.fill(*RACE, {}, race="1")
    club.fill(entries.entry_form, entries.save_entry, {}, boat="FIN 7")
    assert snapshot(club.root / "cup") == before


@pytest.mark.parametrize(
    ("typed", "stored"), [("8, 4", "{4: 1, 8: 2}"), ("5 5", "{5: 2}"), ("0", "0"), ("", "0")]
)
def test_discards_are_typed_as_the_races_that_bring_them(tmp_path, typed, stored):
    club = Club(tmp_path, {"cup/regatta.yaml": "name: Cup\nseries: {discards: 1}  # SI 14\n"})
    club.fill(*SETTINGS, {"series/discards": typed})
    assert club.text("regatta.yaml") == f"name: Cup\nseries: {{discards: {stored}}}  # SI 14\n"


def test_an_edit_joins_one_made_in_an_editor_and_a_clash_is_shown(tmp_path):
    club = Club(tmp_path)
    shown = {"start": "11:00:00", "distance": ""}
    write(club.root, {"cup/races/1.yaml": "date: 2026-06-13\nstart: 11:30:00  # postponed\n"})
    club.do(races.save_race, shown | {"distance": "8,5"}, was=shown, race="1")
    assert club.text() == "date: 2026-06-13\nstart: 11:30:00  # postponed\ndistance: 8.5\n"
    with pytest.raises(Refused, match="meanwhile, to “11:30:00”") as refused:
        club.do(races.save_race, {"start": "1115"}, was=shown, race="1")
    club.do(races.save_race, {"start": "1115"}, was=refused.value.now, race="1")
    assert "start: 11:15:00  # postponed" in club.text()


@pytest.mark.parametrize(
    ("typed", "field", "said"),
    [
        ({"start": "2500"}, "start", "no such time"),
        ({"distance": "far"}, "distance", "not a number"),
        (
            {"legs/0/distance": "1", "legs/0/bearing": "400", "legs/0/wind_direction": "0"},
            "legs/0/bearing",
            "between",
        ),
        ({"legs/0/distance": "1"}, "legs/0/distance", "a leg needs"),
    ],
)
def test_a_value_that_cannot_be_read_is_refused_at_its_field(tmp_path, typed, field, said):
    club = Club(tmp_path)
    with pytest.raises(Refused) as refused:
        club.fill(*RACE, typed, race="1", anyway=True)
    assert list(refused.value.fields) == [field] and said in refused.value.fields[field]
    assert club.text() == RACE_HEAD + "finishes:\n"


def test_an_error_in_the_file_is_shown_at_its_field_and_others_can_still_be_saved(tmp_path):
    club = Club(tmp_path, {"cup/races/1.yaml": "{date: 2026-06-13, start: 11:00:00, distance: far}\n"})
    form = races.race_form(club.ask(race="1")).showing(club.regatta.errors)
    assert [name for name, field in form.fields.items() if field.error] == ["distance"]
    club.fill(*RACE, {"name": "Round the Isle"}, race="1")
    assert "Round the Isle" in club.text()


def test_a_change_that_breaks_something_else_is_made_only_if_she_insists(tmp_path):
    club = Club(tmp_path, FINISHED)
    with pytest.raises(Refused, match="not after her start") as refused:
        club.fill(*RACE, {"start": "13:00"}, race="1")
    assert refused.value.may_insist and club.regatta.errors == []
    club.fill(*RACE, {"start": "13:00"}, race="1", anyway=True)
    assert club.regatta.errors


def legs(*distances):
    keys = ("distance", "bearing", "wind_direction")
    return {f"legs/{at}/{key}": text for at, text in enumerate(distances) for key in keys}


def test_a_class_sails_the_first_legs_also_after_they_are_corrected(tmp_path):
    club = Club(tmp_path, TWO_CLASSES)

    def distances():
        return {name: each.distance for name, each in club.regatta.parts.races["1"].classes.items()}

    club.fill(*RACE, legs("1", "", "2", "4") | {"classes/B/legs": "2"}, race="1")
    assert distances() == {"A": 7, "B": 3}
    club.fill(*RACE, legs("", "20"), race="1")
    assert distances() == {"A": 24, "B": 24}
    club.fill(*RACE, {"classes/B/legs": ""}, race="1")
    assert "classes" not in club.text()


def test_a_class_that_loses_its_last_setting_is_still_a_class(tmp_path):
    club = Club(tmp_path, TWO_CLASSES)
    club.fill(*SETTINGS, {"classes/A/name": "", "classes/B/scoring": "one-design"})
    assert list(club.regatta.parts.standings) == ["A", "B"]


def test_a_general_recall_moves_the_later_starts_and_forgives_all_but_the_black_flag(tmp_path):
    race = RACE_HEAD + "classes: {B: {start: 11:10:00}}\nfinishes: {A1: OCS, A2: BFD, B1: OCS}\n"
    entered = TWO_CLASSES["cup/entries.yaml"] + "- {sail: A2, class: A, ratings: {tot: 1}}\n"
    club = Club(tmp_path, TWO_CLASSES, {"cup/races/1.yaml": race, "cup/entries.yaml": entered})
    club.do(races.restart, {"class": "A", "new-start": "1107", "delay-others": "yes"}, race="1")
    sailed = club.regatta.parts.races["1"]
    assert [f"{each.start:%H:%M}" for each in sailed.classes.values()] == ["11:07", "11:17"]
    assert list(sailed.finishes) == ["A2", "B1"]


@pytest.mark.parametrize(("chosen", "statuses"), [("B", [None, "abandoned"]), ("", ["abandoned"] * 2)])
def test_abandoning(tmp_path, chosen, statuses):
    club = Club(tmp_path, TWO_CLASSES)
    club.do(races.abandon, {"class": chosen}, race="1")
    assert [each.status for each in club.regatta.parts.races["1"].classes.values()] == statuses


@pytest.mark.parametrize("race", ["1", "../../x"])
def test_a_new_race_replaces_none_and_leads_nowhere_else(tmp_path, race):
    club = Club(tmp_path, FINISHED)
    with pytest.raises(Refused):
        club.do(races.save_race, {"name": "Again"}, race=race, new="1")
    assert club.text() == FINISHED["cup/races/1.yaml"]


def test_a_new_regatta_gets_a_folder_that_is_safe_and_not_taken(tmp_path):
    club, values = Club(tmp_path), {"name": "../Кубок <2026>", "scoring": "one-design"}
    assert club.do(regattas.create_regatta, values, r=None).about == {"r": "kubok-2026"}
    assert club.workspace.opened("kubok-2026").name == "../Кубок <2026>"
    with pytest.raises(Refused, match="already"):
        club.do(regattas.create_regatta, values, r=None)


def scores(regatta):
    return {row.boat: (row.code, row.points) for row in regatta.results.standings[0].races[0].results[:2]}


@pytest.mark.parametrize(
    ("decided", "expected"),
    [
        (
            {"outcome": "penalty", "boat": "EST 112", "add": "0,5"},
            {"EST 112": ("SCP", 1.5), "FIN 7": (None, 2)},
        ),
        (
            {"outcome": "penalty", "boat": "EST 112", "time": "90"},
            {"FIN 7": (None, 1), "EST 112": ("SCP", 2)},
        ),
        ({"outcome": "redress", "boat": "FIN 7", "points": "1"}, {"EST 112": (None, 1), "FIN 7": ("RDG", 1)}),
        (
            {"outcome": "corrected", "boat": "FIN 7", "finish": "115900"},
            {"FIN 7": (None, 1), "EST 112": (None, 2)},
        ),
        (
            {"outcome": "dismissed", "boat": "FIN 7", "code": "DNE"},
            {"EST 112": (None, 1), "FIN 7": (None, 2)},
        ),
    ],
)
def test_a_decision_in_the_jurys_words(tmp_path, decided, expected):
    club = Club(tmp_path, FINISHED)
    club.fill(*DECISION, decided | {"races": "1"})
    assert scores(club.regatta) == expected
    assert decisions.outcome_of(decisions.decision_form(club.ask(id="1"))) == decided["outcome"]


def test_redress_in_time_is_taken_off_and_its_rehearsal_writes_nothing(tmp_path):
    club = Club(tmp_path, FINISHED)
    before = snapshot(club.root)
    values = {
        "id": "1",
        "at": "2026-06-13 18:00",
        "outcome": "redress",
        "boat": "FIN 7",
        "races": "1",
        "time": "90",
    }
    _, regatta = rehearsed(club.ask(values), decisions.save_decision)
    tuuli = next(row for row in regatta.results.standings[0].races[0].results if row.boat == "FIN 7")
    assert (tuuli.corrected, snapshot(club.root)) == (3660 - 90, before)


def test_a_pending_hearing_is_decided_in_place(tmp_path):
    pending = "# Saturday\n- {id: 1, at: 2026-06-13 18:00, boat: 112, race: 1, pending: yes}  # room 2\n"
    club = Club(tmp_path, FINISHED, {"cup/decisions.yaml": pending})
    club.fill(*DECISION, {"outcome": "disqualified"}, id="1")
    assert club.text("decisions.yaml") == pending.replace("pending: yes", "code: DSQ")


def test_a_corrected_sail_number_takes_her_results_along(tmp_path):
    club = Club(
        tmp_path, {"cup/decisions.yaml": "- {id: 1, at: 2026-06-13 18:00, boat: Tuuli, race: 1, add: 1}"}
    )
    club.tap(line("EST 112", "12:00:00"), line("FIN 7", "12:01:00"))
    club.fill(entries.entry_form, entries.save_entry, {"sail": "FIN 70"}, boat="FIN 7")
    assert scores(club.regatta) == {"EST 112": (None, 1), "FIN 70": ("SCP", 3)}


def test_another_outcome_takes_away_the_keys_of_the_old_one(tmp_path):
    penalty = "- {id: 1, at: 2026-06-13 18:00, boat: FIN 7, race: 1, code: DPI, add: 2}\n"
    club = Club(tmp_path, FINISHED, {"cup/decisions.yaml": penalty})
    shown = {"boat": "FIN 7", "races": "1"}
    club.do(decisions.save_decision, shown | {"outcome": "disqualified"}, was=shown, id="1")
    assert club.text("decisions.yaml") == penalty.replace("DPI, add: 2", "DSQ")


def test_a_change_to_a_shared_list_names_what_it_breaks_in_other_regattas(tmp_path):
    settings = "scoring: {method: tot}\nentries: ../fleet.yaml\n"
    files = {
        "fleet.yaml": "- {sail: KB 7, ratings: {tot: 1}}\n- {sail: KB 8, ratings: {tot: 1}}\n",
        "cup/regatta.yaml": settings,
        "spring/regatta.yaml": settings,
        "spring/races/1.yaml": RACE_HEAD + "finishes: {KB 7: 12:00:00}\n",
    }
    with pytest.raises(Refused, match="spring: KB 7 is not entered"):
        Club(tmp_path, files).do(entries.remove_entry, boat="KB 7")
