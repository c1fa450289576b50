"""A Regatta in, Results out, with the working behind each figure. No I/O."""
