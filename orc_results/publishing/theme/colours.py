"""Shades of the club's colour that stay readable (WCAG 2.2 AA), whatever that colour is."""

import colorsys
from functools import lru_cache
from typing import TypeAlias

_Colour: TypeAlias = tuple[float, ...]

_WHITE, _BLACK = (255.0, 255.0, 255.0), (0.0, 0.0, 0.0)
# The least favourable backgrounds of the light and the dark style sheet.
_LIGHT_GROUND, _DARK_GROUND = (232.0, 234.0, 232.0), (58.0, 56.0, 40.0)
_LEAST_CONTRAST = 5.5


def _luminance(colour: _Colour) -> float:
    red, green, blue = (
        part / 3294.6 if part <= 10 else ((part / 255 + 0.055) / 1.055) ** 2.4 for part in colour
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def _contrast(first: _Colour, second: _Colour) -> float:
    darker, lighter = sorted((_luminance(first), _luminance(second)))
    return (lighter + 0.05) / (darker + 0.05)


def _readable(colour: _Colour, ground: _Colour, towards: float) -> str:
    """Moves its lightness towards 0 or 1, and keeps its hue."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*(part / 255 for part in colour))
    while _contrast(colour, ground) < _LEAST_CONTRAST:
        lightness += (towards - lightness) * 0.04
        colour = tuple(part * 255 for part in colorsys.hls_to_rgb(hue, lightness, min(saturation, 0.65)))
    return "#" + "".join(f"{round(part):02x}" for part in colour)


def _parts(colour: str) -> _Colour:
    return tuple(float(part) for part in bytes.fromhex(colour[1:]))


def text_colour_on(ground: str) -> str:
    return "#fff" if _contrast(_parts(ground), _WHITE) >= _contrast(_parts(ground), _BLACK) else "#000"


@lru_cache(maxsize=64)
def colour_variables(club: str) -> str:
    colour, on_club = _parts(club), text_colour_on(club)
    return (
        f":root{{--club:{club};--on-club:{on_club};--link:{_readable(colour, _LIGHT_GROUND, 0)}}}\n"
        "@media screen and "
        f"(prefers-color-scheme:dark){{:root{{--link:{_readable(colour, _DARK_GROUND, 1)}}}}}\n"
    )
