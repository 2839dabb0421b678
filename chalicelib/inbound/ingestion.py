"""From a stored message to its callouts. Every step may be repeated, by anyone, at any time."""

from datetime import timedelta

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.callout import Callout, Step
from chalicelib.alarms.caveat_phrases import CAVEATS
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.demands.arrival import receive_fix
from chalicelib.demands.lines import dialable
from chalicelib.formats.aml import read_aml
from chalicelib.formats.kinds import Kind
from chalicelib.formats.reading import Reading
from chalicelib.inbound.acting import act_on
from chalicelib.inbound.gathering import gather, is_part
from chalicelib.inbound.message import IngestMessage, Message, MessageState, discard_later
from chalicelib.inbound.order import Order
from chalicelib.inbound.readings import read_message
from chalicelib.inbound.watch import is_test, note_heard
from chalicelib.live.announcements import announce

# A caller's position is personal, and the log is otherwise kept for good.
LOCATIONS_KEPT_FOR = timedelta(hours=24)

__all__ = ["IngestMessage", "ingest", "ingest_stored_message"]


def ingest_stored_message(task: IngestMessage) -> None:
    if message := Message.get_or_none(task.organisation_id, task.message_id):
        ingest(message)


def ingest(message: Message) -> Message:
    if message.state is MessageState.QUARANTINED and message.reading is None:
        reading = read_message(message)
        return _finish(message, MessageState.QUARANTINED, _translated(message, reading), [])
    if is_part(message):
        whole = gather(message)
        return ingest(whole) if whole else message
    if message.state is not MessageState.ACCEPTED or message.trust is None:
        return message
    organisation = Organisation.get(message.organisation_id)
    reading = read_message(message, organisation.language)
    has_test_phrase = not message.continues and is_test(reading.summary, message.trust.test_phrase)
    if reading.kind is Kind.TEST or has_test_phrase:
        reading.kind = Kind.TEST
        return _finish(message, MessageState.TEST, _translated(message, reading), [])
    if reading.kind is Kind.LOCATION:
        _match_to_demands(message, organisation)
        return _finish(message, MessageState.NOTED, _translated(message, reading), [])
    callouts = act_on(Order.of(message, message.trust, reading, organisation), message.trust)
    steps = {callout.step_by(message.id) for callout in callouts}
    reading.kind = _kind_as_it_turned_out(reading.kind, steps)
    return _finish(message, _state_after(steps), reading, callouts)


def _translated(message: Message, reading: Reading) -> Reading:
    spoken = CAVEATS[Organisation.get(message.organisation_id).language]
    reading.warnings = [spoken.get(each, each) for each in reading.warnings]
    return reading


def _match_to_demands(message: Message, organisation: Organisation) -> None:
    fix = read_aml(message.raw())
    if fix and (phone := dialable(fix.phone, organisation.country)):
        receive_fix(organisation.id, phone, fix)


def _kind_as_it_turned_out(marked: Kind, steps: set[Step | None]) -> Kind:
    """Most centres mark neither an update nor a repeat."""
    if marked is not Kind.NEW or steps <= {Step.ALARM}:
        return marked
    return Kind.UPDATE if steps & {Step.ALARM, Step.UPDATE} else Kind.REPEAT


def _state_after(steps: set[Step | None]) -> MessageState:
    if steps & {Step.ALARM, Step.REPEAT}:
        return MessageState.ALARMED
    return MessageState.PASSED_ON if steps & {Step.UPDATE, Step.STAND_DOWN} else MessageState.NOTED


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
    if reading.kind is Kind.LOCATION and message.trust:
        discard_later(change, message, LOCATIONS_KEPT_FOR)
    change.save(message)
    announce(change, message.organisation_id, "messages")
    change.commit()
    return message
