"""ORC's JSON, CSV and RMS files as records under the field names of the JSON."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import msgspec

from ...model.certificate import ScoringOption
from ...model.problems import Fault, Source
from ..files import limits
from ..files.reading import Reading
from ..files.text import one_line
from ..tables.grid import heading_key, read_tables
from ..values.privacy import certificate_club
from .record import Record

_BANDS = {"LOW": "Low", "MED": "Medium", "HIG": "High"}
_TRIPLES = {"ITN": "TN_Inshore", "ITD": "TND_Inshore", "OTN": "TN_Offshore", "OTD": "TND_Offshore"}
_JSON_NAMES = {
    "NAT": "NatAuth", "CERTN.": "CertNo", "FILE_ID": "BIN", "SAILNUMB": "SailNo", "NAME": "YachtName",
    "TYPE": "Class", "BUILDER": "Builder", "DESIGNER": "Designer", "YEAR": "Age_Year", "CLUB": "Club",
    "C_TYPE": "C_Type", "FAMILY": "Family", "D": "Division", "CREW": "CrewWT", "DRAFT": "Draft", "BMAX": "MB",
    "DSPL": "Dspl_Measurement", "DSPS": "Dspl_Sailing", "INDEX": "Stability_Index", "DA": "Dynamic_Allowance",
    "TMF": "TMF_Inshore", "ILCGA": "ILCWA", "APHTOT": "APHT", "APHTOD": "APHD", "TMF-OF": "TMF_Offshore",
    "REFERENCENO": "RefNo", "MAIN": "Area_Main", "GENOA": "Area_Jib", "SYM": "Area_Sym", "ASYM": "Area_Asym",
    "PREUPD": "Pred_Up_TOD", "PREDND": "Pred_Down_TOD", "PREUPT": "Pred_Up_TOT", "PREDNT": "Pred_Down_TOT",
    "DD_MM_YYYY HH:MM:SS": "IssueDate", "SAILNO": "SailNo", "REFNO": "RefNo", "VPPYEAR": "VPPYEAR",
    **{short + band: f"{name}_{word}" for short, name in _TRIPLES.items() for band, word in _BANDS.items()},
}  # fmt: skip
_ROW_NAMES = {"UP": "Beat", "D": "Run", "UA": "BeatAngle", "DA": "GybeAngle"}
_ALLOWANCE = re.compile(r"(WL|OL|CR|NSP|OC|UA|DA|UP|D|R(?:52|60|75|90|110|120|135|150))([0-9]{1,2})")
_CONTACT_FIELD = re.compile("owner|adrs|address|e-?mail|phone|tel|mobile|fax|contact", re.IGNORECASE)
_RMS_ISSUED = re.compile(r"([0-9]*) +([0-9]{2} [0-9]{2} [0-9]{4} [0-9]{2}:[0-9]{2}:[0-9]{2})")


def json_records(text: str, name: str) -> tuple[list[Record], dict[str, ScoringOption]]:
    """Also what ORC says of the national numbers, by field in upper case."""
    document = _decoded(text, name)
    listed = document.get("rms", [document]) if isinstance(document, dict) else document
    if not isinstance(listed, list):
        raise Fault(
            "this is not a file of ORC certificates, which has a list called rms; download it again",
            Source(name),
        )
    boats = [each for each in listed if isinstance(each, dict)]
    marker = '"RefNo"' if all("RefNo" in each for each in boats) else '"SailNo"'
    records, line, position = [], 1, 0
    for fields in boats:
        if (found := text.find(marker, position)) >= 0:
            line, position = line + text.count("\n", position, found), found + 1
        records.append(Record(Source(name, line), fields))
    options = document.get("ScoringOptions") if isinstance(document, dict) else None
    described = {
        option["Fieldname"].upper(): ScoringOption(
            one_line(option["Name"][:100].encode(errors="replace").decode()),
            option["Kind"] if option.get("Kind") in ("TOD", "TOT", "PCS") else None,
        )
        for option in reversed(options if isinstance(options, list) else [])
        if isinstance(option, dict)
        and isinstance(option.get("Fieldname"), str)
        and isinstance(option.get("Name"), str)
    }
    return records, described


def publishable_fields(fields: dict[str, Any]) -> dict[str, Any]:
    """A record to save, without the owner and the contact details that a rating office may have put in it."""
    kept = {
        name: value for name, value in fields.items() if not _CONTACT_FIELD.match(name) and value is not None
    }
    if not (isinstance(kept.get("Club"), str) and certificate_club(kept["Club"])):
        kept.pop("Club", None)
    return kept


def as_orc_json(records: Sequence[Record], options: dict[str, ScoringOption]) -> str:
    """A file to save: a certificate a line, with what ORC says of the fields that they have."""
    import json

    boats = [publishable_fields(record.fields) for record in records]
    described = [
        {"Fieldname": field, "Name": option.title, "Kind": option.kind}
        for field in dict.fromkeys(field for boat in boats for field in boat)
        if (option := options.get(field.upper()))
    ]
    lines = ",\n".join(map(json.dumps, boats))
    return f'{{"rms": [{lines}], "ScoringOptions": {json.dumps(described)}}}\n'


def _decoded(text: str, name: str) -> Any:
    if (
        text.count("{") > limits.JSON_RECORDS
        or text.count("[") + text.count(":") > limits.JSON_LISTS_AND_KEYS
    ):
        raise Fault("this JSON has more parts than any file of certificates; download it again", Source(name))
    try:
        return msgspec.json.decode(text)
    except RecursionError:
        raise Fault(
            "this JSON nests too deep to be a file of certificates; download it again", Source(name)
        ) from None
    except msgspec.DecodeError:
        pass
    # Slower, but it gives a line, and takes the NaN and the raw tabs that one odd record may hold.
    import json

    try:
        return json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        source = Source(name, getattr(error, "lineno", 1))
        raise Fault("this JSON is damaged or cut short here; download it again", source) from None


class _Columns:
    """The headings of a CSV or RMS file, in which the wind is part of the name: R12014 is 120° at 14 kt."""

    def __init__(self, headings: Sequence[str]) -> None:
        self._plain: dict[int, str] = {}
        self._rows: dict[str, dict[int, int]] = {}
        known = {heading_key(short): name for short, name in _JSON_NAMES.items()}
        for at, heading in enumerate(each.upper() for each in headings):
            if match := _ALLOWANCE.fullmatch(heading_key(heading).upper()):
                self._rows.setdefault(_ROW_NAMES.get(match[1], match[1]), {})[int(match[2])] = at
            elif not _CONTACT_FIELD.match(heading):
                self._plain[at] = known.get(heading_key(heading), heading)
        self._winds = sorted({wind for row in self._rows.values() for wind in row})

    def fields(self, cells: Sequence[str]) -> dict[str, Any]:
        fields: dict[str, Any] = {name: cells[at] for at, name in self._plain.items() if cells[at]}
        if day := re.fullmatch(r"([0-9]{2}) ([0-9]{2}) ([0-9]{4}) (.*)", fields.get("IssueDate", "")):
            # The same clock as in ORC's JSON, which marks it as UTC.
            zone = "Z" if re.fullmatch(r"[0-9:]{8}", day[4]) else ""
            fields["IssueDate"] = f"{day[3]}-{day[2]}-{day[1]}T{day[4]}{zone}"
        rows = {
            name: [cells[row[wind]] if wind in row else 0 for wind in self._winds]
            for name, row in self._rows.items()
        }
        return fields | ({"Allowances": {"WindSpeeds": self._winds, **rows}} if rows else {})


def csv_records(name: str, reading: Reading) -> list[Record]:
    def fit(headings: Sequence[str]) -> int:
        return len(headings) if {"sailnumb", "sailno"} & set(headings) else 0

    records = []
    for table in read_tables(name, reading, fit, "ORC's own names, such as SAILNUMB", lenient=True):
        columns = _Columns(table.headings)
        flaws = dict.fromkeys(table.overlong, "its row has more cells than there are headings")
        records += [Record(source, columns.fields(cells), flaws.get(source)) for source, cells in table.rows]
    return records


class RmsLayout:
    """Text columns start under their headings and may touch. Numbers do not line up with theirs."""

    def __init__(self, heading_line: str) -> None:
        text, _, numbers = heading_line.upper().partition(" CREW ")
        starts = {match[0]: match.start() for match in re.finditer(r"NAT(?=CERTN)|CERTN\.|\S+", text)}
        self._starts = [*starts.values(), len(text)]
        self._numbers = numbers.split()[2:]
        self._columns = _Columns([*starts, "CREW", "DD_MM_YYYY HH:MM:SS", *self._numbers])

    def record(self, line: str, source: Source) -> Record:
        texts = [line[start:end].strip() for start, end in pairwise(self._starts)]
        issued = _RMS_ISSUED.search(line, self._starts[-1])
        numbers = line[issued.end() :].split() if issued else []
        if "REFERENCENO" in self._numbers:
            at = self._numbers.index("REFERENCENO")
            if len(numbers) == len(self._numbers) - 1 and all("." in each for each in numbers[at : at + 1]):
                numbers.insert(at, "")
        flaw = (
            None
            if len(numbers) >= len(self._numbers)
            else "its line has fewer numbers than there are headings"
        )
        cells = [*texts, *(issued.groups() if issued else ("", "")), *numbers, *[""] * len(self._numbers)]
        return Record(source, self._columns.fields(cells), flaw)


def rms_records(text: str, name: str) -> list[Record]:
    if text.count("\n") > limits.TABLE_ROWS:
        raise Fault(f"this RMS file has over {limits.TABLE_ROWS:,} lines; split it", Source(name))
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    at = next(
        (at for at, (_, line) in enumerate(lines) if "SAILNUMB" in line.upper() and " CREW " in line.upper()),
        None,
    )
    if at is None:
        raise Fault("this RMS file has no heading line with SAILNUMB; download it again", Source(name))
    layout = RmsLayout(lines[at][1])
    return [layout.record(line, Source(name, number)) for number, line in lines[at + 1 :]]
