"""From the help app to the right centre."""

import pytest

from chalicelib.core.runtime import using
from tests.support.brigade import Brigade, refused
from tests.support.centre import ABROAD, EAST, WEST, Centre, area, new_number
from tests.support.importing import imported
from tests.support.worlds import embedded_only

PROFILE = {
    "name": "Maarja",
    "phone": "5123 4567",
    "needs": ["deaf"],
    "ways": ["text"],
    "contacts": [{"name": "Ants", "phone": "5555 0101"}],
    "notes": "Insulin in the fridge",
}


def test_a_demand_goes_from_the_queue_to_an_agent_and_to_its_end(centre):
    citizen = centre.citizen(**PROFILE).asks(topic="fire.building")
    assert (citizen.call["state"], citizen.call["centre"]) == ("queued", "West")

    agent = centre.agent()
    full = agent.answers()
    assert (full["profile"]["notes"], full["demand"]["phone"]) == (PROFILE["notes"], "+37251234567")
    assert (full["demand"]["sector"], citizen.call["state"]) == ("West sector", "answered")

    agent.ends()
    assert (citizen.call["state"], citizen.call["outcome"]) == ("ended", "help_sent")
    history = agent.api.get(f"/v1/demands/{citizen.id}/history")["items"]
    assert [each["what"] for each in history] == ["ended", "answered", "offered", "demanded"]


@embedded_only
def test_repeated_taps_make_one_demand_and_a_slip_in_the_profile_stops_none(centre):
    citizen = centre.citizen(phone="ask my son")

    assert len({citizen.asks().id for _ in range(8)}) == 1


@embedded_only
def test_the_incidents_place_picks_the_centre_and_the_phones_keeps_moving(centre):
    agent = Centre(centre.world, "East", (25, 26)).agent()
    citizen = centre.citizen().asks(for_whom="other", scene={"how": "pin", "point": EAST})

    citizen.api.put("/v1/help/demand/fix", latitude=59.6, longitude=24.5)
    citizen.api.put("/v1/help/demand/fix", latitude=59.1, longitude=24.5, age_seconds=600)

    full = agent.sees(citizen.id)
    assert (full["demand"]["scene"]["position"], full["trail"][-1]["position"]["latitude"]) == (
        EAST,
        59.6,
    )
    assert centre.admin.get("/v1/desk")["demands"] == []
    with refused(404):
        centre.admin.get(f"/v1/demands/{citizen.id}")


@embedded_only
def test_outside_every_jurisdiction_no_demand_is_made(centre):
    citizen = centre.citizen()

    assert citizen.api.post("/v1/help/coverage", **ABROAD) == {
        "centre": None,
        "emergency_number": "112",
    }
    with refused(422, saying="Ring the emergency number"):
        citizen.asks(ABROAD)
    with refused(404):
        citizen.api.get("/v1/help/demand")


@embedded_only
def test_a_brigades_smaller_area_takes_no_demand_from_its_centre(centre):
    imported(Brigade(centre.world), "jurisdictions", area("Saku", 24.4, 24.6))

    assert centre.citizen().asks().call["centre"] == "West"


@embedded_only
def test_with_no_fix_words_reach_the_only_centre_or_the_chosen_one(centre):
    words = {"at": None, "scene": {"how": "words", "words": "Mill lane 4"}}
    assert centre.citizen().asks(**words).call["centre"] == "West"
    east = Centre(centre.world, "East", (25, 26))

    with refused(422, "scene", saying="choose the centre"):
        centre.citizen().asks(**words)
    assert [each["name"] for each in centre.admin.get("/v1/help")["centres"]] == ["East", "West"]
    assert centre.citizen().asks(centre_id=east.id, **words).call["centre"] == "East"


def test_near_a_border_the_neighbour_is_named_and_can_be_handed_everything(centre):
    east = Centre(centre.world, "East", (25, 26))
    agent, neighbour = centre.agent(), east.agent(state="unavailable")
    citizen = centre.citizen(**PROFILE).asks(
        {"latitude": 59.5, "longitude": 24.999, "accuracy_metres": 200}
    )
    east.citizen().asks(EAST)
    assert agent.answers()["demand"]["neighbours"][0]["organisation"] == "East"

    agent.api.post(f"/v1/demands/{citizen.id}/hand-over", organisation_id=east.id)

    assert (citizen.call["state"], citizen.call["centre"], agent.state) == (
        "queued",
        "East",
        "wrap_up",
    )
    full = neighbour.goes("available").answers()
    assert (full["demand"]["id"], full["demand"]["sector"]) == (citizen.id, "East sector")
    assert (full["profile"]["name"], len(full["trail"])) == ("Maarja", 1)
    with refused(404):
        agent.sees(citizen.id)


def test_a_notice_that_the_app_does_not_show_goes_by_sms(centre):
    number, agent = new_number(), centre.agent()
    citizen = centre.citizen(phone=number).asks()
    agent.answers()
    for text in ("Help is coming", "Open the door"):
        agent.api.post(f"/v1/demands/{citizen.id}/notices", text=text)

    citizen.api.put(f"/v1/help/demand/notices/{citizen.call['notices'][0]['id']}/seen")
    centre.lets_pass(8)

    assert centre.texts_to(number) == ["West: Open the door"]
    assert [each["state"] for each in agent.sees(citizen.id)["notices"]] == ["seen", "texted"]


