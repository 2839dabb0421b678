"""Where the members who choose to share it are, while their callout lasts."""

from datetime import timedelta

from chalicelib.accounts.members import Caller
from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.callout import Callout
from chalicelib.citizens.profile import Fix, FixIn
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import CalloutEndedError, StateError
from chalicelib.core.records import Record
from chalicelib.core.store import Key, Query
from chalicelib.live.announcements import announce
from chalicelib.rooms.crews import Attendance
from chalicelib.rooms.tasks import ForgetPositions

_CHECKED_EVERY = timedelta(minutes=5)


class SharedFixIn(FixIn):
    is_in_vehicle: bool = False
    """Then it is the unit's position too."""


class SharedPosition(Record):
    """Only the latest: nobody's way to the station is kept."""

    KIND = "shared position"

    organisation_id: str
    incident_id: str
    member_id: str
    callout_id: str
    fix: Fix
    is_in_vehicle: bool

    @staticmethod
    def key_of(incident_id: str, member_id: str) -> Key:
        return Key(f"POSITIONS#{incident_id}", member_id)

    def key(self) -> Key:
        return self.key_of(self.incident_id, self.member_id)


def positions_in(attendance: Attendance) -> list[SharedPosition]:
    coming = {
        (b.callout.id, m.id) for b in attendance.boards if b.callout.is_open for m in b.accepted()
    }
    found = SharedPosition.find_all(
        Query(SharedPosition.key_of(attendance.incident.id, "").partition)
    )
    return [each for each in found if (each.callout_id, each.member_id) in coming]


@retry_on_conflict
def share(caller: Caller, incident_id: str, given: SharedFixIn) -> None:
    attendance, change = Attendance.of(caller, incident_id), Change()
    accepted = [
        b.callout for b in attendance.own_boards if b.state_of(caller.id) is AnswerState.ACCEPTED
    ]
    if not accepted:
        raise StateError("Accept the callout before you share your position.")
    callout = next((each for each in accepted if each.is_open), None)
    if callout is None:
        raise CalloutEndedError("This callout has ended, and with it the sharing.")
    fix, stored = (
        given.fix(change.at),
        SharedPosition.find(SharedPosition.key_of(incident_id, caller.id)),
    )
    if fix is None or (stored and stored.fix.at > fix.at):
        return
    position = SharedPosition(
        organisation_id=caller.organisation_id,
        incident_id=incident_id,
        member_id=caller.id,
        callout_id=callout.id,
        fix=fix,
        is_in_vehicle=given.is_in_vehicle,
    )
    if stored:
        position.version = stored.version
    else:
        task = ForgetPositions(
            organisation_id=caller.organisation_id, incident_id=incident_id, member_id=caller.id
        )
        change.enqueue(task, _CHECKED_EVERY)
    change.save(position)
    attendance.show(change, "positions")
    change.commit()


@retry_on_conflict
def stop_sharing(caller: Caller, incident_id: str) -> None:
    """Also for someone who has declined since, and so no longer attends."""
    stored, change = SharedPosition.find(SharedPosition.key_of(incident_id, caller.id)), Change()
    if stored:
        change.remove(stored)
        station_id = Callout.get(caller.organisation_id, stored.callout_id).station_id
        announce(change, caller.organisation_id, "positions", [station_id], incident_id)
        change.commit()


@retry_on_conflict
def forget_positions(task: ForgetPositions) -> None:
    stored, change = (
        SharedPosition.find(SharedPosition.key_of(task.incident_id, task.member_id)),
        Change(),
    )
    if stored is None:
        return
    if Callout.get(task.organisation_id, stored.callout_id).is_open:
        change.enqueue(task, _CHECKED_EVERY)
    else:
        change.remove(stored)
    change.commit()
