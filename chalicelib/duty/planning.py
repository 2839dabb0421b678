"""Editing a member's plan, overriding it, and checking in at a station."""

from datetime import UTC, timedelta
from typing import Annotated, Literal

from pydantic import AwareDatetime, Field

from chalicelib.accounts.duty_entries import (
    Absence,
    CheckIn,
    DutyOverride,
    Level,
    Shift,
    WeeklyPattern,
)
from chalicelib.accounts.members import Caller, Member
from chalicelib.accounts.wall_clock import moment_of
from chalicelib.core.change import retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening
from chalicelib.core.inputs import Id, Input
from chalicelib.roster.duty import DutyEdit, going
from chalicelib.roster.stations import Station

# Every alarm reads the plans of its whole crew.
MOST_PATTERNS = 21
MOST_SHIFTS = 100
MOST_ABSENCES = 30
LONGEST_OVERRIDE = timedelta(days=31)


class DutyPlanIn(Input):
    revision: int
    """That of the plan which this one replaces."""
    patterns: Annotated[list[WeeklyPattern], Field(max_length=MOST_PATTERNS)]
    shifts: Annotated[list[Shift], Field(max_length=MOST_SHIFTS)]
    absences: Annotated[list[Absence], Field(max_length=MOST_ABSENCES)]
    otherwise_on_duty: bool
    """The plain switch: whether they are on duty when the plan says nothing."""


class DutyOverrideIn(Input):
    level: Literal["off", "on", "standby"]
    until: AwareDatetime


class CheckInIn(Input):
    station_id: Id
    hours: Annotated[int, Field(ge=1, le=24)] = 12
    """Whoever forgets to check out is checked out after this long."""
    level: Level = "on"


@retry_on_conflict
def replace_plan(caller: Caller, member_id: str, given: DutyPlanIn) -> Member:
    edit = DutyEdit.by(caller, member_id)
    member, plan = edit.member, edit.plan
    before = member.on_duty, plan.model_copy()
    member.on_duty, plan.patterns = given.otherwise_on_duty, given.patterns
    plan.shifts = sorted(given.shifts, key=lambda each: each.starts)
    plan.absences = sorted(given.absences, key=lambda each: each.starts)
    plan.prune(edit.change.at, edit.time_zone)
    if (member.on_duty, plan) == before:
        return member
    if given.revision != plan.revision:
        raise StateError("This plan was changed meanwhile. Load it again, and redo your change.")
    if plan.override and plan.override.until is None:
        # It would hide the new plan for ever.
        plan.override = None
    if (held := plan.override) and held.level == "off" and held.until:
        added = (each for each in plan.shifts if each not in before[1].shifts)
        held.until = min([held.until, *(moment_of(each.starts, edit.time_zone) for each in added)])
    return edit.commit(Happening.DUTY_PLANNED)


@retry_on_conflict
def override(caller: Caller, member_id: str, given: DutyOverrideIn) -> Member:
    edit = DutyEdit.by(caller, member_id)
    moment = edit.change.at
    if not moment < given.until <= moment + LONGEST_OVERRIDE:
        raise InvalidError(f"must be within the next {LONGEST_OVERRIDE.days} days", field="until")
    until = given.until.astimezone(UTC)
    edit.plan.override = DutyOverride(level=given.level, since=moment, until=until)
    return edit.commit(going(on_duty=given.level != "off"), until=until.isoformat())


@retry_on_conflict
def end_override(caller: Caller, member_id: str) -> Member:
    edit = DutyEdit.by(caller, member_id)
    edit.plan.override = None
    return edit.commit(Happening.DUTY_PLANNED)


@retry_on_conflict
def check_in(caller: Caller, given: CheckInIn) -> Member:
    edit = DutyEdit.by(caller, caller.id)
    if given.station_id not in edit.member.station_ids:
        raise InvalidError("is not one of your stations", field="station_id")
    station, moment = Station.get(caller.organisation_id, given.station_id), edit.change.at
    until = moment + timedelta(hours=given.hours)
    edit.plan.check_in = CheckIn(
        station_id=station.id, level=given.level, since=moment, until=until
    )
    if edit.plan.override and edit.plan.override.level == "off":
        # Or someone who stands in the station would not be alarmed.
        edit.plan.override = None
    return edit.commit(Happening.CHECKED_IN, station=station.name)


@retry_on_conflict
def check_out(caller: Caller, member_id: str) -> Member:
    edit = DutyEdit.by(caller, member_id)
    edit.plan.check_in = None
    return edit.commit(Happening.CHECKED_OUT)
