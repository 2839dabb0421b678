"""Making the lines, when a report finds that some are missing. No alarm does any of this."""

import time
from contextlib import suppress
from datetime import datetime, timedelta

from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import DESK, Callout, CalloutListing, CalloutState, OpenCallout
from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.history import HistoryEntry, history_of
from chalicelib.core.jobs import Task
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import Query, WriteConflictError
from chalicelib.incidents.incident import Incident
from chalicelib.reports.line import ReportLine
from chalicelib.reports.measuring import channels_of, times_of

LINES_PER_JOB = 90

_SECONDS_PER_JOB = 10
_HISTORY_PAGE = 500
_RECEIPTS_COME_FOR = timedelta(minutes=15)
_UNSETTLED_LINE_LASTS = timedelta(minutes=2)
_GIVEN_UP_AFTER = timedelta(minutes=5)


class CountCallouts(Task):
    KIND = "count callouts"
    LANE = Lane.ROUTINE

    low: str
    high: str
    """The listings' sort keys. Counting goes from the newest down."""
    step: int


class Tally(OwnedRecord):
    """Keeps an organisation to one run of jobs at a time."""

    KIND = "report tally"

    step: int = 0
    busy_until: datetime | None = None
    void_before: datetime | None = None
    covered: tuple[str, str] | None = None
    """Between these sort keys every callout has a line, so a report need not read the listings."""

    @classmethod
    def of(cls, organisation_id: str) -> "Tally":
        blank = cls(organisation_id=organisation_id, id=organisation_id)
        return cls.find(blank.key()) or blank

    def trusts(self, line: ReportLine, moment: datetime) -> bool:
        is_void = self.void_before is not None and line.made_at < self.void_before
        return not is_void and (line.good_until is None or moment < line.good_until)

    def gaps(self, low: str, high: str) -> list[tuple[str, str]]:
        if self.covered is None:
            return [(low, high)]
        ranges = ((low, min(high, self.covered[0])), (max(low, self.covered[1]), high))
        return [(start, end) for start, end in ranges if start < end]

    def cover(self, low: str, high: str) -> None:
        """Of two stretches that do not meet, the later is kept."""
        start, end = self.covered or (low, high)
        wider = (low, high) if low > end else (min(low, start), max(high, end))
        if low < high and high >= start and wider != self.covered:
            self.covered = wider
            with suppress(WriteConflictError):
                save(self)


def start_counting(organisation_id: str, low: str, high: str) -> None:
    tally, change = Tally.of(organisation_id), Change()
    if tally.busy_until is None or tally.busy_until < change.at:
        _go_on(change, tally, low, high)
        with suppress(WriteConflictError):
            change.commit()


def _go_on(change: Change, tally: Tally, low: str, high: str) -> None:
    tally.step, tally.busy_until = tally.step + 1, change.at + _GIVEN_UP_AFTER
    change.save(tally)
    change.enqueue(CountCallouts(organisation_id=tally.id, low=low, high=high, step=tally.step))


@retry_on_conflict
def count_again(organisation_id: str) -> None:
    tally = Tally.of(organisation_id)
    tally.void_before, tally.covered = now(), None
    save(tally)


@retry_on_conflict
def count_callouts(task: CountCallouts) -> None:
    organisation_id, deadline = task.organisation_id, time.monotonic() + _SECONDS_PER_JOB
    tally, change = Tally.of(organisation_id), Change()
    if tally.step != task.step:
        return
    log = CalloutListing.partition_of(organisation_id)
    query = Query(log, task.low, task.high, descending=True, limit=300, on_index=True)
    page = runtime().store.query(query)
    low = page.items[-1].key.sort if page.may_have_more else task.low
    stored = ReportLine.find_all(Query(ReportLine.partition_of(organisation_id), low, task.high))
    lines = {each.callout_id: each for each in stored}
    done = {each.callout_id for each in stored if tally.trusts(each, change.at)}
    done |= {each.id for each in OpenCallout.all_of(organisation_id)}
    due = [each for each in map(CalloutListing.from_item, page.items) if each.id not in done]

    next_high = low if page.may_have_more else None
    for made, listing in enumerate(due):
        if made == LINES_PER_JOB or (made and time.monotonic() > deadline):
            next_high = listing.key().sort
            break
        line = line_for(listing)
        line.version = lines.get(listing.id, line).version
        change.save(line)
    if next_high:
        _go_on(change, tally, task.low, next_high)
    else:
        tally.step, tally.busy_until = tally.step + 1, None
        change.save(tally)
    change.commit()


def line_for(listing: CalloutListing) -> ReportLine:
    line = ReportLine(
        organisation_id=listing.organisation_id,
        callout_id=listing.id,
        raised_at=listing.raised_at,
        made_at=now(),
    )
    board = Board.find(*listing.subject)
    if board is None or board.callout.is_test or board.callout.is_pre_alert:
        return line
    callout, history = board.callout, _whole_history(board.callout)
    incident = Incident.get_or_none(callout.organisation_id, callout.incident_id)
    line.is_counted, line.was_stood_down = True, callout.state is CalloutState.CANCELLED
    line.station_id, line.callsign = callout.station_id, callout.callsign
    line.seconds = times_of(board, history, _asked_at(callout, incident))
    line.channels = channels_of(board, history)
    while incident and incident.merged_into_id:
        incident = Incident.get_or_none(callout.organisation_id, incident.merged_into_id)
    line.incident_id = incident.id if incident else callout.incident_id
    line.code = incident.code if incident else ""
    is_fresh = callout.ended_at is None or line.made_at < callout.ended_at + _RECEIPTS_COME_FOR
    if is_fresh or (incident and incident.is_held):
        line.good_until = line.made_at + _UNSETTLED_LINE_LASTS
    return line


def _whole_history(callout: Callout) -> list[HistoryEntry]:
    entries, cursor = list[HistoryEntry](), None
    while True:
        page = history_of(callout.subject, cursor, _HISTORY_PAGE)
        entries += page.items
        if (cursor := page.next_cursor) is None:
            return entries[::-1]


def _asked_at(callout: Callout, incident: Incident | None) -> datetime:
    """A unit that is sent an hour into a fire was not an hour late."""
    ordered_at = callout.origin.received_at
    if incident is None or incident.began_as == "alarm" or callout.origin.centre != DESK:
        return ordered_at
    others = (each for each in incident.callout_ids if each != callout.id)
    is_reinforcement = any(
        each.origin.received_at < ordered_at and not each.is_pre_alert
        for each in Callout.get_many(callout.organisation_id, others)
    )
    return ordered_at if is_reinforcement else min(ordered_at, incident.received_at)
