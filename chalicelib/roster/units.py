"""A vehicle or team, the callsign that picks it, and the crew that it alarms."""

from enum import StrEnum
from typing import Annotated

from pydantic import BaseModel, Field

from chalicelib.accounts.duty_watch import look_for_gaps_soon
from chalicelib.accounts.members import DRIVER, Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.claims import Names
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input, Line, Name
from chalicelib.core.owned import ListedRecord
from chalicelib.live.announcements import announce
from chalicelib.roster.stations import MAX_MEMBERS, MAX_UNITS, Station


class Confirmation(StrEnum):
    """Who may say that the unit rolls. A chief always may."""

    AUTOMATIC = "automatic"
    MEMBER = "member"
    CHIEF = "chief"


class MinimumCrew(BaseModel):
    people: int = 1
    drivers: int = 1
    """Counted among `people`."""


class Unit(ListedRecord):
    KIND = "unit"

    station_id: str
    callsign: str = ""
    type: str = ""
    minimum_crew: MinimumCrew = MinimumCrew()
    confirmation: Confirmation = Confirmation.AUTOMATIC
    crew_ids: list[str] = []
    """Empty means the whole station."""
    default_of_source_ids: list[str] = []
    driver_skill: str = DRIVER

    def may_be_driven_by(self, member: Member) -> bool:
        return self.driver_skill in member.skills


class UnitIn(Input):
    station_id: Id
    callsign: Name
    type: Line = ""
    minimum_people: Annotated[int, Field(ge=1, le=100)] = 3
    minimum_drivers: Annotated[int, Field(ge=0, le=100)] = 1
    confirmation: Confirmation = Confirmation.AUTOMATIC
    crew_ids: Annotated[list[Id], Field(max_length=MAX_MEMBERS)] = []
    driver_skill: Name | None = None
    """The skill that its drivers have. Left out, it stays as it is: at first `driver`."""


def callsign_key(callsign: str) -> str:
    """ "Saku 31", "SAKU-31" and "saku31" are one callsign."""
    return "".join(filter(str.isalnum, callsign.casefold()))


def _callsigns(organisation_id: str) -> Names:
    return Names("callsign", organisation_id)


def unit_ids_by_callsign(organisation_id: str, callsigns: list[str]) -> dict[str, str]:
    """Keyed by the callsign as given. Unknown ones are left out."""
    claims = _callsigns(organisation_id).holders([callsign_key(each) for each in callsigns])
    found = ((callsign, claims.get(callsign_key(callsign))) for callsign in callsigns)
    return {callsign: claim.holder_id for callsign, claim in found if claim}


def crew_of(unit: Unit) -> list[Member]:
    member_ids = unit.crew_ids or Station.get(unit.organisation_id, unit.station_id).member_ids
    return Member.get_many(unit.organisation_id, member_ids)


@retry_on_conflict
def add_unit(caller: Caller, unit_id: str, given: UnitIn) -> Unit:
    if existing := Unit.get_or_none(caller.organisation_id, unit_id):
        return existing
    unit = Unit(organisation_id=caller.organisation_id, id=unit_id, station_id=given.station_id)
    return _apply(caller, unit, given, Happening.CREATED)


@retry_on_conflict
def edit_unit(caller: Caller, unit_id: str, given: UnitIn) -> Unit:
    return _apply(caller, Unit.get(caller.organisation_id, unit_id), given, Happening.EDITED)


def _apply(caller: Caller, unit: Unit, given: UnitIn, what: Happening) -> Unit:
    station = _checked_station(caller, given)
    change = Change()
    _callsigns(unit.organisation_id).move(
        change, unit.subject, callsign_key(unit.callsign), callsign_key(given.callsign)
    )
    if unit.station_id != station.id:
        _leave_station(change, unit)
    if unit.id not in station.unit_ids:
        if len(station.unit_ids) >= MAX_UNITS:
            raise InvalidError(f"already has {MAX_UNITS} units, the limit", field="station_id")
        station.unit_ids.append(unit.id)
    announce(change, unit.organisation_id, "roster", [unit.station_id, station.id])

    unit.station_id, unit.callsign, unit.type = station.id, given.callsign, given.type
    unit.minimum_crew = MinimumCrew(people=given.minimum_people, drivers=given.minimum_drivers)
    unit.confirmation = given.confirmation
    unit.driver_skill = (given.driver_skill or unit.driver_skill).casefold()
    unit.crew_ids = list(dict.fromkeys(given.crew_ids))
    change.save(unit, station)
    zone = Organisation.get(unit.organisation_id).time_zone
    look_for_gaps_soon(change, unit.organisation_id, [station.id], zone)
    note(change, unit.subject, what, caller.name)
    change.commit()
    return unit


def _checked_station(caller: Caller, given: UnitIn) -> Station:
    if not callsign_key(given.callsign):
        raise InvalidError("must have a letter or a digit", field="callsign")
    if given.minimum_drivers > given.minimum_people:
        raise InvalidError("cannot exceed the minimum crew", field="minimum_drivers")
    station = Station.get_or_none(caller.organisation_id, given.station_id)
    if station is None:
        raise InvalidError("is not one of your stations", field="station_id")
    if not set(given.crew_ids) <= set(station.member_ids):
        raise InvalidError("must all be members of the unit's station", field="crew_ids")
    return station


def _leave_station(change: Change, unit: Unit) -> None:
    station = Station.get(unit.organisation_id, unit.station_id)
    station.unit_ids = [each for each in station.unit_ids if each != unit.id]
    change.save(station)


@retry_on_conflict
def remove_unit(caller: Caller, unit_id: str) -> None:
    unit = Unit.get(caller.organisation_id, unit_id)
    if unit.default_of_source_ids:
        raise StateError("This unit is a source's default crew. Give the source another first.")
    change = Change()
    change.remove(unit)
    _callsigns(unit.organisation_id).move(change, unit.subject, callsign_key(unit.callsign), None)
    _leave_station(change, unit)
    note(change, unit.subject, Happening.REMOVED, caller.name)
    announce(change, unit.organisation_id, "roster", [unit.station_id])
    change.commit()
