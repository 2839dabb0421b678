"""Reading a stored message. It always gives something that a crew can be sent."""

from pydantic import ValidationError

from chalicelib.core.errors import InvalidError
from chalicelib.core.faults import report_fault
from chalicelib.core.text import tidy
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.decoding import decode
from chalicelib.formats.layouts import DEFAULT_LAYOUT, read_letter
from chalicelib.formats.mail import Letter, read_mail
from chalicelib.formats.reading import MAX_TEXT, Reading, as_plain_text
from chalicelib.inbound.alarm_input import AlarmIn
from chalicelib.inbound.message import Message, MessageChannel


def read_message(message: Message) -> Reading:
    raw = message.raw()
    try:
        return _read(
            message.channel, raw, message.trust.layout if message.trust else DEFAULT_LAYOUT
        )
    except Exception as error:  # noqa: BLE001
        report_fault("a message could not be read", error, channel=message.channel)
        reading = as_plain_text(_as_letter(raw[: MAX_TEXT * 4]))
        reading.warnings = [Caveat.UNREADABLE]
        return reading


def _read(channel: MessageChannel, raw: bytes, layout: str) -> Reading:
    if channel == "mail":
        return read_letter(read_mail(raw), layout)
    if channel == "sms":
        return read_letter(_as_letter(raw), layout)
    try:
        return AlarmIn.model_validate_json(raw).reading(layout)
    except (ValidationError, InvalidError):
        # A refused call is quarantined whatever its body is.
        return read_letter(_as_letter(raw), "plain")


def _as_letter(raw: bytes) -> Letter:
    return Letter(tidy(decode(raw).text))
