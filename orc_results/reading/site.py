"""Reads `site.yaml`, and finds the regattas of a content folder."""

import os
import re
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from ..model.problems import Fault, Problems, Source
from ..model.site import Destination, Habits, Site
from .files import limits
from .files.folder import YAML_ENDINGS, Folder
from .files.reading import Reading
from .look import COLOUR, COLUMNS_KEY
from .values.kinds import (
    FLAG,
    MARKDOWN,
    TEXT,
    Fields,
    Keys,
    Kind,
    choice,
    converted,
    long_text,
    record,
    scalar,
    shown,
    whole,
)
from .values.option_keys import HABIT_KEYS, WORDS

REGATTA_FOLDERS = ("races", "certificates", "notices")
_NEEDED_BY = {
    "folder": ("path",),
    "rsync": ("host", "path"),
    "sftp": ("host",),
    "ftps": ("host",),
    "ftp": ("host",),
    "git": (),
}


def _url(text: str) -> str:
    if not re.fullmatch(r"https?://[^\s<>\"'?#@]{3,250}", text, re.IGNORECASE):
        raise Fault(f"{shown(text)} is not a web address; write it like https://example.org/results/")
    return text.rstrip("/") + "/"


def _languages(words: tuple[str, ...]) -> tuple[str, ...]:
    for word in words:
        if not re.fullmatch("[A-Za-z]{2,3}", word):
            raise Fault(f"{shown(word)} is not a language code; use en, uk, pl or ru")
    return tuple(dict.fromkeys(word.lower() for word in words)) or ("en",)


def _argument(pattern: str, example: str) -> Kind[str]:
    """Text that goes on a command line, where a leading hyphen would make it an option."""

    def parse(text: str) -> str:
        if text.startswith("-") or not re.fullmatch(pattern, text):
            raise Fault(f"{shown(text)} cannot be used; write it like {example}")
        return text

    return scalar(parse)


def _destination(fields: Fields) -> Destination | None:
    if not fields.sound:
        return None
    if missing := [key for key in _NEEDED_BY[fields["method"]] if key not in fields]:
        raise Fault(f"{fields['method']} needs {' and '.join(missing)}; add it")
    if re.match(r"\w+://[^/]*:[^/]*@|https?://[^/]*@", fields.get("repository", "")):
        raise Fault("no password or token belongs in a file; let git's credential helper supply it")
    return Destination(source=fields.source, **fields)


_DEPLOY_KEYS: Keys = {
    "method": (choice(*_NEEDED_BY), "How the site is uploaded."),
    "path": (_argument(r"[^\x00-\x1f]+", "public_html/results"), "The folder to upload into."),
    "host": (_argument(r"[A-Za-z0-9._-]+", "example.org"), "The server."),
    "port": (whole(1, 65535), "Its port, where that is not the usual one."),
    "user": (_argument(r"[\w.@+-]+", "club"), "The user name. The password comes from ORC_RESULTS_PASSWORD."),
    "repository": (
        _argument(r"(?!\w+::)[^\x00-\x1f]+", "git@github.com:club/results.git"),
        "The git repository.",
    ),
    "branch": (_argument(r"\w[\w./-]*", "gh-pages"), "The git branch (gh-pages)."),
    "hold_on_doubts": (FLAG, "Whether to upload nothing while a doubt is open."),
}
_SITE_KEYS: Keys = {
    "title": (TEXT, "The name of the site."),
    "url": (scalar(_url), "Where the site is on the web: for QR codes, link previews and the feed."),
    "languages": (converted(WORDS, _languages), "Any of en, uk, pl and ru. The first is the main one."),
    "paper": (choice("A4", "Letter", "A3"), "The paper of the PDFs."),
    "pdf_engine": (choice("weasyprint", "plutoprint"), "What draws them (WeasyPrint, where Pango is there)."),
    "logo": (TEXT, "A PNG, JPEG, WebP or SVG file in the content folder."),
    "colour": (COLOUR, "The club's colour."),
    **COLUMNS_KEY,
    "footer": (MARKDOWN, "Markdown for the foot of every page."),
    "templates": (TEXT, "A folder of the club's own templates, in the content folder."),
    "deploy": (
        converted(record(_DEPLOY_KEYS, ("method",)), _destination),
        "Where `deploy` uploads the site.",
    ),
    **HABIT_KEYS,
}
SITE = record(_SITE_KEYS, color="colour", language="languages")


