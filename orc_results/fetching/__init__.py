"""Downloads the entered boats' certificates from ORC."""
