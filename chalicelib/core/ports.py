"""The smaller ports. The store and the providers have modules of their own."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol

UPLOAD_SECONDS = 300
DOWNLOAD_SECONDS = 3600


class Lane(StrEnum):
    URGENT = "urgent"
    READING = "reading"
    """As urgent, but for jobs that need the heavy libraries, which would slow a sender's start."""
    ROUTINE = "routine"


@dataclass(frozen=True)
class Nudge:
    """Asks a worker to look at a stored job. Losing one delays the job until the next sweep."""

    job_id: str
    kind: str
    lane: Lane
    delay_seconds: float = 0


class JobQueue(Protocol):
    def offer(self, nudges: Sequence[Nudge]) -> None: ...

    def hand_back(self, lane: Lane, receipt: str, delay_seconds: int) -> None:
        """Has a nudge that could not be acted on come again soon."""

    def dead_letters(self) -> int | None:
        """How many events were given up on; None if this queue keeps none."""


class Files(Protocol):
    def put(self, name: str, content: bytes) -> None:
        """Returns once the content is durable."""

    def get(self, name: str) -> bytes:
        """Raises FileNotFoundError for an unknown name."""

    def delete(self, name: str) -> None: ...

    def has(self, name: str) -> bool: ...

    def upload_address(self, name: str, content_type: str, size: int) -> str:
        """To PUT exactly that type and size, once, with `If-None-Match: *`, for UPLOAD_SECONDS."""

    def download_address(self, name: str, content_type: str) -> str:
        """Where anyone who has it can GET the file, as that type, for DOWNLOAD_SECONDS."""

    def names(self) -> Iterator[str]:
        """For backups only."""


class Sockets(Protocol):
    def send(self, connection_ids: Sequence[str], text: str) -> list[str]:
        """Returns the connections that are gone."""


class Events(Protocol):
    def publish(self, kind: str, body: str) -> None: ...
