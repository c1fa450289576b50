"""`orc-results check`: reports every problem, and writes nothing."""

from argparse import Namespace

from ..building.content_folder import ContentFolder
from ..building.survey import Survey
from .report import counted, report_doubts, report_notes


def run(arguments: Namespace) -> int:
    content = ContentFolder(arguments.content)
    Survey(content, {}, lambda ledger: False, content.score)
    warnings = content.problems.listed()
    report_notes(warnings)
    print(
        f"Checked {counted(len(content.regattas), 'regatta')}: no errors, "
        f"{counted(len(warnings), 'warning')}."
    )
    report_doubts(warnings)
    return 1 if arguments.strict and warnings else 0
