"""Finding the lines of a period, and what is still missing from them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from typing import TypeVar
from zoneinfo import ZoneInfo

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import Callout, CalloutListing, OpenCallout
from chalicelib.core.clock import sortable
from chalicelib.core.errors import InvalidError, NotFoundError, UnavailableError
from chalicelib.core.parallel import side_by_side
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import Query, every_item
from chalicelib.reports.counting import Tally, line_for, start_counting
from chalicelib.reports.line import ReportLine
from chalicelib.reports.question import ReportQuery
from chalicelib.reports.sharing import sharers_with
from chalicelib.roster.stations import Station

T = TypeVar("T")

MOST_CALLOUTS = 30_000
READ_AT_ONCE = 20
"""So few boards are read by the request itself, which spares a small brigade any waiting."""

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
    _for_each(partial(_fill, query, []), books)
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


def _fill(query: ReportQuery, everyones: list[str], book: Book) -> None:
    """`everyones` gathers the callouts of all books, to stop early when they are too many."""
    organisation_id, moment = book.organisation.id, now()
    start, end = query.bounds(ZoneInfo(book.organisation.time_zone))
    low, high = sortable(start), sortable(end)
    listings = []
    log = Query(CalloutListing.partition_of(organisation_id), low, high, on_index=True)
    for item in every_item(runtime().store, log):
        listings.append(item)
        everyones.append(item.key.sort)
        if len(everyones) > MOST_CALLOUTS:
            raise InvalidError(f"A report holds {MOST_CALLOUTS} callouts. Choose a shorter period.")
    if book.is_own or listings:
        book.stations = {each.id: each for each in Station.all_of(organisation_id)}
    if not listings:
        return
    tally = Tally.of(organisation_id)
    stored = ReportLine.find_all(Query(ReportLine.partition_of(organisation_id), low, high))
    book.lines = [each for each in stored if tally.trusts(each, moment)]
    done = {each.callout_id for each in book.lines}
    rest = [CalloutListing.from_item(i) for i in listings if i.key.sort.split("#")[1] not in done]
    open_ids = {each.id for each in OpenCallout.all_of(organisation_id)}
    book.uncounted = [each for each in rest if each.id not in open_ids]
    under_way = Callout.get_many(organisation_id, (each.id for each in rest if each.id in open_ids))
    book.still_open = [each for each in under_way if not (each.is_test or each.is_pre_alert)]


def _have_counted(book: Book) -> None:
    oldest, newest = book.uncounted[0].key().sort, book.uncounted[-1].key().sort
    start_counting(book.organisation.id, oldest, newest)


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
