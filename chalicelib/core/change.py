"""A change and the jobs that follow from it, committed together."""

import functools
import random
import time
from collections.abc import Callable
from datetime import timedelta
from typing import ParamSpec, TypeVar

from chalicelib.core.ids import new_id
from chalicelib.core.jobs import Job, Task
from chalicelib.core.ports import Lane
from chalicelib.core.records import Record
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import Check, Delete, Put, Write, WriteConflictError
from chalicelib.core.telemetry import correlation_id, log

P = ParamSpec("P")
T = TypeVar("T")

_CONFLICT_ATTEMPTS = 30


class Change:
    """Every write requires its record to be as it was read, or absent if it is new."""

    def __init__(self) -> None:
        self.at = now()
        self._saved: list[Record] = []
        self._other_writes: list[Write] = []

    def save(self, *records: Record) -> None:
        self._saved += records

    def remove(self, record: Record) -> None:
        self._other_writes.append(Delete(record.key(), record.version))

    def rely_on(self, record: Record) -> None:
        self._other_writes.append(Check(record.key(), record.version))

    def enqueue(self, task: Task, delay: timedelta = timedelta()) -> None:
        job_id = new_id()
        self.save(
            Job(
                id=job_id,
                organisation_id=task.organisation_id,
                task_kind=task.KIND,
                task=task.model_dump(mode="json"),
                lane=task.LANE,
                correlation_id=correlation_id() or job_id,
                created_at=self.at,
                due_at=self.at + delay,
            )
        )

    def commit(self) -> None:
        puts = [Put(record.to_item(), record.version) for record in self._saved]
        if writes := [*puts, *self._other_writes]:
            runtime().store.commit(writes)
        for record in self._saved:
            record.version += 1
        self._nudge_urgent_jobs()

    def _nudge_urgent_jobs(self) -> None:
        nudges = [
            job.nudge(self.at)
            for job in self._saved
            if isinstance(job, Job)
            and job.lane is Lane.URGENT
            and job.state == "waiting"
            and job.due_at <= self.at
        ]
        if not nudges:
            return
        try:
            runtime().queue.offer(nudges)
        except Exception:
            # The change is durable. The stream or the sweep will find its jobs.
            log.exception("urgent jobs could not be queued at once")


def save(*records: Record) -> None:
    change = Change()
    change.save(*records)
    change.commit()


def remove(record: Record) -> None:
    change = Change()
    change.remove(record)
    change.commit()


def retry_on_conflict(use_case: Callable[P, T]) -> Callable[P, T]:
    """Runs a read-decide-commit function again, on fresh reads, when it loses a race."""

    @functools.wraps(use_case)
    def run(*args: P.args, **kwargs: P.kwargs) -> T:
        for attempt in range(1, _CONFLICT_ATTEMPTS):
            try:
                return use_case(*args, **kwargs)
            except WriteConflictError:
                time.sleep(random.uniform(0, min(0.002 * 2**attempt, 0.1)))  # noqa: S311
        return use_case(*args, **kwargs)

    return run
