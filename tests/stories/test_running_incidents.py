"""Tasks, equipment, help from another organisation, and demands that become incidents."""

import json

import pytest

from tests.support.brigade import Brigade, refused
from tests.support.centre import Citizen, area
from tests.support.desk import FIRE, Desk, IncidentView, rewrite_handbook
from tests.support.importing import imported


@pytest.fixture
def keila(brigade):
    keila = Brigade(brigade.world, "Keila Rescue")
    keila.id = keila.admin.get("/v1/me")["organisation"]["id"]
    keila.chief.phone.number = "+12025550999"
    chief = {"name": "Chief", "roles": ["chief"], "phone": keila.chief.phone.number}
    keila.admin.put(f"/v1/members/{keila.chief.id}", **chief)
    # One record of what has been expected, since both use the same network.
    keila.take = brigade.take
    return keila


def takes_demands_directly(brigade, **settings):
    imported(brigade, "jurisdictions", area("Saku", 24, 25))
    rewrite_handbook(brigade.admin, takes_demands_directly=True, **settings)


def test_a_member_with_a_task_is_told_sees_the_caller_and_finishes_it(brigade, desk):
    anna, bert = brigade.anna, brigade.enrol("Bert", app=True)
    incident = desk.takes_call(caller_name="Mari", caller_phone="555 01")

    [task] = desk.api.post(f"{incident.path}/tasks", member_id=anna.id, text="Cut power")["tasks"]

    assert anna.phone.expect("TASK from Chief").text.count("Mill Lane 4") == 1
    [own] = anna.api.get("/v1/me/tasks")["items"]
    assert (own["task"]["text"], own["caller_phone"]) == ("Cut power", "555 01")
    assert bert.api.get("/v1/me/tasks")["items"] == []
    with refused(404):
        bert.api.post(f"{incident.path}/tasks/{task['id']}/finish")
    anna.api.post(f"{incident.path}/tasks/{task['id']}/finish", report="Off at the pole")
    assert incident["tasks"][0]["report"] == "Off at the pole"
    assert anna.api.get("/v1/me/tasks")["items"] == []


def test_a_task_that_cannot_be_delivered_says_so_and_can_be_withdrawn(brigade, desk):
    bert, incident = brigade.enrol("Bert", phone=None), desk.takes_call()

    [task] = desk.api.post(f"{incident.path}/tasks", member_id=bert.id, text="Cut power")["tasks"]

    assert {each["facts"]["channel"] for each in incident.history("not_sent")} == {"push", "sms"}
    desk.api.delete(f"{incident.path}/tasks/{task['id']}")
    assert incident["tasks"] == []


def test_what_an_incident_uses_up_is_taken_off_the_teams_list_once(brigade, desk):
    api, unit_id = brigade.anna.api, brigade.unit["id"]
    items = [
        {"name": "Foam", "quantity": 10, "is_consumable": True},
        {"name": "Hose", "quantity": 6},
    ]
    api.put(f"/v1/units/{unit_id}/equipment", revision=0, items=items)
    incident = IncidentView(desk.api, brigade.is_alarmed()["incident_id"])

    for name, quantity in (("Foam", 4), ("foam", 4), ("Foam", 3), ("Hose", 2)):
        api.put(f"{incident.path}/equipment", unit_id=unit_id, name=name, quantity=quantity)

    left = api.get(f"/v1/units/{unit_id}/equipment")["items"]
    assert [each["quantity"] for each in left + incident["equipment_used"]] == [7, 6, 3, 2]
    with refused(422, "quantity", "more than"):
        api.put(f"{incident.path}/equipment", unit_id=unit_id, name="Foam", quantity=11)
    with refused(422, "unit_id", "not called"):
        desk.api.put(
            f"{desk.takes_call().path}/equipment", unit_id=unit_id, name="Foam", quantity=1
        )
    with refused(409, saying="has changed"):
        api.put(f"/v1/units/{unit_id}/equipment", revision=1, items=items)


