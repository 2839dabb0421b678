"""Taking an incident down, its life, merging, and the archive."""

import json
from dataclasses import replace

from chalicelib.core.store import Put
from tests.support.brigade import order, refused
from tests.support.desk import BARN, FIRE, north, rewrite_handbook
from tests.support.worlds import embedded_only


def sent(brigade, desk, **facts):
    incident = desk.takes_call(**facts)
    incident.dispatch(brigade.unit)
    brigade.all_hear("ALARM")
    return incident


def test_an_incident_goes_from_a_call_to_its_end_and_back_for_reinforcements(brigade, desk):
    incident, ladder = desk.takes_call(access="Gate code 4711"), brigade.add_unit("Saku 41")
    incident.goes("validating")
    with refused(409, "state", "cannot go from validating to controlled"):
        incident.goes("controlled")

    incident.dispatch(brigade.unit)
    brigade.all_hear("Gate code 4711")
    desk.reports(brigade.unit, "on_scene")
    brigade.all_hear("CONFIRMED")
    incident.goes("controlled")
    incident.dispatch(ladder)
    brigade.all_hear("ALARM Saku 41")
    incident.api.post(f"{incident.path}/history", text="<b>Owner</b> is here")
    incident.goes("closed")

    brigade.anna.phone.expect_push("ENDED Saku 31")
    brigade.all_hear("STAND DOWN Saku 41")
    assert [each["facts"]["state"] for each in incident.history("incident_moved")] == [
        *("validating", "mobilising", "in_progress", "controlled", "mobilising", "closed")
    ]
    assert incident.history("logged")[0]["facts"]["text"] == "<b>Owner</b> is here"
    assert [each["of"] for each in incident.history("raised")] == ["Saku 31", "Saku 41"]
    assert (desk.incidents, desk.sees(brigade.unit)["state"]) == ([], "leaving_available")
    with refused(409, saying="has ended"):
        incident.dispatch(ladder)


def test_two_dispatchers_never_overwrite_each_other(brigade, desk):
    incident = desk.takes_call()
    seen = incident["facts"]
    brigade.admin.put(incident.path, was=seen, now={"address": "Mill Lane 14"})
    brigade.admin.put(f"{incident.path}/state", state="validating")

    desk.api.put(incident.path, was=seen, now={"caller_name": "Mari"})
    with refused(409, "address", "someone else"):
        desk.api.put(incident.path, was=seen, now={"address": "Mill Lane 5", "notes": "Lost"})
    with refused(409, "state"):
        incident.goes("rejected", was="received")
    with refused(422, "was.notes"):
        desk.api.put(incident.path, was={}, now={"notes": "Blind"})

    assert incident["facts"] == seen | {"address": "Mill Lane 14", "caller_name": "Mari"}


def test_a_correction_reaches_the_crew_but_the_caller_does_not(brigade, desk):
    incident = sent(brigade, desk)

    incident.edit(caller_name="Mari", caller_phone="555 01")
    incident.edit(address="Pond Road 2")

    assert brigade.anna.phone.expect("UPDATE").text.count("Mill Lane 4") == 1
    brigade.driver.phone.expect("Pond Road 2")
    assert "Mari" not in json.dumps(brigade.anna.open_callouts())


def test_a_code_brings_its_name_and_priority_but_replaces_no_typed_summary(brigade, desk):
    rewrite_handbook(desk.api, codes=[FIRE, {"code": "10-4", "name": "Crash"}])
    coded, typed = desk.takes_call(summary="", code="10-4"), desk.takes_call(code="10-4")

    facts = [each.edit(code="10-0-1")["facts"] for each in (coded, typed)]

    assert [(each["summary"], each["priority"]) for each in facts] == [
        ("10-0-1 House fire", 3),
        ("Barn fire", 3),
    ]
    with refused(422, "code", "not in your handbook"):
        desk.takes_call(code="10-9")


def test_a_centres_alarm_is_on_the_desk_as_long_as_its_callout(brigade, desk):
    callout = brigade.is_alarmed()
    [incident] = desk.incidents
    assert (incident["state"], incident["began_as"]) == ("mobilising", "alarm")

    brigade.chief.closes(callout)

    brigade.anna.phone.expect_push("ENDED")
    assert (desk.incidents, desk.finds(states=["closed"])) == ([], [incident.id])
    assert incident["ended_at"] == callout["ended_at"]


