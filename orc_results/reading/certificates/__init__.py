"""Certificates: ORC's files and typed ones, checked when a boat uses them."""
