"""Duty plans, the readiness that follows from them, and what is done about gaps."""
