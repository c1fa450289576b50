"""Each boat's rank after each race."""

import math
from collections.abc import Sequence

from markupsafe import Markup

from ...model.results import Standing
from ..addresses import boat_slug
from .svg import figure, shortened

_ROW, _TOP = 22, 30
_LEFT, _WIDTH = 8, 54  # percent, so that the text keeps its size at any width
_MOST_LABELS, _MOST_RANKS = 8, 15


def ranks(standing: Standing, columns: Sequence[str], label: str) -> Markup:
    rows, steps = standing.series, len(columns) - 1
    height = _TOP + _ROW * len(rows)
    parts = []
    for at in range(steps % (every := math.ceil(len(columns) / _MOST_LABELS)), len(columns), every):
        x = f"{_LEFT + _WIDTH * at / steps:.1f}%"
        parts.append(
            f'<line x1="{x}" x2="{x}" y1="22" y2="{height}"/>'
            f'<text class="axis" x="{x}" y="14">{shortened(columns[at], 4)}</text>'
        )
    for rank in range(1, len(rows) + 1) if len(rows) <= _MOST_RANKS else (1, *range(5, len(rows) + 1, 5)):
        parts.append(f'<text class="end" x="{_LEFT - 2.5}%" y="{_TOP + _ROW * rank - 6}">{rank}</text>')
    parts.append(
        f'<svg x="{_LEFT}%" y="{_TOP}" width="{_WIDTH}%" height="{_ROW * len(rows)}" '
        f'viewBox="0 .5 {steps} {len(rows)}" preserveAspectRatio="none">'
    )
    names: list[str] = []
    for position, row in reversed(list(enumerate(rows, 1))):
        marks = f'data-boat="{boat_slug(row.boat)}"' + (f' class="top{position}"' if position <= 3 else "")
        points = " ".join(f"{at},{rank}" for at, rank in enumerate(row.rank_after))
        parts.append(f'<polyline {marks} points="{points}"/>')
        if position <= 3:
            names += (
                f'<circle {marks} cx="{_LEFT + _WIDTH * at / steps:.1f}%" '
                f'cy="{_TOP + _ROW * (rank - 0.5):g}" r="3.5"/>'
                for at, rank in enumerate(row.rank_after)
            )
        y = _TOP + _ROW * position - 6
        names.append(
            f'<text {marks} x="{_LEFT + _WIDTH + 2}%" y="{y}">{row.rank} '
            f"{shortened(row.name or row.sail, 15)}</text>"
        )
    return figure("ranks", f'width="100%" height="{height}"', label, [*parts, "</svg>", *names])
