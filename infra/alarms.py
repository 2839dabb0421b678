"""CloudWatch alarms. Each goes to the alerts topic, and links its entry in the runbook."""

import re
from dataclasses import dataclass

from chalicelib.core.ports import Lane
from chalicelib.health.heartbeat import MISSING_AFTER
from chalicelib.health.report import JOBS_ARE_STUCK_AFTER
from infra import series
from infra.addresses import Addresses
from infra.cfn import Json, Resources, ref, resource, sub
from infra.series import Series


@dataclass(frozen=True)
class Alarm:
    title: str
    """Also its heading in the runbook."""
    watches: list[Series]
    above: float = 0
    when_absent_for_minutes: int = 0
    period_seconds: int = 60

    @property
    def anchor(self) -> str:
        return self.title.lower().replace(" ", "-")

    def by_resource_id(self) -> dict[str, Series]:
        """Each series gets an alarm of its own, so that the alert says which one it is."""
        names = {self.name_for(each): each for each in self.watches}
        return {re.sub(r"\W", "", name.title()) + "Alarm": each for name, each in names.items()}

    def name_for(self, watched: Series) -> str:
        return self.title if len(self.watches) == 1 else f"{self.title} ({watched.label})"


ALARMS = [
    Alarm(
        "Heartbeat missing",
        [series.HEARTBEATS],
        when_absent_for_minutes=int(MISSING_AFTER.total_seconds() // 60),
    ),
    Alarm("Alarms are slow", series.INTAKE_TO_PROVIDER, above=10_000),
    Alarm("Deliveries are failing", series.FAILED),
    Alarm("Provider failing", [series.PROVIDERS_FAILING], period_seconds=600),
    Alarm("Possible alarm in quarantine", [series.SUSPECTED]),
    Alarm("Callout unanswered", [series.UNANSWERED]),
    Alarm("Source silent", [series.SILENT]),
    Alarm("Mail for no mailbox", [series.UNADDRESSED]),
    Alarm("Urgent queue is slow", [series.WAITS[Lane.URGENT]], above=10_000),
    Alarm("Reading queue is slow", [series.WAITS[Lane.READING]], above=10_000),
    Alarm("Jobs are stuck", [series.OLDEST_JOB], above=JOBS_ARE_STUCK_AFTER.total_seconds()),
    Alarm("Job given up", [series.GIVEN_UP]),
    Alarm("Dead letters", series.DEAD_LETTERS),
    Alarm("Errors", series.ERRORS),
    Alarm("Functions are throttled", series.THROTTLES),
]


def alarms(addresses: Addresses) -> Resources:
    subscription = resource(
        "SNS::Subscription",
        TopicArn=ref("AlertsTopic"),
        Protocol="email",
        Endpoint=ref("AlertEmail"),
    )
    return {
        "AlertsTopic": resource("SNS::Topic"),
        "AlertsByEmail": subscription | {"Condition": "HasAlertEmail"},
        **{
            name: _alarm(alarm, watched, addresses)
            for alarm in ALARMS
            for name, watched in alarm.by_resource_id().items()
        },
    }


def _alarm(alarm: Alarm, watched: Series, addresses: Addresses) -> Json:
    trigger: Json = {
        "ComparisonOperator": "GreaterThanThreshold",
        "Threshold": alarm.above,
        "EvaluationPeriods": 1,
        "TreatMissingData": "notBreaching",
    }
    if alarm.when_absent_for_minutes:
        trigger = {
            "ComparisonOperator": "LessThanThreshold",
            "Threshold": 1,
            "EvaluationPeriods": alarm.when_absent_for_minutes,
            "TreatMissingData": "breaching",
        }
    return resource(
        "CloudWatch::Alarm",
        AlarmName=sub(f"${{AWS::StackName}}: {alarm.name_for(watched)}"),
        AlarmDescription=sub(f"What to do: ${{Url}}/runbook/#{alarm.anchor}", Url=addresses.public),
        AlarmActions=[ref("AlertsTopic")],
        OKActions=[ref("AlertsTopic")],
        Namespace=watched.namespace,
        MetricName=watched.name,
        Dimensions=[
            {"Name": name, "Value": sub(value) if "${" in value else value}
            for name, value in watched.dimensions.items()
        ],
        Statistic=watched.statistic,
        Period=alarm.period_seconds,
        **trigger,
    )
