"""A constructed course as it was sailed, north up, with the wind."""

import math
from collections.abc import Sequence

from markupsafe import Markup, escape

from ...model.race import Leg
from .svg import figure

_SIZE, _MARGIN = 320, 46
_LABEL_ROOM = 21
_SHARES_ALONG = (0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6)


def _heading(leg: Leg, north_up: bool) -> float:
    return math.radians((leg.bearing if north_up else leg.wind_angle) or 0)


def course(legs: Sequence[Leg], wind_word: str, north_word: str, label: str) -> Markup:
    """Legs given by their wind angle alone are drawn with the wind from the top.

    Ready-made parts have no shape.
    """
    if any(leg.wind_angle is None for leg in legs):
        return Markup()
    north_up = all(leg.wind_direction is not None for leg in legs)
    corners = [(0.0, 0.0)]
    for leg in legs:
        (x, y), heading = corners[-1], _heading(leg, north_up)
        corners.append(
            (x + float(leg.distance) * math.sin(heading), y - float(leg.distance) * math.cos(heading))
        )
    xs, ys = zip(*corners, strict=True)
    scale = (_SIZE - 2 * _MARGIN) / max(max(xs) - min(xs), max(ys) - min(ys))
    middle_x, middle_y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
    points = [(_SIZE / 2 + (x - middle_x) * scale, _SIZE / 2 + (y - middle_y) * scale) for x, y in corners]
    parts = [f'<polyline points="{" ".join(f"{x:.1f},{y:.1f}" for x, y in points)}"/>']
    parts += [f'<circle class="mark" cx="{x:.1f}" cy="{y:.1f}" r="3"/>' for x, y in points[1:]]
    parts.append(
        f'<rect class="start" x="{points[0][0] - 5:.1f}" y="{points[0][1] - 5:.1f}" width="10" height="10"/>'
    )
    parts += _leg_labels(points, [math.degrees(_heading(leg, north_up)) for leg in legs])
    east, north = (
        sum(float(leg.distance) * along(math.radians(leg.wind_direction or 0)) for leg in legs)
        for along in (math.sin, math.cos)
    )
    blows_from = math.degrees(math.atan2(east, north)) if north_up else 0
    parts.append(
        f'<path class="wind" transform="translate(28 26) rotate({blows_from:.0f})" '
        'd="M0-16V14M-6 6 0 16 6 6"/>'
        f'<text class="axis" x="28" y="60">{escape(wind_word)}</text>'
    )
    if north_up:
        parts.append(
            '<path class="frame" d="M298 42V12l-5 9"/>'
            f'<text class="axis" x="298" y="60">{escape(north_word)}</text>'
        )
    return figure("course", f'viewBox="0 0 {_SIZE} {_SIZE}"', label, parts)


def _leg_labels(points: Sequence[tuple[float, float]], headings: Sequence[float]) -> list[str]:
    """Each leg's number in a pointer, slid along the leg until it is clear of the others."""
    placed: list[tuple[float, float]] = []
    labels = []
    for number, ((x1, y1), (x2, y2), heading) in enumerate(
        zip(points, points[1:], headings, strict=False), 1
    ):
        spots = ((x1 + (x2 - x1) * share, y1 + (y2 - y1) * share) for share in _SHARES_ALONG)
        spot = next(
            (each for each in spots if all(math.dist(each, other) > _LABEL_ROOM for other in placed)), None
        )
        if spot and math.dist((x1, y1), (x2, y2)) > _LABEL_ROOM * 1.5:
            placed.append(spot)
            labels.append(
                f'<g transform="translate({spot[0]:.1f} {spot[1]:.1f})">'
                f'<path class="leg" transform="rotate({heading:.0f})" '
                f'd="M0-14 6.9-5.8A9 9 0 1 1-6.9-5.8Z"/><text class="number" y="4">{number}</text></g>'
            )
    return labels
