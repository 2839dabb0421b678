import json
import re

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.desks import ZOOMED, calls_of, centre_on, enter_on, listed, tab_to
from tests.browser.screens import accessibility_faults, button, fill, follow, loudness, press, sees
from tests.support.centre import WEST, new_number

pytestmark = pytest.mark.slow

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
AT_THE_BORDER = {"latitude": 59.5, "longitude": 24.999, "accuracy_metres": 400}


def refusals_in(calls):
    """Except those by which a page learns that it has been shown out of a room."""
    return [
        (status, path)
        for status, path in calls
        if status >= 400 and not (status in (401, 409) and "/room" in path)
    ]


def test_an_agent_goes_the_whole_way_by_keyboard_at_double_size(stage, screens):
    centre = centre_on(stage)
    agent = centre.agent(state="offline")
    page = screens.open("/console/", agent.api.token, ZOOMED)
    calls, demand = calls_of(page), page.get_by_role("article")
    enter_on(page, button(page, "Available"))
    sees(page, "You are available")
    enter_on(page, page.get_by_role("link", name="Demand log"), "Shift+Tab")
    sees(page, "No demand has come yet.")

    profile = {"name": MARKUP, "needs": ["deaf"], "ways": ["text"], "language": "ca"}
    citizen = centre.citizen(**profile, contacts=[{"name": "Sister", "phone": "5550"}])
    citizen.asks(topic="fire.building")
    expect(page.get_by_role("region", name="For you")).to_contain_text("Deaf · Text · Catalan")
    expect(button(page, "Answer")).to_be_focused()
    expect(page).to_have_title(re.compile("A demand is calling"))
    wait_for("the ringing", lambda: loudness(page) > 0.05)
    faults = accessibility_faults(page)

    page.keyboard.press("F2")
    expect(demand.get_by_role("heading", name="Building on fire")).to_be_focused()
    expect(page).to_have_title("Desk · Rebato")
    expect(demand).to_contain_text("Sister · 5550")
    expect(demand).to_contain_text(MARKUP)
    expect(page.locator("img, b")).to_have_count(0)
    citizen.api.put("/v1/help/demand/fix", **WEST | {"latitude": 59.51, "accuracy_metres": 30})
    expect(demand).to_contain_text("Phone: 1.1 km north of the emergency")

    enter_on(page, button(demand, "Help is on the way."))
    expect(page.get_by_label("Notice to the caller")).to_be_focused()
    page.keyboard.press("Enter")
    sees(demand, "Not seen yet")
    assert [each["text"] for each in citizen.call["notices"]] == ["L'ajuda és en camí."]
    enter_on(page, demand.get_by_text("History"))
    sees(demand, "Agent sent a notice.")
    faults += accessibility_faults(page)

    tab_to(page, page.get_by_label("Outcome"), "Shift+Tab")
    page.keyboard.type("Help")
    enter_on(page, button(page, "End"))
    expect(page.get_by_role("heading", name="Open demands")).to_be_focused()
    sees(page, "Wrapping up")
    assert agent.sees(citizen.id)["demand"]["outcome"] == "help_sent"
    faults += accessibility_faults(page)
    enter_on(page, button(page, "Ready now"), "Shift+Tab")
    sees(page, "You are available")

    enter_on(page, page.get_by_role("link", name="Demand log"), "Shift+Tab")
    expect(page.locator("dt:text-is('Answered') + dd")).to_have_text("1")
    expect(page.get_by_role("table")).to_contain_text("Help sent")
    assert faults + accessibility_faults(page) == []
    assert refusals_in(calls) == []


def test_an_agent_picks_hands_over_calls_back_and_takes_a_voice_call(stage, screens):
    centre, east = centre_on(stage, assignment="picked"), centre_on(stage, "East", (25, 26))
    page = screens.console(centre.agent(state="offline").api)
    centre.citizen(name="Gone", phone=new_number()).asks().api.delete("/v1/help/demand")
    centre.citizen(name="First").asks(topic="fire.forest")
    border = centre.citizen(name="Second").asks(AT_THE_BORDER, topic="health.bleeding")
    centre.citizen(name="Third").asks(topic="fire.forest")

    rows = page.get_by_role("list", name="Open demands").get_by_role("listitem")
    expect(rows).to_contain_text(["Bleeding · Second", "Wildfire · First", "Wildfire · Third"])
    expect(rows.nth(1)).to_contain_text("Probably one incident")
    expect(rows.nth(1).get_by_role("link", name="no. 3")).to_be_visible()
    expect(page.locator(".map-demand")).to_have_count(3)
    assert accessibility_faults(page) == []

    press(page, "Answer: 1. Bleeding · Second")
    press(page, "Hand over to East")
    expect(rows).to_have_count(2)
    assert [each["id"] for each in east.admin.get("/v1/desk")["demands"]] == [border.id]

    press(listed(page, "Gone", "To call back"), "Called back: Emergency, kind unknown · Gone")
    expect(page.get_by_role("heading", name="To call back")).to_have_count(0)

    press(page, "Take a voice call")
    expect(page.get_by_label("Phone number")).to_be_focused()
    fill(page, {"Phone number": new_number(), "Where": "The old mill"})
    press(page, "Open the demand")
    expect(page.get_by_role("article")).to_contain_text("Emergency: The old mill")
    with page.expect_event("dialog") as warning:
        page.evaluate("void setTimeout(() => location.reload(), 100)")
    warning.value.dismiss()
    assert warning.value.type == "beforeunload"
    press(page, "Give back to the queue")
    expect(listed(page, "The old mill")).to_contain_text("Waiting")


