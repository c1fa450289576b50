"""`orc-results fetch`: downloads the entered boats' certificates."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from ..fetching.certificates import Fetch
from ..fetching.orc_service import ORC_SERVER, Service
from ..model.problems import Failure
from ..new_files import create
from ..pipeline import reading_of
from .report import counted


def run(arguments: Namespace) -> int:
    fetch = Fetch(
        reading_of(arguments.folder),
        lambda name, text: create(Path(os.path.normpath(arguments.folder / name)), text),
    )
    service = Service(arguments.server or ORC_SERVER, arguments.year or fetch.year, arguments.timeout)
    if not service.server.startswith(("https://", "http://")):
        raise Failure("--server takes an address that starts with https://")
    news, failures = 0, 0
    for note in fetch.notes(service, {each.upper() for each in arguments.country}):
        print(f"orc-results: {note.line}", file=sys.stderr) if note.failed else print(note.line)
        news, failures = news + note.saved, failures + note.failed
    if missing := fetch.missing:
        print(
            f"Not found for {service.year}: {', '.join(missing)}. "
            "For a boat rated in another country, add --country; "
            "for a number without national letters, give her entry its nation."
        )
    print(f"{counted(news, 'new certificate')}.")
    return 1 if failures else 0
