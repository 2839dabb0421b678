"""Test alarms: a member's own, and those that a chief schedules. They take the real path."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from pydantic import AwareDatetime

from chalicelib.accounts.ladder import Rung
from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.board import open_callouts
from chalicelib.alarms.callout import DESK, Callout, Origin
from chalicelib.alarms.phrases import PHRASES
from chalicelib.alarms.raising import new_callout, open_callout
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.clock import sortable
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id
from chalicelib.core.inputs import Id, Input
from chalicelib.core.jobs import Task
from chalicelib.core.owned import ListedRecord
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import now
from chalicelib.core.throttle import Throttle
from chalicelib.incidents.incident import Details, Incident
from chalicelib.live.announcements import announce
from chalicelib.roster.stations import Station
from chalicelib.roster.units import MinimumCrew, Unit

MOST_SCHEDULED = 200

# After an outage, a test for the evening must not ring in the night.
_TOO_LATE_AFTER = timedelta(minutes=15)
_OWN_TESTS = Throttle("own tests", 5, timedelta(hours=24), "You can test your phone 5 times a day.")


class TestAlarmIn(Input):
    station_id: Id
    at: AwareDatetime | None = None
    """Left out, at once."""
    is_weekly: bool = False
    """At the same local time."""


class TestAlarm(ListedRecord):
    KIND = "test alarm"

    station_id: str
    at: datetime
    is_weekly: bool
    by: str


class RingTestAlarm(Task):
    KIND = "ring_test_alarm"
    LANE = Lane.ROUTINE

    test_id: str
    at: datetime


def ring_own_phone(caller: Caller, request_id: str) -> Callout:
    """By every channel at once, on duty or not. Only the member and the desk see it."""
    _OWN_TESTS.spend(*caller.subject)
    organisation = Organisation.get(caller.organisation_id)
    organisation.ladder.sms_after_seconds = 0
    alone = Unit(
        organisation_id=organisation.id,
        id=caller.id,
        station_id=caller.id,
        callsign=caller.name,
        crew_ids=[caller.id],
    )
    return _ring(organisation, alone, request_id, caller.name)


@retry_on_conflict
def _ring(organisation: Organisation, unit: Unit, cause: str, by: str) -> Callout:
    if repeated := Callout.get_or_none(organisation.id, derived_id(cause, unit.id)):
        return repeated
    details = Details(summary=PHRASES[organisation.language].only_a_test)
    incident = Incident(
        organisation_id=organisation.id, id=cause, details=details, received_at=now(), is_test=True
    )
    origin = Origin(message_id=cause, text_id=cause, name=by, centre=DESK, received_at=now())
    callout = new_callout(organisation, unit, incident, details, origin)
    for member in callout.crew:
        member.on_duty |= member.id == unit.id
        member.accepts_by_opening = False
    callout.is_test, callout.ladder = True, organisation.ladder.up_to(Rung.VOICE)
    # Everyone is needed, so that everyone who does not answer is rung.
    callout.minimum_crew = MinimumCrew(people=len(callout.alarmed_ids), drivers=0)
    open_callout(Change(), incident, callout)
    return callout


@retry_on_conflict
def schedule(caller: Caller, test_id: str, given: TestAlarmIn) -> TestAlarm:
    if existing := TestAlarm.get_or_none(caller.organisation_id, test_id):
        return existing
    change = Change()
    if Station.get_or_none(caller.organisation_id, given.station_id) is None:
        raise InvalidError("is not one of your stations", field="station_id")
    at = given.at or change.at
    if not change.at - timedelta(minutes=1) <= at <= change.at + timedelta(days=366):
        raise InvalidError("must be within the coming year", field="at")
    if len(TestAlarm.all_of(caller.organisation_id)) >= MOST_SCHEDULED:
        raise StateError(f"{MOST_SCHEDULED} test alarms are scheduled already.")
    ids = {"organisation_id": caller.organisation_id, "id": test_id, "station_id": given.station_id}
    test = TestAlarm(**ids, at=at, is_weekly=given.is_weekly, by=caller.name)
    note(change, test.subject, Happening.CREATED, caller.name)
    _await(change, test)
    change.commit()
    return test


def _await(change: Change, test: TestAlarm) -> None:
    task = RingTestAlarm(organisation_id=test.organisation_id, test_id=test.id, at=test.at)
    change.save(test)
    change.enqueue(task, max(test.at - change.at, timedelta()))
    announce(change, test.organisation_id, "roster")


@retry_on_conflict
def unschedule(caller: Caller, test_id: str) -> None:
    test, change = TestAlarm.get(caller.organisation_id, test_id), Change()
    change.remove(test)
    note(change, test.subject, Happening.REMOVED, caller.name)
    announce(change, test.organisation_id, "roster")
    change.commit()


@retry_on_conflict
def ring_test_alarm(task: RingTestAlarm) -> None:
    test = TestAlarm.get_or_none(task.organisation_id, task.test_id)
    if test is None or test.at != task.at:
        return
    organisation = Organisation.get(test.organisation_id)
    station = Station.get_or_none(organisation.id, test.station_id)
    is_busy = any(each.station_id == test.station_id for each in open_callouts(organisation.id))
    if station and not is_busy and now() - test.at < _TOO_LATE_AFTER:
        everyone = Unit(
            organisation_id=organisation.id,
            id=station.id,
            station_id=station.id,
            callsign=station.name,
        )
        _ring(organisation, everyone, derived_id(test.id, sortable(test.at)), test.by)
    change = Change()
    if station and test.is_weekly:
        test.at = test.at.astimezone(ZoneInfo(organisation.time_zone)) + timedelta(weeks=1)
        _await(change, test)
    else:
        change.remove(test)
        announce(change, test.organisation_id, "roster")
    change.commit()
