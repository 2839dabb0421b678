"""A stored message as the log shows it beside its reading."""

import base64
import re
from typing import NamedTuple

from chalicelib.core.text import tidy
from chalicelib.formats.decoding import decode
from chalicelib.formats.layouts import text_to_teach_with
from chalicelib.formats.reading import MAX_TEXT
from chalicelib.inbound.message import Message
from chalicelib.inbound.readings import letter_in

_SHOWN_BYTES = 100_000
# A function's answer holds 6 MB.
_SAVED_BYTES = 3 * 1024 * 1024
_SECRET_IN_ADDRESS = re.compile(rb"(?<=\.)[a-z2-7]{32}(?=@)", re.IGNORECASE)


class RawView(NamedTuple):
    raw: str
    is_cut_short: bool
    subject: str
    text: str
    base64: str | None


def shown_raw(message: Message) -> RawView:
    # Whoever could read a secret address here could alarm in the centre's name.
    raw = _SECRET_IN_ADDRESS.sub(b"secret", message.raw())
    letter = letter_in(message)
    text = _SECRET_IN_ADDRESS.sub(b"secret", text_to_teach_with(letter)[:MAX_TEXT].encode())
    return RawView(
        raw=tidy(decode(raw[:_SHOWN_BYTES]).text),
        is_cut_short=len(raw) > _SHOWN_BYTES,
        subject=letter.subject[:500],
        text=text.decode(),
        base64=base64.b64encode(raw).decode() if len(raw) <= _SAVED_BYTES else None,
    )
