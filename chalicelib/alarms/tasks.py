"""The work that follows from a change to a callout."""

from collections.abc import Sequence

from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import FIRST_ROUND, Notice
from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.live.announcements import announce

# A job sends all its messages at once. Twilio takes fewer calls at a time than FCM.
PUSHES_PER_JOB = 100
TEXTS_PER_JOB = 40


class CalloutTask(Task):
    callout_id: str


class SendTask(CalloutTask):
    notice: Notice
    member_ids: list[str]
    round: int = FIRST_ROUND
    last_provider_first: bool = False
    news: str = ""
    """An update's own, since the callout may have been updated again before this is sent."""


class SendPushes(SendTask):
    KIND = "send_pushes"


class SendTexts(SendTask):
    KIND = "send_texts"


class ConfirmIfCrewed(CalloutTask):
    KIND = "confirm_if_crewed"


class TellSource(CalloutTask):
    KIND = "tell_source"


class PassOnEdit(CalloutTask):
    """It reads the incident when it runs, so that two edits cannot overtake each other."""

    KIND = "pass_on_edit"

    fields: list[str]
    by: str | None


class NoticeIfUnanswered(CalloutTask):
    KIND = "notice_if_unanswered"
    LANE = Lane.ROUTINE


class CloseIfForgotten(CalloutTask):
    KIND = "close_if_forgotten"
    LANE = Lane.ROUTINE


def notify(
    change: Change,
    callout: Callout,
    notice: Notice,
    member_ids: Sequence[str],
    round_: int = FIRST_ROUND,
) -> None:
    """Each channel gets jobs of its own, so that one that hangs never holds up another."""
    channels: list[tuple[type[SendTask], int]] = [(SendPushes, PUSHES_PER_JOB)]
    if notice is not Notice.CLOSED:
        channels.append((SendTexts, TEXTS_PER_JOB))
    for task_type, size in channels:
        for start in range(0, len(member_ids), size):
            change.enqueue(
                task_type(
                    organisation_id=callout.organisation_id,
                    callout_id=callout.id,
                    notice=notice,
                    member_ids=list(member_ids[start : start + size]),
                    round=round_,
                    news=callout.news if notice is Notice.UPDATED else "",
                )
            )


def show_change(change: Change, callout: Callout) -> None:
    announce(change, callout.organisation_id, "callout", [callout.station_id], callout.id)
