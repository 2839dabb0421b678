"""The dashboard's facts, worked out from the store, so that both runtimes have them."""

import statistics
from dataclasses import dataclass
from datetime import timedelta

from chalicelib.accounts.organisations import oldest_organisations
from chalicelib.alarms.board import Board, boards_since
from chalicelib.alarms.delivery import FIRST_ROUND, MAIN_CHANNELS, Channel, DeliveryState, Notice
from chalicelib.core.faults import faults_in_the_last
from chalicelib.core.job_runner import oldest_job_age
from chalicelib.core.runtime import now, runtime
from chalicelib.health.heartbeat import MISSING_AFTER, Pulse

WINDOW_HOURS = 24
MAX_CALLOUTS = 100
JOBS_ARE_STUCK_AFTER = timedelta(minutes=2)


@dataclass(frozen=True)
class ChannelFigures:
    channel: Channel
    sent: int
    failed: int
    median_milliseconds: int | None
    slowest_milliseconds: int | None


@dataclass(frozen=True)
class Vitals:
    """Of the whole installation."""

    pulse: Pulse
    oldest_job_seconds: int

    @classmethod
    def take(cls) -> "Vitals":
        return cls(Pulse.current(), round(oldest_job_age().total_seconds()))

    @property
    def heartbeat_is_awaited(self) -> bool:
        """Only a new installation may be without its first one."""
        if self.pulse.heard_at:
            return False
        return all(now() - each.created_at < MISSING_AFTER for each in oldest_organisations(1))

    @property
    def jobs_are_stuck(self) -> bool:
        return self.oldest_job_seconds > JOBS_ARE_STUCK_AFTER.total_seconds()

    @property
    def is_healthy(self) -> bool:
        return self.pulse.is_alive and not self.jobs_are_stuck


@dataclass(frozen=True)
class Report:
    vitals: Vitals
    callouts: int
    channels: list[ChannelFigures]
    unanswered: list[Board]
    dead_letters: int | None
    faults: int


def health_report(organisation_id: str) -> Report:
    boards = boards_since(organisation_id, now() - timedelta(hours=WINDOW_HOURS), MAX_CALLOUTS)
    figures = [_figures(channel, boards) for channel in Channel]
    return Report(
        vitals=Vitals.take(),
        callouts=len(boards),
        channels=[f for f in figures if f.channel in MAIN_CHANNELS or f.sent or f.failed],
        unanswered=[
            board
            for board in boards
            if board.callout.went_unanswered and not board.has_any_answer()
        ],
        dead_letters=runtime().queue.dead_letters(),
        faults=faults_in_the_last(WINDOW_HOURS),
    )


def _figures(channel: Channel, boards: list[Board]) -> ChannelFigures:
    sent = failed = 0
    spans: list[int] = []
    for board in boards:
        deliveries = [each for each in board.deliveries if each.channel is channel]
        sent += sum(d.state in (DeliveryState.SENT, DeliveryState.DELIVERED) for d in deliveries)
        failed += sum(bool(each.failure and each.failure.is_the_channels) for each in deliveries)
        if times := [
            d.sent_at
            for d in deliveries
            if d.sent_at
            and not d.is_escalation
            and (d.notice, d.round) == (Notice.ALARM, FIRST_ROUND)
        ]:
            elapsed = max(times) - board.callout.origin.received_at
            spans.append(round(elapsed.total_seconds() * 1000))
    median = round(statistics.median(spans)) if spans else None
    return ChannelFigures(channel, sent, failed, median, max(spans, default=None))
