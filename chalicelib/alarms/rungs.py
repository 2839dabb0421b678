"""Whom each step of the ladder is for, and whom it still waits for."""

from collections.abc import Iterable

from chalicelib.accounts.ladder import Rung
from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import CrewMember
from chalicelib.alarms.delivery import FIRST_ROUND, Channel, Delivery
from chalicelib.alarms.rules import Reach, reach

_CHANNELS = {Rung.PUSH: Channel.PUSH, Rung.SMS: Channel.SMS, Rung.VOICE: Channel.VOICE}


def most_needed_first(members: Iterable[CrewMember]) -> list[str]:
    """A unit with no driver goes nowhere, and someone with no app has no other way to hear."""
    return [m.id for m in sorted(members, key=lambda each: (not each.is_driver, each.has_app))]


def due_at(rung: Rung, board: Board) -> list[str]:
    """Nobody who has answered."""
    silent = [each for each in board.callout.crew if not board.has_answered(each.id)]
    if rung is Rung.SMS:
        unconfirmed = (m for m in silent if board.state_of(m.id) is AnswerState.ALARMED)
        # Whoever's push has failed was texted then.
        return most_needed_first(m for m in unconfirmed if is_awaited(Rung.PUSH, board, m))
    if rung is Rung.VOICE:
        return most_needed_first(m for m in silent if m.on_duty and m.has_phone)
    lacking = board.shortfall()
    only_drivers = lacking.people == lacking.drivers
    reserves = (m for m in silent if m.is_reserve and not m.is_alarmed)
    return most_needed_first(m for m in reserves if m.is_driver or not only_drivers)


def never_called(board: Board) -> list[str]:
    return [m for m in due_at(Rung.VOICE, board) if not _delivery_by(Channel.VOICE, board, m)]


def _delivery_by(channel: Channel, board: Board, member_id: str) -> Delivery | None:
    """Since the ladder last began."""
    began = board.callout.climb.round if board.callout.climb else FIRST_ROUND
    own = board.alarm_deliveries(member_id)
    return next((each for each in own if each.channel is channel and each.round >= began), None)


def is_awaited(rung: Rung, board: Board, member: CrewMember) -> bool:
    """Whether this step may yet bring the member's answer."""
    if board.has_answered(member.id) or not member.is_alarmed:
        return False
    state, deliveries = board.state_of(member.id), board.alarm_deliveries(member.id)
    if rung is Rung.RESERVES:
        return member.is_asked and reach(state, deliveries) is not Reach.UNREACHABLE
    if own := _delivery_by(_CHANNELS[rung], board, member.id):
        return own.failure is None
    if rung is Rung.PUSH:
        return member.has_app
    is_spared = rung is Rung.SMS and member.has_app and state is not AnswerState.ALARMED
    return member.has_phone and not is_spared
