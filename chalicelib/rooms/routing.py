"""Who sends what to whom."""

from pydantic import BaseModel

from chalicelib.core.ids import derived_id
from chalicelib.rooms.room import Medium, Participant, Preset, Room, Seat

MEDIA = (Medium.AUDIO, Medium.VIDEO)

# By the sender's seat and the receiver's. Pairs that are not listed share everything.
_INTERPRETED: dict[tuple[Seat, Seat], set[Medium]] = {
    (Seat.CITIZEN, Seat.AGENT): {Medium.AUDIO, Medium.TEXT},
    (Seat.AGENT, Seat.CITIZEN): {Medium.TEXT},
    (Seat.INTERPRETER, Seat.AGENT): {Medium.AUDIO, Medium.TEXT},
    (Seat.AGENT, Seat.INTERPRETER): {Medium.AUDIO, Medium.TEXT},
}


class Link(BaseModel):
    """One WebRTC connection, from one end. When its id changes, both ends build it anew."""

    id: str
    peer_id: str
    makes_offer: bool
    sends: list[Medium]
    receives: list[Medium]


def preset_in_force(room: Room) -> Preset:
    """With no interpreter there, `interpreted` would leave the citizen with nobody."""
    has_interpreter = any(each.seat is Seat.INTERPRETER for each in room.present)
    return room.preset if has_interpreter else Preset.EVERYONE


def may_flow(room: Room, sender: Participant, receiver: Participant, medium: Medium) -> bool:
    seats = sender.seat, receiver.seat
    # Someone on hold can still write, since things may get worse meanwhile.
    if room.is_held and Seat.CITIZEN in seats and medium is not Medium.TEXT:
        return False
    for each in room.overrides:
        if (each.sender_id, each.receiver_id, each.medium) == (sender.id, receiver.id, medium):
            return each.is_allowed
    return preset_in_force(room) is Preset.EVERYONE or medium in _INTERPRETED.get(seats, {medium})


def link_between(room: Room, own: Participant, peer: Participant) -> Link | None:
    """None where no audio or video may flow, so that not even an address is exchanged."""
    sends = [each for each in MEDIA if may_flow(room, own, peer, each)]
    receives = [each for each in MEDIA if may_flow(room, peer, own, each)]
    if own.id == peer.id or own.left_at or peer.left_at or not (sends or receives):
        return None
    ends = sorted(
        f"{who.id} {who.page} {who.restarts} {' '.join(media)}"
        for who, media in ((own, sends), (peer, receives))
    )
    link_id = derived_id(*ends, str(room.forces_relay))
    return Link(
        id=link_id, peer_id=peer.id, makes_offer=own.id < peer.id, sends=sends, receives=receives
    )


def links_of(room: Room, own: Participant) -> list[Link]:
    return list(filter(None, (link_between(room, own, peer) for peer in room.present)))
