"""The polar diagram of a certificate. It is also printed, so it carries its own colours."""

import math
from functools import lru_cache

from markupsafe import Markup, escape

from ...model.summary import CertificateSummary
from .svg import figure, smooth_path

_CENTRE_X, _CENTRE_Y, _RADIUS = 26, 176, 190
_HEIGHT = 390


def _at(angle: float, length: float) -> tuple[float, float]:
    return _CENTRE_X + length * math.sin(math.radians(angle)), _CENTRE_Y - length * math.cos(
        math.radians(angle)
    )


@lru_cache(maxsize=32)
def _grid(top_speed: int, unit: str) -> str:
    lines, labels = [], []
    for speed in range(step := 2 * math.ceil(top_speed / 16), top_speed + 1, step):
        radius = _RADIUS * speed / top_speed
        x, y = _at(30, radius)
        lines.append(f"M{x:.1f} {y:.1f}A{radius:.1f} {radius:.1f} 0 0 1 {_CENTRE_X} {_CENTRE_Y + radius:.1f}")
        labels.append(
            f'<text x="{_CENTRE_X - 5}" y="{_CENTRE_Y + radius + 4:.0f}" text-anchor="end">{speed}</text>'
        )
    for angle in range(30, 181, 30):
        (x, y), (label_x, label_y) = _at(angle, _RADIUS), _at(angle, _RADIUS + (15 if angle > 30 else 4))
        lines.append(f"M{_CENTRE_X} {_CENTRE_Y}L{x:.1f} {y:.1f}")
        labels.append(
            f'<text x="{label_x + (10 if angle == 30 else 0):.0f}" y="{label_y + 4:.0f}" '
            f'text-anchor="middle">{angle}°</text>'
        )
    labels.append(f'<text x="{_CENTRE_X - 5}" y="{_CENTRE_Y + 4}" text-anchor="end">{escape(unit)}</text>')
    return (
        f'<path class="frame" d="{"".join(lines)}" fill="none" stroke="#bbb" stroke-width=".6"/>'
        f'<g class="labels" font-family="Sheet" font-size="12" fill="#333">{"".join(labels)}</g>'
    )


def polar(summary: CertificateSummary, unit: str, label: str) -> Markup:
    """Every second wind is dashed, so that neighbours can be told apart without colour."""
    top_speed = 2 * math.ceil(max(speed for line in summary.polar_curves for _, speed in line) / 2)
    parts = [_grid(top_speed, unit)]
    for at, line in enumerate(summary.polar_curves):
        path = smooth_path([_at(angle, _RADIUS * speed / top_speed) for angle, speed in line])
        dashes = ' stroke-dasharray="4 2"' if at % 2 else ""
        parts.append(f'<path class="speed" d="{path}" fill="none" stroke="#000" stroke-width="1.1"{dashes}/>')
    return figure("polar", f'viewBox="0 0 250 {_HEIGHT}"', label, parts)
