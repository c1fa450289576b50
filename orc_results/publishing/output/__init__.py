"""The output folder: what is in it, and how it changes without ever being half published."""
