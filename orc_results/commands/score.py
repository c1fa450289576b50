"""`orc-results score`: the standings in the terminal, or the results document."""

import sys
from argparse import Namespace
from functools import partial
from typing import TYPE_CHECKING, Any

from ..model.problems import printable
from ..model.results import Results, SeriesResult
from ..model.season import SeasonResults
from ..model.units import points_text
from ..pipeline import reading_of, results_of, season_results_of
from ..reading.season import is_season, read_season
from ..scoring.engine import UnknownDecision
from .report import report, report_doubts, report_notes

if TYPE_CHECKING:
    from ..publishing.tables.columns import Table


def run(arguments: Namespace) -> int:
    reading, is_altered = reading_of(arguments.folder), arguments.before is not None or arguments.without
    results: Results | SeasonResults | None
    try:
        if not is_season(reading):
            results = results_of(reading, arguments.before, arguments.without)
        elif is_altered:
            raise UnknownDecision("a season has no decisions; name one of its regattas")
        else:
            results = season_results_of(reading, season) if (season := read_season(reading)) else None
    except UnknownDecision as error:
        print(f"orc-results: {error}", file=sys.stderr)
        return 2
    problems = reading.problems.listed()
    if results is None:
        report(problems)
        return 1
    report_notes(problems)
    if arguments.json:
        sys.stdout.write(results.to_json())
    elif isinstance(results, SeasonResults):
        from ..publishing.tables.season import in_terminal

        _print(f"{results.name} ({results.status})", in_terminal(results))
    else:
        _print_tables(results, results_of(reading_of(arguments.folder)) if is_altered else None)
    report_doubts(problems)
    return 0


def _print_tables(results: Results, with_all: Results | None) -> None:
    from ..publishing.labels import label_of
    from ..publishing.tables.columns import Column
    from ..publishing.tables.series import in_terminal

    regatta = label_of(results, has_notices=False)
    for at, standing in enumerate(results.standings):
        now = {row.boat: row for row in with_all.standings[at].series} if with_all else {}
        more = [Column("With all decisions", partial(_rank_in, now))] if now else []
        _print(f"{standing.name} ({standing.status})", in_terminal(standing, regatta, *more))
        for race in standing.racing:
            print(f"Race {printable(race.id)} is in progress, with {len(race.still_racing)} still racing.\n")


def _print(title: str, described: "Table[Any]") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table as Grid

    # Wide enough that no score is ever cut short; a boat's name is never read as markup.
    console = Console(width=10_000, markup=False, emoji=False, highlight=False)
    grid = Grid(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for column in described.columns:
        grid.add_column(column.heading, justify="left" if column.is_text else "right")
    for row in described.texts():
        grid.add_row(*row)
    console.print(title, style="bold")
    console.print(grid, "")


def _rank_in(rows: dict[str, SeriesResult], row: SeriesResult) -> str:
    return f"{rows[row.boat].rank} on {points_text(rows[row.boat].net)}" if row.boat in rows else ""
