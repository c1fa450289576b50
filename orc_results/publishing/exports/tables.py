"""Tables as CSV and xlsx, in which text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime

from ..tables.columns import Value

# In much of Europe, Excel splits a CSV at semicolons, so a cell may also start in the middle of a text.
_FORMULA_START = re.compile(r"""(?:^|(?<=[;\t\r\n]))(?=[\s"]*[=+\-@])""")


def as_csv(rows: Iterable[Sequence[Value]]) -> bytes:
    """With a byte-order mark, for Excel. An apostrophe keeps a name such as =SUM(A1) from being run."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [_FORMULA_START.sub("'", cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def as_workbook(sheets: dict[str, list[list[Value]]]) -> bytes:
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
