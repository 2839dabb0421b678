"""Stations, units, members and duty."""

from chalicelib.accounts.members import Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.inputs import Input
from chalicelib.roster import duty, membership, stations, units
from chalicelib.roster.membership import MemberIn
from chalicelib.roster.stations import Station, StationIn
from chalicelib.roster.units import Unit, UnitIn
from functions.http.call import NewId
from functions.http.guards import COMMANDER, MANAGER, MEMBER
from functions.http.routes import Routes
from functions.models.accounts import MemberOut
from functions.models.common import Listing
from functions.models.roster import StationDutyOut, StationOut, UnitOut

blueprint = routes = Routes(__name__)


class DutyIn(Input):
    on_duty: bool


@routes.get("/v1/stations", allow=COMMANDER)
def list_stations(caller: Caller) -> Listing[StationOut]:
    found = sorted(Station.all_of(caller.organisation_id), key=lambda each: each.name.casefold())
    return Listing[StationOut].whole(map(StationOut.pick, found))


@routes.post("/v1/stations", allow=MANAGER, status=201)
def add_station(caller: Caller, new_id: NewId, body: StationIn) -> StationOut:
    return StationOut.pick(stations.add_station(caller, new_id, body))


@routes.put("/v1/stations/{station_id}", allow=MANAGER)
def edit_station(caller: Caller, station_id: str, body: StationIn) -> StationOut:
    return StationOut.pick(stations.edit_station(caller, station_id, body))


@routes.delete("/v1/stations/{station_id}", allow=MANAGER)
def remove_station(caller: Caller, station_id: str) -> None:
    stations.remove_station(caller, station_id)


@routes.get("/v1/units", allow=COMMANDER)
def list_units(caller: Caller) -> Listing[UnitOut]:
    found = sorted(Unit.all_of(caller.organisation_id), key=lambda each: each.callsign.casefold())
    return Listing[UnitOut].whole(map(UnitOut.of, found))


@routes.post("/v1/units", allow=MANAGER, status=201)
def add_unit(caller: Caller, new_id: NewId, body: UnitIn) -> UnitOut:
    """With no `crew_ids`, the unit alarms its whole station."""
    return UnitOut.of(units.add_unit(caller, new_id, body))


@routes.put("/v1/units/{unit_id}", allow=MANAGER)
def edit_unit(caller: Caller, unit_id: str, body: UnitIn) -> UnitOut:
    return UnitOut.of(units.edit_unit(caller, unit_id, body))


@routes.delete("/v1/units/{unit_id}", allow=MANAGER)
def remove_unit(caller: Caller, unit_id: str) -> None:
    units.remove_unit(caller, unit_id)


@routes.get("/v1/members", allow=COMMANDER)
def list_members(caller: Caller) -> Listing[MemberOut]:
    found = sorted(Member.all_of(caller.organisation_id), key=lambda each: each.name.casefold())
    time_zone = Organisation.get(caller.organisation_id).time_zone
    return Listing[MemberOut].whole(MemberOut.of(each, time_zone) for each in found)


@routes.post("/v1/members", allow=MANAGER, status=201)
def add_member(caller: Caller, new_id: NewId, body: MemberIn) -> MemberOut:
    """A new member is on duty, and is alarmed by SMS even before they have signed in."""
    return MemberOut.of(membership.add_member(caller, new_id, body))


@routes.put("/v1/members/{member_id}", allow=MANAGER)
def edit_member(caller: Caller, member_id: str, body: MemberIn) -> MemberOut:
    return MemberOut.of(membership.edit_member(caller, member_id, body))


@routes.delete("/v1/members/{member_id}", allow=MANAGER)
def remove_member(caller: Caller, member_id: str) -> None:
    membership.remove_member(caller, member_id)


@routes.put("/v1/members/{member_id}/duty", allow=MANAGER)
def set_member_duty(caller: Caller, member_id: str, body: DutyIn) -> MemberOut:
    return MemberOut.of(duty.set_duty(caller, member_id, on_duty=body.on_duty))


@routes.put("/v1/me/duty", allow=MEMBER)
def set_my_duty(caller: Caller, body: DutyIn) -> MemberOut:
    """Takes effect at once. Against a plan, it holds until the plan says the same."""
    return MemberOut.of(duty.set_duty(caller, caller.id, on_duty=body.on_duty))


@routes.get("/v1/me/stations", allow=MEMBER)
def list_my_stations(caller: Caller) -> Listing[StationDutyOut]:
    """The caller's stations, each with who is on duty there."""
    found = duty.colleagues_by_station(caller)
    return Listing[StationDutyOut].whole(StationDutyOut.of(*each) for each in found)
