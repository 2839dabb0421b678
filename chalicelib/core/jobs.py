"""Stored work. A job row is the truth; queues only say where to look."""

from datetime import datetime
from typing import Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict

from chalicelib.core.clock import sortable
from chalicelib.core.ports import Lane, Nudge
from chalicelib.core.records import Record
from chalicelib.core.store import Key

# Every job passes through the due index, and one partition takes only 1,000 writes a second.
DUE_PARTITIONS = tuple(f"DUE#{shard}" for shard in range(8))


class Task(BaseModel):
    """What a job is to do. Stored jobs outlive a release, so KIND and fields must stay readable."""

    model_config = ConfigDict(hide_input_in_errors=True)

    KIND: ClassVar[str]
    LANE: ClassVar[Lane] = Lane.URGENT

    organisation_id: str


class TryAgainError(Exception):
    """Raised by a task that met an expected, passing obstacle."""

    def __init__(self, reason: str, not_before_seconds: float = 0) -> None:
        super().__init__(reason)
        self.not_before_seconds = not_before_seconds


class Job(Record):
    KIND = "job"

    id: str
    organisation_id: str
    task_kind: str
    task: dict[str, Any]
    lane: Lane
    correlation_id: str
    created_at: datetime
    due_at: datetime
    """While the job runs, the end of its lease: a crashed worker's job just falls due again."""
    state: Literal["waiting", "running", "failed"] = "waiting"
    attempts: int = 0
    last_error: str = ""

    @staticmethod
    def key_of(job_id: str) -> Key:
        return Key(f"JOB#{job_id}", "JOB")

    @staticmethod
    def failed_partition(organisation_id: str) -> str:
        return f"FAILED#{organisation_id}"

    def key(self) -> Key:
        return self.key_of(self.id)

    def index(self) -> Key:
        position = f"{sortable(self.due_at)}#{self.id}"
        if self.state == "failed":
            return Key(self.failed_partition(self.organisation_id), position)
        return Key(DUE_PARTITIONS[ord(self.id[0]) % len(DUE_PARTITIONS)], position)

    def nudge(self, now: datetime) -> Nudge:
        wait = max(0.0, (self.due_at - now).total_seconds())
        return Nudge(self.id, self.task_kind, self.lane, wait)
