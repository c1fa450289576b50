"""Warnings about entries, races and standings. None of them changes a score."""
