"""What people change in a room: their own devices and, for an agent, the routing and the guests."""

from typing import Annotated

from pydantic import Field

from chalicelib.accounts.members import Caller, Member, Role
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import ForbiddenError, InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Input
from chalicelib.demands.demand import HISTORY_OWNER, Demand, DemandState
from chalicelib.demands.handling import in_hand
from chalicelib.demands.tasks import FollowDemand, show_desk
from chalicelib.rooms.admission import Visitor, room_for
from chalicelib.rooms.room import MOST_GUESTS, MOST_PRESENT, Medium, Override, Preset, Room, Seat
from chalicelib.rooms.tasks import commit


class DevicesIn(Input):
    is_muted: bool
    is_camera_off: bool


class RoutingIn(Input):
    """What is left out stays as it is. A preset undoes the single changes."""

    preset: Preset | None = None
    changes: Annotated[list[Override], Field(max_length=len(Medium) * MOST_PRESENT**2)] = []
    is_held: bool | None = None


@retry_on_conflict
def set_devices(visitor: Visitor, given: DevicesIn) -> None:
    room = Room.get(visitor.room.id)
    if who := room.participant(visitor.id):
        who.is_muted, who.is_camera_off = given.is_muted, given.is_camera_off
        commit(Change(), room)


@retry_on_conflict
def set_routing(visitor: Visitor, given: RoutingIn) -> None:
    if visitor.participant.seat is not Seat.AGENT:
        raise ForbiddenError("Only an agent may change who hears whom.")
    room, change = Room.get(visitor.room.id), Change()
    known = {each.id for each in room.participants}
    if any(not {each.sender_id, each.receiver_id} <= known for each in given.changes):
        raise InvalidError("name someone who is not in this room", field="changes")
    if given.preset:
        room.preset, room.overrides = given.preset, []
    latest = {(o.sender_id, o.receiver_id, o.medium): o for o in (*room.overrides, *given.changes)}
    room.overrides = list(latest.values())
    room.is_held = room.is_held if given.is_held is None else given.is_held
    facts = {"preset": room.preset, "held": str(room.is_held).lower()}
    note(
        change,
        (HISTORY_OWNER, room.id),
        Happening.ROUTING_CHANGED,
        visitor.participant.name,
        **facts,
    )
    commit(change, room)


@retry_on_conflict
def set_guest(caller: Caller, demand_id: str, agent_id: str, *, is_wanted: bool) -> None:
    demand, change = in_hand(caller, demand_id), Change()
    if demand.state is not DemandState.ANSWERED or demand.serves_id:
        raise StateError("Answer the demand before you bring someone in.")
    guest = Member.get(caller.organisation_id, agent_id)
    room = room_for(change, demand)
    room.guest_ids = [each for each in room.guest_ids if each != guest.id]
    if is_wanted:
        if Role.AGENT not in guest.roles or guest.id == demand.agent_id:
            raise InvalidError("is not another agent", field="member_id")
        if len(room.guest_ids) >= MOST_GUESTS:
            raise StateError(f"A room holds {MOST_PRESENT} people.")
        room.guest_ids.append(guest.id)
        note(change, demand.subject, Happening.INVITED, caller.name, [guest.name])
    change.enqueue(FollowDemand(organisation_id=demand.organisation_id, demand_id=demand.id))
    show_desk(change, demand.organisation_id)
    commit(change, room)


def guests_by_demand(organisation_id: str) -> dict[str, list[str]]:
    with_rooms = (each.id for each in Demand.open_in(organisation_id) if each.has_room)
    return {
        room.id: room.guest_ids
        for room in Room.find_many(map(Room.key_of, with_rooms))
        if room.guest_ids
    }
