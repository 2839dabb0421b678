"""Notices by SMS, each through the first provider that takes it."""

from chalicelib.accounts.members import Member
from chalicelib.alarms import wording
from chalicelib.alarms.attempts import MESSAGE_LIFETIME, Attempt, try_sms_providers
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import OpenCallout
from chalicelib.alarms.delivery import Channel, Delivery, Notice
from chalicelib.alarms.receipts import receipt_url
from chalicelib.alarms.reply_codes import issue_codes
from chalicelib.alarms.sending import DEADLINE_SECONDS, deliver
from chalicelib.alarms.tasks import SendTask, SendTexts
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure, Sms, SmsProvider
from chalicelib.core.runtime import runtime


class _NoLongerWantedError(Exception):
    pass


def send_texts(task: SendTexts) -> None:
    deliver(task, Channel.SMS, _text_to)


def _text_to(board: Board, task: SendTask, members: list[Member]) -> dict[str, Attempt]:
    if not runtime().sms:
        return {member.id: Attempt.failed(Failure.NOT_SET_UP) for member in members}
    callout, notice, twilio = board.callout, task.notice, runtime().settings.twilio
    providers = runtime().sms[::-1] if task.last_provider_first else runtime().sms
    phones = {member.id: member.phone for member in members if member.phone}
    codes = issue_codes(callout, phones) if notice is Notice.ALARM and twilio else {}
    reply_number = callout.sms_sender or (twilio.number if twilio else None)

    def text_for(member_id: str, provider: SmsProvider) -> str:
        if notice is Notice.ALARM:
            reply_to = None if provider.takes_replies else reply_number
            return wording.alarm_text(callout, codes.get(member_id), reply_to)
        return _same_for_all(board, task)

    def send(member_id: str) -> Attempt:
        def compose(provider: SmsProvider) -> Sms:
            if notice is not Notice.CANCELLED and not OpenCallout.get_or_none(*callout.subject):
                raise _NoLongerWantedError
            return Sms(
                to=phones[member_id],
                text=text_for(member_id, provider),
                lifetime=MESSAGE_LIFETIME,
                sender=callout.sms_sender,
                receipt_url=receipt_url(
                    Delivery.blank(callout, notice, Channel.SMS, member_id, task.round)
                ),
            )

        return try_sms_providers(providers, compose)

    outcomes = side_by_side(send, list(phones), DEADLINE_SECONDS)
    attempts = {each.id: Attempt.failed(Failure.NO_ADDRESS) for each in members if not each.phone}
    for member_id, outcome in zip(phones, outcomes, strict=True):
        if not isinstance(outcome, _NoLongerWantedError):
            attempts[member_id] = Attempt.of(outcome)
    return attempts


def _same_for_all(board: Board, task: SendTask) -> str:
    if task.notice is Notice.UPDATED:
        return wording.updated_text(board.callout, task.news)
    if task.notice is Notice.CONFIRMED:
        return wording.confirmed_text(board.callout, len(board.accepted()))
    return wording.cancelled_text(board.callout)
