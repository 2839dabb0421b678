"""Who gets which demand, and what happens when nobody does."""

from tests.support.brigade import refused
from tests.support.centre import WEST, new_number
from tests.support.worlds import embedded_only


def queue(centre):
    return [each["id"] for each in centre.admin.get("/v1/desk")["demands"]]


def test_the_longest_idle_agent_is_offered_it_and_then_has_time_to_wrap_up(centre):
    first, second = centre.agent("First"), centre.agent("Second")
    assert centre.citizen().asks().id == first.demand_id
    first.answers()
    first.ends()

    assert centre.citizen().asks().id == second.demand_id
    second.answers()
    third = centre.citizen().asks()
    assert (first.state, first.demand_id) == ("wrap_up", None)
    centre.lets_pass(20)
    assert first.demand_id == third.id


@embedded_only
def test_demands_go_by_their_priority_then_their_queues_then_their_age(centre):
    centre.set_up(queues=[{"name": "Deafblind", "priority": 8, "needs": ["deafblind"]}])
    plain, later = centre.citizen().asks(), centre.citizen().asks()
    deafblind = centre.citizen(needs=["deafblind"]).asks()
    drowning = centre.citizen().asks(topic="accident.water")
    assert queue(centre) == [drowning.id, deafblind.id, plain.id, later.id]

    centre.admin.put(f"/v1/demands/{later.id}/priority", priority=3)

    assert centre.agent().demand_id == later.id


@embedded_only
def test_a_queue_keeps_to_its_agents_until_another_rule_takes_the_demand_too(centre):
    catalan, other = centre.agent("Catalan", "unavailable"), centre.agent("Other")
    centre.set_up(
        queues=[
            {"name": "Català", "languages": ["ca"], "agent_ids": [catalan.id]},
            {"name": "Second line", "after_seconds": 10, "agent_ids": [other.id]},
        ]
    )

    citizen = centre.citizen(language="ca").asks()
    assert (other.demand_id, other.desk["demands"][0]["queues"]) == (None, ["Català"])
    centre.lets_pass(10)

    assert other.demand_id == citizen.id


def test_an_unanswered_offer_goes_back_to_its_old_place(centre):
    away = centre.agent("Away")
    first, second = centre.citizen().asks(), centre.citizen().asks()

    centre.lets_pass(15)

    assert (away.state, away.desk["me"]["missed_offer"]) == ("unavailable", True)
    assert queue(centre) == [first.id, second.id]
    with refused(409):
        away.answers(first.id)
    assert centre.agent("Present").demand_id == first.id


def test_an_agent_whose_connection_drops_loses_the_demand_and_resumes_on_return(centre):
    lost, citizen = centre.agent("Lost"), centre.citizen().asks()
    lost.answers()
    lost.is_connected, other = False, centre.agent("Other")

    centre.lets_pass(24)
    assert citizen.call["state"] == "answered"
    centre.lets_pass(2)

    assert (citizen.call["state"], lost.state, other.demand_id) == ("queued", "offline", citizen.id)
    assert lost.api.post("/v1/desk/pulse")["state"] == "available"


@embedded_only
def test_too_long_a_wait_opens_the_demand_to_all_and_texts_the_supervisor_once(centre):
    number = new_number()
    centre.admin.post("/v1/members", name="Chief", roles=["chief"], phone=number)
    own, other = centre.agent("Own", "offline"), centre.agent("Other")
    centre.set_up(queues=[{"name": "All", "agent_ids": [own.id]}], overflow_seconds=30)
    first = centre.citizen().asks()
    centre.citizen().asks()

    centre.lets_pass(29)
    assert (other.demand_id, centre.texts_to(number)) == (None, [])
    centre.lets_pass(1)

    assert other.demand_id == first.id
    assert centre.texts_to(number) == ["West: a call for help has waited 30 s. Waiting now: 2."]


@embedded_only
def test_where_agents_pick_the_second_is_told_who_was_first(centre):
    centre.set_up(assignment="picked")
    quick, slow, citizen = centre.agent("Quick"), centre.agent("Slow"), centre.citizen().asks()
    assert (quick.demand_id, slow.desk["demands"][0]["may_answer"]) == (None, True)

    quick.answers(citizen.id)

    with refused(409, saying="Quick has this demand"):
        slow.answers(citizen.id)
    with refused(403):
        slow.api.post(f"/v1/demands/{citizen.id}/end", outcome="advised")
    with refused(409, saying="already have"):
        quick.answers(centre.citizen().asks().id)


