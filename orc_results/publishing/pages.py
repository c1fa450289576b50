"""The pages of one regatta in one language. A page sees nothing but its context, which its key covers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from msgspec import Struct

from ..model.results import Entry, Results, Standing
from ..model.site import Notice, NoticeBoard
from .addresses import Addresses, root_from
from .documents import Document
from .listing import Elsewhere
from .renderer import Renderer
from .sheets import Pdf, Preview
from .versions import query, stamped


class Download(Struct, frozen=True):
    label: str
    href: str
    about: str | None


class Pages:
    def __init__(
        self,
        renderer: Renderer,
        results: Results,
        board: NoticeBoard,
        pdfs: Iterable[Pdf],
        digests: Mapping[str, str],
        elsewhere: Mapping[str, Sequence[Elsewhere]],
    ) -> None:
        """`pdfs` are those that are there to link to. `digests` change with each file, and go by its path."""
        self._digests, self._elsewhere = digests, elsewhere
        self._renderer, self._results, self._board, self._at = renderer, results, board, renderer.addresses
        self._pdfs: dict[str, list[Pdf]] = {}
        self._previews: dict[str, str] = {}
        for pdf in pdfs:
            for page in pdf.pages:
                if isinstance(pdf, Preview):
                    self._previews[page] = pdf.path + self._query(pdf.path)
                else:
                    self._pdfs.setdefault(page, []).append(pdf)

    def _query(self, path: str) -> str:
        return query(self._digests[path]) if path in self._digests else ""

    def _page(self, path: str, template: str, urgent: bool = False, **context: Any) -> Document:
        renderer = self._renderer
        up = renderer.links_from(path).base
        context["downloads"] = [
            Download(
                pdf.label, up + pdf.path.removeprefix(renderer.folder) + self._query(pdf.path), pdf.about
            )
            for pdf in self._pdfs.get(path, ())
        ]
        context["preview"] = self._previews.get(path)
        key = renderer.keys.of(path, template, renderer.regatta, context)
        return Document(
            path, key, lambda: stamped(renderer.render(f"{template}.html", path, context)), urgent
        )

    def all(self) -> Iterator[Document]:
        results, at = self._results, self._at
        for standing in results.standings:
            yield from self._of_standing(standing)
        yield self._page(
            at.page("index"),
            "regatta",
            standings=results.standings,
            decisions=results.decisions,
            notices=self._board.notices,
            attachments={name: self._query(at.attachment(name)) for name in self._board.attachments},
            data_query=self._query(at.data("results.json")),
            status=results.status,
            updated=results.updated,
        )
        yield self._page(at.page("entries"), "entries", entries=results.entries)
        yield self._page(at.page("board"), "board", standings=results.standings)
        yield self._page(at.page("decisions"), "decisions", decisions=results.decisions)
        if results.prizes:
            yield self._page(at.page("prizes"), "prizes", prizes=results.prizes)
        entered: dict[str, list[Standing]] = {entry.id: [] for entry in results.entries}
        for standing in results.standings:
            boats = {row.boat for row in standing.series}
            for race in standing.racing:
                boats |= {each.boat for each in race.results} | {each.boat for each in race.still_racing}
            for boat in boats:
                entered[boat].append(standing)
        yield from (self._boat(entry, entered[entry.id]) for entry in results.entries)
        yield from map(self._notice, self._board.notices)

    def _of_standing(self, standing: Standing) -> Iterator[Document]:
        label = self._renderer.regatta.standings[standing.id]
        to_come = [race for race in standing.unscored if race.method]
        order = [race.id for races in (standing.races, standing.racing, to_come) for race in races]
        for template, races in (("racing", standing.racing), ("race", standing.races), ("coming", to_come)):
            for race in races if standing.kind != "kept" else ():
                path = self._at.race(standing.id, race.id)
                yield self._page(path, template, urgent=True, standing=label, race=race, order=order)
        yield self._page(self._at.standing(standing.id), "standings", urgent=True, standing=standing)

    def _boat(self, entry: Entry, standings: list[Standing]) -> Document:
        decisions = [each for each in self._results.decisions if each.boat == entry.id]
        path = self._at.boat(entry.id)
        elsewhere = [
            (Addresses(root_from(path) + each.folder, self._at.suffix).boat(each.boat), each)
            for each in self._elsewhere.get(entry.id, ())
        ]
        return self._page(
            path,
            "boat",
            entry=entry,
            elsewhere=elsewhere,
            standings=standings,
            ranked=[
                each for each in standings if each.races and any(row.boat == entry.id for row in each.series)
            ],
            decisions=decisions,
            polar_query=self._query(self._at.polar(entry.id)),
        )

    def _notice(self, notice: Notice) -> Document:
        path = self._at.notice(notice.id)
        link = self._renderer.links_from(path)
        targets = {
            name: link.attachment(name) + self._query(self._at.attachment(name))
            for name in self._board.attachments
        }
        targets |= {f"{each.id}.md": link.notice(each.id) for each in self._board.notices}
        beside = notice.id.rpartition("/")[0] + "/"
        targets |= {name.removeprefix(beside): address for name, address in targets.items()}
        return self._page(path, "notice", notice=notice, targets=targets)
