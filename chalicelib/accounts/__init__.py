"""Organisations, their members, and how members get in."""
