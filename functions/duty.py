"""Duty plans, the roster, readiness and calls for volunteers."""

from chalice.app import Response

from chalicelib.accounts.duty_watch import DutyWatch, LookAhead, LookForGaps
from chalicelib.accounts.members import Caller, Member
from chalicelib.core.job_runner import HandlerTable
from chalicelib.duty import calendar_feed, gap_warnings, letters, planning, volunteers
from chalicelib.duty.gap_warnings import DutySettingsIn
from chalicelib.duty.planning import CheckInIn, DutyOverrideIn, DutyPlanIn
from chalicelib.duty.readiness import Crews, days_from, readiness_of
from chalicelib.duty.volunteers import VolunteerCallIn
from chalicelib.inbound.sources import Source
from chalicelib.roster.stations import Station
from functions.http.call import NewId
from functions.http.guards import ANYONE, COMMANDER, MANAGER, MEMBER, SOURCE
from functions.http.routes import Routes
from functions.models.common import Listing
from functions.models.duty import (
    CalendarAddressOut,
    DutyPlanOut,
    DutySettingsOut,
    ReadinessOut,
    ReadinessQuery,
    RosterMemberOut,
    RosterOut,
    RosterQuery,
    UnitCoverOut,
    VolunteerCallOut,
)

blueprint = routes = Routes(__name__)

HANDLERS: HandlerTable = {
    LookAhead: gap_warnings.look_ahead,
    LookForGaps: gap_warnings.look_for_gaps,
    letters.SendLetters: letters.send_letters,
}


@routes.get("/v1/me/duty-plan", allow=MEMBER)
def show_my_duty_plan(caller: Caller) -> DutyPlanOut:
    return DutyPlanOut.of(caller)


@routes.put("/v1/me/duty-plan", allow=MEMBER)
def replace_my_duty_plan(caller: Caller, body: DutyPlanIn) -> DutyPlanOut:
    """Times are local, with no offset. It gives 409 if `revision` is no longer the plan's."""
    return DutyPlanOut.of(planning.replace_plan(caller, caller.id, body))


@routes.get("/v1/members/{member_id}/duty-plan", allow=MANAGER)
def show_duty_plan(caller: Caller, member_id: str) -> DutyPlanOut:
    return DutyPlanOut.of(Member.get(caller.organisation_id, member_id))


@routes.put("/v1/members/{member_id}/duty-plan", allow=MANAGER)
def replace_duty_plan(caller: Caller, member_id: str, body: DutyPlanIn) -> DutyPlanOut:
    """Times are local, with no offset. It gives 409 if `revision` is no longer the plan's."""
    return DutyPlanOut.of(planning.replace_plan(caller, member_id, body))


@routes.put("/v1/me/duty-override", allow=MEMBER)
def override_my_duty(caller: Caller, body: DutyOverrideIn) -> DutyPlanOut:
    """From now until `until`, whatever the plan says."""
    return DutyPlanOut.of(planning.override(caller, caller.id, body))


@routes.delete("/v1/me/duty-override", allow=MEMBER)
def end_my_duty_override(caller: Caller) -> DutyPlanOut:
    return DutyPlanOut.of(planning.end_override(caller, caller.id))


@routes.put("/v1/members/{member_id}/duty-override", allow=MANAGER)
def override_duty(caller: Caller, member_id: str, body: DutyOverrideIn) -> DutyPlanOut:
    return DutyPlanOut.of(planning.override(caller, member_id, body))


@routes.delete("/v1/members/{member_id}/duty-override", allow=MANAGER)
def end_duty_override(caller: Caller, member_id: str) -> DutyPlanOut:
    return DutyPlanOut.of(planning.end_override(caller, member_id))


@routes.put("/v1/me/check-in", allow=MEMBER)
def check_in(caller: Caller, body: CheckInIn) -> DutyPlanOut:
    """On duty until check-out, or for `hours` at most. It ends any override."""
    return DutyPlanOut.of(planning.check_in(caller, body))


@routes.delete("/v1/me/check-in", allow=MEMBER)
def check_out(caller: Caller) -> DutyPlanOut:
    return DutyPlanOut.of(planning.check_out(caller, caller.id))


