"""The CloudWatch series that the dashboard shows and the alarms watch."""

from dataclasses import dataclass, replace

from chalicelib.alarms.delivery import MAIN_CHANNELS
from chalicelib.core.metrics import NAMESPACE, Metric
from chalicelib.core.ports import Lane
from infra.compute import function_id
from infra.roles import DEAD_LETTER_QUEUES


@dataclass(frozen=True)
class Series:
    label: str
    namespace: str
    name: str
    dimensions: dict[str, str]
    """Values may hold ${...}, for Fn::Sub."""
    statistic: str = "Sum"


def own(metric: Metric, label: str, statistic: str = "Sum", **dimensions: str) -> Series:
    dimensions = {"service": "${AWS::StackName}", **dimensions}
    return Series(label, NAMESPACE, metric.label, dimensions, statistic)


def by_channel(metric: Metric, what: str, statistic: str = "Sum") -> list[Series]:
    return [own(metric, f"{each} {what}", statistic, channel=each) for each in MAIN_CHANNELS]


def _of_queue(queue: str, name: str) -> Series:
    return Series(queue, "AWS/SQS", name, {"QueueName": f"${{{queue}.QueueName}}"}, "Maximum")


def _of_functions(name: str, *functions: str) -> list[Series]:
    return [
        Series(
            f"{each} {name.lower()}",
            "AWS/Lambda",
            name,
            {"FunctionName": f"${{{function_id(each)}}}"},
        )
        for each in functions
    ]


INTAKE_TO_PROVIDER = by_channel(Metric.INTAKE_TO_PROVIDER, "slowest", "Maximum")
USUAL_INTAKE_TO_PROVIDER = by_channel(Metric.INTAKE_TO_PROVIDER, "median", "p50")
SENT = by_channel(Metric.DELIVERIES_SENT, "sent")
FAILED = by_channel(Metric.DELIVERIES_FAILED, "failed")
RAISED = own(Metric.CALLOUTS_RAISED, "raised")
UNANSWERED = own(Metric.CALLOUTS_UNANSWERED, "unanswered after 3 minutes")
ACCEPTED = own(Metric.MESSAGES_ACCEPTED, "accepted")
QUARANTINED = own(Metric.MESSAGES_QUARANTINED, "quarantined")
SUSPECTED = own(Metric.SOURCES_QUARANTINED, "quarantined, claiming to be a source")
PROVIDERS_FAILING = own(Metric.PROVIDERS_FAILING, "providers failing", "Maximum")
UNADDRESSED = own(Metric.MAIL_UNADDRESSED, "mail for no mailbox")
SILENT = own(Metric.SOURCES_SILENT, "silent sources", "Maximum")
HEARTBEAT_TIME = own(Metric.HEARTBEAT, "heartbeat", "Maximum")
HEARTBEATS = replace(HEARTBEAT_TIME, statistic="SampleCount")
WAITS = {lane: own(Metric.JOB_WAIT, lane, "Maximum", lane=lane) for lane in Lane}
OLDEST_JOB = own(Metric.OLDEST_JOB_AGE, "most overdue job", "Maximum")
GIVEN_UP = own(Metric.JOBS_GIVEN_UP, "jobs given up")
DEAD_LETTERS = [
    _of_queue(each, "ApproximateNumberOfMessagesVisible") for each in DEAD_LETTER_QUEUES
]
ERRORS = [
    own(Metric.FAULTS, "faults"),
    Series("API 5xx", "AWS/ApiGateway", "5XXError", {"ApiName": "${AWS::StackName}"}),
    *_of_functions("Errors", "api", "mail", "fanout", "reading", "routine", "relay", "sweep"),
]
THROTTLES = _of_functions("Throttles", "api", "mail", "fanout", "reading")
