"""`orc-results score`: the standings in the terminal, or the results document."""

import sys
from argparse import Namespace
from functools import partial

from ..model.results import Results, SeriesResult
from ..model.units import points_text
from ..pipeline import reading_of, results_of
from ..scoring.engine import UnknownDecision
from .report import report, report_doubts, report_notes


def run(arguments: Namespace) -> int:
    reading = reading_of(arguments.folder)
    try:
        results = results_of(reading, arguments.before, arguments.without)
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
    else:
        altered = arguments.before is not None or arguments.without
        _print_tables(results, results_of(reading_of(arguments.folder)) if altered else None)
    report_doubts(problems)
    return 0


def _print_tables(results: Results, with_all: Results | None) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    from ..publishing.labels import label_of
    from ..publishing.tables.columns import Column
    from ..publishing.tables.series import in_terminal

    # Wide enough that no score is ever cut short; a boat's name is never read as markup.
    console = Console(width=10_000, markup=False, emoji=False, highlight=False)
    regatta = label_of(results, has_notices=False)
    for at, standing in enumerate(results.standings):
        now = {row.boat: row for row in with_all.standings[at].series} if with_all else {}
        more = [Column("With all decisions", partial(_rank_in, now))] if now else []
        described, table = (
            in_terminal(standing, regatta, *more),
            Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False),
        )
        for column in described.columns:
            table.add_column(column.heading, justify="left" if column.is_text else "right")
        for row in described.texts():
            table.add_row(*row)
        console.print(f"{standing.name} ({standing.status})", style="bold")
        console.print(table, "")
        for race in standing.racing:
            console.print(f"Race {race.id} is in progress, with {len(race.still_racing)} still racing.\n")


def _rank_in(rows: dict[str, SeriesResult], row: SeriesResult) -> str:
    return f"{rows[row.boat].rank} on {points_text(rows[row.boat].net)}"
