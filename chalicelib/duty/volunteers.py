"""A chief's call for volunteers to fill a gap, and the shift that a volunteer gets."""

from datetime import UTC, datetime, timedelta
from typing import Literal

from pydantic import AwareDatetime

from chalicelib.accounts.duty_entries import Remark, Shift, as_remark
from chalicelib.accounts.duty_watch import DutyWatch
from chalicelib.accounts.members import COMMANDERS, Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.accounts.wall_clock import wall_time, wall_time_not_before
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input
from chalicelib.core.runtime import now
from chalicelib.duty.cover import LOOK_AHEAD, Gap
from chalicelib.duty.letters import Letter, SendLetters
from chalicelib.duty.phrases import PHRASES, from_to, what_is_missing
from chalicelib.duty.planning import MOST_SHIFTS
from chalicelib.duty.volunteer_call import Need, VolunteerCall
from chalicelib.live.announcements import announce
from chalicelib.roster.duty import DutyEdit
from chalicelib.roster.units import Unit

MOST_OPEN_AT_A_STATION = 20
FURTHEST_AHEAD = timedelta(days=90)

_HIGHEST_CODE = 9999


class VolunteerCallIn(Input):
    unit_id: Id
    start: AwareDatetime
    end: AwareDatetime
    note: Remark = ""


def _open_calls(organisation_id: str) -> list[VolunteerCall]:
    moment = now()
    return [each for each in VolunteerCall.all_of(organisation_id) if each.is_open_at(moment)]


def needs_seen_by(caller: Caller) -> list[Need]:
    zone, sees_all = Organisation.get(caller.organisation_id).time_zone, caller.has_any(COMMANDERS)
    calls = sorted(_open_calls(caller.organisation_id), key=lambda each: each.start)
    needs = (Need(c, zone) for c in calls if sees_all or c.station_id in caller.station_ids)
    return [each for each in needs if each.people]


@retry_on_conflict
def call_for_volunteers(caller: Caller, call_id: str, given: VolunteerCallIn) -> Need:
    organisation, change = Organisation.get(caller.organisation_id), Change()
    if existing := VolunteerCall.get_or_none(organisation.id, call_id):
        return Need(existing, organisation.time_zone)
    # Read before the other calls: of two calls made at once, one must then read again.
    watch = DutyWatch.of(organisation.id)
    unit = _checked_unit(caller, given, change.at)
    watch.last_call_code = watch.last_call_code % _HIGHEST_CODE + 1
    call = VolunteerCall(
        organisation_id=organisation.id,
        id=call_id,
        unit_id=unit.id,
        start=max(given.start, change.at).astimezone(UTC),
        end=given.end.astimezone(UTC),
        note=given.note,
        station_id=unit.station_id,
        callsign=unit.callsign,
        by=caller.name,
        code=watch.last_call_code,
    )
    need = Need(call, organisation.time_zone)
    if not need.people:
        raise StateError(f"{unit.callsign} has its crew for all of that time.")
    if not (asked := need.eligible_ids):
        raise StateError(
            "Nobody could fill this gap: the others are on duty, absent or no drivers."
        )
    call.asked = len(asked)
    if not watch.is_running(change.at):
        watch.await_next_look(change, organisation.time_zone)
    change.save(call, watch)
    change.enqueue(_invitation(need, asked, organisation))
    note(change, unit.subject, Happening.VOLUNTEERS_CALLED, caller.name)
    announce(change, organisation.id, "roster", [call.station_id])
    change.commit()
    return need


