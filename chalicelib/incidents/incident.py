"""An incident and what is known about it."""

from datetime import datetime

from pydantic import BaseModel

from chalicelib.core.owned import OwnedRecord
from chalicelib.formats.coordinates import Position

ALL_UNITS = "all"


class Details(BaseModel):
    """What a crew is told."""

    summary: str
    reference: str | None = None
    hazards: str = ""
    address: str = ""
    place: str = ""
    position: Position | None = None
    notes: str = ""
    raw_text: str = ""
    """The message as it was written, when its reading cannot be relied on."""
    warnings: list[str] = []


class Stamp(BaseModel):
    """Where a message stands among a centre's others, which may come in any order."""

    reference: str | None = None
    follows: list[str] = []
    written_at: datetime | None = None
    received_at: datetime

    def surely_precedes(self, other: "Stamp") -> bool:
        if self.reference in other.follows:
            return True
        return bool(self.written_at and other.written_at and self.written_at < other.written_at)

    def precedes(self, other: "Stamp") -> bool:
        if self.surely_precedes(other):
            return True
        return not other.surely_precedes(self) and self.received_at < other.received_at


class Incident(OwnedRecord):
    KIND = "incident"

    details: Details
    received_at: datetime
    latest_callout_ids: dict[str, str] = {}
    """By unit id."""
    stand_downs: dict[str, Stamp] = {}
    """The centre's, by unit id or ALL_UNITS. They are kept in case their alarm comes later."""

    def stand_down_of(self, unit_id: str) -> Stamp | None:
        return self.stand_downs.get(unit_id) or self.stand_downs.get(ALL_UNITS)


class Mention(OwnedRecord):
    """A further reference of an incident. Its id is the one that the reference would give it."""

    KIND = "mention"

    incident_id: str
