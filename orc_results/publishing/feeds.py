"""Atom feeds of results, decisions and notices."""

from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time
from uuid import NAMESPACE_URL, uuid5

from ..model.results import Results
from ..model.site import NoticeBoard
from .documents import Document, Keys
from .language import Language
from .listing import FeedEntry
from .renderer import Renderer, place_in_site
from .theme.templates import Theme

_MOST_ENTRIES = 50


def _stamp(moment: datetime | None, day: date | None) -> str:
    """Atom needs a time with a zone: without either, midnight and UTC stand in."""
    moment = moment or datetime.combine(day or date(2000, 1, 1), time.min)
    return f"{moment.astimezone(UTC) if moment.tzinfo else moment:%Y-%m-%dT%H:%M:%S}Z"


def newest(entries: Iterable[FeedEntry]) -> tuple[FeedEntry, ...]:
    return tuple(sorted(entries, key=lambda entry: (entry.updated, entry.path), reverse=True)[:_MOST_ENTRIES])


def news(renderer: Renderer, results: Results, board: NoticeBoard) -> Iterator[FeedEntry]:
    say, at = renderer.say, renderer.addresses

    def entry(
        path: str, title: str, summary: str, moment: datetime | None, day: date | None = None
    ) -> FeedEntry:
        return FeedEntry(
            path=path,
            title=f"{results.name} · {title}",
            summary=summary,
            updated=_stamp(moment, day or results.first_day),
        )

    for standing in results.standings:
        for race in standing.races if standing.kind != "kept" else ():
            title = say.of_standing(standing, say.race(race))
            yield entry(at.race(standing.id, race.id), title, say.winners(race), race.updated, race.date)
    for decision in results.decisions:
        summary = " ".join((f"{say.word(decision.status)}.", *say.decision_notes(decision)))
        yield entry(
            at.decision(decision.id),
            f"{say.decision_number(decision.id)} · {say.decision(decision)}",
            summary,
            decision.at,
        )
    for notice in board.notices:
        yield entry(at.notice(notice.id), notice.title, notice.title, notice.at)


def feed(
    theme: Theme, language: Language, keys: Keys, path: str, title: str, entries: tuple[FeedEntry, ...]
) -> Document:
    def render() -> bytes:
        context = {
            "title": title,
            "entries": entries,
            "updated": entries[0].updated if entries else _stamp(None, None),
            "identity": lambda address: uuid5(NAMESPACE_URL, (theme.site.url or "") + address).urn,
        }
        return theme.render("feed.xml", language, place_in_site(path, language) | context).encode()

    return Document(path, keys.of(path, title, entries), render)
