"""One member's part in one callout."""

from datetime import datetime
from enum import StrEnum
from typing import Literal

from chalicelib.alarms.callout import Callout
from chalicelib.core.records import Record
from chalicelib.core.store import Key

Via = Literal["app", "sms", "chief", "voice", "telegram"]


class AnswerState(StrEnum):
    ALARMED = "alarmed"
    RECEIVED = "received"
    ACCEPTED = "accepted"
    DECLINED = "declined"

    def may_become(self, new: "AnswerState") -> bool:
        """Forward only, except that a person may change their mind."""
        if new is AnswerState.RECEIVED:
            return self is AnswerState.ALARMED
        return new not in (self, AnswerState.ALARMED)


class Answer(Record):
    """Stored from its first step on: a member with no item is just alarmed."""

    KIND = "answer"

    organisation_id: str
    callout_id: str
    member_id: str
    state: AnswerState = AnswerState.ALARMED
    via: Via | None = None
    at: datetime | None = None
    first_answered_at: datetime | None = None
    arrives_at: datetime | None = None
    """At the station, by the member's own word."""

    def key(self) -> Key:
        partition = Callout.partition_of(self.organisation_id, self.callout_id)
        return Key(partition, f"ANSWER#{self.member_id}")

    @classmethod
    def blank(cls, callout: Callout, member_id: str) -> "Answer":
        return cls(
            organisation_id=callout.organisation_id, callout_id=callout.id, member_id=member_id
        )

    @classmethod
    def of(cls, callout: Callout, member_id: str) -> "Answer":
        blank = cls.blank(callout, member_id)
        return cls.find(blank.key()) or blank
