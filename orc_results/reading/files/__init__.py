"""Bytes to nodes: text, lists and maps that keep their lines."""
