"""A trusted message with all that is known about it, ready to be acted on."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import Callout, Origin
from chalicelib.alarms.caveat_phrases import CAVEATS
from chalicelib.core.ids import derived_id
from chalicelib.core.text import clip
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.kinds import Kind
from chalicelib.formats.reading import Reading
from chalicelib.inbound.addressees import Addressees, addressees_of
from chalicelib.inbound.matching import Match, match_incident
from chalicelib.inbound.message import Message, Trust
from chalicelib.inbound.reuse import begin_anew, is_reused
from chalicelib.incidents.incident import Details
from chalicelib.incidents.news import is_another_emergency

# Longer than any slip of one time zone or of daylight saving.
_OLD_AFTER = timedelta(hours=3)


@dataclass(frozen=True)
class Order:
    message: Message
    organisation: Organisation
    reading: Reading
    match: Match
    addressees: Addressees
    details: Details
    origin: Origin

    @classmethod
    def of(
        cls, message: Message, trust: Trust, reading: Reading, organisation: Organisation
    ) -> "Order":
        """Adds to the reading's warnings, and puts them in the organisation's language."""
        match = match_incident(message, reading)
        addressees = addressees_of(organisation.id, reading)
        origin = _origin(message, trust, reading, organisation)
        _add_warnings(reading, organisation, match, addressees, origin)
        reading.callsigns = reading.callsigns or [unit.callsign for unit in addressees.units]
        # The raw text shows the default crew whom the message was really meant for.
        is_doubtful = not reading.understood or (addressees.unknown and not addressees.units)
        fields = reading.model_dump(include=set(Details.model_fields))
        details = Details(**fields, raw_text=reading.text if is_doubtful else "")
        if is_reused(match, details, origin):
            match = begin_anew(message, reading, match)
        return cls(message, organisation, reading, match, addressees, details, origin)

    def is_elsewhere_than(self, callout: Callout) -> bool:
        is_understood = self.reading.understood
        return is_another_emergency(callout.told, self.details, is_understood=is_understood)


def _origin(message: Message, trust: Trust, reading: Reading, organisation: Organisation) -> Origin:
    return Origin(
        message_id=message.id,
        name=trust.name,
        centre=message.centre,
        received_at=message.released_at or message.received_at,
        written_at=_in_zone(reading.written_at, trust.time_zone or organisation.time_zone),
        reference=reading.reference,
        follows=reading.follows,
        kind=reading.kind,
        callsigns=reading.callsigns,
        is_understood=reading.understood,
        subject=reading.subject,
        text_id=derived_id(reading.model_dump_json(exclude={"warnings"})),
        reply=trust.reply,
    )


def _in_zone(written_at: datetime | None, zone: str) -> datetime | None:
    if written_at is None or written_at.tzinfo:
        return written_at
    first, second = (written_at.replace(tzinfo=ZoneInfo(zone), fold=fold) for fold in (0, 1))
    # In the hour that the clocks repeat, a later message can bear an earlier time.
    return first if first.utcoffset() == second.utcoffset() else None


def _add_warnings(
    reading: Reading,
    organisation: Organisation,
    match: Match,
    addressees: Addressees,
    origin: Origin,
) -> None:
    warnings = list(reading.warnings)
    if reading.kind is Kind.UPDATE and not match.incidents:
        warnings.append(Caveat.FIRST_MESSAGE_MISSING)
    is_old = origin.written_at and origin.received_at - origin.written_at > _OLD_AFTER
    if is_old and not match.incidents and reading.kind is not Kind.REPORT:
        warnings.append(Caveat.OLD)
    spoken = CAVEATS[organisation.language]
    reading.warnings = [spoken.get(each, each) for each in warnings]
    if addressees.unknown:
        unknown = clip(", ".join(addressees.unknown), 160)
        reading.warnings.append(spoken[Caveat.UNKNOWN_CALLSIGN].format(callsigns=unknown))
