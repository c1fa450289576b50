"""Reads the built-in templates, the club's own, and its logo."""

import os
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import msgspec
from msgspec.structs import replace

from ..model.names import digest
from ..model.problems import Fault, Problems
from ..model.site import Site
from ..publishing.theme.files import ThemeFiles
from ..reading.files.folder import Folder
from ..reading.look import LOGO_ENDINGS, NOT_A_LOGO
from ..reading.values.kinds import Fields
from ..version import __version__

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package in a wheel, and beside it in a clone.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
_LIBRARIES = (
    "babel",
    "font",
    "jinja2",
    "markdown",
    "nh3",
    "numpy",
    "pikepdf",
    "plutoprint",
    "pydyf",
    "pypdf",
    "segno",
    "tzdata",
    "weasyprint",
)


def files_of(folder: Path, ending: str = "") -> dict[str, bytes]:
    """Without the desk's below it, which have no part in a site."""
    found = {}
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name not in ("__pycache__", "desk")]
        prefix = Path(parent).relative_to(folder).as_posix() + "/"
        for name in names:
            if name.endswith(ending):
                with open(os.path.join(parent, name), "rb") as file:
                    found[(prefix + name).removeprefix("./")] = file.read()
    return dict(sorted(found.items()))


@cache
def program_fingerprint() -> str:
    """The code itself and its libraries' versions, since a clone changes without a new version number."""
    installed = sorted(
        name
        for folder in sys.path
        if folder.endswith("-packages") and os.path.isdir(folder)
        for name in os.listdir(folder)
        if name.endswith(".dist-info") and name.lower().startswith(_LIBRARIES)
    )
    return digest(__version__.encode(), " ".join(installed).encode(), *files_of(_PACKAGE, ".py").values())


def read_theme_files(content: Folder, site: Site, keys: Fields, problems: Problems) -> ThemeFiles:
    own: dict[str, bytes] = {}
    logo = None
    try:
        if site.templates:
            names = content.files_below(site.templates.strip("/"))
            if not names:
                raise Fault(f"the folder {site.templates} has no files; check its name")
            own = {name.removeprefix(site.templates.strip("/") + "/"): content.read(name) for name in names}
    except Fault as fault:
        problems.error(keys.where("templates"), str(fault))
    try:
        if site.logo:
            if not site.logo.lower().endswith(LOGO_ENDINGS):
                raise Fault(NOT_A_LOGO)
            logo = f"logo{os.path.splitext(site.logo)[1].lower()}", content.read(site.logo.replace("\\", "/"))
    except Fault as fault:
        problems.error(keys.where("logo"), str(fault))
    theme = ThemeFiles(
        site=replace(site, deploy=None),
        built_in=files_of(TEMPLATES),
        own=own,
        logo=logo,
        has_plutoprint=find_spec("plutoprint") is not None,
    )
    for code in site.languages:
        if code != "en" and not any(f"locales/{code}.po" in files for files in (own, theme.built_in)):
            problems.error(
                keys.where("languages"),
                f"there is no translation for {code}; "
                f"use en, uk, pl or ru, or add locales/{code}.po to your templates",
            )
    return replace(theme, fingerprint=digest(program_fingerprint().encode(), msgspec.msgpack.encode(theme)))
