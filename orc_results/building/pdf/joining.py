"""Works on finished PDFs: joins them into a pack, and gives one its language.

pikepdf is five times as fast at that, but has no wheel for some computers on which pypdf runs.
"""

try:
    from .by_pikepdf import joined, with_language
except ImportError:
    from .by_pypdf import joined, with_language

__all__ = ["joined", "with_language"]
