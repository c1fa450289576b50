"""Lays the `scoring` blocks over each other, and finds the one method and course of a standing's race."""

from collections.abc import Iterable
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import asdict, replace

from ...model.options import Band, Method, Scoring
from ...model.problems import Fault, Source
from ...model.race import ClassRace, Leg
from ...model.regatta import Regatta, StandingSettings
from ...model.results import MethodUsed
from ...model.units import Miles
from ...rules.editions import Distribution, Edition, edition_for
from ...rules.single_numbers import band_for

_KEYS_OF = {
    "pcs": {"course", "rating", "factor", "wind", "ranking", "apply"},
    "tod": {"course", "rating", "winds", "band", "wind"},
    "tot": {"course", "rating", "winds", "band", "wind", "factor"},
    "performance-line": {"course"},
    "yardstick": {"course", "rating", "factor"},
    "scratch": {"course"},
}


class Plan(Struct, frozen=True, kw_only=True):
    """How one race is scored for one standing."""

    method: Method
    course: str
    edition: Edition
    distance: Miles | None = None
    legs: tuple[Leg, ...] = ()
    band: Band | None = None
    rating: str | None = None
    winds: Distribution | None = None
    factor: Decimal | None = None
    wind: Decimal | None = None
    own_wind: bool = False
    as_tot: bool = False

    @property
    def needs_distance(self) -> bool:
        return self.method in ("pcs", "tod", "performance-line")

    @property
    def wind_on_legs(self) -> bool:
        return self.course == "constructed" and any(leg.wind_speed for leg in self.legs)

    @property
    def constructed_legs(self) -> tuple[Leg, ...]:
        return self.legs if self.course == "constructed" else ()

    def described(self, titles: dict[str, str]) -> MethodUsed:
        curve = self.method == "pcs"
        on_course = self.method not in ("scratch", "yardstick") and self.rating is None
        return MethodUsed(
            name=self.method,
            course=self.course if on_course else None,
            band=self.band,
            stated_wind=self.wind,
            rating=self.rating,
            title=titles.get((self.rating or "").upper()),
            winds=self.winds,
            ranking=("own-wind" if self.own_wind else "best-wind") if curve else None,
            apply=("tot" if self.as_tot else "tod") if curve else None,
        )


def _laid_over(blocks: Iterable[Scoring | None]) -> tuple[Scoring | None, dict[str, Source]]:
    """A block that names a method replaces what it inherits, except the course. Any other amends it."""
    merged: Scoring | None = None
    origins: dict[str, Source] = {}
    for block in blocks:
        if block is None:
            continue
        given = {key: value for key, value in asdict(block).items() if value is not None}
        if merged is None or block.method:
            merged = replace(block, course=block.course or (merged.course if merged else None))
            origins = {}
        else:
            merged = replace(merged, **given)
        origins |= dict.fromkeys(given.keys() - {"source", "method"}, block.source)
    return merged, origins


def _plan(
    inherited: list[Scoring | None], own: list[Scoring | None], class_race: ClassRace, edition: Edition
) -> tuple[Plan, dict[str, Source]]:
    block, origins = _laid_over(inherited + own)
    if block is None or block.method is None:
        raise Fault(
            "no scoring method is set; add one to regatta.yaml, such as scoring: {method: tot}",
            class_race.source,
        )
    method = block.method
    legs_win = method == "pcs" and not any(each and each.course for each in own)
    course = (
        "constructed" if class_race.legs and (legs_win or not block.course) else block.course or "all-purpose"
    )
    used = set(_KEYS_OF[method])
    if method in ("tod", "tot"):
        choosers = ("rating", "winds", "band", "wind")
        chosen = next((key for key in choosers if getattr(block, key) is not None), None)
        used -= set(choosers) - {chosen}
    elif method == "pcs" and block.apply != "tot":
        used.remove("factor")
    block = replace(block, **dict.fromkeys(origins.keys() - used))
    stated_wind = block.band if isinstance(block.band, Decimal) else block.wind
    named_band = None if isinstance(block.band, Decimal) else block.band
    plan = Plan(
        method=method,
        course=course,
        edition=edition,
        distance=class_race.distance,
        legs=class_race.legs,
        band=band_for(stated_wind) if stated_wind is not None and method != "pcs" else named_band,
        rating=block.rating,
        winds=block.winds,
        factor=block.factor,
        wind=stated_wind,
        own_wind=block.ranking == "own-wind",
        as_tot=block.apply == "tot",
    )
    if plan.own_wind and plan.as_tot:
        raise Fault("ranking: own-wind gives no ToT; remove it, or remove apply: tot", origins["apply"])
    if method == "pcs" and plan.wind_on_legs and (plan.own_wind or plan.wind is not None):
        key = "ranking" if plan.own_wind else "wind"
        raise Fault(f"the legs give the wind speed, so {key} cannot apply; remove one of them", origins[key])
    return plan, {key: source for key, source in origins.items() if key not in used}


def plan_for(
    regatta: Regatta, settings: StandingSettings, class_races: dict[str, ClassRace]
) -> tuple[Plan, dict[str, Source]]:
    """The plan over a standing's classes, and the keys that have no effect on it."""
    edition = edition_for(regatta.orc_year)
    last = None if settings.is_class else settings.scoring
    found = [
        _plan(
            [regatta.scoring, regatta.standings[class_id].scoring],
            [*class_race.scoring, last],
            class_race,
            edition,
        )
        for class_id, class_race in class_races.items()
    ]
    plan, unused = found[0]
    for other, _ in found[1:]:
        if replace(other, distance=plan.distance, legs=plan.legs) != plan:
            raise Fault(
                f"the classes of {settings.id} are scored in different ways; "
                "give this standing a scoring block of its own, with a method and a course",
                settings.source,
            )
        if (
            plan.needs_distance and other.distance != plan.distance
        ) or other.constructed_legs != plan.constructed_legs:
            raise Fault(
                f"the classes of {settings.id} sailed different courses; "
                "list under races: only those that they sailed together",
                settings.source,
            )
    if any(other.distance != plan.distance or other.legs != plan.legs for other, _ in found):
        plan = replace(
            plan, distance=plan.distance if plan.needs_distance else None, legs=plan.constructed_legs
        )
    return plan, unused


def require_course(plan: Plan) -> None:
    if plan.needs_distance and plan.distance is None:
        raise Fault(f"the method {plan.method} needs the length of the course; add distance: or legs:")
    if plan.method == "pcs" and plan.course == "constructed" and not plan.legs:
        raise Fault("a constructed course needs its legs; add legs:, or name a ready-made course")
