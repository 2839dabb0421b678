"""What Twilio sends us, and what we say back."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from twilio.request_validator import RequestValidator
from twilio.twiml.messaging_response import MessagingResponse

from chalicelib.core.providers import Failure, SendError, Speech

# Left alone, Twilio tries again only if it cannot connect.
RETRIES = "#rc=3&rp=ct,rt,5xx"

FAILURES = {
    code: failure
    for failure, codes in {
        Failure.DEAD_ADDRESS: ("21211", "21614", "30005", "30006"),
        Failure.OPTED_OUT: ("21610",),
        Failure.REFUSED: ("21612", "30004", "30007"),
        Failure.MISCONFIGURED: (
            "20003",
            "21210",
            "21215",
            "21408",
            "21608",
            "30002",
            "30032",
            "30034",
        ),
        Failure.BUSY: ("21611", "30001"),
    }.items()
    for code in codes
}


_VOICES = {
    "en": {"language": "en-GB"},
    "es": {"language": "es-ES"},
    "et": {"language": "et-EE", "voice": "Google.et-EE-Chirp3-HD-Aoede"},
}
_CALL_OUTCOMES = {"failed": Failure.UNDELIVERED} | dict.fromkeys(
    ("completed", "busy", "no-answer", "canceled"), Failure.UNANSWERED
)
_READINGS = 3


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


def call_outcome(form: Mapping[str, str]) -> Failure | None:
    """What the end of a call means if no key was pressed. None while it goes on."""
    return _CALL_OUTCOMES.get(form.get("CallStatus", ""))


def twiml_speech(speech: Speech) -> str:
    # Late, since it is large and an alarm's first step needs none of it.
    from twilio.twiml.voice_response import VoiceResponse  # noqa: PLC0415

    response, voice = VoiceResponse(), _VOICES[speech.language]
    if speech.key_url is None:
        response.say(speech.text, **voice)
    for _ in range(_READINGS if speech.key_url else 0):
        gather = response.gather(action=f"{speech.key_url}{RETRIES}", num_digits=1, timeout=3)
        gather.say(speech.text, **voice)
    return str(response)