def test_an_interpreter_is_held_until_the_agent_is_there(stage, screens):
    pool = centre_on(stage, "Signers", None, interprets=True)
    centre = centre_on(stage, interpreting_centre_id=pool.id)
    interpreter = screens.console(pool.agent("Inés", role="interpreter").api)
    calls = calls_of(interpreter)
    centre.citizen(name="Maarja", ways=["lse"], language="es").asks()

    sees(interpreter, "For you: Interpreting for West")
    press(interpreter, "Answer")
    sees(interpreter, "Held until that centre's agent is there.")
    expect(interpreter.get_by_role("article")).to_contain_text("Spanish sign language")

    agent = screens.console(centre.agent("Mari").api)
    press(agent, "Answer")
    sees(agent, "Inés is interpreting.")
    sees(interpreter, "The agent Mari is there.")
    expect(interpreter.locator("body")).not_to_contain_text("Maarja")
    press(agent, "Let the interpreter go")
    sees(interpreter, "Wrapping up")
    expect(button(agent, "Call an interpreter")).to_be_visible()
    assert refusals_in(calls) == []


def test_a_missed_offer_is_explained_and_its_overflow_finds_the_supervisor(clock, stage, screens):
    centre = centre_on(stage, offer_seconds=5, overflow_seconds=14)
    agent = centre.agent()
    page, supervisor = screens.console(agent.api), screens.console(centre.admin, "members")
    sees(page, "The browser is keeping this page silent")
    press(page, "Turn the sound on")
    follow(page, "Demand log")
    centre.citizen().asks()
    sees(page, "For you")

    clock.wait(stage, seconds=6)
    sees(page, "An offer ran out unanswered")
    clock.wait(stage, seconds=9)
    sees(supervisor, "Demands that have waited too long: 1.")

    follow(supervisor, "Go to the desk")
    expect(listed(supervisor, "Waited too long")).to_be_visible()

    # Without a pulse from the log's page in between, this much silence would drop the agent.
    clock.jump(seconds=5)
    page.wait_for_event("request", lambda request: request.url.endswith("/pulse")).response()
    clock.wait(stage, seconds=20)
    assert agent.state == "unavailable"


def test_a_burst_of_announcements_costs_few_requests_and_a_roll_call_is_answered(stage, screens):
    centre = centre_on(stage, assignment="picked")
    agent, citizen = centre.agent(), centre.citizen().asks()
    agent.answers(citizen.id)
    page, sockets = screens.open("/console/"), []

    def play_the_server(socket):
        sockets.append(socket)

    page.route_web_socket(lambda url: "invitation=" not in url, play_the_server)
    # With the page's timers stopped, every request is the answer to an announcement.
    page.add_init_script("setInterval = () => 0")
    page.evaluate("token => localStorage['rebato.token'] = JSON.stringify(token)", agent.api.token)
    page.reload()
    sees(page, "Emergency: West sector")
    # Playwright runs the handler only while it is being asked something.
    wait_for("the socket", lambda: page.title() and sockets)
    calls = calls_of(page)

    def fetched():
        return [path for _status, path in calls if "/room" not in path]

    def paths_fetched_after(*announcements):
        calls.clear()
        for changed, demand_id in announcements:
            sockets[-1].send(json.dumps({"changed": changed, "id": demand_id}))
        wait_for("a request", lambda: page.title() and fetched())
        # Time for any request too many.
        page.wait_for_timeout(1200)
        return fetched()

    paths_fetched_after((None, None))
    assert 1 <= paths_fetched_after(*[("demands", None)] * 50).count("/desk") <= 4
    assert paths_fetched_after(("demand", "another"), ("roll_call", None)) == ["/desk/pulse"]
    assert paths_fetched_after(("demand", citizen.id)) == [f"/demands/{citizen.id}"]
