"""The `scoring`, `series` and `checks` blocks, and the keys that say how files are written."""

import codecs
import re
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from ...model.options import Average, Checks, Formula, Scoring, TieStep, WeightBand
from ...model.problems import Fault
from ...model.race import PLACELESS_CODES, REDRESS_CODE, TIME_LIMIT_CODE
from ...rules.single_numbers import COURSE_ROWS, LOWEST_PHRF
from ..files.code_pages import CODE_PAGES
from ..files.nodes import Node
from ..files.reading import Reading
from ..files.text import plain_dashes
from .kinds import (
    FLAG,
    SCALAR,
    TEXT,
    Fields,
    Keys,
    Kind,
    by_shape,
    choice,
    converted,
    list_of,
    map_of,
    number,
    parse_number,
    record,
    scalar,
    shown,
    text_of,
    whole,
)

KNOTS = ("knots", "kt", "kts", "kn", "knot")
WIND_SPEED = number("0.5", 70, *KNOTS)
MILES = number("0.001", 50_000, "nautical miles", "nm", "nmi")
POINTS = number(0, 100_000, "points", "point", "pts")
WEIGHT = number(0, 100, "x", "×")
READY_MADE = choice(*COURSE_ROWS)
FAMILY = choice(
    "standard", "double-handed", "non-spinnaker", orc="standard", dh="double-handed", ns="non-spinnaker"
)
RATING = number(int(LOWEST_PHRF), 100_000, "s/nm")
RATING_NAME = RACE_KIND = converted(TEXT, str.casefold)

_CODE_ALIASES = {"RAF": "RET", "DGM": "DNE"}
_CYRILLIC_TWINS = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")
_FORMULA = re.compile(r"(entries|starters|started|finishers)(?: *([+-]) *([0-9]{1,4}))?")
_AVERAGES: dict[str, Average] = {"all": "all", "earlier": "earlier", "without discards": "without discards"}
_BAND_NAME = choice("low", "medium", "high")


def code_name(text: str) -> str:
    code = text.upper()
    if (latin := code.translate(_CYRILLIC_TWINS)).isascii():
        code = latin
    if not re.fullmatch(r"[^\W\d_][\w -]{0,11}", code):
        raise Fault(f"{shown(text)} is not a code; write a few letters, such as DNF")
    return _CODE_ALIASES.get(code, code)


CODE = scalar(code_name)


def _band(node: Node, reading: Reading) -> Any:
    return (WIND_SPEED if text_of(node)[:1].isdigit() else _BAND_NAME).parse(node, reading)


def _distribution(percent_by_wind: dict[Decimal, Decimal]) -> tuple[tuple[Decimal, Decimal], ...]:
    total = sum(percent_by_wind.values(), Decimal(0))
    if abs(total - 100) > Decimal("0.5"):
        raise Fault(f"the percentages add up to {total}; make them 100")
    return tuple(sorted((wind, percent) for wind, percent in percent_by_wind.items() if percent))


_SCORING_KEYS: Keys = {
    "method": (
        choice(
            "pcs", "tod", "tot", "performance-line", "yardstick", "scratch",
            time_on_time="tot", time_on_distance="tod",
        ),
        "How elapsed times are corrected.",
    ),
    "course": (choice(*COURSE_ROWS, "constructed"), "The course whose ratings are used."),
    "band": (
        Kind(_band, {"anyOf": [_BAND_NAME.schema, WIND_SPEED.schema]}),
        "The triple number: low, medium, high, or a wind speed that picks one.",
    ),
    "rating": (TEXT, "A name in the entries' ratings, or a certificate field."),
    "winds": (
        converted(map_of(WIND_SPEED, number(0, 100, "%")), _distribution),
        "Percent of the time at each wind.",
    ),
    "factor": (number(1, 100_000), "What a derived ToD is divided into (600), or a yardstick's base (1000)."),
    "wind": (WIND_SPEED, "The wind as the race committee sets it, in knots."),
    "ranking": (choice("best-wind", "own-wind"), "Polar curve scoring by rule 402.9 or 402.10."),
    "apply": (choice("tod", "tot"), "Polar curve scoring as time on distance, or as time on time."),
}  # fmt: skip
SCORING = converted(record(_SCORING_KEYS), lambda fields: Scoring(source=fields.source, **fields))


