"""The expected scores are worked by hand from what Sailwave is seen to do in real files."""

import pytest

from orc_results.commands import main
from tests.importing.samples import SAILWAVE, code, of, series_of
from tests.support import column, scored, series, snapshot, write

CUSTOM = {"scrpointssystem": "Custom", "scrcustompoints": "0.7,2"}


@pytest.fixture
def imported(tmp_path, capsys):
    """Gives the results document, and all that the command said."""

    def run(data, *flags):
        file = write(tmp_path, {"cup.blw": data}) / "cup.blw"
        assert main(["import", str(file), str(tmp_path / "new"), *flags]) == 0
        return scored(tmp_path / "new", {"regatta.yaml": None}), "".join(capsys.readouterr())

    return run


def test_a_series_on_times(imported, tmp_path):
    _, said = imported(SAILWAVE.encode("cp1252"))
    assert "Corrected times: 2 of 2 as stored.\nRace scores: 4 of 4 as stored.\nNet scores: 2 of 2" in said
    files = snapshot(tmp_path / "new")
    assert "name: Sé Mór" in files["entries.yaml"].decode()
    assert b"date: 2026-01-04" in files["races/1.yaml"]
    assert b"secret" not in b"".join(files.values())
    assert "not read: compemail" in said
    assert "secret" not in said


@pytest.mark.parametrize(
    ("race", "definition", "points"),
    [
        ("A1 B1 C3", None, [1.4, 1.4, 3]),
        ("A1:X B2 C3", code("X", "Fixed points of", "0"), [0, 0.7, 2]),
        ("A1:X B2 C3", code("X", "Fixed points of", "0", keeps_place="Yes"), [0, 2, 3]),
        ("A1:X B1 C2", code("X", "Fixed points of", "9", keeps_place="Yes"), [9, 0.7, 3]),
        ("A1:X B2:X C3", code("X", "Percentage penalty", "30", keeps_place="Yes"), [3, 4, 3]),
        ("A1:X B2 C3", code("X", "Percentage penalty DNF", "30", keeps_place="Yes"), [2.7, 2, 3]),
        ("A1:OCS B2 C3", code("OCS", "Fixed penalty", "7", keeps_place="Yes"), [7.7, 2, 3]),
        ("A:X B1 C2", code("X", "Fixed penalty", "1", keeps_place="Yes"), [4, 0.7, 2]),
        ("A:RAF B:RET C1", code("RAF", "Fixed points of", "9"), [9, 6, 0.7]),
        ("A:X B1 C2", code("X", "Boats in race +", "", came="No"), [2, 0.7, 2]),
    ],
)
def test_codes_and_custom_points(imported, race, definition, points):
    document, _ = imported(series_of(race, more=[definition] if definition else [], **CUSTOM))
    assert [column(document, "points")[boat] for boat in "ABC"] == points


@pytest.mark.parametrize(("keeps_place", "next_boat"), [("No", 1), ("Yes", 2)])
@pytest.mark.parametrize("discardable", ["Yes", "No"])
def test_points_set_by_hand_under_any_name(imported, keeps_place, next_boat, discardable):
    more = [
        code("-", "Set points by hand", keeps_place=keeps_place, discardable=discardable),
        *of("A", 1, rcodpts=2.5),
    ]
    document, _ = imported(series_of("A1:- B2", more=more))
    assert (column(document, "points")["A"], column(document, "points")["B"]) == (2.5, next_boat)
    assert column(document, "discardable")["A"] == (discardable == "Yes")


@pytest.mark.parametrize(
    ("settings", "ranks"),
    [
        ({}, (2, 1)),
        ({"scrtie0": "Yes"}, (1, 2)),
        ({"scrincludediscards": "Yes"}, (1, 2)),
        ({"scrtie2": "No"}, (1, 1)),
    ],
)
def test_ties(imported, settings, ranks):
    """Each counts a first and a second. A discards a third and B a fourth, and B wins the last race."""
    document, _ = imported(series_of("C1 D2 A3 B4", "A1 B2", "B1 A2", scrdiscardlist="0,0,1,", **settings))
    assert (series(document, "rank")["A"], series(document, "rank")["B"]) == ranks


def test_the_last_of_the_discard_list_goes_on(imported):
    document, _ = imported(series_of("A1", "A1", "A1", scrdiscardlist="0,1,"))
    assert document["standings"][0]["discards"] == 1


def test_fleets_are_apart_only_where_the_system_says_so(imported):
    assert len(imported(series_of("A1 D2"))[0]["standings"]) == 1


def test_a_fleet_that_did_not_race_has_no_score_and_no_discard(imported):
    document, _ = imported(series_of("A1 D2", "A:DNF", scrfield="Fleet", scrdiscardlist="0,1"))
    assert [(len(each["races"]), each["discards"]) for each in document["standings"]] == [(2, 1), (1, 0)]
    assert series(document, "net", standing=1) == {"D": 1, "E": 3}


@pytest.mark.parametrize(("ranked", "classes"), [([], 1), ([*of("A", comprank=1), *of("D", comprank=1)], 2)])
def test_fleets_that_differ_in_case(imported, ranked, classes):
    more = [*of("D", compfleet="x"), *of("E", compfleet="x"), *ranked]
    assert len(imported(series_of("A1 D2", more=more, scrfield="Fleet"))[0]["standings"]) == classes


@pytest.mark.parametrize(
    ("rows", "listed"),
    [
        (of("9", scrnovel="7"), "The setting scrnovel = 7"),
        (of("9", scrtie2back="Yes"), "The setting scrtie2back = Yes"),
        (of("9", scrpointssystem="Custom", scrcustompoints="9,8"), "scrcustompoints = 9,8"),
        (of("9", scrdiscardlist="s/3"), "scrdiscardlist = s/3"),
        (of("9", scrratingsystem="Texel"), "The rating system Texel"),
        (of("", 1, raceweight="2"), "raceweight = 2 of race 1"),
        (of("A", compcarried="12"), "competitors, which are not read: compcarried"),
        (of("A", 1, rbonus="1"), "results, which are not read: rbonus"),
        (of("", sernovel="1"), "series, which are not read: sernovel"),
        ([code("X", "Race formula", "n/2")], "The code X (Race formula n/2)"),
    ],
)
def test_no_setting_is_lost_in_silence(imported, rows, listed):
    assert listed in imported(series_of("A1", more=rows))[1].partition("Not carried over")[2]


@pytest.mark.parametrize(
    ("flags", "points", "said"), [((), 1, "Ranks: 0 of 1"), (("--keep-scores",), 2.5, "Ranks: 1 of 1")]
)
def test_stored_scores_are_kept_only_when_asked(imported, flags, points, said):
    document, output = imported(
        series_of("A1 B2", more=[*of("A", 1, rpts=2.5), *of("A", comprank=2)]), *flags
    )
    assert column(document, "points")["A"] == points
    assert said in output


@pytest.mark.parametrize(
    ("rows", "warnings"),
    [
        ([*of("", sernotes="Caf\xe9 \x81")], []),
        ([*of("", sernotes="\x81"), *of("A", compboat="S\xe9")], ["read as windows-1252, which gives “Sé”"]),
        (of("A", compboat="\x81x"), ["a letter here is not in windows-1252"]),
    ],
)
def test_only_text_that_is_imported_earns_a_warning(imported, rows, warnings):
    said = imported(series_of("A1", more=rows).encode("latin-1"))[1]
    found = [line for line in said.splitlines() if "warning" in line]
    assert len(found) == len(warnings)
    assert all(part in line for part, line in zip(warnings, found, strict=True))
