"""What each function may do, and how much time and memory it gets."""

from dataclasses import dataclass

from chalicelib.core.ports import Lane
from chalicelib.places import boundary_files
from functions.ingestion import SES_PREFIX
from infra.cfn import Json, allow, arn, attribute, ref, sub
from infra.storage import IMPORTS_PREFIX, ROOMS_PREFIX

_LANES = [lane.title() for lane in Lane]
_JOB_QUEUES = [f"{name}Queue" for name in _LANES]
DEAD_LETTER_QUEUES = tuple(f"{name}DeadLetters" for name in (*_LANES, "Stream", "Mail"))

# Lambda gives a whole core at this size, and a cold start is mostly computing.
ONE_CORE_MB = 1769
# Shorter than a job's lease, so that a job never runs twice at once.
WORKER_SECONDS = 25


@dataclass(frozen=True)
class Needs:
    grants: list[Json]
    memory_mb: int = 512
    timeout_seconds: int = 10
    reads_secret: bool = False
    sends: bool = False
    has_layer: bool = False
    """The heavy libraries, for reading messages, maps and spreadsheets."""
    may_loop: bool = False
    """A retry returns through the queue, and Lambda would cut that chain off at 16."""


def _table(*actions: str) -> Json:
    targets = [arn("Table"), *([sub("${Table.Arn}/index/*")] if "Query" in actions else [])]
    return allow([f"dynamodb:{action}" for action in actions], *targets)


def _files(prefix: str, *actions: str) -> Json:
    return allow([f"s3:{a}Object" for a in actions], sub(f"${{FilesBucket.Arn}}/{prefix}*"))


def _send_to(*queues: str) -> Json:
    return allow(["sqs:SendMessage"], *map(arn, queues))


def _consume(queue: str) -> Json:
    actions = ("ReceiveMessage", "DeleteMessage", "GetQueueAttributes", "ChangeMessageVisibility")
    return allow([f"sqs:{action}" for action in actions], arn(queue))


_READ_AND_WRITE = ("GetItem", "BatchGetItem", "Query", "PutItem", "DeleteItem")
_TELL_SCREENS = allow(
    ["execute-api:ManageConnections"],
    sub(
        "arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}"
        ":${SocketApi}/api/POST/@connections/*"
    ),
)
# A phone number has no ARN, so this is the only way to allow SMS and no topic.
_TEXT_PHONES = {
    "Effect": "Allow",
    "Action": ["sns:Publish"],
    "NotResource": [sub("arn:${AWS::Partition}:sns:*:*:*")],
}
# The settings name the region, which need not be the stack's.
_ASK_TRAVEL_TIMES = allow(
    ["geo-routes:CalculateRouteMatrix"], sub("arn:${AWS::Partition}:geo-routes:*::provider/default")
)
_READ_STREAM = allow(
    [f"dynamodb:{a}" for a in ("DescribeStream", "GetRecords", "GetShardIterator", "ListStreams")],
    attribute("Table", "StreamArn"),
)
# Without this, S3 says of a missing file that access is denied.
_TELL_MISSING_FILES = allow(["s3:ListBucket"], arn("FilesBucket"))
_IMPORT = [
    _files(IMPORTS_PREFIX, "Get", "Put", "Delete"),
    _files(boundary_files.PREFIX, "Get", "Put", "Delete"),
    _TELL_MISSING_FILES,
]
_INGEST = [
    _table(*_READ_AND_WRITE, "ConditionCheckItem"),
    _files("messages/", "Get", "Put"),
    _files(boundary_files.PREFIX, "Get"),
    _TELL_MISSING_FILES,
    _send_to("UrgentQueue"),
]

NEEDS = {
    "api": Needs(
        [
            _table(*_READ_AND_WRITE, "ConditionCheckItem"),
            _files("messages/", "Get", "Put"),
            # A signed address can do only what its signer may.
            _files(ROOMS_PREFIX, "Get", "Put"),
            *_IMPORT,
            _send_to("UrgentQueue"),
            allow(["sqs:GetQueueAttributes"], *map(arn, DEAD_LETTER_QUEUES)),
            _ASK_TRAVEL_TIMES,
        ],
        ONE_CORE_MB,
        timeout_seconds=25,
        reads_secret=True,
        has_layer=True,
    ),
    "mail": Needs(
        [
            *_INGEST,
            _files(SES_PREFIX, "Get"),
            _consume("MailQueue"),
            _send_to("MailQueue"),
        ],
        ONE_CORE_MB,
        WORKER_SECONDS,
        has_layer=True,
    ),
    "reading": Needs(
        [*_INGEST, _consume("ReadingQueue")],
        ONE_CORE_MB,
        WORKER_SECONDS,
        has_layer=True,
        may_loop=True,
    ),
    "fanout": Needs(
        [
            _table(*_READ_AND_WRITE),
            _consume("UrgentQueue"),
            _send_to(*_JOB_QUEUES),
            _TELL_SCREENS,
            _TEXT_PHONES,
        ],
        ONE_CORE_MB,
        WORKER_SECONDS,
        reads_secret=True,
        sends=True,
        may_loop=True,
    ),
    "routine": Needs(
        [
            _table(*_READ_AND_WRITE, "ConditionCheckItem"),
            _files("messages/", "Delete"),
            _files(ROOMS_PREFIX, "Delete"),
            *_IMPORT,
            _consume("RoutineQueue"),
            _send_to("UrgentQueue"),
            allow(["sns:Publish"], ref("EventsTopic")),
        ],
        ONE_CORE_MB,
        WORKER_SECONDS,
        has_layer=True,
        may_loop=True,
    ),
    "relay": Needs([_READ_STREAM, _send_to(*_JOB_QUEUES, "StreamDeadLetters")], may_loop=True),
    "sweep": Needs(
        [_table("GetItem", "Query", "PutItem"), _send_to(*_JOB_QUEUES)],
        timeout_seconds=50,
    ),
    "connect": Needs([_table("GetItem", "PutItem", "DeleteItem"), _send_to("UrgentQueue")]),
    "message": Needs(
        [
            _table("GetItem", "BatchGetItem", "PutItem"),
            # Asking whether a photo has arrived counts as reading it.
            _files(ROOMS_PREFIX, "Get"),
            _TELL_MISSING_FILES,
            _send_to("UrgentQueue"),
            _TELL_SCREENS,
        ],
        ONE_CORE_MB,
    ),
    "disconnect": Needs([_table(*_READ_AND_WRITE), _send_to("UrgentQueue")]),
}
