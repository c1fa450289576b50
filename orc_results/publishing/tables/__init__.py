"""Each table is described here once, as columns. A page, a sheet and an export each pick theirs by name."""

from . import changes, entries, race, racing, scratch, season, series, summary

__all__ = ["changes", "entries", "race", "racing", "scratch", "season", "series", "summary"]
