"""The metrics that the dashboard and the CloudWatch alarms are built on."""

import json
import sys
from enum import Enum

from aws_lambda_powertools.metrics import EphemeralMetrics, MetricUnit

from chalicelib.core.ids import SYNTHETIC_ORGANISATION_ID
from chalicelib.core.runtime import runtime

NAMESPACE = "Rebato"


class Metric(Enum):
    """Each one's name in CloudWatch, and its unit. Dimensions never hold an id: each is billed."""

    MESSAGES_ACCEPTED = "MessagesAccepted", MetricUnit.Count
    MESSAGES_QUARANTINED = "MessagesQuarantined", MetricUnit.Count
    SOURCES_QUARANTINED = "SourcesQuarantined", MetricUnit.Count
    MAIL_UNADDRESSED = "MailUnaddressed", MetricUnit.Count
    CALLOUTS_RAISED = "CalloutsRaised", MetricUnit.Count
    CALLOUTS_UNANSWERED = "CalloutsUnanswered", MetricUnit.Count
    INTAKE_TO_PROVIDER = "IntakeToProvider", MetricUnit.Milliseconds
    DELIVERIES_SENT = "DeliveriesSent", MetricUnit.Count
    DELIVERIES_FAILED = "DeliveriesFailed", MetricUnit.Count
    JOB_WAIT = "JobWait", MetricUnit.Milliseconds
    OLDEST_JOB_AGE = "OldestJobAge", MetricUnit.Seconds
    JOBS_GIVEN_UP = "JobsGivenUp", MetricUnit.Count
    PROVIDERS_FAILING = "ProvidersFailing", MetricUnit.Count
    FAULTS = "Faults", MetricUnit.Count
    HEARTBEAT = "Heartbeat", MetricUnit.Milliseconds
    SOURCES_SILENT = "SourcesSilent", MetricUnit.Count

    def __init__(self, label: str, unit: MetricUnit) -> None:
        self.label, self.unit = label, unit

    def emit(self, value: float = 1, *, of: str = "", **dimensions: str) -> None:
        """`of` is the organisation concerned. The heartbeat's alarms are not counted as real."""
        installation = runtime().settings.metrics_name
        if installation is None or of == SYNTHETIC_ORGANISATION_ID:
            return
        # Powertools' ordinary Metrics object is shared by all threads.
        metrics = EphemeralMetrics(namespace=NAMESPACE, service=installation)
        for name, label in dimensions.items():
            metrics.add_dimension(name, label)
        metrics.add_metric(self.label, self.unit, value)
        sys.stdout.write(json.dumps(metrics.serialize_metric_set()) + "\n")
