"""Callouts: raising them, reaching the crew, and what the crew answers."""
