"""Stations, units and duty, as the API shows them."""

from chalicelib.accounts.members import Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.formats.coordinates import Position
from chalicelib.roster.stations import Station
from chalicelib.roster.units import Confirmation, Unit
from functions.models.accounts import DutyNowOut
from functions.models.common import Output


class StationOut(Output):
    id: str
    name: str
    address: str
    position: Position | None
    turnout_minutes: float | None


class UnitOut(Output):
    id: str
    station_id: str
    callsign: str
    type: str
    minimum_people: int
    minimum_drivers: int
    confirmation: Confirmation
    crew_ids: list[str]
    driver_skill: str

    @classmethod
    def of(cls, unit: Unit) -> "UnitOut":
        needed = unit.minimum_crew
        return cls.pick(unit, minimum_people=needed.people, minimum_drivers=needed.drivers)


class ColleagueOut(Output):
    id: str
    name: str
    is_driver: bool
    on_duty: bool
    duty: DutyNowOut

    @classmethod
    def of(cls, member: Member, time_zone: str) -> "ColleagueOut":
        duty = DutyNowOut.of(member, time_zone)
        return cls.pick(member, on_duty=duty.level.is_on, duty=duty)


class StationDutyOut(Output):
    station: StationOut
    members: list[ColleagueOut]

    @classmethod
    def of(cls, station: Station, members: list[Member]) -> "StationDutyOut":
        ordered = sorted(members, key=lambda member: member.name.casefold())
        time_zone = Organisation.get(station.organisation_id).time_zone
        colleagues = [ColleagueOut.of(member, time_zone) for member in ordered]
        return cls(station=StationOut.pick(station), members=colleagues)
