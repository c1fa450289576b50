"""Why one of two boats on the same net score stands ahead."""

from collections.abc import Callable

from ...model.options import TieStep
from ...model.results import SeriesResult, Standing
from ...model.season import SeasonRow
from ...model.units import points_text
from ...model.working import TieBreak
from .scores import ScoreWords


class TieWords(ScoreWords):
    def ties(self, standing: Standing, boat: str | None = None) -> list[str]:
        return [
            self.tie(row) for row in standing.series if row.tie and boat in (None, row.boat, row.tie.boat)
        ]

    def tie(self, row: SeriesResult | SeasonRow, event: Callable[[str], str] | None = None) -> str:
        """In a season, `event` names each of what stand for its races."""
        _, tie = self._, row.tie
        if tie is None:
            return ""
        boats = {"first": self.boat(tie.boat), "second": self.boat(row.boat)}
        level = _("%(first)s and %(second)s are level on %(points)s.", points=points_text(row.net), **boats)
        if event and tie.rule is None:
            return f"{level} " + _("Their scores are the same in every event, so they stay tied.")
        if TieStep("last-race") in tie.level_on:
            return f"{level} " + _("Their scores are the same in every race, so they stay tied.")
        return " ".join((level, *map(self._level_on, tie.level_on), self._outcome(tie, event)))

    def _level_on(self, step: TieStep) -> str:
        if step.race:
            return self._("They have the same score in %(race)s.", race=self.column(step.race))
        if step.scores == "discarded":
            return self._("Their discarded scores are the same.")
        if step.scores == "all":
            return self._("Their scores, discards included, are the same.")
        return self._("Their counted scores are the same.")

    def _outcome(self, tie: TieBreak, event: Callable[[str], str] | None) -> str:
        _ = self._
        if tie.her_score is None or tie.other_score is None:
            return _("The sailing instructions break the tie no further.")
        facts = {
            "first": self.boat(tie.boat),
            "better": points_text(tie.other_score),
            "worse": points_text(tie.her_score),
            "one": ", ".join(map(points_text, tie.other_compared)),
            "other": ", ".join(map(points_text, tie.her_compared)),
            "race": (event or self.column)(tie.race) if tie.race else "",
        }
        if tie.rule == "A8.1":
            return _(
                "Their counted scores, best first, are %(one)s against %(other)s. "
                "At the first difference %(first)s has %(better)s to %(worse)s (RRS A8.1).",
                **facts,
            )
        if tie.rule == "A8.2" and event:
            return _(
                "The last event in which they differ decides: in %(race)s %(first)s has %(better)s to "
                "%(worse)s.",
                **facts,
            )
        if tie.rule == "A8.2":
            return _(
                "The last race in which they differ decides: "
                "in %(race)s %(first)s has %(better)s to %(worse)s (RRS A8.2).",
                **facts,
            )
        if tie.rule == "race":
            return _(
                "By the sailing instructions %(race)s decides, "
                "in which %(first)s has %(better)s to %(worse)s.",
                **facts,
            )
        lists = (
            _("Their discarded scores, best first, are %(one)s against %(other)s.", **facts)
            if tie.rule == "discarded"
            else _("Their scores, discards included and best first, are %(one)s against %(other)s.", **facts)
        )
        return f"{lists} " + _(
            "By the sailing instructions the first difference decides: %(first)s has %(better)s to "
            "%(worse)s.",
            **facts,
        )
