"""Elapsed times in, corrected times out."""
