"""A boat's performance curve in one race, with her implied wind and the scoring wind."""

from functools import lru_cache

from markupsafe import Markup, escape

from ...model.results import BoatResult
from .svg import figure

_LEFT, _RIGHT, _TOP, _BOTTOM = 40, 312, 20, 130


@lru_cache(maxsize=16)
def _axes(winds: tuple[float, ...], wind_unit: str, allowance_unit: str) -> tuple[list[float], str]:
    across = [_LEFT + (_RIGHT - _LEFT) * (wind - winds[0]) / (winds[-1] - winds[0]) for wind in winds]
    ticks = "".join(
        f'<text x="{x:.0f}" y="152">{wind:g}</text>' for x, wind in zip(across, winds, strict=True)
    )
    return across, (
        f'<path class="frame" d="M{_LEFT} {_TOP - 4}V{_BOTTOM + 6}H{_RIGHT}"/><g class="axis">{ticks}</g>'
        f'<text class="unit" x="2" y="152">{escape(wind_unit)}</text>'
        f'<text class="unit" x="2" y="10">{escape(allowance_unit)}</text>'
    )


def curve(
    result: BoatResult, scoring_wind: float | None, wind_unit: str, allowance_unit: str, label: str
) -> Markup:
    origin, time = result.working.rating, result.working.corrected
    assert origin is not None and origin.wind_speeds and origin.allowances and time is not None
    winds, allowances = origin.wind_speeds, origin.allowances
    across, axes = _axes(winds, wind_unit, allowance_unit)
    fastest, slowest = min(allowances), max(allowances)
    scale = (_BOTTOM - _TOP) / (slowest - fastest or 1)

    def point(wind: float, allowance: float) -> tuple[float, float]:
        x = _LEFT + (_RIGHT - _LEFT) * (wind - winds[0]) / (winds[-1] - winds[0])
        return min(max(x, _LEFT), _RIGHT), min(max(_BOTTOM - (allowance - fastest) * scale, _TOP), _BOTTOM)

    line = [
        (x, _BOTTOM - (allowance - fastest) * scale) for x, allowance in zip(across, allowances, strict=True)
    ]
    marks = []
    if scoring_wind is not None:
        x, y = point(scoring_wind, float(origin.tod or result.rating or 0))
        marks.append(f'<path class="scoring" d="M{x:.1f} {_TOP - 4}V{_BOTTOM + 6}"/>')
        line += [(x, y)] if time.wind == scoring_wind else []
    if result.implied_wind is not None and origin.pace is not None:
        x, y = point(result.implied_wind, origin.pace)
        marks.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4.5"/>')
        line += [(x, y)] if winds[0] < result.implied_wind < winds[-1] else []
    # The marked points lie on the true spline, so the line is led through them.
    points = " ".join([f"{x:.0f},{y:.1f}" for x, y in sorted(line)])
    ends = (
        f'<text class="end" x="35" y="{_TOP + 5}">{slowest:.0f}</text>'
        f'<text class="end" x="35" y="{_BOTTOM + 4}">{fastest:.0f}</text>'
    )
    return figure(
        "curve", 'viewBox="0 0 324 158"', label, (axes, ends, f'<polyline points="{points}"/>', *marks)
    )
