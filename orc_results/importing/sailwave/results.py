"""One fleet's results in one race, as the lines of a finish sheet."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from ...model.units import Seconds, duration_text
from ...reading.files import limits
from ...rules.series import places
from ..event import decimal, usable_rating, whole
from .codes import Codes
from .file import Fields, seconds

_NO_RESULT, _PLACE, _CODE = "0", "1", "3"
_LAST = Decimal("Infinity")


def has_result(result: Fields) -> bool:
    return result.get("rrestyp", _NO_RESULT) not in ("", _NO_RESULT)


def _elapsed(result: Fields) -> Seconds | None:
    start, finish = seconds(result.get("rst")), seconds(result.get("rft"))
    return seconds(result.get("rele")) or (finish - start if start and finish and finish > start else None)


def _recorded(result: Fields, key: str) -> Decimal | None:
    value = decimal(result.get(key))
    return value if value and value > 0 else None


class Sheet:
    """`results` and `ratings` are by boat. `method` is None where the file's ratings cannot be applied."""

    def __init__(
        self,
        results: Mapping[str, Fields],
        ratings: Mapping[str, Decimal | None],
        method: str | None,
        codes: Codes,
        lose: Callable[[str], None],
    ) -> None:
        self._results = {boat: each for boat, each in results.items() if has_result(each)}
        self._ratings, self._method, self._codes, self._lose = ratings, method, codes, lose
        # A code stays in the file after a time or a place has replaced it.
        self._coded = {
            boat: each.get("rcod") or "DNC"
            for boat, each in self._results.items()
            if each["rrestyp"] == _CODE
        }
        meanings = {boat: codes.meaning(code) for boat, code in self._coded.items()}
        self.finishers = [boat for boat in self._results if boat not in meanings or meanings[boat].is_penalty]
        self._holders = [boat for boat, meaning in meanings.items() if meaning.keeps_place]
        self.by_time = all(map(self._is_timed, self.finishers))

    def _rating(self, boat: str) -> Decimal | None:
        return usable_rating(self._results[boat].get("rrat"), self._method) or self._ratings[boat]

    def _is_timed(self, boat: str) -> bool:
        result = self._results[boat]
        is_rated = self._method == "scratch" or (self._method is not None and self._rating(boat) is not None)
        return result["rrestyp"] != _PLACE and _elapsed(result) is not None and is_rated

    def lines(self) -> dict[str, dict[str, Any]]:
        """Finishers first."""
        lines = self._times() if self.by_time else self._places()
        for boat, code in self._coded.items():
            result, sailed = self._results[boat], lines.get(boat, {})
            by_hand = decimal(result.get("rcodpts") or result.get("rpts"))
            lines[boat] = sailed | self._codes.line(code, by_hand, sailed.get("place"))
        return lines

    def _times(self) -> dict[str, dict[str, Any]]:
        timed = [*self.finishers, *filter(self._is_timed, self._holders if self.finishers else ())]
        laps = {boat: whole(self._results[boat].get("rlps"), 1, limits.LAPS) for boat in timed}
        return {
            boat: {
                "elapsed": duration_text(_elapsed(self._results[boat]) or 0),
                "laps": laps[boat] if len(set(laps.values())) > 1 else None,
                "rating": self._rating(boat) if self._rating(boat) != self._ratings[boat] else None,
            }
            for boat in sorted(timed, key=lambda boat: _elapsed(self._results[boat]) or 0)
        }

    def _places(self) -> dict[str, dict[str, Any]]:
        """A boat whose code sets her score shares no points: she comes after those on her recorded place."""
        measure = self._measure()
        order = {boat: (measure(self._results[boat]) or _LAST, 0) for boat in self.finishers}
        for nth, boat in enumerate(self._holders if self.finishers else (), 1):
            if recorded := measure(self._results[boat]):
                order[boat] = recorded, nth
        return {boat: {"place": place} for boat, place in places(order).items()}

    def _measure(self) -> Callable[[Fields], Decimal | None]:
        plain = [self._results[boat] for boat in self.finishers if boat not in self._coded]
        on_places = all(each["rrestyp"] == _PLACE for each in plain)
        if on_places and all(_recorded(each, "rrecpos") for each in plain):
            return lambda result: _recorded(result, "rrecpos")
        if self._method:
            self._lose(
                "lacks a recorded place, a time or a rating for some boat: Sailwave's own order is used"
            )
        if all(each["rrestyp"] != _PLACE and seconds(each.get("rcor")) for each in plain):
            return lambda result: Decimal(seconds(result.get("rcor")) or 0)
        return lambda result: _recorded(result, "rpos") or _recorded(result, "rrecpos")
