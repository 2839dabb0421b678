"""What the SMS provider later says became of a message."""

from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.answering import move_answer
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import Channel, Delivery, DeliveryState, Notice
from chalicelib.alarms.tasks import show_change
from chalicelib.core import telemetry
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError
from chalicelib.core.history import Happening, note
from chalicelib.core.providers import SendError
from chalicelib.core.runtime import runtime

RECEIPT_PATH = "/v1/twilio/receipts/{organisation_id}/{callout_id}/{notice}/{member_id}"


def receipt_url(callout: Callout, notice: Notice, member_id: str) -> str:
    """Names the delivery itself, since a receipt can come before the provider's id is stored."""
    return runtime().settings.public_url + RECEIPT_PATH.format(
        organisation_id=callout.organisation_id,
        callout_id=callout.id,
        notice=notice,
        member_id=member_id,
    )


@retry_on_conflict
def record_sms_receipt(
    subject: tuple[str, str], notice: Notice, member_id: str, error: SendError | None
) -> None:
    callout = Callout.get(*subject)
    member = callout.crew_member(member_id)
    if member is None:
        raise NotFoundError("There is no such delivery.")
    blank = Delivery.blank(callout, notice, Channel.SMS, member_id)
    delivery = Delivery.find(blank.key()) or blank
    change = Change()
    if not delivery.advance(DeliveryState.FAILED if error else DeliveryState.DELIVERED, change.at):
        return
    change.save(delivery)
    if error:
        delivery.failure, delivery.failure_code = error.failure, error.code
        facts = {"notice": notice, "channel": Channel.SMS, "failure": error.failure}
        note(change, subject, Happening.NOT_SENT, None, [member.name], **facts)
    if notice is Notice.ALARM and (error or not _mark_received(change, callout, member_id)):
        show_change(change, callout)
    change.commit()
    if error:
        telemetry.count("DeliveriesFailed", channel=Channel.SMS)


def _mark_received(change: Change, callout: Callout, member_id: str) -> bool:
    return callout.is_open and move_answer(change, callout, member_id, AnswerState.RECEIVED, "sms")
