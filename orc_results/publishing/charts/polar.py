"""The polar diagram of a certificate. It is also printed, so it carries its own colours."""

import math
from collections.abc import Sequence
from functools import lru_cache

from markupsafe import Markup, escape

from ...model.summary import CertificateSummary
from .svg import figure, smooth_path

_CENTRE_X, _CENTRE_Y, _RADIUS = 26, 176, 190
_HEIGHT = 390
_TAG_ANGLE, _TAG_ROOM = 142, 10
Point = tuple[float, float]


def _at(angle: float, length: float) -> tuple[float, float]:
    turn = math.radians(angle)
    return _CENTRE_X + length * math.sin(turn), _CENTRE_Y - length * math.cos(turn)


@lru_cache(maxsize=32)
def _grid(top_speed: int, unit: str) -> str:
    lines, labels = [], []
    for speed in range(step := 2 * math.ceil(top_speed / 16), top_speed + 1, step):
        radius = _RADIUS * speed / top_speed
        x, y = _at(30, radius)
        lines.append(f"M{x:.1f} {y:.1f}A{radius:.1f} {radius:.1f} 0 0 1 {_CENTRE_X} {_CENTRE_Y + radius:.1f}")
        labels.append(
            f'<text x="{_CENTRE_X - 5}" y="{_CENTRE_Y + radius + 3:.0f}" text-anchor="end">{speed}</text>'
        )
    for angle in range(30, 181, 30):
        (x, y), (label_x, label_y) = _at(angle, _RADIUS), _at(angle, _RADIUS + (12 if angle > 30 else 4))
        lines.append(f"M{_CENTRE_X} {_CENTRE_Y}L{x:.1f} {y:.1f}")
        labels.append(
            f'<text x="{label_x + (10 if angle == 30 else 0):.0f}" y="{label_y + 3:.0f}" '
            f'text-anchor="middle">{angle}°</text>'
        )
    labels.append(f'<text x="{_CENTRE_X - 5}" y="{_CENTRE_Y + 4}" text-anchor="end">{escape(unit)}</text>')
    return (
        f'<path class="frame" d="{"".join(lines)}" fill="none" stroke="#bbb" stroke-width=".6"/>'
        f'<g class="labels" font-family="Sheet" font-size="9" fill="#333">{"".join(labels)}</g>'
    )


def _wind_tags(winds: Sequence[float], curves: Sequence[Sequence[Point]]) -> str:
    """Each curve's wind, on the curve itself, and on a broad reach if there is room, where they lie apart."""
    placed: list[Point] = []
    tags, texts = [], []
    for wind, points in zip(winds, curves, strict=False):
        spots = sorted(points, key=lambda spot: abs(_angle_of(spot) - _TAG_ANGLE))
        x, y = next(
            (each for each in spots if all(math.dist(each, other) > _TAG_ROOM for other in placed)), spots[0]
        )
        placed.append((x, y))
        tags.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="5.2"/>')
        texts.append(f'<text x="{x:.1f}" y="{y + 2.8:.1f}">{wind:g}</text>')
    return (
        f'<g class="tag" fill="#fff">{"".join(tags)}</g>'
        f'<g class="winds" font-family="Sheet" font-size="8.5" font-weight="600" text-anchor="middle">'
        f"{''.join(texts)}</g>"
    )


def _angle_of(point: Point) -> float:
    return math.degrees(math.atan2(point[0] - _CENTRE_X, _CENTRE_Y - point[1]))


def polar(summary: CertificateSummary, unit: str, label: str) -> Markup:
    """Every second wind is dashed, so that neighbours can be told apart without colour."""
    top_speed = 2 * math.ceil(max(speed for line in summary.polar_curves for _, speed in line) / 2)
    curves = [
        [_at(angle, _RADIUS * speed / top_speed) for angle, speed in line] for line in summary.polar_curves
    ]
    parts = [_grid(top_speed, unit)]
    for at, points in enumerate(curves):
        dashes = ' stroke-dasharray="4 2"' if at % 2 else ""
        parts.append(
            f'<path class="speed" d="{smooth_path(points)}" fill="none" stroke="#000" '
            f'stroke-width=".8"{dashes}/>'
        )
    parts.append(_wind_tags(summary.wind_speeds, curves))
    return figure("polar", f'viewBox="0 0 250 {_HEIGHT}"', label, parts)
