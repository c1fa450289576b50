"""A fleet's scoring codes, as `series.codes` and as what a finish says."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ...model.options import Series
from ...model.problems import Fault
from ...model.race import PENALTY_CODES, PLACELESS_CODES, REDRESS_CODE, STANDARD_CODES, TIME_LIMIT_CODE
from ...model.units import Points, rounded
from ...reading.values.option_keys import code_name
from ...rules.points import place_points
from ..event import decimal, whole
from .file import Code

_BASES = {"Boats in series +": "entries", "Boats in race +": "starters", "Finishers +": "finishers"}
_AVERAGES = {
    "Average (all)": "average",
    "Average (before)": "average earlier",
    "Average (all except discards)": "average without discards",
}
_FIXED = ("Fixed points of", "Fixed points", "Fixed score")
_BY_HAND = "Set points by hand"
_IN_PLACES = "Percentage penalty"
_MOST_POINTS = 100_000


class Meaning(Struct, frozen=True, kw_only=True):
    """What one of the file's codes becomes."""

    name: str
    said: dict[str, Any] = {}  # beside the code, on each finish
    is_penalty: bool = False
    keeps_place: bool = False
    points_key: str | None = None  # where the points go that were set by hand
    places: int = 0  # of a penalty that is counted in places


def _within(text: str, most: int) -> Decimal | None:
    value = decimal(text or "0")
    return value if value is not None and 0 <= value <= most else None


def _formula(code: Code) -> str | None:
    if code.method in _BASES and (plus := whole(code.value or "0", -9999, 9999)) is not None:
        return f"{_BASES[code.method]} {'-' if plus < 0 else '+'} {abs(plus)}"
    if code.method in _FIXED and (points := _within(code.value, _MOST_POINTS)) is not None:
        return f"{points:f}"
    return _AVERAGES.get(code.method)


