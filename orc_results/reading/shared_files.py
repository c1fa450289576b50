"""The files that a regatta or a season names elsewhere in the content, so that a club keeps one of each."""

import posixpath
from collections.abc import Iterable

from ..model.names import composed, likeliest, offered
from ..model.problems import Fault, Source
from .files.folder import YAML_ENDINGS, Folder
from .files.reading import Reading
from .values.kinds import Fields, shown

_ENTRY_ENDINGS = (*YAML_ENDINGS, ".csv", ".xlsx")


def found_at(text: str, folder: Folder, source: Source, is_folder: bool) -> str:
    """Its name as seen from `folder`, in any case and with either kind of slash."""
    name = posixpath.normpath(composed(text).replace("\\", "/"))
    try:
        if posixpath.isabs(name) or ":" in name:
            raise Fault("")
        folder.real_path(name)
    except Fault:
        raise Fault(
            f"{shown(text)} is outside the content. Name it from this folder, with ../ for the one above; "
            "the content is the folder with site.yaml, so add one there if it has none",
            source,
        ) from None
    if name == "." or name.endswith(".."):
        if is_folder:
            return name
        raise Fault(f"{shown(text)} is a folder; name a file", source)
    beside = folder.listing(posixpath.dirname(name))[is_folder]
    if (
        found := name
        if name in beside
        else next((each for each in beside if each.lower() == name.lower()), None)
    ):
        return found
    near = likeliest(name, beside)
    raise Fault(
        f"there is no {'folder' if is_folder else 'file'} {shown(text)}; "
        f"{offered(near) if near else 'check its name'}",
        source,
    )


def entry_lists(reading: Reading, head: Fields) -> list[str]:
    """The shared one, and then the regatta's own, which may add its guests."""
    names = [reading.folder.find_or_txt("entries", _ENTRY_ENDINGS)]
    if "entries" in head:
        names.insert(0, found_at(head["entries"], reading.folder, head.where("entries"), is_folder=False))
        if not head["entries"].lower().endswith(_ENTRY_ENDINGS):
            raise Fault("an entry list ends in .yaml, .csv or .xlsx; name such a file", head.where("entries"))
    return _each_once(filter(None, names), reading.folder)


def certificate_folders(reading: Reading, head: Fields) -> list[str]:
    """The first is where new ones are saved."""
    names = [reading.folder.subfolder("certificates")]
    if "certificates" in head:
        shared = found_at(head["certificates"], reading.folder, head.where("certificates"), is_folder=True)
        if shared == "." or shared.endswith(".."):
            raise Fault("the certificates need a folder to themselves; name one", head.where("certificates"))
        names.insert(0, shared)
    return _each_once(names, reading.folder)


def _each_once(names: Iterable[str], folder: Folder) -> list[str]:
    return list({folder.real_path(name): name for name in names}.values())
