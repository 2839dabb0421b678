"""From a stored message to its callouts. Every step may be repeated, by anyone, at any time."""

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import Callout, Origin
from chalicelib.alarms.phrases import CAVEATS
from chalicelib.alarms.raising import call_out
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import StateError
from chalicelib.core.ids import derived_id
from chalicelib.core.jobs import Task
from chalicelib.core.text import clip
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.reading import Reading
from chalicelib.inbound.message import Message, MessageState, Trust
from chalicelib.inbound.readings import read_message
from chalicelib.inbound.sources import Source
from chalicelib.inbound.watch import is_test, note_heard
from chalicelib.incidents.incident import Details
from chalicelib.live.announcements import announce
from chalicelib.roster.units import Unit, unit_ids_by_callsign


class IngestMessage(Task):
    KIND = "ingest_message"

    message_id: str


def ingest_stored_message(task: IngestMessage) -> None:
    if message := Message.get_or_none(task.organisation_id, task.message_id):
        ingest(message)


def ingest(message: Message) -> Message:
    if message.state is MessageState.QUARANTINED and message.reading is None:
        return _finish(message, MessageState.QUARANTINED, read_message(message), [])
    if message.state is not MessageState.ACCEPTED or message.trust is None:
        return message
    reading = read_message(message)
    if is_test(reading.summary, message.trust.test_phrase):
        return _finish(message, MessageState.TEST, reading, [])
    callouts = _call_out_units(message, message.trust, reading)
    return _finish(message, MessageState.ALARMED, reading, callouts)


def _call_out_units(message: Message, trust: Trust, reading: Reading) -> list[Callout]:
    organisation = Organisation.get(message.organisation_id)
    unit_ids = unit_ids_by_callsign(organisation.id, reading.callsigns)
    named_units = Unit.get_many(organisation.id, unit_ids.values())
    spoken = CAVEATS[organisation.language]
    reading.warnings = [spoken.get(each, each) for each in reading.warnings]
    if unknown := [each for each in reading.callsigns if each not in unit_ids]:
        phrase = spoken[Caveat.UNKNOWN_CALLSIGN]
        reading.warnings.append(phrase.format(callsigns=clip(", ".join(unknown), 160)))
    # The raw text shows the default crew whom the message was really meant for.
    is_doubtful = not reading.understood or not named_units
    details = Details(
        summary=reading.summary,
        reference=reading.reference,
        hazards=reading.hazards,
        address=reading.address,
        position=reading.position,
        notes=reading.notes,
        raw_text=reading.text if is_doubtful else "",
        warnings=reading.warnings,
    )
    origin = Origin(
        message_id=message.id,
        name=trust.name,
        received_at=message.released_at or message.received_at,
        text_id=derived_id(reading.text),
        reply=trust.reply,
    )
    # By address, so that one mail to two sources' secret addresses is one incident.
    centre = message.sender if message.channel == "mail" else trust.id
    incident_id = derived_id(organisation.id, centre, reading.reference or message.id)
    units = named_units or [_default_unit(organisation.id, trust)]
    return [call_out(organisation, unit, incident_id, details, origin) for unit in units]


def _default_unit(organisation_id: str, trust: Trust) -> Unit:
    source = Source.get_or_none(organisation_id, trust.id)
    unit_id = source.default_unit_id if source else trust.default_unit_id
    if unit_id is None:
        raise StateError("The unit was removed before it could be alarmed.")
    return Unit.get(organisation_id, unit_id)


@retry_on_conflict
def _finish(
    read: Message, state: MessageState, reading: Reading, callouts: list[Callout]
) -> Message:
    message = Message.get(*read.subject)
    if message.state is not read.state:
        return message
    change = Change()
    message.state, message.reading = state, reading
    message.callout_ids = [callout.id for callout in callouts]
    if message.trust:
        note_heard(change, (message.organisation_id, message.trust.id))
    change.save(message)
    announce(change, message.organisation_id, "messages")
    change.commit()
    return message
