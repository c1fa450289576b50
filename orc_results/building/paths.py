"""Where the folders of the content and the site stand to each other."""

import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from ..model.names import slug
from ..publishing.addresses import regatta_folder
from ..reading.site import content_root, has_site_file

_DEEPEST_WITHOUT_SITE_FILE = 3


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


def whole_content(path: Path, addresses: Collection[str]) -> Path:
    """The folder that a site with these regattas was built from, if `path` is part of it; else `path`."""
    path = Path(os.path.abspath(path))
    if has_site_file(path):
        return path
    own = regatta_folder(path.name)
    others = [each for each in addresses if each != own and not folder_at(path, each)]
    root = content_root(path)
    for whole in [root] if root != path else path.parents[:_DEEPEST_WITHOUT_SITE_FILE]:
        folders = filter(None, (folder_at(whole, each) for each in others))
        if any(next(folder.glob("[Rr]egatta.y*ml"), None) for folder in folders):
            return whole
    return path