def test_another_organisation_shares_the_incident_only_once_it_accepts(brigade, desk, keila):
    incident, theirs = desk.takes_call(caller_name="Mari"), Desk(keila.chief.api)
    assert [each["name"] for each in desk.api.get(f"{incident.path}/helpers")["items"]] == [
        "Keila Rescue"
    ]

    desk.api.post(f"{incident.path}/help", organisation_id=keila.id, message="One tanker")

    told = keila.chief.phone.expect("Saku Rescue ASKS FOR HELP").text
    [request] = theirs["help_requests"]
    shared = IncidentView(theirs.api, request["id"])
    assert not any(each in told + json.dumps(request) for each in ("Mill", "Mari", "Barn"))
    with refused(404):
        shared["facts"]

    theirs.api.post(f"/v1/help-requests/{request['id']}/accept", reply="Ten minutes")
    brigade.chief.phone.expect("Keila Rescue will help")
    incident.edit(address="Pond Road 2")
    shared.dispatch(keila.unit)

    keila.all_hear("Pond Road 2")
    assert (shared["facts"]["caller_name"], theirs["help_requests"]) == ("Mari", [])
    assert incident["partners"][0]["units"][0]["unit_state"] == "notified"
    assert [each["of"] for each in incident.history("incident_opened")] == [None, "Keila Rescue"]
    incident.goes("false_alarm")
    keila.chief.phone.expect("no longer needs your help")
    assert (shared["state"], shared["partners"][0]["state"]) == ("mobilising", "false_alarm")


def test_a_refusal_is_told_and_a_request_ends_with_its_incident(brigade, desk, keila):
    incident, theirs = desk.takes_call(), Desk(keila.chief.api)

    def ask():
        desk.api.post(f"{incident.path}/help", organisation_id=keila.id, message="One tanker")
        keila.chief.phone.expect("ASKS FOR HELP")
        return f"/v1/help-requests/{theirs['help_requests'][0]['id']}"

    theirs.api.post(f"{ask()}/refuse", reply="All out")
    assert "All out" in brigade.chief.phone.expect("CANNOT HELP").text
    second = ask()
    incident.goes("rejected")

    keila.chief.phone.expect("no longer needs")
    with refused(404, saying="withdrawn"):
        theirs.api.post(f"{second}/accept")
    assert ([each["state"] for each in incident["help"]], theirs.finds()) == (
        ["refused", "withdrawn"],
        [],
    )


def test_an_agent_passes_a_demand_to_the_service_whose_area_and_kind_fit(brigade, desk, centre):
    imported(brigade, "jurisdictions", area("Saku", 24, 25))
    rewrite_handbook(desk.api, codes=[FIRE | {"topics": ["fire"]}])
    agent = centre.agent()
    citizen = centre.citizen(name="Mari", ways=["text"]).asks(topic="fire.building")
    agent.answers()
    path = f"/v1/demands/{citizen.id}/incidents"
    best = agent.api.get(path)["organisations"][0]
    assert (best["name"], desk.incidents) == ("Saku Rescue", [])

    agent.api.post(path, organisation_id=best["id"], address="Mill Lane 4")
    [passed] = agent.api.post(path, organisation_id=best["id"], notes="Second floor")["passed"]

    brigade.chief.phone.expect("10-0-1 House fire")
    [incident] = desk.incidents
    facts = incident["facts"]
    assert (passed["state"], incident["caller_ways"]) == ("received", ["text"])
    assert (facts["caller_name"], facts["address"], facts["notes"]) == (
        "Mari",
        "Mill Lane 4",
        "Second floor",
    )
    agent.ends()
    brigade.world.wait(hours=73)
    assert (incident["facts"], incident["caller_ways"]) == (facts | {"caller_name": ""}, [])


def test_a_demand_goes_straight_to_a_service_and_still_reaches_the_centre(brigade, desk, centre):
    takes_demands_directly(brigade)
    agent = centre.agent()
    centre.citizen().asks(topic="crime.theft")
    agent.answers()
    agent.ends()
    assert desk.incidents == []

    citizen = centre.citizen().asks(
        {"latitude": 59.5, "longitude": 24.5, "accuracy_metres": 900}, topic="fire"
    )
    citizen.api.put("/v1/help/demand/fix", latitude=59.505, longitude=24.5, accuracy_metres=9)

    brigade.chief.phone.expect("CALL FOR HELP")
    [incident] = desk.incidents
    assert incident["facts"]["position"]["latitude"] == 59.505
    incident.goes("rejected")
    assert (citizen.call["centre"], citizen.call["state"]) == ("West", "queued")


@pytest.mark.parametrize(
    ("state", "outcome"), [("mobilising", "help_sent"), ("rejected", "no_emergency")]
)
def test_without_a_centre_the_chiefs_decision_is_the_citizens_answer(brigade, desk, state, outcome):
    takes_demands_directly(brigade, service="police")
    with refused(422, saying="emergency number"):
        Citizen(brigade.world).asks(topic="fire")

    citizen = Citizen(brigade.world).asks(topic="crime.theft")

    assert brigade.chief.phone.expect("Theft").text.endswith("/console/#/dispatch")
    [incident] = desk.incidents
    incident.goes("validating")
    assert (citizen.call["centre"], citizen.call["state"]) == ("Saku Rescue", "queued")
    incident.goes(state)
    assert citizen.call["outcome"] == outcome
