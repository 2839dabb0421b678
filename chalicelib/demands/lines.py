"""What one centre knows of one phone number: its open demands, and its last AML fix.

A fix and a demand both write this record, so whichever comes second finds the other.
"""

from datetime import datetime, timedelta

from chalicelib.citizens.profile import Fix
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError
from chalicelib.core.ids import derived_id
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.runtime import now
from chalicelib.demands.demand import Demand, Entrance
from chalicelib.demands.tasks import ForgetFix
from chalicelib.formats.phones import to_e164

FIX_KEPT_FOR = timedelta(minutes=15)
REPLY_AWAITED_FOR = timedelta(hours=1)

# Anyone can type any number into the app, and one commit must hold them all.
_MOST_DEMANDS = 8


class Line(OwnedRecord):
    KIND = "line"

    demand_ids: list[str] = []
    sms_demand_id: str | None = None
    """The one that this number's texts go to. The app's word for a number is not enough."""
    fix: Fix | None = None
    fix_kept_until: datetime | None = None

    @classmethod
    def of(cls, organisation_id: str, phone: str) -> "Line":
        return cls.with_id(organisation_id, derived_id(phone))

    @classmethod
    def with_id(cls, organisation_id: str, line_id: str) -> "Line":
        line = cls.get_or_none(organisation_id, line_id) or cls(
            organisation_id=organisation_id, id=line_id
        )
        if line.fix_kept_until and line.fix_kept_until <= now():
            line.fix = line.fix_kept_until = None
        return line

    def join(self, demand: Demand) -> None:
        if demand.entrance in (Entrance.SMS, Entrance.VOICE):
            self.sms_demand_id = self.sms_demand_id or demand.id
        others = [each for each in self.demand_ids if each not in (demand.id, self.sms_demand_id)]
        proven = [self.sms_demand_id] if self.sms_demand_id else []
        self.demand_ids = list(dict.fromkeys([*others[-_MOST_DEMANDS:], *proven, demand.id]))

    def leave(self, demand_id: str) -> None:
        self.demand_ids = [each for each in self.demand_ids if each != demand_id]
        self.sms_demand_id = None if self.sms_demand_id == demand_id else self.sms_demand_id

    def put(self, change: Change) -> None:
        if self.demand_ids or self.fix:
            change.save(self)
        elif self.version:
            change.remove(self)


class AwaitedReply(OwnedRecord):
    """A notice was texted to this number, from one whose replies come to this organisation."""

    KIND = "awaited reply"

    demand_id: str = ""
    until: datetime

    def expiry(self) -> datetime:
        return self.until

    @classmethod
    def of(cls, organisation_id: str, phone: str) -> "AwaitedReply":
        blank = cls(organisation_id=organisation_id, id=derived_id(phone), until=now())
        return cls.find(blank.key()) or blank

    def demand(self) -> Demand | None:
        return Demand.with_id(self.demand_id) if self.until > now() else None


def dialable(written: str | None, country: str) -> str | None:
    try:
        return to_e164(written, country, "phone") if written else None
    except InvalidError:
        return None


@retry_on_conflict
def forget_fix(task: ForgetFix) -> None:
    change = Change()
    Line.with_id(task.organisation_id, task.line_id).put(change)
    change.commit()
