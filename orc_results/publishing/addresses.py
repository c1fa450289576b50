"""Where everything stands in the site. These addresses are public, and never change."""

import posixpath
from functools import lru_cache

from ..model.names import sail_key, slug

# Anything else could run as a script on the club's server or in a reader's browser.
_INERT_ENDINGS = {
    "pdf", "png", "jpg", "jpeg", "gif", "webp", "heic", "txt", "csv", "doc", "docx", "xls", "xlsx", "ppt",
    "pptx", "odt", "ods", "odp", "rtf", "zip", "gpx", "kml", "kmz", "ics", "mp3", "mp4", "mov",
}  # fmt: skip


@lru_cache(maxsize=16384)
def boat_slug(boat: str) -> str:
    """The same for every spelling of her sail number."""
    return slug(sail_key(boat))


def regatta_folder(name: str) -> str:
    return "/".join(map(slug, name.split("/"))) + "/"


def attachment_name(name: str) -> str:
    stem, ending = posixpath.splitext(name)
    if ending[1:].lower() in _INERT_ENDINGS:
        return f"{slug(stem)}{ending.lower()}"
    return f"{slug(name)}.txt"


def root_from(path: str) -> str:
    return "../" * path.count("/")


class Addresses:
    """Of one regatta in one language. `base` leads to its folder: from the site's root, or from a page."""

    def __init__(self, base: str, suffix: str) -> None:
        self.base, self.suffix = base, suffix

    def page(self, name: str) -> str:
        return f"{self.base}{name}{self.suffix}.html"

    def standing(self, standing: str) -> str:
        return f"{self.base}standings/{slug(standing)}{self.suffix}.html"

    def race(self, standing: str, race: str) -> str:
        return f"{self.base}races/{slug(standing)}/{slug(race)}{self.suffix}.html"

    def boat(self, boat: str) -> str:
        return f"{self.base}boats/{boat_slug(boat)}{self.suffix}.html"

    def decision(self, decision: str) -> str:
        return f"{self.page('decisions')}#d-{slug(decision)}"

    def notice(self, notice: str) -> str:
        return f"{self.base}notices/{slug(notice)}{self.suffix}.html"

    def attachment(self, name: str) -> str:
        return f"{self.base}notices/files/{attachment_name(name)}"

    def feed(self) -> str:
        return f"{self.base}feed{self.suffix}.xml"

    def pdf(self, kind: str, *ids: str) -> str:
        return f"{self.base}pdf/{'/'.join((kind, *map(slug, ids)))}{self.suffix}.pdf"

    def certificate_pdf(self, boat: str) -> str:
        return self.pdf("certificate", boat_slug(boat))

    def data(self, name: str) -> str:
        return self.base + name

    def polar(self, boat: str) -> str:
        return f"{self.base}polars/{boat_slug(boat)}.csv"
