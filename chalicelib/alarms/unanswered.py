"""Noticing a callout to which nobody has said yes or no."""

from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout, CalloutState
from chalicelib.alarms.tasks import NoticeIfUnanswered, show_change
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.metrics import Metric


@retry_on_conflict
def notice_if_unanswered(task: NoticeIfUnanswered) -> None:
    callout = Callout.get_or_none(task.organisation_id, task.callout_id)
    if callout is None or callout.state is not CalloutState.ACTIVE or callout.went_unanswered:
        return
    if not Board.load(*callout.subject).has_any_answer():
        callout.went_unanswered = True
        change = Change()
        change.save(callout)
        note(change, callout.subject, Happening.UNANSWERED)
        show_change(change, callout)
        change.commit()
        Metric.CALLOUTS_UNANSWERED.emit(of=callout.organisation_id)
