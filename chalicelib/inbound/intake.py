"""The one door for inbound messages: store first, and only then read and answer."""

from dataclasses import dataclass
from datetime import timedelta

from chalicelib.core import telemetry
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.faults import report_fault
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id
from chalicelib.core.metrics import Metric
from chalicelib.core.runtime import now
from chalicelib.core.throttle import Throttle
from chalicelib.inbound.ingestion import ingest
from chalicelib.inbound.message import (
    DiscardMessage,
    Message,
    MessageChannel,
    MessageState,
    Suspicion,
    Trust,
    discard_later,
    enqueue_ingestion,
)

__all__ = ["Arrival", "DiscardMessage", "enqueue_ingestion", "ingest_now", "receive"]

QUARANTINE_KEEPS_FOR = timedelta(days=30)

_BYTES_PER_UNIT_OF_COST = 100_000
_QUARANTINE_INTAKE = Throttle(
    "quarantine", 300, timedelta(hours=1), "Too many untrusted messages. Try again later."
)


@dataclass(frozen=True)
class Arrival:
    organisation_id: str
    channel: MessageChannel
    sender: str
    raw: bytes
    fingerprint: str
    """The same each time that this one message is delivered."""


def receive(arrival: Arrival, verdict: Trust | Suspicion) -> Message:
    """Once this returns, the message is safe and its sender may be told so."""
    # The verdict is part of the id, so a forged copy sent first cannot suppress the real one.
    standing = verdict.id if isinstance(verdict, Trust) else verdict
    message_id = derived_id(arrival.organisation_id, arrival.channel, standing, arrival.fingerprint)
    with telemetry.correlated(message_id):
        return ingest_now(_store(message_id, arrival, verdict))


def ingest_now(message: Message) -> Message:
    try:
        return ingest(message)
    except Exception as error:  # noqa: BLE001
        report_fault("ingestion is left to its job", error)
        return message


@retry_on_conflict
def _store(message_id: str, arrival: Arrival, verdict: Trust | Suspicion) -> Message:
    if duplicate := Message.get_or_none(arrival.organisation_id, message_id):
        return duplicate
    message = Message(
        organisation_id=arrival.organisation_id,
        id=message_id,
        channel=arrival.channel,
        sender=arrival.sender,
        received_at=now(),
        state=MessageState.ACCEPTED,
    )
    change = Change()
    if isinstance(verdict, Trust):
        message.trust = verdict
    else:
        _quarantine(change, message, verdict, len(arrival.raw))
    message.keep_raw(arrival.raw)
    change.save(message)
    enqueue_ingestion(change, message)
    change.commit()
    telemetry.log.info("message stored", channel=message.channel, state=message.state)
    metric = Metric.MESSAGES_ACCEPTED if message.trust else Metric.MESSAGES_QUARANTINED
    metric.emit(of=message.organisation_id)
    if message.suspicion not in (None, Suspicion.UNLISTED_SENDER):
        Metric.SOURCES_QUARANTINED.emit()
    return message


def _quarantine(change: Change, message: Message, suspicion: Suspicion, size: int) -> None:
    # Counted apart by cause, so that spam cannot crowd out a centre whose set-up has broken.
    cost = 1 + size // _BYTES_PER_UNIT_OF_COST
    _QUARANTINE_INTAKE.spend(message.organisation_id, message.channel, suspicion, cost=cost)
    message.state, message.suspicion = MessageState.QUARANTINED, suspicion
    note(change, message.subject, Happening.QUARANTINED, suspicion=suspicion)
    discard_later(change, message, QUARANTINE_KEEPS_FOR)
