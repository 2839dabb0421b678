"""What Telegram and e-mail share: their text, and sending to a whole crew at a provider's rate."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial

from chalicelib.accounts.members import Member
from chalicelib.alarms import wording
from chalicelib.alarms.attempts import Attempt, try_provider
from chalicelib.alarms.board import Board
from chalicelib.alarms.delivery import Channel, Notice
from chalicelib.alarms.pacing import take_turns
from chalicelib.alarms.sending import DEADLINE_SECONDS, Send, deliver, send_later
from chalicelib.alarms.tasks import SendExtras
from chalicelib.core.change import Change
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure

_LEAD = timedelta(seconds=1)


def notice_text(board: Board, notice: Notice, news: str) -> str:
    if notice is Notice.ALARM:
        return wording.alarm_text(board.callout, None, None)
    if notice is Notice.UPDATED:
        return wording.updated_text(board.callout, news)
    if notice is Notice.CONFIRMED:
        return wording.confirmed_text(board.callout, len(board.accepted()))
    return wording.cancelled_text(board.callout)


def deliver_in_turns(task: SendExtras, channel: Channel, send: Send, per_second: int) -> None:
    """A job either divides or sends. If it did both, each retry would hand the rest on again."""
    member_ids = task.member_ids
    if not task.has_turn:
        turns = take_turns(channel, [1] * len(member_ids), per_second, _LEAD)
        if (count := min(turns.granted, per_second)) < len(member_ids):
            send_later(task, member_ids[count:], turns.wait)
            change, first = Change(), member_ids[:count]
            if first:
                change.enqueue(task.model_copy(update={"member_ids": first, "has_turn": True}))
            change.commit()
            return
    deliver(task, channel, send)


def send_to_each(
    provider_name: str,
    members: list[Member],
    address_of: Callable[[Member], str | None],
    send: Callable[[str], str],
) -> dict[str, Attempt]:
    def attempt(member: Member) -> Attempt:
        if address := address_of(member):
            return try_provider(provider_name, partial(send, address))
        return Attempt.failed(Failure.NO_ADDRESS)

    outcomes = map(Attempt.of, side_by_side(attempt, members, DEADLINE_SECONDS))
    return {member.id: outcome for member, outcome in zip(members, outcomes, strict=True)}
