"""Each scenario of `rebato drill`. A new one belongs here, and its calls are then audited too."""

from chalicelib.accounts.organisations import Organisation
from chalicelib.core.runtime import using
from chalicelib.places.boundary_sets import Jurisdictions
from rebato.aws.stack import Stack
from tests.deployed.stack.conftest import STACK
from tests.support.command import rebato_json


def test_the_alarm_drill_passes(shared):
    mail = shared("samples/alarms/ee_order.eml")

    result = rebato_json("drill", "--stack", STACK, "--mail", mail)

    events = [entry["event"] for entry in result["timeline"]]
    assert "The chief's screen is told over the WebSocket" in events
    assert "Saku 31 is confirmed, with 4 coming" in events


def test_the_demand_drill_passes_and_leaves_no_centre_behind(admin):
    result = rebato_json("drill", "demand", "--stack", STACK)

    assert "The figures: 2 answered" in result["timeline"][-2]["event"]
    assert admin.get("/v1/centres")["items"] == []
    with using(Stack(STACK).runtime()):
        assert [own for own in Jurisdictions.of_everyone() if own.sets] == []
        assert Organisation.get(admin.get("/v1/me")["organisation"]["id"]).receives_sms()


def test_the_dispatch_drill_passes():
    result = rebato_json("drill", "dispatch", "--stack", STACK)

    assert "The archive finds it" in result["timeline"][-1]["event"]


def test_the_escalation_drill_passes():
    result = rebato_json("drill", "escalation", "--stack", STACK)

    events = [entry["event"] for entry in result["timeline"]]
    assert "Saku 31 is crewed, and the alarm centre is told" in events
    assert "The dispatcher sends Kiisa 31, as proposed, and its phones ring" in events
