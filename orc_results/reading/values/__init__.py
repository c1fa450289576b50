"""Nodes to values: numbers, dates, times, tables and blocks of options."""
