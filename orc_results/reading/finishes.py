"""What a finish sheet or a decision says of one boat."""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta, tzinfo
from decimal import Decimal

from ..model.names import did_you_mean
from ..model.options import Series
from ..model.problems import Fault, Problems, Source
from ..model.race import PENALTY_CODES, REDRESS_CODE, STANDARD_CODES, TIME_LIMIT_CODE, ClassRace, Finish
from ..model.units import duration_text
from .entries import RATINGS
from .files import limits
from .files.nodes import Node
from .files.reading import Reading
from .lookup import find_races
from .values.kinds import Fields, Keys, Kind, by_shape, list_of, number, record, text_of, whole
from .values.option_keys import AVERAGE, CHECKED_KEY, CODE, POINTS, RATING
from .values.times import DURATION, MOMENT, TIME_CHANGE, resolve

_LONGEST_DAY_RACE = timedelta(hours=8)
FINISH_KEYS: Keys = {
    "finish": (MOMENT, "When she finished."),
    "elapsed": (DURATION, "How long she took, as h:mm:ss."),
    "place": (whole(1, 100_000), "Her place, in a race without handicap."),
    "laps": (whole(1, limits.LAPS), "How many laps she sailed, in a race on average laps."),
    "start": (MOMENT, "Her own start, where it differs."),
    "code": (
        CODE,
        "DNC, DNS, OCS, UFD, BFD, NSC, DNF, RET, DSQ, DNE, SCP, ZFP, STP, DPI, PRP, RDG, or the club's own.",
    ),
    "percent": (list_of(number(0, 100, "%"), numbers=True), "A penalty in percent of the DNF score."),
    "add": (POINTS, "A penalty in points."),
    "time": (
        TIME_CHANGE,
        "Seconds, h:mm:ss or a percentage added to her elapsed time; negative for redress.",
    ),
    "points": (POINTS, "Redress: her score."),
    "average": (AVERAGE, "Redress: the average of all, earlier or listed races."),
    "rating": (RATING, "Her rating in this race and her class."),
    "ratings": (RATINGS, "Her ratings in this race, by name."),
    **CHECKED_KEY,
}
_SHEET_KEYS: Keys = {
    **FINISH_KEYS,
    "score": (
        POINTS,
        "Her score in her class, in place of what her place or code gives. It moves no other boat.",
    ),
}
_IN_FULL = record(_SHEET_KEYS)


def _in_short(node: Node, reading: Reading) -> Fields:
    text = text_of(node)
    key = "code" if text[:1].isalpha() and sum(map(str.isdigit, text)) < 4 else "finish"
    fields = Fields(node.source)
    fields[key] = FINISH_KEYS[key][0].parse(node, reading)
    return fields


FINISH = by_shape(Kind(_in_short, {"type": ["string", "number"]}), _IN_FULL)


class BeforeStart(Fault):
    """Many of these on one sheet have one cause."""


