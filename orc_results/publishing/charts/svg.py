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
    pieces = [
        f"S{x - (next_x - last_x) / 6:.1f} {y - (next_y - last_y) / 6:.1f} {x:.1f} {y:.1f}"
        for (last_x, last_y), (x, y), (next_x, next_y) in zip(
            padded[1:], padded[2:], padded[3:], strict=False
        )
    ]
    return f"M{points[0][0]:.1f} {points[0][1]:.1f}{''.join(pieces)}"
