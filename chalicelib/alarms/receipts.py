"""What the SMS provider later says became of a message."""

from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.answering import move_answer
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import (
    FIRST_ROUND,
    Channel,
    Delivery,
    DeliveryState,
    Notice,
    round_at,
)
from chalicelib.alarms.tasks import SendTexts, escalate, show_change
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError
from chalicelib.core.history import Happening, note
from chalicelib.core.metrics import Metric
from chalicelib.core.providers import Failure, SendError
from chalicelib.core.runtime import runtime
from chalicelib.roster.reachability import note_number

RECEIPT_PATH = (
    "/v1/twilio/receipts/{organisation_id}/{callout_id}/{notice}/{member_id}/{round_number}"
)

HOPELESS = (Failure.OPTED_OUT, Failure.DEAD_ADDRESS)


def receipt_url(delivery: Delivery) -> str:
    """Names the delivery itself, since a receipt can come before the provider's id is stored."""
    path = RECEIPT_PATH.format(round_number=delivery.round, **delivery.model_dump())
    return runtime().settings.public_url + path


@retry_on_conflict
def record_sms_receipt(
    subject: tuple[str, str], notice: Notice, member_id: str, round_: int, error: SendError | None
) -> None:
    callout = Callout.get(*subject)
    member = callout.crew_member(member_id)
    if member is None:
        raise NotFoundError("There is no such delivery.")
    blank = Delivery.blank(callout, notice, Channel.SMS, member_id, round_)
    delivery = Delivery.find(blank.key()) or blank
    change = Change()
    if not delivery.advance(DeliveryState.FAILED if error else DeliveryState.DELIVERED, change.at):
        return
    change.save(delivery)
    if error:
        delivery.failure, delivery.failure_code = error.failure, error.code
        facts = {"notice": notice, "channel": Channel.SMS, "failure": error.failure}
        note(change, subject, Happening.NOT_SENT, None, [member.name], **facts)
        if round_ == FIRST_ROUND and error.failure not in HOPELESS:
            _try_once_more(change, delivery)
    if notice is Notice.ALARM and (error or not _mark_received(change, callout, member_id)):
        show_change(change, callout)
    if error and notice is Notice.ALARM:
        escalate(change, callout)
    change.commit()
    if error is None or error.failure in HOPELESS:
        note_number((subject[0], member_id), error.failure if error else None)
    if error and error.failure.is_the_channels:
        Metric.DELIVERIES_FAILED.emit(channel=Channel.SMS)


def _try_once_more(change: Change, failed: Delivery) -> None:
    """A full queue or a suspended account shows only now, after Twilio has taken the message."""
    change.enqueue(
        SendTexts(
            organisation_id=failed.organisation_id,
            callout_id=failed.callout_id,
            notice=failed.notice,
            member_ids=[failed.member_id],
            round=round_at(change.at),
            last_provider_first=True,
        )
    )


def _mark_received(change: Change, callout: Callout, member_id: str) -> bool:
    return callout.is_open and move_answer(change, callout, member_id, AnswerState.RECEIVED, "sms")
