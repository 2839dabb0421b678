"""Finding the lines of a period, and what is still missing from them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial
from typing import TypeVar
from zoneinfo import ZoneInfo

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import Callout, CalloutListing, OpenCallout
from chalicelib.core.clock import sortable
from chalicelib.core.errors import InvalidError, NotFoundError, UnavailableError
from chalicelib.core.parallel import side_by_side
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import Item, Query, every_item
from chalicelib.reports.counting import Tally, line_for, start_counting
from chalicelib.reports.line import ReportLine
from chalicelib.reports.question import ReportQuery
from chalicelib.reports.sharing import sharers_with
from chalicelib.roster.stations import Station

T = TypeVar("T")

MOST_CALLOUTS = 30_000
READ_AT_ONCE = 20
"""So few boards are read by the request itself, which spares a small brigade any waiting."""

# The index of listings lags by seconds. An hour is on the safe side.
_LISTED_WITHIN = timedelta(hours=1)
_THREADS = 8
_DEADLINE_SECONDS = 18


@dataclass(frozen=True)
class Row:
    line: ReportLine
    local_time: datetime
    brigade_id: str
    """The station, or the organisation that shares it."""
    code: str | None
    """None if it is another organisation's."""
    contract_seconds: float | None


@dataclass
class Book:
    """One organisation's part in a report."""

    organisation: Organisation
    is_own: bool
    stations: dict[str, Station] = field(default_factory=dict)
    lines: list[ReportLine] = field(default_factory=list)
    uncounted: list[CalloutListing] = field(default_factory=list)
    still_open: list[Callout] = field(default_factory=list)

    def rows(self) -> list[Row]:
        zone = ZoneInfo(self.organisation.time_zone)
        return [self._row(each, zone) for each in self.lines if each.is_counted]

    def _row(self, line: ReportLine, zone: ZoneInfo) -> Row:
        station = self.stations.get(line.station_id)
        minutes = station.turnout_minutes if station else None
        return Row(
            line,
            line.raised_at.astimezone(zone),
            line.station_id if self.is_own else self.organisation.id,
            line.code if self.is_own else None,
            None if minutes is None else minutes * 60,
        )


@dataclass(frozen=True)
class Gathered:
    books: list[Book]
    rows: list[Row]
    read: int
    waiting: int
    still_open: int


def gather(organisation_id: str, query: ReportQuery) -> Gathered:
    query.check()
    books, station_id = _books_for(organisation_id, query)
    _for_each(partial(_fill, query, {book.organisation.id: 0 for book in books}), books)
    if sum(len(book.uncounted) for book in books) <= READ_AT_ONCE:
        for book in books:
            book.lines += map(line_for, book.uncounted)
            book.uncounted = []
    _for_each(_have_counted, [book for book in books if book.uncounted])
    rows = [
        row
        for book in books
        for row in book.rows()
        if station_id in (None, row.brigade_id) and query.wants_code(row.code or "")
    ]
    return Gathered(
        books,
        sorted(rows, key=lambda row: row.line.raised_at),
        read=sum(len(book.lines) for book in books),
        waiting=sum(len(book.uncounted) for book in books),
        still_open=sum(station_id in (None, c.station_id) for b in books for c in b.still_open),
    )


def _books_for(organisation_id: str, query: ReportQuery) -> tuple[list[Book], str | None]:
    """And the one station that is asked for, if any."""
    own, wanted = Book(Organisation.get(organisation_id), is_own=True), query.brigade_id
    if wanted and Station.get_or_none(organisation_id, wanted):
        return [own], wanted
    if not wanted and (query.code or not query.with_shared):
        return [own], None
    shared = [Book(each, is_own=False) for each in sharers_with(organisation_id)]
    if not wanted:
        return [own, *shared], None
    if not (chosen := [each for each in shared if each.organisation.id == wanted]):
        raise NotFoundError("There is no such station, and nobody of that id shares with you.")
    if query.code:
        raise InvalidError("is not among the figures that are shared", field="code")
    return chosen, None


def _fill(query: ReportQuery, sizes: dict[str, int], book: Book) -> None:
    organisation_id, moment = book.organisation.id, now()
    low, high = map(sortable, query.bounds(ZoneInfo(book.organisation.time_zone)))
    tally, log = Tally.of(organisation_id), CalloutListing.partition_of(organisation_id)
    book.stations = {each.id: each for each in Station.all_of(organisation_id)}

    lines = Query(ReportLine.partition_of(organisation_id), low, high)
    seen = set[str]()
    stored = list(map(ReportLine.from_item, _unseen([lines], seen, sizes, organisation_id)))
    gaps = [Query(log, *each, on_index=True) for each in tally.gaps(low, high)]
    rest = list(map(CalloutListing.from_item, _unseen(gaps, seen, sizes, organisation_id)))
    if stored and not tally.busy_until:
        ends = [moment - _LISTED_WITHIN, *(each.raised_at for each in rest)]
        tally.cover(low, min(high, sortable(min(ends))))

    for line in stored:
        if tally.trusts(line, moment):
            book.lines.append(line)
        else:
            rest.append(line.listing())
    open_ids = {each.id for each in OpenCallout.all_of(organisation_id)}
    book.uncounted = [each for each in rest if each.id not in open_ids]
    under_way = Callout.get_many(organisation_id, (each.id for each in rest if each.id in open_ids))
    book.still_open = [each for each in under_way if not (each.is_test or each.is_pre_alert)]


def _unseen(
    queries: list[Query], seen: set[str], sizes: dict[str, int], organisation_id: str
) -> Iterator[Item]:
    """`sizes` is shared by all books, so that reading stops as soon as they hold too many."""
    for query in queries:
        for item in every_item(runtime().store, query):
            if item.key.sort not in seen:
                seen.add(item.key.sort)
                sizes[organisation_id] = len(seen)
                if sum(sizes.values()) > MOST_CALLOUTS:
                    raise InvalidError(
                        f"A report holds {MOST_CALLOUTS} callouts. Choose a shorter period."
                    )
                yield item


def _have_counted(book: Book) -> None:
    places = [each.key().sort for each in book.uncounted]
    start_counting(book.organisation.id, min(places), max(places))


def _for_each(work: Callable[[T], None], inputs: Sequence[T]) -> None:
    def run(share: Sequence[T]) -> None:
        for each in share:
            work(each)

    shares = [inputs[first::_THREADS] for first in range(min(_THREADS, len(inputs)))]
    for outcome in side_by_side(run, shares, _DEADLINE_SECONDS):
        if isinstance(outcome, TimeoutError):
            raise UnavailableError("Reading the figures took too long. Choose a shorter period.")
        if isinstance(outcome, Exception):
            raise outcome
