import re

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.cast import person
from tests.browser.screens import (
    accessibility_faults,
    button,
    fill,
    follow,
    loudness,
    press,
    sees,
)

pytestmark = pytest.mark.slow

BARN = {"latitude": 59.31, "longitude": 24.65}
NOTE_EVERY_SCREEN = """() => {
  window.screensSeen = new Set();
  new MutationObserver(() => {
    const parts = document.querySelectorAll("h1, .stand-down, .callout-tabs, .state");
    screensSeen.add([...parts].map((each) => each.textContent).join(" | "));
  }).observe(document.body, { childList: true, subtree: true, characterData: true });
}"""
# The navigation app is another host's, so its link is noted and not followed.
NOTE_LINKS = """() => addEventListener("click", (event) => {
  const link = event.target.closest("a[target]");
  if (!link) return;
  window.linkOpened = event.defaultPrevented ? null : link.href;
  event.preventDefault();
})"""
NOTE_NOTES = """() => {
  const start = OscillatorNode.prototype.start;
  window.notesPlayed = [];
  OscillatorNode.prototype.start = function (...when) {
    notesPlayed.push(this.frequency.value);
    start.apply(this, when);
  };
}"""


def engine(district):
    units = district.chief.get("/v1/me/units")["items"]
    return next(each for each in units if each["callsign"] == "Saku 31")


def open_incident(district, **facts):
    facts = {"summary": "Barn fire", "address": "Kellatorni tee 7", "position": BARN} | facts
    return f"/v1/incidents/{district.chief.post('/v1/incidents', **facts)['id']}"


def dispatch(district, incident, **options):
    district.chief.post(f"{incident}/dispatch", unit_ids=[engine(district)["id"]], **options)


def merge(district, incident, into):
    district.chief.post(f"{incident}/merge", incident_id=into.rpartition("/")[2])


def report(phone, state):
    press(phone, f"Report for Saku 31 {state}")


def test_a_pre_alert_is_no_order_and_the_order_rings_anew_until_the_unit_refuses(district, screens):
    incident = open_incident(district, access="By the north gate")
    district.chief.post("/v1/place-notes", kind="hazard", text="Diesel tank", **BARN)
    dispatch(district, incident, is_pre_alert=True)
    phone = screens.phone(person(district, "Mart"))
    sees(phone, "Pre-alert Get ready. Do not roll yet.")
    for text in ("Access: By the north gate", "Diesel tank"):
        expect(phone.get_by_text(text)).to_be_in_viewport()
    expect(button(phone, "Coming")).to_have_count(0)
    faults = accessibility_faults(phone)
    press(phone, "Ready")
    sees(phone, "A new alarm will ring if the unit is sent.")
    expect(phone.get_by_text("Drive Saku 31")).to_have_count(0)
    wait_for("silence", lambda: loudness(phone) == 0)
    phone.evaluate(NOTE_EVERY_SCREEN)

    dispatch(district, incident)

    sees(phone, "Saku 31: are you coming?")
    wait_for("the siren", lambda: loudness(phone))
    press(phone, "Coming")
    seen = set(phone.evaluate("[...screensSeen]"))
    assert seen - {"Pre-alert | Barn fire"} == {"Active | Barn fire"}

    press(phone, "More")
    press(phone, "Refuse the callout")
    sees(phone, "This speaks for the whole unit")
    assert engine(district)["state"] == "notified"
    press(phone, "Refuse the callout")
    sees(phone, "Saku 31 has refused this callout")
    expect(phone.locator(".headline .state")).to_have_text("Refused")
    assert faults + accessibility_faults(phone) == []


