"""The emergency itself, to which callouts belong."""
