"""The workers behind the queues. Each lane has its own queue, function and role."""

import json
from typing import Any

from aws_lambda_powertools.utilities.batch import (
    BatchProcessor,
    EventType,
    process_partial_response,
)
from aws_lambda_powertools.utilities.data_classes.sqs_event import SQSRecord
from chalice.app import Blueprint

from chalicelib.core.job_runner import Handlers, run_job
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import runtime
from functions import urgent_tasks

blueprint = Blueprint(__name__)


@blueprint.lambda_function(name="fanout")
def send(event: dict[str, Any], _context: object) -> object:
    return _run_batch(Lane.URGENT, event)


@blueprint.lambda_function(name="reading")
def read(event: dict[str, Any], _context: object) -> object:
    return _run_batch(Lane.READING, event)


@blueprint.lambda_function(name="routine")
def work(event: dict[str, Any], _context: object) -> object:
    return _run_batch(Lane.ROUTINE, event)


WORKERS = {Lane.URGENT: send, Lane.READING: read, Lane.ROUTINE: work}


def _other_handlers(kind: str) -> Handlers:
    """Late, since alarming needs none of them, and the last bring in every reader and importer."""
    from functions import demand_tasks

    if any(kind == each.KIND for each in demand_tasks.HANDLERS):
        return demand_tasks.HANDLERS
    from functions.tasks import HANDLERS

    return HANDLERS


def _run_batch(lane: Lane, event: dict[str, Any]) -> object:
    """A record fails only if the store does. A task's own failure is kept on its job."""

    def run(record: SQSRecord) -> None:
        try:
            run_job(json.loads(record.body)["job_id"], urgent_tasks.HANDLERS, _other_handlers)
        except Exception:
            # Left alone, it would come back only when the queue's visibility timeout ends.
            attempt = int(record.attributes.approximate_receive_count)
            runtime().queue.hand_back(lane, record.receipt_handle, min(2 ** (attempt - 1), 30))
            raise

    # A processor keeps its results in itself, so threads cannot share one.
    return process_partial_response(event, run, BatchProcessor(EventType.SQS))
