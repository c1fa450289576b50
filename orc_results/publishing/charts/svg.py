"""What the charts share."""

from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape


def figure(kind: str, size: str, label: str, parts: Iterable[str]) -> Markup:
    return Markup(
        f'<svg class="chart {kind}" {size} role="img" aria-label="{escape(label)}">{"".join(parts)}</svg>'
    )


def shortened(text: str, letters: int) -> str:
    return str(escape(text if len(text) <= letters else text[: letters - 1].rstrip() + "…"))


def smooth_path(points: Sequence[tuple[float, float]]) -> str:
    """A Catmull-Rom curve through the points, as path data."""
    padded = [points[0], *points, points[-1]]
    numbers = [*points[0]]
    for (last_x, last_y), (x, y), (next_x, next_y) in zip(padded[1:], padded[2:], padded[3:], strict=False):
        numbers += x - (next_x - last_x) / 6, y - (next_y - last_y) / 6, x, y
    return ("M%.1f %.1f" + "S%.1f %.1f %.1f %.1f" * (len(points) - 1)) % tuple(numbers)
