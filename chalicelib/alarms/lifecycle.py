"""Active, then confirmed, then closed; or cancelled."""

from chalicelib.accounts.members import Caller
from chalicelib.alarms import rules
from chalicelib.alarms.board import Board, open_callouts, visible_board
from chalicelib.alarms.callout import Callout, CalloutState, OpenCallout, Origin, Step
from chalicelib.alarms.delivery import Notice
from chalicelib.alarms.source_reply import promise_reply
from chalicelib.alarms.tasks import CloseIfForgotten, ConfirmIfCrewed, notify, publish, show_change
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import CalloutEndedError, ForbiddenError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.roster.units import Confirmation


@retry_on_conflict
def confirm(caller: Caller, callout_id: str) -> None:
    board = visible_board(caller, callout_id)
    callout = board.callout
    if not callout.is_open:
        raise CalloutEndedError(f"This callout has already been {callout.state}.")
    if not rules.may_confirm(caller, callout.confirmation, board.state_of(caller.id)):
        if callout.confirmation is Confirmation.MEMBER:
            raise ForbiddenError("Accept the callout before you confirm the unit.")
        raise ForbiddenError("Only a chief may confirm this unit.")
    if callout.is_pre_alert or callout.is_test:
        raise StateError("This is a pre-alert or a test. The unit has not been sent.")
    if callout.state is CalloutState.ACTIVE:
        if callout.reported_state is UnitState.REFUSED:
            callout.reported_state = None
        _confirm(board, caller.name)


@retry_on_conflict
def confirm_if_crewed(task: ConfirmIfCrewed) -> None:
    board = Board.load(task.organisation_id, task.callout_id)
    if board.callout.awaits_confirmation and not board.shortfall():
        _confirm(board, by=None)


def _confirm(board: Board, by: str | None) -> None:
    change = Change()
    add_confirmation(change, board, by)
    change.commit()


def add_confirmation(change: Change, board: Board, by: str | None) -> None:
    board.callout.confirmed_at = change.at
    _move(change, board.callout, CalloutState.CONFIRMED, by, board.listener_ids())
    promise_reply(change, board.callout)


@retry_on_conflict
def end(caller: Caller, callout_id: str, state: CalloutState) -> None:
    board = visible_board(caller, callout_id)
    if board.callout.is_open:
        _end(board, state, caller.name)
    elif board.callout.state is not state:
        raise CalloutEndedError(f"This callout has already been {board.callout.state}.")


@retry_on_conflict
def stand_down(subject: tuple[str, str], origin: Origin) -> Callout | None:
    """On the centre's word. None if the callout has ended, or answers an order given since."""
    board = Board.load(*subject)
    callout = board.callout
    if callout.step_by(origin.message_id):
        return callout
    if not callout.is_open or origin.precedes(callout.origin):
        return None
    callout.hear(origin, Step.STAND_DOWN)
    _end(board, CalloutState.CANCELLED, origin.name)
    return callout


@retry_on_conflict
def close_if_forgotten(task: CloseIfForgotten) -> None:
    board = Board.find(task.organisation_id, task.callout_id)
    if board and board.callout.is_open:
        _end(board, CalloutState.CLOSED, by=None)


def _end(board: Board, state: CalloutState, by: str | None) -> None:
    change = Change()
    add_ending(change, board, state, by)
    change.commit()


def add_ending(change: Change, board: Board, state: CalloutState, by: str | None) -> None:
    callout = board.callout
    # "Do not come" would be taken for the end of the real alarm.
    is_silent = callout.is_pre_alert and any(
        each.unit_id == callout.unit_id and each.id != callout.id
        for each in open_callouts(callout.organisation_id)
    )
    if is_silent:
        supersede(change, callout)
    else:
        _move(change, callout, state, by, [member.id for member in board.involved()])


def supersede(change: Change, pre_alert: Callout) -> None:
    """Without a word to the crew, who could take it for the end of the alarm that follows."""
    _move(change, pre_alert, CalloutState.CLOSED, None, [])


def _move(
    change: Change, callout: Callout, state: CalloutState, by: str | None, tell_ids: list[str]
) -> None:
    callout.state = state
    if not callout.is_open:
        callout.ended_at = change.at
        if entry := OpenCallout.get_or_none(*callout.subject):
            change.remove(entry)
    change.save(callout)
    notify(change, callout, Notice(state), tell_ids)
    show_change(change, callout)
    note(change, callout.subject, Happening(state), by)
    publish(change, callout, state)
