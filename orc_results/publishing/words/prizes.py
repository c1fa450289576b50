"""What is said of a prize."""

from ...model.results import Prize, Winner
from ...model.units import points_text
from .racing import RacingWords


class PrizeWords(RacingWords):
    def prize_terms(self, prize: Prize) -> str:
        parts = (
            self.standing(self.regatta.standings[prize.standing]),
            prize.race and self.race_by_id(prize.race),
            prize.tag,
            prize.nation,
        )
        return " · ".join(part for part in parts if part)

    def prize_warnings(self, prize: Prize) -> list[str]:
        """What whoever reads it out must know first."""
        _ = self._
        if not prize.winners:
            return [_("No boat has won it yet.")]
        warnings = [self.pending(prize.pending)] if prize.pending else []
        if not prize.valid:
            warnings.append(_("The series does not have enough races to be valid."))
        return warnings or ([_("This result is still provisional.")] if prize.status != "final" else [])

    def prize_place(self, winner: Winner) -> str:
        return f"{winner.place}=" if winner.tied else str(winner.place)

    def prize_score(self, winner: Winner) -> str:
        words = self._("Points: %(points)s", points=points_text(winner.points))
        if winner.rank != winner.place:
            words += " · " + self._("rank %(rank)s among all", rank=winner.rank)
        return self._("Tied") + f" · {words}" if winner.tied else words
