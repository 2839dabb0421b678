"""A synthetic alarm along the real path: intake, layout, callout, queue, and both channels' jobs.

Its crew is one member with neither a device nor a number, in an organisation that nobody sees.
"""

from datetime import datetime, timedelta

from chalicelib.accounts.members import Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import CalloutListing, OpenCallout
from chalicelib.alarms.delivery import MAIN_CHANNELS
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.clock import sortable
from chalicelib.core.history import history_of
from chalicelib.core.ids import SYNTHETIC_ORGANISATION_ID as ORGANISATION_ID
from chalicelib.core.jobs import Task, TryAgainError
from chalicelib.core.metrics import Metric
from chalicelib.core.ports import Lane
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key
from chalicelib.core.telemetry import correlated, log
from chalicelib.health.provider_checks import CheckProviders
from chalicelib.inbound.intake import Arrival, receive
from chalicelib.inbound.message import Message, Trust
from chalicelib.incidents.incident import Incident
from chalicelib.roster.units import Unit

EVERY = timedelta(minutes=5)
MISSING_AFTER = timedelta(minutes=15)

_FIRST_LOOK = timedelta(seconds=5)
_GIVEN_UP_AFTER = timedelta(minutes=2)
_ID = "heartbeat"
_MAIL = b"From: heartbeat@rebato.invalid\n\nHeartbeat 1\nHEARTBEAT\nx1\nNowhere\nN 1.000\nE 1.000"


class Pulse(Record):
    KIND = "pulse"

    started_at: datetime | None = None
    heard_at: datetime | None = None
    milliseconds: int | None = None
    """From intake until both channels' jobs had done their work."""
    waits: dict[Lane, int] = {}
    """How many milliseconds the heartbeat's own jobs waited in each lane."""

    def key(self) -> Key:
        return Key("PULSE", "PULSE")

    @classmethod
    def current(cls) -> "Pulse":
        blank = cls()
        return cls.find(blank.key()) or blank

    @property
    def is_alive(self) -> bool:
        return self.heard_at is not None and now() - self.heard_at < MISSING_AFTER


class SendHeartbeat(Task):
    """Routine, so that on AWS it takes the stream, and the other queue is proved as well."""

    KIND = "send_heartbeat"
    LANE = Lane.ROUTINE

    due_at: datetime


class HearHeartbeat(Task):
    """In the reading lane, which is thus proved too."""

    KIND = "hear_heartbeat"
    LANE = Lane.READING

    message_id: str
    due_at: datetime
    routine_wait: int


@retry_on_conflict
def beat_if_due() -> None:
    pulse, change = Pulse.current(), Change()
    # A little early, because the minute's rounds are never exactly a minute apart.
    if pulse.started_at is None or change.at - pulse.started_at > EVERY - timedelta(seconds=30):
        pulse.started_at = change.at
        change.save(pulse)
        change.enqueue(SendHeartbeat(organisation_id=ORGANISATION_ID, due_at=change.at))
        change.enqueue(CheckProviders(organisation_id=ORGANISATION_ID))
        change.commit()


def send_heartbeat(task: SendHeartbeat) -> None:
    waited = _milliseconds(now() - task.due_at)
    _make_sure_of_the_crew()
    arrival = Arrival(ORGANISATION_ID, "mail", "", _MAIL, sortable(task.due_at))
    message = receive(arrival, Trust(id=_ID, name="Heartbeat", default_unit_id=_ID))
    with correlated(message.id):
        change = Change()
        hearing = HearHeartbeat(
            organisation_id=ORGANISATION_ID,
            message_id=message.id,
            due_at=change.at + _FIRST_LOOK,
            routine_wait=waited,
        )
        change.enqueue(hearing, delay=_FIRST_LOOK)
        change.commit()


@retry_on_conflict
def _make_sure_of_the_crew() -> None:
    if Unit.get_or_none(ORGANISATION_ID, _ID):
        return
    change = Change()
    change.save(
        Organisation(
            id=ORGANISATION_ID,
            name="Heartbeat",
            country="EE",
            time_zone="UTC",
            language="en",
            mailbox="",
            created_at=change.at,
        ),
        Member(organisation_id=ORGANISATION_ID, id=_ID, name="Nobody", roles=[]),
        Unit(organisation_id=ORGANISATION_ID, id=_ID, station_id=_ID, crew_ids=[_ID]),
    )
    change.commit()


@retry_on_conflict
def hear_heartbeat(task: HearHeartbeat) -> None:
    message = Message.get_or_none(ORGANISATION_ID, task.message_id)
    if message is None:
        return
    board = Board.load(ORGANISATION_ID, message.callout_ids[0]) if message.callout_ids else None
    done = [each.at for each in board.alarm_deliveries(_ID) if each.at] if board else []
    if board is None or len(done) < len(MAIN_CHANNELS):
        if now() - task.due_at < _GIVEN_UP_AFTER:
            raise TryAgainError("the heartbeat has not got through yet")
        log.error("the heartbeat did not get through")
        return

    change, pulse = Change(), Pulse.current()
    pulse.heard_at = max(done)
    pulse.milliseconds = _milliseconds(max(done) - message.received_at)
    urgent_wait = _milliseconds(min(done) - board.callout.raised_at)
    pulse.waits = {Lane.URGENT: urgent_wait, Lane.ROUTINE: task.routine_wait}
    change.save(pulse)
    for record in _traces(message, board):
        change.remove(record)
    change.commit()
    Metric.HEARTBEAT.emit(pulse.milliseconds)


def _traces(message: Message, board: Board) -> list[Record]:
    """A heartbeat that got through leaves nothing behind. One that did not stays to be examined."""
    callout = board.callout
    return [
        message,
        callout,
        *board.deliveries,
        Incident.get(ORGANISATION_ID, callout.incident_id),
        *OpenCallout.get_many(ORGANISATION_ID, [callout.id]),
        CalloutListing.require(CalloutListing.of(callout).key()),
        *history_of(callout.subject, None, 20).items,
    ]


def _milliseconds(span: timedelta) -> int:
    return round(span.total_seconds() * 1000)
