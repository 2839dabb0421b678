from playwright.sync_api import expect

from rebato.demo.district import CENTRE_NUMBER, sample_mail
from tests.browser.cast import person
from tests.browser.screens import button, fill, follow, press, row, sees
from tests.support.brigade import refused

PAGE_SIZE = 25


def test_what_connect_shows_lets_a_centre_alarm_by_sms_and_by_api(stage, district, screens):
    console = screens.console(district.chief, "sources")
    dialog = console.get_by_role("dialog")

    def add_source(kind, fields):
        press(console, "Add a source")
        dialog.get_by_label("Comes by").select_option(label=kind)
        dialog.get_by_label("Default unit").select_option(label="Saku 31")
        fill(dialog, fields)
        press(dialog, "Save")

    add_source("SMS", {"Name": "Pager", "Senders": CENTRE_NUMBER})
    number = dialog.get_by_label("Number for alarms").input_value()
    console.keyboard.press("Escape")
    add_source("API", {"Name": "Dispatch system"})
    press(dialog, "Make a key")
    key, url = (dialog.get_by_label(each).input_value() for each in ("API key", "API address"))
    console.keyboard.press("Escape")

    stage.twilio.text_in(CENTRE_NUMBER, "Grass fire", to=number)
    stage.api.signed_in(key).post(url, summary="Flooded cellar")

    follow(console, "Message log")
    expect(row(console, "Pager")).to_contain_text("Alarmed")
    expect(row(console, "Flooded cellar")).to_contain_text("Alarmed")


def test_a_chief_dismisses_a_message_withdraws_an_invitation_reads_back_and_signs_out(
    stage, district, screens
):
    stage.send_mail(sample_mail("someone@elsewhere.example"), district.secret_address)
    for turn in range(PAGE_SIZE):
        district.chief.put(f"/v1/members/{person(district, 'Anu').id}/duty", on_duty=turn % 2 == 1)
    console = screens.console(district.chief, "quarantine")
    dialog = console.get_by_role("dialog")

    press(console, "Dismiss")
    sees(console, "Nothing is waiting in quarantine.")
    follow(console, "Message log")
    expect(row(console, "someone@elsewhere.example")).to_contain_text("Dismissed")

    follow(console, "Members")
    press(console, "Invite: Anu Lepik")
    press(dialog, "Make an invitation")
    invitation = dialog.get_by_label("Invitation link").input_value()
    press(dialog, "Withdraw the invitation")
    expect(dialog).to_have_count(0)
    expect(row(console, "Anu Lepik")).to_contain_text("Not invited")
    with refused(404):
        stage.api.join(invitation, "anu", district.password)

    press(console, "History: Anu Lepik")
    expect(dialog.get_by_role("listitem")).to_have_count(PAGE_SIZE)
    press(dialog, "Show older")
    expect(dialog.get_by_role("listitem").last).to_contain_text("Added by Kadri Tamm.")
    expect(button(dialog, "Show older")).to_have_count(0)
    console.keyboard.press("Escape")

    press(console, "Sign out")
    press(dialog, "Sign out")
    expect(button(console, "Sign in")).to_be_visible()
    with refused(401):
        district.chief.get("/v1/me")
