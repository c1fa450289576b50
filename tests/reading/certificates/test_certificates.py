import json

import pytest

from tests.support import WINDS, column, errors, scored, warnings

ROWS = {"UP": [920, 750, 640, 610, 595, 585, 575], "D": [880, 690, 560, 510, 465, 435, 385]}
NAMES = [f"{row}{wind}" for row in ROWS for wind in WINDS]
VALUES = [f"{value}.0" for row in ROWS.values() for value in row]
RECORD = {
    "RefNo": "R1", "NatAuth": "EST", "SailNo": "808", "YachtName": "Tern", "TMF_Inshore": 1.0234, "APHT": 0,
    "IssueDate": "2026-05-01T10:00:00.000Z",
    "Allowances": {"WindSpeeds": WINDS, "Beat": ROWS["UP"], "Run": ROWS["D"]},
}  # fmt: skip
FILES = {
    "a.json": json.dumps({"rms": [RECORD]}),
    "a.yaml": json.dumps(RECORD | {"IssueDate": "1.5.2026"}),
    "a.csv": f"NAT,SAILNUMB,NAME,OWNER,DD_MM_yyYY HH:MM:SS,TMF,ReferenceNo,{','.join(NAMES)},UP4,D4\n"
    f"EST,808,Tern,Secret,01 05 2026 10:00:00,1.0234,R1,{','.join(VALUES)},0.0,0.0\n",
    "a.rms": "NATCERTN.FILE_ID SAILNUMB    NAME    OWNER   D CREW DD_MM_yyYY HH:MM:SS  TMF ReferenceNo "
    f"{' '.join(NAMES)}\n"
    "EST003/26ESTTERN1808         Tern    Secret  C  780 01 05 2026 10:00:00 1.0234 R1    "
    f"{'  '.join(VALUES)} 1 2\n",
}
REGATTA = """
# regatta.yaml
scoring: {method: tot, course: windward-leeward}
# entries.yaml
- sail: EST 808
# races/1.yaml
finishes: {EST 808: {elapsed: 1:00:00}}
# races/2.yaml
{scoring: {method: pcs, wind: 10}, distance: 6, finishes: {EST 808: {elapsed: 1:00:00}}}
"""


def fleet(*records):
    return {"certificates/all.json": '{"rms": [\n' + ",\n".join(map(json.dumps, records)) + "]}"}


@pytest.mark.parametrize("name", FILES)
def test_every_kind_of_file_gives_the_same(tmp_path, name):
    document = scored(tmp_path, REGATTA, {f"certificates/{name}": FILES[name]})
    assert [column(document, "rating", at)["EST 808"] for at in (0, 1)] == [1.0234, 600]
    summary = document["entries"][0]["certificate"]
    assert (summary["ref"], summary["issued"], summary["valid_until"], summary["wind_speeds"]) == (
        "R1",
        "2026-05-01",
        "2026-12-31",
        WINDS,
    )
    assert "Secret" not in json.dumps(document)


@pytest.mark.parametrize(
    "oddity",
    [
        {"Allowances": {"WindSpeeds": [6, 8], "Beat": [1]}},
        {"IssueDate": "soon"},
        {"GPH": "fast"},
        {"Allowances": 7},
        {"GPH": float("nan")},
    ],
)
def test_an_odd_record_stops_only_the_regatta_that_uses_it(tmp_path, oddity):
    odd = RECORD | {"RefNo": "R2", "SailNo": "FIN 1"} | oddity
    assert column(scored(tmp_path, REGATTA, fleet(RECORD, odd)), "corrected") == {"EST 808": 3684}
    (error,) = errors(tmp_path, REGATTA, {"entries.yaml": "[{sail: EST 808}, {sail: FIN 1}]"})
    assert error.startswith("certificates/all.json:3: certificate R2 cannot be used")


@pytest.mark.parametrize("name", ["a.json", "a.csv", "a.rms"])
@pytest.mark.parametrize("garbled", ["T\x8f\x85n".encode(), b"T\0rn", "Té".encode() + b"\xffn"])
def test_a_garbled_name_in_a_national_file_stops_nothing(tmp_path, name, garbled):
    document = scored(
        tmp_path, REGATTA, {f"certificates/{name}": FILES[name].encode().replace(b"Tern", garbled)}
    )
    assert column(document, "corrected") == {"EST 808": 3684}
    assert "\ufffd" in document["entries"][0]["name"]


def test_two_hulls_under_one_number_need_a_pin(tmp_path):
    both = fleet(RECORD | {"BIN": "X"}, RECORD | {"BIN": "Y", "RefNo": "R2", "TMF_Inshore": 0.9})
    assert "R1 (Tern), R2 (Tern); add certificate:" in errors(tmp_path, REGATTA, both)[0]
    assert column(
        scored(tmp_path, REGATTA, {"entries.yaml": "- {sail: EST 808, certificate: R2}"}), "rating"
    ) == {"EST 808": 0.9}


def test_copies_of_a_certificate_that_differ_are_said(tmp_path):
    files = {"certificates/a.csv": FILES["a.csv"].replace("1.0234", "1.0243")}
    (warning,) = warnings(tmp_path, REGATTA, fleet(RECORD), files)
    assert "R1 has other numbers in certificates/all.json" in warning
