"""A fleet's scoring system, as `scoring` and `series`."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from ..event import decimal, whole
from .settings import Settings

_METHODS = {"None": "scratch", "PY": "yardstick", "TCF": "tot", "IRC": "tot"}
_MOST_POINTS = 100_000


def method_of(settings: Settings, lose: Callable[[str], None]) -> str | None:
    """None where the ratings cannot be applied here."""
    name = settings["scrratingsystem"]
    settings.carry("scrratingsystem")
    if re.match("NHC|ECHO", name):
        lose(
            f"The progressive handicap {name:.40}: each race keeps its stored ratings, "
            "and new races need typed ones"
        )
        return "tot"
    if name not in _METHODS:
        lose(f"The rating system {name:.40}: boats have the places that Sailwave's corrected times gave them")
    return _METHODS.get(name)


def points_of(settings: Settings) -> dict[str, Any]:
    """The keys `points` and `decimals`."""
    system, keys = settings["scrpointssystem"], dict[str, Any]()
    listed = [decimal(each) for each in settings["scrcustompoints"].split(",") if each.strip()]
    points = [each for each in listed if each is not None and 0 <= each <= _MOST_POINTS]
    if system == "Custom" and points and points == listed and points == sorted(points):
        keys["points"] = points
        settings.carry("scrpointssystem", "scrcustompoints")
    elif system == "Bonus point":
        keys["points"] = "bonus"
        settings.carry("scrpointssystem")
    if (decimals := whole(settings["scrpointsplaces"], 0, 6)) is not None:
        settings.carry("scrpointsplaces")
        if keys or decimals != 1:
            keys["decimals"] = decimals
    return keys


def discards_of(settings: Settings, stored: int) -> dict[int, int] | int:
    """Item n of the list is the discards after n races. For a formula, the `stored` number has to do."""
    counts = [whole(each, 0, 10_000) for each in settings["scrdiscardlist"].rstrip(", ").split(",")[:10_000]]
    if None in counts:
        return stored
    settings.carry("scrdiscardlist")
    steps = enumerate(pairwise([0, *counts]), 1)
    return {races: count or 0 for races, (before, count) in steps if count != before} or 0


def tie_break_of(settings: Settings) -> list[str] | None:
    steps = {
        "discarded": settings.is_on("scrtie0"),
        "all" if settings.is_on("scrincludediscards") else "counted": settings.is_on("scrtie1"),
        "last-race": settings.is_on("scrtie2"),
    }
    chosen = [step for step, is_on in steps.items() if is_on]
    return None if chosen == ["counted", "last-race"] else chosen
