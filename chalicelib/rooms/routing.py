"""Who sends what to whom."""

from itertools import combinations

from pydantic import BaseModel

from chalicelib.core.ids import derived_id, new_id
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


def _flows(room: Room, sender: Participant, receiver: Participant) -> list[Medium]:
    return [each for each in MEDIA if may_flow(room, sender, receiver, each)]


def _terms(room: Room, one: Participant, other: Participant) -> str | None:
    """None where no audio or video may flow, so that not even an address is exchanged."""
    flows = [(a, _flows(room, a, b)) for a, b in ((one, other), (other, one))]
    if one.id == other.id or one.left_at or other.left_at or not any(media for _, media in flows):
        return None
    ends = sorted(f"{who.id} {who.page} {' '.join(media)}" for who, media in flows)
    return derived_id(*ends, str(room.forces_relay))


def renew_links(room: Room) -> None:
    """An id is never used again, since an end that was away may still hold the dead connection."""
    wanted = filter(None, (_terms(room, *pair) for pair in combinations(room.present, 2)))
    room.link_ids = {terms: room.link_ids.get(terms) or new_id() for terms in wanted}


def link_between(room: Room, own: Participant, peer: Participant) -> Link | None:
    link_id = room.link_ids.get(_terms(room, own, peer) or "")
    if link_id is None:
        return None
    return Link(
        id=link_id,
        peer_id=peer.id,
        makes_offer=own.id < peer.id,
        sends=_flows(room, own, peer),
        receives=_flows(room, peer, own),
    )


def links_of(room: Room, own: Participant) -> list[Link]:
    return list(filter(None, (link_between(room, own, peer) for peer in room.present)))
