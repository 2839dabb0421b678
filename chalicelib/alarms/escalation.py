"""Climbing the ladder. One job looks at all that is due, so it may come at any time, or twice."""

from datetime import timedelta
from typing import Literal

from chalicelib.accounts.ladder import Ladder, Rung
from chalicelib.alarms import wording
from chalicelib.alarms.board import Board, open_callouts
from chalicelib.alarms.callout import Callout, Climb
from chalicelib.alarms.delivery import FIRST_ROUND, Notice
from chalicelib.alarms.lifecycle import supersede
from chalicelib.alarms.personal import TellDesk
from chalicelib.alarms.rungs import due_at, is_awaited, most_needed_first, never_called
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

# A callout may stay open for hours, and a no from someone who wakes late must wake nobody else.
RESTS_AFTER = timedelta(minutes=30)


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
        told = callout.climb.told if callout.climb else None
        callout.climb = Climb(rung=rung, since=change.at, round=round_, told=told)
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
    if callout.is_test and _disturbs_an_alarm(callout):
        supersede(change, callout)
        change.commit()
        return
    before = position.model_copy(), callout.alarmed_ids
    is_refused = callout.unit_state is UnitState.REFUSED
    if is_refused and ladder.dispatcher_after_seconds and position.told != "refused":
        _tell_dispatcher(change, board, position, "refused")
    elif not is_refused and (position.told == "refused" or not board.lacks_crew()):
        position.told = None
    if change.at - position.since < RESTS_AFTER:
        _climb(change, board, ladder, position)
    if (position, callout.alarmed_ids) != before:
        change.save(callout)
        show_change(change, callout)
        change.commit()


def _disturbs_an_alarm(test: Callout) -> bool:
    alarmed = (each.alarmed_ids for each in open_callouts(test.organisation_id))
    return not all(map(set(test.alarmed_ids).isdisjoint, alarmed))


def _climb(change: Change, board: Board, ladder: Ladder, position: Climb) -> None:
    start = position.rung
    if position.is_crewed and board.lacks_crew():
        _resume(change, board, ladder, position)
    position.is_crewed = not board.lacks_crew()
    while (above := ladder.above(position.rung)) and _is_due(board, position, *above, change):
        _take_step(change, board, position, above[0])
    if ladder.reserves_after_seconds and Rung.VOICE.is_below(position.rung) and board.lacks_crew():
        # What the unit lacks can change, and with it the reserves who would help.
        _ask_reserves(change, board)
    if position.rung is not start and (above := ladder.above(position.rung)):
        escalate(change, board.callout, timedelta(seconds=above[1]))


def _resume(change: Change, board: Board, ladder: Ladder, position: Climb) -> None:
    """Someone has dropped out. The calls that were spared while the unit was crewed are made."""
    if ladder.voice_after_seconds and not position.rung.is_below(Rung.VOICE):
        _send(change, board.callout, position, Rung.VOICE, never_called(board))
    if position.rung is Rung.DISPATCHER:
        _tell_dispatcher(change, board, position, "short")


def _is_due(board: Board, position: Climb, rung: Rung, wait_seconds: int, change: Change) -> bool:
    """Everyone on duty is to hear of the alarm. The further steps are for a unit that is short."""
    if rung is not Rung.SMS and not board.lacks_crew():
        return False
    has_waited = change.at - position.since >= timedelta(seconds=wait_seconds)
    return has_waited or not any(is_awaited(position.rung, board, m) for m in board.callout.crew)


def _take_step(change: Change, board: Board, position: Climb, rung: Rung) -> None:
    position.rung, position.since = rung, change.at
    if rung is Rung.DISPATCHER:
        _tell_dispatcher(change, board, position, "short")
    elif rung is Rung.RESERVES:
        _ask_reserves(change, board)
    else:
        _send(change, board.callout, position, rung, due_at(rung, board))


def _send(change: Change, callout: Callout, position: Climb, rung: Rung, ids: list[str]) -> None:
    if ids:
        task_type = SendTexts if rung is Rung.SMS else PlaceCalls
        enqueue_sending(change, task_type, callout, ids, round=position.round, is_escalation=True)
        _note(change, callout, rung, ids)


def _ask_reserves(change: Change, board: Board) -> None:
    callout = board.callout
    if member_ids := due_at(Rung.RESERVES, board):
        for member in callout.crew:
            member.is_asked |= member.id in member_ids
        notify(change, callout, Notice.ALARM, member_ids, is_escalation=True)
        _note(change, callout, Rung.RESERVES, member_ids)


def _tell_dispatcher(
    change: Change, board: Board, position: Climb, news: Literal["short", "refused"]
) -> None:
    callout, position.told = board.callout, news
    title, text = wording.short_of_crew(callout, board.shortfall())
    ids = {"organisation_id": callout.organisation_id, "incident_id": callout.incident_id}
    change.enqueue(TellDesk(**ids, matter="short", title=title, text=text))
    _note(change, callout, Rung.DISPATCHER, [])


def _note(change: Change, callout: Callout, rung: Rung, member_ids: list[str]) -> None:
    names = {member.id: member.name for member in callout.crew}
    about = [names[each] for each in member_ids]
    note(change, callout.subject, Happening.ESCALATED, None, about, rung=rung)
