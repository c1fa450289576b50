"""How a site reaches the disk without ever being half published, and what a build remembers."""
