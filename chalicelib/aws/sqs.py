"""The job queues on SQS: one per lane, so that routine work never stands before an alarm."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from chalicelib.core.errors import UnavailableError
from chalicelib.core.ports import Lane, Nudge

if TYPE_CHECKING:
    from mypy_boto3_sqs import SQSClient

MAX_DELAY_SECONDS = 900
_PER_BATCH = 10


class SqsQueue:
    def __init__(self, client: "SQSClient", urls: Mapping[Lane, str]) -> None:
        self._client = client
        self._urls = urls

    def offer(self, nudges: Sequence[Nudge]) -> None:
        for lane in Lane:
            # The sweep finds a later job when its time is near.
            near = [n for n in nudges if n.lane is lane and n.delay_seconds <= MAX_DELAY_SECONDS]
            for start in range(0, len(near), _PER_BATCH):
                self._send(lane, near[start : start + _PER_BATCH])

    def _send(self, lane: Lane, nudges: list[Nudge]) -> None:
        reply = self._client.send_message_batch(
            QueueUrl=self._urls[lane],
            Entries=[
                {
                    "Id": str(position),
                    "MessageBody": json.dumps({"job_id": nudge.job_id}),
                    "DelaySeconds": math.ceil(nudge.delay_seconds),
                }
                for position, nudge in enumerate(nudges)
            ],
        )
        if reply.get("Failed"):
            raise UnavailableError(f"SQS refused {len(reply['Failed'])} of {len(nudges)} jobs.")
