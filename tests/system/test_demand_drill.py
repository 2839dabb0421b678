import json
from contextlib import nullcontext

import pytest
from click.testing import CliRunner

from chalicelib.core.runtime import using
from chalicelib.demands import interpreting, presence
from chalicelib.demands.centre import CentreListing
from chalicelib.demands.demand import OpenDemand
from chalicelib.demands.queueing import Floor
from chalicelib.places.boundary_sets import Jurisdictions
from rebato.commands import drill as command
from rebato.demo import drill, ocean
from rebato.demo.demand_drill import play_demand_drill
from rebato.demo.drill import DrillFailedError, Timeline, wait_for
from rebato.embedded.sockets import LocalSockets
from tests.support.command import rebato, rebato_json


def left_behind(stage):
    with using(stage.runtime):
        centres = CentreListing.everyone()
        return [
            *(each for each in centres if each.takes_demands or each.interprets),
            *(demand for each in centres for demand in OpenDemand.all_of(each.id)),
            *(each for own in Jurisdictions.of_everyone() for each in own.sets),
        ]


@pytest.mark.slow
def test_the_command_plays_the_demand_drill():
    result = rebato_json("drill", "demand")

    events = [entry["event"] for entry in result["timeline"]]
    assert (list(result), result["ok"]) == (["ok", "timeline"], True)
    assert "Marta Soler, idle longest, is offered it over the WebSocket" in events


@pytest.mark.slow
def test_a_mail_is_refused_since_the_drill_would_not_play_it():
    assert "only for the alarm drill" in rebato("drill", "demand", "--mail", __file__).stderr


@pytest.mark.slow
def test_the_drill_leaves_nothing_behind_and_the_installations_number_alone(stage, district):
    play_demand_drill(stage, Timeline())

    assert left_behind(stage) == []
    stage.twilio.text_in("+12025550199", "Hello")
    assert len(district.chief.get("/v1/messages", folder="quarantine")["items"]) == 1


@pytest.mark.slow
def test_it_will_not_found_a_stacks_first_organisation(stage, monkeypatch):
    monkeypatch.setattr(command, "_stage", lambda *_: nullcontext(stage))
    monkeypatch.setattr(command, "log_only_errors", lambda: None)

    result = CliRunner().invoke(command.drill, ["demand", "--stack", "empty", "--json"])

    assert json.loads(result.stdout) == {"ok": False, "timeline": []}
    assert "rebato init" in str(result.exception)
    assert stage.is_empty()


@pytest.mark.slow
def test_the_drills_agents_keep_sending_their_pulse(stage, monkeypatch):
    pulses, pulse = [], presence.pulse
    monkeypatch.setattr(presence, "pulse", lambda agent: pulses.append(agent.id) or pulse(agent))
    monkeypatch.setattr(ocean, "PULSE_EVERY", ocean.PULSE_EVERY / 40)

    with ocean.ocean_centres(stage):
        wait_for("three rounds", lambda: len(pulses) >= 12)

    assert len(set(pulses)) == 4


def offer_to_the_shortest_idle(_stage, monkeypatch):
    def last_to_come(floor):
        return sorted(floor.agents, key=lambda each: each.idle_since)[-1:]

    free = Floor.free_agents
    monkeypatch.setattr(
        Floor, "free_agents", lambda f: [a for a in last_to_come(f) if a in free(f)]
    )


def start_the_interpreter_alone(_stage, monkeypatch):
    monkeypatch.setattr(interpreting, "state_of", lambda *_: interpreting.InterpreterState.JOINED)


def silence_the_sockets(_stage, monkeypatch):
    monkeypatch.setattr(LocalSockets, "send", lambda *_: [])


def stop_all_sms(stage, _monkeypatch):
    stage.network.faults.update(twilio="down", sns="down")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        (offer_to_the_shortest_idle, "longest idle"),
        (start_the_interpreter_alone, "without the agent"),
        (silence_the_sockets, "an offer"),
        (stop_all_sms, "by SMS"),
    ],
)
def test_the_drill_fails_on_a_fault_and_still_clears_up(stage, monkeypatch, fault, complaint):
    monkeypatch.setattr(drill, "PATIENCE_SECONDS", 5)
    fault(stage, monkeypatch)

    with pytest.raises(DrillFailedError, match=complaint):
        play_demand_drill(stage, Timeline())

    assert left_behind(stage) == []
