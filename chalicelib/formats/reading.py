"""What an inbound message was read as."""

from datetime import datetime

from pydantic import BaseModel

from chalicelib.core.text import clip, one_line
from chalicelib.formats.coordinates import Position
from chalicelib.formats.kinds import Kind
from chalicelib.formats.mail import Letter

MAX_TEXT = 8000
MAX_LINE = 500
MAX_CALLSIGNS = 200


class Reading(BaseModel):
    kind: Kind = Kind.NEW
    layout: str | None = None
    """The one that it was read by."""
    reference: str | None = None
    issuers: list[str] = []
    """Where a source relays several offices: its own, then those of the messages it follows."""
    follows: list[str] = []
    """The references of earlier messages that this one replaces, oldest first."""
    written_at: datetime | None = None
    """With no zone, it is in the source's."""
    callsigns: list[str] = []
    code: str = ""
    priority: str = ""
    summary: str
    """Begins with the code and the priority, where there is a code."""
    hazards: str = ""
    address: str = ""
    place: str = ""
    position: Position | None = None
    accuracy_metres: float | None = None
    notes: str = ""
    subject: str = ""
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