def test_a_centre_alarms_also_for_an_incident_that_the_desk_has_ended(brigade, desk):
    brigade.is_alarmed(order(reference="2603140412"))
    [incident] = desk.incidents
    incident.goes("false_alarm")
    brigade.all_hear("STAND DOWN")
    brigade.world.wait(minutes=10)

    brigade.is_alarmed(order(reference="2603140412"))

    assert [each["state"] for each in desk.incidents] == ["mobilising"]


def test_a_reference_that_is_used_again_leaves_the_former_incident_in_the_archive(brigade, desk):
    brigade.chief.closes(brigade.is_alarmed(order(reference="2603140412")))
    brigade.anna.phone.expect_push("ENDED")
    brigade.world.wait(days=3)

    second = brigade.is_alarmed(order(summary="METSAPÕLENG", reference="2603140412"))
    brigade.gets_mail(order(summary="SUUR METSAPÕLENG", reference="2603140412"))

    brigade.all_hear("UPDATE")
    assert desk.finds(words="metsapoleng") == [second["incident_id"]]
    assert len(desk.finds(words="hoones")) == 1


def test_an_incident_near_an_open_one_is_flagged_and_merged_with_its_crew(brigade, desk):
    second = sent(brigade, desk, address="", position=north(BARN, 0.2), notes="Cows inside")
    brigade.anna.api.post(f"{second.path}/channel", id="a" * 8, text="Bring rope")
    first = desk.takes_call(caller_name="Mari", notes="Flames")
    far = desk.takes_call(address="Pond Road 2", position=north(BARN, 3))
    draft = desk.api.post("/v1/proposals", position=BARN)
    assert {each["id"] for each in draft["alike"]} == {first.id, second.id}
    assert [each["alike_ids"] for each in desk["incidents"]] == [[], [second.id], [first.id]]

    merged = desk.api.post(f"{second.path}/merge", incident_id=first.id)

    brigade.all_hear("Flames")
    assert [each.id for each in desk.incidents] == [far.id, first.id]
    assert (merged["state"], merged["facts"]["notes"]) == ("mobilising", "Flames\nCows inside")
    assert [each["state"] for each in merged["callouts"]] == ["active"]
    assert brigade.anna.open_callouts()[0]["incident_id"] == first.id
    assert brigade.anna.api.get(f"{first.path}/channel")["messages"][0]["text"] == "Bring rope"
    assert len(first.history("incident_opened")) == 2
    with refused(409, saying="merged"):
        second.dispatch(brigade.unit)


def test_two_emergencies_in_one_street_can_be_kept_apart(desk):
    first, second = desk.takes_call(), desk.takes_call()

    desk.api.post(f"{first.path}/keep-apart", incident_id=second.id)

    assert [each["alike_ids"] for each in desk["incidents"]] == [[], []]


def test_the_archive_is_filtered_by_date_type_place_and_state(brigade, desk):
    rewrite_handbook(desk.api, codes=[FIRE, {"code": "10-01", "name": "Other"}])
    old = desk.takes_call(code="10-0-1")
    old.goes("rejected")
    brigade.world.wait(days=2)
    new = desk.takes_call(code="10-01", address="Õunte tee 9", position=north(BARN, 5))

    assert desk.finds() == [new.id, old.id]
    assert desk.finds(since="2036-03-15T00:00:00+02:00") == [new.id]
    assert desk.finds(until="2036-03-15T00:00:00+02:00") == [old.id]
    assert desk.finds(code="10-0") == desk.finds(states=["rejected"]) == [old.id]
    assert desk.finds(near=BARN) == [old.id]
    assert desk.finds(words="ounte 9") == [new.id]
    page = desk.api.post("/v1/incident-searches", limit=1)
    assert desk.finds(cursor=page["next_cursor"]) == [old.id]


@embedded_only
def test_an_incident_stored_before_there_was_a_desk_opens_and_joins_the_archive(brigade, desk):
    callout, store = brigade.is_alarmed(), brigade.world.runtime.store
    [item] = [each for each in store.everything() if each.kind == "incident"]
    kept = ("organisation_id", "id", "details", "received_at", "latest_callout_ids", "stand_downs")
    body = {name: json.loads(item.body)[name] for name in kept}
    del body["details"]["access"]
    store.commit([Put(replace(item, body=json.dumps(body), index=None), item.version)])

    assert [each["facts"]["summary"] for each in desk.incidents] == ["TULEKAHJU HOONES"]
    assert desk.finds() == []
    brigade.world.wait(seconds=1)
    assert desk.finds() == [callout["incident_id"]]
