"""Time: UTC, to the millisecond."""

from datetime import UTC, datetime
from typing import Protocol


class Clock(Protocol):
    def now(self) -> datetime: ...


class SystemClock:
    def now(self) -> datetime:
        moment = datetime.now(UTC)
        return moment.replace(microsecond=moment.microsecond // 1000 * 1000)


def sortable(moment: datetime) -> str:
    """A spelling whose alphabetical order is the order in time."""
    return moment.astimezone(UTC).strftime("%Y%m%dT%H%M%S%f")[:-3]
