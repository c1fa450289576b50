"""Reads `season.yaml`."""

import posixpath
from contextlib import suppress
from decimal import Decimal

from ..model.problems import Fault, Source
from ..model.results import FORMAT
from ..model.season import EventSettings, Season
from .files import limits
from .files.reading import Reading
from .shared_files import found_at
from .values.kinds import FLAG, TEXT, Fields, Keys, by_shape, choice, converted, list_of, record, shown, whole
from .values.option_keys import CHECKED_KEY, POINTS, WEIGHT


def _falling(points: tuple[Decimal, ...]) -> tuple[Decimal, ...]:
    if not points or list(points) != sorted(points, reverse=True):
        raise Fault(
            "the highest score wins, so list the points from first place downwards, such as [25, 18, 15]"
        )
    return points


def _groups(groups: tuple[tuple[str, ...], ...]) -> tuple[tuple[str, ...], ...]:
    if any(len(group) < 2 for group in groups):
        raise Fault("each boat takes a list of her numbers, inside the list of boats: [[EST 571, EST 700]]")
    return groups


_EVENT_KEYS: Keys = {
    "regatta": (TEXT, "Its folder, as seen from this one."),
    "standing": (TEXT, "The standing whose ranks count (each boat's class)."),
    "factor": (WEIGHT, "Multiplies its points."),
}
_KEYS: Keys = {
    "format": (whole(1, FORMAT), "The version of this format."),
    "name": (TEXT, "The name of the trophy."),
    "points": (
        by_shape(choice("rank", "share"), items=converted(list_of(POINTS, numbers=True), _falling)),
        "What an event scores: her rank, her share of the fleet, or the points of the first places.",
    ),
    "best": (whole(1, limits.RACES), "How many events count (all)."),
    "events": (list_of(record(_EVENT_KEYS, ("regatta",)), most=limits.RACES), "The regattas, in order."),
    "same": (converted(list_of(list_of(TEXT)), _groups), "Boats that sailed under two numbers."),
    "example": (FLAG, "Marks an invented season as such."),
    **CHECKED_KEY,
}
SEASON = record(_KEYS, ("name", "events"))


def is_season(reading: Reading) -> bool:
    """In a regatta's own folder, such a file is not read."""
    with suppress(Fault):
        return reading.folder.find("season") is not None and reading.folder.find("regatta") is None
    return False


def read_season(reading: Reading) -> Season | None:
    """None where it has errors."""
    problems, errors, name = reading.problems, reading.problems.error_count, "season.yaml"
    try:
        name = reading.folder.find("season") or name
        fields = SEASON.parse(reading.yaml(name), reading)
    except Fault as fault:
        problems.fault(fault, Source(name))
        return None
    events: list[EventSettings] = []
    for each in (each for each in fields.get("events", ()) if each.sound):
        try:
            events.append(_event(each, events, reading))
        except Fault as fault:
            problems.fault(fault, each.source)
    if problems.error_count > errors:
        return None
    given = fields.only("name", "points", "best", "same", "example", "checked")
    return Season(source=fields.where("same"), events=tuple(events), **given)


def _event(fields: Fields, earlier: list[EventSettings], reading: Reading) -> EventSettings:
    text, standing = fields["regatta"], fields.get("standing")
    folder = found_at(text, reading.folder, fields.source, is_folder=True)
    names = {posixpath.basename(each).lower() for each in reading.folder.listing(folder)[0]}
    if not names & {"regatta.yaml", "regatta.yml"}:
        raise Fault(f"{shown(text)} has no regatta.yaml; name a regatta's folder")
    twins = [each for each in earlier if each.folder == folder]
    if twin := next(
        (each for each in twins if (each.standing or "").casefold() == (standing or "").casefold()), None
    ):
        raise Fault(f"this event is already on line {twin.source.line}; keep only one, or give it a factor")
    event_id = f"{folder}#{standing or ''}" if twins else folder
    return EventSettings(
        source=fields.source, id=event_id, folder=folder, **fields.only("standing", "factor")
    )
