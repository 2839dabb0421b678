"""One number takes both the centres' alarms and the members' answers."""

from contextlib import suppress
from dataclasses import dataclass

from chalicelib.accounts.members import Member
from chalicelib.accounts.organisations import SMS_NUMBERS, Organisation, oldest_organisations
from chalicelib.alarms.sms_answers import answer_by_sms, code_in, is_awaited
from chalicelib.core.errors import TooManyError
from chalicelib.core.providers import Failure
from chalicelib.demands.arrival import receive_fix
from chalicelib.demands.by_phone import is_in_conversation, receive_text
from chalicelib.demands.centre import Centre
from chalicelib.duty.by_text import command_in, obey
from chalicelib.formats.aml import read_aml
from chalicelib.inbound.intake import Arrival, receive
from chalicelib.inbound.message import Suspicion, Trust
from chalicelib.inbound.sources import SourceKind, is_dialable, sources_of
from chalicelib.roster.reachability import note_number

_LONGEST_REMARK = 25
# Twilio blocks or unblocks the number by itself, and passes the word on.
_TWILIOS_WORDS: dict[str, Failure | None] = dict.fromkeys(
    ("START", "UNSTOP", "YES")
) | dict.fromkeys(
    ("STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT"),
    Failure.OPTED_OUT,
)
# The others may also be meant for a person, who should then see them.
_ONLY_TWILIOS = _TWILIOS_WORDS.keys() - {"YES", "CANCEL", "END", "QUIT"}


@dataclass(frozen=True)
class InboundSms:
    id: str
    sender: str
    recipient: str
    text: str

    def arrival(self, organisation_id: str) -> Arrival:
        return Arrival(organisation_id, "sms", self.sender, self.text.encode(), self.id)


def receive_sms(sms: InboundSms) -> str | None:
    """Returns the text to send back, if any."""
    organisation_id = _addressee(sms)
    sources = sources_of(organisation_id, SourceKind.SMS) if organisation_id else []
    source = next((each for each in sources if each.lists(sms.sender)), None)
    members = Member.with_phone(sms.sender)
    if members and (word := sms.text.strip().upper()) in _TWILIOS_WORDS:
        for member in members:
            note_number(member.subject, _TWILIOS_WORDS[word])
    command = command_in(sms.text) if members else None
    is_about_sms = bool(members) and not source and sms.text.strip().upper() in _ONLY_TWILIOS
    # To an agent who asks about the gas, "off" is a reply.
    if (command or is_about_sms) and not _is_talking(organisation_id, sms):
        return obey(sms.id, sms.sender, sms.recipient, members, command) if command else None
    is_answer = bool(members) and code_in(sms.text) is not None

    # A chief who forwards the centre's texts is both a source and a member.
    is_remark = bool(members) and len(sms.text) <= _LONGEST_REMARK and is_awaited(sms.sender)
    if source and not (is_answer or is_remark):
        receive(sms.arrival(source.organisation_id), Trust.of(source, sms.sender))
        return None
    if organisation_id and _is_callers_location(organisation_id, sms):
        return None
    if organisation_id and _is_for_help(
        organisation_id, sms, is_answer=is_answer, is_remark=is_remark
    ):
        # Past its limits, a flood waits in the quarantine.
        with suppress(TooManyError):
            return receive_text(organisation_id, sms.id, sms.sender, sms.text)
    if not members:
        if organisation_id:
            receive(sms.arrival(organisation_id), Suspicion.UNLISTED_SENDER)
        return None
    member = next((m for m in members if m.organisation_id == organisation_id), members[0])
    if not is_answer:
        # Words from a member may be a forwarded alarm or "on my way": the chief should see them.
        with suppress(TooManyError):
            receive(sms.arrival(member.organisation_id), Suspicion.UNLISTED_SENDER)
    language = Organisation.get(member.organisation_id).language
    return answer_by_sms(sms.id, sms.sender, sms.text, language)


def _is_talking(organisation_id: str | None, sms: InboundSms) -> bool:
    return organisation_id is not None and is_in_conversation(organisation_id, sms.sender)


def _is_for_help(
    organisation_id: str, sms: InboundSms, *, is_answer: bool, is_remark: bool
) -> bool:
    """A volunteer can need help too. Only their answers to a callout are not demands."""
    if is_remark or not is_dialable(sms.sender):
        return False
    if is_in_conversation(organisation_id, sms.sender):
        return True
    return not is_answer and Centre.of(organisation_id).settings.takes_sms


def _is_callers_location(organisation_id: str, sms: InboundSms) -> bool:
    """A phone sends AML by itself, so it is never a call for help or an answer."""
    fix = read_aml(sms.text.encode(errors="replace"))
    if fix is None or not Centre.of(organisation_id).settings.takes_demands:
        return False
    receive_fix(organisation_id, sms.sender, fix)
    return True


def quarantine_unsigned_sms(sms: InboundSms) -> None:
    """The likeliest cause is a wrong public address or token, with a real alarm behind it."""
    if organisation_id := _addressee(sms):
        receive(sms.arrival(organisation_id), Suspicion.BAD_SIGNATURE)


def _addressee(sms: InboundSms) -> str | None:
    """The organisation that owns the number. The installation's own belongs to the first one."""
    if claim := SMS_NUMBERS.holder(sms.recipient):
        return claim.organisation_id
    return next((organisation.id for organisation in oldest_organisations(1)), None)
