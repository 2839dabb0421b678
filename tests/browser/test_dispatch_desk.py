from itertools import pairwise

import pytest
from playwright.sync_api import expect

from chalicelib.core.runtime import using
from rebato.demo.drill import wait_for
from rebato.demo.handbook import add_handbook
from rebato.demo.streets import add_streets
from tests.browser.cast import accept_by_sms, person
from tests.browser.screens import PHONE, accessibility_faults, button, follow, press, sees

pytestmark = pytest.mark.slow

BARN = {"latitude": 59.3105, "longitude": 24.65025}


@pytest.fixture
def chief(stage, district):
    add_handbook(district)
    with using(stage.runtime):
        add_streets(district.chief.get("/v1/me")["organisation"]["id"])
    return district.chief


def box(page, name):
    return page.get_by_label(name, exact=True)


def region(page, name):
    return page.get_by_role("region", name=name, exact=True)


def types(page, *texts):
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Enter")


def open_incidents(chief):
    return chief.get("/v1/dispatch")["incidents"]


def facts_of(chief, incident):
    return chief.get(f"/v1/incidents/{incident['id']}")["facts"]


def heard(page, count):
    wait_for("the tones", lambda: page.evaluate("probes.sounds().length") >= count)
    return page.evaluate("probes.sounds()")


def pitches(sounds):
    return [each["hertz"] for each in sounds]


def lose_the_answer(route):
    route.fetch()
    route.abort()


def test_a_call_becomes_a_dispatched_unit_and_its_tones_by_keyboard_alone(
    stage, district, chief, screens
):
    mart, jaan = person(district, "Mart"), person(district, "Jaan")
    phone, desk = screens.phone(mart), screens.console(chief, "members")
    desk.evaluate("probes.record()")
    desk.keyboard.press("F4")
    expect(box(desk, "Place")).to_be_focused()
    expect(button(desk, "Attention")).to_be_visible()

    # The first place is wrong, and so is the unit that is proposed for it.
    types(desk, "metsanurga sawmill")
    expect(button(desk, "Dispatch Metsanurga 31")).to_be_visible()
    desk.keyboard.press("Shift+Tab")
    expect(box(desk, "Place")).to_be_focused()
    desk.keyboard.press("Control+A")
    # Every key comes before the server has said where the right place is.
    held = []
    desk.route("**/v1/places/search", lambda r: r.continue_() if None in held else held.append(r))
    types(desk, "kellatorni tee 7", "BÁRN", "")
    expect(button(desk, "Sending…")).to_be_visible()
    assert open_incidents(chief) == []
    held.append(None)
    for route in filter(None, held):
        route.continue_()

    expect(phone.get_by_role("heading", name="10-0-1 House or barn fire")).to_be_visible()
    assert "Kellatorni tee 7" in wait_for("the SMS", lambda: stage.network.to(jaan.number))[0].text
    [incident] = open_incidents(chief)
    assert [unit["callsign"] for unit in incident["units"]] == ["Saku 31"]
    assert (incident["position"], incident["priority"]) == (BARN, 3)

    # Asked for while the dispatch still sounds, the chime must wait for its turn.
    expect(region(desk, "Units on this incident")).to_contain_text("Saku 31")
    expect(button(desk, "Sending…")).to_have_count(0)
    desk.keyboard.press("Shift+F8")
    sounds = heard(desk, 5)
    assert pitches(sounds) == pytest.approx([600, 900, 1400, 1319, 988], abs=12)
    lengths = [each["end"] - each["start"] for each in sounds[1:]]
    assert lengths == pytest.approx([0.6, 1, 0.2, 0.3], abs=0.02)
    gaps = [later["start"] - earlier["end"] for earlier, later in pairwise(sounds)]
    assert gaps[:2] + gaps[3:] == pytest.approx([0.5] * 3, abs=0.02)
    assert gaps[2] > 0.48

    accept_by_sms(stage, jaan)
    sees(desk, "✓ Jaan Rebane")
    desk.get_by_text("The crew's answers").click()
    region(desk, "Units").get_by_role("button", name="Saku 31").click()
    press(desk, "Refused")
    expect(desk.get_by_role("alert").filter(has_text="Saku 31 has refused")).to_be_visible()
    expect(button(desk, "Dispatch Metsanurga 31")).to_be_visible()
    box(desk, "Write in the history").fill("Farmer meets us at the gate")
    desk.keyboard.press("Enter")
    sees(desk, "Kadri Tamm wrote: Farmer meets us at the gate")
    expect(region(desk, "History")).not_to_contain_text("went out to")
    assert accessibility_faults(desk) == []
    desk.set_viewport_size(PHONE)
    expect(desk.locator("html")).to_have_js_property("scrollWidth", PHONE["width"])


