"""From a folder to results: read, score, and report every problem of both steps together.

Each step is imported only where it is taken, since the two may run in different processes.
"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from msgspec.structs import replace

from .model.problems import InputError, Problem, Problems, Source
from .model.regatta import Regatta
from .model.results import Results
from .model.season import RegattaSummary, Season, SeasonResults, summary_of
from .reading.files.folder import Folder
from .reading.files.reading import Reading
from .reading.site import site_above
from .scoring.cache import Cache
from .scoring.findings import as_warning

if TYPE_CHECKING:
    from .reading.regatta import Draft

# Is shown what was read and its problems, before scoring adds any.
OnDraft: TypeAlias = Callable[["Draft", tuple[Problem, ...]], None] | None


def reading_of(folder: Path) -> Reading:
    """For one regatta by itself, under the `site.yaml` above it, if there is one."""
    problems = Problems()
    root, site, _ = site_above(folder, problems)
    return Reading(Folder(folder, root), site.habits, problems)


def load_regatta(reading: Reading, on_draft: OnDraft = None) -> Regatta:
    """Raises InputError.

    A 2.yaml.txt may be a discarded draft, so where only such files are at fault they are left out.
    """
    folder, habits, before = reading.folder, reading.habits, reading.problems.listed()
    try:
        return _loaded(reading, on_draft)
    except InputError as error:
        if not folder.saved_as_txt:
            raise
        names, folder.saved_as_txt, folder.reads_txt = sorted(folder.saved_as_txt), set(), False
        without, cause = (
            Reading(folder, habits, Problems(before)),
            next(each for each in error.problems if each.severity == "error"),
        )
        for name in names:
            without.problems.doubt(Source(name), f"This file is not read until this is mended: {cause}")
        try:
            regatta = _loaded(without, on_draft, try_scoring=True)
        except InputError:
            raise error from None
        reading.problems = without.problems
        return regatta


def _loaded(reading: Reading, on_draft: OnDraft, try_scoring: bool = False) -> Regatta:
    """Where reading finds errors, what is sound is scored all the same, for its errors."""
    from .reading.regatta import read_regatta

    draft, problems = read_regatta(reading), reading.problems
    if on_draft:
        on_draft(draft, problems.listed())
    if draft.regatta and (problems.error_count or reading.folder.saved_as_txt or try_scoring):
        from .scoring.engine import score

        try:
            score(draft.regatta)
        except InputError as error:
            problems.extend(
                each for each in error.problems if Source(each.file, each.line) not in draft.faulty
            )
    problems.raise_errors()
    assert draft.regatta is not None
    return replace(draft.regatta, warnings=problems.listed())


def regatta_of(reading: Reading, on_draft: OnDraft = None) -> Regatta | None:
    """None where there are errors. They and the warnings are added to `reading.problems`."""
    try:
        return load_regatta(reading, on_draft)
    except InputError as error:
        reading.problems.extend(error.problems)
        return None


def results_from(
    regatta: Regatta | None,
    problems: Problems,
    before: str | None = None,
    without: Sequence[str] = (),
    cache: Cache | None = None,
) -> Results | None:
    """None where there are errors. They and the doubts are added to `problems`."""
    from .scoring.engine import score

    if regatta is None:
        return None
    try:
        results = score(regatta, before=before, without=without, cache=cache)
    except InputError as error:
        problems.extend(error.problems)
        return None
    problems.extend(map(as_warning, results.findings))
    return results


def results_of(
    reading: Reading,
    before: str | None = None,
    without: Sequence[str] = (),
    cache: Cache | None = None,
    on_draft: OnDraft = None,
) -> Results | None:
    """Reading may replace `reading.problems`, so that is only looked up afterwards."""
    regatta = regatta_of(reading, on_draft)
    return results_from(regatta, reading.problems, before, without, cache)


def season_results_of(
    reading: Reading, season: Season, known: Callable[[str], RegattaSummary | None] | None = None
) -> SeasonResults | None:
    """None where it or one of its regattas has errors.

    `known` gives what a build has of an event's folder already. Without it, each regatta is scored here.
    """
    from .scoring.season.table import score_season

    summaries = {
        folder: known(folder) if known else event_summary(reading, folder)
        for folder in dict.fromkeys(event.folder for event in season.events)
    }
    regattas = [summary for event in season.events if (summary := summaries[event.folder])]
    return score_season(season, regattas, reading.problems) if len(regattas) == len(season.events) else None


def event_summary(reading: Reading, folder: str) -> RegattaSummary | None:
    """Its errors and doubts bear on the season, and are added to that one's."""
    own = Reading(Folder(reading.folder.on_disk(folder), reading.folder.root), reading.habits, Problems())
    results = results_of(own)
    found = own.problems.listed()
    reading.problems.extend(each.inside(folder) for each in found if each.doubt or each.severity == "error")
    return summary_of(results) if results else None
