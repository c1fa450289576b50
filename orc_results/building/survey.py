"""Finds which regattas and seasons are out of date, and scores those."""

from collections.abc import Callable, Mapping

from ..model.problems import Source
from ..model.season import RegattaSummary
from .content_folder import ContentFolder, Scored, ScoredSeason, events_digest
from .elsewhere import BoatIndex
from .ledger import Ledger


class Survey:
    """Raises InputError. `is_current` says whether a part's own files, in and out, are as in its ledger.

    A part that is only kept follows the others too, unless that would publish a change to its own files.
    """

    def __init__(
        self,
        content: ContentFolder,
        ledgers: Mapping[str, Ledger],
        is_current: Callable[[Ledger], bool],
        score: Callable[[str], Scored | None],
    ) -> None:
        self.content, self.ledgers, self._is_current = content, ledgers, is_current
        self.scored: dict[str, Scored] = {}
        self.seasons: dict[str, ScoredSeason] = {}
        current = {
            address: ledger
            for address in (*content.regattas, *content.seasons)
            if (ledger := ledgers.get(address)) and is_current(ledger)
        }
        for address in content.regattas:
            if address in current:
                content.note(address, current[address].warnings, current[address].trace)
            elif found := score(address):
                self.scored[address] = found
        unchanged = current | {address: ledgers[address] for address in content.kept}
        summaries = {address: ledger.summary for address, ledger in unchanged.items() if ledger.summary}
        summaries |= {address: each.summary for address, each in self.scored.items()}
        self._survey_seasons(unchanged, summaries)
        content.warn_of_strays()
        content.problems.raise_errors()
        seasons = unchanged | {address: each.ledger for address, each in self.seasons.items()}
        self.boats = BoatIndex(
            summaries, [group for address in sorted(seasons) for group in seasons[address].same]
        )
        for address, ledger in unchanged.items():
            is_stale = ledger.summary and ledger.from_others != self.boats.digest_for(address)
            if is_stale and (address in current or self._may_follow(ledger)) and (found := score(address)):
                self.scored[address] = found
        content.problems.raise_errors()

    def _may_follow(self, kept: Ledger) -> bool:
        return kept.part in self.content.folders and self._is_current(kept)

    def _survey_seasons(
        self, unchanged: Mapping[str, Ledger], summaries: Mapping[str, RegattaSummary]
    ) -> None:
        def has_its_events(ledger: Ledger) -> bool:
            return ledger.from_others == events_digest(ledger.events, summaries) != ""

        content = self.content
        for address in content.seasons:
            if address in unchanged and has_its_events(unchanged[address]):
                content.note(address, unchanged[address].warnings, ())
            elif found := content.score_season(address, summaries):
                self.seasons[address] = found
        for ledger in (unchanged[address] for address in content.kept):
            if not (ledger.listing and ledger.listing.is_season) or has_its_events(ledger):
                continue
            if self._may_follow(ledger) and (found := content.score_season(ledger.part, summaries)):
                self.seasons[ledger.part] = found
            else:
                message = f"{ledger.listing.name} is now out of date; publish the whole content"
                content.problems.warn(Source("regatta.yaml"), message)

    def changed_races(self) -> list[str]:
        return [
            line.text
            for address, scored in self.scored.items()
            for race, line in scored.races.items()
            if address not in self.ledgers or self.ledgers[address].races.get(race) != line.digest
        ]
