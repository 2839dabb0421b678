"""Which units can roll now, and how each is crewed in the days ahead."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from chalicelib.accounts.members import Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.accounts.wall_clock import moment_of, wall_time
from chalicelib.alarms.board import Board, open_callouts
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.runtime import now
from chalicelib.dispatch.choosing import Obstacle
from chalicelib.dispatch.fleet import Standing, fleet_of
from chalicelib.duty.cover import LOOK_AHEAD, Cover, Period
from chalicelib.roster.stations import Station
from chalicelib.roster.units import Unit


@dataclass(frozen=True)
class Crews:
    """Stations with their members, read in two round trips or so."""

    stations: dict[str, Station]
    members: dict[str, Member]

    @classmethod
    def at(cls, organisation_id: str, station_ids: list[str] | None) -> "Crews":
        """With None, every station."""
        if station_ids is None:
            stations, members = Station.all_of(organisation_id), Member.all_of(organisation_id)
        else:
            stations = Station.get_many(organisation_id, station_ids)
            members = Member.get_many(organisation_id, (m for s in stations for m in s.member_ids))
        return cls({each.id: each for each in stations}, {each.id: each for each in members})

    def of(self, unit: Unit) -> list[Member]:
        station = self.stations.get(unit.station_id)
        ids = unit.crew_ids or (station.member_ids if station else [])
        return [self.members[each] for each in ids if each in self.members]

    def units(self, organisation_id: str) -> list[Unit]:
        ids = (unit_id for each in self.stations.values() for unit_id in each.unit_ids)
        return sorted(Unit.get_many(organisation_id, ids), key=lambda u: u.callsign.casefold())


@dataclass(frozen=True)
class Readiness:
    unit: Unit
    station: Station
    state: UnitState
    at_hand: Cover
    """Those on duty now, less those who are out with a unit."""
    covers: list[Cover]

    @property
    def obstacles(self) -> list[Obstacle]:
        if self.state.needs_callout:
            return [Obstacle.BUSY]
        holding = {
            Obstacle.UNAVAILABLE: not self.state.is_available,
            Obstacle.NO_DRIVER: self.at_hand.missing_drivers > 0,
            Obstacle.SHORT_OF_CREW: self.at_hand.people < self.unit.minimum_crew.people,
        }
        return [each for each, holds in holding.items() if holds]


def readiness_of(
    organisation_id: str, station_id: str | None = None
) -> tuple[Period, list[Readiness]]:
    moment = now()
    period = Period(moment, moment + LOOK_AHEAD, Organisation.get(organisation_id).time_zone)
    crews = Crews.at(organisation_id, [station_id] if station_id else None)
    if station_id:
        Station.get(organisation_id, station_id)
    fleet = fleet_of(organisation_id, open_callouts(organisation_id))
    out = _people_out(fleet)

    def judge(unit: Unit, state: UnitState) -> Readiness:
        crew = crews.of(unit)
        free = [m for m in crew if m.id not in out and period.duty_of(m)[0].duty.is_on]
        at_hand = Cover.of(unit, moment, moment, len(free), sum(map(unit.may_be_driven_by, free)))
        station = crews.stations[unit.station_id]
        return Readiness(unit, station, state, at_hand, period.cover(unit, crew))

    return period, [judge(s.unit, s.state) for s in fleet if s.unit.station_id in crews.stations]


def _people_out(fleet: list[Standing]) -> set[str]:
    callouts = (callout for each in fleet for callout in each.callouts)
    rolling = (c for c in callouts if c.unit_state is UnitState.ACCEPTED or c.unit_state.is_out)
    return {member.id for each in rolling for member in Board.load(*each.subject).accepted()}


def days_from(organisation_id: str, first: date | None, days: int) -> Period:
    """Whole local days, from today unless `first` is given."""
    zone = Organisation.get(organisation_id).time_zone
    midnight = datetime.combine(first or wall_time(now(), zone), time())
    return Period(moment_of(midnight, zone), moment_of(midnight + timedelta(days), zone), zone)
