"""Notices by SMS, each through the first provider that takes it."""

from collections.abc import Sequence
from datetime import timedelta

from chalicelib.accounts.members import Member
from chalicelib.alarms import wording
from chalicelib.alarms.attempts import MESSAGE_LIFETIME, Attempt, providers_for, try_sms_providers
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import OpenCallout
from chalicelib.alarms.delivery import Channel, Delivery, Notice
from chalicelib.alarms.pacing import take_turns
from chalicelib.alarms.receipts import HOPELESS, receipt_url
from chalicelib.alarms.reply_codes import issue_codes
from chalicelib.alarms.sending import DEADLINE_SECONDS, deliver, send_later
from chalicelib.alarms.tasks import SendTask, SendTexts
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure, Sms, SmsProvider
from chalicelib.core.runtime import runtime
from chalicelib.formats.gsm import economical, segments_of
from chalicelib.roster.reachability import note_number

_LEAD = timedelta(seconds=5)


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
            text = wording.alarm_text(callout, codes.get(member_id), reply_to)
        else:
            text = _same_for_all(board, task)
        return economical(text, callout.language)

    costs = [segments_of(text_for(each, providers[0])) for each in phones]
    turns = _turns(task, providers, reply_number, dict(zip(phones, costs, strict=True)))
    ways = {m.id: providers_for(m, turns[m.id]) for m in members if m.id in turns}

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

        return try_sms_providers(ways[member_id], compose)

    outcomes = side_by_side(send, list(ways), DEADLINE_SECONDS)
    attempts = {each.id: Attempt.failed(Failure.NO_ADDRESS) for each in members if not each.phone}
    for member_id, outcome in zip(ways, outcomes, strict=True):
        if not isinstance(outcome, _NoLongerWantedError):
            attempts[member_id] = Attempt.of(outcome)
    _learn_of_numbers(members, attempts)
    return attempts


def _turns(
    task: SendTask, providers: Sequence[SmsProvider], number: str | None, costs: dict[str, int]
) -> dict[str, Sequence[SmsProvider]]:
    """The providers to try for each member. Who exceeds Twilio's rate goes by another, or waits."""
    rate = runtime().settings.sms_per_second if providers[0].takes_replies else 0
    turns = take_turns(f"sms {number}", list(costs.values()), rate, _LEAD)
    first, rest = list(costs)[: turns.granted], list(costs)[turns.granted :]
    ways = dict.fromkeys(first, providers)
    if len(providers) > 1:
        ways |= dict.fromkeys(rest, providers[::-1])
    else:
        send_later(task, rest, turns.wait)
    return ways


def _learn_of_numbers(members: list[Member], attempts: dict[str, Attempt]) -> None:
    for member in (each for each in members if each.id in attempts):
        error = attempts[member.id].error
        if error and error.failure in HOPELESS and error.failure is not member.sms_trouble:
            note_number(member.subject, error.failure)
        elif error is None and member.sms_trouble is Failure.OPTED_OUT:
            note_number(member.subject, None)


def _same_for_all(board: Board, task: SendTask) -> str:
    if task.notice is Notice.UPDATED:
        return wording.updated_text(board.callout, task.news)
    if task.notice is Notice.CONFIRMED:
        return wording.confirmed_text(board.callout, len(board.accepted()))
    return wording.cancelled_text(board.callout)
