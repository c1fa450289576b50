"""The certificates inside an ORC Scorer file: a line of RMS, or JSON."""

from typing import Any

import msgspec

from ..model.problems import Fault, Source
from ..reading.certificates.orc_files import RmsLayout, publishable_fields
from ..reading.certificates.record import Record, certificate_from
from .event import decimal

# An embedded RMS line comes without its headings. These are the columns of 2016, which
# later years only add to.
_ROWS = "WL OL CR NSP OC UA DA UP R52 R60 R75 R90 R110 R120 R135 R150 D"
_TEXT_COLUMNS = {
    "NAT": 3, "CERTN.": 6, "FILE_ID": 8, "SAILNUMB": 12, "NAME": 24, "TYPE": 18, "BUILDER": 18,
    "DESIGNER": 18, "YEAR": 5, "CLUB": 36, "OWNER": 36, "ADRS1": 36, "ADRS2": 36, "C_Type": 9, "D": 2,
}  # fmt: skip
_RMS_HEADINGS = "".join(name.ljust(width) for name, width in _TEXT_COLUMNS.items()) + " ".join(
    [
        "CREW DD_MM_yyYY HH:MM:SS LOA IMSL DRAFT BMAX DSPL INDEX DA GPH TMF ILCGA PLT-O PLD-O",
        *(f"{row}{wind}" for row in _ROWS.split() for wind in (6, 8, 10, 12, 14, 16, 20)),
        "OTNLOW OTNMED OTNHIG ITNLOW ITNMED ITNHIG DH_TOD DH_TOT PLT-I PLD-I TMF-OF PLT2H PLD2H OSN "
        "ReferenceNo",
        "CDL DSPS WSS MAIN GENOA SYM ASYM",
    ]
)
_LATER_HEADINGS = " OTDLOW OTDMED OTDHIG ITDLOW ITDMED ITDHIG"


def embedded_certificate(text: str, source: Source) -> dict[str, Any] | None:
    """As plain numbers under the names of ORC's JSON."""
    try:
        if text.lstrip().startswith("{"):
            record = Record(source, msgspec.json.decode(text, type=dict[str, Any]))
        else:
            records = (
                RmsLayout(_RMS_HEADINGS + later).record(text, source) for later in (_LATER_HEADINGS, "")
            )
            record = min(records, key=lambda each: each.flaw is not None)
        checked = certificate_from(record)
    except (Fault, msgspec.DecodeError, RecursionError):
        return None
    fields = {
        name: checked.numbers.get(name.upper(), value)
        for name, value in publishable_fields(record.fields).items()
    }
    fields["Allowances"] = {"WindSpeeds": checked.wind_speeds, **checked.rows}
    return {
        name: value for name, value in fields.items() if not (isinstance(value, str) and decimal(value) == 0)
    }