class FinishReader:
    def __init__(
        self, zone: tzinfo | None, series: Sequence[Series], race_ids: Collection[str], problems: Problems
    ) -> None:
        """`series` are those of all the standings, any of which may define a code."""
        self._zone, self._race_ids, self._problems = zone, race_ids, problems
        self._own_codes = {code for each in series for code in each.codes}
        self.codes = {*STANDARD_CODES, TIME_LIMIT_CODE, "RAF", "DGM", *self._own_codes}
        self._penalty_codes = {
            *PENALTY_CODES,
            *(code for each in series for code, formula in each.codes.items() if formula.is_penalty),
        }

    def read(self, fields: Fields, class_race: ClassRace, own_start: datetime | None = None) -> Finish:
        if class_race.status == "not-sailed":
            raise Fault(
                "her class has status: not-sailed in this race; remove that, or check the boat and the race"
            )
        given = {key: value for key, value in fields.items() if key in _SHEET_KEYS}
        given["code"] = self._code(fields)
        if isinstance(given.get("average"), tuple):
            given["average"] = find_races(given["average"], self._race_ids)
        if isinstance(given.get("time"), Decimal):
            given["time_percent"] = given.pop("time")
        if "start" in given:
            given["start"] = resolve(given["start"], class_race.date, self._zone)
        if moment := given.get("finish"):
            if (
                start := given.get("start") or own_start or class_race.start
            ) is None and "elapsed" not in given:
                raise Fault(
                    "a finish time needs the race's date: and start:; add them, or write {elapsed: 1:26:07}"
                )
            given["finish"] = finish = resolve(moment, class_race.date, self._zone)
            if not moment.has_seconds:
                self._problems.warn(
                    moment.source, f"this finish has no seconds, and is read as {moment.clock}; add them"
                )
            if start:
                _require_after(start, finish, given.get("elapsed"))
        return Finish(source=fields.source, **given)

    def require_known(self, code: str, source: Source) -> None:
        if code not in STANDARD_CODES and code not in self._own_codes:
            advice = did_you_mean(code, (*STANDARD_CODES, *sorted(self._own_codes)))
            raise Fault(
                f"{code} is not a known code; give it a score under series: codes:, or {advice}", source
            )

    def _code(self, fields: Fields) -> str | None:
        code: str | None = fields.get("code")
        if code is None and len(fields) == 1 and "finish" in fields:
            return None
        time = fields.get("time", 0)
        redress = [key for key in ("points", "average") if key in fields] + ["a negative time"] * (time < 0)
        penalties = [key for key in ("percent", "add") if key in fields] + ["a positive time"] * (time > 0)
        code = code or (REDRESS_CODE if redress else "SCP" if penalties else None)
        if code:
            self.require_known(code, fields.where("code"))
        if redress and code != REDRESS_CODE:
            raise Fault(f"{redress[0]} is for redress, not for {code}; remove it, or use code: RDG")
        if penalties and code not in self._penalty_codes:
            raise Fault(
                f"{penalties[0]} is a penalty, which {code} does not take; "
                "remove it, or use SCP, ZFP, STP or DPI"
            )
        if len(redress) > 1:
            raise Fault(f"redress is either {redress[0]} or {redress[1]}; keep one")
        if code == "DPI" and not penalties and code not in self._own_codes:
            raise Fault("a DPI has no set size; give it with percent, add or time")
        return code


def _what_was_meant(start: datetime, finish: datetime) -> str:
    if finish.date() != start.date():
        return "correct the date"
    clock, afternoon = f"{finish:%H:%M:%S}", finish + timedelta(hours=12)
    if finish.hour < 12 and timedelta(0) < afternoon - start < _LONGEST_DAY_RACE:
        meant = f"if that is in the afternoon, write {afternoon:%H:%M:%S}"
    elif start - finish < _LONGEST_DAY_RACE / 4:
        return f"correct her time or the start. After a whole day, write {clock} +1"
    else:
        meant = f"for the next day, write {clock} +1"
    if timedelta(hours=finish.hour) < _LONGEST_DAY_RACE:
        return f"{meant}. If it is how long she took, write {{elapsed: {clock.removeprefix('0')}}}"
    return meant


def _require_after(start: datetime, finish: datetime, elapsed: int | None) -> None:
    taken = int((finish - start).total_seconds())
    if taken <= 0:
        raise BeforeStart(
            f"she finishes at {finish:%Y-%m-%d %H:%M:%S}, not after her start at {start:%Y-%m-%d %H:%M:%S}; "
            + _what_was_meant(start, finish)
        )
    if taken > limits.LONGEST_RACE_DAYS * 86400:
        raise Fault(f"she finishes over {limits.LONGEST_RACE_DAYS} days after her start; correct the date")
    if elapsed is not None and elapsed != taken:
        raise Fault(
            f"start and finish give {duration_text(taken)}, but elapsed is {duration_text(elapsed)}; "
            "correct one"
        )
