"""Domain events on an SNS topic."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mypy_boto3_sns import SNSClient


class SnsEvents:
    def __init__(self, client: "SNSClient", topic_arn: str) -> None:
        self._client = client
        self._topic_arn = topic_arn

    def publish(self, kind: str, body: str) -> None:
        self._client.publish(
            TopicArn=self._topic_arn,
            Message=body,
            MessageAttributes={"type": {"DataType": "String", "StringValue": kind}},
        )
