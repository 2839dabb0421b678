"""Sources and their messages, as the API shows them."""

from datetime import datetime

from chalicelib.formats.coordinates import Position
from chalicelib.formats.kinds import Kind
from chalicelib.formats.locating import Area
from chalicelib.inbound.message import Message, MessageChannel, MessageState, Suspicion
from chalicelib.inbound.sources import Source, SourceKind
from functions.models.common import Output


class SourceOut(Output):
    id: str
    kind: SourceKind
    name: str
    senders: list[str]
    layout: str
    default_unit_id: str
    reply_text: str
    reply_to: str | None
    test_phrase: str
    expected_every_hours: int | None
    crs: str | None
    area: Area | None
    time_zone: str | None
    has_secret: bool

    @classmethod
    def of(cls, source: Source) -> "SourceOut":
        return cls.pick(source, has_secret=source.secret_hash is not None)


class SecretOut(Output):
    secret: str
    """A mail source's secret address, or an API source's key."""


class ReadingOut(Output):
    kind: Kind
    layout: str | None
    """A shipped layout's name, a taught one's id, `cap` or `aml`."""
    understood: bool
    """False when the crew gets `text` as well, since the parts are in doubt."""
    written_at: datetime | None
    reference: str | None
    callsigns: list[str]
    summary: str
    hazards: str
    address: str
    place: str
    position: Position | None
    accuracy_metres: float | None
    notes: str
    text: str
    warnings: list[str]


class MessageOut(Output):
    id: str
    channel: MessageChannel
    sender: str
    received_at: datetime
    state: MessageState
    suspicion: Suspicion | None
    source_name: str | None
    reading: ReadingOut | None
    callout_ids: list[str]
    source_id: str | None
    part_ids: list[str]

    @classmethod
    def of(cls, message: Message) -> "MessageOut":
        source_id, name = (message.trust.id, message.trust.name) if message.trust else (None, None)
        return cls.pick(message, source_id=source_id, source_name=name)


class RawOut(Output):
    raw: str
    """As it came, as far as it is text."""
    is_cut_short: bool
    subject: str
    text: str
    """What a reader of the mail would see, to teach a layout with."""
    base64: str | None
    """Its bytes, to be saved as a file, with a secret address blanked. None above 3 MB."""


class AlarmOut(Output):
    """The alarm is stored. `state` is still `accepted` only while a fault delays it."""

    message_id: str
    state: MessageState
    kind: Kind | None
    callout_ids: list[str]
    warnings: list[str]

    @classmethod
    def of(cls, message: Message) -> "AlarmOut":
        warnings = message.reading.warnings if message.reading else []
        kind = message.reading.kind if message.reading else None
        return cls.pick(message, message_id=message.id, kind=kind, warnings=warnings)
