"""Which files of a regatta count, and what is said of those that do not."""

import re
from collections.abc import Collection
from contextlib import suppress

from ..model.names import slug
from ..model.problems import Fault, Problems, Source
from .files import limits
from .files.copies import is_conflict, original_of
from .files.folder import YAML_ENDINGS, is_yaml
from .files.reading import Reading
from .races import RACE

_KNOWN_FILES = ("regatta", "entries", "decisions", "site")
_NO_DATA = (*YAML_ENDINGS, ".pdf", ".jpg", ".jpeg", ".png", ".md")


def _stem(name: str) -> str:
    return re.sub(r"(?i)\.\w+(\.txt)?$", "", name.rpartition("/")[2])


def race_files(reading: Reading) -> dict[str, str]:
    """The file of each race, by id."""
    folder, found, addresses = reading.folder, dict[str, str](), dict[str, str]()
    files, folders = folder.listing(folder.subfolder("races"))
    for name in sorted(filter(is_yaml, files), key=lambda name: name.lower().endswith(".txt")):
        is_txt, race_id = name.lower().endswith(".txt"), _stem(name)
        if is_txt and not folder.reads_txt:
            continue
        if (other := addresses.setdefault(slug(race_id), name)) == name:
            found[race_id] = name
            folder.saved_as_txt.update([name] * is_txt)
        elif is_txt:
            _pass_over(name, other, reading)
        else:
            reading.problems.error(
                Source(name), f"this race and {other} would have the same address; rename one"
            )
    for name in folders:
        reading.problems.warn(Source(name), "this folder is not read; put each race's file in races/ itself")
    races = {race_id: name for race_id, name in found.items() if not _is_copy(race_id, found, reading)}
    if len(races) > limits.RACES:
        raise Fault(f"there are more than {limits.RACES} races; split the regatta", Source("races"))
    return races


def _is_copy(race_id: str, files: dict[str, str], reading: Reading) -> bool:
    """A copy that has been given a start of its own is the next race. So is one that another file names."""
    if (original := original_of(race_id, files)) is None or _is_named_elsewhere(race_id, reading):
        return False
    name, other = files[race_id], files[original]
    with suppress(Fault):
        starts, others = _starts(name, reading), _starts(other, reading)
        is_timed = any(key == "start" for _, key in starts)
        if starts == others and (is_timed or is_conflict(race_id) or _are_alike(name, other, reading)):
            _pass_over(name, other, reading)
            return True
    if is_conflict(race_id):
        reading.problems.doubt(
            Source(name),
            f"This looks like a sync service's copy of {other}, but has another start, "
            f"and is scored as a race "
            "of its own. Remove one, or rename this.",
        )
    return False


def _is_named_elsewhere(race_id: str, reading: Reading) -> bool:
    with suppress(Fault):
        quiet = Reading(reading.folder, reading.habits, Problems())
        names = filter(None, map(reading.folder.find, ("regatta", "decisions")))
        return any(
            re.search(rf"[\[,:-] *['\"]?{re.escape(race_id)}['\"]? *([\],}}]|$)", quiet.text(name), re.M)
            for name in names
        )
    return False


def _starts(name: str, reading: Reading) -> dict[tuple[str, str], object]:
    """Its dates and clock times, by class and key."""
    quiet = Reading(reading.folder, reading.habits, Problems())
    race = RACE.parse(quiet.yaml(name), quiet)
    return {
        (class_id, key): (value.day, value.clock) if key == "start" else value
        for class_id, fields in {"": race, **race.get("classes", {})}.items()
        for key, value in fields.only("date", "start").items()
    }


def _are_alike(name: str, other: str, reading: Reading) -> bool:
    with suppress(Fault):
        return reading.folder.read(name).split() == reading.folder.read(other).split()
    return False


def _pass_over(name: str, original: str, reading: Reading) -> None:
    if _are_alike(name, original, reading):
        reading.problems.warn(
            Source(name), f"this is a copy of {original}, and is passed over. The two are the same; remove it"
        )
    else:
        reading.problems.doubt(
            Source(name),
            f"This is taken for a copy of {original}, and is passed over, but the two differ. "
            "See that the original has all that is right, and remove this.",
        )


def warn_of_unread_tables(reading: Reading, tables_read: Collection[str]) -> None:
    folder = reading.folder
    for name in folder.listing(folder.subfolder("races"))[0]:
        if name in tables_read or name.lower().endswith(_NO_DATA) or is_yaml(name):
            continue
        if not _passed_over_as_copy(name, tables_read, reading):
            reading.problems.warn(
                Source(name),
                "this file is not read; a race is a .yaml file, which may name a table in finishes:",
            )


def warn_of_unread_files(reading: Reading, named: str) -> None:
    """A misnamed file would otherwise change the results in silence. `named` is the entry list, if it is."""
    folder = reading.folder
    known = {
        name
        for name in folder.listing()[0]
        if name in folder.saved_as_txt
        or name.lower() == named.lower().removeprefix("./")
        or re.fullmatch(rf"(?i)({'|'.join(_KNOWN_FILES)})\.(ya?ml|csv|xlsx)", name)
    }
    for name in folder.listing()[0]:
        stem, _, ending = name.lower().partition(".")
        if name in known or _passed_over_as_copy(name, known, reading):
            continue
        if any(each in ending for each in ("yaml", "yml")) or stem in _KNOWN_FILES:
            reading.problems.warn(
                Source(name),
                "this file is not read; "
                "the names are regatta.yaml, entries.yaml (or .csv, .xlsx) and decisions.yaml",
            )


def _passed_over_as_copy(name: str, read: Collection[str], reading: Reading) -> bool:
    ending = name.rpartition(".")[2].lower()
    stems = {_stem(each): each for each in sorted(read) if each.lower().endswith(f".{ending}")}
    if original := original_of(_stem(name), stems):
        _pass_over(name, stems[original], reading)
    return original is not None
