"""Tries an event out, and changes it until its folder has no error."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from ..model.problems import InputError, Problem
from ..model.results import Results
from .comparison import class_results, differing
from .event import SET_ASIDE, Event

Trial: TypeAlias = Callable[[dict[str, str]], tuple[Results | None, Sequence[Problem]]]

_MOST_TRIALS = 8


def settle(event: Event, trial: Trial, keep_scores: bool) -> tuple[Results, Sequence[Problem]]:
    """The last trial is of the event as it ends up. Raises InputError where that cannot be sound."""
    results, problems = _sound(event, trial)
    if _release_held_times(event, results):
        results, problems = _sound(event, trial)
    if keep_scores and _keep_scores(event, results):
        results, problems = _sound(event, trial)
    return results, problems


def _sound(event: Event, trial: Trial) -> tuple[Results, Sequence[Problem]]:
    for _ in range(_MOST_TRIALS):
        files = dict(event.files())
        results, problems = trial(files)
        if results:
            return results, problems
        errors = {(each.file, each.line): each for each in problems if each.severity == "error"}
        # From the last line up, so that the others keep their numbers.
        for _, error in sorted(errors.items(), reverse=True):
            _take_out(event, error, files.get(error.file, "").split("\n"))
    raise InputError(problems)


def _take_out(event: Event, error: Problem, lines: list[str]) -> None:
    """Entries and finishes are written one to a line."""
    cause, classes = error.message.partition("; ")[0], event.class_names
    if error.file == "entries.yaml" and error.line <= len(event.entries):
        entry = event.entries[error.line - 1]
        entry |= {"certificate": "pending"}
        event.lose(f"{cause}: her entry has certificate: pending", *classes)
    elif error.file.startswith("races/"):
        race_id = error.file.removeprefix("races/").removesuffix(".yaml")
        finishes = event.races[race_id]["finishes"]
        at = error.line - 2 - lines.index("finishes:") if "finishes:" in lines else -1
        if 0 <= at < len(finishes):
            del finishes[list(finishes)[at]]
            event.lose(f"The result {lines[error.line - 1].strip()} of race {race_id} ({cause})", *classes)
        elif race_id not in event.set_aside:
            event.set_aside.add(race_id)
            event.lose(f"Race {race_id} ({cause}): mend it in {SET_ASIDE}/, and move it to races/", *classes)


def _release_held_times(event: Event, results: Results) -> bool:
    held = [key for key, result in class_results(results).items() if result.held == "time"]
    for race, boat in held:
        event.races[race]["finishes"][boat]["checked"] = True
        event.lose(f"The time of {boat} in race {race} cannot be right, but counts as it did in the file")
    return bool(held)


def _keep_scores(event: Event, results: Results) -> bool:
    ours = {key: each.points for key, each in class_results(results).items()}
    kept = [key for key in differing(event.points, ours) if key in ours and 0 <= event.points[key] <= 100_000]
    for race, boat in kept:
        event.races[race]["finishes"].setdefault(boat, {"code": "DNC"})["score"] = event.points[race, boat]
    event.kept_scores = len(kept)
    return bool(kept)
