"""Where the folders of the content and the site stand to each other."""

import os
import re
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from ..model.names import slug
from ..publishing.addresses import regatta_folder
from ..reading.site import content_root, has_site_file

_DEEPEST_WITHOUT_SITE_FILE = 3
_PART_FILE = re.compile(r"(regatta|season)\.ya?ml", re.IGNORECASE)


def is_within(path: Path, folder: Path) -> bool:
    """Or is it. Names do not tell, since on some drives Content is content."""
    real, real_folder = Path(os.path.realpath(path)), Path(os.path.realpath(folder))
    for each in (real, *real.parents):
        with suppress(OSError):
            if each == real_folder or os.path.samefile(each, real_folder):
                return True
    return False


def folder_at(content: Path, address: str) -> Path | None:
    """The folder that has this address in the site, even if it holds no regatta.yaml."""
    first, _, rest = address.partition("/")
    if not first:
        return content
    with suppress(OSError):
        for each in content.iterdir():
            if slug(each.name) == first and each.is_dir() and (found := folder_at(each, rest)):
                return found
    return None


def _is_regatta(folder: Path | None) -> bool:
    """Or a season."""
    return (
        folder is not None
        and folder.is_dir()
        and any(_PART_FILE.fullmatch(each.name) for each in folder.iterdir())
    )


def whole_content(path: Path, addresses: Collection[str]) -> Path:
    """The folder that a site with these regattas was built from, if `path` is part of it; else `path`.

    That is the one that accounts for more of the addresses than `path` does by itself.
    """
    path = Path(os.path.abspath(path))
    if has_site_file(path) or not addresses:
        return path
    root, own = content_root(path), regatta_folder(path.name)
    by_itself = sum(_is_regatta(folder_at(path, each)) for each in addresses)
    for whole in [root] if root != path else path.parents[:_DEEPEST_WITHOUT_SITE_FILE]:
        found = {each: folder for each in addresses if _is_regatta(folder := folder_at(whole, each))}
        is_own_address = own in addresses and found.get(own, path) == path
        # Without a site.yaml, a regatta beside `path` may as well have been moved there to withdraw it.
        is_part = (
            whole == root
            or _is_regatta(path)
            or any(each and path in each.parents for each in found.values())
        )
        if is_part and len(found) > by_itself + is_own_address:
            return whole
    return path
