import httpx
import pytest

from chalicelib.core.ids import new_secret
from rebato.client import Api
from rebato.demo.drill import wait_for
from tests.support.command import running

MADRID = {"latitude": 40.4, "longitude": -3.7}


@pytest.mark.slow
def test_a_visitor_from_anywhere_reaches_the_demos_agent_and_the_alarm_still_rings():
    with (
        running("demo", "--port", 0) as (_, ready),
        httpx.Client(base_url=ready["url"].removesuffix("/demo/"), trust_env=False) as http,
    ):
        page = Api(http)
        agent = page.signed_in(page.get("/demo/api/state")["emergency_centre"]["agent"]["token"])
        [centre] = page.get("/v1/help")["centres"]
        pin = {"scene": {"how": "pin", "point": {"latitude": 59.3, "longitude": 24.6}}}
        words = {"scene": {"how": "words", "words": "The barn"}, "centre_id": centre["id"]}
        for place in (pin, words):
            page.signed_in(f"rbh_{new_secret()}").post("/v1/help/demand", fix=MADRID, **place)
        page.post("/demo/api/alarm")

        assert [each["sector"] for each in agent.get("/v1/desk")["demands"]] == [
            "Harjutuse west",
            "",
        ]
        assert wait_for("an SMS", lambda: page.get("/demo/api/state")["phones"][3]["messages"])


@pytest.mark.slow
def test_the_demos_desk_and_its_neighbours_work_as_the_page_says():
    with (
        running("demo", "--port", 0) as (_, ready),
        httpx.Client(base_url=ready["url"].removesuffix("/demo/"), trust_env=False) as http,
    ):
        page = Api(http)

        def wall():
            return page.get("/demo/api/state")

        def heard(kind, position, word):
            messages = wall()[kind][position]["messages"]
            return any(m["via"] == "fcm" and m["text"].startswith(word) for m in messages)

        chief = page.signed_in(wall()["chief"]["token"])
        assert wall()["callout"] is None
        assert chief.get("/v1/callouts")["items"]
        assert page.signed_in(wall()["screen_token"]).get("/v1/screen/board")
        assert [each["name"] for each in wall()["phones"] if not each["on_duty"]] == [
            "Toomas Kuusk"
        ]
        [engine] = [u for u in chief.get("/v1/readiness")["units"] if u["callsign"] == "Saku 31"]
        assert (engine["can_roll"], len(engine["gaps"])) == (True, 1)

        found = chief.post("/v1/places/search", text="Kellatorni 7")["items"][0]
        barn = {axis: found[axis] for axis in ("latitude", "longitude")}
        proposal = chief.post("/v1/proposals", code="10-0-2", position=barn)
        units = {u["callsign"]: u["unit_id"] for u in proposal["candidates"] if u["is_proposed"]}
        assert (proposal["sector"], list(units)) == ("Harjutuse küla", ["Saku 31", "Metsanurga 41"])
        forest = chief.post("/v1/proposals", code="10-0-1", position=barn | {"latitude": 59.23})
        assert [need["type"] for need in forest["needs"]] == ["Engine", "Tanker"]

        path = f"/v1/incidents/{chief.post('/v1/incidents', code='10-0-2', position=barn)['id']}"
        chief.post(f"{path}/dispatch", unit_ids=[units["Saku 31"]], is_pre_alert=True)
        wait_for("the pre-alert", lambda: heard("phones", 1, "PRE-ALERT"))
        assert wall()["callout"] is None

        helpers = [h for h in chief.get(f"{path}/helpers")["items"] if h["answers_for_place"]]
        assert [h["service"] for h in helpers] == ["ambulance", "civil_protection", "police"]
        chief.post(f"{path}/help", organisation_id=helpers[-1]["id"], message="Close the road")
        wait_for("the request", lambda: heard("neighbours", 0, "Demo district ASKS FOR HELP"))

        citizen = page.signed_in(f"rbh_{new_secret()}")
        citizen.post("/v1/help/demand", fix=barn, topic="health.fall")
        wait_for("the demand", lambda: heard("neighbours", 1, "CALL FOR HELP"))
        ambulance = page.signed_in(wall()["neighbours"][1]["token"])
        assert [each["code"] for each in ambulance.get("/v1/dispatch")["incidents"]] == ["M1"]

        page.post("/demo/api/restart")
        assert chief.get("/v1/dispatch")["incidents"] == []
