"""The buttons under an alarm. They answer for whoever presses, in whichever chat."""

import re
from typing import NamedTuple

from chalicelib.accounts.members import Member
from chalicelib.alarms.answer import Answer, AnswerState
from chalicelib.alarms.answering import move_answer
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.telegram_phrases import CHAT_PHRASES, phrases_for
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.records import Record
from chalicelib.core.store import Key

# Telegram keeps 64 bytes with a button.
_BUTTON = re.compile(r"(accepted|declined):([a-z2-7]{24}):([a-z2-7]{24})")


class Said(NamedTuple):
    text: str
    is_counted: bool = False


class LastPress(Record):
    """Telegram numbers its updates, and may deliver them twice or out of order."""

    KIND = "last press"

    organisation_id: str
    callout_id: str
    member_id: str
    update_id: int = -1

    def key(self) -> Key:
        partition = Callout.partition_of(self.organisation_id, self.callout_id)
        return Key(partition, f"PRESS#{self.member_id}")


def buttons(callout: Callout) -> list[tuple[str, str]]:
    phrases = CHAT_PHRASES[callout.language]
    choices = (phrases.coming, AnswerState.ACCEPTED), (phrases.not_coming, AnswerState.DECLINED)
    return [(label, ":".join((state, *callout.subject))) for label, state in choices]


@retry_on_conflict
def press_button(update_id: int, user_id: str, data: str, language_tag: str) -> Said:
    button = _BUTTON.fullmatch(data)
    callout = Callout.get_or_none(button[2], button[3]) if button else None
    if button is None or callout is None:
        return Said(phrases_for(language_tag).ended)
    phrases, change = CHAT_PHRASES[callout.language], Change()
    if not callout.is_open:
        return Said(phrases.ended)
    crew = Member.get_many(callout.organisation_id, [each.id for each in callout.crew])
    member = next((each for each in crew if each.telegram_chat_id == user_id), None)
    if member is None:
        return Said(phrases.not_in_crew)

    blank = LastPress(
        organisation_id=callout.organisation_id, callout_id=callout.id, member_id=member.id
    )
    last, state = LastPress.find(blank.key()) or blank, AnswerState(button[1])
    if update_id > last.update_id:
        last.update_id = update_id
        change.save(last)
        move_answer(change, callout, member.id, state, "telegram")
        change.commit()
    else:
        state = Answer.of(callout, member.id).state
    phrase = phrases.accepted if state is AnswerState.ACCEPTED else phrases.declined
    return Said(phrase.format(callsign=callout.callsign), is_counted=True)
