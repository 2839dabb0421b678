"""Moving an incident from state to state, and what its end brings with it."""

from datetime import datetime, timedelta

from chalicelib.accounts.members import Caller
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout, CalloutState
from chalicelib.alarms.lifecycle import add_ending
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import StateError
from chalicelib.core.inputs import Input, Line
from chalicelib.demands.tasks import UpdateIncidents
from chalicelib.dispatch import mutual_aid
from chalicelib.dispatch.errors import EditedMeanwhileError, IncidentEndedError
from chalicelib.dispatch.situation import Situation
from chalicelib.dispatch.tasks import EndCallouts
from chalicelib.incidents.incident import Incident
from chalicelib.incidents.states import IncidentState

# For a unit that reports no states.
_SURELY_THERE_AFTER = timedelta(minutes=30)


class IncidentStateIn(Input):
    state: IncidentState
    was: IncidentState | None = None
    """What the screen showed. If that no longer holds, nothing is changed."""
    reason: Line = ""


@retry_on_conflict
def move_incident(caller: Caller, incident_id: str, given: IncidentStateIn) -> None:
    situation, change = Situation.load(caller.organisation_id, incident_id), Change()
    incident, state = situation.incident, situation.state
    if incident.merged_into_id:
        raise IncidentEndedError("This incident has been merged into another.")
    if given.state is state:
        return
    if given.was not in (None, state):
        raise EditedMeanwhileError(f"has just become {_spoken(state)}", field="state")
    if given.state not in state.ways_on:
        raise StateError(
            f"cannot go from {_spoken(state)} to {_spoken(given.state)}", field="state"
        )
    situation.move(change, given.state, caller.name, given.reason)
    if not given.state.is_open:
        _wind_up(change, situation, caller.name)
    tell_demands(change, incident)
    situation.commit(change)


def _spoken(state: IncidentState) -> str:
    return state.replace("_", " ")


def tell_demands(change: Change, incident: Incident) -> None:
    for link in incident.demands:
        change.enqueue(UpdateIncidents(organisation_id=incident.organisation_id, demand_id=link.id))


def _wind_up(change: Change, situation: Situation, by: str) -> None:
    if situation.callouts:
        change.enqueue(
            EndCallouts(
                organisation_id=situation.incident.organisation_id,
                callout_ids=[each.id for each in situation.callouts],
                is_over=situation.state is IncidentState.CLOSED,
                by=by,
            )
        )
    mutual_aid.release_helpers(change, situation.incident, by)


def is_still_coming(callout: Callout, moment: datetime) -> bool:
    if callout.confirmed_at and callout.reported_state is None:
        return moment - callout.confirmed_at < _SURELY_THERE_AFTER
    return callout.unit_state is not UnitState.ON_SCENE


def end_callouts(task: EndCallouts) -> None:
    for callout_id in task.callout_ids:
        _end_callout(task, callout_id)


@retry_on_conflict
def _end_callout(task: EndCallouts, callout_id: str) -> None:
    board, change = Board.load(task.organisation_id, callout_id), Change()
    incident = Incident.get(task.organisation_id, board.callout.incident_id)
    if board.callout.is_open and not incident.is_held:
        # Saved as well, so that a dispatcher who reopens it just now is not missed.
        change.save(incident)
        is_quiet = task.is_over and not is_still_coming(board.callout, change.at)
        state = CalloutState.CLOSED if is_quiet else CalloutState.CANCELLED
        add_ending(change, board, state, task.by)
        change.commit()
