"""Reading a callout's times off its board and its history."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from chalicelib.alarms import rules
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import CrewMember
from chalicelib.alarms.delivery import Channel, Delivery, DeliveryState, Notice
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.history import Happening, HistoryEntry
from chalicelib.core.providers import Failure
from chalicelib.reports.line import ChannelUse, Figure

History = Sequence[HistoryEntry]
"""Oldest first."""

_ANSWERS = (Happening.ACCEPTED, Happening.DECLINED)
_NEVER_TRIED = (Failure.NO_ADDRESS, Failure.NOT_SET_UP)


def times_of(board: Board, history: History, asked_at: datetime) -> dict[Figure, float]:
    raised_at, states = board.callout.raised_at, board.callout.state_times
    answered_at = next((each.at for each in history if each.what in _ANSWERS), None)
    spans = {
        Figure.ALARM: (asked_at, _first_sent_at(board, history)),
        Figure.FIRST_ANSWER: (raised_at, answered_at),
        Figure.FULL_CREW: (raised_at, _crewed_at(board, history)),
        Figure.TURNOUT: (raised_at, states.get(UnitState.EN_ROUTE)),
        Figure.ARRIVAL: (raised_at, states.get(UnitState.ON_SCENE)),
    }
    return {figure: _seconds(start, end) for figure, (start, end) in spans.items() if end}


def _seconds(start: datetime, end: datetime) -> float:
    # A receipt can be stored a moment before the sending that it answers.
    return round(max(0.0, (end - start).total_seconds()), 1)


def _first_sent_at(board: Board, history: History) -> datetime | None:
    moments = [each.sent_at for each in board.deliveries if each.notice is Notice.ALARM]
    moments += [
        each.at
        for each in history
        if each.what is Happening.SENT and each.facts.get("notice") == Notice.ALARM
    ]
    return min(filter(None, moments), default=None)


def _crewed_at(board: Board, history: History) -> datetime | None:
    """The board has only each member's last word, so the answers are played again."""
    coming: dict[str, CrewMember] = {}
    for entry in (each for each in history if each.what in _ANSWERS):
        is_coming = entry.what is Happening.ACCEPTED
        named = _members_meant(board, entry)
        member = next((each for each in named if (each.id in coming) != is_coming), None)
        if member and is_coming:
            coming[member.id] = member
            if not rules.shortfall(board.callout.minimum_crew, list(coming.values())):
                return entry.at
        elif member:
            del coming[member.id]
    return None


def _members_meant(board: Board, entry: HistoryEntry) -> list[CrewMember]:
    """The history has names, and a father and a son may share one."""
    named = [m for m in board.callout.crew if m.name in entry.about and m.id in board.answers]
    answers = board.answers
    timed = [m for m in named if entry.at in (answers[m.id].at, answers[m.id].first_answered_at)]
    return timed or named


def channels_of(board: Board, history: History) -> dict[Channel, ChannelUse]:
    tries: dict[tuple[Channel, str], list[Delivery]] = defaultdict(list)
    for each in board.deliveries:
        if each.notice is Notice.ALARM and each.failure not in _NEVER_TRIED:
            tries[each.channel, each.member_id].append(each)
    in_app = _app_receipts(board, history)
    uses: dict[Channel, ChannelUse] = defaultdict(ChannelUse)
    for (channel, member_id), deliveries in tries.items():
        use = uses[channel]
        use.tried += 1
        sent = [each.sent_at for each in deliveries]
        arrived = [each.at for each in deliveries if each.state is DeliveryState.DELIVERED]
        if channel is Channel.PUSH and any(sent):
            arrived.append(in_app.get(member_id))
        if arrived_at := min(filter(None, arrived), default=None):
            sent_at = min(filter(None, sent), default=board.callout.raised_at)
            use.seconds.append(_seconds(sent_at, arrived_at))
        elif all(each.failure for each in deliveries):
            use.failed += 1
    return dict(uses)


def _app_receipts(board: Board, history: History) -> dict[str, datetime]:
    """A push service gives no receipts. The app does."""
    receipts: dict[str, datetime] = {}
    for entry in history:
        if entry.what is Happening.RECEIVED and entry.facts.get("via") == "app":
            unheard = (each for each in _members_meant(board, entry) if each.id not in receipts)
            if member := next(unheard, None):
                receipts[member.id] = entry.at
    return receipts
