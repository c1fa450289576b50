"""How far each boat is behind the winner on corrected time."""

from markupsafe import Markup

from ...model.results import RaceResult
from ..addresses import boat_slug
from ..figures import gap
from ..labels import RegattaLabel
from .svg import figure, shortened

_ROW = 24
_LEFT, _WIDTH = 37, 45  # percent


def gaps(race: RaceResult, regatta: RegattaLabel, label: str) -> Markup:
    rows = [(result, result.gap) for result in race.results if result.gap is not None]
    widest = max(1, *(seconds for _, seconds in rows))
    parts = []
    for at, (result, seconds) in enumerate(rows):
        y, width = at * _ROW, _WIDTH * max(seconds, 0) / widest
        parts.append(
            f'<g data-boat="{boat_slug(result.boat)}">'
            f'<text y="{y + 17}">{shortened(regatta.boats[result.boat].called, 16)}</text>'
            f'<rect x="{_LEFT}%" y="{y + 5}" width="{width + 0.4:.1f}%" height="14" rx="2"/>'
            f'<text class="value" x="{_LEFT + width + 2:.1f}%" '
            f'y="{y + 17}">{gap(seconds) if seconds else "0:00"}</text></g>'
        )
    return figure("gaps", f'width="100%" height="{_ROW * len(rows)}"', label, parts)
