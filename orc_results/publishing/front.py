"""What belongs to no regatta: the front page, the site's feed and the assets."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from itertools import groupby

from .documents import Document, Keys
from .feeds import feed, newest
from .language import Language
from .listing import Listing
from .renderer import place_in_site
from .theme.templates import Theme
from .versions import stamped


def front_documents(
    theme: Theme, listings: Sequence[Listing], texts: Mapping[str, str]
) -> Iterator[Document]:
    keys = Keys(theme.files.fingerprint)
    ordered = sorted(
        sorted(listings, key=lambda listing: listing.folder),
        key=lambda listing: (
            (listing.first_day or date.min).year,
            listing.is_season,
            listing.first_day or date.min,
        ),
        reverse=True,
    )

    def page(path: str, language: Language) -> bytes:
        # A regatta that was left out of the last build may not have a new language yet.
        shown = [listing for listing in ordered if language.code in listing.news]
        seasons = [
            (year, list(group))
            for year, group in groupby(shown, lambda listing: listing.first_day and listing.first_day.year)
        ]
        targets = {
            listing.folder + ending: f"{listing.folder}index{language.suffix}.html"
            for listing in shown
            for ending in ("", "index.html")
        }
        context = {"seasons": seasons, "text": texts.get(language.code), "targets": targets, "regatta": None}
        return stamped(theme.render("front.html", language, place_in_site(path, language) | context))

    for language in theme.languages:
        path = f"index{language.suffix}.html"
        yield Document(path, keys.of(path, ordered, texts.get(language.code)), partial(page, path, language))
        entries = newest(entry for listing in listings for entry in listing.news.get(language.code, ()))
        title = theme.site.title or language.gettext("Regatta results")
        yield feed(
            theme,
            language,
            keys,
            f"feed{language.suffix}.xml",
            title,
            entries,
            next((each.origin for each in reversed(ordered) if not each.is_season), ""),
        )
    for name, data in theme.assets.items():
        yield Document(f"assets/{name}", keys.of(name), partial(bytes, data))
