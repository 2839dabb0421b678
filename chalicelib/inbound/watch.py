"""Sources that are expected to be heard from, and the report when one is not."""

import re
from datetime import datetime, timedelta

from chalicelib.core import events
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.clock import sortable
from chalicelib.core.history import Happening, note
from chalicelib.core.owned import ListedRecord
from chalicelib.core.runtime import now
from chalicelib.core.store import Key, Query
from chalicelib.live.announcements import announce

# A test that is sent every N hours never comes on the second.
GRACE = timedelta(minutes=15)

_DEADLINES = "WATCHES"


class Watch(ListedRecord):
    """Its id is the source's. It is apart from the source, which alarms must never write to."""

    KIND = "watch"

    every_hours: int
    since: datetime
    heard_at: datetime | None = None
    is_reported: bool = False

    @property
    def deadline(self) -> datetime:
        return (self.heard_at or self.since) + timedelta(hours=self.every_hours) + GRACE

    @property
    def is_silent(self) -> bool:
        return self.deadline <= now()

    def index(self) -> Key:
        return Key(_DEADLINES, f"{sortable(self.deadline)}#{self.id}")


def is_test(summary: str, test_phrase: str) -> bool:
    """The phrase alone, or with a date or number: "Test fire at the mill" is a fire."""
    pattern = re.escape(test_phrase.casefold()) + r"[\W\d]*"
    return bool(test_phrase) and re.fullmatch(pattern, summary.casefold()) is not None


def expect_every(change: Change, source: tuple[str, str], hours: int | None) -> None:
    watch = Watch.get_or_none(*source)
    if hours is None:
        if watch:
            change.remove(watch)
        return
    watch = watch or Watch(organisation_id=source[0], id=source[1], every_hours=0, since=change.at)
    watch.every_hours = hours
    watch.is_reported &= watch.is_silent
    change.save(watch)


def note_heard(change: Change, source: tuple[str, str]) -> None:
    """Any trusted message proves the way, a real alarm as well as a test."""
    if watch := Watch.get_or_none(*source):
        watch.heard_at, watch.is_reported = change.at, False
        change.save(watch)


def report_silent_sources() -> int:
    """Returns how many are silent. Each silence is announced once."""
    overdue = Watch.find_all(Query(_DEADLINES, high=sortable(now()), on_index=True))
    for watch in overdue:
        if not watch.is_reported:
            _report(watch.subject)
    return len(overdue)


@retry_on_conflict
def _report(source: tuple[str, str]) -> None:
    watch = Watch.get_or_none(*source)
    if watch and watch.is_silent and not watch.is_reported:
        watch.is_reported = True
        change = Change()
        change.save(watch)
        note(change, source, Happening.FELL_SILENT)
        announce(change, watch.organisation_id, "messages")
        since = (watch.heard_at or watch.since).isoformat()
        events.emit(change, watch.organisation_id, "source.silent", source_id=watch.id, since=since)
        change.commit()
