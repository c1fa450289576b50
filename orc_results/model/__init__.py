"""Frozen records and units. No I/O."""
