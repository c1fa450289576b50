"""The rule books as pure functions."""
