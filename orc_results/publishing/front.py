"""What belongs to no regatta: the front page, the site's feed and the assets."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from itertools import groupby

from .card import Card
from .edition import place_in_site
from .feeds import feed, newest
from .language import Language
from .output.documents import Document, Keys
from .theme import Theme


def front_documents(theme: Theme, cards: Sequence[Card], texts: Mapping[str, str]) -> Iterator[Document]:
    keys = Keys(theme.look.fingerprint)
    ordered = sorted(
        sorted(cards, key=lambda card: card.folder), key=lambda card: card.first_day or date.min, reverse=True
    )
    seasons = [
        (year, list(group))
        for year, group in groupby(ordered, lambda card: card.first_day and card.first_day.year)
    ]

    def page(path: str, language: Language) -> bytes:
        targets = {
            card.folder + ending: f"{card.folder}index{language.suffix}.html"
            for card in cards
            for ending in ("", "index.html")
        }
        context = {"seasons": seasons, "text": texts.get(language.code), "targets": targets, "regatta": None}
        return theme.render("front.html", language, place_in_site(path, language) | context).encode()

    for language in theme.languages:
        path = f"index{language.suffix}.html"
        yield Document(path, keys.of(path, ordered, texts.get(language.code)), partial(page, path, language))
        entries = newest(entry for card in cards for entry in card.news[language.code])
        title = theme.site.title or language.gettext("Regatta results")
        yield feed(theme, language, keys, f"feed{language.suffix}.xml", title, entries)
    for name, data in theme.assets.items():
        yield Document(f"assets/{name}", keys.of(name), partial(bytes, data))
