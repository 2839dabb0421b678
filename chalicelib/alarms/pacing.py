"""Keeping to a provider's rate. It would queue the excess itself, in no order and for too long."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.core.change import save
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key, WriteConflictError

_TRIES = 5


class Pace(Record):
    KIND = "pace"

    name: str
    busy_until: datetime

    def key(self) -> Key:
        return Key(f"PACE#{self.name}", "PACE")

    def expiry(self) -> datetime:
        return self.busy_until + timedelta(days=1)


class Turns(NamedTuple):
    granted: int
    """How many, from the front, may go now."""
    wait: timedelta = timedelta()
    """Until the next may."""


def take_turns(name: str, costs: Sequence[int], per_second: float, lead: timedelta) -> Turns:
    """`lead` is how much may lie in the provider's own queue. A rate of 0 has no limit."""
    for _ in range(_TRIES if per_second and costs else 0):
        moment = now()
        blank = Pace(name=name, busy_until=moment)
        pace, count = Pace.find(blank.key()) or blank, 0
        pace.busy_until = max(pace.busy_until, moment)
        while count < len(costs) and pace.busy_until - moment < lead:
            pace.busy_until += timedelta(seconds=costs[count] / per_second)
            count += 1
        try:
            if count:
                save(pace)
        except WriteConflictError:
            continue
        return Turns(count, max(pace.busy_until - moment - lead / 2, timedelta()))
    # A late alarm in the provider's queue beats one that is held up here.
    return Turns(len(costs))
