"""Climbing the ladder. One job looks at all that is due, so it may come at any time, or twice."""

from datetime import timedelta

from chalicelib.accounts.ladder import Rung
from chalicelib.alarms import wording
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout, Climb
from chalicelib.alarms.delivery import FIRST_ROUND, Notice
from chalicelib.alarms.personal import TellDesk
from chalicelib.alarms.rungs import due_at, is_awaited, most_needed_first
from chalicelib.alarms.tasks import (
    Escalate,
    PlaceCalls,
    SendTexts,
    enqueue_sending,
    escalate,
    notify,
    notify_by_app,
    show_change,
)
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note


def ring(change: Change, callout: Callout, crew_ids: list[str], round_: int = FIRST_ROUND) -> None:
    """The ladder's first step. A centre's repeat starts it again, and texts everyone at once."""
    crew = [each for each in callout.crew if each.id in set(crew_ids)]
    ladder = callout.ladder
    texts_wait = bool(ladder and ladder.sms_after_seconds and round_ == FIRST_ROUND)
    texted = [each for each in crew if not (texts_wait and each.has_app)]
    notify_by_app(change, callout, Notice.ALARM, most_needed_first(crew), round_)
    enqueue_sending(change, SendTexts, callout, most_needed_first(texted), round=round_)
    if ladder:
        rung = Rung.PUSH if len(texted) < len(crew) else Rung.SMS
        callout.climb = Climb(rung=rung, since=change.at, round=round_)
        if above := ladder.above(rung):
            escalate(change, callout, timedelta(seconds=above[1] if crew else 0))


@retry_on_conflict
def climb(task: Escalate) -> None:
    board, change = Board.find(task.organisation_id, task.callout_id), Change()
    if board is None or not board.callout.is_open:
        return
    callout = board.callout
    ladder, position = callout.ladder, callout.climb
    if ladder is None or position is None:
        return
    before = position.rung, callout.alarmed_ids
    if callout.unit_state is UnitState.REFUSED and ladder.dispatcher_after_seconds:
        _tell_dispatcher(change, board, position)
    while (above := ladder.above(position.rung)) and _is_due(board, position, *above, change):
        _take_step(change, board, position, above[0])
    has_passed_reserves = ladder.reserves_after_seconds and Rung.VOICE.is_below(position.rung)
    if has_passed_reserves and board.lacks_crew():
        # Whoever drops out may leave a gap that other reserves can fill.
        _ask_reserves(change, board)
    if (position.rung, callout.alarmed_ids) == before:
        return
    if position.rung is not before[0] and (above := ladder.above(position.rung)):
        escalate(change, callout, timedelta(seconds=above[1]))
    change.save(callout)
    show_change(change, callout)
    change.commit()


def _is_due(board: Board, position: Climb, rung: Rung, wait_seconds: int, change: Change) -> bool:
    """Everyone on duty is to hear of the alarm. The further steps are for a unit that is short."""
    if rung is not Rung.SMS and not board.lacks_crew():
        return False
    has_waited = change.at - position.since >= timedelta(seconds=wait_seconds)
    return has_waited or not any(is_awaited(position.rung, board, m) for m in board.callout.crew)


def _take_step(change: Change, board: Board, position: Climb, rung: Rung) -> None:
    if rung is Rung.DISPATCHER:
        _tell_dispatcher(change, board, position)
        return
    position.rung, position.since = rung, change.at
    if rung is Rung.RESERVES:
        _ask_reserves(change, board)
    elif member_ids := due_at(rung, board):
        task_type = SendTexts if rung is Rung.SMS else PlaceCalls
        enqueue_sending(
            change, task_type, board.callout, member_ids, round=position.round, is_escalation=True
        )
        _note(change, board.callout, rung, member_ids)


def _ask_reserves(change: Change, board: Board) -> None:
    callout = board.callout
    if member_ids := due_at(Rung.RESERVES, board):
        for member in callout.crew:
            member.is_asked |= member.id in member_ids
        notify(change, callout, Notice.ALARM, member_ids, is_escalation=True)
        _note(change, callout, Rung.RESERVES, member_ids)


def _tell_dispatcher(change: Change, board: Board, position: Climb) -> None:
    if position.rung is Rung.DISPATCHER:
        return
    callout = board.callout
    position.rung, position.since = Rung.DISPATCHER, change.at
    title, text = wording.short_of_crew(callout, board.shortfall())
    ids = {"organisation_id": callout.organisation_id, "incident_id": callout.incident_id}
    change.enqueue(TellDesk(**ids, matter="short", title=title, text=text))
    _note(change, callout, Rung.DISPATCHER, [])


def _note(change: Change, callout: Callout, rung: Rung, member_ids: list[str]) -> None:
    names = {member.id: member.name for member in callout.crew}
    about = [names[each] for each in member_ids]
    note(change, callout.subject, Happening.ESCALATED, None, about, rung=rung)
