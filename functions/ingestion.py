"""The ways in for an alarm: mail, SMS, a source's key, and the console."""

import json
from contextlib import suppress
from functools import partial
from typing import Any

from aws_lambda_powertools.utilities.data_classes import SESEvent
from chalice.app import Response

from chalicelib.accounts.members import Caller
from chalicelib.channels import twilio_webhooks
from chalicelib.core import telemetry
from chalicelib.core.errors import (
    ForbiddenError,
    InvalidError,
    NotSignedInError,
    RebatoError,
    TooManyError,
)
from chalicelib.core.metrics import Metric
from chalicelib.core.runtime import runtime
from chalicelib.core.text import one_line
from chalicelib.formats.form_data import posted_mail
from chalicelib.inbound import by_api, by_mail, by_sms, by_webhook
from chalicelib.inbound.alarm_input import AlarmIn
from chalicelib.inbound.message import MessageChannel, Suspicion
from chalicelib.inbound.sources import Source
from functions.http.call import Call, NewId
from functions.http.guards import COMMANDER, SOURCE, TWILIO
from functions.http.routes import BYTES, MAX_UPLOAD_BYTES, Routes
from functions.models.inbound import AlarmOut

SES_PREFIX = "mail/"
SMS_PATH = "/v1/twilio/sms"
# Without this after the address, Twilio never tries again after a 5xx or a slow answer.
SMS_RETRIES = twilio_webhooks.RETRIES

blueprint = routes = Routes(__name__)


@routes.post("/v1/alarms", allow=COMMANDER, status=201)
def raise_alarm(caller: Caller, request_id: NewId, body: AlarmIn) -> AlarmOut:
    """The console's button. Every callsign must be a unit's."""
    return AlarmOut.of(by_api.receive_from_member(caller, body, request_id))


def _quarantine_call(call: Call, refusal: RebatoError, channel: MessageChannel = "api") -> None:
    suspicion = (
        Suspicion.BAD_KEY if isinstance(refusal, NotSignedInError) else Suspicion.BAD_REQUEST
    )
    body = call.body
    if channel == "mime":
        with suppress(InvalidError):
            body = posted_mail(call.header("content-type"), body)
    by_api.quarantine_refused_call(call.source_key, body, suspicion, channel)


@routes.post("/v1/source/alarms", allow=SOURCE, status=201, on_refusal=_quarantine_call)
def take_alarm(source: Source, request_id: NewId, body: AlarmIn) -> AlarmOut:
    """An alarm from a source. With no known callsign, its default crew is alarmed."""
    return AlarmOut.of(by_api.receive_from_source(source, body, request_id))


@routes.post(
    "/v1/source/mail",
    allow=SOURCE,
    on_refusal=partial(_quarantine_call, channel="mime"),
    takes=("message/rfc822", "multipart/form-data", "application/x-www-form-urlencoded", BYTES),
    max_bytes=MAX_UPLOAD_BYTES,
)
def take_posted_mail(source: Source, call: Call) -> AlarmOut:
    """A raw mail: as the body, or in the form field `email`, `body-mime` or `message`."""
    raw = posted_mail(call.header("content-type"), call.body)
    return AlarmOut.of(by_webhook.receive_posted_mail(source, raw))


@routes.post(
    "/v1/source/cap",
    allow=SOURCE,
    status=201,
    on_refusal=partial(_quarantine_call, channel="cap"),
    takes=("application/cap+xml", "application/xml", "text/xml", BYTES),
    max_bytes=MAX_UPLOAD_BYTES,
)
def take_alert(source: Source, call: Call) -> AlarmOut:
    """A CAP 1.1 or 1.2 alert. Only the status Actual wakes anybody."""
    return AlarmOut.of(by_webhook.receive_alert(source, call.body))


@routes.post(
    "/v1/source/aml",
    allow=SOURCE,
    takes=("application/x-www-form-urlencoded", "text/plain", BYTES),
)
def take_location(source: Source, call: Call) -> AlarmOut:
    """A caller's location in any of AML's forms. It is logged, and wakes nobody."""
    return AlarmOut.of(by_webhook.receive_location(source, call.body))


def _sms_in(call: Call) -> by_sms.InboundSms:
    form = twilio_webhooks.read_form(call.body)
    for name in ("MessageSid", "From"):
        if not form.get(name):
            raise InvalidError("is missing", field=name)
    sender, recipient = one_line(form["From"])[:40], form.get("To", "")
    return by_sms.InboundSms(form["MessageSid"], sender, recipient, form.get("Body", ""))


def _quarantine_sms(call: Call, refusal: RebatoError) -> None:
    form = twilio_webhooks.read_form(call.body)
    if isinstance(refusal, ForbiddenError) and all(map(form.get, ("MessageSid", "From", "Body"))):
        by_sms.quarantine_unsigned_sms(_sms_in(call))


@routes.post(SMS_PATH, allow=TWILIO, on_refusal=_quarantine_sms)
def take_sms(call: Call) -> Response:
    """Twilio's webhook for incoming messages: alarms from sources, and members' answers."""
    reply = by_sms.receive_sms(_sms_in(call))
    return Response(twilio_webhooks.twiml_reply(reply), {"Content-Type": "text/xml"})


@blueprint.lambda_function(name="mail")
def take_mail(event: dict[str, Any], _context: object) -> None:
    """SES calls this once it has stored the mail. A call that failed returns through a queue."""
    for record in event["Records"]:
        _take(SESEvent(json.loads(record["body"])["requestPayload"] if "body" in record else event))


def _take(event: SESEvent) -> None:
    mail = event.record.ses
    raw = runtime().files.get(SES_PREFIX + mail.mail.message_id)
    passed = (mail.receipt.get("dmarcVerdict") or {}).get("status") == "PASS"
    try:
        is_addressed = by_mail.receive_mail(raw, mail.receipt.recipients, lambda _sender: passed)
    except TooManyError:
        # As a dead letter, spam would hide a real mail that was lost. SES's copy remains.
        telemetry.log.warning("the quarantine is full", ses_id=mail.mail.message_id)
        return
    if not is_addressed:
        telemetry.log.error("mail for no known mailbox", ses_id=mail.mail.message_id)
        Metric.MAIL_UNADDRESSED.emit()
