"""What every channel's job does: pick who still needs the notice, send, and record the outcome."""

from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import timedelta

from chalicelib.accounts.ladder import Rung
from chalicelib.accounts.members import Member
from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.attempts import Attempt
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout, CalloutState
from chalicelib.alarms.delivery import (
    FIRST_ROUND,
    Channel,
    Delivery,
    DeliveryState,
    Notice,
    round_at,
)
from chalicelib.alarms.tasks import (
    PlaceCalls,
    SendTask,
    SendTexts,
    enqueue_sending,
    escalate,
    show_change,
)
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.jobs import TryAgainError
from chalicelib.core.metrics import Metric
from chalicelib.core.providers import Failure
from chalicelib.core.telemetry import log

# Shorter than a job's lease, and long enough for two SMS providers to time out in turn.
DEADLINE_SECONDS = 12.0
_RECORDED_PER_COMMIT = 50
_MOST_CALLS = 3

Send = Callable[[Board, SendTask, list[Member]], dict[str, Attempt]]
"""Returns attempts by member id, leaving out those whose message was no longer wanted."""


def is_still_wanted(notice: Notice, callout: Callout) -> bool:
    return callout.is_open or notice in (Notice.CANCELLED, Notice.CLOSED)


def earlier_attempts(board: Board, task: SendTask, channel: Channel) -> dict[str, Delivery]:
    wanted = task.notice, channel, task.round
    return {d.member_id: d for d in board.deliveries if (d.notice, d.channel, d.round) == wanted}


def deliver(task: SendTask, channel: Channel, send: Send) -> None:
    board = Board.load(task.organisation_id, task.callout_id)
    if not is_still_wanted(task.notice, board.callout):
        return
    earlier = earlier_attempts(board, task, channel)
    member_ids = [
        each for each in task.member_ids if _needs_it(board, task, each, earlier.get(each))
    ]
    members = Member.get_many(task.organisation_id, member_ids)
    attempts = send(board, task, members) if members else {}
    for removed_id in set(member_ids) - {member.id for member in members}:
        attempts[removed_id] = Attempt.failed(Failure.NO_ADDRESS)

    _measure(board.callout, task, channel, list(attempts.values()))
    outcomes = list(attempts.items())
    for start in range(0, len(outcomes), _RECORDED_PER_COMMIT):
        _record(task, channel, dict(outcomes[start : start + _RECORDED_PER_COMMIT]))
    errors = {each: attempt.obstacle for each, attempt in attempts.items() if attempt.obstacle}
    pause = max((each.retry_after for each in errors.values()), default=0)
    if errors and len(attempts) < len(member_ids):
        # Some have been put off to another job, and trying this one again would put them off anew.
        send_later(task, list(errors), timedelta(seconds=max(pause, 1)))
    elif errors:
        raise TryAgainError(f"{channel} {next(iter(errors.values()))}", pause)


def send_later(task: SendTask, member_ids: list[str], wait: timedelta) -> None:
    """For those whose turn has not come. By then they may no longer need it."""
    if member_ids:
        change = Change()
        is_spared = task.is_escalation or (task.notice, task.round) == (Notice.ALARM, FIRST_ROUND)
        update = {"member_ids": member_ids, "is_escalation": is_spared}
        change.enqueue(task.model_copy(update=update), wait)
        change.commit()


def _needs_it(board: Board, task: SendTask, member_id: str, earlier: Delivery | None) -> bool:
    if isinstance(task, PlaceCalls):
        # A call that timed out may have rung all the same.
        is_worn_out = earlier is not None and earlier.attempts >= _MOST_CALLS
        if is_worn_out or board.has_answered(member_id) or not board.lacks_crew():
            return False
    elif task.is_escalation and _is_spared(board, member_id):
        return False
    is_first_try = earlier is None and task.round == FIRST_ROUND
    if task.notice is Notice.ALARM and not is_first_try and board.has_answered(member_id):
        return False
    return earlier is None or not earlier.is_settled


def _is_spared(board: Board, member_id: str) -> bool:
    """A reserve has had no push yet, so a receipt from some open page counts for nothing."""
    member = board.callout.crew_member(member_id)
    if member and member.is_asked:
        return board.has_answered(member_id)
    return board.state_of(member_id) is not AnswerState.ALARMED


