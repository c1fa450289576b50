"""Sailwave's settings that have no key here. Each is listed unless it is known to be at its default."""

import re
from collections.abc import Iterable, Iterator, Mapping

from .file import Fields, File

# The defaults, by the group that a fleet's system may take from its parent.
DEFAULTS: dict[str, Fields] = {
    "seriesties": {
        "scrtie0": "No", "scrtie1": "Yes", "scrtie2": "Yes", "scrincludediscards": "No",
        "scrtie2back": "No", "scrtie2starts": "No", "scrtie3": "No", "scrtiefinals": "No",
    },
    "raceties": {"scrraceties": "Averaged"},
    "pointssystem": {"scrpointssystem": "Low point", "scrcustompoints": ""},
    "pointsplaces": {"scrpointsplaces": "1"},
    "overallpoints": {"scrpointsaccumulation": "Sum"},
    "discards": {"scrdiscardlist": "0"},
    "ratingsystem": {"scrratingsystem": "None"},
    "ratingmode": {
        "scrratingvalue": "No", "scrwindstrengths": "0-1,2-3,4,5-9", "scrupdateratings": "No",
        "scrbackcalcpercent": "0",
    },
    "flights": {
        "scrflights": "No", "scrfinals": "No", "scrfinalsstickyq": "No", "scrfinalsfirst": "0",
        "scrlowweight": "Yes",
    },
    "medal": {
        "scrmedal": "No", "scrmedalrace": "20", "scrmedalmax": "10",
        **{
            f"scrmedal{who}{what}": "Yes"
            for who in ("yes", "no")
            for what in ("notdiscardable", "multiply", "tie")
        },
    },
}  # fmt: skip
_GROUPS = {key: group for group, defaults in DEFAULTS.items() for key in defaults}
# These say which boats a system is for, or only describe it.
_ABOUT_THE_SYSTEM = re.compile(r"scr(follow\w+|parent|s?field2?|value|name|notes|hotkey|rrs2025)")
_LAYOUT = re.compile(
    r"ser(event|venue|version|scoringhandle|datespec|title|notes|notice|style|pub|include|hide|list|sort|sep|flags"
    r"|isaf|dec|entry|onoff|poponoff|propbar|elapsedview|nodiscardformat|doscripts|allowfixedflights)\w*"
    r"|column|ui"
)
_KNOWN_OF_RACES = re.compile(r"race(rank|sailed|name|date|start|time|notes)")
_KNOWN_OF_RESULTS = re.compile(
    r"r(restyp|recpos|ft|ele|cod|codpts|st|rat|cor|pos|pts|disc|lps|ewin|rwin|rset)"
)
_KNOWN_OF_COMPETITORS = re.compile(
    r"comp(sailno|nat|boat|class|fleet|division|helmname|crewname|club|rating|exclude|alias|rank|total|nett)"
)


class Settings:
    """Those of one fleet: its own system's, or the parent's where it follows that."""

    def __init__(self, own: Fields, parent: Fields) -> None:
        self._own, self._parent = own, parent
        self._carried: set[str] = set()

    def follows(self, group: str) -> bool:
        return self._own.get(f"scrfollow{group}") == "1"

    def __getitem__(self, key: str) -> str:
        group = _GROUPS[key]
        return (self._parent if self.follows(group) else self._own).get(key) or DEFAULTS[group][key]

    def carry(self, *keys: str) -> None:
        self._carried.update(keys)

    def is_on(self, key: str) -> bool:
        if self[key] in ("Yes", "No"):
            self.carry(key)
        return self[key] == "Yes"

    def not_carried(self) -> Iterator[tuple[str, str]]:
        for key, value in (self._parent | self._own).items():
            if key in _GROUPS:
                if key not in self._carried and self[key] != DEFAULTS[_GROUPS[key]][key]:
                    yield key, self[key]
            elif value and not _ABOUT_THE_SYSTEM.fullmatch(key):
                yield key, value


def unread_of_race(race: Fields) -> dict[str, str]:
    return {key: value for key, value in race.items() if value and not _KNOWN_OF_RACES.fullmatch(key)}


def unread_fields(file: File, fleet_key: str) -> dict[str, list[str]]:
    """By name only, since a value may be a contact detail."""

    def names(records: Iterable[Mapping[str, str]], known: re.Pattern[str]) -> list[str]:
        filled = {key for record in records for key, value in record.items() if value not in ("", "0")}
        return sorted(key[:40] for key in filled - {fleet_key} if not known.fullmatch(key))

    found = {
        "the series": names([file.series, dict.fromkeys(file.other_keys, "?")], _LAYOUT),
        "competitors": names(file.competitors.values(), _KNOWN_OF_COMPETITORS),
        "results": names(file.results.values(), _KNOWN_OF_RESULTS),
    }
    return {what: keys for what, keys in found.items() if keys}
