"""The top of a table, for the picture of a link preview: place, boat and the figure that decides."""

from ...model.results import RaceResult, Standing
from ...model.units import points_text, score_text
from ..figures import corrected

_ROWS = 5


def top_of_standing(standing: Standing) -> list[tuple[str, str, str]]:
    return [(str(row.rank), row.boat, points_text(row.net)) for row in standing.series[:_ROWS]]


def top_of_race(race: RaceResult) -> list[tuple[str, str, str]]:
    return [
        (
            str(row.place),
            row.boat,
            score_text(row.points, row.code) if row.corrected is None else corrected(row.corrected, race),
        )
        for row in race.results[:_ROWS]
        if row.place
    ]