@retry_on_conflict
def _record(task: SendTask, channel: Channel, attempts: dict[str, Attempt]) -> None:
    """Reads afresh, since a receipt may have come first."""
    callout = Callout.get(task.organisation_id, task.callout_id)
    blanks = [Delivery.blank(callout, task.notice, channel, each, task.round) for each in attempts]
    stored = {each.member_id: each for each in Delivery.find_many(b.key() for b in blanks)}
    deliveries = [stored.get(blank.member_id, blank) for blank in blanks]
    news = [each.member_id for each in deliveries if _apply(each, attempts[each.member_id])]

    for delivery in deliveries:
        delivery.is_escalation = task.is_escalation

    change = Change()
    change.save(*deliveries)
    _note(change, callout, task.notice, channel, [(each, attempts[each]) for each in news])
    if task.notice is Notice.ALARM and news:
        show_change(change, callout)
        _go_on_without(change, callout, channel, [each for each in news if attempts[each].error])
    _stand_down_latecomers(change, callout, task, attempts)
    change.commit()


def _go_on_without(change: Change, callout: Callout, channel: Channel, failed: list[str]) -> None:
    """Nobody waits for the receipt of a push that did not leave, or for an answer to it."""
    by_app = channel is Channel.PUSH
    crew = [m for m in callout.crew if m.id in failed and (m.has_app if by_app else m.has_phone)]
    if not crew or callout.climb is None:
        return
    if by_app and callout.climb.rung is Rung.PUSH:
        member_ids = [each.id for each in crew]
        enqueue_sending(change, SendTexts, callout, member_ids, is_escalation=True)
    escalate(change, callout)


def _apply(delivery: Delivery, attempt: Attempt) -> bool:
    """Returns whether it is news: not every retry deserves a line in the history."""
    was_pending = delivery.state is DeliveryState.PENDING
    delivery.attempts += 1
    delivery.is_settled = attempt.obstacle is None
    delivery.settled_device_ids += attempt.settled_device_ids
    if attempt.error is None:
        delivery.provider, delivery.provider_reference = attempt.provider, attempt.reference
        delivery.sent_at = delivery.sent_at or attempt.at
        delivery.advance(DeliveryState.SENT, attempt.at)
    elif was_pending:
        delivery.provider = attempt.provider
        delivery.failure, delivery.failure_code = attempt.error.failure, attempt.error.code
        if delivery.is_settled:
            delivery.advance(DeliveryState.FAILED, attempt.at)
    return delivery.attempts == 1 or (was_pending and delivery.state is not DeliveryState.PENDING)


def _note(
    change: Change,
    callout: Callout,
    notice: Notice,
    channel: Channel,
    attempts: list[tuple[str, Attempt]],
) -> None:
    names = {member.id: member.name for member in callout.crew}
    groups: dict[tuple[Happening, str, str], list[str]] = defaultdict(list)
    for member_id, attempt in attempts:
        if attempt.error is None:
            groups[Happening.SENT, "provider", attempt.provider].append(names[member_id])
        elif notice is Notice.ALARM or attempt.provider or attempt.obstacle:
            groups[Happening.NOT_SENT, "failure", attempt.error.failure].append(names[member_id])
    for (what, fact, value), about in groups.items():
        facts = {"notice": notice, "channel": channel, fact: value}
        note(change, callout.subject, what, None, about, **facts)


def _stand_down_latecomers(
    change: Change, callout: Callout, task: SendTask, attempts: dict[str, Attempt]
) -> None:
    """A cancellation never waits for a slow send, so that send may have overtaken it."""
    if callout.state is not CalloutState.CANCELLED or task.notice is Notice.CANCELLED:
        return
    if isinstance(task, PlaceCalls):
        # Whoever presses a key hears that it has ended.
        return
    if late := [
        member_id
        for member_id, attempt in attempts.items()
        if callout.ended_at and attempt.at >= callout.ended_at and not attempt.is_surely_unsent
    ]:
        update = {"notice": Notice.CANCELLED, "member_ids": late, "round": round_at(change.at)}
        update["is_escalation"] = False
        change.enqueue(task.model_copy(update=update))


def _measure(callout: Callout, task: SendTask, channel: Channel, attempts: list[Attempt]) -> None:
    notice = task.notice
    sent = [attempt for attempt in attempts if attempt.error is None]
    failures = [attempt.error.failure for attempt in attempts if attempt.error]
    log.info(
        "notice sent", notice=notice, channel=channel, sent=len(sent), failed=Counter(failures)
    )
    of = callout.organisation_id
    Metric.DELIVERIES_SENT.emit(len(sent), of=of, channel=channel)
    Metric.DELIVERIES_FAILED.emit(sum(f.is_the_channels for f in failures), of=of, channel=channel)
    if sent and notice is Notice.ALARM and task.round == FIRST_ROUND and not task.is_escalation:
        elapsed = max(attempt.at for attempt in sent) - callout.origin.received_at
        Metric.INTAKE_TO_PROVIDER.emit(elapsed.total_seconds() * 1000, channel=channel)
