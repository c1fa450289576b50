"""Decisions: which are in force, what they do to the finish sheets, and what each changed."""
