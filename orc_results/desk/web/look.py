"""The desk's pages. They are a theme over the site's own, as a club's templates are."""

import threading
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from msgspec.structs import replace
from starlette.requests import Request

from ...building.theme_folder import TEMPLATES, files_of
from ...building.theme_loading import load_theme
from ...model.site import Site
from ...publishing.language import Language
from ...publishing.theme.files import ThemeFiles
from ...publishing.theme.templates import Theme
from ..actions.workspace import OpenSite

PREFIX = "/_desk/"
LANGUAGES = ("en", "uk", "pl", "ru")
_LANGUAGE_COOKIE = "desk-language"


def address(screen: str, about: Mapping[str, object]) -> str:
    return PREFIX + screen + (f"?{urlencode(about)}" if about else "")


class Look:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._files = ThemeFiles(
            site=Site(languages=LANGUAGES, templates="templates/desk"),
            built_in=files_of(TEMPLATES),
            own=files_of(TEMPLATES / "desk"),
            logo=None,
        )
        self.theme: Theme = load_theme(self._files)
        self._club_language: str | None = None

    def follow(self, club: OpenSite) -> None:
        """Takes on the club's name, colour, logo and language."""
        site = replace(self._files.site, title=club.site.title, colour=club.site.colour)
        with self._lock:
            self._club_language = club.site.languages[0] if club.exists else None
            if (files := replace(self._files, site=site, logo=club.logo)) != self._files:
                self._files, self.theme = files, load_theme(files)

    def language_for(self, request: Request) -> Language:
        """The one that she chose, or else the club's, or else her browser's."""
        accepted = [
            each.strip()[:2].lower() for each in request.headers.get("accept-language", "").split(",")
        ]
        codes = (request.cookies.get(_LANGUAGE_COOKIE), self._club_language, *accepted, "en")
        by_code = {each.code: each for each in self.theme.languages}
        return next(by_code[code] for code in codes if code in by_code)

    def render(self, template: str, language: Language, context: Mapping[str, Any]) -> str:
        return self.theme.render(f"{template}.html", language, context)
