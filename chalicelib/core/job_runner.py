"""Running jobs: claim under a lease, do the task, then delete, retry or give up in plain sight."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from chalicelib.core import telemetry
from chalicelib.core.change import Change, remove, retry_on_conflict, save
from chalicelib.core.clock import sortable
from chalicelib.core.errors import NotFoundError, UnavailableError
from chalicelib.core.faults import report_fault
from chalicelib.core.history import Happening, note
from chalicelib.core.jobs import DUE_PARTITIONS, Job, Task, TryAgainError
from chalicelib.core.metrics import Metric
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import LAST_CHARACTER, Query, WriteConflictError
from chalicelib.core.telemetry import log

Handlers = Mapping[type[Task], Callable[[Any], object]]
HandlerTable = dict[type[Task], Callable[[Any], object]]

LEASE = timedelta(seconds=30)
LONGEST_PAUSE_SECONDS = 60
# An outage may pass, and is waited out for half an hour. A fault of ours is shown in two minutes.
MAX_ATTEMPTS = 35
MAX_ATTEMPTS_ON_FAULT = 8


class _LaneChangedError(Exception):
    """A former release stored the job in a lane whose function may lack what it now needs."""

    def __init__(self, lane: Lane) -> None:
        self.lane = lane


def run_job(
    job_id: str, handlers: Handlers, load_others: Callable[[str], Handlers] = lambda _kind: {}
) -> None:
    """Does nothing if the job is finished, not yet due, or in another worker's hands.

    `load_others` is called only for a kind of task that `handlers` lacks.
    """
    job = _claim(job_id)
    if job is None:
        return
    # A conflict here means that the lease ran out, and the job is another worker's by now.
    with telemetry.correlated(job.correlation_id), suppress(WriteConflictError):
        try:
            _perform(job, handlers, load_others)
        except _LaneChangedError as changed:
            _move(job, changed.lane)
        except TryAgainError as obstacle:
            log.warning("job will be tried again", job=job.task_kind, reason=str(obstacle))
            _reschedule(job, str(obstacle), MAX_ATTEMPTS, obstacle.not_before_seconds)
        except Exception as error:  # noqa: BLE001
            report_fault("job failed", error, job=job.task_kind, attempt=job.attempts)
            limit = MAX_ATTEMPTS if isinstance(error, UnavailableError) else MAX_ATTEMPTS_ON_FAULT
            _reschedule(job, type(error).__name__, limit)
        else:
            remove(job)


def _claim(job_id: str) -> Job | None:
    job = Job.find(Job.key_of(job_id))
    started = now()
    if job is None or job.state == "failed" or job.due_at > started:
        return None
    waited = started - job.due_at
    job.state, job.due_at, job.attempts = "running", started + LEASE, job.attempts + 1
    try:
        save(job)
    except WriteConflictError:
        return None
    Metric.JOB_WAIT.emit(waited.total_seconds() * 1000, lane=job.lane)
    return job


def _perform(job: Job, handlers: Handlers, load_others: Callable[[str], Handlers]) -> None:
    if job.attempts > MAX_ATTEMPTS:
        # Only a task that takes its worker down with it gets here.
        raise TryAgainError("the worker stopped during the last attempt")
    if all(job.task_kind != task_type.KIND for task_type in handlers):
        handlers = load_others(job.task_kind)
    task_type = {task_type.KIND: task_type for task_type in handlers}[job.task_kind]
    if job.lane is not task_type.LANE:
        raise _LaneChangedError(task_type.LANE)
    handlers[task_type](task_type.model_validate(job.task))


def _move(job: Job, lane: Lane) -> None:
    job.lane, job.state, job.due_at = lane, "waiting", now()
    save(job)
    runtime().queue.offer([job.nudge(job.due_at)])


def _reschedule(job: Job, reason: str, limit: int, not_before_seconds: float = 0) -> None:
    job.last_error = reason
    if job.attempts >= limit:
        job.state, job.due_at = "failed", now()
        log.error("job given up", job=job.task_kind, job_id=job.id)
        Metric.JOBS_GIVEN_UP.emit()
    else:
        pause = min(max(2 ** (job.attempts - 1), not_before_seconds), LONGEST_PAUSE_SECONDS)
        job.state, job.due_at = "waiting", now() + timedelta(seconds=pause)
    save(job)


def jobs_due_by(moment: datetime) -> Iterator[Job]:
    for partition in DUE_PARTITIONS:
        high = sortable(moment) + LAST_CHARACTER
        yield from Job.find_all(Query(partition, high=high, on_index=True))


def sweep(look_ahead: timedelta = timedelta()) -> None:
    """Queues whatever is due, or falls due before the next sweep."""
    started = now()
    runtime().queue.offer([job.nudge(started) for job in jobs_due_by(started + look_ahead)])


def oldest_job_age() -> timedelta:
    """How long the most overdue job has been due."""
    moment, store = now(), runtime().store
    queries = (
        Query(each, high=sortable(moment), limit=1, on_index=True) for each in DUE_PARTITIONS
    )
    due = [Job.from_item(item).due_at for query in queries for item in store.query(query).items]
    return moment - min(due, default=moment)


def release_leases() -> None:
    """Only for a process that knows it is the sole worker, and has just started."""
    for job in jobs_due_by(now() + LEASE):
        if job.state == "running":
            job.state, job.due_at = "waiting", now()
            save(job)


def failed_jobs(organisation_id: str) -> list[Job]:
    return Job.find_all(Query(Job.failed_partition(organisation_id), on_index=True))


def _failed_job(organisation_id: str, job_id: str) -> Job:
    job = Job.find(Job.key_of(job_id))
    if job is None or job.organisation_id != organisation_id or job.state != "failed":
        raise NotFoundError("There is no such failed job.")
    return job


@retry_on_conflict
def retry_failed_job(organisation_id: str, job_id: str) -> None:
    job = _failed_job(organisation_id, job_id)
    job.state, job.due_at, job.attempts = "waiting", now(), 0
    save(job)


@retry_on_conflict
def discard_failed_job(organisation_id: str, job_id: str, by: str) -> None:
    job, change = _failed_job(organisation_id, job_id), Change()
    change.remove(job)
    note(change, (organisation_id, organisation_id), Happening.DISMISSED, by, job=job.task_kind)
    change.commit()
