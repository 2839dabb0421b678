"""Telling the source that the unit rolls: once for each message, however many units it named."""

from chalicelib.alarms.attempts import MESSAGE_LIFETIME, Attempt, try_sms_providers
from chalicelib.alarms.callout import Callout, CalloutState
from chalicelib.alarms.tasks import TellSource, show_change
from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.history import Happening, note
from chalicelib.core.jobs import TryAgainError
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.providers import Sms
from chalicelib.core.runtime import runtime


class PromisedReply(OwnedRecord):
    """Its id is the inbound message's."""

    KIND = "promised reply"

    callout_ids: list[str] = []
    """The message's callouts that have been confirmed."""
    attempts: int = 0
    is_settled: bool = False
    is_sent: bool = False


def promise_reply(change: Change, callout: Callout) -> None:
    organisation_id, origin = callout.organisation_id, callout.origin
    if origin.reply is None:
        return
    blank = PromisedReply(organisation_id=organisation_id, id=origin.message_id)
    promise = PromisedReply.find(blank.key()) or blank
    if not promise.is_sent:
        is_under_way = bool(promise.callout_ids) and not promise.is_settled
        promise.callout_ids.append(callout.id)
        promise.is_settled = False
        change.save(promise)
        if not is_under_way:
            change.enqueue(TellSource(organisation_id=organisation_id, callout_id=callout.id))


def has_reply_failed(callout: Callout) -> bool:
    """Whether the chief should ring the source instead."""
    if callout.origin.reply is None or callout.confirmed_at is None:
        return False
    promise = PromisedReply.get_or_none(callout.organisation_id, callout.origin.message_id)
    return promise is not None and promise.attempts > 0 and not promise.is_sent


@retry_on_conflict
def tell_source(task: TellSource) -> None:
    callout = Callout.get(task.organisation_id, task.callout_id)
    promise = PromisedReply.get(task.organisation_id, callout.origin.message_id)
    reply = callout.origin.reply
    if promise.is_settled or reply is None:
        return
    confirmed = Callout.get_many(task.organisation_id, promise.callout_ids)
    is_fresh = not promise.attempts
    if not any(c.is_open or (is_fresh and c.state is CalloutState.CLOSED) for c in confirmed):
        # "We are rolling" must not reach the centre after the unit has stood down.
        promise.is_settled = True
        save(promise)
        return
    sms = Sms(reply.to, reply.text, MESSAGE_LIFETIME, sender=callout.sms_sender)
    # The centre knows the brigade by its number, from which SNS cannot send.
    providers = [each for each in runtime().sms if each.takes_replies]
    attempt = try_sms_providers(providers, lambda _provider: sms)
    _record(callout, attempt, reply.text)
    if attempt.obstacle:
        raise TryAgainError(str(attempt.obstacle), attempt.obstacle.retry_after)


@retry_on_conflict
def _record(callout: Callout, attempt: Attempt, text: str) -> None:
    promise = PromisedReply.get(callout.organisation_id, callout.origin.message_id)
    promise.attempts += 1
    promise.is_sent = attempt.error is None
    promise.is_settled = attempt.obstacle is None
    change = Change()
    change.save(promise)
    about = [callout.origin.name]
    if attempt.error is None:
        note(change, callout.subject, Happening.SOURCE_TOLD, about=about, text=text)
    elif promise.attempts == 1:
        failure = attempt.error.failure
        note(change, callout.subject, Happening.SOURCE_NOT_TOLD, about=about, failure=failure)
    show_change(change, callout)
    change.commit()
