"""A callout with its answers and deliveries, as everyone sees it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from chalicelib.accounts.members import COMMANDERS, Caller
from chalicelib.alarms import rules
from chalicelib.alarms.answer import Answer, AnswerState
from chalicelib.alarms.callout import Callout, CalloutListing, CrewMember, OpenCallout
from chalicelib.alarms.delivery import Channel, Delivery, Notice
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.clock import sortable
from chalicelib.core.errors import NotFoundError
from chalicelib.core.paging import Paged, newest_first
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Item, Query, every_item

NO_SUCH_CALLOUT = "There is no such callout."


@dataclass(frozen=True)
class Board:
    callout: Callout
    answers: dict[str, Answer]
    deliveries: list[Delivery]

    @classmethod
    def load(cls, organisation_id: str, callout_id: str) -> "Board":
        board = cls.find(organisation_id, callout_id)
        if board is None:
            raise NotFoundError(NO_SUCH_CALLOUT)
        return board

    @classmethod
    def find(cls, organisation_id: str, callout_id: str) -> "Board | None":
        items: dict[str, list[Item]] = defaultdict(list)
        query = Query(Callout.partition_of(organisation_id, callout_id))
        for item in every_item(runtime().store, query):
            items[item.kind].append(item)
        if not items[Callout.KIND]:
            return None
        answers = map(Answer.from_item, items[Answer.KIND])
        return cls(
            Callout.from_item(items[Callout.KIND][0]),
            {answer.member_id: answer for answer in answers},
            sorted(map(Delivery.from_item, items[Delivery.KIND]), key=lambda each: each.round),
        )

    def state_of(self, member_id: str) -> AnswerState:
        answer = self.answers.get(member_id)
        return answer.state if answer else AnswerState.ALARMED

    def has_answered(self, member_id: str) -> bool:
        return self.state_of(member_id) in (AnswerState.ACCEPTED, AnswerState.DECLINED)

    def has_any_answer(self) -> bool:
        return any(map(self.has_answered, self.answers))

    def involved(self) -> list[CrewMember]:
        """Those who were alarmed, and those who answered although they were off duty."""
        return [each for each in self.callout.crew if each.is_alarmed or each.id in self.answers]

    def listener_ids(self) -> list[str]:
        """Whoever has declined is left to sleep."""
        return [m.id for m in self.involved() if self.state_of(m.id) is not AnswerState.DECLINED]

    def accepted(self) -> list[CrewMember]:
        crew = self.callout.crew
        return [each for each in crew if self.state_of(each.id) is AnswerState.ACCEPTED]

    def shortfall(self) -> rules.Shortfall:
        return rules.shortfall(self.callout.minimum_crew, self.accepted())

    def lacks_crew(self) -> bool:
        """Whether more people would help. To a vehicle that has broken down, they would not."""
        is_past_it = self.callout.unit_state in (UnitState.ON_SCENE, UnitState.REFUSED)
        return self.callout.is_open and not is_past_it and bool(self.shortfall())

    def needs_dispatcher(self) -> bool:
        climb = self.callout.climb
        return climb is not None and climb.told == "short" and self.lacks_crew()

    def alarm_deliveries(self, member_id: str) -> list[Delivery]:
        """The latest by each channel."""
        found = (self._latest_alarms.get((each, member_id)) for each in Channel)
        return [delivery for delivery in found if delivery]

    @cached_property
    def _latest_alarms(self) -> dict[tuple[Channel, str], Delivery]:
        return {(d.channel, d.member_id): d for d in self.deliveries if d.notice is Notice.ALARM}


def visible_callout(caller: Caller, callout_id: str) -> Callout:
    callout = Callout.get(caller.organisation_id, callout_id)
    if not callout.is_visible_to(caller):
        raise NotFoundError(NO_SUCH_CALLOUT)
    return callout


def visible_board(caller: Caller, callout_id: str) -> Board:
    board = Board.load(caller.organisation_id, callout_id)
    if not board.callout.is_visible_to(caller):
        raise NotFoundError(NO_SUCH_CALLOUT)
    return board


def _boards(entries: Iterable[OpenCallout | CalloutListing]) -> list[Board]:
    """One entry whose callout is missing must not hide all the others."""
    return [board for entry in entries if (board := Board.find(*entry.subject))]


def open_callouts(organisation_id: str) -> list[Callout]:
    """Oldest first, and without tests."""
    ids = [entry.id for entry in OpenCallout.all_of(organisation_id)]
    found = (
        each for each in Callout.get_many(organisation_id, ids) if each.is_open and not each.is_test
    )
    return sorted(found, key=lambda each: each.raised_at)


def open_boards(caller: Caller, *, own_stations_only: bool) -> list[Board]:
    everything = caller.has_any(COMMANDERS) and not own_stations_only
    entries = OpenCallout.all_of(caller.organisation_id)
    # A member's test of their own phone has them as its station.
    own = {caller.id, *caller.station_ids}
    boards = _boards(each for each in entries if everything or each.station_id in own)
    return sorted(boards, key=lambda board: board.callout.raised_at, reverse=True)


def logged_boards(
    caller: Caller, cursor: str | None, limit: int, *, own_stations_only: bool
) -> Paged[Board]:
    everything = caller.has_any(COMMANDERS) and not own_stations_only
    partitions = [
        CalloutListing.partition_of(caller.organisation_id, station_id)
        for station_id in ([""] if everything else caller.station_ids)
    ]
    page = newest_first(CalloutListing, partitions, cursor, limit, on_index=everything)
    return Paged(_boards(page.items), page.next_cursor)


def boards_since(organisation_id: str, since: datetime, limit: int) -> list[Board]:
    partition = CalloutListing.partition_of(organisation_id)
    query = Query(partition, low=sortable(since), descending=True, limit=limit, on_index=True)
    entries = map(CalloutListing.from_item, runtime().store.query(query).items)
    return _boards(entries)
