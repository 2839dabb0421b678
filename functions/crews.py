"""An incident's channel and its map of the crews."""

from chalicelib.accounts.members import Caller
from chalicelib.citizens.profile import Fix
from chalicelib.core.runtime import now
from chalicelib.dispatch.fleet import VehiclePosition
from chalicelib.rooms import channel, positions
from chalicelib.rooms.channel import MessageIn
from chalicelib.rooms.crews import Attendance
from chalicelib.rooms.entries import Entry
from chalicelib.rooms.positions import SharedFixIn
from chalicelib.rooms.uploads import UploadIn
from chalicelib.roster.stations import Station
from functions.http.guards import MEMBER
from functions.http.routes import Routes
from functions.models.rooms import (
    AddressOut,
    ChannelMessageOut,
    ChannelOut,
    CrewMapOut,
    MemberOnMapOut,
    NamedOut,
    UnitOnMapOut,
    UploadOut,
)

blueprint = routes = Routes(__name__)


def _message(entry: Entry) -> ChannelMessageOut:
    return ChannelMessageOut.pick(entry, id=entry.stream)


def _newest(*fixes: Fix | None) -> Fix | None:
    return max(filter(None, fixes), key=lambda each: each.at, default=None)


def _named(names: dict[str, str]) -> list[NamedOut]:
    return [NamedOut(id=key, name=names[key]) for key in sorted(names, key=names.__getitem__)]


@routes.get("/v1/incidents/{incident_id}/channel", allow=MEMBER)
def show_channel(caller: Caller, incident_id: str) -> ChannelOut:
    """For dispatchers, and those alarmed who have not declined. Fetch it again on `channel`."""
    attendance = Attendance.of(caller, incident_id)
    return ChannelOut(
        is_open=attendance.is_open,
        units=_named(attendance.units),
        people=_named(attendance.people),
        messages=list(map(_message, channel.messages_for(attendance))),
    )


@routes.post("/v1/incidents/{incident_id}/channel", allow=MEMBER, status=201)
def write_in_channel(caller: Caller, incident_id: str, body: MessageIn) -> ChannelMessageOut:
    """The same `id` again stores nothing new."""
    return _message(channel.write(caller, incident_id, body))


@routes.post("/v1/incidents/{incident_id}/uploads", allow=MEMBER, status=201)
def begin_attachment(caller: Caller, incident_id: str, body: UploadIn) -> UploadOut:
    return UploadOut.of(*channel.begin_attachment(caller, incident_id, body))


@routes.get("/v1/incidents/{incident_id}/uploads/{upload_id}", allow=MEMBER)
def find_attachment(caller: Caller, incident_id: str, upload_id: str) -> AddressOut:
    return AddressOut(url=channel.attachment(caller, incident_id, upload_id).address())


@routes.get("/v1/incidents/{incident_id}/map", allow=MEMBER)
def show_crew_map(caller: Caller, incident_id: str) -> CrewMapOut:
    """The units whose callouts are open. Fetch it again on `positions`."""
    attendance = Attendance.of(caller, incident_id)
    callouts = {b.callout.id: b.callout for b in attendance.boards if b.callout.is_open}
    shared = sorted(positions.positions_in(attendance), key=lambda each: each.fix.at)
    vehicles = {each.callout_id: each.fix for each in shared if each.is_in_vehicle}
    driven = VehiclePosition.fixes_of(caller.organisation_id)
    stations = Station.get_many(caller.organisation_id, (c.station_id for c in callouts.values()))
    homes, names = {each.id: each.position for each in stations}, attendance.people
    return CrewMapOut(
        now=now(),
        scene=attendance.incident.details.position,
        units=[
            UnitOnMapOut(
                id=c.unit_id,
                callsign=c.callsign,
                station=homes.get(c.station_id),
                fix=_newest(vehicles.get(c.id), driven.get(c.unit_id)),
            )
            for c in callouts.values()
        ],
        members=[
            MemberOnMapOut(
                id=p.member_id,
                name=names[p.member_id],
                callsign=callouts[p.callout_id].callsign,
                fix=p.fix,
            )
            for p in shared
        ],
    )


@routes.put("/v1/incidents/{incident_id}/position", allow=MEMBER)
def share_position(caller: Caller, incident_id: str, body: SharedFixIn) -> None:
    """For a member who has accepted. Once the callout has ended it is refused: stop then."""
    positions.share(caller, incident_id, body)


@routes.delete("/v1/incidents/{incident_id}/position", allow=MEMBER)
def stop_sharing_position(caller: Caller, incident_id: str) -> None:
    positions.stop_sharing(caller, incident_id)
