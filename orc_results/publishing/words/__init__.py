"""Puts the engine's working into words. Nothing here calculates a result."""

from .decisions import DecisionWords


class Words(DecisionWords):
    """All the sentences about one regatta in one language; `say` in the templates."""
