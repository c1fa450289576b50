"""The results in other programs' formats."""
