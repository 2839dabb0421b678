"""Faults of our own: logged, counted for CloudWatch, and tallied for the health page."""

from contextlib import suppress
from datetime import datetime, timedelta

from chalicelib.core.change import save
from chalicelib.core.errors import RebatoError
from chalicelib.core.metrics import Metric
from chalicelib.core.runtime import now
from chalicelib.core.telemetry import log
from chalicelib.core.throttle import Tally


def report_fault(message: str, error: BaseException, **facts: object) -> None:
    log.error(message, exc_info=error, extra=facts)
    Metric.FAULTS.emit()
    # One try only: the store may be the very thing that has failed.
    if not isinstance(error, RebatoError):
        with suppress(RebatoError):
            blank = _tally_at(now())
            tally = Tally.find(blank.key()) or blank
            tally.used += 1
            save(tally)


def faults_in_the_last(hours: int) -> int:
    tallies = (_tally_at(now() - timedelta(hours=back)) for back in range(hours + 1))
    return sum(tally.used for tally in Tally.find_many(each.key() for each in tallies))


def _tally_at(moment: datetime) -> Tally:
    return Tally(id=f"faults {moment:%Y%m%d%H}", expires_at=moment + timedelta(days=2))
