import json
import logging

from chalicelib.core.telemetry import log
from tests.support.brigade import order
from tests.support.worlds import aws_only


@aws_only
def test_one_id_follows_an_alarm_through_logs_that_hold_no_personal_data(brigade, capsys):
    lines = []
    handler = logging.Handler()
    handler.emit = lambda record: lines.append(log.registered_formatter.format(record))
    brigade.world.network.errors["twilio", brigade.driver.phone.number] = "21211"
    log.addHandler(handler)
    try:
        brigade.is_alarmed(order())
    finally:
        log.removeHandler(handler)

    entries = [json.loads(line) for line in lines]
    assert {each["message"] for each in entries} == {
        "message stored",
        "callout raised",
        "notice sent",
    }
    assert {each["correlation_id"] for each in entries} == {brigade.messages("log")[0]["id"]}
    metrics = capsys.readouterr().out
    assert '"IntakeToProvider"' in metrics
    everything = "".join(lines) + metrics
    private = [
        "Anna",
        brigade.driver.phone.number,
        "unte tee",
        "latitude",
        "push-",
        brigade.address,
    ]
    assert [each for each in private if each in everything] == []
