"""An inbound message, kept as it came."""

import base64
from datetime import datetime
from enum import StrEnum
from typing import Literal

from pydantic import BaseModel

from chalicelib.alarms.callout import SourceReply
from chalicelib.core.clock import sortable
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Key
from chalicelib.formats.layouts import DEFAULT_LAYOUT
from chalicelib.formats.reading import Reading
from chalicelib.inbound.sources import Source, is_dialable

MessageChannel = Literal["mail", "sms", "api", "console"]
Folder = Literal["quarantine", "log"]

# An ordinary alarm is small, and then costs one durable write instead of two.
_INLINE_BYTES = 16 * 1024


class MessageState(StrEnum):
    QUARANTINED = "quarantined"
    DISMISSED = "dismissed"
    ACCEPTED = "accepted"
    ALARMED = "alarmed"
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

    @classmethod
    def of(cls, source: Source, sms_sender: str = "") -> "Trust":
        to = source.reply_to or (sms_sender if is_dialable(sms_sender) else None)
        return cls(
            id=source.id,
            name=source.name,
            layout=source.layout,
            test_phrase=source.test_phrase,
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

    @staticmethod
    def partition_of(organisation_id: str, folder: Folder) -> str:
        return f"MESSAGES#{organisation_id}#{folder}"

    def index(self) -> Key:
        folder: Folder = "quarantine" if self.state is MessageState.QUARANTINED else "log"
        position = f"{sortable(self.received_at)}#{self.id}"
        return Key(self.partition_of(self.organisation_id, folder), position)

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
