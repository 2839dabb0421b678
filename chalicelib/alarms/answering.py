"""Recording what a phone or a person says back."""

from datetime import timedelta

from chalicelib.accounts.members import Caller
from chalicelib.alarms.answer import Answer, AnswerState, Via
from chalicelib.alarms.board import visible_callout
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.tasks import ConfirmIfCrewed, escalate, show_change
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import CalloutEndedError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.roster.units import Confirmation


def move_answer(
    change: Change,
    callout: Callout,
    member_id: str,
    state: AnswerState,
    via: Via,
    recorded_by: str | None = None,
    minutes: int | None = None,
) -> bool:
    """Returns whether it moved. The callout is not written, so answers never conflict."""
    member = callout.crew_member(member_id)
    if member is None:
        raise StateError(f"Only the crew of {callout.callsign} can answer this callout.")
    answer = Answer.of(callout, member_id)
    is_timed = state is AnswerState.ACCEPTED and minutes is not None
    answer.arrives_at = change.at + timedelta(minutes=minutes or 0) if is_timed else None
    if not answer.state.may_become(state):
        if is_timed:
            change.save(answer)
            show_change(change, callout)
        return False
    answer.state, answer.via, answer.at = state, via, change.at
    if state is not AnswerState.RECEIVED:
        answer.first_answered_at = answer.first_answered_at or change.at
        escalate(change, callout)
    change.save(answer)
    by = recorded_by or member.name
    note(change, callout.subject, Happening(state), by, [member.name], via=via)
    show_change(change, callout)
    if (
        state is AnswerState.ACCEPTED
        and callout.awaits_confirmation
        and callout.confirmation is Confirmation.AUTOMATIC
    ):
        change.enqueue(
            ConfirmIfCrewed(organisation_id=callout.organisation_id, callout_id=callout.id)
        )
    return True


@retry_on_conflict
def record_answer(
    caller: Caller, callout_id: str, member_id: str, choice: AnswerState, minutes: int | None = None
) -> None:
    """The caller's own answer, or one that a member gave the caller by phone."""
    callout = visible_callout(caller, callout_id)
    if not callout.is_open:
        raise CalloutEndedError(f"This callout has already been {callout.state}.")
    change = Change()
    via: Via = "app" if member_id == caller.id else "chief"
    move_answer(change, callout, member_id, choice, via, caller.name, minutes)
    change.commit()


@retry_on_conflict
def record_receipt(caller: Caller, callout_id: str) -> None:
    """The caller's phone has the alarm. Someone who only watches leaves no trace."""
    callout = visible_callout(caller, callout_id)
    if callout.is_open and caller.id in callout.alarmed_ids:
        change = Change()
        move_answer(change, callout, caller.id, AnswerState.RECEIVED, "app")
        change.commit()


@retry_on_conflict
def record_opening(caller: Caller, callout_id: str) -> None:
    """The caller is looking at the alarm. On standby, that accepts it."""
    callout = visible_callout(caller, callout_id)
    member, change = callout.crew_member(caller.id), Change()
    if not (callout.is_open and member and member.is_alarmed):
        return
    has_answered = Answer.of(callout, caller.id).first_answered_at is not None
    is_accepting = member.accepts_by_opening and not has_answered
    state = AnswerState.ACCEPTED if is_accepting else AnswerState.RECEIVED
    move_answer(change, callout, caller.id, state, "app")
    change.commit()
