"""A unit's state, as its crew or the desk reports it."""

from datetime import datetime, timedelta
from typing import Annotated

from pydantic import Field

from chalicelib.accounts.members import COMMANDERS, Caller
from chalicelib.alarms import lifecycle, rules
from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout, CalloutState
from chalicelib.alarms.tasks import ConfirmIfCrewed, escalate, show_change
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core import events
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import CalloutEndedError, ForbiddenError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input
from chalicelib.dispatch.driving import release_driver, unit_served_by
from chalicelib.dispatch.errors import NewCalloutError
from chalicelib.dispatch.fleet import Standing
from chalicelib.dispatch.situation import Situation
from chalicelib.incidents.states import IncidentState
from chalicelib.live.announcements import announce
from chalicelib.roster.units import Confirmation

_S = UnitState
_BETWEEN_CALLOUTS = (_S.AT_STATION, _S.AWAY_AVAILABLE, _S.AWAY_UNAVAILABLE)
_RELEASED = (_S.LEAVING_AVAILABLE, _S.LEAVING_UNAVAILABLE, *_BETWEEN_CALLOUTS)
# A volunteer who taps "at station" on reaching it must not end the others' alarm.
_CREWS_WAYS = {
    _S.NOTIFIED: (_S.ACCEPTED, _S.EN_ROUTE, _S.ON_SCENE, _S.REFUSED),
    _S.REFUSED: (_S.ACCEPTED, _S.EN_ROUTE, _S.NOTIFIED),
    _S.ACCEPTED: (_S.EN_ROUTE, _S.ON_SCENE, _S.REFUSED),
    _S.EN_ROUTE: (_S.ON_SCENE, _S.REFUSED),
    _S.ON_SCENE: _RELEASED,
}


class UnitStateIn(Input):
    state: UnitState
    callout_id: Id | None = None
    """The open callout that the screen showed, so that a late report never lands on the next."""
    age_seconds: Annotated[float, Field(ge=0, le=86_400)] = 0
    """How long it has waited for a connection."""


def ways_on(caller: Caller, standing: Standing, board: Board | None) -> list[UnitState]:
    """The states that the caller may report, the likeliest first."""
    if board is None:
        is_leaving = standing.status.state not in _BETWEEN_CALLOUTS
        ways = (*_BETWEEN_CALLOUTS, *(_RELEASED[:2] if is_leaving else ()))
        return [each for each in ways if each is not standing.status.state]
    callout, state, answer = board.callout, board.callout.unit_state, board.state_of(caller.id)
    if caller.has_any(COMMANDERS):
        # The desk hears of states by radio, and puts mistaken ones right.
        released = _RELEASED if state is not _S.NOTIFIED and state is not _S.REFUSED else ()
        ways = (*_CREWS_WAYS[state], *released, *_CREWS_WAYS)
    elif answer is AnswerState.ACCEPTED:
        may_accept = rules.may_confirm(caller, callout.confirmation, answer) or callout.confirmed_at
        ways = tuple(w for w in _CREWS_WAYS[state] if w is not _S.ACCEPTED or may_accept)
    else:
        ways = ()
    if callout.is_pre_alert:
        ways = tuple(each for each in ways if each in (_S.NOTIFIED, _S.REFUSED))
    return [each for each in dict.fromkeys(ways) if each is not state]


@retry_on_conflict
def report_state(caller: Caller, unit_id: str, given: UnitStateIn) -> None:
    standing, change = Standing.of(unit_served_by(caller, unit_id)), Change()
    callout = _callout_meant(standing, given)
    if given.state is (callout.unit_state if callout else standing.status.state):
        return
    board = Board.load(*callout.subject) if callout else None
    if board and not board.callout.is_open:
        raise CalloutEndedError("This callout has ended.")
    if given.state not in ways_on(caller, standing, board):
        raise _refusal(caller, standing, board, given.state)
    if board:
        at = max(change.at - timedelta(seconds=given.age_seconds), board.callout.raised_at)
        _move_callout(change, caller, board, given.state, at)
    if given.state.is_out or not given.state.needs_callout:
        # A unit whose callout ends while it is out is on its way back.
        standing.status.state = _S.LEAVING_AVAILABLE if given.state.is_out else given.state
        standing.status.since = change.at
    if given.state is _S.AT_STATION:
        release_driver(change, standing.status)
    change.save(standing.status)
    subject = board.callout.subject if board else standing.unit.subject
    note(
        change,
        subject,
        Happening.UNIT_MOVED,
        caller.name,
        [standing.unit.callsign],
        state=given.state,
    )
    announce(change, caller.organisation_id, "units", [standing.unit.station_id])
    data = {"unit_id": unit_id, "since": change.at.isoformat()}
    events.emit(change, caller.organisation_id, f"unit.{given.state}", **data)
    change.commit()


def _callout_meant(standing: Standing, given: UnitStateIn) -> Callout | None:
    meant = next((each for each in standing.callouts if each.id == given.callout_id), None)
    if meant is None and standing.callouts:
        raise NewCalloutError(f"{standing.unit.callsign} has a new callout. Look at that first.")
    if meant is None and given.state.needs_callout:
        raise CalloutEndedError(f"{standing.unit.callsign} has no open callout.")
    return meant


def _refusal(
    caller: Caller, standing: Standing, board: Board | None, state: UnitState
) -> Exception:
    is_crew = not caller.has_any(COMMANDERS)
    if board and is_crew and board.state_of(caller.id) is not AnswerState.ACCEPTED:
        return ForbiddenError("Accept the callout before you report for the unit.")
    if board and board.callout.is_pre_alert:
        return StateError("This is a pre-alert. The unit has not been sent.")
    known = board.callout.unit_state if board else standing.status.state
    return StateError(f"cannot go from {known} to {state}".replace("_", " "), field="state")


def _move_callout(
    change: Change, caller: Caller, board: Board, state: UnitState, at: datetime
) -> None:
    callout = board.callout
    callout.reported_state = state
    callout.state_times.setdefault(state, at)
    is_rolling = state is _S.ACCEPTED or state.is_out
    may_confirm = caller.has_any(COMMANDERS) or callout.confirmation is not Confirmation.CHIEF
    if not state.needs_callout:
        lifecycle.add_ending(change, board, CalloutState.CLOSED, caller.name)
    elif is_rolling and may_confirm and callout.state is CalloutState.ACTIVE:
        lifecycle.add_confirmation(change, board, caller.name)
    else:
        change.save(callout)
        show_change(change, callout)
    if _S.REFUSED in callout.state_times:
        escalate(change, callout)
    if state is _S.NOTIFIED:
        callout.reported_state = None
        if callout.confirmation is Confirmation.AUTOMATIC:
            change.enqueue(
                ConfirmIfCrewed(organisation_id=caller.organisation_id, callout_id=callout.id)
            )
    _move_incident(change, Situation.load(caller.organisation_id, callout.incident_id), state)


def _move_incident(change: Change, situation: Situation, state: UnitState) -> None:
    if state is _S.ON_SCENE and situation.incident.state is IncidentState.MOBILISING:
        situation.move(change, IncidentState.IN_PROGRESS, None)
        situation.save(change)
    else:
        situation.show(change)
