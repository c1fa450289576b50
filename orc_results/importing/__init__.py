"""Other scoring programs' event files in, a regatta folder out."""
