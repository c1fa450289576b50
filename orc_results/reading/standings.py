"""The `classes` and `standings` of `regatta.yaml`."""

from collections.abc import Collection
from typing import Literal

from msgspec.structs import replace

from ..model.names import likeliest, slug
from ..model.options import Series, TieStep
from ..model.problems import Fault, Problems, Source
from ..model.regatta import Limit, StandingSettings
from ..scoring.findings import ANSWERS
from .files import limits
from .lookup import find_class, find_races, race_named
from .values.kinds import TEXT, Fields, Keys, choice, map_of, number, record, shown
from .values.option_keys import CHECKED_KEY, FAMILY, RACE_IDS, SCORING, SERIES, WORDS

_MOST_RACES_AHEAD = 30
_EDGE = number(0, 10_000, "m", "s/nm")
_LIMIT = record(
    {"above": (_EDGE, "Boats above this figure."), "up_to": (_EDGE, "Boats up to and with this figure.")}
)
_MEASURES: tuple[Literal["CDL", "GPH", "APH"], ...] = ("CDL", "GPH", "APH")
SHARED_KEYS: Keys = {
    "scoring": (SCORING, "How times are corrected."),
    "series": (SERIES, "How races add up."),
    "family": (FAMILY, "The kind of certificate that boats are scored on."),
}
_CLASS_KEYS: Keys = {
    "name": (TEXT, "Its name on the pages."),
    **{measure.lower(): (_LIMIT, f"The {measure} of its boats.") for measure in _MEASURES},
    **SHARED_KEYS,
    **CHECKED_KEY,
}
_STANDING_KEYS: Keys = {
    "name": (TEXT, "Its name on the pages."),
    "classes": (WORDS, "The classes that it takes its boats from (all)."),
    "tag": (TEXT, "Only boats with this tag."),
    "races": (RACE_IDS, "The races that it counts (all)."),
    "points": (choice("kept", "rescored"), "kept ranks boats on the points from their class."),
    **SHARED_KEYS,
    **CHECKED_KEY,
}
CLASSES = map_of(TEXT, record(_CLASS_KEYS))
STANDINGS = map_of(TEXT, record(_STANDING_KEYS))


def _amended(series: Series, fields: Fields, race_ids: Collection[str], problems: Problems) -> Series:
    given = dict(fields.get("series", {}))
    if "tie_break" in given:
        source = fields["series"].where("tie_break")
        given["tie_break"] = tuple(
            _with_race(step, race_ids, source, problems) for step in given["tie_break"]
        )
    return replace(series, **given | {"codes": series.codes | given.get("codes", {})})


def _with_race(step: TieStep, race_ids: Collection[str], source: Source, problems: Problems) -> TieStep:
    """The race may be one that has no file yet."""
    try:
        return replace(step, race=find_races([step.race], race_ids)[0]) if step.race else step
    except Fault as fault:
        problems.warn(source, f"this step breaks no tie for now: {fault}")
        return step


def _doubt_missing_race(
    text: str, race_ids: Collection[str], is_over: bool, source: Source, problems: Problems
) -> None:
    """The next number is a race to come. A word, or a number long after the last, is more often a slip."""
    last = max((int(each) for each in race_ids if each.isdecimal()), default=0)
    is_ahead = text.isdecimal() and (not last or last < int(text[:9]) <= last + _MOST_RACES_AHEAD)
    if is_over or (
        not is_ahead
        and (text[0].isdigit() or likeliest(text, race_ids) or any(race in text for race in race_ids))
    ):
        problems.doubt(
            source,
            f"There is no race {shown(text)} in races/, so it is shown as still to come. "
            f"{ANSWERS['standing']}",
        )


def read_standings(
    regatta: Fields, race_ids: Collection[str], problems: Problems
) -> dict[str, StandingSettings]:
    series = _amended(Series(), regatta, race_ids, problems)
    listed: dict[str, Fields] = regatta.get("classes") or {}
    further: dict[str, Fields] = regatta.get("standings", {})
    if len(listed) + len(further) > limits.STANDINGS:
        raise Fault(
            f"there are more than {limits.STANDINGS} classes and standings; split the regatta", regatta.source
        )
    standings = {
        class_id: StandingSettings(
            source=fields.source,
            id=class_id,
            name=fields.get("name", class_id if listed else None),
            is_class=True,
            checked=fields.get("checked", False),
            classes=(class_id,),
            series=_amended(series, fields, race_ids, problems),
            scoring=fields.get("scoring"),
            family=fields.get("family", regatta.get("family")),
            limits=tuple(
                Limit(measure=each, **fields[each.lower()]) for each in _MEASURES if each.lower() in fields
            ),
        )
        for class_id, fields in (listed or {"all": Fields(regatta.source)}).items()
    }
    every_class = tuple(standings)
    for standing_id, fields in further.items():
        try:
            if standing_id in standings:
                raise Fault("a class has this id already; choose another")
            kept = fields.get("points") == "kept"
            if kept and (idle := fields.keys() & {"scoring", "family"}):
                raise Fault(f"with points: kept nothing is scored again; remove that, or {min(idle)}")
            races = {text: race_named(text, race_ids) for text in fields.get("races", ())}
            for text in (text for text, race in races.items() if race is None and not fields.get("checked")):
                _doubt_missing_race(
                    text, race_ids, regatta.get("status") == "final", fields.where("races"), problems
                )
            standings[standing_id] = StandingSettings(
                source=fields.source,
                id=standing_id,
                name=fields.get("name", standing_id),
                is_class=False,
                classes=tuple(
                    dict.fromkeys(
                        find_class(each, standings) for each in fields.get("classes") or every_class
                    )
                ),
                series=_amended(series, fields, race_ids, problems),
                scoring=fields.get("scoring"),
                family=fields.get("family"),
                tag=fields["tag"].casefold() if "tag" in fields else None,
                races=tuple(dict.fromkeys(filter(None, races.values()))) if "races" in fields else None,
                races_without_file=tuple(text for text, race in races.items() if race is None),
                points_kept=kept,
                checked=fields.get("checked", False),
            )
        except Fault as fault:
            problems.error(fields.source, f"{standing_id}: {fault}")
    addresses: dict[str, str] = {}
    for settings in standings.values():
        if (other := addresses.setdefault(slug(settings.id), settings.id)) != settings.id:
            problems.error(
                settings.source, f"{settings.id} and {other} would have the same address; rename one"
            )
    return standings
