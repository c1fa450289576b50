"""An ORC certificate, under the field names of ORC's JSON."""

from datetime import datetime, tzinfo
from decimal import Decimal
from functools import cached_property
from typing import Literal, TypeAlias

from msgspec import Struct

from .problems import Source
from .units import Knots, exact

Family: TypeAlias = Literal["standard", "double-handed", "non-spinnaker"]
Dimensions: TypeAlias = dict[str, float]


class Measurements(Struct, frozen=True):
    """Hull and rig under the symbols of the rule book, in metres and kilograms, and the sail inventory."""

    values: Dimensions
    sails: dict[str, tuple[Dimensions, ...]]
    powered: tuple[str, ...] = ()
    rotating_mast: bool = False
    weights_one_by_one: bool = False


class Certificate(Struct, frozen=True, kw_only=True, eq=False, dict=True):
    source: Source
    ref: str | None = None
    hull_id: str | None = None
    sail: str | None = None
    nation: str | None = None
    name: str | None = None
    type: str | None = None
    club: str | None = None
    builder: str | None = None
    designer: str | None = None
    kind: str | None = None
    division: str | None = None
    family: Family = "standard"
    issued: datetime | None = None  # on the clock of its own file
    issued_zone: tzinfo | None = None  # that clock, where the file tells
    vpp_year: int | None = None
    # Keys are in upper case. A zero in the file means "absent", and is left out.
    numbers: dict[str, float] = {}
    wind_speeds: tuple[Knots, ...] = ()
    rows: dict[str, tuple[float, ...]] = {}
    measurements: Measurements | None = None

    def number(self, field: str) -> Decimal | None:
        value = self.numbers.get(field.upper())
        return None if value is None else exact(value)

    @property
    def label(self) -> str:
        return self.ref or f"{self.source.file}:{self.source.line}"

    @cached_property
    def reach_angles(self) -> list[int]:
        return sorted(int(name[1:]) for name in self.rows if name[0] == "R" and name[1:].isdecimal())

    @cached_property
    def has_polar(self) -> bool:
        return {"Beat", "Run", "BeatAngle", "GybeAngle"} <= self.rows.keys() and len(self.reach_angles) > 1


class ScoringOption(Struct, frozen=True):
    """What ORC says of a field of its certificates."""

    title: str
    kind: str | None  # TOD, TOT or PCS
