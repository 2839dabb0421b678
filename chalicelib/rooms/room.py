"""A room and the people in it."""

from datetime import datetime
from enum import StrEnum
from typing import Literal

from pydantic import BaseModel

from chalicelib.core.records import Record
from chalicelib.core.store import Key

MOST_PRESENT = 6
# The other seats are kept for the citizen, the agent and the interpreter.
MOST_GUESTS = MOST_PRESENT - 3
CITIZEN_ID = "citizen"


class Seat(StrEnum):
    """What someone is in a room as."""

    CITIZEN = "citizen"
    AGENT = "agent"
    INTERPRETER = "interpreter"


class Medium(StrEnum):
    AUDIO = "audio"
    VIDEO = "video"
    TEXT = "text"


class Preset(StrEnum):
    EVERYONE = "everyone"
    INTERPRETED = "interpreted"


class Participant(BaseModel):
    id: str
    """A member's id, or CITIZEN_ID."""
    seat: Seat
    name: str = ""
    organisation_id: str | None = None
    page: str = ""
    """The browser's own id for one loading of the page. Media outlives a socket, but not a page."""
    handset_id: str | None = None
    pass_hashes: list[str] = []
    connection_id: str | None = None
    replaced_connection_id: str | None = None
    """Of the same person's other page, which has to be told."""
    away_since: datetime | None = None
    left_at: datetime | None = None
    is_muted: bool = False
    is_camera_off: bool = False


class Override(BaseModel):
    """The agent's word on one flow, which goes before the preset."""

    sender_id: str
    receiver_id: str
    medium: Medium
    is_allowed: bool


class Room(Record):
    """Its id is the demand's or the incident's. An incident's crews come and go without seats."""

    KIND = "room"

    id: str
    organisation_id: str
    serves: Literal["demand", "incident"]
    opened_at: datetime
    ended_at: datetime | None = None
    participants: list[Participant] = []
    guest_ids: list[str] = []
    """Further agents whom the demand's own has brought in."""
    agent_id: str | None = None
    """Whose the routing is."""
    preset: Preset = Preset.INTERPRETED
    overrides: list[Override] = []
    is_held: bool = False
    forces_relay: bool = False
    link_ids: dict[str, str] = {}
    """By the link's ends and flows, so that it has a new id whenever one of those has changed."""
    listed_under: list[str] = []
    """The partitions in which a search finds it."""

    @staticmethod
    def key_of(room_id: str) -> Key:
        return Key(f"ROOM#{room_id}", "ROOM")

    def key(self) -> Key:
        return self.key_of(self.id)

    @classmethod
    def with_id(cls, room_id: str) -> "Room | None":
        return cls.find(cls.key_of(room_id))

    @classmethod
    def get(cls, room_id: str) -> "Room":
        return cls.require(cls.key_of(room_id))

    @property
    def present(self) -> list[Participant]:
        return [each for each in self.participants if each.left_at is None]

    def participant(self, participant_id: str) -> Participant | None:
        return next((each for each in self.participants if each.id == participant_id), None)
