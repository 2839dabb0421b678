"""The work that follows from a change to a room."""

from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.rooms.room import Room
from chalicelib.rooms.routing import renew_links


class RoomTask(Task):
    room_id: str


class TellRoom(RoomTask):
    KIND = "tell_room"


class DropAbsent(RoomTask):
    KIND = "drop_absent"


class EraseRoom(RoomTask):
    KIND = "erase_room"
    LANE = Lane.ROUTINE


class ForgetPositions(Task):
    KIND = "forget_positions"
    LANE = Lane.ROUTINE

    incident_id: str
    member_id: str


def commit(change: Change, room: Room) -> None:
    renew_links(room)
    change.save(room)
    change.enqueue(TellRoom(organisation_id=room.organisation_id, room_id=room.id))
    change.commit()
