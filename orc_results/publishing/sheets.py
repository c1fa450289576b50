"""The sheets of one regatta in one language, and the pages that link to each."""

import re
from collections.abc import Callable, Collection, Iterator
from datetime import datetime
from functools import cached_property
from typing import Any

from markupsafe import Markup
from msgspec.structs import replace

from ..model.names import digest
from ..model.results import DecisionResult, Entry, Results, Standing
from .renderer import Renderer
from .tables.paper import Paper
from .tables.previews import top_of_race, top_of_standing
from .tables.scratch import MOST_RIVALS

_REVISION = "<!--revision-->"
_MARKUP = re.compile(r"<style>.*?</style>|<[^<>]*>", re.DOTALL)


class Pdf:
    """`label` is the text of its links, and `about` the decision beside which one stands."""

    def __init__(
        self, path: str, title: str, label: str, pages: tuple[str, ...], about: str | None = None
    ) -> None:
        self.path, self.title, self.label, self.pages, self.about = path, title, label, pages, about


class Sheet(Pdf):
    make_key: Callable[[], str]
    render: Callable[[], str]
    language: str
    assets: dict[str, bytes]
    can_wait = False  # until the results are drawn

    def made_from(self, renderer: Renderer, template: str, context: dict[str, Any]) -> "Sheet":
        url = renderer.theme.site.url
        look = renderer.regatta.look
        paper = Paper(renderer.theme.site.paper, has_sponsors=bool(look.sponsors or look.links))
        context = {**context, "title": self.title, "live": url and url + self.pages[0], "paper": paper}
        self.language, self.assets = renderer.language.code, renderer.pictures
        self.make_key = lambda: renderer.keys.of(self.path, template, renderer.regatta, context)
        self.render = lambda: renderer.render(
            f"print/{template}.html", self.path, {**context, "revision": Markup(_REVISION)}
        )
        return self

    @cached_property
    def key(self) -> str:
        return self.make_key()

    @cached_property
    def html(self) -> str:
        """The revision code comes from the sheet's words and figures, so it changes only when they do."""
        html = self.render()
        code = digest(" ".join(_MARKUP.sub(" ", html).split()).encode())[:6].upper()
        return html.replace(_REVISION, f"{code[:3]}-{code[3:]}")


class Preview(Sheet):
    """The picture that a messenger shows beside a link to its page. It is drawn as a sheet is."""


class Pack(Pdf):
    parts: list[Sheet]


