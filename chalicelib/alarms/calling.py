"""The alarm by voice. Only a key press is an answer: a call that connects may be a voicemail."""

from datetime import timedelta
from functools import partial

from chalicelib.accounts.members import Member
from chalicelib.accounts.organisations import Language, Organisation, oldest_organisations
from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.answering import move_answer
from chalicelib.alarms.attempts import Attempt, try_provider
from chalicelib.alarms.board import Board, open_boards
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import Channel, Delivery, DeliveryState, Notice, round_at
from chalicelib.alarms.escalation import RESTS_AFTER
from chalicelib.alarms.pacing import take_turns
from chalicelib.alarms.sending import DEADLINE_SECONDS, deliver, send_later
from chalicelib.alarms.spoken import SPOKEN, alarm_speech
from chalicelib.alarms.tasks import PlaceCalls, SendTask, escalate, show_change
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError
from chalicelib.core.history import Happening, note
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure, Speech, VoiceCall
from chalicelib.core.runtime import now, runtime

CALL_PATH = "/v1/twilio/calls/{organisation_id}/{callout_id}/{member_id}/{round_number}"

_KEYS = {"1": AnswerState.ACCEPTED, "2": AnswerState.DECLINED}
_LEAD = timedelta(seconds=3)


def place_calls(task: PlaceCalls) -> None:
    deliver(task, Channel.VOICE, _call)


def _url(callout: Callout, member_id: str, round_: int) -> str:
    ids = {"organisation_id": callout.organisation_id, "callout_id": callout.id}
    path = CALL_PATH.format(**ids, member_id=member_id, round_number=round_)
    return runtime().settings.public_url + path


def _question(callout: Callout, member_id: str, round_: int) -> Speech:
    key_url = f"{_url(callout, member_id, round_)}/key"
    return Speech(alarm_speech(callout), callout.language, key_url)


def _call(board: Board, task: SendTask, members: list[Member]) -> dict[str, Attempt]:
    provider, callout = runtime().voice, board.callout
    if provider is None:
        return {member.id: Attempt.failed(Failure.NOT_SET_UP) for member in members}
    phones = {member.id: member.phone for member in members if member.phone}
    turns = take_turns("calls", [1] * len(phones), runtime().settings.calls_per_second, _LEAD)
    called = list(phones)[: turns.granted]
    send_later(task, list(phones)[turns.granted :], turns.wait)

    def call(member_id: str) -> Attempt:
        speech, url = (
            _question(callout, member_id, task.round),
            _url(callout, member_id, task.round),
        )
        placed = VoiceCall(phones[member_id], speech, f"{url}/status", callout.sms_sender)
        return try_provider(provider.name, partial(provider.call, placed))

    attempts = {each.id: Attempt.failed(Failure.NO_ADDRESS) for each in members if not each.phone}
    outcomes = map(Attempt.of, side_by_side(call, called, DEADLINE_SECONDS))
    return attempts | dict(zip(called, outcomes, strict=True))


def _delivery(callout: Callout, member_id: str, round_: int) -> Delivery:
    if callout.crew_member(member_id) is None:
        raise NotFoundError("There is no such call.")
    blank = Delivery.blank(callout, Notice.ALARM, Channel.VOICE, member_id, round_)
    return Delivery.find(blank.key()) or blank


@retry_on_conflict
def press_key(subject: tuple[str, str], member_id: str, round_: int, key: str) -> Speech:
    callout, change = Callout.get(*subject), Change()
    delivery, phrases = _delivery(callout, member_id, round_), SPOKEN[callout.language]
    if not callout.is_open:
        return Speech(phrases.ended, callout.language)
    if key not in _KEYS:
        return _question(callout, member_id, round_)
    # A key counts once for each call, so that a replayed one cannot undo a later answer.
    if delivery.advance(DeliveryState.DELIVERED, change.at):
        change.save(delivery)
        move_answer(change, callout, member_id, _KEYS[key], "voice")
        change.commit()
    is_coming = _KEYS[key] is AnswerState.ACCEPTED
    return Speech(phrases.accepted if is_coming else phrases.declined, callout.language)


@retry_on_conflict
def end_call(subject: tuple[str, str], member_id: str, round_: int, failure: Failure) -> None:
    """It changes nothing if a key has been pressed, whichever of the two is heard of first."""
    callout, change = Callout.get(*subject), Change()
    delivery = _delivery(callout, member_id, round_)
    if delivery.advance(DeliveryState.FAILED, change.at):
        delivery.failure = failure
        change.save(delivery)
        about = [each.name for each in callout.crew if each.id == member_id]
        facts = {"notice": Notice.ALARM, "channel": Channel.VOICE, "failure": failure}
        note(change, subject, Happening.NOT_SENT, None, about, **facts)
        show_change(change, callout)
        escalate(change, callout)
        change.commit()


def ring_back(phone: str) -> Speech:
    """Reads the alarm that most needs this phone's answer."""
    members = Member.with_phone(phone) if phone else []
    own = [
        (board, member.id)
        for member in members
        for board in open_boards(member, own_stations_only=True)
        if board.callout.crew_member(member.id)
    ]
    if not own:
        language = _language_of(members)
        return Speech(SPOKEN[language].nothing_open, language)
    own.sort(key=lambda each: each[0].callout.raised_at, reverse=True)
    board, member_id = min(own, key=lambda each: _can_wait(*each))
    return _question(board.callout, member_id, round_at(now()))


def _can_wait(board: Board, member_id: str) -> tuple[bool, bool, bool]:
    callout = board.callout
    is_old = now() - (callout.rung_again_at or callout.raised_at) > RESTS_AFTER
    return is_old, callout.is_test, board.has_answered(member_id)


def _language_of(members: list[Member]) -> Language:
    own = [Organisation.get(each.organisation_id) for each in members[:1]]
    return next((each.language for each in own or oldest_organisations(1)), "en")
