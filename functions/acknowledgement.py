"""What comes back: answers from people, and receipts from their phones."""

from typing import Annotated, Literal

from pydantic import Field

from chalicelib.accounts.members import Caller
from chalicelib.alarms import answering, receipts
from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.delivery import Notice
from chalicelib.channels import twilio_webhooks
from chalicelib.core.inputs import Input
from functions.http.call import Call
from functions.http.guards import COMMANDER, MEMBER, TWILIO
from functions.http.routes import Routes
from functions.models.callouts import CalloutOut

blueprint = routes = Routes(__name__)


class AnswerIn(Input):
    choice: Literal["accepted", "declined"]
    minutes: Annotated[int, Field(ge=0, le=240)] | None = None
    """Until the member is at the station. Accept again to give or change it."""


@routes.put("/v1/callouts/{callout_id}/answer", allow=MEMBER)
def answer_callout(caller: Caller, callout_id: str, body: AnswerIn) -> CalloutOut:
    answering.record_answer(caller, callout_id, caller.id, AnswerState(body.choice), body.minutes)
    return CalloutOut.seen_by(caller, callout_id)


@routes.put("/v1/callouts/{callout_id}/answers/{member_id}", allow=COMMANDER)
def record_answer(caller: Caller, callout_id: str, member_id: str, body: AnswerIn) -> CalloutOut:
    """Records an answer that a member gave by phone or in person."""
    answering.record_answer(caller, callout_id, member_id, AnswerState(body.choice), body.minutes)
    return CalloutOut.seen_by(caller, callout_id)


@routes.put("/v1/callouts/{callout_id}/receipt", allow=MEMBER)
def report_receipt(caller: Caller, callout_id: str) -> None:
    """An app calls this as soon as it has the alarm, before anyone has looked at it."""
    answering.record_receipt(caller, callout_id)


@routes.put("/v1/callouts/{callout_id}/opened", allow=MEMBER)
def report_opening(caller: Caller, callout_id: str) -> CalloutOut:
    """Only when a person has opened the alarm, never when it merely shows: it may accept it."""
    answering.record_opening(caller, callout_id)
    return CalloutOut.seen_by(caller, callout_id)


@routes.post(receipts.RECEIPT_PATH, allow=TWILIO)
def take_sms_receipt(
    call: Call,
    organisation_id: str,
    callout_id: str,
    notice: Notice,
    member_id: str,
    round_number: int,
) -> None:
    """Twilio's status callback. Rebato gives this address with each message."""
    form = twilio_webhooks.read_form(call.body)
    if twilio_webhooks.is_final_receipt(form):
        error = twilio_webhooks.receipt_error(form)
        receipts.record_sms_receipt(
            (organisation_id, callout_id), notice, member_id, round_number, error
        )
