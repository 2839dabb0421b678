"""One message to one person by one channel."""

from datetime import datetime
from enum import StrEnum

from chalicelib.alarms.callout import Callout
from chalicelib.core.providers import Failure
from chalicelib.core.records import Record
from chalicelib.core.store import Key


class Notice(StrEnum):
    """What a message tells the crew."""

    ALARM = "alarm"
    UPDATED = "updated"
    CONFIRMED = "confirmed"
    CANCELLED = "cancelled"
    CLOSED = "closed"


class Channel(StrEnum):
    PUSH = "push"
    SMS = "sms"
    VOICE = "voice"
    TELEGRAM = "telegram"
    EMAIL = "email"


MAIN_CHANNELS = (Channel.PUSH, Channel.SMS)
"""Those that every member is tried by."""
EXTRA_CHANNELS = (Channel.TELEGRAM, Channel.EMAIL)
"""Those that a member asks for."""


class DeliveryState(StrEnum):
    """In order: a delivery only ever moves down this list."""

    PENDING = "pending"
    SENT = "sent"
    FAILED = "failed"
    DELIVERED = "delivered"


FIRST_ROUND = 0


def round_at(moment: datetime) -> int:
    """Sending a notice again makes new deliveries, so that no delivery ever moves back."""
    return int(moment.timestamp() * 1000)


class Delivery(Record):
    KIND = "delivery"

    organisation_id: str
    callout_id: str
    notice: Notice
    channel: Channel
    member_id: str
    round: int = FIRST_ROUND
    state: DeliveryState = DeliveryState.PENDING
    is_escalation: bool = False
    attempts: int = 0
    is_settled: bool = False
    """Whether sending is over. A push is sent by one device, and settled by all of them."""
    settled_device_ids: list[str] = []
    provider: str = ""
    provider_reference: str = ""
    failure: Failure | None = None
    failure_code: str = ""
    sent_at: datetime | None = None
    at: datetime | None = None
    """Of the last change of state."""

    def key(self) -> Key:
        partition = Callout.partition_of(self.organisation_id, self.callout_id)
        return Key(
            partition, f"DELIVERY#{self.notice}#{self.channel}#{self.member_id}#{self.round}"
        )

    @classmethod
    def blank(
        cls, callout: Callout, notice: Notice, channel: Channel, member: str, round_: int
    ) -> "Delivery":
        return cls(
            organisation_id=callout.organisation_id,
            callout_id=callout.id,
            notice=notice,
            channel=channel,
            member_id=member,
            round=round_,
        )

    def advance(self, state: DeliveryState, at: datetime) -> bool:
        order = list(DeliveryState)
        if order.index(state) <= order.index(self.state):
            return False
        self.state, self.at = state, at
        if state is not DeliveryState.FAILED:
            self.failure, self.failure_code = None, ""
        return True