def read_site(content: Folder, problems: Problems) -> tuple[Site, Fields]:
    """The settings, and the keys as written, for their lines."""
    fields = Fields(Source("site.yaml"))
    try:
        if name := content.find("site"):
            fields = read_with_habits(SITE, name, Reading(content, Habits(), problems))
    except Fault as fault:
        problems.fault(fault, fields.source)
    by_git = bool(fields.get("deploy")) and fields["deploy"].method == "git"
    habits = Habits(deploys_by_git=by_git, **fields.only(*HABIT_KEYS, "languages"))
    return Site(
        habits=habits, **{key: value for key, value in fields.items() if key not in HABIT_KEYS}
    ), fields


def read_with_habits(kind: Kind[Fields], name: str, reading: Reading) -> Fields:
    """For a file that may itself say how files are written. `reading` takes those habits on."""
    trial = Reading(reading.folder, reading.habits, Problems())
    fields = kind.parse(trial.yaml(name), trial)
    reading.habits = replace(reading.habits, **fields.only(*HABIT_KEYS, "languages"))
    if reading.habits != trial.habits:
        return kind.parse(reading.yaml(name), reading)
    reading.problems.extend(trial.problems.listed())
    return fields


def has_site_file(folder: Path) -> bool:
    return any(os.path.isfile(folder / f"site{ending}") for ending in YAML_ENDINGS)


def content_root(folder: Path) -> Path:
    """The nearest folder with a `site.yaml`, from this one upwards; or else this one."""
    folder = Path(os.path.abspath(folder))
    return next((each for each in (folder, *folder.parents) if has_site_file(each)), folder)


def site_above(folder: Path, problems: Problems) -> tuple[Path, Site, Fields]:
    """The content folder that holds `folder`, and its settings.

    Problems name their file as seen from `folder`.
    """
    root, own = content_root(folder), Problems()
    site, keys = read_site(Folder(root, root), own)
    problems.extend(each.inside(Path(os.path.relpath(root, folder)).as_posix()) for each in own.listed())
    return root, site, keys


class Found(Struct):
    """Relative to the content folder, which is itself the empty name."""

    regattas: list[str] = []
    seasons: list[str] = []
    strays: list[str] = []  # files that look like a regatta's, in a folder that is none


def find_regattas(content: Folder, problems: Problems, skip: Path | None = None) -> Found:
    found = Found()
    seen = {os.path.realpath(skip)} if skip else set()

    def visit(name: str, depth: int) -> None:
        try:
            if (real := content.real_path(name)) in seen or depth > limits.NESTING:
                return
            seen.add(real)
            files, folders = content.listing(name)
        except Fault as fault:
            problems.fault(fault, Source(name))
            return
        names = {file.rpartition("/")[2].lower(): file for file in files}
        if is_regatta := bool(names.keys() & {"regatta.yaml", "regatta.yml"}):
            found.regattas.append(name)
        else:
            found.seasons += [name] * bool(names.keys() & {"season.yaml", "season.yml"})
            found.strays += [
                file for key, file in names.items() if re.match(r"(entries|regatta)\.(?!html)", key)
            ]
        for folder in folders:
            if not (is_regatta and folder.rpartition("/")[2].lower() in REGATTA_FOLDERS):
                visit(folder, depth + 1)

    visit("", 0)
    content.doubt_stubs(problems)
    return found


def read_front_text(reading: Reading, languages: tuple[str, ...]) -> dict[str, str]:
    """`index.md` by language, where `index.pl.md` stands in for it in Polish."""
    texts = {}
    for code in languages:
        try:
            if name := reading.folder.find(f"index.{code}", (".md",)) or reading.folder.find(
                "index", (".md",)
            ):
                texts[code] = long_text(reading.text(name))
        except Fault as fault:
            reading.problems.fault(fault, Source("index.md"))
    return texts
