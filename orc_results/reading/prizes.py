"""The `prizes` of `regatta.yaml`."""

from collections.abc import Collection, Mapping

from ..model.names import did_you_mean, id_of
from ..model.problems import Fault, Problems
from ..model.regatta import Boat, PrizeSettings, StandingSettings
from .files import limits
from .lookup import race_named
from .values.kinds import TEXT, Fields, Keys, list_of, record, shown, whole

_KEYS: Keys = {
    "name": (TEXT, "What it is called."),
    "standing": (TEXT, "The class or standing that it goes by (the only one)."),
    "places": (whole(1, limits.BOATS), "How many boats get it (1)."),
    "race": (TEXT, "It is for this race alone."),
    "tag": (TEXT, "Only for boats with this tag."),
    "nation": (TEXT, "Only for boats of this nation, such as EST."),
}
PRIZES = list_of(record(_KEYS, ("name",)), most=500)


def read_prizes(
    head: Fields,
    standings: Mapping[str, StandingSettings],
    race_ids: Collection[str],
    boats: Collection[Boat],
    problems: Problems,
) -> tuple[PrizeSettings, ...]:
    prizes = []
    for fields in (each for each in head.get("prizes", ()) if each.sound):
        try:
            prizes.append(prize := _prize(fields, standings, race_ids))
        except Fault as fault:
            problems.fault(fault, fields.source)
            continue
        if prize.race and prize.race not in race_ids:
            problems.warn(
                prize.source,
                f"there is no race {shown(prize.race)} in races/ yet, so {prize.name} has no winner",
            )
        if (
            boats
            and (prize.tag or prize.nation)
            and not any(
                prize.is_for(boat) for boat in boats if boat.class_id in standings[prize.standing].classes
            )
        ):
            problems.warn(prize.source, f"no entry can win {prize.name}; check its tag and its nation")
    return tuple(prizes)


def _prize(
    fields: Fields, standings: Mapping[str, StandingSettings], race_ids: Collection[str]
) -> PrizeSettings:
    if "standing" not in fields and len(standings) > 1:
        raise Fault(f"this prize needs its standing: one of {', '.join(standings)}")
    names = {each.id: each.name for each in standings.values()}
    if (standing := id_of(text := fields.get("standing", next(iter(names))), names)) is None:
        raise Fault(f"there is no class or standing {shown(text)}; {did_you_mean(text, names)}")
    settings = standings[standing]
    race = (race_named(fields["race"], race_ids) or fields["race"]) if "race" in fields else None
    if race in race_ids and settings.races is not None and race not in settings.races:
        raise Fault(f"the standing {settings.id} does not have race {race}; change one of them")
    return PrizeSettings(
        source=fields.source,
        standing=settings.id,
        race=race,
        tag=fields["tag"].casefold() if "tag" in fields else None,
        **fields.only("name", "places", "nation"),
    )
