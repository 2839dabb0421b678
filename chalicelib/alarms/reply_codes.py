"""The digits by which a phone answers: an odd one accepts, and the next one declines.

Twilio unsubscribes anyone who texts CANCEL, END or QUIT, so words are no use.
"""

from datetime import datetime, timedelta
from itertools import count

from pydantic import BaseModel

from chalicelib.alarms.callout import Callout
from chalicelib.core.change import retry_on_conflict, save
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key

# Far longer than a callout stays open, so that a late reply cannot land on a later one.
CODE_RESTS_FOR = timedelta(days=7)


class ReplyCode(BaseModel):
    accept: int
    organisation_id: str
    callout_id: str
    member_id: str
    issued_at: datetime

    @property
    def decline(self) -> int:
        return self.accept + 1


class PhoneCodes(Record):
    """Per phone, not per member: one person may serve in two organisations."""

    KIND = "phone codes"

    phone: str
    codes: list[ReplyCode] = []

    def key(self) -> Key:
        return Key(f"CODES#{self.phone}", "CODES")

    def expiry(self) -> datetime:
        return max(code.issued_at for code in self.codes) + CODE_RESTS_FOR

    @classmethod
    def of(cls, phone: str) -> "PhoneCodes":
        blank = cls(phone=phone)
        return cls.find(blank.key()) or blank

    def lookup(self, number: int) -> ReplyCode | None:
        return next((code for code in self.codes if number in (code.accept, code.decline)), None)

    def issue(self, callout: Callout, member_id: str, at: datetime) -> ReplyCode:
        self.codes = [code for code in self.codes if at - code.issued_at < CODE_RESTS_FOR]
        for code in self.codes:
            if (code.callout_id, code.member_id) == (callout.id, member_id):
                return code
        taken = {code.accept for code in self.codes}
        code = ReplyCode(
            accept=next(number for number in count(1, 2) if number not in taken),
            organisation_id=callout.organisation_id,
            callout_id=callout.id,
            member_id=member_id,
            issued_at=at,
        )
        self.codes.append(code)
        return code


@retry_on_conflict
def issue_codes(callout: Callout, phones: dict[str, str]) -> dict[str, ReplyCode]:
    """Takes and returns values by member id. Asking again gives the same codes."""
    books = {phone: PhoneCodes(phone=phone) for phone in phones.values()}
    books |= {each.phone: each for each in PhoneCodes.find_many(b.key() for b in books.values())}
    codes = {member: books[phone].issue(callout, member, now()) for member, phone in phones.items()}
    save(*books.values())
    return codes
