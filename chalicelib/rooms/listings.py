"""The ways in which a search finds a demand's room. Each is a partition, so nothing is scanned."""

from datetime import datetime

from chalicelib.core.change import Change
from chalicelib.core.clock import sortable
from chalicelib.core.ids import derived_id
from chalicelib.core.records import Record
from chalicelib.core.store import Key
from chalicelib.demands.demand import Demand
from chalicelib.rooms.room import Room, Seat


class RoomListing(Record):
    KIND = "room listing"

    partition: str
    room_id: str
    opened_at: datetime

    def key(self) -> Key:
        return Key(self.partition, f"{sortable(self.opened_at)}#{self.room_id}")


def partition_for(organisation_id: str, by: str = "time", value: str = "") -> str:
    # Hashed, since the number itself is erased with the caller's profile.
    return f"ROOMS#{organisation_id}#{derived_id(by, value.casefold())}"


def list_room(change: Change, room: Room, demand: Demand) -> None:
    """Under its present centre only. The caller saves the room."""
    terms = [("time", ""), ("phone", demand.phone), ("reference", demand.reference or None)]
    terms += [("agent", each.id) for each in room.participants if each.seat is Seat.AGENT]
    wanted = {partition_for(room.organisation_id, by, v) for by, v in terms if v is not None}
    if demand.is_erased:
        wanted |= set(room.listed_under)
    change.save(*(_listing(room, each) for each in wanted - set(room.listed_under)))
    unlist(change, room, set(room.listed_under) - wanted)
    room.listed_under = sorted(wanted)


def unlist(change: Change, room: Room, partitions: set[str]) -> None:
    for listing in RoomListing.find_many(_listing(room, each).key() for each in partitions):
        change.remove(listing)


def _listing(room: Room, partition: str) -> RoomListing:
    return RoomListing(partition=partition, room_id=room.id, opened_at=room.opened_at)
