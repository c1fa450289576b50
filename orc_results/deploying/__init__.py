"""Uploads a finished site."""
