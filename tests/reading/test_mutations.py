"""However a file is damaged, the answer is results or problems, and never a traceback."""

import contextlib
import re
import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from orc_results.commands import main
from tests.importing.samples import ORC_SCORER, SAILWAVE
from tests.reading.certificates.test_certificates import FILES
from tests.reading.test_forms import workbook
from tests.support import ROOT, snapshot, write

pytestmark = pytest.mark.slow

FORMAT_ONE = snapshot(ROOT / "tests/public/format-1")
OTHERS = {
    **{
        f"cup/certificates/{name}": text.replace("808", "4").replace("EST", "EX ").encode()
        for name, text in FILES.items()
    },
    "cup/races/4.xlsx": workbook(["Sail", "Finish"], ["EX 1", "12:00:00"]),
    "event.orcsc": ORC_SCORER.encode(),
    "event.blw": SAILWAVE.encode(),
}
WORDS = [
    "", "0", "-1", "1e999", "99999999999999999999", "0.000001", "nan", "٣", "²", "[]", "{}", "[[1]]",
    "{a: b}", "*a", "&a", "\t", "\n", "\0", ": ", ",", '"', "'", "#", "../..", "/", "%s", "{{7*7}}", "<",
    "2026-02-30", "0001-01-01", "24:00:00", "9999:00:00", "true", "all", "pcs", "scratch", "RDG", "DNC",
    "EX 2", "\\ud800", "Ж", "x" * 400, "180", "1", "0:00:01",
]  # fmt: skip
edits = st.lists(
    st.tuples(st.floats(0, 1, exclude_max=True), st.sampled_from(WORDS) | st.binary(max_size=3) | st.none()),
    min_size=1,
    max_size=3,
)


def mutated(data, changes):
    """Each change replaces one word or, for None, removes one line."""
    for where, new in changes:
        spans = [
            found.span() for found in re.finditer(rb".+\n?" if new is None else rb"[\w.:-]*\w|\S", data)
        ] or [(0, 0)]
        start, end = spans[int(where * len(spans))]
        data = data[:start] + (new.encode() if isinstance(new, str) else new or b"") + data[end:]
    return data


def exit_status(name, changes):
    files = FORMAT_ONE | {name: mutated((FORMAT_ONE | OTHERS)[name], changes)}
    if name.endswith("xlsx"):
        files["cup/races/4.yaml"] = files["cup/races/4.yaml"].replace(b".csv", b".xlsx")
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.chdir(write(Path(folder) / "content", files).parent),
    ):
        return main(
            ["import", f"content/{name}", "new"] if name.startswith("event") else ["publish", "--no-pdf"]
        )


@pytest.mark.parametrize("name", sorted(FORMAT_ONE | OTHERS))
@given(changes=edits)
def test_no_traceback(name, changes):
    assert exit_status(name, changes) in (0, 1)
