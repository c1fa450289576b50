"""`orc-results check`: reports every problem, and writes nothing."""

from argparse import Namespace

from ..building.content_folder import ContentFolder
from .report import counted, report_doubts, report_notes


def run(arguments: Namespace) -> int:
    content = ContentFolder(arguments.content)
    for address in content.regattas:
        content.score(address)
    content.warn_of_strays()
    content.problems.raise_errors()
    warnings = content.problems.listed()
    report_notes(warnings)
    print(
        f"Checked {counted(len(content.regattas), 'regatta')}: no errors, "
        f"{counted(len(warnings), 'warning')}."
    )
    report_doubts(warnings)
    return 1 if arguments.strict and warnings else 0
