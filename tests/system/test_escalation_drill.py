import pytest

from chalicelib.alarms import escalation
from chalicelib.channels.sns_sms import SnsSms
from rebato.demo.drill import DrillFailedError, Timeline
from rebato.demo.escalation_drill import play_escalation_drill
from tests.support.command import rebato_json

pytestmark = pytest.mark.slow


def test_the_command_plays_the_escalation_drill():
    result = rebato_json("drill", "escalation")

    assert (list(result), result["ok"]) == (["ok", "timeline"], True)
    events = [entry["event"] for entry in result["timeline"]]
    assert "Saku 31 is crewed, and the alarm centre is told" in events
    assert "The dispatcher sends Kiisa 31, as proposed, and its phones ring" in events


def text_round_an_opt_out(monkeypatch):
    monkeypatch.setattr(SnsSms, "takes_replies", True)


def text_everyone_at_once(monkeypatch):
    enqueue = escalation.enqueue_sending

    def to_all(change, task_type, callout, _member_ids, **fields):
        enqueue(change, task_type, callout, callout.alarmed_ids, **fields)

    monkeypatch.setattr(escalation, "enqueue_sending", to_all)


@pytest.mark.parametrize(
    ("fault", "complaint"),
    [(text_round_an_opt_out, "never texted"), (text_everyone_at_once, "SMS waits")],
)
def test_the_drill_fails_on_a_fault(stage, monkeypatch, fault, complaint):
    fault(monkeypatch)

    with pytest.raises(DrillFailedError, match=complaint):
        play_escalation_drill(stage, Timeline())
