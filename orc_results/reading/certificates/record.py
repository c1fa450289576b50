"""Checks one record, and makes a Certificate of it."""

import re
from datetime import datetime
from itertools import pairwise
from typing import Any

from msgspec import Struct

from ...model.certificate import Certificate, Family, Measurements
from ...model.problems import Fault, Source
from ...rules.certificates import vpp_year_of
from ..files import limits
from ..files.text import one_line
from ..values.kinds import parse_number, shown
from ..values.privacy import certificate_club, without_contacts

TEXT_FIELDS = (
    "RefNo", "BIN", "SailNo", "NatAuth", "YachtName", "Class", "Club", "Builder", "Designer", "C_Type",
    "Division", "Family", "IssueDate", "CertNo",
)  # fmt: skip
NUMBER_FIELDS = (
    "APHD", "APHT", "GPH", "CDL", "OSN", "ILCWA", "TMF_Inshore", "TMF_Offshore", "Pred_Up_TOD", "Pred_Up_TOT",
    "Pred_Down_TOD", "Pred_Down_TOT", "PLT-I", "PLD-I", "PLT-O", "PLD-O", "VPPYEAR", "LOA", "IMSL", "MB",
    "Draft", "Dspl_Measurement", "Dspl_Sailing", "WSS", "Age_Year", "Stability_Index", "Dynamic_Allowance",
    "CrewWT", "Area_Main", "Area_Jib", "Area_Sym", "Area_Asym",
    *(
        f"{kind}_{area}_{band}"
        for kind in ("TN", "TND")
        for area in ("Inshore", "Offshore")
        for band in ("Low", "Medium", "High")
    ),
)  # fmt: skip
_TEXT = {field.upper() for field in TEXT_FIELDS}
_NUMBERS = {field.upper() for field in NUMBER_FIELDS}
_ROW_NAMES = {
    name.upper(): name for name in ("WindSpeeds", "WindAngles", "Beat", "Run", "BeatAngle", "GybeAngle")
}
_RANGES = {"WindSpeeds": (1, 70), "BeatAngle": (15, 80), "GybeAngle": (95, 180)}
_ALLOWANCE_RANGE = (30, 50_000)
_LARGEST_NUMBER = 1e9


class Record(Struct, eq=False):
    """A certificate that is not yet checked, so that an odd one only stops the regatta that uses it."""

    source: Source
    fields: dict[str, Any]
    flaw: str | None = None
    checked: Certificate | None = None


def text_field(fields: dict[str, Any], name: str) -> str | None:
    value = fields.get(name)
    if not isinstance(value, str | int) or isinstance(value, bool):
        return None
    return one_line(str(value)[: limits.TEXT_LETTERS].encode(errors="replace").decode()) or None


def _family(*texts: str | None) -> Family:
    """ORC's CSV has C_Type and Family the wrong way round, so both are looked at."""
    for text in filter(None, texts):
        if text.upper().startswith(("DH", "DOUBLE")):
            return "double-handed"
        if text.upper().startswith(("NS", "NON")):
            return "non-spinnaker"
    return "standard"


def _number(value: object) -> float:
    if type(value) is float or type(value) is int:
        if abs(value) < _LARGEST_NUMBER:
            return float(value)
    elif isinstance(value, str):
        return float(parse_number(value)) if value else 0.0
    elif value is None:
        return 0.0
    raise Fault(f"{shown(str(value))} is not a number")


def _numbers(fields: dict[str, Any]) -> dict[str, float]:
    numbers = {}
    for field, value in fields.items():
        name = re.sub("^(PL[TD])_", r"\1-", field.upper()) if field[:2] in ("PL", "pl") else field.upper()
        if name not in _TEXT and name not in ("ALLOWANCES", "MEASUREMENTS"):
            try:
                if found := _number(value):
                    numbers[name] = found
            except Fault:
                if name in _NUMBERS:
                    raise Fault(f"its {field}, {shown(str(value))}, is not a number") from None
    return numbers


def _allowances(table: object) -> tuple[tuple[float, ...], dict[str, tuple[float, ...]]]:
    if not table:
        return (), {}
    if not isinstance(table, dict):
        raise Fault("its Allowances are not rows of numbers by name")
    rows = {
        _ROW_NAMES.get(name.upper(), name.upper()): [
            value if type(value) is float and value < _LARGEST_NUMBER else _number(value) for value in row
        ]
        for name, row in table.items()
        if isinstance(row, list) and row and name.upper() != "WINDANGLES"
    }
    winds = rows.pop("WindSpeeds", [])
    for name, row in rows.items():
        if len(row) != len(winds):
            raise Fault(f"its {name} has {len(row)} numbers for {len(winds)} WindSpeeds")
    # A zero is an absent number: a wind that no row has goes, and then any row with a gap.
    kept = [at for at, column in enumerate(zip(*rows.values(), strict=True)) if any(column)]
    if not kept:
        return (), {}
    full = {name: tuple([row[at] for at in kept]) for name, row in (rows | {"WindSpeeds": winds}).items()}
    full = {name: row for name, row in full.items() if all(row) or name == "WindSpeeds"}
    for name, values in full.items():
        low, high = _RANGES.get(name, _ALLOWANCE_RANGE)
        if min(values) < low or max(values) > high:
            raise Fault(f"its {name} has a number that is not between {low} and {high}")
    axis = full.pop("WindSpeeds")
    if len(axis) < 2 or any(after <= before for before, after in pairwise(axis)):
        raise Fault("its WindSpeeds are not two or more, rising")
    return axis, full


def _issued(text: str | None) -> datetime | None:
    try:
        return datetime.fromisoformat(text) if text else None
    except ValueError:
        raise Fault(f"its IssueDate, {shown(text or '')}, is not a date like 2026-06-25") from None


def certificate_from(record: Record) -> Certificate:
    fields = record.fields
    text = {name: text_field(fields, name) for name in TEXT_FIELDS}
    try:
        if record.flaw:
            raise Fault(record.flaw)
        numbers, issued = _numbers(fields), _issued(text["IssueDate"])
        wind_speeds, rows = _allowances(fields.get("Allowances"))
        year = int(numbers.get("VPPYEAR", 0)) or (vpp_year_of(issued, text["NatAuth"]) if issued else None)
        if year and not 1950 <= year <= 2200:
            raise Fault(f"its year, {year}, cannot be right")
    except Fault as fault:
        name = text["RefNo"] or text["SailNo"] or "here"
        raise Fault(
            f"certificate {name} cannot be used: {fault}; correct it, or download it again", record.source
        ) from None
    measurements = fields.get("measurements")
    kinds = [each.upper() for each in (text["C_Type"], text["Family"]) if each]
    return Certificate(
        source=record.source,
        ref=text["RefNo"],
        hull_id=text["BIN"],
        sail=text["SailNo"],
        nation=text["NatAuth"],
        name=without_contacts(text["YachtName"]),
        type=text["Class"],
        club=certificate_club(text["Club"]),
        builder=without_contacts(text["Builder"]),
        designer=without_contacts(text["Designer"]),
        kind=next(
            ("club" if "CL" in each else "international" for each in kinds if "CL" in each or "IN" in each),
            None,
        ),
        division=text["Division"],
        family=_family(*kinds),
        issued=issued and issued.replace(tzinfo=None),
        issued_zone=issued.tzinfo if issued else None,
        vpp_year=year,
        numbers=numbers,
        wind_speeds=wind_speeds,
        rows=rows,
        measurements=measurements if isinstance(measurements, Measurements) else None,
    )
