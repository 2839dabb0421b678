"""What an inbound message is, apart from what it says."""

from enum import StrEnum


class Kind(StrEnum):
    NEW = "new"
    UPDATE = "update"
    REPEAT = "repeat"
    STAND_DOWN = "stand-down"
    TEST = "test"
    REPORT = "report"
    """After the fact."""
    LOCATION = "location"
    """Where a caller's phone is."""
