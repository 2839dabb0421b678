"""The work that follows from a change to a callout."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any, ClassVar

from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import FIRST_ROUND, Notice
from chalicelib.core import events
from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.live.announcements import announce
from chalicelib.roster.stations import MAX_MEMBERS

# A job sends all its messages at once. Twilio takes fewer calls at a time than FCM.
PUSHES_PER_JOB = 100
TEXTS_PER_JOB = 40


class CalloutTask(Task):
    callout_id: str


class SendTask(CalloutTask):
    PER_JOB: ClassVar[int] = TEXTS_PER_JOB

    notice: Notice
    member_ids: list[str]
    round: int = FIRST_ROUND
    last_provider_first: bool = False
    is_escalation: bool = False
    """It follows an earlier try, and is left out for whoever has since confirmed the alarm."""
    news: str = ""
    """An update's own, since the callout may have been updated again before this is sent."""


class SendPushes(SendTask):
    KIND = "send_pushes"
    PER_JOB = PUSHES_PER_JOB


class SendTexts(SendTask):
    KIND = "send_texts"


class PlaceCalls(SendTask):
    KIND = "place_calls"
    PER_JOB = 100


class SendExtras(SendTask):
    """One job for the whole crew, which then divides itself, so the alarm's commit stays small."""

    PER_JOB = MAX_MEMBERS

    has_turn: bool = False


class SendTelegrams(SendExtras):
    KIND = "send_telegrams"


class SendEmails(SendExtras):
    KIND = "send_emails"


class PostToGroup(CalloutTask):
    KIND = "post_to_group"

    notice: Notice
    round: int
    news: str = ""


class Escalate(CalloutTask):
    KIND = "escalate"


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


def enqueue_sending(
    change: Change,
    task_type: type[SendTask],
    callout: Callout,
    member_ids: Sequence[str],
    notice: Notice = Notice.ALARM,
    **fields: Any,
) -> None:
    for start in range(0, len(member_ids), task_type.PER_JOB):
        change.enqueue(
            task_type(
                organisation_id=callout.organisation_id,
                callout_id=callout.id,
                notice=notice,
                member_ids=list(member_ids[start : start + task_type.PER_JOB]),
                news=callout.news if notice is Notice.UPDATED else "",
                **fields,
            )
        )


def notify_by_app(
    change: Change,
    callout: Callout,
    notice: Notice,
    member_ids: Sequence[str],
    round_: int,
    *,
    is_escalation: bool = False,
) -> None:
    """By the channels that cost nothing, and so never wait."""
    fields = {"round": round_, "is_escalation": is_escalation}
    enqueue_sending(change, SendPushes, callout, member_ids, notice, **fields)
    if notice is Notice.CLOSED:
        return
    for task_type, users in (
        (SendTelegrams, {each.id for each in callout.crew if each.has_telegram}),
        (SendEmails, {each.id for each in callout.crew if each.has_email}),
    ):
        wanted = [each for each in member_ids if each in users]
        enqueue_sending(change, task_type, callout, wanted, notice, **fields)
    # By the time that reserves are asked, the group has had the alarm.
    if callout.has_group and not is_escalation:
        ids = {"organisation_id": callout.organisation_id, "callout_id": callout.id}
        news = callout.news if notice is Notice.UPDATED else ""
        change.enqueue(PostToGroup(**ids, notice=notice, round=round_, news=news))


def notify(
    change: Change,
    callout: Callout,
    notice: Notice,
    member_ids: Sequence[str],
    round_: int = FIRST_ROUND,
    *,
    is_escalation: bool = False,
) -> None:
    """Each channel gets jobs of its own, so that one that hangs never holds up another."""
    notify_by_app(change, callout, notice, member_ids, round_, is_escalation=is_escalation)
    if notice is not Notice.CLOSED:
        fields = {"round": round_, "is_escalation": is_escalation}
        enqueue_sending(change, SendTexts, callout, member_ids, notice, **fields)


def escalate(change: Change, callout: Callout, delay: timedelta = timedelta()) -> None:
    """Has the ladder looked at, if it has any step."""
    if callout.is_open and callout.ladder and callout.ladder.has_steps:
        task = Escalate(organisation_id=callout.organisation_id, callout_id=callout.id)
        change.enqueue(task, delay)


def publish(change: Change, callout: Callout, what: str) -> None:
    if not callout.is_test:
        events.emit(change, callout.organisation_id, f"callout.{what}", callout_id=callout.id)


def show_change(change: Change, callout: Callout) -> None:
    announce(change, callout.organisation_id, "callout", [callout.station_id], callout.id)
