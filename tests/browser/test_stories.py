from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from rebato.demo.district import CENTRE_ADDRESS, CENTRE_NUMBER, sample_mail
from tests.browser.cast import accept_by_sms, accept_code, person
from tests.browser.screens import (
    PHONE,
    accessibility_faults,
    button,
    fill,
    follow,
    press,
    row,
    sees,
)


def test_the_sample_mail_ends_in_a_confirmed_unit_seen_live_on_both_screens(
    shared, stage, district, screens
):
    phone, console = screens.phone(person(district, "Mart")), screens.console(district.chief)

    stage.send_mail(shared("samples/alarms/ee_order.eml").read_bytes(), district.secret_address)

    expect(phone.get_by_role("heading", level=1)).to_have_text("TULEKAHJU HOONES")
    sees(phone, "Õunapuu tee 4")
    sees(phone, "100 m north of Saku")
    raised_at = district.chief.get("/v1/open-callouts")["items"][0]["raised_at"]
    local_time = datetime.fromisoformat(raised_at).astimezone(ZoneInfo("Europe/Tallinn"))
    sees(phone, f"Saku 31 · {local_time:%H:%M}")
    expect(row(console, "Mart Kask")).to_contain_text("Received")
    expect(row(phone, "Liis Sepp")).to_contain_text("Not reached yet")
    sees(console, "Not alarmed, being off duty: Toomas Kuusk.")

    press(phone, "Coming")
    accept_by_sms(stage, person(district, "Piret"))
    sees(phone, "2 coming, 3 needed")
    press(console, "Record for Liis Sepp: Coming")

    expect(phone.get_by_role("article")).to_contain_text("Confirmed")
    sees(console, "Kadri Tamm recorded that Liis Sepp is coming.")
    sees(console, "Alarm centre was sent the reply “8”.")
    assert [each.text for each in stage.network.to(CENTRE_NUMBER)] == ["8"]


@pytest.mark.slow
def test_the_demo_leads_from_the_order_to_the_centres_reply_and_starts_again(district, screens):
    demo = screens.open("/demo/")
    step = demo.locator("[aria-current=step]")
    jaan, centre = (demo.get_by_role("region", name=n) for n in ("Jaan Rebane", "Alarm centre"))

    press(demo, "Send the sample alarm")
    expect(step).to_contain_text("The phones ring")
    expect(demo.get_by_role("region", name="Liis Sepp")).to_contain_text("Push ALARM Saku 31")
    for name in ("Kadri Tamm", "Liis Sepp"):
        press(demo.frame_locator(f"[title='Crew app of {name}']"), "Coming")
    expect(step).to_contain_text("Answer for 1 more, including a driver")
    assert accessibility_faults(demo) == []
    expect(jaan.get_by_role("log")).to_contain_text("= coming")
    code = accept_code(jaan.get_by_role("log").inner_text())
    for digit in code:
        press(jaan, digit)
    press(jaan, f"Send {code}")

    expect(step).to_contain_text("The alarm centre got its “8”")
    expect(centre.get_by_text("8", exact=True)).to_be_visible()
    for name in ("Toomas Kuusk", "Anu Lepik"):
        expect(demo.get_by_role("region", name=name)).to_contain_text("stays quiet")

    press(demo, "Start again")
    expect(jaan).not_to_contain_text("ALARM")
    demo.get_by_role("switch", name="Twilio is down").click()
    expect(demo.get_by_role("switch", name="Twilio is down")).to_be_checked()
    press(demo, "Send the sample alarm")
    expect(jaan).to_contain_text("SNS stand-in")

    press(demo, "Send a stranger's mail")
    with demo.expect_popup() as console:
        follow(demo, "1 in quarantine")
    sees(console.value, "someone@elsewhere.example")