def test_an_outside_system_names_the_agent_and_if_it_is_silent_anyone_may_pick(centre):
    centre.set_up(assignment="outside", overflow_seconds=10)
    named, other, system = centre.agent("Named"), centre.agent("Other"), centre.system()
    first, second = centre.citizen().asks(), centre.citizen().asks()
    assert len(system.get("/v1/system/desk")["agents"]) == 2

    system.put(f"/v1/system/demands/{first.id}/agent", agent_id=named.id)

    assert named.answers()["demand"]["id"] == first.id
    with refused(409, "agent_id", saying="busy"):
        system.put(f"/v1/system/demands/{second.id}/agent", agent_id=named.id)
    with refused(409):
        other.answers(second.id)
    centre.lets_pass(10)
    assert other.answers(second.id)


@embedded_only
def test_a_caller_who_gives_up_is_on_the_call_back_list_and_in_the_figures(centre):
    agent = centre.agent(state="unavailable")
    centre.set_up(wrap_up_seconds=0)
    gone, slow = centre.citizen(phone="5123 4567").asks(), centre.citizen().asks()
    centre.lets_pass(10)
    gone.api.delete("/v1/help/demand")
    assert agent.goes("available").answers()["demand"]["id"] == slow.id
    for _ in range(2):
        agent.ends()
        centre.citizen().asks()
        agent.answers()

    figures = agent.api.get("/v1/centre/figures")

    assert [figures[each] for each in ("received", "answered", "abandoned")] == [4, 3, 1]
    assert (round(figures["wait_p50"]), round(figures["wait_p90"])) == (0, 10)
    assert (figures["percent_in_time"], figures["is_on_target"]) == (50, False)
    assert [each["phone"] for each in agent.desk["call_backs"]] == ["+37251234567"]
    agent.api.post(f"/v1/demands/{gone.id}/called-back")
    assert agent.desk["call_backs"] == []


@embedded_only
def test_a_caller_who_hangs_up_on_an_agent_stays_on_that_agents_desk(centre):
    agent, citizen = centre.agent(), centre.citizen().asks()
    agent.answers()

    assert citizen.api.delete("/v1/help/demand")["state"] == "ended"

    assert agent.sees(agent.demand_id)["demand"]["caller_left_at"]
    with refused(409):
        agent.goes("offline")


@embedded_only
def test_demands_close_in_place_time_and_kind_are_flagged_as_one_incident(centre):
    def ask(topic, north=0.0):
        return centre.citizen().asks(WEST | {"latitude": 59.5 + north}, topic=topic).id

    ask("fire")
    centre.world.wait(minutes=16)
    fire, smoke = ask("fire.vehicle"), ask("fire", 0.001)
    ask("crime.theft")
    ask("fire", 0.02)

    alike = {each["id"]: each["alike_ids"] for each in centre.admin.get("/v1/desk")["demands"]}
    assert {key: ids for key, ids in alike.items() if ids} == {fire: [smoke], smoke: [fire]}


@embedded_only
def test_settings_that_cannot_work_are_refused(centre):
    with refused(422, "queues"):
        centre.admin.put("/v1/centre", queues=[{"name": "A", "agent_ids": ["a" * 24]}])
    with refused(422, "interpreting_centre_id"):
        centre.admin.put("/v1/centre", interpreting_centre_id=centre.id)
    centre.citizen().asks()
    with refused(409, saying="open demands"):
        centre.admin.put("/v1/centre", takes_demands=False)


@embedded_only
def test_a_changed_limit_holds_for_those_who_wait_and_a_second_alert_is_only_put_off(centre):
    number = new_number()
    centre.admin.post("/v1/members", name="Chief", roles=["chief"], phone=number)
    first = centre.citizen().asks()
    centre.set_up(overflow_seconds=60)
    centre.world.wait(seconds=50)
    centre.world.wait(seconds=10)
    assert len(centre.texts_to(number)) == 1

    first.api.delete("/v1/help/demand")
    centre.citizen().asks()
    for seconds, texts in ((60, 1), (240, 2)):
        centre.world.wait(seconds=seconds)
        assert len(centre.texts_to(number)) == texts


@embedded_only
def test_a_caller_who_gives_up_after_being_given_back_counts_as_abandoned(centre):
    agent, citizen = centre.agent(), centre.citizen().asks()
    agent.answers()
    agent.api.post(f"/v1/demands/{citizen.id}/give-back")
    centre.lets_pass(10)

    citizen.api.delete("/v1/help/demand")

    figures = agent.api.get("/v1/centre/figures")
    assert (figures["answered"], figures["abandoned"], figures["percent_in_time"]) == (0, 1, 0)