@routes.delete("/v1/members/{member_id}/check-in", allow=MANAGER)
def check_member_out(caller: Caller, member_id: str) -> DutyPlanOut:
    return DutyPlanOut.of(planning.check_out(caller, member_id))


@routes.post("/v1/me/calendar", allow=MEMBER, status=201)
def issue_calendar_address(caller: Caller) -> CalendarAddressOut:
    """It is shown only this once, and replaces any earlier address."""
    return CalendarAddressOut(url=calendar_feed.issue_address(caller))


@routes.delete("/v1/me/calendar", allow=MEMBER)
def revoke_calendar_address(caller: Caller) -> None:
    calendar_feed.revoke_address(caller)


@routes.get(calendar_feed.FEED_PATH, allow=ANYONE)
def show_calendar(secret: str) -> Response:
    """One member's plan, as iCalendar."""
    return Response(calendar_feed.feed_at(secret), {"Content-Type": "text/calendar; charset=utf-8"})


@routes.get("/v1/stations/{station_id}/roster", allow=COMMANDER)
def show_roster(caller: Caller, station_id: str, query: RosterQuery) -> RosterOut:
    """Whole local days, from today unless `first_day` is given, as the plans now stand."""
    station = Station.get(caller.organisation_id, station_id)
    crews = Crews.at(caller.organisation_id, [station.id])
    units = crews.units(caller.organisation_id)
    period = days_from(caller.organisation_id, query.first_day, query.days)
    members = sorted(crews.members.values(), key=lambda each: each.name.casefold())
    return RosterOut.pick(
        period,
        members=[RosterMemberOut.of(each, units, period) for each in members],
        units=[UnitCoverOut.of(each, period.cover(each, crews.of(each))) for each in units],
    )


@routes.get("/v1/readiness", allow=COMMANDER)
def show_readiness(caller: Caller, query: ReadinessQuery) -> ReadinessOut:
    """Whether each unit can roll now, and its crew for the next seven days."""
    return ReadinessOut.of(*readiness_of(caller.organisation_id, query.station_id))


@routes.get("/v1/source/readiness", allow=SOURCE)
def show_readiness_to_source(source: Source, query: ReadinessQuery) -> ReadinessOut:
    """The same for an alarm centre. It names no member."""
    return ReadinessOut.of(*readiness_of(source.organisation_id, query.station_id))


@routes.get("/v1/duty-settings", allow=COMMANDER)
def show_duty_settings(caller: Caller) -> DutySettingsOut:
    return DutySettingsOut.pick(DutyWatch.of(caller.organisation_id))


@routes.put("/v1/duty-settings", allow=MANAGER)
def edit_duty_settings(caller: Caller, body: DutySettingsIn) -> DutySettingsOut:
    """`where_planned` warns only of units in whose crew someone has a plan."""
    return DutySettingsOut.pick(gap_warnings.set_warnings(caller, body))


@routes.get("/v1/volunteer-calls", allow=MEMBER)
def list_volunteer_calls(caller: Caller) -> Listing[VolunteerCallOut]:
    """The open ones, soonest first: those of the caller's stations, or all for the desk."""
    needs = volunteers.needs_seen_by(caller)
    return Listing[VolunteerCallOut].whole(VolunteerCallOut.of(each, caller) for each in needs)


@routes.post("/v1/volunteer-calls", allow=MANAGER, status=201)
def call_for_volunteers(caller: Caller, new_id: NewId, body: VolunteerCallIn) -> VolunteerCallOut:
    """Tells those who could fill the gap. It gives 409 if there is no gap, or nobody who could."""
    return VolunteerCallOut.of(volunteers.call_for_volunteers(caller, new_id, body), caller)


@routes.delete("/v1/volunteer-calls/{call_id}", allow=MANAGER)
def withdraw_volunteer_call(caller: Caller, call_id: str) -> None:
    """Those who have volunteered keep their shifts."""
    volunteers.withdraw_call(caller, call_id)


@routes.put("/v1/volunteer-calls/{call_id}/volunteer", allow=MEMBER)
def volunteer(caller: Caller, call_id: str) -> DutyPlanOut:
    """Gives the caller a shift for the time of the call."""
    return DutyPlanOut.of(volunteers.volunteer(caller, call_id))
