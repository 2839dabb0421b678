"""Who may be in a demand's room, and the invitation and pass that they get."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.accounts.members import Caller, Role
from chalicelib.citizens.handsets import Handset
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError, NotSignedInError, StateError, TooManyError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key
from chalicelib.demands.centre import Centre
from chalicelib.demands.demand import Demand, DemandState
from chalicelib.rooms.listings import list_room
from chalicelib.rooms.room import CITIZEN_ID, MOST_PRESENT, Participant, Room, Seat
from chalicelib.rooms.tasks import DropAbsent, commit

INVITATION_LIFETIME = timedelta(seconds=60)
AWAY_FOR = timedelta(seconds=90)
# For the last seconds of a recording.
UPLOADS_AFTER_LEAVING = timedelta(minutes=2)

_PASS = re.compile(r"rbp_(?P<room_id>[a-z2-7]{24})_(?P<secret>.*)")
_PASSES_KEPT = 3
_MOST_ENTRIES = 500
_MOST_PARTICIPANTS = 30


class Invitation(Record):
    """Good for one socket into one seat of one room."""

    KIND = "room invitation"

    token_hash: str
    room_id: str
    participant_id: str
    page: str
    expires_at: datetime

    @staticmethod
    def key_of(token_hash: str) -> Key:
        return Key(f"ROOM INVITATION#{token_hash}", "INVITATION")

    def key(self) -> Key:
        return self.key_of(self.token_hash)

    def expiry(self) -> datetime:
        return self.expires_at


class Admitted(NamedTuple):
    room_id: str
    participant_id: str
    invitation: str
    room_pass: str


class Visitor(NamedTuple):
    """Someone who has shown their pass."""

    room: Room
    participant: Participant

    @property
    def id(self) -> str:
        return self.participant.id

    def require_present(self) -> None:
        if self.participant.left_at:
            raise NotSignedInError("You are no longer in this room.")


def is_entitled(who: Participant, room: Room, demand: Demand, call: Demand | None) -> bool:
    """`call` is the demand's call for an interpreter."""
    if who.seat is Seat.CITIZEN:
        return demand.is_open and not demand.caller_left_at
    if who.seat is Seat.AGENT and who.id in room.guest_ids:
        return demand.is_open and who.organisation_id == demand.organisation_id
    # This also keeps an interpreter from starting without the agent.
    if demand.state is not DemandState.ANSWERED:
        return False
    held = demand if who.seat is Seat.AGENT else call
    is_theirs = held and (held.organisation_id, held.agent_id) == (who.organisation_id, who.id)
    return bool(held and is_theirs and held.state is DemandState.ANSWERED)


def admit_citizen(handset: Handset, page: str) -> Admitted:
    demand = Demand.with_id(handset.demand_id)
    if demand is None or demand.handset_id != handset.id:
        raise NotFoundError("This phone has made no demand.")
    return _admit(demand.id, Participant(id=CITIZEN_ID, seat=Seat.CITIZEN, page=page))


def admit_member(caller: Caller, demand_id: str, page: str) -> Admitted:
    """An interpreter names the call that they have answered, and gets its demand's room."""
    demand = Demand.get(caller.organisation_id, demand_id)
    seat = Seat.INTERPRETER if demand.serves_id else Seat.AGENT
    if seat is Seat.AGENT and Role.AGENT not in caller.roles:
        raise NotFoundError("There is no such demand.")
    who = Participant(
        id=caller.id, seat=seat, name=caller.name, organisation_id=caller.organisation_id, page=page
    )
    return _admit(demand.serves_id or demand.id, who)


def room_for(change: Change, demand: Demand) -> Room:
    """It is stored when it is first needed, and counts as opened with the demand."""
    demand.has_room = True
    # Saved in any case, so that nobody slips in while the demand changes hands.
    change.save(demand)
    room = Room.with_id(demand.id) or Room(
        id=demand.id,
        organisation_id=demand.organisation_id,
        serves="demand",
        opened_at=demand.created_at,
    )
    if room.organisation_id != demand.organisation_id:
        room.organisation_id, room.guest_ids = demand.organisation_id, []
    room.forces_relay = Centre.of(demand.organisation_id).settings.forces_relay
    return room


@retry_on_conflict
def _admit(demand_id: str, who: Participant) -> Admitted:
    demand, change = Demand.require(Demand.key_of(demand_id)), Change()
    room = room_for(change, demand)
    if not is_entitled(who, room, demand, Demand.with_id(demand.call_id)):
        raise StateError(
            "This demand has ended." if not demand.is_open else "This demand is not with you."
        )
    participant = _seat(change, room, demand, who)
    invitation, secret = new_secret(), new_secret()
    participant.pass_hashes = [*participant.pass_hashes, hash_secret(secret)][-_PASSES_KEPT:]
    change.save(
        Invitation(
            token_hash=hash_secret(invitation),
            room_id=room.id,
            participant_id=who.id,
            page=who.page,
            expires_at=change.at + INVITATION_LIFETIME,
        )
    )
    list_room(change, room, demand)
    change.enqueue(DropAbsent(organisation_id=room.organisation_id, room_id=room.id), AWAY_FOR)
    commit(change, room)
    return Admitted(room.id, who.id, invitation, f"rbp_{room.id}_{secret}")


def _seat(change: Change, room: Room, demand: Demand, who: Participant) -> Participant:
    participant = room.participant(who.id)
    if participant is None or participant.left_at:
        # One seat is kept for the citizen, whom no number of guests may shut out.
        others = [each for each in room.present if each.seat is not Seat.CITIZEN]
        is_full = len(others) >= MOST_PRESENT - 1 or len(room.participants) >= _MOST_PARTICIPANTS
        if who.seat is not Seat.CITIZEN and is_full:
            raise StateError(f"A room holds {MOST_PRESENT} people.")
        note(change, demand.subject, Happening.ENTERED_ROOM, who.name or None, seat=who.seat)
    if participant is None:
        room.participants.append(participant := who.model_copy(deep=True))
    if participant.entries >= _MOST_ENTRIES:
        raise TooManyError("This room has been entered too often.")
    participant.entries += 1
    participant.seat, participant.page, participant.left_at = who.seat, who.page, None
    # Their former socket, if any, is replaced by the one that this invitation opens.
    participant.connection_id, participant.away_since = None, change.at
    room.ended_at = None
    return participant


def visitor_with(room_pass: str) -> Visitor:
    parts = _PASS.fullmatch(room_pass)
    room = Room.with_id(parts["room_id"]) if parts else None
    if room and parts:
        for each in room.participants:
            is_over = each.left_at and now() - each.left_at > UPLOADS_AFTER_LEAVING
            if hash_secret(parts["secret"]) in each.pass_hashes and not is_over:
                return Visitor(room, each)
    raise NotSignedInError("The pass is wrong or has run out. Enter the room again.")
