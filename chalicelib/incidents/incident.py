"""An incident and what is known about it."""

from datetime import datetime

from pydantic import BaseModel

from chalicelib.core.owned import OwnedRecord
from chalicelib.formats.coordinates import Position


class Details(BaseModel):
    """What a crew is told."""

    summary: str
    reference: str | None = None
    hazards: str = ""
    address: str = ""
    position: Position | None = None
    notes: str = ""
    raw_text: str = ""
    """The message as it was written, when its reading cannot be relied on."""
    warnings: list[str] = []


class Incident(OwnedRecord):
    KIND = "incident"

    details: Details
    received_at: datetime
    latest_callout_ids: dict[str, str] = {}
    """By unit id."""
