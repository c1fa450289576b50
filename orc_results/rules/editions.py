"""What differs between the years of the ORC Rating Systems. A new year is one new row."""

from decimal import Decimal
from typing import Literal, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

Distribution: TypeAlias = tuple[tuple[Decimal, Decimal], ...]


def distribution(percent_by_knots: dict[int, float]) -> Distribution:
    return tuple((Decimal(knots), Decimal(str(percent))) for knots, percent in percent_by_knots.items())


class SailLimits(Struct, frozen=True):
    """Rule 206.1, for four sizes of boat, largest first."""

    measure: Literal["GPH", "CDL"]
    edges: tuple[float, float, float]
    mainsails: int
    spinnakers: tuple[int, int, int, int]
    headsails: tuple[int, int, int, int] = (8, 7, 6, 5)


class Edition(Struct, frozen=True, kw_only=True, eq=False):
    year: int
    book: int  # the book that part 1 was read from
    whole_tod: bool
    rounds_each_allowance: bool
    has_coastal_mix: bool
    windward_leeward_winds: Distribution
    all_purpose_winds: Distribution
    inshore_factor: Decimal  # of the windward-leeward and the triple ToT
    compliance_measure: Literal["GPH", "APH"]
    penalty_at_quarter_percent: bool
    disqualifies: bool
    penalty_rescores: bool
    penalty_moves_wind: bool  # 402.11 after 305.2(c)
    sail_limits: SailLimits | None


_FROM_2021 = distribution({6: 5, 8: 10, 10: 20, 12: 30, 14: 20, 16: 10, 20: 5})

_2015 = Edition(
    year=2015,
    book=2015,
    whole_tod=True,
    rounds_each_allowance=False,
    has_coastal_mix=False,
    windward_leeward_winds=distribution({8: 25, 12: 40, 16: 35}),
    all_purpose_winds=distribution({8: 50, 12: 50}),
    inshore_factor=Decimal(675),
    compliance_measure="GPH",
    penalty_at_quarter_percent=True,
    disqualifies=False,
    penalty_rescores=False,
    penalty_moves_wind=False,
    sail_limits=SailLimits("GPH", (474.95, 599.95, 700.0), 1, (4, 4, 3, 3)),
)
_2016 = replace(
    _2015,
    year=2016,
    book=2018,
    whole_tod=False,
    has_coastal_mix=True,
    penalty_moves_wind=True,
    sail_limits=SailLimits("CDL", (17.0, 11.5, 9.65), 1, (6, 5, 4, 3)),
)
_2019 = replace(_2016, year=2019, rounds_each_allowance=True)
_2021 = replace(
    _2019,
    year=2021,
    windward_leeward_winds=_FROM_2021,
    all_purpose_winds=_FROM_2021,
    inshore_factor=Decimal(600),
)
# The 2022 copy's table of sail limits is illegible but for its CDL edges, so none are checked.
_2022 = replace(
    _2021,
    year=2022,
    book=2022,
    compliance_measure="APH",
    penalty_at_quarter_percent=False,
    disqualifies=True,
    sail_limits=None,
)
_2023 = replace(
    _2022,
    year=2023,
    book=2023,
    penalty_rescores=True,
    sail_limits=SailLimits("CDL", (16.4, 11.69, 9.86), 2, (6, 5, 5, 4)),
)
EDITIONS = (_2015, _2016, _2019, _2021, _2022, _2023)


def edition_for(year: int) -> Edition:
    """The latest row not after `year`, or the first."""
    return next((edition for edition in reversed(EDITIONS) if edition.year <= year), EDITIONS[0])


def book_applied(year: int) -> int:
    """The year of the rules that `year` is scored by. It differs where no book of that year has been read."""
    edition = edition_for(year)
    return year if edition.year <= year <= edition.book else edition.year
