"""The tables of what a decision changed."""

from ...model.results import RaceChange
from ..figures import needs_days
from .fitting import Fit, fitted
from .paper import Paper


def times_change(race: RaceChange) -> bool:
    return any(
        row.before
        and row.after
        and None not in (times := (row.before.corrected, row.after.corrected))
        and times[0] != times[1]
        for row in race.results
    )


def has_days(race: RaceChange) -> bool:
    return needs_days(score.corrected for row in race.results for score in (row.before, row.after) if score)


def on_sheet(paper: Paper, text: str) -> Fit:
    """Its tables are set as large as its text."""
    return fitted([], text, paper.page())
