"""Small invented events in the formats of ORC Scorer and Sailwave."""

import json


def _table(name, *rows):
    cells = ("".join(f"<{field}>{value}</{field}>" for field, value in row.items()) for row in rows)
    return f"<{name}>\n" + "".join(f"<ROW>{each}</ROW>\n" for each in cells) + f"</{name}>\n"


def _result(race, boat, finish, **more):
    return {"RaceId": race, "YID": boat, "Finish": 0, "FinishTime": f"2026-06-0{race}T{finish}.000Z", **more}


_JSON = {
    "RefNo": "R1",
    "SailNo": "EST 1",
    "APHT": 1.1,
    "Address3": "1 Secret Street",
    "Allowances": {"WindSpeeds": [6, 10, 20], "WL": [900, 600, 480]},
}
_TEXT = {
    "EST": 3,
    "1/26": 6,
    "HULL2": 8,
    "EST 2": 12,
    "Gull": 24,
    "Tern 36": 54,
    "2010": 41,
    "Secret Owner": 108,
    "CLUB": 9,
    "C": 2,
}
_NUMBERS = (
    ["0.0"] * 12
    + ["1060", "850", "720", "660", "625", "600", "570"]
    + ["0.0"] * (16 * 7 + 14)
    + ["R2"]
    + ["0.0"] * 7
)
_RMS = (
    "".join(text.ljust(width) for text, width in _TEXT.items())
    + " 700 01 05 2026 10:00:00 "
    + " ".join(_NUMBERS)
)

ORC_SCORER = "<event>\n{}</event>\n".format(
    _table("Event", {"EventTitle": "Cup: 2026", "Venue": "Bay", "UTCOffset": 10800})
    + _table(
        "Fleet",
        {
            "YID": 1,
            "SailNo": "EST 1",
            "ClassId": "A",
            "DivId": "C",
            "RMS": json.dumps(_JSON),
            "EMail": "secret@example.org",
            "Points": 2,
        },
        {
            "YID": 2,
            "SailNo": "EST 2",
            "ClassId": "A",
            "RMS": _RMS,
            "Phone": "+372 5555 0100",
            "Skipper": "Mari 5555 0100",
        },
    )
    + _table(
        "Cls",
        {"ClassId": "A", "ClassName": "ORC A", "Discards": 0, "EnableA9": "true", "DivFromOverall": "true"},
    )
    + _table("Divs", {"DivId": "C", "DivName": "Corinthian", "ClassId": "A"})
    + _table(
        "Race",
        {
            "RaceId": 1,
            "RaceName": "One",
            "ClassId": "A",
            "StartTime": "2026-06-01T11:00:00.000Z",
            "ScoringType": "WL",
            "Distance": 10,
        },
        {
            "RaceId": 2,
            "RaceName": "Two",
            "ClassId": "A",
            "StartTime": "2026-06-02T11:00:00.000Z",
            "ScoringType": "APHT",
            "Coeff": 1,
        },
    )
    + _table(
        "Rslt",
        _result(1, 1, "12:40:00", CorrectedSeconds=6000, PtsOvl=1),
        _result(1, 2, "13:01:40", CorrectedSeconds=6100, PtsOvl=2),
        _result(2, 1, "12:00:00", CorrectedSeconds=3780, PtsOvl=1, TOT=1.05),
        _result(2, 2, "12:00:00", Finish=7, PtsOvl=3),
    )
)


def code(name, method, value="", came="Yes", keeps_place="No", discardable="Yes"):
    parts = [name, method, value, discardable, came, *[""] * 8, keeps_place, "9"]
    return ("scrcode", "|".join(parts), "", "")


def of(competitor, race="", **fields):
    return [(key, value, competitor, race) for key, value in fields.items()]


_ROWS = [
    *of("", serevent="Frostbite", serscoringhandle="9", serdatespec="d/m/y"),
    *of("9", scrratingsystem="PY", scrdiscardlist="0,1", scrtie2="No"),
    code("DNC", "Boats in series +", "1", "No"),
    code("DNF", "Boats in race +", "1"),
    code("OOD", "Average (all)", "", "No"),
    code("SCP", "Fixed penalty", "2", keeps_place="Yes"),
    *of(
        "1",
        compsailno="12",
        compnat="IRL",
        compboat="Sé Mór",
        comprating="1000",
        compnett="1",
        compemail="secret@example.org",
    ),
    *of("2", compsailno="020", comprating="1200", compnett="2"),
    *of("3", compsailno="7", compexclude="1"),
    *of("", "21", racerank="1", racesailed="1", racedate="04/01/2026"),
    *of("", "22", racerank="2", racesailed="1"),
    *of("1", "21", rrestyp="4", rst="110000", rft="11.50.00", rcor="0:50:00", rpts="1"),
    *of("2", "21", rrestyp="3", rcod="SCP", rele="1:06:00", rrat="1100", rcor="1:00:00", rpts="4"),
    *of("1", "22", rrestyp="3", rcod="OOD", rpts="1"),
    *of("2", "22", rrestyp="3", rcod="DNF", rpts="2"),
]


def as_blw(rows):
    return "".join(",".join(f'"{cell}"' for cell in row) + "\r\n" for row in rows)


SAILWAVE = as_blw(_ROWS)


def series_of(*races, more=(), **settings):
    """Boats A to E. A race is like "A1 B2:SCP C:DNF", with each boat's recorded place and her code."""
    rows = [*of("", serscoringhandle="9"), *of("9", scrparent="0", **settings)]
    rows += [code("DNC", "Boats in series +", "1", "No"), code("DNF", "Boats in series +", "1")]
    rows += [
        row for boat in "ABCDE" for row in of(boat, compsailno=boat, compfleet="X" if boat < "D" else "Y")
    ]
    for race, results in enumerate(races, 1):
        rows += of("", race, racerank=race, racesailed="1")
        for result in results.split():
            place, _, name = result[1:].partition(":")
            rows += of(result[0], race, rrestyp=3 if name else 1, rrecpos=place, rcod=name)
    return as_blw([*rows, *more])
