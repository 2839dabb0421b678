import re

import pytest
from playwright.sync_api import expect

from tests.browser.desks import calls_of, centre_on
from tests.browser.screens import accessibility_faults, fill, follow, press, row, sees

pytestmark = pytest.mark.slow


def test_an_organisation_becomes_a_centre_and_its_agent_joins_at_the_desk(stage, screens):
    pool, town = centre_on(stage, "Signers", None, interprets=True), centre_on(stage, "Town", None)
    town.admin.post("/v1/members", name="Inés", roles=["responder"], skills=["driver", "diver"])
    console = screens.console(town.admin, "organisation")
    dialog = console.get_by_role("dialog")
    sees(console, "Time zone")
    expect(console.locator("body")).not_to_contain_text(
        re.compile("desk|queue|demand", re.IGNORECASE)
    )

    press(console, "Become a centre")
    press(dialog, "Open the desk")
    sees(console, "Get ready for the first demand")
    expect(console.get_by_label("Address of the help app")).to_have_value(re.compile("/help/$"))
    faults = accessibility_faults(console)

    follow(console, "Add your agents")
    press(console, "Edit: Inés")
    for label in ("Agent", "Spanish sign language"):
        dialog.get_by_label(re.compile(f"^\\s*{label}")).check()
    press(dialog, "Save")
    expect(dialog).to_have_count(0)
    expect(row(console, "Inés")).to_contain_text("Spanish sign language")
    agent = next(m for m in town.admin.get("/v1/members")["items"] if m["name"] == "Inés")
    assert set(agent["skills"]) == {"driver", "diver", "lse"}

    follow(console, "Centre settings")
    press(console, "Add a queue")
    fill(dialog, {"Name": "Signing"})
    for label in ("Spanish sign language", "Inés"):
        dialog.get_by_label(label).check()
    faults += accessibility_faults(console)
    press(dialog, "Save")
    sees(console, "Served by: Inés")
    console.get_by_label("Whoever picks it").check()
    console.get_by_label("Interpreting centre").select_option(label="Signers")
    console.get_by_label("Wait as long as it takes").check()
    fill(console, {"Seconds to answer": "2"})
    press(console, "Save")
    sees(console, "Seconds to answer: must be a whole number from 5 to 120")
    fill(console, {"Seconds to answer": "25"})
    press(console, "Save")
    sees(console, "Saved.")
    faults += accessibility_faults(console)
    settings = town.admin.get("/v1/centre")["settings"]
    assert (settings["assignment"], settings["offer_seconds"]) == ("picked", 25)
    assert settings["interpreting_centre_id"] == pool.id
    assert settings["interpreter_wait_seconds"] == -1
    assert [(q["ways"], q["agent_ids"]) for q in settings["queues"]] == [(["lse"], [agent["id"]])]

    press(console, "System key")
    press(dialog, "Make a key")
    key = dialog.get_by_label("API key").input_value()
    assert town.admin.signed_in(key).get("/v1/system/desk")["is_centre"]
    console.keyboard.press("Escape")
    sees(console, "A key has been made.")
    expect(console.get_by_label("API key")).to_have_count(0)

    follow(console, "Open callouts")
    sees(console, "No callout is open")
    expect(console.get_by_text("Get ready for the first alarm")).to_have_count(0)

    desk = screens.open(town.admin.post(f"/v1/members/{agent['id']}/invitation")["url"])
    calls = calls_of(desk)
    fill(desk, {"Sign-in name": "ines", "Password": "a long password"})
    press(desk, "Join")
    press(desk, "Available")
    sees(desk, "You are available")
    expect(desk.get_by_role("navigation").get_by_role("link")).to_have_text(
        ["Desk", "Demand log", "Recordings"]
    )
    follow(desk, "Demand log")
    sees(desk, "No demand has come yet.")
    press(desk, "Sign out")
    press(desk.get_by_role("dialog"), "Sign out")
    sees(desk, "Forgotten your password?")
    assert town.admin.get("/v1/desk")["agents"] == []
    assert [call for call in calls if call[0] in (403, 404)] == []
    assert faults == []
