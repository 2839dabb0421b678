"""Notices by Telegram, to the members who have linked it and to their station's group."""

from datetime import timedelta

from chalicelib.accounts.members import Member
from chalicelib.alarms.attempts import Attempt, try_provider
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout, CalloutState
from chalicelib.alarms.delivery import Channel, Notice, round_at
from chalicelib.alarms.extras import deliver_in_turns, notice_text, send_to_each
from chalicelib.alarms.pacing import take_turns
from chalicelib.alarms.sending import is_still_wanted
from chalicelib.alarms.tasks import PostToGroup, SendTask, SendTelegrams, show_change
from chalicelib.alarms.telegram_answers import buttons
from chalicelib.alarms.telegram_links import amend_group, unlink_member
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.jobs import TryAgainError
from chalicelib.core.providers import ChatMessage, ChatMovedError, Failure
from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Key
from chalicelib.roster.stations import Station

PER_SECOND = 25
# A group takes twenty in a minute: eight at once, and one after each gap.
_GROUPS_GAP = timedelta(seconds=5)
_GROUPS_LEAD = 7 * _GROUPS_GAP


class GroupPost(Record):
    """As a delivery is to a member."""

    KIND = "group post"

    task: PostToGroup
    is_settled: bool = False

    def key(self) -> Key:
        partition = Callout.partition_of(self.task.organisation_id, self.task.callout_id)
        return Key(partition, f"GROUP#{self.task.notice}#{self.task.round}")

    @classmethod
    def of(cls, task: PostToGroup) -> "GroupPost":
        blank = cls(task=task)
        return cls.find(blank.key()) or blank


def _compose(board: Board, task: SendTask | PostToGroup, chat_id: str) -> ChatMessage:
    choices = buttons(board.callout) if task.notice is Notice.ALARM else []
    return ChatMessage(chat_id, notice_text(board, task.notice, task.news), choices)


def send_telegrams(task: SendTelegrams) -> None:
    deliver_in_turns(task, Channel.TELEGRAM, _write_to, PER_SECOND)


def _write_to(board: Board, task: SendTask, members: list[Member]) -> dict[str, Attempt]:
    provider = runtime().telegram
    if provider is None:
        return {member.id: Attempt.failed(Failure.NOT_SET_UP) for member in members}
    attempts = send_to_each(
        provider.name,
        members,
        lambda member: member.telegram_chat_id,
        lambda chat_id: provider.send(_compose(board, task, chat_id)),
    )
    for member in members:
        if (error := attempts[member.id].error) and error.failure is Failure.DEAD_ADDRESS:
            unlink_member(member.subject, member.telegram_chat_id, by=None)
    return attempts


def post_to_group(task: PostToGroup) -> None:
    board = Board.load(task.organisation_id, task.callout_id)
    station = Station.get_or_none(task.organisation_id, board.callout.station_id)
    if station is None or (group := station.telegram_group) is None:
        return
    if GroupPost.of(task).is_settled or not is_still_wanted(task.notice, board.callout):
        return
    rate = 1 / _GROUPS_GAP.total_seconds()
    if not take_turns(f"telegram {group.chat_id}", [1], rate, _GROUPS_LEAD).granted:
        change = Change()
        change.enqueue(task, _GROUPS_GAP)
        change.commit()
        return

    chat_id, attempt = group.chat_id, _post(board, task, group.chat_id)
    if isinstance(attempt.error, ChatMovedError):
        chat_id = attempt.error.chat_id
        attempt = _post(board, task, chat_id)
    _record(task, group.title, attempt)
    failure = attempt.error.failure if attempt.error and not attempt.obstacle else None
    amend_group(station.subject, group.chat_id, chat_id=chat_id, failure=failure)
    if attempt.obstacle:
        raise TryAgainError(f"telegram {attempt.obstacle}", attempt.obstacle.retry_after)


def _post(board: Board, task: PostToGroup, chat_id: str) -> Attempt:
    provider = runtime().telegram
    if provider is None:
        return Attempt.failed(Failure.NOT_SET_UP)
    return try_provider(provider.name, lambda: provider.send(_compose(board, task, chat_id)))


@retry_on_conflict
def _record(task: PostToGroup, title: str, attempt: Attempt) -> None:
    callout = Callout.get(task.organisation_id, task.callout_id)
    post, change = GroupPost.of(task), Change()
    post.is_settled = attempt.obstacle is None
    # Not every retry deserves a line in the history.
    if post.is_settled or not post.version:
        error = attempt.error
        outcome = {"failure": error.failure.value} if error else {"provider": attempt.provider}
        facts = {"notice": task.notice, "channel": Channel.TELEGRAM, **outcome}
        what = Happening.NOT_SENT if error else Happening.SENT
        change.save(post)
        note(change, callout.subject, what, None, [title], **facts)
        show_change(change, callout)
    is_late = callout.state is CalloutState.CANCELLED and task.notice is not Notice.CANCELLED
    if is_late and not attempt.is_surely_unsent:
        # It may have overtaken the stand-down, which must be the last word.
        again = {"notice": Notice.CANCELLED, "round": round_at(change.at)}
        change.enqueue(task.model_copy(update=again))
    change.commit()
