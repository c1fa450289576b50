"""Files in; a Regatta out, or problems with file and line."""
