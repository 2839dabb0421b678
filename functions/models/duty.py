"""Duty plans, rosters, readiness and calls for volunteers, as the API shows them."""

from datetime import date, datetime
from typing import Annotated

from pydantic import BaseModel, Field

from chalicelib.accounts.duty_entries import Absence, CheckIn, DutyOverride, Shift, WeeklyPattern
from chalicelib.accounts.duty_plan import Duty, DutyReason
from chalicelib.accounts.duty_watch import GapWarnings
from chalicelib.accounts.members import Caller, Member
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.inputs import Id
from chalicelib.core.runtime import now
from chalicelib.dispatch.choosing import Obstacle
from chalicelib.duty.cover import Cover, Period, gaps_in
from chalicelib.duty.readiness import Readiness, days_from
from chalicelib.duty.volunteer_call import Need
from chalicelib.roster.units import Unit
from functions.models.accounts import DutyNowOut
from functions.models.common import Output


class RosterQuery(BaseModel):
    first_day: Annotated[date, Field(ge=date(2000, 1, 1), le=date(2199, 1, 1))] | None = None
    days: int = Field(default=7, ge=1, le=35)


class ReadinessQuery(BaseModel):
    station_id: Id | None = None


class DutySpanOut(Output):
    start: datetime
    end: datetime
    duty: Duty
    reason: DutyReason


def _spans(member: Member, period: Period) -> list[DutySpanOut]:
    return list(map(DutySpanOut.model_validate, period.duty_of(member)))


class DutyPlanOut(Output):
    """`spans` is what the plan comes to, for 14 days from the start of today."""

    member_id: str
    revision: int
    patterns: list[WeeklyPattern]
    shifts: list[Shift]
    absences: list[Absence]
    otherwise_on_duty: bool
    override: DutyOverride | None
    check_in: CheckIn | None
    has_calendar: bool
    now: DutyNowOut
    spans: list[DutySpanOut]

    @classmethod
    def of(cls, member: Member) -> "DutyPlanOut":
        period = days_from(member.organisation_id, None, 14)
        plan = member.duty_plan.model_copy()
        plan.prune(now(), period.time_zone)
        return cls.pick(
            plan,
            member_id=member.id,
            otherwise_on_duty=member.on_duty,
            has_calendar=member.calendar_hash is not None,
            now=DutyNowOut.of(member, period.time_zone),
            spans=_spans(member, period),
        )


class CalendarAddressOut(Output):
    url: str


class DutySettingsOut(Output):
    gap_warnings: GapWarnings


class CoverOut(Output):
    """Those on duty. `missing_people` includes `missing_drivers`."""

    start: datetime
    end: datetime
    people: int
    drivers: int
    missing_people: int
    missing_drivers: int
    is_crewed: bool


class GapOut(Output):
    """A stretch in which the unit is never crewed, with what it lacks at the worst."""

    start: datetime
    end: datetime
    missing_people: int
    missing_drivers: int


class UnitCoverOut(Output):
    id: str
    station_id: str
    callsign: str
    minimum_people: int
    minimum_drivers: int
    spans: list[CoverOut]
    gaps: list[GapOut]

    @classmethod
    def of(cls, unit: Unit, covers: list[Cover]) -> "UnitCoverOut":
        return cls.pick(
            unit,
            minimum_people=unit.minimum_crew.people,
            minimum_drivers=unit.minimum_crew.drivers,
            spans=list(map(CoverOut.model_validate, covers)),
            gaps=list(map(GapOut.model_validate, gaps_in(covers))),
        )


class RosterMemberOut(Output):
    id: str
    name: str
    is_driver: bool
    now: DutyNowOut
    spans: list[DutySpanOut]

    @classmethod
    def of(cls, member: Member, units: list[Unit], period: Period) -> "RosterMemberOut":
        return cls.pick(
            member,
            is_driver=member.is_driver or any(each.may_be_driven_by(member) for each in units),
            now=DutyNowOut.of(member, period.time_zone),
            spans=_spans(member, period),
        )


class RosterOut(Output):
    start: datetime
    end: datetime
    time_zone: str
    members: list[RosterMemberOut]
    units: list[UnitCoverOut]


class UnitReadinessOut(UnitCoverOut):
    """`people` and `drivers` are on duty now, and not out with a unit."""

    station_name: str
    type: str
    state: UnitState
    can_roll: bool
    obstacles: list[Obstacle]
    people: int
    drivers: int

    @classmethod
    def judged(cls, readiness: Readiness) -> "UnitReadinessOut":
        return cls(
            **dict(UnitCoverOut.of(readiness.unit, readiness.covers)),
            station_name=readiness.station.name,
            type=readiness.unit.type,
            state=readiness.state,
            can_roll=not readiness.obstacles,
            obstacles=readiness.obstacles,
            people=readiness.at_hand.people,
            drivers=readiness.at_hand.drivers,
        )


class ReadinessOut(Output):
    start: datetime
    end: datetime
    time_zone: str
    units: list[UnitReadinessOut]

    @classmethod
    def of(cls, period: Period, units: list[Readiness]) -> "ReadinessOut":
        return cls.pick(period, units=list(map(UnitReadinessOut.judged, units)))


class VolunteerCallOut(Output):
    """`asked` counts those who were told, and `may_take` is about the caller."""

    id: str
    unit_id: str
    station_id: str
    callsign: str
    start: datetime
    end: datetime
    note: str
    by: str
    code: int
    asked: int
    volunteers: list[str]
    missing_people: int
    missing_drivers: int
    may_take: bool
    has_taken: bool

    @classmethod
    def of(cls, need: Need, caller: Caller) -> "VolunteerCallOut":
        may_take = caller.id in need.eligible_ids
        return cls.pick(
            need.call,
            volunteers=list(need.call.volunteers.values()),
            missing_people=need.people,
            missing_drivers=need.drivers,
            may_take=may_take,
            has_taken=caller.id in need.call.volunteers and not may_take,
        )
