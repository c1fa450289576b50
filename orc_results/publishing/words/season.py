"""Sentences about a season."""

from ...model.season import EventScore, SeasonEvent, SeasonResults, SeasonRow
from ...model.units import points_text
from ..figures import plain
from .prizes import PrizeWords
from .times import Step


class SeasonWords(PrizeWords):
    def event(self, event: SeasonEvent) -> str:
        return f"{event.name}: {event.standing_name}" if event.standing_name else event.name

    def event_terms(self, event: SeasonEvent) -> str:
        factor = f"× {plain(event.factor)}" if event.factor != 1 else ""
        return " · ".join(filter(None, (self._language.days(event.first_day, event.last_day), factor)))

    def season_progress(self, season: SeasonResults) -> str:
        if not season.events:
            return self._("No race has been scored yet.")
        words = self._(
            "Events sailed: %(count)s of %(all)s.",
            count=len(season.events),
            all=len(season.events) + len(season.unscored),
        )
        if season.best:
            words += " " + self.ngettext(
                "The best %(count)s counts.", "The best %(count)s count.", season.best
            )
        return words

    def season_rules(self, season: SeasonResults) -> str:
        _ = self._
        if season.points_system == "rank":
            return _(
                "An event scores her rank, and one that she missed the number of boats in the season "
                "plus one. "
                "The lowest score wins."
            )
        if season.points_system == "share":
            return _(
                "An event scores 100 for the winner, and less by an equal step for each rank. "
                "One that she missed "
                "scores 0. The highest score wins."
            )
        return _("An event scores by the trophy's table, and one that she missed 0. The highest score wins.")

    def season_steps(self, season: SeasonResults, row: SeasonRow) -> list[Step]:
        _, steps = self._, []
        for event, score, points in zip(season.events, row.scores, row.points, strict=True):
            if score is None:
                figures = f"{len(season.rows)} + 1 = " if season.points_system == "rank" else ""
                steps.append(
                    (
                        _("%(event)s: she did not sail.", event=self.event(event)),
                        figures + points_text(points),
                    )
                )
                continue
            name = f"{event.name} ({score.standing_name})" if score.standing_name else event.name
            words = _(
                "%(event)s: rank %(rank)s of the %(boats)s that came.",
                event=name,
                rank=score.rank,
                boats=score.boats,
            )
            sum_text = _event_sum(season, event, score)
            steps.append(
                (
                    words,
                    sum_text if sum_text == points_text(points) else f"{sum_text} → {points_text(points)}",
                )
            )
        counted = [
            points
            for event, points in zip(season.events, row.points, strict=True)
            if event.id not in row.discarded
        ]
        words = _("Her best scores are added up.") if row.discarded else _("All her scores count.")
        return [*steps, (words, f"{' + '.join(map(points_text, counted))} = {points_text(row.net)}")]

    def season_ties(self, season: SeasonResults) -> list[str]:
        names = {event.id: self.event(event) for event in season.events}
        return [self.tie(row, names.__getitem__) for row in season.rows if row.tie]


def _event_sum(season: SeasonResults, event: SeasonEvent, score: EventScore) -> str:
    if season.points_system == "share":
        figures = f"100 × ({score.boats} + 1 − {score.rank}) ÷ {score.boats}"
    else:
        figures = str(score.rank) if score.listed is None else points_text(score.listed)
    return figures if event.factor == 1 else f"{figures} × {plain(event.factor)}"
