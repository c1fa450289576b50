"""What is published of a certificate, and the ratings that boats give each other before a race."""

from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from .certificate import Family
from .units import Degrees, Knots, SecondsPerMile


class Figure(Struct, frozen=True):
    """A quantity computed from measurements, under a rule of part 1."""

    name: str
    rule: str
    value: Decimal
    unit: str = ""


class SingleNumber(Struct, frozen=True):
    course: str
    band: str | None
    tod: Decimal | None
    tot: Decimal | None


class PolarRow(Struct, frozen=True):
    """`Beat`, `Run`, an angle in degrees, or a course; beat and run are velocities made good."""

    name: str
    allowances: tuple[SecondsPerMile, ...]
    speeds: tuple[Knots, ...]


class CertificateSummary(Struct, frozen=True, kw_only=True):
    ref: str | None
    kind: str | None
    family: Family
    issued: date | None
    vpp_year: int | None
    valid_until: date | None
    builder: str | None
    designer: str | None
    particulars: dict[str, Decimal]
    numbers: tuple[SingleNumber, ...]
    wind_speeds: tuple[Knots, ...]
    beat_angles: tuple[Degrees, ...]
    gybe_angles: tuple[Degrees, ...]
    polar: tuple[PolarRow, ...]
    courses: tuple[PolarRow, ...]
    # For each wind speed, from close-hauled to running: true wind angle and speed through the water.
    polar_curves: tuple[tuple[tuple[Degrees, Knots], ...], ...]
    edition: int
    figures: tuple[Figure, ...]


class ScratchSheet(Struct, frozen=True, kw_only=True):
    """The ratings of a class, fastest first, in one column or in one for each wind speed or band."""

    method: str
    course: str | None
    race: str | None
    unit: Literal["tod", "tot", "yardstick"]
    columns: tuple[Knots | str | None, ...]
    ratings: dict[str, tuple[Decimal, ...]]
    listed: bool = False  # the race has its own list of them
