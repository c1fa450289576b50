"""Standings and races as CSV and xlsx, in which text stays text."""

import csv
import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from typing import TypeAlias

from ...model.results import Standing
from ...model.units import corrected_text, duration_text
from ..labels import RegattaLabel

Row: TypeAlias = Sequence[str | int | float | Decimal | None]

_FORMULA_SIGNS = ("=", "+", "-", "@", "\t", "\r")
_RACE_HEADINGS = (
    "Standing", "Race", "Place", "Sail", "Boat", "Code", "Points", "Finish", "Elapsed", "Rating",
    "Implied wind", "Corrected", "Corrected (s)",
)  # fmt: skip


def standings_rows(standings: Sequence[Standing], regatta: RegattaLabel) -> list[Row]:
    races = list(dict.fromkeys(race.id for standing in standings for race in standing.races))
    columns = (f"Race {race}{part}" for race in races for part in ("", " code"))
    rows: list[Row] = [
        ("Standing", "Rank", "Sail", "Boat", "Type", "Skipper", "Club", "Net", "Total", "Discarded", *columns)
    ]
    for standing in standings:
        for row in standing.series:
            boat = regatta.boats[row.boat]
            scores = {
                race.id: score for race, *score in zip(standing.races, row.points, row.codes, strict=True)
            }
            cells = [cell for race in races for cell in scores.get(race, (None, None))]
            dropped = " ".join(f"R{race}" for race in row.discarded)
            rows.append(
                [
                    standing.name,
                    row.rank,
                    row.sail,
                    row.name,
                    boat.type,
                    boat.person,
                    boat.club,
                    row.net,
                    row.total,
                    dropped,
                    *cells,
                ]
            )
    return rows


def races_rows(standings: Sequence[Standing], regatta: RegattaLabel) -> list[Row]:
    return [_RACE_HEADINGS] + [
        (
            standing.name,
            race.id,
            each.place,
            each.sail,
            regatta.boats[each.boat].name,
            each.code,
            each.points,
            each.finish.isoformat(" ")[:19] if each.finish else None,
            duration_text(each.elapsed) if each.elapsed else None,
            round(each.rating, 4) if isinstance(each.rating, float) else each.rating,
            each.implied_wind,
            None if each.corrected is None else corrected_text(each.corrected),
            each.corrected,
        )
        for standing in standings
        if standing.kind != "kept"
        for race in standing.races
        for each in race.results
    ]


def as_csv(rows: Iterable[Row]) -> bytes:
    """With a byte-order mark, for Excel. An apostrophe keeps a name such as =SUM(A1) from being run."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_SIGNS) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def as_workbook(sheets: dict[str, list[Row]]) -> bytes:
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as workbook:
        # A fixed date, so that the same results give the same bytes.
        workbook.set_properties({"created": datetime(2000, 1, 1)})
        bold = workbook.add_format({"bold": True})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            sheet.set_row(0, None, bold)
            for column, cells in enumerate(zip(*rows, strict=True)):
                sheet.set_column(
                    column, column, min(2 + max(len(str(cell or "")) for cell in cells[:200]), 40)
                )
                for line, cell in enumerate(cells):
                    if isinstance(cell, str):
                        sheet.write_string(line, column, cell)
                    elif cell is not None:
                        sheet.write_number(line, column, float(cell))
    return data.getvalue()
