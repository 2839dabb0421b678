"""Demands by SMS and by voice, and the AML fixes that go with them."""

import pytest

from tests.support.centre import EAST, WEST, Centre, new_number
from tests.support.worlds import embedded_only


def aml(latitude="+59.50000", at="20360314004050"):
    return f'A"ML=1;lt={latitude};lg=+24.50000;rd=12;top={at};lc=68;pm=G'


NO_FIX = 'A"ML=1;lt=+00.00000;lg=+000.00000;rd=N;top=20360314004059;lc=0;pm=N'


@pytest.fixture
def text(centre):
    centre.set_up(takes_sms=True)
    return centre.world.stage.twilio.text_in


def test_texts_from_one_number_make_one_demand_that_is_answered_by_sms(centre, text):
    number, agent = new_number(), centre.agent()

    text(number, "Help, fire")
    text(number, "Mill lane 4")
    full = agent.answers()
    agent.api.post(f"/v1/demands/{full['demand']['id']}/notices", text="On our way")

    assert [each["text"] for each in full["texts"]] == ["Help, fire", "Mill lane 4"]
    assert centre.texts_to(number)[0].startswith("West has your message")
    assert centre.texts_to(number)[1:] == ["West: On our way"]
    agent.ends()
    text(number, "It has started again")
    assert len(agent.desk["demands"]) == 1


@embedded_only
def test_a_centre_that_takes_no_sms_keeps_a_strangers_text_in_quarantine(centre):
    centre.world.stage.twilio.text_in(new_number(), "Help")

    assert centre.admin.get("/v1/desk")["demands"] == []
    assert len(centre.admin.get("/v1/messages", folder="quarantine")["items"]) == 1


@embedded_only
@pytest.mark.parametrize(
    "texts", [[aml(), "Help", NO_FIX], ["Help", aml(), aml("+59.90000", "20360314004000")]]
)
def test_a_fix_and_its_demand_find_each_other_whichever_comes_first(centre, text, texts):
    number = new_number()
    text(new_number(), aml("+59.10000"))
    for each in texts:
        text(number, each)

    [demand] = centre.admin.get("/v1/desk")["demands"]
    assert (demand["scene"]["position"], demand["sector"]) == (WEST, "West sector")
    assert centre.admin.get(f"/v1/demands/{demand['id']}")["trail"][-1]["position"] == WEST


def test_a_voice_call_is_its_agents_at_once_and_gets_its_fix_over_https(centre):
    agent = centre.agent()
    demand = agent.api.post("/v1/demands", topic="fire", profile={"phone": "5123 4567"})["demand"]
    form = "v=1&device_number=%2B37251234567&location_latitude=59.5&location_longitude=24.5"

    matched = centre.system().request("POST", "/v1/system/aml", content=form).json()

    assert (agent.state, matched["demand_ids"]) == ("busy", [demand["id"]])
    assert agent.sees(demand["id"])["demand"]["scene"]["position"] == WEST
    assert agent.api.get("/v1/centre/figures")["voice_calls"] == 1


@embedded_only
def test_an_old_fix_is_forgotten(centre, text):
    number = new_number()
    text(number, aml())
    centre.world.wait(minutes=15)

    assert "line" not in {item.kind for item in centre.world.runtime.store.everything()}
    text(number, "Help")
    assert centre.admin.get("/v1/desk")["demands"][0]["scene"]["position"] is None


@embedded_only
def test_typing_somebodys_number_into_the_app_does_not_capture_their_texts(centre, text):
    number = new_number()
    centre.citizen(phone=number).asks()

    text(number, "Help")

    assert [each["entrance"] for each in centre.admin.get("/v1/desk")["demands"]] == ["app", "sms"]


@embedded_only
def test_a_fix_from_a_source_finds_its_demand_and_leaves_the_log_after_a_day(brigade):
    brigade.admin.put("/v1/centre", takes_demands=True)
    source = brigade.admin.signed_in(brigade.secret_of(brigade.add_source("api")))
    brigade.stage.api.signed_in("rbh_" + "x" * 32).post(
        "/v1/help/demand", profile={"phone": "51234567"}
    )
    form = "v=1&device_number=%2B37251234567&location_latitude=59.5&location_longitude=24.5"

    source.request("POST", "/v1/source/aml", content=form)

    full = brigade.admin.get(f"/v1/demands/{brigade.admin.get('/v1/desk')['demands'][0]['id']}")
    # Whoever typed the number must not learn where that phone is.
    assert (full["trail"][0]["position"], full["demand"]["scene"]["position"]) == (WEST, None)
    brigade.world.wait(hours=24)
    assert brigade.messages("log") == []
    brigade.ignore_messages()


@embedded_only
def test_a_volunteer_of_some_brigade_can_text_for_help_too(centre, text):
    number = new_number()
    Centre(centre.world, "Brigade", None).admin.post("/v1/members", name="Ants", phone=number)

    text(number, "My house is on fire")
    text(number, "3")

    [demand] = centre.admin.get("/v1/desk")["demands"]
    assert len(centre.admin.get(f"/v1/demands/{demand['id']}")["texts"]) == 2


@embedded_only
def test_the_reply_to_a_texted_notice_reaches_the_centre_that_sent_it(centre):
    east, number = Centre(centre.world, "East", (25, 26)), new_number()
    agent, citizen = east.agent(), east.citizen(phone=number).asks(EAST)
    agent.answers()
    agent.api.post(f"/v1/demands/{citizen.id}/notices", text="Which floor?")
    east.lets_pass(8)

    centre.world.stage.twilio.text_in(number, "Third")
    assert agent.sees(citizen.id)["texts"][0]["text"] == "Third"
    agent.ends()
    centre.world.stage.twilio.text_in(number, "Where are they?")

    assert [len(each.admin.get("/v1/desk")["demands"]) for each in (centre, east)] == [0, 1]