def _formula(text: str) -> Formula:
    words = " ".join(plain_dashes(text).casefold().split())
    first, _, rest = words.partition(" ")
    if first == "average" and (average := _AVERAGES.get(rest or "all")):
        return Formula(average=average)
    if match := _FORMULA.fullmatch(words):
        base: Any = match[1]
        return Formula(base=base, plus=int(match[2] + match[3]) if match[2] else 0)
    if words[:1].isdigit():
        return Formula(points=parse_number(words, ("points", "pts")))
    raise Fault(
        f"{shown(text)} is not a formula; write entries, starters, started or finishers "
        "with a number added, such as starters + 1, or average, or a number of points"
    )


def _code_formula(fields: Fields) -> Formula:
    penalty = fields.only("add", "percent")
    if fields.sound and bool(penalty) == ("score" in fields):
        raise Fault("a code has either a score, or a penalty in add or percent; give one")
    formula: Formula = fields.get("score", Formula())
    if (idle := "keeps_place" if penalty else "capped") in fields:
        raise Fault(f"{idle} is for a code with {'a score' if penalty else 'add or percent'}; remove it")
    return replace(formula, **penalty, **fields.only("starter", "discardable", "keeps_place", "capped"))


def _codes(formulas: dict[str, Formula]) -> dict[str, Formula]:
    for code, formula in formulas.items():
        if formula.is_penalty and code in (*PLACELESS_CODES, REDRESS_CODE, TIME_LIMIT_CODE):
            raise Fault(f"a boat scored {code} has no place to add a penalty to; give it a score instead")
    return formulas


_FORMULA_KIND = scalar(_formula)
_CODE_KEYS: Keys = {
    "score": (_FORMULA_KIND, "The formula."),
    "add": (POINTS, "In place of a score: a penalty in points, with which she keeps her place."),
    "percent": (number(0, 100, "%"), "Or a penalty in percent of the DNF score."),
    "starter": (FLAG, "Whether such a boat came to the starting area (true)."),
    "discardable": (FLAG, "Whether the score may be discarded (true)."),
    "keeps_place": (FLAG, "With a score: true leaves her in her place, so that no boat moves up."),
    "capped": (FLAG, "With a penalty: false lets it take her past the DNF score."),
}


def _points_list(points: tuple[Decimal, ...]) -> tuple[Decimal, ...]:
    if not points or list(points) != sorted(points):
        raise Fault(
            "the lowest score wins, so list the points from first place upwards, such as [0.75, 2, 3]"
        )
    return points


def _weight_band(fields: Fields) -> WeightBand:
    return WeightBand(fields.get("weight", Decimal(1)), fields.get("up_to"))


def _weight_bands(bands: tuple[WeightBand, ...]) -> tuple[WeightBand, ...]:
    return tuple(sorted(bands, key=lambda band: (band.up_to is None, band.up_to)))


def _tie_step(node: Node, reading: Reading) -> TieStep:
    if named := re.fullmatch(r"race +(.+)", text_of(node), re.IGNORECASE):
        return TieStep("race", named[1])
    return TieStep(_TIE_SCORES.parse(node, reading))