@embedded_only
def test_a_safe_route_is_shown_only_with_a_demand_and_only_while_it_is_kept(centre):
    centre.set_up(route_kept_minutes=30)
    citizen = centre.citizen()
    for latitude in (59.1, 59.2):
        citizen.api.post("/v1/help/route", latitude=latitude, longitude=24.5)
        centre.world.wait(minutes=20)

    trail = centre.admin.get(f"/v1/demands/{citizen.asks().id}")["trail"]

    assert [each["position"]["latitude"] for each in trail] == [59.2, 59.5]
    centre.world.wait(minutes=15)
    assert "safe route" not in {item.kind for item in centre.world.runtime.store.everything()}


@embedded_only
def test_after_the_set_time_nothing_stored_says_who_called(centre):
    centre.set_up(profile_kept_hours=2)
    agent = centre.agent()
    citizen = centre.citizen(**PROFILE).asks(
        {"latitude": 59.51234, "longitude": 24.5}, topic="health"
    )
    agent.answers()
    agent.api.post(f"/v1/demands/{citizen.id}/notices", text="Maarja, stay there")
    agent.ends()

    def stored():
        return "".join(item.body for item in centre.world.runtime.store.everything())

    traces = ("Maarja", "51234567", "5123 4567", "Insulin", "deaf", "Ants", "59.51234")
    centre.world.wait(minutes=119)
    assert all(each in stored() for each in traces)
    centre.world.wait(minutes=1)
    assert [each for each in traces if each in stored()] == []
    assert centre.admin.get("/v1/demands")["items"][0]["topic"] == "health"


@embedded_only
def test_one_phone_cannot_flood(centre):
    citizen = centre.citizen()
    for _ in range(5):
        citizen.asks().api.delete("/v1/help/demand")

    with refused(429, saying="emergency number"):
        citizen.asks()
    assert centre.citizen().asks().call["state"] == "queued"


@embedded_only
@pytest.mark.slow
def test_a_flood_from_one_address_waits_behind_others_and_is_then_refused(centre):
    world, known = centre.world, centre.citizen()
    known.api.put("/v1/help/handset")
    world.wait(hours=2)
    for number in range(60):
        world.client_address = f"2001:db8::{number:x}"
        centre.citizen().asks()

    with refused(429):
        centre.citizen().asks()
    known.asks()
    world.client_address = "192.0.2.7"
    other = centre.citizen().asks()

    assert [each["id"] for each in centre.admin.get("/v1/desk")["demands"][10:12]] == [
        known.id,
        other.id,
    ]


def test_an_account_shows_its_own_reports_on_any_phone_and_can_be_deleted(centre):
    credentials = {"login": "maarja@example.org", "password": "long enough"}
    phone, tablet, agent = centre.citizen(), centre.citizen(), centre.agent()
    phone.api.post("/v1/help/account", **credentials)
    phone.asks(topic="fire")
    agent.answers()
    agent.ends("advised")
    centre.citizen().asks()

    with refused(401):
        tablet.api.post("/v1/help/session", login=credentials["login"], password="wrong")
    tablet.api.post("/v1/help/session", **credentials)
    tablet.api.put("/v1/help/account/profile", name="Maarja")
    reports = tablet.api.get("/v1/help/account/reports")["items"]
    assert [(each["topic"], each["outcome"]) for each in reports] == [("fire", "advised")]
    assert phone.api.get("/v1/help/account")["profile"]["name"] == "Maarja"

    tablet.api.put("/v1/help/account/password", current="long enough", password="even longer")
    with refused(404):
        phone.api.get("/v1/help/account")
    tablet.api.delete("/v1/help/account")
    with using(centre.world.runtime):
        assert not any("maarja" in i.body.lower() for i in centre.world.runtime.store.everything())


@embedded_only
def test_an_old_or_rough_fix_gives_way_to_a_good_one_which_then_stays(centre):
    Centre(centre.world, "East", (25, 26))
    for first in ({"age_seconds": 86400}, {"accuracy_metres": 4000}):
        citizen = centre.citizen().asks(WEST | first)

        citizen.api.put("/v1/help/demand/fix", accuracy_metres=8, age_seconds=-0.2, **EAST)
        citizen.api.put("/v1/help/demand/fix", accuracy_metres=2, **ABROAD)

        demand = centre.admin.get(f"/v1/demands/{citizen.id}")["demand"]
        assert (demand["scene"]["position"], demand["neighbours"][0]["organisation"]) == (
            EAST,
            "East",
        )


@embedded_only
def test_a_new_account_never_inherits_a_report_made_under_another(centre):
    phone = centre.citizen()
    phone.api.post("/v1/help/account", login="first", password="long enough")
    phone.asks().api.delete("/v1/help/session")

    phone.api.post("/v1/help/account", login="second", password="long enough")

    assert phone.api.get("/v1/help/account/reports")["items"] == []
