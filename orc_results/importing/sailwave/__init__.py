"""Sailwave's `.blw` series files."""