class Sheets:
    """`sheets` are in the order of drawing: what sailors wait for comes first."""

    def __init__(self, renderer: Renderer, results: Results) -> None:
        self._renderer, self._results = renderer, results
        self._, self._say, self._at = renderer.language.gettext, renderer.say, renderer.addresses
        self._home, self._entries = self._at.page("index"), self._at.page("entries")
        standings = [self._standing(each) for each in results.standings if each.races]
        races = [sheet for each in results.standings if each.kind != "kept" for sheet in self._races(each)]
        decisions = list(self._decisions())
        entries, *before_racing = self._before_racing()
        summaries = {entry.id: self._summary(entry) for entry in results.entries if entry.certificate}
        can_preview = renderer.theme.site.url and renderer.theme.files.has_plutoprint
        self.previews = list(self._previews()) if can_preview else []
        for sheet in (*self.previews, *before_racing, *summaries.values()):
            sheet.can_wait = True
        self.sheets = [
            *standings,
            *races,
            *decisions,
            *self._prizes(),
            *self.previews,
            entries,
            *before_racing,
            *summaries.values(),
        ]
        label = self._("Notice-board pack")
        self.packs = [
            self._pack(
                self._at.pdf("notice-board"), label, (self._home,), [*standings, *races, *decisions, entries]
            )
        ]
        for standing in results.standings:
            parts = [
                summaries[each.id]
                for each in results.entries
                if each.class_id == standing.id and each.id in summaries
            ]
            if parts:
                label = self._say.of_standing(standing, self._("Certificate summaries"))
                self.packs.append(
                    self._pack(self._at.pdf("certificates", standing.id), label, (self._entries,), parts)
                )

    def _pack(self, path: str, label: str, pages: tuple[str, ...], parts: list[Sheet]) -> Pack:
        pack = Pack(path, f"{self._results.name}: {label}", label, pages)
        pack.parts = parts
        return pack

    def _sheet(
        self,
        sheet: Sheet,
        template: str,
        updated: datetime | None = None,
        status: str | None = None,
        **context: Any,
    ) -> Sheet:
        return sheet.made_from(self._renderer, template, {**context, "updated": updated, "status": status})

    def _standing(self, standing: Standing) -> Sheet:
        title = self._say.of_standing(standing, self._("Standings"))
        sheet = Sheet(
            self._at.pdf("standings", standing.id), title, title, (self._at.standing(standing.id), self._home)
        )
        applied = {each for race in standing.races for each in race.decisions}
        applied |= {each for race in standing.unscored for each in race.decisions}
        return self._sheet(
            sheet,
            "standings",
            standing.updated,
            standing.status,
            standing=standing,
            decisions=self._brief(applied),
        )

    def _brief(self, ids: Collection[str]) -> list[DecisionResult]:
        """Without their effects, which change with every result."""
        return [replace(each, changes=()) for each in self._results.decisions if each.id in ids]

    def _races(self, standing: Standing) -> Iterator[Sheet]:
        for race in (*standing.racing, *reversed(standing.races)):
            title, pages = (
                self._say.of_standing(standing, self._say.race(race)),
                (self._at.race(standing.id, race.id),),
            )
            sheet = Sheet(self._at.pdf("race", standing.id, race.id), title, self._("Score sheet"), pages)
            yield self._sheet(
                sheet, "race", race.updated, race.status, race=race, decisions=self._brief(race.decisions)
            )

    def _decisions(self) -> Iterator[Sheet]:
        for decision in self._results.decisions:
            title, pages = self._say.decision_number(decision.id), (self._at.page("decisions"),)
            sheet = Sheet(
                self._at.pdf("decision", decision.id), title, self._("Decision sheet"), pages, decision.id
            )
            yield self._sheet(sheet, "decision", decision.at, decision.status, decision=decision)

    def _previews(self) -> Iterator[Preview]:
        """Each sees the top of its table alone, so that a change further down draws none again."""

        def preview(page: str, title: str, status: str, rows: list[tuple[str, str, str]]) -> Preview:
            made = Preview(page.removesuffix("html") + "png", title, title, (page,))
            made.made_from(self._renderer, "preview", {"status": status, "rows": rows})
            return made

        at, say = self._at, self._say
        for standing in self._results.standings:
            if standing.races:
                title = say.of_standing(standing, self._("Standings"))
                yield preview(at.standing(standing.id), title, standing.status, top_of_standing(standing))
            for race in (*standing.racing, *standing.races) if standing.kind != "kept" else ():
                title = say.of_standing(standing, say.race(race))
                if rows := top_of_race(race):
                    yield preview(at.race(standing.id, race.id), title, race.status, rows)

    def _prizes(self) -> Iterator[Sheet]:
        if prizes := self._results.prizes:
            title = self._("Prizes")
            sheet = Sheet(self._at.pdf("prizes"), title, title, (self._at.page("prizes"), self._home))
            status = "final" if all(each.status == "final" for each in prizes) else "provisional"
            yield self._sheet(sheet, "prizes", self._results.updated, status, prizes=prizes)

    def _before_racing(self) -> Iterator[Sheet]:
        results, _ = self._results, self._

        def listed(path: str, title: str, *pages: str) -> Sheet:
            return Sheet(path, title, title, (self._entries, *pages))

        yield self._sheet(
            listed(self._at.pdf("entries"), _("Entries"), self._home), "entries", entries=results.entries
        )
        for standing in results.standings:
            if scratch := standing.scratch_sheet:
                sheet = listed(
                    self._at.pdf("scratch", standing.id),
                    self._say.of_standing(standing, _("Scratch sheet")),
                    self._at.standing(standing.id),
                )
                yield self._sheet(
                    sheet, "scratch", scratch=scratch, pairs=len(scratch.ratings) <= MOST_RIVALS
                )
            for race in standing.unscored:
                if (own := race.scratch_sheet) and own.race:
                    title = self._say.of_standing(standing, f"{self._say.race(race)} · {_('Scratch sheet')}")
                    pages = (self._at.race(standing.id, race.id),)
                    sheet = Sheet(
                        self._at.pdf("scratch", standing.id, race.id), title, _("Scratch sheet"), pages
                    )
                    yield self._sheet(sheet, "scratch", scratch=own, pairs=len(own.ratings) <= MOST_RIVALS)
            if standing.kind == "class" and standing.series:
                sheet = listed(
                    self._at.pdf("finish-sheet", standing.id),
                    self._say.of_standing(standing, _("Finish sheet")),
                )
                yield self._sheet(
                    sheet,
                    "finish",
                    boats=[each.id for each in results.entries if each.class_id == standing.id],
                )
        yield self._sheet(
            listed(self._at.pdf("crossing-order"), _("Finish sheet in crossing order")),
            "crossing",
            boats=len(results.entries),
        )
        yield self._sheet(
            listed(self._at.pdf("checks"), _("Organizer's check sheet")),
            "checks",
            entries=results.entries,
            findings=results.findings,
        )

    def _summary(self, entry: Entry) -> Sheet:
        path, pages = self._at.certificate_pdf(entry.id), (self._at.boat(entry.id),)
        return self._sheet(
            Sheet(path, self._say.boat(entry.id), self._("Certificate summary"), pages),
            "certificate",
            entry=entry,
        )
