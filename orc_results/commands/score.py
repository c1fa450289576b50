"""`orc-results score`: the standings in the terminal, or the results document."""

import sys
from argparse import Namespace

from ..model.results import Results, Standing
from ..model.units import points_text, score_text
from ..pipeline import reading_of, results_of
from ..scoring.engine import UnknownDecision
from .report import report


def run(arguments: Namespace) -> int:
    reading = reading_of(arguments.folder)
    try:
        results = results_of(reading, arguments.before, arguments.without)
    except UnknownDecision as error:
        print(f"orc-results: {error}", file=sys.stderr)
        return 2
    report(reading.problems.listed())
    if results is None:
        return 1
    if arguments.json:
        sys.stdout.write(results.to_json())
    else:
        altered = arguments.before is not None or arguments.without
        _print_tables(results, results_of(reading_of(arguments.folder)) if altered else None)
    return 0


def _print_tables(results: Results, with_all: Results | None) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    # Wide enough that no score is ever cut short; a boat's name is never read as markup.
    console = Console(width=10_000, markup=False, emoji=False, highlight=False)
    for at, standing in enumerate(results.standings):
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
        headings, rows = _rows(standing, with_all.standings[at] if with_all else None)
        for heading in headings:
            table.add_column(heading, justify="left" if heading in ("Sail", "Boat") else "right")
        for row in rows:
            table.add_row(*row)
        console.print(f"{standing.name} ({standing.status})", style="bold")
        console.print(table, "")


def _rows(standing: Standing, with_all: Standing | None) -> tuple[list[str], list[list[str]]]:
    now = {row.boat: f"{row.rank} on {points_text(row.net)}" for row in with_all.series} if with_all else {}
    rows = []
    for row in standing.series:
        cells = [
            score_text(points, code, race.id in row.discarded)
            for race, points, code in zip(standing.races, row.points, row.codes, strict=True)
        ]
        rows.append(
            [str(row.rank), row.sail, row.name or "", points_text(row.net), *cells, points_text(row.total)]
        )
        rows[-1] += [now[row.boat]] if now else []
    headings = ["Rank", "Sail", "Boat", "Net", *(race.id for race in standing.races), "Total"]
    return headings + (["With all decisions"] if now else []), rows
