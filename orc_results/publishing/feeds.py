"""Atom feeds of results, decisions and notices."""

from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time
from uuid import NAMESPACE_URL, uuid5

import msgspec

from ..model.names import digest
from ..model.results import Results
from ..model.site import NoticeBoard
from .documents import Document, Keys
from .language import Language
from .listing import FeedEntry
from .renderer import Renderer, place_in_site
from .theme.templates import Theme

_MOST_ENTRIES = 50
_HALF_A_SECOND = 500_000


def _second(moment: datetime | None, day: date | None) -> str:
    """Atom needs a time with a zone: without either, midnight and UTC stand in."""
    moment = moment or datetime.combine(day or date(2000, 1, 1), time.min)
    return f"{moment.astimezone(UTC) if moment.tzinfo else moment:%Y-%m-%dT%H:%M:%S}"


def _stamp(second: str, content: object, least: int = 0) -> str:
    """A correction must change `updated` (RFC 4287, 4.2.15), yet nothing may depend on when it was built.

    So the fraction of the second, from `least` millionths on, comes from what is said.
    """
    return f"{second}.{least + int(digest(msgspec.msgpack.encode(content)), 16) % _HALF_A_SECOND:06}Z"


def _second_of(entry: FeedEntry) -> str:
    return entry.updated[:19]


def origin_of(results: Results) -> str:
    return "\n".join((results.name, results.organizer or "", results.venue or ""))


def newest(entries: Iterable[FeedEntry]) -> tuple[FeedEntry, ...]:
    return tuple(
        sorted(entries, key=lambda entry: (_second_of(entry), entry.path), reverse=True)[:_MOST_ENTRIES]
    )


def news(renderer: Renderer, results: Results, board: NoticeBoard) -> Iterator[FeedEntry]:
    say, at = renderer.say, renderer.addresses

    def entry(
        path: str, title: str, summary: str, detail: object, moment: datetime | None, day: date | None = None
    ) -> FeedEntry:
        return FeedEntry(
            path=path,
            title=f"{results.name} · {title}",
            summary=summary,
            updated=_stamp(_second(moment, day or results.first_day), (title, summary, detail)),
            origin=origin_of(results),
        )

    for standing in results.standings:
        for race in (*standing.races, *standing.racing) if standing.kind != "kept" else ():
            title = say.of_standing(standing, say.race(race))
            scores = [(each.boat, each.place, each.code, each.corrected) for each in race.results]
            summary = say.so_far(race) if race.status == "racing" else say.winners(race)
            yield entry(at.race(standing.id, race.id), title, summary, scores, race.updated, race.date)
    for decision in results.decisions:
        summary = " ".join((f"{say.word(decision.status)}.", *say.decision_notes(decision)))
        yield entry(
            at.decision(decision.id),
            f"{say.decision_number(decision.id)} · {say.decision(decision)}",
            summary,
            decision.summary,
            decision.at,
        )
    for notice in board.notices:
        yield entry(at.notice(notice.id), notice.title, notice.title, notice.markdown, notice.at)


def feed(
    theme: Theme,
    language: Language,
    keys: Keys,
    path: str,
    title: str,
    entries: tuple[FeedEntry, ...],
    origin: str,
) -> Document:
    def identity(address: str, origin: str = origin) -> str:
        """Unique in the world (4.2.6). Without a url, two clubs' addresses may be the same."""
        return uuid5(NAMESPACE_URL, (theme.site.url or f"{theme.site.title or ''}\n{origin}\n") + address).urn

    def render() -> bytes:
        context = {
            "title": title,
            "entries": entries,
            "updated": _stamp(
                _second_of(entries[0]) if entries else _second(None, None), entries, _HALF_A_SECOND
            ),
            "identity": identity,
        }
        return theme.render("feed.xml", language, place_in_site(path, language) | context).encode()

    return Document(path, keys.of(path, title, entries, origin), render)
