"""What was said, shown and recorded in a room, all on the server's clock."""

from datetime import datetime
from enum import StrEnum
from typing import Annotated

from pydantic import Field

from chalicelib.core.inputs import Input
from chalicelib.core.paging import Paged
from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Key, Query
from chalicelib.rooms.phrases import CrewPhrase, Phrase
from chalicelib.rooms.room import Medium

ClientId = Annotated[str, Field(pattern=r"^[a-z0-9]{8,40}$")]
"""Made by the browser, so that what it sends twice is stored once."""

_PAGE_SIZE = 1000


class EntryKind(StrEnum):
    TYPING = "typing"
    """A few characters of real-time text. U+0008 erases the character before it."""
    MESSAGE = "message"
    PHRASE = "phrase"
    PHOTO = "photo"
    VOICE = "voice"
    WITHHELD = "withheld"
    """Stands in for one that this reader may not have, so that the numbers show no gap."""


class EntryName(Input):
    """Which entry of the shared lane is meant."""

    author_id: Annotated[str, Field(pattern=r"^[a-z0-9]{1,24}$")]
    stream: ClientId
    number: Annotated[int, Field(ge=1, le=999_999)]


class Entry(Record):
    KIND = "entry"

    room_id: str
    author_id: str
    author_name: str = ""
    stream: str
    """One writer's run of entries, in which `number` gives the order."""
    number: int
    at: datetime
    kind: EntryKind
    text: str = ""
    phrase: Phrase | CrewPhrase | None = None
    reply_to: EntryName | None = None
    question: Phrase | None = None
    """What `reply_to` asked, so that an answer can be read by itself."""
    upload_id: str | None = None
    is_private: bool = False
    """Not for the citizen."""
    hidden_from: list[str] = []
    to_id: str | None = None
    """In an incident's room, the one unit or member that it is for."""
    to_name: str = ""
    received_at: datetime

    @staticmethod
    def partition_of(room_id: str) -> str:
        return f"ENTRIES#{room_id}"

    @classmethod
    def key_of(cls, room_id: str, name: "EntryName | Entry", lane: str = "shared") -> Key:
        return Key(
            cls.partition_of(room_id), f"{name.author_id}#{name.stream}#{lane}#{name.number:06}"
        )

    def key(self) -> Key:
        return self.key_of(self.room_id, self, "private" if self.is_private else "shared")

    @classmethod
    def page(cls, room_id: str, cursor: str | None) -> Paged["Entry"]:
        query = Query(cls.partition_of(room_id), low=f"{cursor or ''}\x01", limit=_PAGE_SIZE)
        items, may_have_more = runtime().store.query(query)
        return Paged(
            list(map(cls.from_item, items)), items[-1].key.sort if may_have_more and items else None
        )

    def withheld(self) -> "Entry":
        blank = dict.fromkeys(("phrase", "reply_to", "question", "upload_id"))
        return self.model_copy(update={"kind": EntryKind.WITHHELD, "text": "", **blank})


class UploadKind(StrEnum):
    PHOTO = "photo"
    VOICE = "voice"
    SEGMENT = "segment"
    """A few seconds of one participant's audio and video, which play by themselves."""


class Upload(Record):
    """Stored when its address is given out. A segment whose file never came is a gap."""

    KIND = "upload"

    room_id: str
    id: str
    author_id: str
    kind: UploadKind
    content_type: str
    size: int
    started_at: datetime
    milliseconds: int = 0
    media: list[Medium] = []

    @staticmethod
    def partition_of(room_id: str) -> str:
        return f"UPLOADS#{room_id}"

    @classmethod
    def key_of(cls, room_id: str, upload_id: str) -> Key:
        return Key(cls.partition_of(room_id), upload_id)

    def key(self) -> Key:
        return self.key_of(self.room_id, self.id)

    @property
    def file_name(self) -> str:
        return f"rooms/{self.room_id}/{self.id}"

    def address(self) -> str:
        return runtime().files.download_address(self.file_name, self.content_type)
