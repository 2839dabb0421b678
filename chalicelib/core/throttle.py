"""Limits on what strangers may do. Nothing on a trusted alarm's path is ever throttled."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from chalicelib.core.change import retry_on_conflict, save
from chalicelib.core.errors import TooManyError
from chalicelib.core.ids import derived_id
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key


class Tally(Record):
    KIND = "tally"

    id: str
    used: int = 0
    expires_at: datetime

    def key(self) -> Key:
        return Key(f"TALLY#{self.id}", "TALLY")

    def expiry(self) -> datetime:
        return self.expires_at


@dataclass(frozen=True)
class Throttle:
    name: str
    allowance: int
    window: timedelta
    refusal: str

    @retry_on_conflict
    def spend(self, *who: str, cost: int = 1) -> int:
        """Returns how much has been used in this window."""
        fresh = Tally(id=derived_id(self.name, *who), expires_at=now() + self.window)
        tally = Tally.find(fresh.key()) or fresh
        if tally.expires_at <= now():
            tally.used, tally.expires_at = 0, fresh.expires_at
        if tally.used >= self.allowance:
            raise TooManyError(self.refusal)
        tally.used += cost
        save(tally)
        return tally.used