def test_two_dispatchers_overwrite_nothing_and_cannot_send_one_unit_twice(chief, screens):
    first, second = screens.console(chief, "dispatch"), screens.console(chief, "members")
    sees(first, "No tones until you press a key")
    sees(first, "Nothing is open.")
    first.evaluate("probes.record()")
    first.get_by_role("heading", name="Dispatch").click()
    expect(first.get_by_text("No tones until you press a key")).to_have_count(0)
    barn = chief.post("/v1/incidents", code="10-0-1", address="Kellatorni tee 7", position=BARN)
    sees(second, "Incidents waiting for a decision: 1")
    assert pitches(heard(first, 2)) == pytest.approx([1319, 988], abs=12)
    for desk in (first, second):
        follow(desk, "House or barn fire")

    box(first, "Hazards").fill("Diesel tank")
    box(second, "Hazards").fill("Gas cylinders")
    box(second, "Caller").fill("The farmer")
    second.keyboard.press("Enter")
    expect(box(first, "Caller")).to_have_value("The farmer")
    expect(box(first, "Hazards")).to_have_value("Diesel tank")
    expect(first.get_by_role("alert").filter(has_text="Hazards:")).to_contain_text("Gas cylinders")

    # The phone rings. What is typed outlasts the new call, and both outlast a reload.
    first.keyboard.press("F4")
    expect(box(first, "Place")).to_be_focused()
    types(first, "koolimae school", "1011")
    expect(button(first, "Dispatch Saku 31")).to_be_visible()
    expect(region(first, "Proposal")).to_contain_text("1 \N{MULTIPLICATION SIGN} Engine")
    first.get_by_role("checkbox", name="Saku 31").uncheck()
    sees(first, "Engine: 1 missing")
    first.get_by_role("checkbox", name="Saku 31").check()
    first.get_by_role("checkbox", name="Metsanurga 31").check()
    expect(first.locator(".dispatch-pin")).to_be_visible()
    first.reload()
    expect(button(first, "Dispatch Saku 31, Metsanurga 31")).to_be_visible()
    first.keyboard.press("PageDown")
    expect(box(first, "Hazards")).to_have_value("Diesel tank")
    assert facts_of(chief, barn)["hazards"] == "Gas cylinders"
    press(first, "Use mine")
    expect(box(second, "Hazards")).to_have_value("Diesel tank")

    second.keyboard.press("Shift+F9")
    expect(region(first, "Units on this incident")).to_contain_text("Pre-alert")
    expect(button(second, "Dispatch Saku 31")).to_be_visible()
    second.keyboard.press("Control+Enter")
    expect(region(first, "Units on this incident")).to_contain_text("Notified")

    first.keyboard.press("PageUp")
    expect(box(first, "Type")).to_have_value("10-1-1 Vehicle fire")
    first.route("**/v1/incidents", lose_the_answer, times=1)
    first.route("**/v1/incidents/*/dispatch", lose_the_answer, times=1)
    first.keyboard.press("F9")
    sees(first, "Nobody was alarmed.")
    first.keyboard.press("F9")
    sees(first, "the alarm may not have gone out")
    first.keyboard.press("F9")
    sees(first, "NOT sent: Saku 31. Already on another incident.")
    sent = [[unit["callsign"] for unit in each["units"]] for each in open_incidents(chief)]
    assert sent == [["Metsanurga 31"], ["Saku 31"]]
    assert len(chief.get("/v1/open-callouts")["items"]) == 2


def drag_the_pin(page, right):
    pin = page.locator(".dispatch-pin")
    pin.hover()
    at = pin.bounding_box()
    page.mouse.down()
    page.mouse.move(at["x"] + at["width"] / 2 + right, at["y"] + at["height"] / 2, steps=4)
    page.mouse.up()


