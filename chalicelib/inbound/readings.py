"""Reading a stored message. It always gives something that a crew can be sent."""

from dataclasses import replace

from pydantic import ValidationError

from chalicelib.accounts.organisations import Language
from chalicelib.core.errors import InvalidError
from chalicelib.core.faults import report_fault
from chalicelib.core.text import tidy
from chalicelib.formats.aml import read_aml
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.decoding import charset_in_markup, decode
from chalicelib.formats.kinds import Kind
from chalicelib.formats.layouts import AUTO, LAYOUTS, PLAIN, Context, read_letter
from chalicelib.formats.locating import Ground
from chalicelib.formats.mail import Letter, read_mail
from chalicelib.formats.reading import MAX_TEXT, Reading, as_plain_text
from chalicelib.formats.standards import reading_of_fix
from chalicelib.inbound.alarm_input import AlarmIn
from chalicelib.inbound.message import Message, Trust
from chalicelib.inbound.taught_layouts import TaughtLayout


def context_of(organisation_id: str, trust: Trust, language: Language = "en") -> Context:
    may_be_taught = trust.layout == AUTO or trust.layout not in LAYOUTS
    taught = TaughtLayout.all_of(organisation_id) if may_be_taught else []
    layouts = {each.id: each.definition for each in taught}
    return Context(Ground(trust.crs, trust.area), layouts, language)


def read_message(message: Message, language: Language = "en") -> Reading:
    raw, trust = message.raw(), message.trust or Trust(id="", name="")
    context = context_of(message.organisation_id, trust, language)
    try:
        reading = _read(message, raw, trust.layout, context)
    except Exception as error:  # noqa: BLE001
        report_fault("a message could not be read", error, channel=message.channel)
        reading = as_plain_text(_as_letter(raw[: MAX_TEXT * 4]))
        reading.warnings = [Caveat.UNREADABLE]
    if message.doubts:
        reading.warnings[:0] = message.doubts
        reading.understood = False
    if Caveat.PARTS_MIXED in message.doubts:
        # The mark or the reference may be the other text's.
        reading.kind, reading.reference = Kind.NEW, None
    elif message.continues:
        # The late part may be another text's, so a mark in the first must not silence it.
        reading.understood &= reading.kind in (Kind.NEW, Kind.UPDATE)
        reading.kind = Kind.UPDATE
    return reading


def letter_in(message: Message) -> Letter:
    return _letter(message, message.raw())


def _letter(message: Message, raw: bytes) -> Letter:
    if message.channel not in ("mail", "mime"):
        return _as_letter(raw)
    letter = read_mail(raw)
    # A stranger's PDF is not opened until a chief releases it.
    return letter if message.trust else replace(letter, documents=())


def _read(message: Message, raw: bytes, layout: str, context: Context) -> Reading:
    if message.channel == "aml":
        fix = read_aml(raw)
        return reading_of_fix(fix) if fix else _not_a_location(raw)
    if message.channel not in ("api", "console"):
        return read_letter(_letter(message, raw), layout, context)
    try:
        return AlarmIn.model_validate_json(raw).reading(layout, context)
    except (ValidationError, InvalidError):
        # A refused call is quarantined whatever its body is.
        return read_letter(_as_letter(raw), PLAIN, context)


def _not_a_location(raw: bytes) -> Reading:
    reading = as_plain_text(_as_letter(raw))
    reading.kind, reading.warnings = Kind.LOCATION, [Caveat.UNREADABLE]
    return reading


def _as_letter(raw: bytes) -> Letter:
    return Letter(tidy(decode(raw, charset_in_markup(raw)).text))
