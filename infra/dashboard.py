"""The dashboard that answers: are alarms getting through?"""

import json
from itertools import chain

from infra import series
from infra.alarms import ALARMS
from infra.cfn import Json, Resources, resource, sub
from infra.series import Series

CHARTS: dict[str, list[Series]] = {
    "Intake to provider (ms)": [*series.USUAL_INTAKE_TO_PROVIDER, *series.INTAKE_TO_PROVIDER],
    "Deliveries by channel": [*series.SENT, *series.FAILED, series.PROVIDERS_FAILING],
    "Callouts": [series.RAISED, series.UNANSWERED],
    "Heartbeat, intake to channels (ms)": [series.HEARTBEAT_TIME],
    "Messages in": [
        series.ACCEPTED,
        series.QUARANTINED,
        series.SUSPECTED,
        series.UNADDRESSED,
        series.SILENT,
    ],
    "Longest wait in the queues (ms)": list(series.WAITS.values()),
    "Job age (s)": [series.OLDEST_JOB],
    "Dead letters": [series.GIVEN_UP, *series.DEAD_LETTERS],
    "Errors": [*series.ERRORS, *series.THROTTLES],
}


def dashboard() -> Resources:
    states = {
        "title": "Are alarms getting through?",
        "alarms": [f"${{{name}.Arn}}" for alarm in ALARMS for name in alarm.by_resource_id()],
    }
    widgets = [
        {"type": "alarm", "width": 24, "height": 5, "properties": states},
        *(_chart(title, lines) for title, lines in CHARTS.items()),
    ]
    return {
        "Dashboard": resource(
            "CloudWatch::Dashboard",
            DashboardName=sub("${AWS::StackName}-${AWS::Region}"),
            DashboardBody=sub(json.dumps({"start": "-PT24H", "widgets": widgets})),
        )
    }


def _chart(title: str, lines: list[Series]) -> Json:
    metrics = [
        [
            each.namespace,
            each.name,
            *chain.from_iterable(each.dimensions.items()),
            {"label": each.label, "stat": each.statistic},
        ]
        for each in lines
    ]
    properties = {"title": title, "region": "${AWS::Region}", "period": 300, "metrics": metrics}
    return {"type": "metric", "width": 8, "height": 6, "properties": properties}
