"""A member's reply by SMS. Every reply gets an answer that says what became of it."""

import re
from datetime import datetime, timedelta

from chalicelib.accounts.members import Member
from chalicelib.accounts.organisations import Language
from chalicelib.alarms import wording
from chalicelib.alarms.answer import AnswerState
from chalicelib.alarms.answering import move_answer
from chalicelib.alarms.board import open_callouts
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.reply_codes import PhoneCodes, ReplyCode, issue_codes
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.ids import derived_id
from chalicelib.core.records import Record
from chalicelib.core.store import Key

_ONLY_A_NUMBER = re.compile(r"\W*(\d{1,4})\W*")
_REMEMBERED_FOR = timedelta(days=2)
_OPEN_CALLOUTS_LISTED = 3


class HandledReply(Record):
    """Keeps a redelivered "1" from undoing the "2" that followed it."""

    KIND = "handled reply"

    id: str
    response: str
    at: datetime

    @staticmethod
    def key_of(reply_id: str) -> Key:
        return Key(f"REPLY#{reply_id}", "REPLY")

    def key(self) -> Key:
        return self.key_of(self.id)

    def expiry(self) -> datetime:
        return self.at + _REMEMBERED_FOR


def code_in(text: str) -> int | None:
    """Only a number on its own counts: "1 min away" and "can't, 1 kid ill" must not be guessed."""
    match = _ONLY_A_NUMBER.fullmatch(text[:40]) if len(text) <= 40 else None
    return int(match[1]) if match else None


def is_awaited(phone: str) -> bool:
    return bool(_open_callouts(PhoneCodes.of(phone)))


@retry_on_conflict
def answer_by_sms(sms_id: str, phone: str, text: str, language: Language) -> str:
    reply_id = derived_id(sms_id)
    if handled := HandledReply.find(HandledReply.key_of(reply_id)):
        return handled.response
    _issue_missing_codes(phone)
    change = Change()
    response = _apply(change, PhoneCodes.of(phone), code_in(text), language)
    change.save(HandledReply(id=reply_id, response=response, at=change.at))
    change.commit()
    return response


def _issue_missing_codes(phone: str) -> None:
    """Whoever's app confirmed the alarm got no SMS, but may answer by one from habit."""
    if any(not callout.is_test for callout, _ in _open_callouts(PhoneCodes.of(phone))):
        return
    for member in Member.with_phone(phone):
        for callout in open_callouts(member.organisation_id):
            if member.id in callout.alarmed_ids:
                issue_codes(callout, {member.id: phone})


def _apply(change: Change, book: PhoneCodes, number: int | None, language: Language) -> str:
    code = book.lookup(number) if number is not None else None
    if code is None:
        return wording.unknown_reply_text(language, _open_callouts(book))
    callout = Callout.get(code.organisation_id, code.callout_id)
    if not callout.is_open:
        return wording.ended_reply_text(callout, _open_callouts(book))
    is_accepting = number == code.accept
    state = AnswerState.ACCEPTED if is_accepting else AnswerState.DECLINED
    move_answer(change, callout, code.member_id, state, "sms")
    # A "1" from habit may have been meant for tonight's alarm, not for yesterday's.
    newer = [each for each in _open_callouts(book) if each[1].issued_at > code.issued_at]
    return wording.recorded_reply_text(callout, code, newer, is_accepting=is_accepting)


def _open_callouts(book: PhoneCodes) -> list[tuple[Callout, ReplyCode]]:
    codes = {Callout.key_of(code.organisation_id, code.callout_id): code for code in book.codes}
    still_open = [callout for callout in Callout.find_many(codes) if callout.is_open]
    return [(callout, codes[callout.key()]) for callout in still_open[-_OPEN_CALLOUTS_LISTED:]]
