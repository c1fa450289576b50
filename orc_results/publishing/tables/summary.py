"""Fills one page with a certificate's summary, whatever it holds."""

from collections.abc import Sequence

from msgspec import Struct

from ...model.summary import CertificateSummary
from ..words import Words
from .paper import MM_PER_POINT, Paper, line_count

# Millimetres, and shares of the page's width, as print/sheet.css has them.
_THIRD, _TABLES, _POLAR, _POLAR_SHAPE = 0.32, 0.56, 0.42, 390 / 250
_HEADING, _CAPTION, _TOP_AND_SPARE, _LINE, _RULE = 6.5, 9, 11, 1.12, 0.27
_LEAST_POLAR, _MOST_PADDING = 48, 1.5
_WIND_LABEL, _WIND_CELL = 9.6, 3.05  # ems


class SummaryFit(Struct, frozen=True):
    size: float  # points
    wind_size: float
    polar: float  # its width
    polar_height: float
    padding: float
    wind_padding: float


def _lines(rows: Sequence[tuple[str, object]], size: float, room: float, share: float) -> int:
    return sum(
        max(
            line_count(name, size * 0.93, room * share - 1.2),
            line_count(str(value), size * 0.93, room * (1 - share) - 1.2),
        )
        for name, value in rows
    )


def on_sheet(
    certificate: CertificateSummary, thirds: Sequence[Sequence[tuple[str, object]]], say: Words, paper: Paper
) -> SummaryFit:
    """The polar is as large as its column allows, then the type. The rest of the room goes between rows."""
    page, winds = paper.page(), len(certificate.wind_speeds)
    measured = [(name, value) for name, _, value in say.measured(certificate.figures)]
    numbers = len(certificate.numbers) + 1
    by_wind = (
        2 * len(certificate.polar) + len(certificate.courses) + 4 + numbers * (not certificate.polar_curves)
    )
    widest = page.across * _TABLES / (_WIND_LABEL + _WIND_CELL * winds) / MM_PER_POINT
    for size, polar in _candidates(page.across * _POLAR):
        wind_size, line = max(min(size, round(widest, 1)), 8), size * _LINE * MM_PER_POINT + _RULE
        top = max(_lines(each, size, page.across * _THIRD, 0.54) for each in thirds)
        below = -(-_lines(measured, size, page.across * _THIRD * 0.89, 0.48) // 3) + 2 * bool(measured)
        aside = polar * _POLAR_SHAPE + _CAPTION + _HEADING if certificate.polar_curves else 0
        tables = (by_wind + 2) * (wind_size * _LINE * MM_PER_POINT + _RULE) + 2 * _HEADING
        room = page.down - _TOP_AND_SPARE - _HEADING * (1 + bool(measured)) - (top + below) * line
        padding = min(
            (room - aside - numbers * line) / (top + below + numbers) / 2,
            (room - tables) / (top + below + by_wind) / 2,
            _MOST_PADDING,
        )
        if padding >= 0.2:
            break
    padding = max(padding, 0.1)
    wind_padding = min((room - 2 * padding * (top + below) - tables) / by_wind / 2, _MOST_PADDING)
    return SummaryFit(
        size,
        wind_size,
        round(polar),
        round(polar * _POLAR_SHAPE),
        round(padding, 2),
        round(max(wind_padding, 0.1), 2),
    )


def _candidates(widest: float) -> list[tuple[float, float]]:
    """Sizes of type and widths of the polar, the best first."""
    return [(size, widest) for size in (10.5, 10, 9.5, 9, 8.5)] + [
        (8, each) for each in range(int(widest), _LEAST_POLAR - 1, -4)
    ]
