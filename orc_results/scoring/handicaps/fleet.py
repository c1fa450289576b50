"""What a handicap method is given, and what it gives back."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import Protocol, TypeAlias

from msgspec import Struct

from ...model.certificate import Certificate, Family
from ...model.problems import Fault, Source
from ...model.race import Race, RatingList
from ...model.regatta import Boat, Regatta, StandingSettings
from ...model.results import Finding
from ...model.units import Knots, Seconds, rounded
from ...model.working import Gain, LapsWorking, RatingWorking, TimeWorking, WindWorking
from ..decisions.certificates import NewCertificate, certificates_in
from ..decisions.outcomes import Outcome

Order: TypeAlias = tuple[float, ...]  # what a fleet is ranked by, lowest first


class Competitor(Struct, frozen=True, kw_only=True):
    boat: Boat
    outcome: Outcome
    certificate: Certificate | None  # the one that she is scored on
    sailed_on: Certificate | None
    family: Family | None  # the kind that she should be on


class Fleet(Struct, frozen=True, kw_only=True):
    """The entries of one standing in one race."""

    race: str
    source: Source
    settings: StandingSettings
    title: str  # of the standing
    competitors: dict[str, Competitor]
    reissues: tuple[NewCertificate, ...] = ()  # in order of time
    most_laps: int | None = None
    listed: RatingList | None = None

    def laps_short(self, boat: str) -> int | None:
        """Her laps, where she sailed fewer than the most."""
        laps = self.most_laps and self.competitors[boat].outcome.laps
        return laps if laps and laps < (self.most_laps or 0) else None

    def over_most_laps(self, boat: str, seconds: Seconds) -> Decimal:
        laps = self.laps_short(boat)
        return Decimal(seconds * (self.most_laps or 0)) / laps if laps else Decimal(seconds)

    def laps_working(self, boat: str, seconds: Seconds, in_whole_seconds: bool) -> LapsWorking | None:
        if not (laps := self.laps_short(boat)):
            return None
        whole = rounded(scaled := self.over_most_laps(boat, seconds))
        used = int(whole) if in_whole_seconds or whole == scaled else None
        return LapsWorking(laps=laps, most=self.most_laps or laps, seconds=used)


def fleet_of(
    regatta: Regatta,
    settings: StandingSettings,
    race: Race,
    outcomes: Mapping[str, Outcome],
    given: Sequence[NewCertificate],
) -> Fleet:
    competitors = {}
    reissues: list[NewCertificate] = []
    for boat in regatta.boats_of(settings):
        family = regatta.family_of(boat, settings)
        hers = certificates_in(boat, race.classes[boat.class_id], family, given)
        reissues += hers.later
        competitors[boat.id] = Competitor(
            boat=boat,
            outcome=outcomes[boat.id],
            certificate=hers.scored_on,
            sailed_on=hers.sailed_on,
            family=family,
        )
    reissues.sort(key=lambda new: new.position)
    return Fleet(
        race=race.id,
        source=race.common.source,
        settings=settings,
        title=regatta.title_of(settings),
        competitors=competitors,
        reissues=tuple(reissues),
        listed=_rating_list(regatta, settings, race),
        most_laps=max(
            (
                each.outcome.laps
                for each in competitors.values()
                if each.outcome.laps and each.outcome.finished
            ),
            default=None,
        ),
    )


def _rating_list(regatta: Regatta, settings: StandingSettings, race: Race) -> RatingList | None:
    """A standing with ratings of its own, such as IRC, has no use for the race's."""
    if not settings.is_class and (settings.scoring or settings.family):
        return None
    first, *others = (race.classes[each].ratings for each in regatta.classes_in(settings))
    if any(each != first for each in others):
        raise Fault(
            f"the classes of {settings.id} are not on one list of ratings; give the race one list for all, "
            "or this standing a scoring block of its own",
            settings.source,
        )
    return first


class Timing(Struct, frozen=True, kw_only=True):
    corrected: Seconds
    rating: Decimal | float | None = None
    implied_wind: Knots | None = None
    rating_working: RatingWorking | None = None
    time_working: TimeWorking | None = None
    laps_working: LapsWorking | None = None
    by_wind: Order | None = None  # where her corrected time would misplace her (402.10)

    @property
    def order(self) -> Order:
        return self.by_wind or (self.corrected, 0)


class Handicap(Protocol):
    scoring_wind: Knots | None
    wind_working: WindWorking | None
    scratch_boat: str | None
    implied_winds: dict[str, Knots]  # of every boat that counts for the scoring wind
    findings: list[Finding]
    unrated: dict[str, str]  # boat, and why she has no rating

    def corrected(self, elapsed: Mapping[str, Seconds]) -> dict[str, Seconds]: ...

    def timings(self, elapsed: Mapping[str, Seconds]) -> dict[str, Timing]: ...

    def gains(self, elapsed: Mapping[str, Seconds], corrected: Mapping[str, Seconds]) -> dict[str, Gain]: ...

    def would_lead(self, boat: str, sailed: Seconds, elapsed: Seconds, rivals: Mapping[str, Seconds]) -> bool:
        """Outright, were she to finish so. `elapsed` has her time penalties, as the rivals' have theirs."""


def next_ahead(corrected: Mapping[str, Seconds]) -> dict[str, str]:
    """For each boat but the winners, the nearest one with a better corrected time."""
    ahead: dict[str, str] = {}
    order = sorted(corrected, key=lambda boat: (corrected[boat], boat))
    for previous, boat in pairwise(order):
        if corrected[previous] < corrected[boat]:
            ahead[boat] = previous
        elif previous in ahead:
            ahead[boat] = ahead[previous]
    return ahead
