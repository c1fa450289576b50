"""The legs of a constructed course: by distance and bearing, or by the positions of their marks."""

import re
from collections.abc import Mapping

from ..model.names import did_you_mean
from ..model.problems import Fault, Problems
from ..model.race import Leg
from ..rules.navigation import Position, rhumb_line, wind_angle
from .files import limits
from .files.text import plain_dashes
from .values.kinds import TEXT, Fields, Keys, by_shape, converted, list_of, map_of, number, record, shown
from .values.option_keys import KNOTS, MILES, READY_MADE, WIND_SPEED

_DIRECTION = converted(number(0, 360, "degrees", "°", "deg", "°t"), float)
_PART = r"[0-9]{1,3}(?:[.,][0-9]+)?"
_ANGLE = rf"({_PART}(?:[°'′\"″ ]+{_PART}){{0,2}})[°'′\"″ ]*"
_LETTERS_LAST = rf"{_ANGLE}([NS])[,; ]*{_ANGLE}([EW])"
_LETTERS_FIRST = rf"([NS]) *{_ANGLE}[,; ]*([EW]) *{_ANGLE}"
_SIGNED = r"(-?[0-9]{1,2}(?:\.[0-9]+)?)°?(?:, +|; *| +|,(?=-?[0-9]+\.))(-?[0-9]{1,3}(?:\.[0-9]+)?)°?"


def _degrees(text: str, letter: str) -> float:
    parts = [float(part.replace(",", ".")) for part in re.findall(_PART, text)]
    if any(part >= 60 for part in parts[1:]):
        raise Fault(f"{text} has 60 or more minutes or seconds; correct it")
    return sum(part / 60**at for at, part in enumerate(parts)) * (-1 if letter in "SW" else 1)


def _position(text: str) -> Position:
    words = plain_dashes(text).upper()
    if match := re.fullmatch(_LETTERS_LAST, words):
        position = _degrees(match[1], match[2]), _degrees(match[3], match[4])
    elif match := re.fullmatch(_LETTERS_FIRST, words):
        position = _degrees(match[2], match[1]), _degrees(match[4], match[3])
    elif match := re.fullmatch(_SIGNED, words):
        position = float(match[1]), float(match[2])
    else:
        raise Fault(
            f"{shown(text)} is not a position; write it like 59 27.50 N 24 45.20 E, or [59.4583, 24.7533]"
        )
    if abs(position[0]) > 89 or abs(position[1]) > 180:
        raise Fault(f"there is no such position as {text}; give the latitude first")
    return position


_PLACE = by_shape(TEXT, items=converted(list_of(TEXT), ", ".join))
MARKS = map_of(converted(TEXT, str.casefold), converted(_PLACE, _position))
_LEG_KEYS: Keys = {
    "distance": (MILES, "Its length in nautical miles."),
    "bearing": (_DIRECTION, "The direction in which it is sailed."),
    "from": (_PLACE, "A mark or a position (where the leg before ends)."),
    "to": (_PLACE, "A mark or a position, in place of distance and bearing."),
    "wind_direction": (_DIRECTION, "Where the wind comes from."),
    "angle": (
        converted(number(-180, 360, "degrees", "°", "deg"), float),
        "The true wind angle, in place of the directions.",
    ),
    "course": (READY_MADE, "A ready-made course for this part."),
    "wind_speed": (converted(WIND_SPEED, float), "The wind on it, in knots: on every leg, or on none."),
    "current_direction": (_DIRECTION, "Where the current flows to."),
    "current_speed": (converted(number(0, 15, *KNOTS), float), "The current's speed in knots."),
}
LEGS = list_of(record(_LEG_KEYS), most=limits.LEGS)


def read_legs(
    listed: tuple[Fields, ...], marks: Mapping[str, Position], problems: Problems
) -> tuple[Leg, ...]:
    legs = []
    reached: str | None = None
    for fields in listed:
        try:
            if fields.sound:
                legs.append(_leg(fields, reached, marks))
        except Fault as fault:
            problems.fault(fault, fields.source)
        reached = fields.get("to")
    if any("wind_speed" in fields for fields in listed):
        for fields in listed:
            if "wind_speed" not in fields.sources:
                problems.error(
                    fields.source,
                    "other legs have a wind_speed and this one has none; give it for all or for none",
                )
    return tuple(legs)


def _place(text: str, marks: Mapping[str, Position]) -> Position:
    if text.casefold() in marks:
        return marks[text.casefold()]
    if len(re.findall("[0-9]+", text)) > 1:
        return _position(text)
    raise Fault(f"there is no mark {shown(text)}; list it under marks:, or {did_you_mean(text, marks)}")


def _leg(fields: Fields, reached: str | None, marks: Mapping[str, Position]) -> Leg:
    given = dict(fields)
    start, end = given.pop("from", reached), given.pop("to", None)
    if end or "from" in fields:
        if not (start and end) or given.keys() & {"distance", "bearing"}:
            raise Fault("a leg between marks takes from and to, and no distance or bearing; keep one way")
        given["distance"], given["bearing"] = rhumb_line(_place(start, marks), _place(end, marks))
    if not given.get("distance"):
        raise Fault("this leg has no length; give its distance, or two different marks")
    if len(given.keys() & {"angle", "wind_direction", "course"}) != 1 or (
        "wind_direction" in given and "bearing" not in given
    ):
        raise Fault("a leg needs one of: bearing with wind_direction, or angle, or course")
    if "wind_direction" in given:
        given["wind_angle"] = wind_angle(given["wind_direction"], given["bearing"])
    elif "angle" in given:
        given["wind_angle"] = wind_angle(given.pop("angle"), 0)
    has_current = given.get("current_speed") or (
        "current_direction" in given and "current_speed" not in given
    )
    if has_current and not given.keys() >= {"current_speed", "current_direction", "wind_direction"}:
        raise Fault(
            "a current needs current_direction and current_speed, on a leg with bearing and wind_direction"
        )
    return Leg(**given)
