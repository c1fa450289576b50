"""Angles and distances on the water."""

import math
from decimal import Decimal
from typing import TypeAlias

from ..model.units import Degrees, Miles, exact, rounded

Position: TypeAlias = tuple[Degrees, Degrees]  # north and east

_EQUATOR_MILES = 6378137 / 1852
_ECCENTRICITY_SQUARED = 0.00669437999014


def wind_angle(wind_direction: Degrees, bearing: Degrees) -> Degrees:
    """Folded into 0 to 180."""
    difference = abs(wind_direction - bearing) % 360
    return round(min(difference, 360 - difference), 10)


def rhumb_line(start: Position, end: Position) -> tuple[Miles, Degrees]:
    """The distance on WGS 84, to 0.01 NM (ORC 401.3), and the true bearing."""
    first, last = math.radians(start[0]), math.radians(end[0])
    east = math.radians((end[1] - start[1] + 180) % 360 - 180)
    # Simpson's rule over the latitudes, for the meridian arc and for Mercator's stretch of it.
    weights = (1, 4, 2, 4, 2, 4, 2, 4, 1)
    arc = stretch = 0.0
    for step, weight in enumerate(weights):
        latitude = first + (last - first) * step / (len(weights) - 1)
        flattening = 1 - _ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
        meridian = _EQUATOR_MILES * (1 - _ECCENTRICITY_SQUARED) / flattening**1.5
        parallel = _EQUATOR_MILES * math.cos(latitude) / math.sqrt(flattening)
        arc += weight * meridian / sum(weights)
        stretch += weight * meridian / parallel / sum(weights)
    north_miles, east_miles = (last - first) * arc, east * arc / stretch
    distance: Decimal = rounded(exact(math.hypot(north_miles, east_miles)), 2)
    return distance, round(math.degrees(math.atan2(east_miles, north_miles)), 1) % 360
