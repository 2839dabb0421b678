"""Coming, being away, and leaving. A room ends when the last person has left."""

from datetime import datetime, timedelta

from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotSignedInError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import hash_secret
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key
from chalicelib.demands.centre import Centre
from chalicelib.demands.demand import HISTORY_OWNER, Demand
from chalicelib.demands.tasks import FollowDemand, show_desk
from chalicelib.live.connections import CONNECTION_LIFETIME
from chalicelib.rooms.admission import (
    AWAY_FOR,
    Invitation,
    Visitor,
    go_with,
    is_entitled,
    no_longer_staff,
)
from chalicelib.rooms.listings import list_room
from chalicelib.rooms.room import Participant, Room, Seat
from chalicelib.rooms.tasks import DropAbsent, EraseRoom, commit


class RoomConnection(Record):
    KIND = "room connection"

    id: str
    room_id: str
    participant_id: str
    page: str
    connected_at: datetime

    @staticmethod
    def key_of(connection_id: str) -> Key:
        return Key(f"ROOM CONNECTION#{connection_id}", "CONNECTION")

    def key(self) -> Key:
        return self.key_of(self.id)

    def expiry(self) -> datetime:
        return self.connected_at + CONNECTION_LIFETIME

    @classmethod
    def with_id(cls, connection_id: str) -> "RoomConnection | None":
        return cls.find(cls.key_of(connection_id))

    def visitor(self) -> Visitor | None:
        """Asked for every message, since API Gateway checks a socket only as it opens."""
        room = Room.with_id(self.room_id)
        who = room.participant(self.participant_id) if room else None
        is_in = who and who.connection_id == self.id and not who.left_at
        return Visitor(room, who) if room and who and is_in else None


@retry_on_conflict
def connect(connection_id: str, token: str) -> None:
    invitation, change = Invitation.find(Invitation.key_of(hash_secret(token))), Change()
    room = Room.with_id(invitation.room_id) if invitation else None
    who = room.participant(invitation.participant_id) if room and invitation else None
    if not (invitation and room and who) or invitation.expires_at <= change.at:
        raise NotSignedInError("The invitation has been used or has expired.")
    if who.left_at or who.page != invitation.page:
        raise NotSignedInError("The invitation has been withdrawn.")
    who.connection_id, who.away_since = connection_id, None
    change.remove(invitation)
    change.save(
        RoomConnection(
            id=connection_id,
            room_id=room.id,
            participant_id=who.id,
            page=who.page,
            connected_at=change.at,
        )
    )
    commit(change, room)


@retry_on_conflict
def disconnect(connection_id: str) -> None:
    """They keep their seat and their media for a while, in which to come back."""
    connection, change = RoomConnection.with_id(connection_id), Change()
    if connection is None:
        return
    visitor = connection.visitor()
    change.remove(connection)
    if visitor is None:
        change.commit()
        return
    room, who = visitor
    who.connection_id, who.away_since = None, change.at
    change.enqueue(DropAbsent(organisation_id=room.organisation_id, room_id=room.id), AWAY_FOR)
    commit(change, room)


@retry_on_conflict
def leave(room_id: str, participant_id: str) -> None:
    room, change = Room.get(room_id), Change()
    _see_out(change, room, [each for each in room.present if each.id == participant_id])
    if participant_id in room.guest_ids:
        room.guest_ids.remove(participant_id)
        show_desk(change, room.organisation_id)
    commit(change, room)


def check_staff(room: Room) -> None:
    """With anyone's heartbeat, since a removed member's own socket may just listen."""
    for each in no_longer_staff(room.present):
        leave(room.id, each.id)


@retry_on_conflict
def drop_absent(task: DropAbsent) -> None:
    room, change = Room.with_id(task.room_id), Change()
    present = room.present if room else []
    absent = [each for each in present if each.away_since and now() - each.away_since >= AWAY_FOR]
    if room and absent:
        _see_out(change, room, absent)
        commit(change, room)


@retry_on_conflict
def follow_demand(task: FollowDemand) -> None:
    """Whoever the demand is no longer with is shown out, and the room goes where it goes."""
    demand, room, change = Demand.with_id(task.demand_id), Room.with_id(task.demand_id), Change()
    if demand is None or room is None:
        return
    before, call = room.model_copy(deep=True), Demand.with_id(demand.call_id)
    go_with(room, demand)
    _see_out(
        change, room, [each for each in room.present if not is_entitled(each, room, demand, call)]
    )
    list_room(change, room, demand)
    if room != before:
        commit(change, room)


def _see_out(change: Change, room: Room, leaving: list[Participant]) -> None:
    for each in leaving:
        each.left_at = change.at
        note(
            change, (HISTORY_OWNER, room.id), Happening.LEFT_ROOM, each.name or None, seat=each.seat
        )
    if not any(each.seat is Seat.AGENT for each in room.present):
        # Nobody is left who could lift it.
        room.is_held = False
    if not room.present and room.ended_at is None:
        room.ended_at = change.at
        days = Centre.of(room.organisation_id).settings.recordings_kept_days
        change.enqueue(
            EraseRoom(organisation_id=room.organisation_id, room_id=room.id), timedelta(days=days)
        )