_TIE_SCORES = choice("counted", "last-race", "discarded", "all")
_WEIGHT_BAND_KEYS: Keys = {
    "up_to": (MILES, "The longest race of this band."),
    "weight": (WEIGHT, "Its weight."),
}
_COUNT = whole(0, 10_000)
_BY_KIND = map_of(RACE_KIND, _COUNT)
_SERIES_KEYS: Keys = {
    "discards": (
        by_shape(
            converted(_COUNT, lambda count: ((0, count),)),
            converted(map_of(_COUNT, _COUNT), lambda schedule: tuple(sorted(schedule.items()))),
        ),
        "How many scores are discarded, or a schedule such as {5: 1, 9: 2}.",
    ),
    "non_finishers": (_FORMULA_KIND, "What DNF, RET, DSQ and the like score, such as starters + 1."),
    "codes": (
        converted(
            map_of(CODE, by_shape(_FORMULA_KIND, converted(record(_CODE_KEYS), _code_formula))), _codes
        ),
        "Formulas for single codes, new ones too.",
    ),
    "points": (
        by_shape(choice("low", "bonus"), items=converted(list_of(POINTS, numbers=True), _points_list)),
        "low, bonus, or the points of the first places.",
    ),
    "weights": (
        by_shape(
            choice("by-distance"),
            items=converted(
                list_of(converted(record(_WEIGHT_BAND_KEYS, ("weight",)), _weight_band)), _weight_bands
            ),
        ),
        "Weights by the length of each race.",
    ),
    "unfinished_races": (
        choice("void", "scored"),
        "Whether a race that no boat of the class finished is scored.",
    ),
    "count_entries": (choice("all", "sailed"), "sailed counts and lists only the boats that came to a race."),
    "discards_from": (RACE_KIND, "Only races of this kind open discards, and only they are discarded."),
    "minimum_races": (
        by_shape(_COUNT, converted(_BY_KIND, lambda one: (one,)), list_of(_BY_KIND, most=20)),
        "How many races make the series valid, or a list such as [{inshore: 4, "
        "offshore: 1}] of which any will do.",
    ),
    "decimals": (
        whole(0, 6),
        "To how many decimals the points of a shared place, and an average, are rounded.",
    ),
    "tie_break": (
        list_of(
            Kind(_tie_step, {"anyOf": [_TIE_SCORES.schema, {"type": "string", "pattern": "^race "}]}), most=20
        ),
        "What splits equal net scores, in order: counted, last-race, discarded, all, or race and its id.",
    ),
}
SERIES = record(_SERIES_KEYS)

_CHECK_KEYS: Keys = {
    "minimum_crew_weight": (FLAG, "Whether the minimum crew weight of rule 102.3 applies."),
    "minimum_stability": (number(1, 300), "The lowest stability index allowed."),
    "category": (
        whole(0, 2),
        "The category under the Offshore Special Regulations, for its least stability.",
    ),
    "russian_regulations": (FLAG, "Whether to check the Russian recommendations for ORC regattas."),
}
CHECKS = converted(record(_CHECK_KEYS), lambda fields: Checks(**fields))


def _average(node: Node, reading: Reading) -> Average:
    listed = RACE_IDS.parse(node, reading)
    if len(listed) == 1 and (average := _AVERAGES.get(listed[0].casefold())):
        return average
    if not listed:
        raise Fault("the list is empty; write all, earlier, or the races to average")
    return listed


def _split_words(texts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(
        dict.fromkeys(word.strip() for text in texts for word in re.split("[,;]", text) if word.strip())
    )


WORDS = converted(list_of(TEXT), _split_words)
RACE_IDS = WORDS
AVERAGE = Kind(_average, WORDS.schema)


def encoding_name(text: str) -> str:
    name = f"windows-{text}" if text.isdigit() else text.casefold()
    try:
        if codecs.lookup(name).name.startswith(("cp", "iso", "utf", "koi", "mac")):
            return name
    except (LookupError, ValueError):
        pass
    raise Fault(f"{shown(text)} is not known; use one of {', '.join(sorted(CODE_PAGES))}")


HABIT_KEYS: Keys = {
    "encoding": (
        scalar(encoding_name, SCALAR),
        "The code page of files that are not Unicode, such as windows-1250.",
    ),
    "dates": (choice("day-first", "month-first"), "How to read a date such as 03/04/2026."),
    "people": (choice("shown", "hidden"), "hidden leaves skippers, owners and crews out of all output."),
}
CHECKED_KEY: Keys = {"checked": (FLAG, "You have looked, and its doubts are answered.")}
