"""Sentences about a race in progress, and about one to come."""

from datetime import datetime

from ...model.results import RaceResult, UnscoredRace
from ...model.summary import ScratchSheet
from ...model.units import duration_text
from ..figures import clock, plain
from .standings import StandingWords

_DAYS_IN_A_WEEK = 7


class RacingWords(StandingWords):
    def deadline(self, moment: datetime, start: datetime | None) -> str:
        """With the day of the week, where it is not that of the start."""
        days = (moment.date() - start.date()).days if start else 0
        if 0 < days < _DAYS_IN_A_WEEK:
            return f"{self._language.weekday(moment.date())} {clock(moment)}"
        return clock(moment, start)

    def leader(self, race: RaceResult) -> str:
        first = [self.regatta.boats[each.boat].called for each in race.results if each.place == 1]
        if len(first) > 1:
            return self._("%(boats)s share the lead.", boats=", ".join(first))
        return self._("%(boat)s leads.", boat=first[0]) if first else self._("No boat has finished yet.")

    def tally(self, race: RaceResult) -> str:
        finished = sum(bool(each.place or each.held) for each in race.results)
        return self._(
            "Finished: %(finished)s. Still racing: %(racing)s.",
            finished=finished,
            racing=len(race.still_racing),
        )

    def so_far(self, race: RaceResult) -> str:
        return f"{self.leader(race)} {self.tally(race)}"

    def to_beat_key(self, race: RaceResult) -> str:
        _ = self._
        if not any(each.to_beat for each in race.still_racing):
            return ""
        words = [
            _(
                "A boat that finishes by her time goes ahead of all that have finished. "
                "A later boat may still beat her."
            )
        ]
        if race.wind_working and race.wind_working.set_by == "boat":
            words.append(_("Her time allows for the scoring wind that she would set."))
        if race.time_limit:
            words.append(_("It is never later than the time limit."))
        return " ".join(words)

    def her_time_to_beat(self, race: RaceResult, boat: str) -> str:
        row = next(each for each in race.still_racing if each.boat == boat)
        if not row.to_beat:
            return self._("She is still racing.")
        time = duration_text(row.to_beat)
        if row.deadline:
            time = f"{time} ({self.deadline(row.deadline, race.start)})"
        return self._("She is still racing. To take the lead she must finish within %(time)s.", time=time)

    def owed_key(self, race: UnscoredRace, sheet: ScratchSheet) -> str:
        _, first = self._, self.boat(next(iter(sheet.ratings)))
        if sheet.unit != "tod":
            return _(
                "What %(boat)s owes each boat, in minutes and seconds, for each hour that she sails.",
                boat=first,
            )
        if race.distance:
            return _(
                "What %(boat)s owes each boat over the %(miles)s NM.", boat=first, miles=plain(race.distance)
            )
        return _("What %(boat)s owes each boat, in seconds for each nautical mile.", boat=first)
