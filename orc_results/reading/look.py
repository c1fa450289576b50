"""The keys that set a look: the columns, a colour, a logo, sponsors and links."""

import posixpath
import re

from ..model.look import COLUMNS, Link, Look, Pictures
from ..model.names import did_you_mean, digest
from ..model.problems import Fault
from .files.reading import Reading
from .shared_files import found_at
from .values.kinds import SCALAR, TEXT, Fields, Keys, converted, list_of, record, scalar, shown
from .values.option_keys import WORDS

LOGO_ENDINGS = (".png", ".jpg", ".jpeg", ".webp", ".svg", ".gif")
NOT_A_LOGO = "the logo must be a PNG, JPEG, WebP, GIF or SVG file; convert it"
_MOST_LINKS = 20


def _colour(text: str) -> str:
    match = re.fullmatch(r"#?([0-9a-f]{6}|[0-9a-f]{3})", text.casefold())
    if not match:
        raise Fault(f'{shown(text)} is not a colour; write it in quotes, like "#0b4f6c"')
    return "#" + (match[1] if len(match[1]) == 6 else "".join(digit * 2 for digit in match[1]))


def _columns(words: tuple[str, ...]) -> tuple[str, ...]:
    names = tuple(dict.fromkeys(word.casefold() for word in words if word.casefold() != "none"))
    if unknown := [name for name in names if name not in COLUMNS]:
        raise Fault(f"{shown(unknown[0])} is not a column; {did_you_mean(unknown[0], COLUMNS)}")
    return names


def _address(text: str) -> str:
    """Nothing but the web and mail, since a link may also be a script."""
    text = f"https://{text}" if text.lower().startswith("www.") else text
    if not re.fullmatch(r"(?i)(https?://|mailto:)[^\s<>\"]{3,2000}", text):
        raise Fault(f"{shown(text)} is not a web address; write it like https://example.org/")
    return text


COLOUR = scalar(_colour)
COLUMNS_KEY: Keys = {
    "columns": (
        converted(WORDS, _columns),
        f"What the results show of each boat: any of {', '.join(COLUMNS)}, or none.",
    )
}
_LINK_KEYS: Keys = {
    "name": (TEXT, "What it is called."),
    "url": (scalar(_address, SCALAR), "Its web address."),
}
_SPONSOR = record(
    {**_LINK_KEYS, "logo": (TEXT, "Its picture, from this folder.")},
    ("name",), picture="logo", image="logo", address="url", link="url",
)  # fmt: skip
LOOK_KEYS: Keys = {
    **COLUMNS_KEY,
    "colour": (COLOUR, "The event's colour (the club's)."),
    "logo": (TEXT, "The event's logo: a PNG, JPEG, WebP, GIF or SVG file, from this folder."),
    "sponsors": (list_of(_SPONSOR, most=_MOST_LINKS), "Its sponsors, at the foot of each page and sheet."),
    "links": (
        list_of(
            record(_LINK_KEYS, ("name", "url"), address="url", link="url", title="name"), most=_MOST_LINKS
        ),
        "Links such as the hearing schedule or a tracker.",
    ),
}


def read_look(head: Fields, reading: Reading) -> tuple[Look, Pictures]:
    pictures: Pictures = {}

    def logo(fields: Fields) -> str | None:
        try:
            if "logo" not in fields:
                return None
            if not fields["logo"].lower().endswith(LOGO_ENDINGS):
                raise Fault(NOT_A_LOGO)
            file = found_at(fields["logo"], reading.folder, fields.where("logo"), is_folder=False)
            data = reading.folder.read(file, fields.where("logo"))
        except Fault as fault:
            reading.problems.fault(fault, fields.where("logo"))
            return None
        pictures[name := f"logos/{digest(data)[:12]}{posixpath.splitext(file)[1].lower()}"] = data
        return name

    sponsors, links = (
        tuple(Link(each["name"], each.get("url"), logo(each)) for each in head.get(key, ()) if each.sound)
        for key in ("sponsors", "links")
    )
    return Look(logo=logo(head), sponsors=sponsors, links=links, **head.only("columns", "colour")), pictures
