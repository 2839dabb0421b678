"""Stations, units and duty, as the API shows them."""

from chalicelib.accounts.members import Member
from chalicelib.formats.coordinates import Position
from chalicelib.roster.stations import Station
from chalicelib.roster.units import Confirmation, Unit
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


class StationDutyOut(Output):
    station: StationOut
    members: list[ColleagueOut]

    @classmethod
    def of(cls, station: Station, members: list[Member]) -> "StationDutyOut":
        ordered = sorted(members, key=lambda member: member.name.casefold())
        return cls(station=StationOut.pick(station), members=list(map(ColleagueOut.pick, ordered)))
