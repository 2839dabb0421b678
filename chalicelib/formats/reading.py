"""What an inbound message was read as."""

from typing import Literal

from pydantic import BaseModel

from chalicelib.core.text import clip, one_line
from chalicelib.formats.coordinates import Position
from chalicelib.formats.mail import Letter

MAX_TEXT = 8000
MAX_LINE = 500


class Reading(BaseModel):
    kind: Literal["new"] = "new"
    reference: str | None = None
    callsigns: list[str] = []
    summary: str
    hazards: str = ""
    address: str = ""
    position: Position | None = None
    notes: str = ""
    text: str = ""
    warnings: list[str] = []
    understood: bool = True
    """False when the parts could not be told apart, and the crew must read `text` instead."""


def as_plain_text(letter: Letter) -> Reading:
    """The reading that always exists: the message as it was written."""
    text = "\n".join(filter(None, (letter.subject, letter.text)))
    headline = letter.text.partition("\n")[0] or letter.subject
    return Reading(
        summary=clip(one_line(headline), 120), text=clip(text, MAX_TEXT), understood=False
    )
