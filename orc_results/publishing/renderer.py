"""One regatta in one language: what its pages and sheets are rendered with."""

from collections.abc import Mapping
from typing import Any

from ..model.look import Pictures
from .addresses import Addresses, root_from
from .documents import Keys
from .labels import RegattaLabel
from .language import Language
from .theme.templates import Theme
from .words import Words


def place_in_site(path: str, language: Language) -> dict[str, str]:
    """What every template knows of its own address. `stem` is its file name without language or ending."""
    stem = path.rpartition("/")[2].rpartition(".")[0].removesuffix(language.suffix)
    return {"path": path, "root": root_from(path), "stem": stem}


class Renderer:
    def __init__(
        self,
        theme: Theme,
        language: Language,
        folder: str,
        regatta: RegattaLabel,
        keys: Keys,
        pictures: Pictures | None = None,
    ) -> None:
        self.theme, self.language, self.folder, self.regatta, self.keys = (
            theme,
            language,
            folder,
            regatta,
            keys,
        )
        self.pictures = pictures or {}
        self.addresses = Addresses(folder, language.suffix)
        self.say = Words(language, regatta)

    def links_from(self, path: str) -> Addresses:
        return Addresses(root_from(path.removeprefix(self.folder)), self.language.suffix)

    def render(self, template: str, path: str, context: Mapping[str, Any]) -> str:
        shared = {
            "regatta": self.regatta,
            "say": self.say,
            "link": self.links_from(path),
            "folder": self.folder,
        }
        return self.theme.render(
            template, self.language, {**place_in_site(path, self.language), **shared, **context}
        )
