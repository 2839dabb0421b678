"""Checks of an installation. None of them sends a message to anyone."""
