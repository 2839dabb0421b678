"""The message log, and what a centre's further messages do to the screens."""

import httpx
import pytest
from playwright.sync_api import expect

from rebato.demo.district import CENTRE_NUMBER, ORDER
from rebato.demo.drill import wait_for
from tests.browser.cast import add_source, centre_mails, person
from tests.browser.screens import (
    PHONE,
    accessibility_faults,
    button,
    follow,
    loudness,
    press,
    row,
    sees,
)

FIRST = "Reference: 4471\nType: Barn fire\nAddress: Mill Lane 9\nCross street: Church Road"
SECOND = FIRST + "\nHazards: Gas cylinders"


def test_an_update_shows_on_both_screens_and_leaves_a_silenced_phone_silent(
    stage, district, screens
):
    phone = screens.phone(person(district, "Mart"))
    phone.get_by_role("button", name="Sound is off.").click()
    centre_mails(stage, district, FIRST)
    sees(phone.get_by_role("alert"), "Church Road")
    wait_for("the sound", lambda: loudness(phone))
    press(phone, "Silence")
    wait_for("silence", lambda: loudness(phone) == 0)

    centre_mails(stage, district, SECOND)

    update = phone.locator("[aria-live=polite]").filter(has_text="Update at")
    expect(update).to_contain_text("Gas cylinders")
    expect(update).to_be_in_viewport()
    expect(phone.get_by_role("alert").filter(has_text="Barn fire")).to_have_count(0)
    console = screens.console(district.chief)
    sees(console.get_by_role("article"), "Update at")
    sees(console, "Alarm centre sent an update:")
    sees(phone, "Silenced on this phone")
    assert loudness(phone) == 0


@pytest.mark.slow
def test_the_log_shows_each_message_as_it_came_beside_its_reading(stage, district, screens):
    centre_mails(stage, district, ORDER + "<b>Bold</b> &amp; more")
    centre_mails(stage, district, "This is a test")
    add_source(district, kind="sms", name="Pager", senders=[CENTRE_NUMBER])
    for part in ("(2/2) the bridge", "(1/2) Crash on"):
        stage.twilio.text_in(CENTRE_NUMBER, part)
    console = screens.console(district.chief, "messages")

    expect(row(console, "This is a test")).to_contain_text("nobody alarmed")
    expect(row(console, "Pager")).to_contain_text(["Joined from 2 parts"])
    expect(row(console, "Pager")).to_have_count(1)
    console.get_by_label("Show the parts").check()
    expect(row(console, "Pager")).to_have_count(3)

    press(console, "FIRE IN A BARN")
    opened = row(console, "As it came")
    expect(opened.locator(".raw").first).to_contain_text("<b>Bold</b> &amp; more")
    expect(opened.locator("dl")).to_contain_text("Estonian style")
    expect(opened.locator("dl")).to_contain_text("59.31050, 24.65025")
    with console.expect_download() as saved:
        press(console, "Save the original")
    assert saved.value.suggested_filename.endswith(".eml")
    assert b"From: sos@centre.example" in saved.value.path().read_bytes()
    assert accessibility_faults(console) == []
    console.set_viewport_size(PHONE)
    assert accessibility_faults(console) == []

    centre_mails(stage, district, FIRST, sender="someone@elsewhere.example")
    follow(console, "Quarantine")
    press(console, "The original and its reading")
    expect(console.locator("dl")).to_contain_text("Mill Lane 9")
    expect(button(console, "Save the original")).to_be_visible()
    assert accessibility_faults(console) == []


@pytest.mark.slow
def test_a_location_posted_to_the_address_that_connect_shows_is_on_the_map(district, screens):
    add_source(district, kind="api", name="Gateway")
    console = screens.console(district.chief, "sources")
    press(console, "Connect: Gateway")
    press(console, "Make a key")
    key, url = (console.get_by_label(each).input_value() for each in ("API key", "(AML)"))
    assert accessibility_faults(console) == []
    console.keyboard.press("Escape")

    fix = {"v": 1, "location_latitude": 59.3, "location_longitude": 24.6, "location_accuracy": 40}
    httpx.post(url, data=fix, auth=("", key), trust_env=False).raise_for_status()

    follow(console, "Message log")
    expect(row(console, "AML location")).to_contain_text("Noted: nobody alarmed")
    row(console, "AML location").get_by_role("button").click()
    sees(console, "within about 40 m")
    expect(console.locator(".map-accuracy")).to_be_visible()
    assert accessibility_faults(console) == []