def test_a_driver_takes_the_unit_out_and_home_through_a_gap_in_the_network(district, screens):
    incident, unit = open_incident(district), f"/v1/units/{engine(district)['id']}"
    foam = {"name": "Foam", "quantity": 5, "is_consumable": True}
    district.chief.put(f"{unit}/equipment", revision=0, items=[foam])
    dispatch(district, incident)
    phone = screens.phone(person(district, "Mart"))
    phone.context.grant_permissions(["geolocation"])
    phone.context.set_geolocation({"latitude": 59.3, "longitude": 24.66})
    phone.evaluate(NOTE_LINKS)
    expect(button(phone, "Coming")).to_be_enabled()
    press(phone, "Silence")
    expect(phone.get_by_text("Sound is off.")).to_have_count(0)
    fixed = (phone.locator(".address"), button(phone, "Coming"))
    places = [each.bounding_box() for each in fixed]
    press(phone, "Coming")

    follow(phone, "Drive Saku 31")

    sees(phone, "Driving Saku 31: position shared")
    assert "destination=59.31" in phone.evaluate("linkOpened")
    driven = engine(district)
    assert (driven["driver_name"], driven["fix"]["position"]["latitude"]) == ("Mart Kask", 59.3)
    expect(phone.get_by_role("switch")).to_have_count(0)
    phone.evaluate("scrollTo(0, 0)")
    assert [each.bounding_box() for each in fixed] == places
    faults = accessibility_faults(phone)

    phone.context.set_offline(True)
    report(phone, "En route")
    report(phone, "On scene")
    sees(phone, "Not sent yet: Saku 31 En route → On scene.")
    faults += accessibility_faults(phone)
    phone.context.set_offline(False)
    expect(phone.locator(".headline .state")).to_have_text("On scene")
    times = district.chief.get(incident)["callouts"][0]["state_times"]
    assert times["en_route"] <= times["on_scene"]

    report(phone, "Leaving, available")
    sees(phone, "This ends the callout for the whole crew")
    press(phone, "Leaving, available")
    expect(phone.get_by_role("heading", level=1)).to_have_text("Vehicles")
    phone.reload()
    sees(phone, "Driving Saku 31: position shared")
    follow(phone, "Vehicles")
    vehicle = phone.get_by_role("region", name="Saku 31")
    expect(vehicle).to_contain_text("Leaving, available")
    faults += accessibility_faults(phone)
    press(vehicle, "At station")
    sees(phone, "You are not the driver of Saku 31 now")
    press(phone, "Understood")

    follow(phone, "Past")
    follow(phone, "Barn fire")
    press(phone, "Record equipment used")
    fill(phone, {"Foam": "6"})
    press(phone, "Save")
    sees(phone, "Foam: must be a whole number from 0 to 5")
    faults += accessibility_faults(phone)
    fill(phone, {"Foam": "2"})
    press(phone, "Save")
    sees(phone, "2 × Foam")
    follow(phone, "Equipment list")
    expect(phone.get_by_role("listitem")).to_have_text(re.compile(r"Foam.*3"))
    assert faults + accessibility_faults(phone) == []


def test_a_late_state_misses_the_next_callout_and_sharing_follows_a_merge(district, screens):
    phone = screens.phone(person(district, "Mart"))
    phone.context.grant_permissions([])
    follow(phone, "Vehicles")
    vehicle = phone.get_by_role("region", name="Saku 31")
    vehicle.get_by_role("button", name="Drive Saku 31").click()
    sees(phone, "Allow location for this site")
    press(phone, "Stop")
    wait_for("the vehicle to be left", lambda: engine(district)["driver_id"] is None)

    phone.context.set_offline(True)
    press(vehicle, "Away, unavailable")
    sees(phone, "Not sent yet: Saku 31 Away, unavailable.")
    first, second = open_incident(district), open_incident(district)
    dispatch(district, first)
    phone.context.set_offline(False)
    press(phone, "Coming")
    sees(phone, "Not recorded: Saku 31 Away, unavailable. Saku 31 has a new callout.")

    phone.context.grant_permissions(["geolocation"])
    phone.context.set_geolocation(BARN)
    phone.get_by_role("switch", name="Share my position").click()
    sees(phone, "Sharing your position")
    with phone.expect_response(f"**{second}/position"):
        merge(district, first, into=second)
    assert [each["name"] for each in district.chief.get(f"{second}/map")["members"]] == [
        "Mart Kask"
    ]
    district.chief.post(f"{second}/channel", id="a" * 24, text="One fire, not two")
    sees(phone, "One fire, not two")


def test_a_task_chimes_shows_its_caller_and_is_finished_with_a_report(district, screens):
    liis = person(district, "Liis")
    incident = open_incident(district, caller_name="Neighbour", caller_phone="+1 202 555-0188 (2)")
    phone = screens.phone(liis)
    phone.get_by_role("button", name="Sound is off.").click()
    expect(phone.get_by_text("Sound is off.")).to_have_count(0)
    phone.evaluate(NOTE_NOTES)

    district.chief.post(f"{incident}/tasks", member_id=liis.id, text="Open the north gate")

    follow(phone, "Tasks 1")
    assert phone.evaluate("notesPlayed") == [660, 880]
    sees(phone, "Kellatorni tee 7")
    for name, scheme in (("Phone", "tel"), ("Send SMS", "sms")):
        link = phone.get_by_role("link", name=name)
        expect(link).to_have_attribute("href", f"{scheme}:+12025550188")
    faults = accessibility_faults(phone)
    press(phone, "Done")
    fill(phone, {"Report (optional)": "The key was under the stone"})
    press(phone, "Finish the task")
    sees(phone, "You have no tasks.")
    assert district.chief.get(incident)["tasks"][0]["report"] == "The key was under the stone"
    assert faults == []
