"""Who a new callout is for."""

from typing import NamedTuple

from chalicelib.accounts.duty_plan import Duty
from chalicelib.accounts.members import Member
from chalicelib.alarms.callout import CrewMember
from chalicelib.core.runtime import now, runtime
from chalicelib.roster.stations import Station
from chalicelib.roster.units import Unit


class Muster(NamedTuple):
    crew: list[CrewMember]
    has_group: bool


def muster(unit: Unit, time_zone: str) -> Muster:
    (station, members), moment = _station_and_members(unit), now()
    crew = [_as_crew(each, unit, each.duty_at(moment, time_zone)) for each in members]
    return Muster(crew, has_group=bool(station and station.telegram_group))


def _station_and_members(unit: Unit) -> tuple[Station | None, list[Member]]:
    """In no more round trips than the members alone take. A member's own test has no station."""
    station_key = Station.key_of(unit.organisation_id, unit.station_id)
    if not unit.crew_ids:
        whole = Station.require(station_key)
        return whole, Member.get_many(unit.organisation_id, whole.member_ids)
    keys = [Member.key_of(unit.organisation_id, each) for each in dict.fromkeys(unit.crew_ids)]
    items = runtime().store.get_many([station_key, *keys])
    station = Station.from_item(items[station_key]) if station_key in items else None
    return station, [Member.from_item(items[key]) for key in keys if key in items]


def _as_crew(member: Member, unit: Unit, duty: Duty) -> CrewMember:
    return CrewMember(
        id=member.id,
        name=member.name,
        is_driver=unit.may_be_driven_by(member),
        on_duty=duty.is_on,
        accepts_by_opening=duty is Duty.STANDBY,
        is_reserve=member.preferences.is_reserve and duty is not Duty.ABSENT,
        has_app=bool(member.devices),
        has_phone=bool(member.phone),
        has_telegram=bool(member.telegram_chat_id),
        has_email=bool(member.preferences.email),
    )