@pytest.mark.slow
def test_the_demo_shows_a_dozing_phone_calls_a_voicemail_and_a_reserve(
    clock, stage, district, screens
):
    district.chief.put("/v1/ladder")
    district.make_reserve("Toomas")
    demo = screens.open("/demo/")
    kadri, mart, liis, jaan, piret, toomas, _ = (
        demo.get_by_role("region", name=each.role.name) for each in district.people
    )
    rung = demo.get_by_role("region", name="Ladder").locator("[aria-current]")
    demo.get_by_role("switch", name="Liis Sepp's phone dozes").click()

    press(demo, "Send the sample alarm")
    expect(rung).to_contain_text("Push")
    expect(liis).to_contain_text("Push ALARM")
    expect(liis.get_by_role("log")).not_to_contain_text("ALARM")
    clock.wait(stage, seconds=10)
    expect(liis.get_by_role("log")).to_contain_text("ALARM")
    clock.wait(stage, seconds=30)
    expect(rung).to_contain_text("A call")
    expect(jaan.get_by_role("group")).to_contain_text("Press 1")
    assert accessibility_faults(demo) == []
    press(liis, "1 Coming")
    press(jaan, "Let it go to voicemail")
    for phone in (kadri, mart, piret):
        press(phone, "2 Not coming")
    expect(toomas.get_by_role("log")).to_contain_text("= coming")
    code = accept_code(toomas.get_by_role("log").inner_text())
    for key in (*code, f"Send {code}"):
        press(toomas, key)
    press(jaan, "Ring back")
    press(jaan, "1 Coming")

    sees(demo, "Saku 31 rolls with 3.")
    expect(jaan.get_by_role("log")).to_contain_text("You are coming. Thank you.")


@pytest.mark.slow
def test_an_installation_set_up_in_the_console_alarms_the_volunteer_it_invited(stage, screens):
    console = screens.open(stage.found("Kuusalu brigade", "Eva Mets"))
    dialog = console.get_by_role("dialog")
    fill(console, {"Sign-in name": "eva", "Password": "a long password"})
    press(console, "Join")
    sees(console, "Get ready for the first alarm")
    assert "join" not in console.url
    assert accessibility_faults(console) == []

    follow(console, "Add your station")
    press(console, "Add a station")
    fill(dialog, {"Name": "Kuusalu", "Latitude": "59,44", "Longitude": "25.44"})
    press(dialog, "Save")
    press(console, "Add a unit: Kuusalu")
    fill(dialog, {"Callsign": "Saku 31", "Minimum crew": "1"})
    dialog.get_by_label("Who confirms").select_option(label="Any member who is coming")
    press(dialog, "Save")
    expect(row(console, "Saku 31")).to_contain_text("Too few")

    follow(console, "Members")
    press(console, "Add a member")
    fill(dialog, {"Name": "Ott Org"})
    dialog.get_by_label("Driver").check()
    press(dialog, "Save")
    expect(row(console, "Ott Org")).to_contain_text("No number or device")
    press(console, "Invite: Ott Org")
    press(dialog, "Make an invitation")
    invitation = dialog.get_by_label("Invitation link").input_value()
    expect(dialog.get_by_role("img", name="QR code")).to_be_visible()
    console.keyboard.press("Escape")
    expect(button(console, "Invite: Ott Org")).to_be_focused()

    follow(console, "Sources")
    press(console, "Add a source")
    fill(dialog, {"Name": "Centre", "Senders": CENTRE_ADDRESS})
    dialog.get_by_label("Default unit").select_option(label="Saku 31")
    press(dialog, "Save")
    press(dialog, "Make a secret address")
    address = dialog.get_by_label("Secret address").input_value()

    phone = screens.open(invitation, size=PHONE)
    fill(phone, {"Sign-in name": "ott", "Password": "another long one"})
    assert accessibility_faults(phone) == []
    press(phone, "Join")
    sees(phone, "You will be alarmed.")
    stage.send_mail(sample_mail(), address)
    press(phone, "Coming")
    press(phone, "Confirm Saku 31")
    expect(phone.get_by_role("article")).to_contain_text("Confirmed")
    expect(phone.get_by_role("heading", level=1)).to_have_text("FIRE IN A BARN")
