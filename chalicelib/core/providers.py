"""What every push and SMS provider promises: it accepts one message, or says why not."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Literal, Protocol

AddressKind = Literal["token", "fid", "web"]
Loudness = Literal["alarm", "normal", "silent"]


class Failure(StrEnum):
    NOT_SET_UP = "not_set_up"
    NO_ADDRESS = "no_address"
    DEAD_ADDRESS = "dead_address"
    OPTED_OUT = "opted_out"
    REFUSED = "refused"
    MISCONFIGURED = "misconfigured"
    BUSY = "busy"
    UNAVAILABLE = "unavailable"
    TIMED_OUT = "timed_out"
    UNDELIVERED = "undelivered"
    UNANSWERED = "unanswered"
    """A call that ended with no key pressed."""

    @property
    def is_permanent(self) -> bool:
        return self not in (Failure.BUSY, Failure.UNAVAILABLE, Failure.TIMED_OUT)

    @property
    def is_the_channels(self) -> bool:
        """Whether it says that the channel is in trouble, and not just one member's phone."""
        return self is Failure.MISCONFIGURED or self is Failure.REFUSED or not self.is_permanent


class SendError(Exception):
    """Holds the provider's code and never its text, which quotes numbers and tokens."""

    def __init__(self, failure: Failure, code: str = "", retry_after: float = 0) -> None:
        super().__init__(f"{failure} {code}".strip())
        self.failure = failure
        self.code = code
        self.retry_after = retry_after


class ChatMovedError(SendError):
    """The message was not sent, because the group goes by another id now."""

    def __init__(self, chat_id: str) -> None:
        super().__init__(Failure.REFUSED, "moved")
        self.chat_id = chat_id


@dataclass(frozen=True)
class Push:
    address: str
    address_kind: AddressKind
    title: str
    body: str
    data: Mapping[str, str]
    loudness: Loudness
    thread: str
    """A later push in the same thread replaces the earlier one on the screen."""
    sent_at: datetime
    lifetime: timedelta
    volume: float = 1
    keys: Mapping[str, str] = field(default_factory=dict, repr=False)
    """For Web Push: those to encrypt and sign it with."""


@dataclass(frozen=True)
class Speech:
    text: str
    language: str
    key_url: str | None = None
    """Where a key press goes, if it asks for one."""


@dataclass(frozen=True)
class VoiceCall:
    to: str
    speech: Speech
    status_url: str
    sender: str | None = None


@dataclass(frozen=True)
class Sms:
    to: str
    text: str
    lifetime: timedelta
    sender: str | None = None
    receipt_url: str | None = None


@dataclass(frozen=True)
class ChatMessage:
    chat_id: str
    text: str
    buttons: Sequence[tuple[str, str]] = ()
    """Each one's label, and what comes back when it is pressed."""


@dataclass(frozen=True)
class Email:
    to: str
    subject: str
    text: str
    sent_at: datetime


class Sender(Protocol):
    name: str

    def rehearse(self) -> None:
        """Raises SendError if a message would be refused now. It sends nothing."""


class PushProvider(Sender, Protocol):
    def send(self, push: Push) -> str:
        """Returns the provider's id for the message, or raises SendError."""


class SmsProvider(Sender, Protocol):
    takes_replies: bool

    def send(self, sms: Sms) -> str:
        """Returns the provider's id for the message, or raises SendError."""


class ChatProvider(Sender, Protocol):
    def send(self, message: ChatMessage) -> str:
        """Returns the provider's id for the message, or raises SendError."""


class EmailProvider(Sender, Protocol):
    def send(self, email: Email) -> str:
        """Returns the message's id, or raises SendError."""


class VoiceProvider(Protocol):
    name: str

    def call(self, call: VoiceCall) -> str:
        """Returns the provider's id for the call once it is queued, or raises SendError."""


@dataclass(frozen=True)
class IceServer:
    """As a browser's RTCPeerConnection takes it."""

    urls: list[str]
    username: str = ""
    credential: str = ""


class RelayProvider(Protocol):
    def issue(self, at: datetime, lifetime: timedelta) -> list[IceServer]:
        """Credentials for a TURN server that end after the lifetime. It may raise SendError."""
