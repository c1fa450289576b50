"""The record, kept in the output folder, of which files are ours and what each was made from."""

import os
from collections.abc import Sequence
from pathlib import Path

import msgspec
from msgspec import Struct

from ..model.names import digest
from ..model.problems import Problem
from ..model.season import RegattaSummary
from ..publishing.listing import Listing

STATE_FOLDER = ".orc-results"
STAGING_FOLDER = f"{STATE_FOLDER}/staging"  # only there during a build, or after one that died
FRONT = "/"  # the part of the site that belongs to no regatta


class Written(Struct, frozen=True, array_like=True):
    key: str = ""
    digest: str = ""
    size: int = -1
    drawn_from: str = ""  # a PDF's HTML
    version: str = ""  # the one that a page carries


class Ledger(Struct, frozen=True, kw_only=True):
    """Of one part of the site: a regatta or a season, by its folder there, or the front."""

    part: str
    files: dict[str, Written] = {}
    fingerprint: str = ""  # empty while the part is being changed
    trace: dict[str, str] = {}
    has_every_pdf: bool = False
    warnings: tuple[Problem, ...] = ()
    races: dict[str, str] = {}  # a digest of each race's results
    listing: Listing | None = None
    summary: RegattaSummary | None = None
    from_others: str = ""  # a digest of what it takes from other parts
    events: tuple[str, ...] = ()  # of a season: their parts
    same: tuple[tuple[str, ...], ...] = ()  # of a season


class _Owned(Struct):
    """All that every release must be able to read of an older one's ledger."""

    part: str
    files: dict[str, object]


def is_plain_path(path: str) -> bool:
    """Stays inside the folder that it is joined to."""
    return (
        path.isprintable()
        and "\\" not in path
        and ":" not in path
        and not {"", ".", ".."} & set(path.split("/"))
    )


def emptied_folders(names: Sequence[str]) -> list[str]:
    """The folders that removing these files may leave empty, the deepest first."""
    return sorted({parent.as_posix() for name in names for parent in Path(name).parents[:-1]}, reverse=True)


def ledger_path(out: Path, part: str) -> Path:
    return out / STATE_FOLDER / f"{digest(part.encode())[:16]}.json"


def read_ledgers(out: Path) -> dict[str, Ledger]:
    ledgers = {}
    for path in sorted((out / STATE_FOLDER).glob("*.json")):
        data = path.read_bytes()
        try:
            ledger = msgspec.json.decode(data, type=Ledger)
        except msgspec.DecodeError:
            try:
                owned = msgspec.json.decode(data, type=_Owned)
            except msgspec.DecodeError:
                continue
            ledger = Ledger(part=owned.part, files=dict.fromkeys(owned.files, Written()))
        ledgers[ledger.part] = ledger
    return ledgers


def is_on_disk(out: str, path: str, written: Written) -> bool:
    try:
        return os.stat(f"{out}/{path}").st_size == written.size
    except (OSError, ValueError):
        return False


def is_intact(out: Path, ledger: Ledger) -> bool:
    folder = str(out)
    return all(is_on_disk(folder, path, written) for path, written in ledger.files.items())
