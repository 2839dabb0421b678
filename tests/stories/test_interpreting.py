"""Callers who sign."""

import pytest

from tests.support.brigade import refused
from tests.support.centre import Centre
from tests.support.worlds import embedded_only


@pytest.fixture
def pool(centre):
    pool = Centre(centre.world, "Interpreters", None, interprets=True)
    centre.set_up(interpreting_centre_id=pool.id)
    return pool


def signer(centre):
    return centre.citizen(name="Maarja", ways=["lse"], language="es").asks()


def calls(pool):
    return pool.admin.get("/v1/desk")["demands"]


@embedded_only
def test_the_centres_own_signing_agent_comes_first_and_needs_no_interpreter(centre, pool):
    centre.agent("Idle longer")
    own = centre.agent("Own", skills=["LSE"])

    assert signer(centre).id == own.demand_id
    own.answers()
    assert calls(pool) == []


def test_an_interpreter_is_held_until_the_agent_answers_and_never_learns_who_calls(centre, pool):
    pool.agent("Catalan", role="interpreter", skills=["lsc"])
    interpreter, citizen = pool.agent("Inés", role="interpreter", skills=["lse"]), signer(centre)

    call = interpreter.answers()
    assert (call["demand"]["interpreter"]["state"], call["demand"]["for_centre"]) == (
        "ready",
        "West",
    )
    assert (citizen.call["state"], citizen.call["interpreter"]) == ("queued", "none")
    assert "Maarja" not in str(call)

    agent = centre.agent()
    assert agent.answers()["demand"]["interpreter"]["partner"] == "Inés"
    assert citizen.call["interpreter"] == "joined"
    agent.ends()
    assert (interpreter.state, calls(pool)) == ("wrap_up", [])


@embedded_only
@pytest.mark.parametrize(
    ("wait", "at_first", "later"),
    [(0, "by_text", "by_text"), (20, "awaited", "by_text"), (-1, "awaited", "awaited")],
)
def test_the_wait_for_an_interpreter_is_a_setting(centre, pool, wait, at_first, later):
    centre.set_up(interpreter_wait_seconds=wait)
    agent, citizen = centre.agent(), signer(centre)
    agent.answers()

    assert citizen.call["interpreter"] == at_first
    centre.lets_pass(20)
    assert citizen.call["interpreter"] == later
    pool.agent(role="interpreter").answers()
    assert citizen.call["interpreter"] == "joined"


@embedded_only
def test_on_request_an_interpreter_is_called_only_when_the_agent_asks(centre, pool):
    centre.set_up(interpreter_call="on_request")
    agent, citizen = centre.agent(), signer(centre)
    agent.answers()
    assert calls(pool) == []

    for wanted, count in ((True, 1), (True, 1), (False, 0)):
        agent.api.put(f"/v1/demands/{citizen.id}/interpreter", wanted=wanted)
        assert len(calls(pool)) == count


@embedded_only
def test_the_centres_system_may_say_no_and_its_silence_is_a_yes(centre, pool):
    centre.set_up(interpreter_call="ask_system")
    refused_one, unanswered = signer(centre), signer(centre)
    centre.system().put(f"/v1/system/demands/{refused_one.id}/interpreter", wanted=False)
    assert calls(pool) == []

    centre.lets_pass(10)

    states = {d["id"]: d["interpreter"]["state"] for d in centre.admin.get("/v1/desk")["demands"]}
    assert states == {refused_one.id: "none", unanswered.id: "called"}


@embedded_only
def test_when_the_signing_agent_leaves_another_takes_over_with_an_interpreter(centre, pool):
    own, other = centre.agent("Own", skills=["lse"]), centre.agent("Other")
    citizen = signer(centre)

    own.goes("offline")

    assert other.answers()["demand"]["id"] == citizen.id
    assert len(calls(pool)) == 1


@embedded_only
def test_a_caller_who_gives_up_frees_the_interpreter_and_an_interpreter_sees_no_caller(
    centre, pool
):
    interpreter, citizen = pool.agent(role="interpreter"), signer(centre)
    in_house = centre.agent(role="interpreter")
    assert (in_house.demand_id, in_house.desk["demands"]) == (None, [])
    with refused(404):
        in_house.sees(citizen.id)

    citizen.api.delete("/v1/help/demand")

    assert (interpreter.state, interpreter.desk["call_backs"]) == ("available", [])


@embedded_only
def test_an_empty_desk_holds_an_interpreter_for_a_minute_only(centre, pool):
    interpreter, citizen = pool.agent(role="interpreter"), signer(centre)
    interpreter.answers()

    pool.lets_pass(60)
    assert interpreter.state == "available"

    centre.agent().answers()
    interpreter.answers()
    assert citizen.call["interpreter"] == "joined"


@embedded_only
def test_someone_with_both_roles_answers_the_caller_first(centre):
    centre.set_up(interprets=True, interpreting_centre_id=centre.id, assignment="picked")
    both = centre.agent(roles=["agent", "interpreter"])
    signer(centre)

    assert [each["entrance"] for each in both.desk["demands"] if each["may_answer"]] == ["app"]
