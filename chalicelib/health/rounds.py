"""What is looked at once a minute, on either runtime."""

from datetime import timedelta

from chalicelib.core.job_runner import oldest_job_age
from chalicelib.core.metrics import Metric
from chalicelib.health.heartbeat import beat_if_due
from chalicelib.inbound.watch import report_silent_sources

EVERY = timedelta(minutes=1)


def make_rounds() -> None:
    Metric.OLDEST_JOB_AGE.emit(oldest_job_age().total_seconds())
    beat_if_due()
    Metric.SOURCES_SILENT.emit(report_silent_sources())
