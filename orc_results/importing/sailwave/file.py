"""The file itself: CSV rows of key, value, competitor and race."""

import codecs
import csv
import io
import re
from typing import TypeAlias

from msgspec import Struct

from ...model.problems import Fault, Source
from ...model.units import HOUR, Seconds

Fields: TypeAlias = dict[str, str]

_SYSTEM_HANDLE = 14
# Only these may hold a name that goes onto the site, beside the field that the fleets go by.
_NAME_KEYS = (
    b"serevent servenue scrvalue scrcode rcod racename racedate compsailno compnat compboat compclass "
    b"compfleet compdivision comphelmname compcrewname compclub"
)


class Code(Struct, frozen=True):
    method: str
    value: str
    discardable: bool
    came: bool
    finished: bool
    keeps_place: bool
    unknown: tuple[str, ...]  # what stands in the parts that Sailwave keeps spare


def without_noise(data: bytes) -> bytes:
    """Text that is never imported must not sway the guess of a code page, or earn a warning."""
    if b"\0" in data[:100]:
        return data  # UTF-16
    fields = re.findall(rb'(?m)^"?scrfield"?,"?(\w+)', data)
    keys = {*_NAME_KEYS.split(), *(b"comp" + field.lower() for field in fields)}
    return b"".join(
        row
        if row.isascii() or row.partition(b",")[0].strip(b'"') in keys
        else re.sub(rb"[\x80-\xff]", b"?", row)
        for row in data.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)
    )


class File:
    def __init__(self, text: str, name: str) -> None:
        self.series: Fields = {}
        self.competitors: dict[str, Fields] = {}
        self.races: dict[str, Fields] = {}
        self.results: dict[tuple[str, str], Fields] = {}
        self.systems: dict[str, Fields] = {}
        self.codes: dict[str, dict[str, Code]] = {}  # by system
        self.other_keys: set[str] = set()
        reader = csv.reader(io.StringIO(text))
        try:
            for row in reader:
                self._take(*(each.strip() for each in [*row, "", "", "", ""][:4]))
        except csv.Error:
            raise Fault(
                "this file is damaged here; save it again from Sailwave", Source(name, reader.line_num)
            ) from None

    def _take(self, key: str, value: str, competitor: str, race: str) -> None:
        if key == "scrcode" and len(parts := value.split("|")) > _SYSTEM_HANDLE:
            self.codes.setdefault(parts[_SYSTEM_HANDLE], {})[parts[0].strip()] = Code(
                parts[1],
                parts[2].strip(),
                discardable=parts[3] != "No",
                came=parts[4] != "No",
                finished=parts[12] == "Yes",
                keeps_place=parts[13] == "Yes",
                unknown=tuple(each for each in parts[5:11] if each not in ("", "spare")),
            )
        elif key.startswith("scr") and competitor:
            self.systems.setdefault(competitor, {})[key] = value
        elif key.startswith("ser"):
            self.series[key] = value
        elif competitor and race:
            self.results.setdefault((competitor, race), {})[key] = value
        elif key.startswith("comp") and competitor:
            self.competitors.setdefault(competitor, {})[key] = value
        elif key.startswith("race") and race:
            self.races.setdefault(race, {})[key] = value
        elif value:
            self.other_keys.add(key)


def seconds(text: str | None) -> Seconds | None:
    """Times come as 19.05.00, 19:05:00 and 190500."""
    match = re.fullmatch(
        r"(?:([0-9]{1,2})[:.])?([0-9]{1,3})[:.]([0-9]{2})[:.]([0-9]{2})|()([0-9]{1,2})([0-9]{2})([0-9]{2})",
        text or "",
    )
    if not match:
        return None
    days, hours, minutes, rest = (
        int(part or 0) for part in (match.groups()[:4] if match[2] else match.groups()[4:])
    )
    return (days * 24 + hours) * HOUR + minutes * 60 + rest
