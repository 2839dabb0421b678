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
    CONFIRMED = "confirmed"
    CANCELLED = "cancelled"
    CLOSED = "closed"


class Channel(StrEnum):
    PUSH = "push"
    SMS = "sms"


class DeliveryState(StrEnum):
    """In order: a delivery only ever moves down this list."""

    PENDING = "pending"
    SENT = "sent"
    FAILED = "failed"
    DELIVERED = "delivered"


class Delivery(Record):
    KIND = "delivery"

    organisation_id: str
    callout_id: str
    notice: Notice
    channel: Channel
    member_id: str
    state: DeliveryState = DeliveryState.PENDING
    attempts: int = 0
    provider: str = ""
    provider_reference: str = ""
    failure: Failure | None = None
    failure_code: str = ""
    at: datetime | None = None

    def key(self) -> Key:
        partition = Callout.partition_of(self.organisation_id, self.callout_id)
        return Key(partition, f"DELIVERY#{self.notice}#{self.channel}#{self.member_id}")

    @classmethod
    def blank(cls, callout: Callout, notice: Notice, channel: Channel, member: str) -> "Delivery":
        return cls(
            organisation_id=callout.organisation_id,
            callout_id=callout.id,
            notice=notice,
            channel=channel,
            member_id=member,
        )

    def advance(self, state: DeliveryState, at: datetime) -> bool:
        order = list(DeliveryState)
        if order.index(state) <= order.index(self.state):
            return False
        self.state, self.at = state, at
        if state is not DeliveryState.FAILED:
            self.failure, self.failure_code = None, ""
        return True
