"""The race desk: a second way to edit the same files, in a browser."""
