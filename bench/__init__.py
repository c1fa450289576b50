"""The benchmark behind `make bench`. docs/speed.md has its method and its figures."""
