"""The messages on a room's socket. Each is one JSON object, told apart by `type`."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import AwareDatetime, BaseModel, Field

from chalicelib.core.inputs import Id, Input
from chalicelib.core.runtime import now
from chalicelib.rooms import routing
from chalicelib.rooms.entries import Entry, EntryKind, EntryName
from chalicelib.rooms.phrases import CrewPhrase, Phrase
from chalicelib.rooms.room import Medium, Participant, Preset, Room, Seat
from chalicelib.rooms.routing import Link

MOST_IN_A_STREAM = 20_000

ParticipantId = Annotated[str, Field(max_length=24)]


class Hello(Input):
    """Answered with `state`. Send it first, and then as a heartbeat; it also sets the clock."""

    type: Literal["hello"]
    echo: float = 0


class Say(Input):
    """Answered with the `entry`. Send it again until that comes."""

    type: Literal["say"]
    number: Annotated[int, Field(ge=1, le=MOST_IN_A_STREAM)]
    """From 1 for each page, and apart for the private lane."""
    is_private: bool = False
    at: AwareDatetime | None = None
    """On the server's clock."""
    text: Annotated[str, Field(max_length=1000)] = ""
    phrase: Phrase | None = None
    reply_to: EntryName | None = None
    """With an `answer.` phrase: the question that it answers."""
    upload_id: Id | None = None
    """Of a photo."""


class Description(Input):
    type: Literal["offer", "answer"]
    sdp: Annotated[str, Field(max_length=28_000)]


class Candidate(Input):
    candidate: Annotated[str, Field(max_length=1000)]
    mid: Annotated[str, Field(max_length=32)] | None = None


class Signal(Input):
    """Relayed to the link's other end, with `peer_id` then naming the sender."""

    type: Literal["signal"]
    peer_id: ParticipantId
    link_id: Id
    description: Description | None = None
    candidate: Candidate | None = None


class Restart(Input):
    """Gives the link a new id, unless it has one already."""

    type: Literal["restart"]
    link_id: Id


Incoming = Annotated[Hello | Say | Signal | Restart, Field(discriminator="type")]


class ParticipantOut(BaseModel):
    id: str
    seat: Seat
    name: str
    """Empty for the citizen, and for everyone as the citizen sees them."""
    is_present: bool
    is_connected: bool
    is_muted: bool
    is_camera_off: bool

    @classmethod
    def of(cls, who: Participant, reader: Seat) -> "ParticipantOut":
        return cls(
            **who.model_dump(include={"id", "seat", "is_muted", "is_camera_off"}),
            name="" if reader is Seat.CITIZEN else who.name,
            is_present=who.left_at is None,
            is_connected=who.left_at is None and who.connection_id is not None,
        )


class Flow(BaseModel):
    sender_id: str
    receiver_id: str
    media: list[Medium]


class RoomState(BaseModel):
    type: Literal["state"]
    version: int
    """A state with a lower one than the last has been overtaken."""
    now: datetime
    echo: float | None
    me: str
    participants: list[ParticipantOut]
    links: list[Link]
    preset: Preset
    is_held: bool
    forces_relay: bool
    flows: list[Flow]
    """For an agent: what may go from each person to each other."""

    @classmethod
    def of(cls, room: Room, reader: Participant, echo: float | None = None) -> "RoomState":
        pairs = [(a, b) for a in room.present for b in room.present if a is not b]
        return cls(
            type="state",
            version=room.version,
            now=now(),
            echo=echo,
            me=reader.id,
            participants=[ParticipantOut.of(each, reader.seat) for each in room.participants],
            links=routing.links_of(room, reader),
            preset=routing.preset_in_force(room),
            is_held=room.is_held,
            forces_relay=room.forces_relay,
            flows=[
                Flow(
                    sender_id=sender.id,
                    receiver_id=receiver.id,
                    media=[
                        each for each in Medium if routing.may_flow(room, sender, receiver, each)
                    ],
                )
                for sender, receiver in (pairs if reader.seat is Seat.AGENT else [])
            ],
        )


class EntryOut(BaseModel):
    type: Literal["entry"]
    author_id: str
    stream: str
    number: int
    is_private: bool
    at: datetime
    kind: EntryKind
    text: str
    phrase: Phrase | CrewPhrase | None
    reply_to: EntryName | None
    question: Phrase | None
    """What `reply_to` asked. Show it with the answer."""
    upload_id: str | None

    @classmethod
    def of(cls, entry: Entry) -> "EntryOut":
        return cls(type="entry", **entry.model_dump(include=set(cls.model_fields)))


class Refusal(BaseModel):
    """After `not_in_room`, enter again to learn why. After `replaced`, do so only if asked to."""

    type: Literal["refused"]
    code: str
    detail: str
    number: int | None
    is_private: bool
