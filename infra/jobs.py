"""The queues, the stream and the schedule that bring jobs to the workers, and the events topic."""

import json

from chalicelib.core.jobs import Job
from infra.cfn import Json, Resources, arn, attribute, ref, resource
from infra.compute import function_id, may_invoke
from infra.roles import DEAD_LETTER_QUEUES, WORKER_SECONDS

_FORTNIGHT_SECONDS = 14 * 24 * 3600


def jobs() -> Resources:
    return {
        **{name: _queue(MessageRetentionPeriod=_FORTNIGHT_SECONDS) for name in DEAD_LETTER_QUEUES},
        **worker_queue("Urgent", "fanout"),
        **worker_queue("Reading", "reading"),
        # Few, to leave the account's concurrency to alarms; but more than two long imports take.
        **worker_queue("Routine", "routine", ScalingConfig={"MaximumConcurrency": 5}),
        "StreamMapping": _mapping(
            "relay",
            attribute("Table", "StreamArn"),
            # LATEST can skip records while the mapping is being made or changed.
            StartingPosition="TRIM_HORIZON",
            BatchSize=25,
            ParallelizationFactor=4,
            # The sweep finds every job within a minute, so a bad record need not hold up its shard.
            MaximumRetryAttempts=3,
            MaximumRecordAgeInSeconds=300,
            BisectBatchOnFunctionError=True,
            DestinationConfig={"OnFailure": {"Destination": arn("StreamDeadLetters")}},
            FilterCriteria={
                "Filters": [
                    {"Pattern": json.dumps({"dynamodb": {"NewImage": {"kind": {"S": [Job.KIND]}}}})}
                ]
            },
        ),
        "SweepSchedule": resource(
            "Events::Rule",
            ScheduleExpression="rate(1 minute)",
            Targets=[{"Id": "sweep", "Arn": arn(function_id("sweep"))}],
        ),
        "SweepPermission": may_invoke("sweep", "events", SourceArn=arn("SweepSchedule")),
        "EventsTopic": resource("SNS::Topic"),
    }


def _queue(**properties: object) -> Json:
    return resource("SQS::Queue", SqsManagedSseEnabled=True, **properties)


def worker_queue(name: str, worker: str, receives: int = 8, **mapping: object) -> Resources:
    redrive = {
        "deadLetterTargetArn": arn(f"{name}DeadLetters"),
        "maxReceiveCount": receives,
    }
    return {
        # AWS advises six times the timeout, which would keep a failed alarm waiting for minutes.
        f"{name}Queue": _queue(VisibilityTimeout=WORKER_SECONDS + 5, RedrivePolicy=redrive),
        # One job per invocation, so that a push that hangs never has an SMS waiting behind it.
        f"{name}Mapping": _mapping(worker, arn(f"{name}Queue"), BatchSize=1, **mapping),
    }


def _mapping(function: str, source: Json, **properties: object) -> Json:
    return resource(
        "Lambda::EventSourceMapping",
        FunctionName=ref(function_id(function)),
        EventSourceArn=source,
        FunctionResponseTypes=["ReportBatchItemFailures"],
        **properties,
    )