def _checked_unit(caller: Caller, given: VolunteerCallIn, moment: datetime) -> Unit:
    unit = Unit.get_or_none(caller.organisation_id, given.unit_id)
    if unit is None:
        raise InvalidError("is not one of your units", field="unit_id")
    if given.start > moment + FURTHEST_AHEAD:
        raise InvalidError(f"must be within the next {FURTHEST_AHEAD.days} days", field="start")
    start = max(given.start, moment)
    if not start < given.end <= start + LOOK_AHEAD:
        raise InvalidError("must be in the future, and within 7 days after the start", field="end")
    others = [c for c in _open_calls(caller.organisation_id) if c.station_id == unit.station_id]
    if any(c.unit_id == unit.id and c.start < given.end and start < c.end for c in others):
        raise StateError(f"Volunteers for {unit.callsign} are already called for that time.")
    if len(others) >= MOST_OPEN_AT_A_STATION:
        raise StateError(f"This station has {MOST_OPEN_AT_A_STATION} open calls already.")
    return unit


def _invitation(need: Need, member_ids: list[str], organisation: Organisation) -> SendLetters:
    call, phrases = need.call, PHRASES[organisation.language]
    gap = Gap(call.start, call.end, need.people, need.drivers)
    when = from_to(call.start, call.end, organisation)
    lines = [f"{when}: {what_is_missing(gap, organisation.language)}", call.note]
    lines.append(phrases.how_to_take.format(code=call.code))
    return SendLetters(
        organisation_id=organisation.id,
        subject_id=call.id,
        title=phrases.volunteers.format(callsign=call.callsign),
        letters=[Letter(member_ids=member_ids, text="\n".join(filter(None, lines)))],
    )


class CallEndedError(StateError):
    pass


def give_shift(edit: DutyEdit, call: VolunteerCall) -> None:
    """Every volunteer writes the call, so that two cannot get its last place."""
    change, member, plan, zone = edit.change, edit.member, edit.plan, edit.time_zone
    need = Need(call, zone)
    if member.id in call.volunteers and member.id not in need.eligible_ids:
        return
    if not need.people:
        raise CallEndedError("This call has ended: its gap is filled or past, or it was withdrawn.")
    if member.id not in need.eligible_ids:
        raise StateError("You are absent or on duty then, or this gap needs someone else.")
    if len(plan.shifts) >= MOST_SHIFTS:
        raise StateError(f"Your plan holds {MOST_SHIFTS} shifts already.")
    start = need.period.start
    starts = wall_time(start, zone).replace(second=0, microsecond=0)
    ends = wall_time_not_before(call.end, zone)
    shift = Shift(starts=starts, ends=ends, note=as_remark(call.callsign))
    plan.shifts = sorted([*plan.shifts, shift], key=lambda each: each.starts)
    if (held := plan.override) and held.level == "off":
        held.until = min(held.until or start, start)
    call.volunteers[member.id] = member.name
    if not Need(call, zone, edited=member).people:
        call.outcome = "filled"
    change.save(call)
    edit.record(Happening.VOLUNTEERED, callsign=call.callsign)


@retry_on_conflict
def volunteer(caller: Caller, call_id: str) -> Member:
    edit = DutyEdit.by(caller, caller.id)
    give_shift(edit, VolunteerCall.get(caller.organisation_id, call_id))
    edit.change.commit()
    return edit.member


@retry_on_conflict
def withdraw_call(caller: Caller, call_id: str) -> None:
    call, change = VolunteerCall.get(caller.organisation_id, call_id), Change()
    if call.is_open_at(change.at):
        note(change, call.subject, Happening.CANCELLED, caller.name)
        _end(change, call, "withdrawn")


@retry_on_conflict
def end_filled_calls(organisation: Organisation, station_ids: list[str] | None) -> None:
    """A gap may also be filled by a change of plan."""
    for call in _open_calls(organisation.id):
        is_concerned = station_ids is None or call.station_id in station_ids
        if is_concerned and not Need(call, organisation.time_zone).people:
            _end(Change(), call, "filled")


def _end(change: Change, call: VolunteerCall, outcome: Literal["filled", "withdrawn"]) -> None:
    call.outcome = outcome
    change.save(call)
    announce(change, call.organisation_id, "roster", [call.station_id])
    change.commit()
