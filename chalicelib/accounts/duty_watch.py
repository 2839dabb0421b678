"""The watch on an organisation's gaps. It begins with the first plan, or with its setting."""

from collections.abc import Sequence
from datetime import datetime, time, timedelta
from typing import Literal

from chalicelib.accounts.wall_clock import moment_of, wall_time
from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.ports import Lane

GapWarnings = Literal["where_planned", "always", "never"]

DAILY_LOOK_AT = time(9)
# Long enough for a slip to be undone, or for a swap to get its second half.
SETTLING_TIME = timedelta(minutes=3)

_LOST_AFTER = timedelta(hours=1)


class LookForGaps(Task):
    KIND = "look_for_gaps"
    LANE = Lane.ROUTINE

    station_ids: list[str]


class LookAhead(Task):
    KIND = "look_ahead"
    LANE = Lane.ROUTINE

    due_at: datetime


class DutyWatch(OwnedRecord):
    """Its id is the organisation's."""

    KIND = "duty watch"

    gap_warnings: GapWarnings = "where_planned"
    next_look_at: datetime | None = None
    last_call_code: int = 0

    @classmethod
    def of(cls, organisation_id: str) -> "DutyWatch":
        blank = cls(organisation_id=organisation_id, id=organisation_id)
        return cls.find(blank.key()) or blank

    def is_running(self, moment: datetime) -> bool:
        return self.next_look_at is not None and moment < self.next_look_at + _LOST_AFTER

    def await_next_look(self, change: Change, time_zone: str) -> None:
        """The caller saves the watch."""
        today = datetime.combine(wall_time(change.at, time_zone), DAILY_LOOK_AT)
        looks = (moment_of(today + timedelta(days), time_zone) for days in range(3))
        self.next_look_at = due_at = next(each for each in looks if each > change.at)
        change.enqueue(LookAhead(organisation_id=self.id, due_at=due_at), due_at - change.at)


def look_for_gaps_soon(
    change: Change,
    organisation_id: str,
    station_ids: Sequence[str],
    time_zone: str,
    *,
    starts_watch: bool = False,
) -> None:
    """For any change that may open or fill a gap at these stations."""
    watch = DutyWatch.of(organisation_id)
    if not station_ids or not (starts_watch or watch.next_look_at):
        return
    if not watch.is_running(change.at):
        watch.await_next_look(change, time_zone)
        change.save(watch)
    task = LookForGaps(organisation_id=organisation_id, station_ids=list(station_ids))
    change.enqueue(task, SETTLING_TIME)
