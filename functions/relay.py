"""From the table to the queues: by the stream within moments, and by a sweep each minute."""

from typing import Any

from aws_lambda_powertools.utilities.batch import (
    BatchProcessor,
    EventType,
    process_partial_response,
)
from aws_lambda_powertools.utilities.data_classes.dynamo_db_stream_event import DynamoDBRecord
from chalice.app import Blueprint, Rate

from chalicelib.aws import table
from chalicelib.core import job_runner
from chalicelib.core.jobs import Job
from chalicelib.core.runtime import now, runtime
from chalicelib.health import rounds

blueprint = Blueprint(__name__)


@blueprint.lambda_function(name="relay")
def relay(event: dict[str, Any], _context: object) -> object:
    return process_partial_response(event, _queue_job, BatchProcessor(EventType.DynamoDBStreams))


def _queue_job(record: DynamoDBRecord) -> None:
    """A claimed job is queued for the end of its lease, in case its worker dies."""
    image = record.raw_event["dynamodb"].get("NewImage")
    if image and image["kind"]["S"] == Job.KIND:
        job = Job.from_item(table.decode(image))
        if job.state != "failed":
            runtime().queue.offer([job.nudge(now())])


@blueprint.schedule(Rate(1, Rate.MINUTES), name="sweep")
def sweep(_event: object) -> None:
    job_runner.sweep(look_ahead=rounds.EVERY)
    rounds.make_rounds()
