"""Adding, editing and removing members."""

from typing import Annotated

from pydantic import Field

from chalicelib.accounts.duty_watch import look_for_gaps_soon
from chalicelib.accounts.members import CALENDARS, LOGINS, Caller, Member, Role, check_may_manage
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.claims import Names
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input, Line, Name
from chalicelib.formats.phones import to_e164
from chalicelib.live.announcements import announce
from chalicelib.roster.stations import MAX_MEMBERS, Station
from chalicelib.roster.units import Unit

MAX_STATIONS = 5
MAX_SKILLS = 20


class MemberIn(Input):
    name: Name
    phone: Line | None = None
    roles: Annotated[list[Role], Field(min_length=1, max_length=len(Role))] = [Role.RESPONDER]
    skills: Annotated[list[Name], Field(max_length=MAX_SKILLS)] = []
    station_ids: Annotated[list[Id], Field(max_length=MAX_STATIONS)] = []


@retry_on_conflict
def add_member(caller: Caller, member_id: str, given: MemberIn) -> Member:
    if existing := Member.get_or_none(caller.organisation_id, member_id):
        return existing
    member = Member(organisation_id=caller.organisation_id, id=member_id, name="", roles=[])
    return _apply(caller, member, given, Happening.CREATED)


@retry_on_conflict
def edit_member(caller: Caller, member_id: str, given: MemberIn) -> Member:
    return _apply(caller, Member.get(caller.organisation_id, member_id), given, Happening.EDITED)


def _apply(caller: Caller, member: Member, given: MemberIn, what: Happening) -> Member:
    check_may_manage(caller, member.roles + given.roles)
    country = Organisation.get(caller.organisation_id).country
    change = Change()
    set_roles(change, member, given.roles)
    _set_phone(change, member, to_e164(given.phone, country, "phone") if given.phone else None)
    _set_stations(change, member, list(dict.fromkeys(given.station_ids)))
    member.name = given.name
    member.skills = sorted({skill.casefold() for skill in given.skills})
    change.save(member)
    note(change, member.subject, what, caller.name)
    change.commit()
    return member


@retry_on_conflict
def remove_member(caller: Caller, member_id: str) -> None:
    member = Member.get(caller.organisation_id, member_id)
    check_may_manage(caller, member.roles)
    change = Change()
    set_roles(change, member, [])
    _set_phone(change, member, None)
    _set_stations(change, member, [])
    LOGINS.move(change, member.subject, member.login, None)
    CALENDARS.move(change, member.subject, member.calendar_hash, None)
    change.remove(member)
    note(change, member.subject, Happening.REMOVED, caller.name)
    change.commit()


def set_roles(change: Change, member: Member, roles: list[Role]) -> None:
    if Role.ADMIN in member.roles and Role.ADMIN not in roles:
        colleagues = Member.all_of(member.organisation_id)
        admins = [each for each in colleagues if Role.ADMIN in each.roles and each.id != member.id]
        if not admins:
            raise StateError("The organisation must keep at least one admin.")
        change.rely_on(admins[0])
    if not set(roles) <= set(member.roles):
        # Whoever made an open invitation has seen its link, and must not gain the new role by it.
        member.invitation_hash = member.invitation_expires_at = None
    member.roles = [role for role in Role if role in roles]


def phone_numbers(organisation_id: str) -> Names:
    return Names("phone", organisation_id)


def _set_phone(change: Change, member: Member, phone: str | None) -> None:
    phone_numbers(member.organisation_id).move(change, member.subject, member.phone, phone)
    member.phone = phone


def _set_stations(change: Change, member: Member, station_ids: list[str]) -> None:
    joining = [each for each in station_ids if each not in member.station_ids]
    leaving = [each for each in member.station_ids if each not in station_ids]
    joined = Station.get_many(member.organisation_id, joining)
    if len(joined) < len(joining):
        raise InvalidError("names a station that is not yours", field="station_ids")
    for station in joined:
        if len(station.member_ids) >= MAX_MEMBERS:
            raise InvalidError(f"a station holds {MAX_MEMBERS} members", field="station_ids")
        station.member_ids.append(member.id)
        change.save(station)
    for station in Station.get_many(member.organisation_id, leaving):
        _leave(change, member, station)
    announce(change, member.organisation_id, "roster", [member.id, *station_ids, *leaving])
    zone = Organisation.get(member.organisation_id).time_zone
    look_for_gaps_soon(change, member.organisation_id, [*station_ids, *leaving], zone)
    member.station_ids = station_ids


def _leave(change: Change, member: Member, station: Station) -> None:
    station.member_ids = [each for each in station.member_ids if each != member.id]
    change.save(station)
    for unit in Unit.get_many(member.organisation_id, station.unit_ids):
        if member.id in unit.crew_ids:
            unit.crew_ids.remove(member.id)
            change.save(unit)
