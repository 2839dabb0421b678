"""How people are reached: the ladder, each member's preferences, and test alarms."""

from datetime import datetime

from chalicelib.accounts.ladder import Ladder
from chalicelib.accounts.members import Caller, Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.accounts.preferences import Preferences
from chalicelib.alarms import rehearsals
from chalicelib.alarms.rehearsals import TestAlarm, TestAlarmIn
from chalicelib.roster import reachability
from chalicelib.roster.reachability import ReachProblem
from functions.http.call import NewId
from functions.http.guards import COMMANDER, MANAGER, MEMBER
from functions.http.routes import Routes
from functions.models.callouts import CalloutOut
from functions.models.common import Listing, Output

blueprint = routes = Routes(__name__)


class HardToReachOut(Output):
    id: str
    name: str
    problems: list[ReachProblem]


class TestAlarmOut(Output):
    id: str
    station_id: str
    at: datetime
    is_weekly: bool
    by: str


@routes.get("/v1/ladder", allow=COMMANDER)
def show_ladder(caller: Caller) -> Ladder:
    return Organisation.get(caller.organisation_id).ladder


@routes.put("/v1/ladder", allow=MANAGER)
def set_ladder(caller: Caller, body: Ladder) -> Ladder:
    """Callouts that are open keep the one that they began with."""
    return reachability.set_ladder(caller, body)


@routes.get("/v1/reachability", allow=COMMANDER)
def list_hard_to_reach(caller: Caller) -> Listing[HardToReachOut]:
    """Members of a station whom an alarm might miss, the worst first. Fetch it on `roster`."""
    found = reachability.hard_to_reach(caller.organisation_id)
    return Listing[HardToReachOut].whole(HardToReachOut.pick(m, problems=p) for m, p in found)


@routes.get("/v1/me/reachability", allow=MEMBER)
def show_own_reachability(caller: Caller) -> HardToReachOut:
    return HardToReachOut.pick(caller, problems=reachability.problems_of(caller))


@routes.get("/v1/me/preferences", allow=MEMBER)
def show_own_preferences(caller: Caller) -> Preferences:
    return caller.preferences


@routes.put("/v1/me/preferences", allow=MEMBER)
def set_own_preferences(caller: Caller, body: Preferences) -> Preferences:
    return reachability.set_preferences(caller, caller.id, body)


@routes.get("/v1/members/{member_id}/preferences", allow=MANAGER)
def show_preferences(caller: Caller, member_id: str) -> Preferences:
    return Member.get(caller.organisation_id, member_id).preferences


@routes.put("/v1/members/{member_id}/preferences", allow=MANAGER)
def set_preferences(caller: Caller, member_id: str, body: Preferences) -> Preferences:
    """For a member without the app, on their word."""
    return reachability.set_preferences(caller, member_id, body)


@routes.post("/v1/me/test-alarms", allow=MEMBER, status=201)
def ring_own_phone(caller: Caller, new_id: NewId) -> CalloutOut:
    """A test callout for the caller alone, whose deliveries show which channels work."""
    return CalloutOut.seen_by(caller, rehearsals.ring_own_phone(caller, new_id).id)


@routes.get("/v1/test-alarms", allow=COMMANDER)
def list_test_alarms(caller: Caller) -> Listing[TestAlarmOut]:
    """Those still to come, the next first."""
    found = sorted(TestAlarm.all_of(caller.organisation_id), key=lambda each: each.at)
    return Listing[TestAlarmOut].whole(map(TestAlarmOut.pick, found))


@routes.post("/v1/test-alarms", allow=MANAGER, status=201)
def schedule_test_alarm(caller: Caller, new_id: NewId, body: TestAlarmIn) -> TestAlarmOut:
    """For all of a station who are on duty then. It is left out while the station has a callout."""
    return TestAlarmOut.pick(rehearsals.schedule(caller, new_id, body))


@routes.delete("/v1/test-alarms/{test_id}", allow=MANAGER)
def unschedule_test_alarm(caller: Caller, test_id: str) -> None:
    rehearsals.unschedule(caller, test_id)
