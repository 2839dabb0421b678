"""The workers behind the queues. Each lane has its own function, and so its own concurrency."""

import json
from typing import Any

from aws_lambda_powertools.utilities.batch import (
    BatchProcessor,
    EventType,
    process_partial_response,
)
from aws_lambda_powertools.utilities.data_classes.sqs_event import SQSRecord
from chalice.app import Blueprint

from chalicelib.core.job_runner import run_job
from functions.tasks import HANDLERS

blueprint = Blueprint(__name__)


@blueprint.lambda_function(name="fanout")
def send(event: dict[str, Any], _context: object) -> object:
    return _run_batch(event)


@blueprint.lambda_function(name="routine")
def work(event: dict[str, Any], _context: object) -> object:
    return _run_batch(event)


def _run_batch(event: dict[str, Any]) -> object:
    """A record fails only if the store does. A task's own failure is kept on its job."""
    # A processor keeps its results in itself, so threads cannot share one.
    return process_partial_response(event, _run, BatchProcessor(EventType.SQS))


def _run(record: SQSRecord) -> None:
    run_job(json.loads(record.body)["job_id"], HANDLERS)
