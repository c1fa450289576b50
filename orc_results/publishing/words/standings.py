"""Sentences about a race as a whole, and about a standing."""

from collections.abc import Sequence

from ...model.names import sail_order
from ...model.results import Comparison, RaceResult, SeriesResult, Standing, UnscoredRace
from ...model.units import duration_text, points_text
from ..figures import clock, knots, plain
from .ties import TieWords
from .times import Step


class StandingWords(TieWords):
    def scoring_wind(self, race: RaceResult) -> str:
        _, working = self._, race.wind_working
        if working is None or race.scoring_wind is None:
            return ""
        wind = knots(race.scoring_wind)
        if working.set_by == "legs":
            return _("%(wind)s kt, the mean of the winds on the legs.", wind=wind)
        if working.set_by == "committee":
            words = [_("%(wind)s kt, set by the race committee (402.12).", wind=wind)]
            if working.stated:
                words.append(
                    _(
                        "Its figure of %(wind)s kt lies outside the certificates' tables.",
                        wind=plain(working.stated),
                    )
                )
            return " ".join(words)
        setters = self.boats(working.boats[:3]) + (" …" if len(working.boats) > 3 else "")
        words = [_("%(wind)s kt, the highest implied wind: that of %(boat)s.", wind=wind, boat=setters)]
        if working.found_again_by:
            words.append(_("It was found again after decision %(id)s (402.11).", id=working.found_again_by))
        if working.kept_despite:
            words.append(_("Decision %(id)s does not move it (402.11).", id=", ".join(working.kept_despite)))
        return " ".join(words)

    def race_facts(self, race: RaceResult) -> list[tuple[str, str]]:
        _ = self._
        found = (
            (_("Scoring wind"), self.scoring_wind(race)),
            (_("Places"), self._places_by_wind(race)),
            (_("Scratch boat"), self.boat(race.scratch_boat) if race.scratch_boat else ""),
            (
                _("Current"),
                _("Applied to the legs (402.6). ORC Scorer has no input for it.")
                if race.current_applied
                else "",
            ),
        )
        limit = (_("Protest time limit"), self.when(race.protest_limit) if race.protest_limit else "")
        return [(name, value) for name, value in (*self.terms(race, found), limit) if value]

    def terms(
        self, race: RaceResult | UnscoredRace, found: Sequence[tuple[str, str]] = ()
    ) -> list[tuple[str, str]]:
        """What is known before the start, around what is `found` from the results."""
        _ = self._
        day = self.day(race.date) if race.date else ""
        return [
            (_("Start"), f"{day}, {clock(race.start)}" if race.start else day),
            (_("Kind"), race.kind or ""),
            (_("Method"), self.method(race.method) if race.method else ""),
            (_("Course"), self.course(race)),
            *found,
            (_("Weight"), f"× {plain(race.weight)}" if race.weight is not None and race.weight != 1 else ""),
            (_("Discards"), "" if race.discardable else _("This race cannot be discarded.")),
            (_("Time limit"), duration_text(race.time_limit) if race.time_limit else ""),
            (_("Time limit for the first boat"), duration_text(race.first_limit) if race.first_limit else ""),
        ]

    def _places_by_wind(self, race: RaceResult) -> str:
        times = [
            each.corrected for each in race.results if each.corrected and each.working.points.basis == "place"
        ]
        if race.method.ranking != "own-wind" or times == sorted(times):
            return ""
        return self._(
            "By implied wind (402.10). The scratch boat slows in strong wind, so times are out of order."
        )

    def legs(self, race: RaceResult) -> str:
        """Each leg's length and its angle to the wind."""
        return "; ".join(
            self._("%(miles)s NM", miles=leg.distance)
            + " "
            + (self.word(leg.course) if leg.course else self.flow(leg.wind_angle, leg.wind_speed))
            for leg in race.legs
        )

    def race_lines(self, standing: Standing) -> list[str]:
        """The terms of each race in a line."""
        lines = []
        for race in standing.races:
            parts = (
                race.name,
                race.kind,
                self.day(race.date) if race.date else None,
                self.method(race.method),
                self.course(race),
                self.wind(knots(race.scoring_wind)) if race.scoring_wind else None,
                f"{self._('Protest time limit')}: {self.when(race.protest_limit)}"
                if race.protest_limit
                else None,
            )
            lines.append(f"{self.column(race.id)}: {' · '.join(filter(None, parts))}")
        return lines

    def other_method(self, comparison: Comparison) -> str:
        course = comparison.method.course
        return self.method(comparison.method) + (f" · {self.word(course)}" if course else "")

    def under_other_method(self, race: RaceResult, comparison: Comparison) -> str:
        places = comparison.places
        moved = sum(row.place != places[row.boat] for row in race.results if row.boat in places)
        if not moved:
            return self._("No place would change.")
        first = ", ".join(self.regatta.boats[boat].called for boat, place in places.items() if place == 1)
        return self._("First: %(boats)s. Places that would change: %(count)s.", boats=first, count=moved)

    def race_ties(self, race: RaceResult) -> list[str]:
        tied = {
            each.place: sorted((each.boat, *each.working.points.tied_with), key=sail_order)
            for each in race.results
            if each.working.points.tied_with and each.working.points.basis == "place"
        }
        return [
            self._(
                "%(boats)s share place %(place)s and its points (RRS A7).",
                boats=self.boats(boats),
                place=place,
            )
            for place, boats in tied.items()
        ]

    def rank(self, row: SeriesResult, standing: Standing) -> str:
        return self._(
            "Rank %(rank)s of %(boats)s, net score %(points)s.",
            rank=row.rank,
            boats=len(standing.series),
            points=points_text(row.net),
        )

    def progress(self, standing: Standing) -> str:
        if not standing.races:
            return self._("No race has been scored yet.")
        races = self.ngettext("%(count)s race", "%(count)s races", len(standing.races))
        discards = self.ngettext("%(count)s discard", "%(count)s discards", standing.discards)
        return ", ".join((races, discards if standing.discards else self._("no discards"))) + "."

    def _more_races(self, kind: str | None, count: int) -> str:
        if kind is None:
            return self.ngettext("%(count)s more race", "%(count)s more races", count)
        return self.ngettext(
            "%(count)s more %(kind)s race", "%(count)s more %(kind)s races", count, kind=kind
        )

    def discard_terms(self, standing: Standing) -> str:
        """Which races may be discarded, and what the next discard waits for."""
        _, words = self._, []
        if standing.discards_from and (standing.discards or standing.races_to_next_discard):
            words.append(_("Only %(kind)s races are discarded.", kind=standing.discards_from))
        if standing.races and standing.races_to_next_discard and standing.status != "final":
            races = self._more_races(standing.discards_from, standing.races_to_next_discard)
            words.append(
                _("The next discard needs %(races)s.", races=races)
                if standing.discards
                else _("A discard needs %(races)s.", races=races)
            )
        return " ".join(words)

    def standing_notes(self, standing: Standing) -> list[str]:
        _ = self._
        notes = []
        if standing.races_lacking:
            ways = (
                ", ".join(self._more_races(*each) for each in way.items()) for way in standing.races_lacking
            )
            notes.append(_("To be valid, the series needs %(races)s.", races=_("; or ").join(ways)))
        elif not standing.valid:
            notes.append(
                self.ngettext(
                    "The series needs %(count)s race to be valid.",
                    "The series needs %(count)s races to be valid.",
                    standing.minimum_races or 0,
                )
            )
        if standing.kind == "kept":
            notes.append(_("Boats keep the points that they scored in their class."))
        if standing.kind == "rescored":
            notes.append(_("These boats are scored afresh, as a fleet of their own."))
        if standing.points_system != "low":
            notes.append(_("Places score by the table in the sailing instructions, not one point a place."))
        if standing.decimals is not None:
            unit = f"{10**-standing.decimals:.{standing.decimals}f}"
            notes.append(_("Shared places and averages are rounded to the nearest %(unit)s.", unit=unit))
        if pending := dict.fromkeys(each for race in standing.races for each in race.pending):
            notes.append(self.pending(list(pending)))
        return notes + self.held_notes(standing.races)

    def held_notes(self, races: Sequence[RaceResult]) -> list[str]:
        """Why a boat that finished has no place yet, and in which races."""
        held: dict[str, list[str]] = {}
        for race in races:
            for result in (each for each in race.results if each.held):
                held.setdefault(self.held(result), []).append(self.column(race.id))
        return [
            f"{why} " + self._("For now she is scored as DNF in %(races)s.", races=", ".join(columns))
            for why, columns in held.items()
        ]

    def pending(self, decisions: Sequence[str]) -> str:
        return self._("Hearing %(id)s is pending, so these results may change.", id=", ".join(decisions))

    def leaders(self, standing: Standing) -> str:
        """For a link preview or a feed."""
        if not standing.races:
            return self.progress(standing)
        top = "; ".join(
            f"{row.rank}. {row.name or row.sail} ({points_text(row.net)})" for row in standing.series[:3]
        )
        return f"{top}. {self.progress(standing)} {self.word(standing.status)}."

    def winners(self, race: RaceResult) -> str:
        placed = [each for each in race.results if each.place][:3]
        top = "; ".join(f"{each.place}. {self.regatta.boats[each.boat].called}" for each in placed)
        return f"{top}. {self.word(race.status)}." if top else self.word("no-finisher")

    def adjustments(self, races: Sequence[RaceResult]) -> list[str]:
        """Each average, redress, penalty and score set by hand in these races."""
        return [
            f"{self.boat(result.boat)}, {self.column(race.id)}. "
            + " ".join(
                f"{words.removesuffix('.')}: {figures}." if figures else words
                for words, figures in (*changes, *self.points_steps(race, result))
            )
            for race in races
            for result in race.results
            if result.code or result.working.points.set_to is not None
            for changes in [self._time_steps(result)[1:]]
            if changes
            or result.working.points.penalties
            or result.working.points.set_to is not None
            or result.working.points.basis not in ("place", "code")
        ]

    def net(self, row: SeriesResult, standing: Standing) -> Step:
        dropped = [
            points_text(points)
            for race, points in zip(standing.races, row.points, strict=True)
            if race.id in row.discarded
        ]
        total = f"{' + '.join(map(points_text, row.points))} = {points_text(row.total)}"
        if not dropped:
            return self._("All her scores count."), total
        words = self._(
            "Her scores are added up, and the worst that may be discarded come off: %(races)s.",
            races=", ".join(map(self.column, row.discarded)),
        )
        return words, f"{total}\n{points_text(row.total)} − {' − '.join(dropped)} = {points_text(row.net)}"

    def neighbours(self, row: SeriesResult, standing: Standing) -> str:
        at = standing.series.index(row)
        words = []
        if at:
            ahead = standing.series[at - 1]
            words.append(
                self._(
                    "Next ahead is %(boat)s, on %(points)s.",
                    boat=self.boat(ahead.boat),
                    points=points_text(ahead.net),
                )
            )
        for behind in standing.series[at + 1 : at + 2]:
            words.append(
                self._(
                    "Next behind is %(boat)s, on %(points)s.",
                    boat=self.boat(behind.boat),
                    points=points_text(behind.net),
                )
            )
        return " ".join(words)
