"""Times that no boat can have sailed. They are found before anything is built on them."""

from collections.abc import Iterator, Mapping
from statistics import median

from msgspec.structs import replace

from ...model.certificate import Certificate
from ...model.race import ClassRace
from ...model.regatta import Boat
from ...model.results import Finding
from ...model.units import HOUR, Seconds, duration_text
from .outcomes import Outcome
from .verdicts import doubt_on

_MOST_KNOTS = 40  # for a boat without a polar
_OVER_HER_BEST = 1.3  # allows for a fair tide, and for surfing
_AHEAD_OF_THE_REST = 1.5
_FAR_AHEAD_OF_ALL = 4
_FEWEST_HOURS_MISREAD = 10


def _over_the_course(outcomes: Mapping[str, Outcome]) -> dict[str, float]:
    """Each finisher's seconds over the whole course."""
    timed = {boat: each for boat, each in outcomes.items() if each.sailed and each.finished}
    most = max((each.laps or 0 for each in timed.values()), default=0)
    return {boat: (each.sailed or 0) * (most / each.laps if each.laps else 1) for boat, each in timed.items()}


def read_as_hours(outcomes: Mapping[str, Outcome], class_race: ClassRace) -> dict[str, Seconds]:
    """A spreadsheet makes 58:10:00 of 58:10. For each boat that seems so, the time that was meant."""
    times = {boat: each.sailed for boat, each in outcomes.items() if each.sailed and each.finished}
    suspects = {
        boat: seconds // 60
        for boat, seconds in times.items()
        if seconds % 60 == 0 and seconds >= _FEWEST_HOURS_MISREAD * HOUR and outcomes[boat].finish is None
    }
    if others := [seconds for boat, seconds in times.items() if boat not in suspects]:
        return {boat: meant for boat, meant in suspects.items() if times[boat] > 8 * median(others)}
    if class_race.distance:
        return {
            boat: meant for boat, meant in suspects.items() if class_race.distance * HOUR < times[boat] / 2
        }
    return suspects if len(suspects) > 2 else {}


def _best_knots(certificate: Certificate | None) -> float:
    if certificate is None or not certificate.has_polar:
        return _MOST_KNOTS
    return (
        _OVER_HER_BEST * HOUR / min(min(certificate.rows[f"R{angle}"]) for angle in certificate.reach_angles)
    )


def _impossible(
    times: Mapping[str, float], class_race: ClassRace, certificates: Mapping[str, Certificate]
) -> set[str]:
    """Where most of a class is too fast, the distance or the start is wrong, and nobody is held."""
    if len(times) < 2:
        return set()
    found = set()
    if class_race.distance and min(times.values()) * _AHEAD_OF_THE_REST <= max(times.values()):
        miles = float(class_race.distance)
        too_fast = {
            boat
            for boat, seconds in times.items()
            if miles * HOUR / seconds > _best_knots(certificates.get(boat))
        }
        if 2 * len(too_fast) <= len(times):
            middle = median(seconds for boat, seconds in times.items() if boat not in too_fast)
            found = {boat for boat in too_fast if times[boat] * _AHEAD_OF_THE_REST <= middle}
    first, second, *rest = sorted(times, key=times.__getitem__)
    return found | {first} if rest and times[first] * _FAR_AHEAD_OF_ALL < times[second] else found


def with_impossible_times(
    outcomes: Mapping[str, Outcome], class_race: ClassRace, certificates: Mapping[str, Certificate]
) -> dict[str, Outcome]:
    """Only `checked` on her own line lets such a time count."""
    misread = read_as_hours(outcomes, class_race)
    times = {boat: seconds for boat, seconds in _over_the_course(outcomes).items() if boat not in misread}
    held = _impossible(times, class_race, certificates)
    return {
        boat: replace(each, is_impossible=True)
        if boat in held and each.timed_by and not each.timed_by.said.checked
        else each
        for boat, each in outcomes.items()
    }


def gross_time_doubts(
    outcomes: Mapping[str, Outcome], class_race: ClassRace, boats: Mapping[str, Boat], race: str
) -> Iterator[Finding]:
    misread = {} if class_race.checked else read_as_hours(outcomes, class_race)
    for boat, each in outcomes.items():
        if each.timed_by and (each.is_impossible or boat in misread):
            facts = {"race": race, "boat": boats[boat].sail, "time": duration_text(each.sailed or 0)}
            if each.is_impossible:
                yield from doubt_on(each.timed_by, "impossible-time", None, **facts)
            else:
                yield from doubt_on(
                    each.timed_by, "minutes-as-hours", None, meant=duration_text(misread[boat]), **facts
                )
