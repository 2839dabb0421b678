"""Duty by SMS. Each word is the whole message, and none is a number or one of Twilio's."""

import re
import unicodedata
from datetime import timedelta
from typing import Literal, NamedTuple

from chalicelib.accounts.duty_entries import DutyOverride
from chalicelib.accounts.members import Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.sms_answers import HandledReply, is_awaited
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import StateError
from chalicelib.core.ids import derived_id
from chalicelib.duty.phrases import PHRASES, day_and_time, from_to
from chalicelib.duty.volunteer_call import VolunteerCall
from chalicelib.duty.volunteers import CallEndedError, give_shift
from chalicelib.formats.gsm import economical
from chalicelib.roster.duty import DutyEdit, flip_switch, going

MOST_HOURS = 168

Verb = Literal["on", "off", "take"]

_WORDS: dict[Verb, tuple[str, ...]] = {
    "on": ("on", "activo", "activa", "sees"),
    "off": ("off", "inactivo", "inactiva", "valjas"),
    "take": ("take", "cubro", "votan"),
}
_VERBS = {word: verb for verb, words in _WORDS.items() for word in words}
_COMMAND = re.compile(
    r"([a-z]+)\s*(?:([0-9]+(?:[.,:][0-9]+)?)\s*(?:h|hrs?|hours?|horas?|t|tundi?)?)?[\s.!]*"
)
_LONGEST = 30
# Each takes up to seven writes.
_MOST_ORGANISATIONS = 10


class Command(NamedTuple):
    verb: Verb
    number: int | None
    """Hours, or a call's code. What is not a whole number, such as 8:30, is 0 and so refused."""


def command_in(text: str) -> Command | None:
    """ "On my way" and "off the road, help" are no commands."""
    letters = unicodedata.normalize("NFKD", text.strip()[: _LONGEST + 1].casefold())
    plain = "".join(each for each in letters if not unicodedata.combining(each))
    match = _COMMAND.fullmatch(plain) if len(text.strip()) <= _LONGEST else None
    if match is None or match[1] not in _VERBS:
        return None
    number = None if match[2] is None else int(match[2]) if match[2].isdigit() else 0
    return Command(_VERBS[match[1]], number)


@retry_on_conflict
def obey(sms_id: str, phone: str, recipient: str, members: list[Member], command: Command) -> str:
    """Returns the reply. It acts in each of the sender's organisations that uses this number."""
    reply_id = derived_id(sms_id)
    if handled := HandledReply.find(HandledReply.key_of(reply_id)):
        return handled.response
    change, served = Change(), _served(members, recipient)
    language = served[0][1].language
    # Read again, since the index that found them may lag.
    edits = [(DutyEdit(change, Member.get(*m.subject), m.name), each) for m, each in served]
    if command.verb == "take":
        lines = [_take(edits, command.number)]
    elif command.number is not None and not 1 <= command.number <= MOST_HOURS:
        lines = [PHRASES[language].usage.format(hours=MOST_HOURS)]
    else:
        lines = [f"{each.name}: {_switch(edit, each, command)}." for edit, each in edits]
    if is_awaited(phone):
        lines.append(PHRASES[language].not_an_answer)
    response = economical("\n".join(lines), language)
    change.save(HandledReply(id=reply_id, response=response, at=change.at))
    change.commit()
    return response


def _served(members: list[Member], recipient: str) -> list[tuple[Member, Organisation]]:
    everywhere = [(each, Organisation.get(each.organisation_id)) for each in members]
    by_own_number = [each for each in everywhere if each[1].sms_number == recipient]
    by_shared_number = [each for each in everywhere if each[1].sms_number is None]
    return (by_own_number or by_shared_number or everywhere)[:_MOST_ORGANISATIONS]


def _switch(edit: DutyEdit, organisation: Organisation, command: Command) -> str:
    member, moment, on_duty = edit.member, edit.change.at, command.verb == "on"
    if command.number:
        until = moment + timedelta(hours=command.number)
        edit.plan.override = DutyOverride(
            level="on" if on_duty else "off", since=moment, until=until
        )
    else:
        flip_switch(member, moment, edit.time_zone, on_duty=on_duty)
    edit.record(going(on_duty=on_duty), channel="sms")
    phrases = PHRASES[organisation.language]
    duty = phrases.duties[member.duty_at(moment, edit.time_zone)]
    if turn := member.next_duty(moment, edit.time_zone, lambda each: each.is_on != on_duty):
        return phrases.until.format(duty=duty, end=day_and_time(turn.start, organisation))
    return duty


def _take(edits: list[tuple[DutyEdit, Organisation]], code: int | None) -> str:
    """Only with its code: a bare word that came late would take some later call."""
    found = [
        (call, edit, organisation)
        for edit, organisation in edits
        for call in VolunteerCall.all_of(organisation.id)
        if call.code == code and call.station_id in edit.member.station_ids
    ]
    still_open = [each for each in found if each[0].is_open_at(each[1].change.at)]
    if not found or len(still_open) > 1:
        return PHRASES[edits[0][1].language].which_call
    call, edit, organisation = (still_open or found)[0]
    phrases = PHRASES[organisation.language]
    try:
        give_shift(edit, call)
    except CallEndedError:
        return phrases.call_ended
    except StateError:
        return phrases.cannot_take
    return phrases.taken.format(
        when=f"{call.callsign} {from_to(call.start, call.end, organisation)}"
    )
