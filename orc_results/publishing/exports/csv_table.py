"""A table as CSV, in which text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from functools import cache, partial

from ..tables.columns import Value

# In much of Europe, Excel splits a CSV at semicolons, so a cell may also start in the middle of a text.
_FORMULA_START = re.compile(r"""(?:^|(?<=[;\t\r\n]))(?=[\s"]*[=+\-@])""")


def as_csv(rows: Iterable[Sequence[Value]]) -> bytes:
    """With a byte-order mark, for Excel. An apostrophe keeps a name such as =SUM(A1) from being run."""
    text, defused = io.StringIO(), cache(partial(_FORMULA_START.sub, "'"))
    csv.writer(text).writerows(
        [defused(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")
