"""Telling the source that the unit rolls: once for each message, however many units it named."""

from chalicelib.alarms.attempts import MAX_ATTEMPTS, MESSAGE_LIFETIME, Attempt, try_sms_providers
from chalicelib.alarms.callout import Callout, CalloutState
from chalicelib.alarms.tasks import TellSource, show_change
from chalicelib.core.change import Change, save
from chalicelib.core.history import Happening, note
from chalicelib.core.jobs import TryAgainError
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.providers import Sms


class PromisedReply(OwnedRecord):
    """Its id is the inbound message's."""

    KIND = "promised reply"

    attempts: int = 0
    is_settled: bool = False
    is_sent: bool = False


def promise_reply(change: Change, callout: Callout) -> None:
    organisation_id, origin = callout.organisation_id, callout.origin
    if origin.reply is None:
        return
    if PromisedReply.get_or_none(organisation_id, origin.message_id) is None:
        change.save(PromisedReply(organisation_id=organisation_id, id=origin.message_id))
        change.enqueue(TellSource(organisation_id=organisation_id, callout_id=callout.id))


def has_reply_failed(callout: Callout) -> bool:
    """Whether the chief should ring the source instead."""
    if callout.origin.reply is None or callout.confirmed_at is None:
        return False
    promise = PromisedReply.get_or_none(callout.organisation_id, callout.origin.message_id)
    return promise is not None and promise.attempts > 0 and not promise.is_sent


def tell_source(task: TellSource) -> None:
    callout = Callout.get(task.organisation_id, task.callout_id)
    promise = PromisedReply.get(task.organisation_id, callout.origin.message_id)
    reply = callout.origin.reply
    if promise.is_settled or reply is None:
        return
    if callout.state is CalloutState.CANCELLED or (not callout.is_open and promise.attempts):
        # "We are rolling" must not reach the centre after the unit has stood down.
        promise.is_settled = True
        save(promise)
        return
    sms = Sms(reply.to, reply.text, MESSAGE_LIFETIME, sender=callout.sms_sender)
    attempt = try_sms_providers(lambda _provider: sms)
    _record(callout, promise, attempt, reply.text)
    if attempt.error and not promise.is_settled:
        raise TryAgainError(str(attempt.error), attempt.error.retry_after)


def _record(callout: Callout, promise: PromisedReply, attempt: Attempt, text: str) -> None:
    promise.attempts += 1
    promise.is_sent = attempt.error is None
    promise.is_settled = not attempt.is_worth_repeating or promise.attempts >= MAX_ATTEMPTS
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
