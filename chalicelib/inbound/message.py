"""An inbound message, kept as it came."""

import base64
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Literal

from pydantic import BaseModel

from chalicelib.alarms.callout import SourceReply
from chalicelib.core.change import Change
from chalicelib.core.clock import sortable
from chalicelib.core.jobs import Task
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Key
from chalicelib.formats.layouts import DEFAULT_LAYOUT
from chalicelib.formats.locating import Area
from chalicelib.formats.reading import Reading
from chalicelib.inbound.sources import Source, is_dialable

MessageChannel = Literal["mail", "sms", "api", "console", "mime", "cap", "aml"]
Folder = Literal["quarantine", "log"]

# An ordinary alarm is small, and then costs one durable write instead of two.
_INLINE_BYTES = 16 * 1024
# The receiver ingests the message itself, which saves a trip through the queue.
# The job is for when it dies first.
_HEAD_START = timedelta(seconds=3)


class MessageState(StrEnum):
    QUARANTINED = "quarantined"
    DISMISSED = "dismissed"
    ACCEPTED = "accepted"
    ALARMED = "alarmed"
    PASSED_ON = "passed_on"
    """As an update or a stand-down."""
    NOTED = "noted"
    """It called for nothing: a report, a caller's location, or news that came too late."""
    PART = "part"
    """Of a split SMS. The whole is a message of its own."""
    TEST = "test"


class Suspicion(StrEnum):
    UNLISTED_SENDER = "unlisted_sender"
    UNPROVEN_SENDER = "unproven_sender"
    BAD_SIGNATURE = "bad_signature"
    BAD_KEY = "bad_key"
    BAD_REQUEST = "bad_request"


class Trust(BaseModel):
    """On whose word the message alarms, with the source's settings as they were then."""

    id: str
    name: str
    layout: str = DEFAULT_LAYOUT
    default_unit_id: str | None = None
    reply: SourceReply | None = None
    test_phrase: str = ""
    crs: str | None = None
    area: Area | None = None
    time_zone: str | None = None

    @classmethod
    def of(cls, source: Source, sms_sender: str = "") -> "Trust":
        to = source.reply_to or (sms_sender if is_dialable(sms_sender) else None)
        return cls(
            id=source.id,
            name=source.name,
            layout=source.layout,
            test_phrase=source.test_phrase,
            crs=source.crs,
            area=source.area,
            time_zone=source.time_zone,
            default_unit_id=source.default_unit_id,
            reply=SourceReply(to=to, text=source.reply_text) if to and source.reply_text else None,
        )


class Message(OwnedRecord):
    KIND = "message"

    channel: MessageChannel
    sender: str
    received_at: datetime
    released_at: datetime | None = None
    state: MessageState
    trust: Trust | None = None
    suspicion: Suspicion | None = None
    inline_raw: str | None = None
    reading: Reading | None = None
    callout_ids: list[str] = []
    part_ids: list[str] = []
    """Of the SMS that it was put together from."""
    continues: str | None = None
    """The message that went on before this one's late parts came."""
    doubts: list[str] = []

    @staticmethod
    def partition_of(organisation_id: str, folder: Folder) -> str:
        return f"MESSAGES#{organisation_id}#{folder}"

    def index(self) -> Key:
        folder: Folder = "quarantine" if self.state is MessageState.QUARANTINED else "log"
        position = f"{sortable(self.received_at)}#{self.id}"
        return Key(self.partition_of(self.organisation_id, folder), position)

    @property
    def centre(self) -> str:
        """By address, so that one mail to two sources' secret addresses is one incident."""
        return self.sender if self.channel == "mail" or self.trust is None else self.trust.id

    @property
    def file_name(self) -> str:
        return f"messages/{self.organisation_id}/{self.id}"

    def keep_raw(self, raw: bytes) -> None:
        if len(raw) <= _INLINE_BYTES:
            self.inline_raw = base64.b64encode(raw).decode()
        else:
            runtime().files.put(self.file_name, raw)

    def raw(self) -> bytes:
        if self.inline_raw is not None:
            return base64.b64decode(self.inline_raw)
        return runtime().files.get(self.file_name)


class IngestMessage(Task):
    KIND = "ingest_message"
    LANE = Lane.READING

    message_id: str


def enqueue_ingestion(change: Change, message: Message) -> None:
    task = IngestMessage(organisation_id=message.organisation_id, message_id=message.id)
    change.enqueue(task, delay=_HEAD_START)


class DiscardMessage(Task):
    KIND = "discard_message"
    LANE = Lane.ROUTINE

    message_id: str


def discard_later(change: Change, message: Message, delay: timedelta) -> None:
    task = DiscardMessage(organisation_id=message.organisation_id, message_id=message.id)
    change.enqueue(task, delay)
