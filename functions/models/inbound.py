"""Sources and their messages, as the API shows them."""

from datetime import datetime

from chalicelib.formats.coordinates import Position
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
    has_secret: bool

    @classmethod
    def of(cls, source: Source) -> "SourceOut":
        return cls.pick(source, has_secret=source.secret_hash is not None)


class SecretOut(Output):
    secret: str
    """A mail source's secret address, or an API source's key."""


class ReadingOut(Output):
    reference: str | None
    callsigns: list[str]
    summary: str
    hazards: str
    address: str
    position: Position | None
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

    @classmethod
    def of(cls, message: Message) -> "MessageOut":
        return cls.pick(message, source_name=message.trust.name if message.trust else None)


class AlarmOut(Output):
    """The alarm is stored. `callout_ids` is empty only while a fault delays the callouts."""

    message_id: str
    callout_ids: list[str]
    warnings: list[str]

    @classmethod
    def of(cls, message: Message) -> "AlarmOut":
        warnings = message.reading.warnings if message.reading else []
        return cls(message_id=message.id, callout_ids=message.callout_ids, warnings=warnings)
