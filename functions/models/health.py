"""The health page's facts."""

from datetime import datetime

from chalicelib.alarms.delivery import Channel
from chalicelib.core.ports import Lane
from chalicelib.health.report import Report, Vitals
from functions.models.common import Output


class VitalsOut(Output):
    heartbeat_is_alive: bool
    heartbeat_is_awaited: bool
    heartbeat_at: datetime | None
    heartbeat_milliseconds: int | None
    urgent_wait_milliseconds: int | None
    routine_wait_milliseconds: int | None
    oldest_job_seconds: int
    jobs_are_stuck: bool

    @classmethod
    def of(cls, vitals: Vitals) -> "VitalsOut":
        pulse = vitals.pulse
        return cls.pick(
            vitals,
            heartbeat_is_alive=pulse.is_alive,
            heartbeat_at=pulse.heard_at,
            heartbeat_milliseconds=pulse.milliseconds,
            urgent_wait_milliseconds=pulse.waits.get(Lane.URGENT),
            routine_wait_milliseconds=pulse.waits.get(Lane.ROUTINE),
        )


class ChannelFiguresOut(Output):
    channel: Channel
    sent: int
    failed: int
    median_milliseconds: int | None
    slowest_milliseconds: int | None


class UnansweredOut(Output):
    id: str
    callsign: str
    raised_at: datetime


class HealthOut(Output):
    vitals: VitalsOut
    callouts: int
    channels: list[ChannelFiguresOut]
    unanswered: list[UnansweredOut]
    dead_letters: int | None
    """None on one machine, which has no queues that could hold any."""
    faults: int

    @classmethod
    def of(cls, report: Report) -> "HealthOut":
        unanswered = [board.callout for board in report.unanswered]
        return cls.pick(report, vitals=VitalsOut.of(report.vitals), unanswered=unanswered)
