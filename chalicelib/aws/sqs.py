"""The job queues on SQS: one per lane, so that routine work never stands before an alarm."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Final

from chalicelib.core.errors import UnavailableError
from chalicelib.core.ports import Lane, Nudge

if TYPE_CHECKING:
    from mypy_boto3_sqs import SQSClient

MAX_DELAY_SECONDS = 900
_PER_BATCH = 10
_DEPTH: Final = "ApproximateNumberOfMessages"


class SqsQueue:
    def __init__(
        self, client: "SQSClient", urls: Mapping[Lane, str], dead_letter_urls: Sequence[str] = ()
    ) -> None:
        self._client = client
        self._urls = urls
        self._dead_letter_urls = dead_letter_urls

    def offer(self, nudges: Sequence[Nudge]) -> None:
        for lane in Lane:
            # The sweep finds a later job when its time is near.
            near = [n for n in nudges if n.lane is lane and n.delay_seconds <= MAX_DELAY_SECONDS]
            for start in range(0, len(near), _PER_BATCH):
                self._send(lane, near[start : start + _PER_BATCH])

    def hand_back(self, lane: Lane, receipt: str, delay_seconds: int) -> None:
        self._client.change_message_visibility(
            QueueUrl=self._urls[lane], ReceiptHandle=receipt, VisibilityTimeout=delay_seconds
        )

    def dead_letters(self) -> int:
        return sum(map(self._depth, self._dead_letter_urls))

    def _depth(self, url: str) -> int:
        reply = self._client.get_queue_attributes(QueueUrl=url, AttributeNames=[_DEPTH])
        return int(reply["Attributes"][_DEPTH])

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
