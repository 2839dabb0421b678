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
