"""What AWS does between the functions: it hands them the stream, the queues and SES's mail."""

from chalicelib.core.ids import new_id
from chalicelib.core.runtime import using
from functions import fanout, ingestion, relay
from rebato.embedded.lambda_events import mail_event


class Triggers:
    def __init__(self, aws, settings, runtime):
        self.runtime, self._settings = runtime, settings
        self._sqs, self._s3 = aws.client("sqs"), aws.client("s3")
        self._streams, self._dynamodb = aws.client("dynamodbstreams"), aws.client("dynamodb")
        self._iterator = None

    def run_queues(self):
        """Returns how many messages there were."""
        return sum(
            self._run_queue(self._settings[f"REBATO_{lane.upper()}_QUEUE_URL"], worker)
            for lane, worker in fanout.WORKERS.items()
        )

    def _run_queue(self, url, handler):
        messages = self._sqs.receive_message(QueueUrl=url, MaxNumberOfMessages=10).get(
            "Messages", []
        )
        if messages:
            records = list(map(queue_record, messages))
            with using(self.runtime):
                assert handler({"Records": records}, None) == {"batchItemFailures": []}
            handles = [
                {"Id": m["MessageId"], "ReceiptHandle": m["ReceiptHandle"]} for m in messages
            ]
            self._sqs.delete_message_batch(QueueUrl=url, Entries=handles)
        return len(messages)

    def run_stream(self):
        reply = self._streams.get_records(ShardIterator=self._iterator or self._first_iterator())
        self._iterator = reply["NextShardIterator"]
        if reply["Records"]:
            with using(self.runtime):
                assert relay.relay({"Records": reply["Records"]}, None) == {"batchItemFailures": []}

    def _first_iterator(self):
        described = self._dynamodb.describe_table(TableName=self._settings["REBATO_TABLE"])
        arn = described["Table"]["LatestStreamArn"]
        [shard] = self._streams.describe_stream(StreamArn=arn)["StreamDescription"]["Shards"]
        return self._streams.get_shard_iterator(
            StreamArn=arn, ShardId=shard["ShardId"], ShardIteratorType="TRIM_HORIZON"
        )["ShardIterator"]

    def send_mail(self, raw, recipient, dmarc="GRAY"):
        message_id = new_id()
        key = ingestion.SES_PREFIX + message_id
        self._s3.put_object(Bucket=self._settings["REBATO_BUCKET"], Key=key, Body=raw)
        with using(self.runtime):
            ingestion.take_mail(mail_event(message_id, recipient, dmarc), None)


def queue_record(message):
    return {
        "messageId": message["MessageId"],
        "receiptHandle": message["ReceiptHandle"],
        "attributes": {"ApproximateReceiveCount": "1"},
        "body": message["Body"],
    }
