"""Rooms, recordings and an incident's channel, as the API shows them."""

from datetime import datetime

from chalicelib.citizens.profile import Fix
from chalicelib.core.providers import IceServer
from chalicelib.demands.topics import Topic
from chalicelib.formats.coordinates import Position
from chalicelib.rooms.entries import EntryKind, Upload, UploadKind
from chalicelib.rooms.phrases import CrewPhrase
from chalicelib.rooms.protocol import (
    ParticipantOut,
)
from chalicelib.rooms.room import Medium
from functions.models.common import Output


class AdmissionOut(Output):
    room_id: str
    participant_id: str
    socket_url: str
    """Holds the invitation: good for one connection within a minute."""
    room_pass: str
    """The bearer token for the routes under `/v1/room`, while its holder is in the room."""


class RelaysOut(Output):
    ice_servers: list[IceServer]
    expires_at: datetime


class UploadOut(Output):
    upload_id: str
    url: str | None
    """PUT it there within 5 minutes, with `If-None-Match: *`. Null, or a 412, if it has arrived."""

    @classmethod
    def of(cls, upload: Upload, url: str) -> "UploadOut":
        return cls(upload_id=upload.id, url=url or None)


class AddressOut(Output):
    url: str
    """Good for an hour."""


class GuestsOut(Output):
    demand_id: str
    guest_ids: list[str]


class RecordingOut(Output):
    id: str
    """The demand's."""
    opened_at: datetime
    ended_at: datetime | None
    topic: Topic | None
    phone: str | None
    reference: str
    participants: list[ParticipantOut]


class StoredFileOut(Output):
    id: str
    author_id: str
    kind: UploadKind
    content_type: str
    started_at: datetime
    milliseconds: int
    media: list[Medium]
    url: str
    """A segment whose file never came answers with an error, and is a gap."""


class PlaybackOut(Output):
    recording: RecordingOut
    files: list[StoredFileOut]


class ChannelMessageOut(Output):
    id: str
    """The one that its writer gave it."""
    author_id: str
    author_name: str
    at: datetime
    received_at: datetime
    kind: EntryKind
    text: str
    phrase: CrewPhrase | None
    upload_id: str | None
    to_id: str | None
    to_name: str


class NamedOut(Output):
    id: str
    name: str


class ChannelOut(Output):
    is_open: bool
    units: list[NamedOut]
    people: list[NamedOut]
    messages: list[ChannelMessageOut]


class MemberOnMapOut(Output):
    id: str
    name: str
    callsign: str
    fix: Fix


class UnitOnMapOut(Output):
    id: str
    callsign: str
    station: Position | None
    fix: Fix | None
    """The newest from a member who is in the vehicle."""


class CrewMapOut(Output):
    now: datetime
    scene: Position | None
    units: list[UnitOnMapOut]
    members: list[MemberOnMapOut]