def test_a_second_call_is_pinned_narrowed_by_questions_and_merged(chief, screens):
    barn = chief.post("/v1/incidents", code="10-0-1", address="Kellatorni tee 7", position=BARN)
    desk = screens.console(chief, "dispatch")
    expect(region(desk, "Open incidents")).to_contain_text("Kellatorni tee 7")
    types(desk, "kellatorni tee 99")
    expect(desk.locator(".doubt")).to_be_visible()
    press(desk, "Discard")
    expect(box(desk, "Place")).to_be_empty()
    expect(box(desk, "Place")).to_be_focused()
    types(desk, "bell tower")
    sees(desk, "The same emergency?")

    box(desk, "Place").fill("Behind the red shed")
    expect(desk.locator(".dispatch-pin")).to_have_count(0)
    press(desk, "Pin the middle")
    sees(desk, "The pin is at")
    expect(box(desk, "Place")).to_have_value("Behind the red shed")
    press(desk, "Use this address")
    suggested = box(desk, "Place").input_value()
    drag_the_pin(desk, right=90)
    expect(box(desk, "Place")).not_to_have_value(suggested)
    assert "Harjutuse küla" in box(desk, "Place").input_value()

    box(desk, "What is happening?").select_option("A fire")
    box(desk, "Where is it?").select_option("In a building")
    box(desk, "Is anyone trapped?").select_option("Not known")
    sees(desk, "Codes that fit these answers: 3")
    press(desk, "10-0-3 Chimney fire")
    box(desk, "Hazards").fill("Fertiliser")
    expect(button(desk, "Merge into it")).to_be_visible()
    assert accessibility_faults(desk) == []
    press(desk, "Merge into it")

    expect(desk.get_by_role("heading", name="10-0-1 House or barn fire")).to_be_visible()
    assert [each["id"] for each in open_incidents(chief)] == [barn["id"]]
    facts = facts_of(chief, barn)
    assert (facts["hazards"], facts["answers"]["Where is it?"]) == ("Fertiliser", "In a building")

    path = f"/v1/incidents/{barn['id']}"

    def colleague_gets_there_first(route):
        if route.request.method == "PUT" and not facts_of(chief, barn)["access"]:
            chief.put(path, was={"access": ""}, now={"access": "North gate"})
        route.continue_()

    box(desk, "Access").fill("Key under the mat")
    desk.route(f"**{path}", colleague_gets_there_first)
    with desk.expect_response(lambda response: response.status == 409):
        desk.keyboard.press("Tab")
    press(desk, "Keep both")
    expect(box(desk, "Access")).to_have_value("North gate; Key under the mat")
    expect(desk.get_by_text("Not saved")).to_have_count(0)
    assert facts_of(chief, barn)["access"] == "North gate; Key under the mat"

    # Crews would read the new address and drive to the old pin.
    box(desk, "Place").fill("Somewhere in Saku")
    desk.keyboard.press("Escape")
    box(desk, "Notes").focus()
    desk.keyboard.press("F9")
    sees(desk, "Say first whether the pin is still right.")
    assert chief.get("/v1/open-callouts")["items"] == []
    press(desk, "Rejected")
    sees(desk, "Nothing is open.")


def test_a_brigade_dispatches_with_no_handbook_no_streets_and_no_proposal(district, screens):
    desk = screens.console(district.chief, "dispatch")
    desk.route("**/v1/proposals", lambda route: route.abort())
    desk.reload()
    expect(box(desk, "What happened")).to_be_visible()
    types(desk, "Old mill", "Cat on a roof", "")
    sees(desk, "Nobody was alarmed.")

    sees(desk, "There is no proposal.")
    desk.get_by_role("checkbox", name="Saku 32").check()
    desk.keyboard.press("F9")
    expect(region(desk, "Units on this incident")).to_contain_text("Saku 32")
    [callout] = district.chief.get("/v1/open-callouts")["items"]
    told = callout["details"]
    assert (told["summary"], told["address"]) == ("Cat on a roof", "Old mill")

    press(desk, "Stand down: Saku 32")
    press(desk, "Stand everyone down")
    expect(region(desk, "Units on this incident")).to_contain_text("Cancelled")
