"""Certificates typed in YAML, and the `measurements` that they may carry."""

from contextlib import suppress
from datetime import datetime, timezone
from typing import Any

from ...model.certificate import Measurements
from ...model.problems import Fault
from ..files.nodes import Items, Node, Pairs, Text, is_empty
from ..files.reading import Reading
from ..files.yaml_nodes import decimal_comma_advice
from ..values.kinds import (
    FLAG,
    SCALAR,
    Fields,
    Keys,
    Kind,
    choice,
    converted,
    list_of,
    number,
    pairs_of,
    record,
)
from ..values.times import DATE, MOMENT
from .record import NUMBER_FIELDS, TEXT_FIELDS, Record

_LENGTH = number(-100, 1_000_000, "m", "kg", "mm", "°")
# The 2015 book's names for the same measurements.
_OLD_NAMES = {
    "hb": "mhb", "mgt": "muw", "mgu": "mtw", "mgm": "mhw", "mgl": "mqw", "jh": "hhb", "jgt": "huw",
    "jgu": "htw", "jgm": "hhw", "jgl": "hqw", "lpg": "hlp", "jl": "hlu", "amg": "shw", "smg": "shw",
    "smw": "shw", "asf": "sfl", "sf": "sfl", "sl": "slu", "ims_l": "imsl", "ra90lee": "ra90", "ce": "ceh",
}  # fmt: skip
_MAINSAIL = "MHB MUW MTW MHW MQW QFL QCD QLM QLE QHL"
_HEADSAIL = "HLU HLP HHB HUW HTW HHW HQW"
_SPINNAKER = "SLU SLE SHW SFL"
_INVENTORY = {
    "mainsails": _MAINSAIL,
    "mizzens": _MAINSAIL,
    "headsails": f"{_HEADSAIL} {_SPINNAKER}",
    "flying_headsails": f"{_HEADSAIL} {_SPINNAKER} ISP TPS",
    "symmetric_spinnakers": _SPINNAKER,
    "asymmetric_spinnakers": _SPINNAKER,
    "mizzen_staysails": "YSHF YSHW YSFL",
}
_HULL_AND_RIG = (
    "LSM0 LSM1 IMSL RL MB B BTR DSPM DSPS DSPLMIN LPS CW SERIES AGE RA90 SA CEH HA W W1 W2 W3 W4 WD PLM GSA "
    "RSA PD1 PD2 PD3 PD4 WCBA CBDA WCBB CBDB RM25 P E BAS BD IG ISP J SFJ SPL TPS GO MW MDL1 MDL2 TL "
    "PY EY BDY"
)


def _symbols(names: str) -> Keys:
    return {name.lower(): (_LENGTH, "As in the rule book.") for name in names.split()}


def _dimensions(fields: Fields) -> dict[str, float]:
    """A zero means "not measured", as on a certificate."""
    return {key.upper(): float(value) for key, value in fields.items() if value}


def _in_capitals(kind: Kind[Any], symbols: str) -> Kind[Any]:
    """Editors should offer the symbols as the rule book prints them."""
    properties = {
        key.upper() if key.upper() in symbols.split() else key: each
        for key, each in kind.schema["properties"].items()
    }
    return Kind(kind.parse, kind.schema | {"properties": properties, "additionalProperties": True})


def _measurements(fields: Fields) -> Measurements:
    sails = {kind: fields.pop(kind) for kind in _INVENTORY if kind in fields}
    switches = {key: fields.pop(key) for key in _SWITCHES if key in fields}
    return Measurements(_dimensions(fields), sails, **switches)


_SWITCHES: Keys = {
    "powered": (list_of(choice("sheets", "rig")), "What is adjusted by other than manual power (103.3)."),
    "rotating_mast": (FLAG, "Rule 109.4."),
    "weights_one_by_one": (FLAG, "Whether the inclining test follows rule 107.2."),
}
_SAILS: Keys = {
    kind: (
        list_of(converted(_in_capitals(record(_symbols(names), (), **_OLD_NAMES), names), _dimensions)),
        "One item a sail.",
    )
    for kind, names in _INVENTORY.items()
}
_MEASUREMENTS = converted(
    _in_capitals(record({**_symbols(_HULL_AND_RIG), **_SAILS, **_SWITCHES}, (), **_OLD_NAMES), _HULL_AND_RIG),
    _measurements,
)

_ONE_SCHEMA = {
    "type": "object",
    "properties": {
        **dict.fromkeys((*TEXT_FIELDS, *NUMBER_FIELDS), SCALAR),
        "Allowances": {
            "type": "object",
            "additionalProperties": {"type": "array", "items": {"type": "number"}},
        },
        "measurements": _MEASUREMENTS.schema,
    },
}
SCHEMA = {"anyOf": [_ONE_SCHEMA, {"type": "array", "items": _ONE_SCHEMA}]}


def typed_records(name: str, reading: Reading) -> list[Record]:
    node = reading.yaml(name)
    if isinstance(node, Pairs) and len(node.pairs) == 1 and node.pairs[0][0].value == "rms":
        node = node.pairs[0][1]
    return [
        _record(each, reading)
        for each in (node.items if isinstance(node, Items) else [node])
        if not is_empty(each)
    ]


def _record(node: Node, reading: Reading) -> Record:
    import difflib

    known = {field.upper(): field for field in (*TEXT_FIELDS, *NUMBER_FIELDS, "Allowances", "measurements")}
    fields: dict[str, Any] = {}
    try:
        pairs = pairs_of(node, reading)
    except Fault as fault:
        raise Fault(str(fault), node.source) from None
    for key, value in pairs:
        field = known.get(key.value.upper(), key.value)
        if field == "measurements":
            fields[field] = _MEASUREMENTS.read(value, reading, field)
        elif (
            field == "IssueDate" and isinstance(value, Text) and value.value and "T" not in value.value[10:11]
        ):
            fields[field] = _issue_date(value, reading)
        else:
            fields[field] = _plain(value, reading)
        if field.upper() not in known and (
            near := difflib.get_close_matches(field.upper()[:50], known, n=1, cutoff=0.75)
        ):
            reading.problems.warn(
                key.source, f"{field} is not a field that scoring knows; did you mean {known[near[0]]}?"
            )
    return Record(node.source, fields)


def _issue_date(value: Text, reading: Reading) -> str:
    """A day, or a day with its time on the regatta's clock."""
    with suppress(Fault):
        if ":" in value.value and (moment := MOMENT.parse(value, reading)).day:
            zone = None if moment.offset is None else timezone(moment.offset)
            return datetime.combine(moment.day, moment.clock, zone).isoformat()
    return str(DATE.read(value, reading, "IssueDate") or "")


def _plain(node: Node, reading: Reading) -> Any:
    if isinstance(node, Text):
        return node.value
    if isinstance(node, Pairs):
        return {key.value: _plain(value, reading) for key, value in pairs_of(node, reading)}
    if node.split_number and "." not in node.split_number.value:
        reading.problems.error(node.split_number.source, decimal_comma_advice(node.split_number.value))
    return [_plain(item, reading) for item in node.items]
