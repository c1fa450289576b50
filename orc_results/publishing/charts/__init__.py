"""Inline SVG, drawn at build time.

`label` is each chart's text equivalent; the style sheets give the colours.
"""

from .course import course
from .curve import curve
from .gaps import gaps
from .polar import polar
from .ranks import ranks

__all__ = ["course", "curve", "gaps", "polar", "ranks"]