class Codes:
    def __init__(
        self, table: Mapping[str, Code], entries: int, points: Any, lose: Callable[[str], None]
    ) -> None:
        """`points` is that key of the series."""
        self._table = {name.upper(): code for name, code in table.items()}
        self._entries, self._lose = entries, lose
        self._series = Series(points=tuple(points) if isinstance(points, list) else points or "low")
        dnf = self._resolved("DNF")
        self.non_finishers = (dnf and _formula(dnf)) or "entries + 1"
        self.defined: dict[str, object] = {}
        self._meanings: dict[str, Meaning] = {}
        # Codes that keep their names choose first.
        for name in sorted(self._table, key=lambda name: name not in STANDARD_CODES):
            self.meaning(name)

    def _resolved(self, name: str) -> Code | None:
        """Follows "Score like" to its end, and keeps the first code's own switches."""
        first = code = self._table.get(name)
        for _ in self._table:
            if code and code.method == "Score like":
                code = self._table.get(code.value.upper())
        return replace(first, method=code.method, value=code.value) if code and first else first

    def _scored_as(self, name: str) -> tuple[object, ...]:
        if code := self._resolved(name) or (self._resolved("DNF") if name in PLACELESS_CODES else None):
            return code.method, code.value, code.discardable and name != "DNE", code.came, code.keeps_place
        return (name,)

    def meaning(self, name: str) -> Meaning:
        if (name := name.upper()) not in self._meanings:
            self._meanings[name] = self._defined(name)
        return self._meanings[name]

    def line(self, name: str, by_hand: Points | None, place: int | None) -> dict[str, Any]:
        """What a result with this code says, beside her place or time."""
        meaning = self.meaning(name)
        line = {"code": meaning.name, **meaning.said}
        if meaning.points_key and by_hand is not None and 0 <= by_hand <= _MOST_POINTS:
            line[meaning.points_key] = by_hand
        if meaning.places and place:
            worse = place_points(place + meaning.places, self._series) - place_points(place, self._series)
            line["add"] = worse if worse != meaning.places else None
        code = self._table.get(name.upper())
        counts_finishers = "finishers" in f"{self.non_finishers} {self.defined}"
        if code and counts_finishers and code.finished != bool(meaning.is_penalty or meaning.keeps_place):
            self._lose(f"Whether a boat scored {name:.40} has finished: here she has if she holds a place")
        return line

    def _defined(self, name: str) -> Meaning:
        code = self._resolved(name)
        if code is None:
            return self._undefined(name)
        if code.unknown:
            self._lose(f"The further settings of the code {name:.40}: {', '.join(code.unknown):.60}")
        if name == "DNC" and code.came:
            self._lose("That a boat scored DNC came to the starting area: here she never has")
        is_plain = code.discardable and code.came
        if penalty := self._penalty(name, code):
            return penalty
        if code.method == _BY_HAND and is_plain:
            return Meaning(name=REDRESS_CODE, keeps_place=code.keeps_place, points_key="points")
        if code.method in _AVERAGES and name.startswith(REDRESS_CODE) and is_plain:
            average = _AVERAGES[code.method].removeprefix("average").strip() or "all"
            return Meaning(name=REDRESS_CODE, keeps_place=code.keeps_place, said={"average": average})
        formula = _formula(code)
        if formula is None and code.method != _BY_HAND:
            self._lose(f"The code {name:.40} ({code.method:.40} {code.value:.40}): it scores as DNF")
        ours = self._our_name(name, (REDRESS_CODE,))
        switches = {
            "starter": False if not code.came and ours != "DNC" else None,
            "discardable": False if not code.discardable and ours != "DNE" else None,
            "keeps_place": code.keeps_place or None,
        }
        score = formula or self.non_finishers
        if any(each is not None for each in switches.values()):
            self.defined[ours] = {"score": score, **switches}
        elif ours not in PLACELESS_CODES or score != ("entries + 1" if ours == "DNC" else self.non_finishers):
            self.defined[ours] = score
        return Meaning(
            name=ours, keeps_place=code.keeps_place, points_key="score" if code.method == _BY_HAND else None
        )

    def _penalty(self, name: str, code: Code) -> Meaning | None:
        places, size = 0, dict[str, object]()
        if code.method == "Fixed penalty" and (points := _within(code.value, _MOST_POINTS)) is not None:
            size = {"add": points, "capped": False}
        elif code.method.startswith(_IN_PLACES) and (percent := _within(code.value, 100)) is not None:
            if code.method == _IN_PLACES:
                places = int(rounded(self._entries * percent / 100))
                size = {"add": places}
                self._lose(
                    f"That {name:.40} is {percent}% of the entries, in places: it adds {places}, "
                    "however many boats enter later"
                )
            elif code.method == f"{_IN_PLACES} DNF":
                size = {"percent": percent}
        if not size:
            return None
        if not (code.keeps_place and code.came):
            self._lose(f"That a boat penalized {name:.40} loses her place or her start: here she keeps both")
        ours = self._our_name(name, (*PLACELESS_CODES, REDRESS_CODE, TIME_LIMIT_CODE))
        if ours not in ("SCP", "ZFP") or size != {"percent": 20} or not code.discardable:
            self.defined[ours] = {**size, "discardable": None if code.discardable else False}
        return Meaning(name=ours, is_penalty=True, places=places)

    def _undefined(self, name: str) -> Meaning:
        if name == REDRESS_CODE:
            return Meaning(name=name, keeps_place=True, points_key="points")
        if name in STANDARD_CODES and name != "DPI":
            return Meaning(name=name, is_penalty=name in PENALTY_CODES)
        self._lose(f"The code {name:.40}, which the file does not define: it scores as DNF")
        self.defined[ours := self._our_name(name, ("DPI",))] = self.non_finishers
        return Meaning(name=ours)

    def _our_name(self, name: str, reserved: tuple[str, ...]) -> str:
        """Its own where that may be, and else one like it."""
        taken = {*reserved, *(each.name for each in self._meanings.values())}
        stem = " ".join(re.sub(r"^[\W\d_]+|[^\w -]", "", name).split())[:12].strip() or "PTS"
        try:
            ours = code_name(stem)
        except Fault:
            ours = stem = "PTS"
        if ours != name and ours not in reserved and self._scored_as(ours) == self._scored_as(name):
            return ours  # RAF is RET, where both are scored alike
        number = 1
        while ours in taken or (ours != name and (ours in self._table or ours in STANDARD_CODES)):
            number += 1
            ours = code_name(f"{stem[:7]} {number}")
        return ours
