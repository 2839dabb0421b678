import json

import pytest

from chalicelib.alarms.tasks import ConfirmIfCrewed
from chalicelib.core.job_runner import MAX_ATTEMPTS_ON_FAULT
from chalicelib.core.metrics import NAMESPACE
from functions.tasks import HANDLERS
from infra.template import template
from tests.stories.test_health import watch_the_centre
from tests.support.brigade import order
from tests.support.worlds import aws_only

# AWS emits these itself, under these names and dimensions.
AWS_METRICS = {
    ("AWS/ApiGateway", "5XXError", "ApiName"),
    ("AWS/Lambda", "Errors", "FunctionName"),
    ("AWS/Lambda", "Throttles", "FunctionName"),
    ("AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName"),
}


def named_metrics():
    """As (namespace, name, dimensions), read from the template itself, for a stack called test."""
    resources = json.loads(json.dumps(template()["Resources"]).replace("${AWS::StackName}", "test"))
    named = set()
    for widget in json.loads(resources["Dashboard"]["Properties"]["DashboardBody"]["Fn::Sub"])[
        "widgets"
    ]:
        for namespace, name, *pairs, _options in widget["properties"].get("metrics", []):
            named.add((namespace, name, frozenset(zip(pairs[::2], pairs[1::2], strict=True))))
    for alarm in (r["Properties"] for r in resources.values() if r["Type"].endswith("::Alarm")):
        pairs = ((each["Name"], text(each["Value"])) for each in alarm["Dimensions"])
        named.add((alarm["Namespace"], alarm["MetricName"], frozenset(pairs)))
    return named


def text(value):
    return value["Fn::Sub"] if isinstance(value, dict) else value


def emitted_above_zero(output):
    emitted = set()
    for line in map(json.loads, output.splitlines()):
        [directive] = line["_aws"]["CloudWatchMetrics"]
        [names], [metric] = directive["Dimensions"], directive["Metrics"]
        if max(line[metric["Name"]]) > 0:
            dimensions = frozenset((name, line[name]) for name in names)
            emitted.add((directive["Namespace"], metric["Name"], dimensions))
    return emitted


@aws_only
@pytest.mark.slow
def test_a_bad_night_emits_every_metric_that_the_dashboard_and_alarms_name(
    world, brigade, capsys, monkeypatch
):
    watch_the_centre(brigade)
    brigade.gets_mail(order(sender="someone@elsewhere.example"))
    brigade.gets_mail(order(), "saku-rescue@rebato.example")
    world.stage.found("Another", "Admin")
    brigade.gets_mail(order(), "nobody@rebato.example")
    brigade.is_alarmed()
    world.network.faults.update(fcm="down", twilio="down", sns="down")
    callout = brigade.gets_mail(order())
    monkeypatch.setitem(HANDLERS, ConfirmIfCrewed, lambda _task: 1 / 0)
    brigade.anna.answers(callout, "accepted")
    for _ in range(MAX_ATTEMPTS_ON_FAULT):
        world.wait(minutes=1)
    world.make_rounds(hours=7)
    world.make_rounds(minutes=5)

    named = named_metrics()
    ours = {each for each in named if each[0] == NAMESPACE}
    assert emitted_above_zero(capsys.readouterr().out) == ours
    assert {(space, name, *dict(pairs)) for space, name, pairs in named - ours} == AWS_METRICS


@aws_only
def test_heartbeats_are_not_counted_as_alarms(world, capsys):
    world.make_rounds()

    names = {name for _, name, _ in emitted_above_zero(capsys.readouterr().out)}
    assert names == {"Heartbeat", "JobWait"}
