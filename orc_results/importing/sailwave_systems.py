"""Sailwave's scoring systems: a fleet's settings and codes, as `scoring` and `series`."""

import re
from collections.abc import Collection
from typing import Any

from msgspec import Struct

from ..model.race import PENALTY_CODES, PLACELESS_CODES, STANDARD_CODES
from ..reading.values.option_keys import code_name
from .event import Event, decimal

_METHODS = {"None": "scratch", "PY": "yardstick", "TCF": "tot", "IRC": "tot"}
_BASES = {"Boats in series +": "entries", "Boats in race +": "starters", "Finishers +": "finishers"}
_AVERAGES = {"Average (all)": "all", "Average (before)": "earlier"}
# The settings that have only one value here, by the group that a fleet's system may take from its parent.
_FIXED = {
    "seriesties": {
        "scrtie0": "No",
        "scrtie1": "Yes",
        "scrtie2": "Yes",
        "scrtie3": "No",
        "scrincludediscards": "No",
    },
    "raceties": {"scrraceties": "Averaged"},
    "pointssystem": {"scrpointssystem": "Low point"},
    "overallpoints": {"scrpointsaccumulation": "Sum"},
    "flights": {"scrflights": "No", "scrfinals": "No"},
    "medal": {"scrmedal": "No"},
}


class Code(Struct, frozen=True):
    method: str
    value: str
    discardable: bool
    came: bool


class System:
    """The settings of one fleet: its own system's, or the parent's where it follows that."""

    def __init__(self, fleet: str, own: dict[str, Any], parent: dict[str, Any], event: Event) -> None:
        self._fleet, self._own, self._parent, self._event = fleet, own, parent, event
        self._codes: dict[str, Code] = self._group("codes").get("codes", {})
        for group, fixed in _FIXED.items():
            for key, value in fixed.items():
                if self._group(group).get(key, value) != value:
                    event.lose(f"{key} = {self._group(group)[key]}: Appendix A is used instead", fleet)

    def _group(self, name: str) -> dict[str, Any]:
        return self._parent if self._own.get(f"scrfollow{name}") == "1" else self._own

    def method(self) -> str:
        name: str = self._group("ratingsystem").get("scrratingsystem", "None")
        if re.match("NHC|ECHO", name):
            self._event.lose(
                f"The progressive handicap {name}: each race keeps its stored ratings, "
                "and new races need typed ones"
            )
            return "tot"
        if name not in _METHODS:
            self._event.lose(f"The rating system {name}: boats are scored on elapsed time", self._fleet)
        return _METHODS.get(name, "scratch")

    def _resolved(self, name: str) -> Code | None:
        """Follows "Score like" to its end, and keeps the first code's own switches."""
        first = code = self._codes.get(name)
        for _ in self._codes:
            if code and code.method == "Score like":
                code = self._codes.get(code.value)
        return Code(code.method, code.value, first.discardable, first.came) if code and first else None

    def _formula(self, code: Code) -> str | None:
        plus = decimal(code.value) or 0
        if code.method in _BASES:
            return f"{_BASES[code.method]} {'-' if plus < 0 else '+'} {abs(plus)}"
        if code.method in _AVERAGES:
            return f"average {_AVERAGES[code.method]}".removesuffix(" all")
        return str(plus) if code.method in ("Fixed points", "Fixed score") else None

    def finish(self, name: str, points: str | None) -> dict[str, Any]:
        """What a result with this code says, beside her place or time."""
        code, ours = self._resolved(name), self._our_name(name)
        penalty = ours if ours in PENALTY_CODES else "DPI"
        if code and code.method == "Fixed penalty":
            return {"code": penalty, "add": code.value}
        if code and code.method == "Percentage penalty DNF":
            return {"code": penalty, "percent": code.value}
        if code and code.method == "Set points by hand":
            return {"code": "RDG", "points": points}
        if code and code.method in _AVERAGES and name.startswith("RDG"):
            return {"code": "RDG", "average": _AVERAGES[code.method]}
        if code is None or self._formula(code) is None:
            if code or ours not in STANDARD_CODES:
                self._event.lose(
                    f"The code {name} ({code.method if code else 'not defined'}): it scores as DNF",
                    self._fleet,
                )
            return {"code": ours if ours in PLACELESS_CODES else "DNF"}
        return {"code": ours}

    @staticmethod
    def _our_name(name: str) -> str:
        return code_name(re.sub(r"^[\W\d_]+|[^\w -]", "", name)[:12] or "DNF")

    def series(self, used: Collection[str]) -> dict[str, Any]:
        counts = [
            decimal(each) or 0 for each in self._group("discards").get("scrdiscardlist", "0").split(",")
        ]
        schedule = {
            races: count
            for races, count in enumerate(counts, 1)
            if count != (counts[races - 2] if races > 1 else 0)
        }
        usual = (self._formula(dnf) if (dnf := self._resolved("DNF")) else None) or "entries + 1"
        codes: dict[str, object] = {}
        for name in sorted({"DNC", *used}):
            ours, code = self.finish(name, None)["code"], self._resolved(name)
            if code and (formula := self._formula(code)) and ours != "RDG":
                switches = {
                    "starter": False if not code.came and ours != "DNC" else None,
                    "discardable": False if not code.discardable and ours != "DNE" else None,
                }
                if False in switches.values():
                    codes[ours] = {"score": formula, **switches}
                elif ours not in PLACELESS_CODES or formula != ("entries + 1" if ours == "DNC" else usual):
                    codes[ours] = formula
        return {"discards": schedule or 0, "non_finishers": usual, "codes": codes}
