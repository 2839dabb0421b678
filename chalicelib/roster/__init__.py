"""Stations, units, who belongs to them, and who is on duty."""
