"""Who may be in a demand's room, and the invitation and pass that they get."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.accounts.members import Caller, Member, Role
from chalicelib.citizens.handsets import Handset
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError, NotSignedInError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key
from chalicelib.core.throttle import Throttle
from chalicelib.demands.centre import Centre
from chalicelib.demands.demand import Demand, DemandState
from chalicelib.rooms.listings import list_room
from chalicelib.rooms.room import CITIZEN_ID, Participant, Room, Seat
from chalicelib.rooms.tasks import DropAbsent, commit

INVITATION_LIFETIME = timedelta(seconds=60)
AWAY_FOR = timedelta(seconds=90)
# For the last seconds of a recording.
UPLOADS_AFTER_LEAVING = timedelta(minutes=2)

_PASS = re.compile(r"rbp_(?P<room_id>[a-z2-7]{24})_(?P<secret>.*)")
_PASSES_KEPT = 3
_MOST_PARTICIPANTS = 30
_ENTRIES = Throttle(
    "room entries", 30, timedelta(minutes=1), "Wait a moment before entering again."
)


class ReplacedError(StateError):
    code = "replaced"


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
        if self.participant.left_at or no_longer_staff([self.participant]):
            raise NotSignedInError("You are no longer in this room.")


def is_entitled(who: Participant, room: Room, demand: Demand, call: Demand | None) -> bool:
    """`call` is the demand's call for an interpreter."""
    if who.seat is Seat.CITIZEN:
        return demand.is_open and not demand.caller_left_at and who.handset_id == demand.handset_id
    if who.seat is Seat.AGENT and who.id in room.guest_ids:
        return demand.is_open and who.organisation_id == demand.organisation_id
    # This also keeps an interpreter from starting without the agent.
    if demand.state is not DemandState.ANSWERED:
        return False
    held = demand if who.seat is Seat.AGENT else call
    is_theirs = held and (held.organisation_id, held.agent_id) == (who.organisation_id, who.id)
    return bool(held and is_theirs and held.state is DemandState.ANSWERED)


def admit_citizen(handset: Handset, page: str, *, is_resuming: bool = False) -> Admitted:
    demand = Demand.with_id(handset.demand_id)
    if demand is None or demand.handset_id != handset.id:
        raise NotFoundError("This phone has made no demand.")
    who = Participant(id=CITIZEN_ID, seat=Seat.CITIZEN, page=page, handset_id=handset.id)
    return _admit(demand.id, who, is_resuming=is_resuming)


def admit_member(
    caller: Caller, demand_id: str, page: str, *, is_resuming: bool = False
) -> Admitted:
    """An interpreter names the call that they have answered, and gets its demand's room."""
    demand = Demand.get(caller.organisation_id, demand_id)
    seat = Seat.INTERPRETER if demand.serves_id else Seat.AGENT
    if seat is Seat.AGENT and Role.AGENT not in caller.roles:
        raise NotFoundError("There is no such demand.")
    who = Participant(
        id=caller.id, seat=seat, name=caller.name, organisation_id=caller.organisation_id, page=page
    )
    return _admit(demand.serves_id or demand.id, who, is_resuming=is_resuming)


def go_with(room: Room, demand: Demand) -> None:
    """Guests belong to one centre, and the routing to one agent."""
    if room.organisation_id != demand.organisation_id or not demand.is_open:
        room.organisation_id, room.guest_ids = demand.organisation_id, []
    if room.agent_id != demand.agent_id:
        room.agent_id, room.overrides, room.is_held = demand.agent_id, [], False
    room.guest_ids = [each for each in room.guest_ids if each != demand.agent_id]


def no_longer_staff(participants: list[Participant]) -> list[Participant]:
    """Those whose membership or role has been taken away since they entered."""
    staff = [each for each in participants if each.organisation_id]
    members = Member.find_many(Member.key_of(each.organisation_id or "", each.id) for each in staff)
    roles = {member.id: member.roles for member in members}
    return [each for each in staff if Role(each.seat) not in roles.get(each.id, [])]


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
    go_with(room, demand)
    room.forces_relay = Centre.of(demand.organisation_id).settings.forces_relay
    return room


@retry_on_conflict
def _admit(demand_id: str, who: Participant, *, is_resuming: bool) -> Admitted:
    demand, change = Demand.require(Demand.key_of(demand_id)), Change()
    room = room_for(change, demand)
    if not is_entitled(who, room, demand, Demand.with_id(demand.call_id)):
        raise StateError(
            "This demand has ended." if not demand.is_open else "This demand is not with you."
        )
    # A page whose socket was down has not heard that it was replaced.
    if is_resuming and (seated := room.participant(who.id)) and seated.page != who.page:
        raise ReplacedError("The room has been entered from another page.")
    _ENTRIES.spend(room.id, who.id)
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
        note(change, demand.subject, Happening.ENTERED_ROOM, who.name or None, seat=who.seat)
    if participant is None:
        if who.id in room.guest_ids and len(room.participants) >= _MOST_PARTICIPANTS:
            raise StateError("Too many people have been in this room.")
        room.participants.append(participant := who.model_copy(deep=True))
    if participant.page != who.page:
        participant.replaced_connection_id, participant.pass_hashes = participant.connection_id, []
    participant.seat, participant.page, participant.handset_id = who.seat, who.page, who.handset_id
    # Their former socket, if any, gives way to the one that this invitation opens.
    participant.connection_id, participant.away_since, participant.left_at = None, change.at, None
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
