"""A trophy across regattas."""
