"""What Twilio sends us, and what we say back."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from twilio.request_validator import RequestValidator
from twilio.twiml.messaging_response import MessagingResponse

from chalicelib.core.providers import Failure, SendError

FAILURES = {
    code: failure
    for failure, codes in {
        Failure.DEAD_ADDRESS: ("21211", "21614", "30005", "30006"),
        Failure.OPTED_OUT: ("21610",),
        Failure.REFUSED: ("21612", "30004", "30007"),
        Failure.MISCONFIGURED: ("20003", "21408", "21608", "30002", "30032", "30034"),
        Failure.BUSY: ("21611", "30001"),
    }.items()
    for code in codes
}


def read_form(body: bytes) -> dict[str, str]:
    # Blank fields are signed too.
    return dict(parse_qsl(body.decode(errors="replace"), keep_blank_values=True))


def is_signed(auth_token: str, url: str, form: Mapping[str, str], signature: str) -> bool:
    return bool(RequestValidator(auth_token).validate(url, dict(form), signature))


def is_final_receipt(form: Mapping[str, str]) -> bool:
    return form.get("MessageStatus") in ("delivered", "undelivered", "failed")


def receipt_error(form: Mapping[str, str]) -> SendError | None:
    if form.get("MessageStatus") == "delivered":
        return None
    code = form.get("ErrorCode", "")[:10]
    return SendError(FAILURES.get(code, Failure.UNDELIVERED), code)


def twiml_reply(text: str | None) -> str:
    response = MessagingResponse()
    if text:
        response.message(text)
    return str(response)
