from playwright.sync_api import expect

from rebato.demo.district import sample_mail
from tests.browser.cast import person, raise_alarm
from tests.browser.screens import button, fill, follow, press, row, sees

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


def test_a_strangers_mail_alarms_nobody_until_the_chief_releases_it(stage, district, screens):
    console = screens.console(district.chief)

    stage.send_mail(sample_mail("someone@elsewhere.example"), district.secret_address)

    follow(console, "Quarantine 1")
    sees(console, "No source lists this sender.")
    sees(console, "FIRE IN A BARN")
    assert stage.network.carried == []
    press(console, "Release as an alarm")
    press(console, "Alarm the crew now")
    expect(console.get_by_role("heading", name="FIRE IN A BARN")).to_be_visible()
    expect(console.get_by_role("link", name="Quarantine")).to_have_text("Quarantine")


def test_markup_in_a_message_or_a_name_stays_text(district, screens):
    district.chief.put(
        f"/v1/stations/{district.station_ids['Saku']}", name=MARKUP, latitude=59.3, longitude=24.6
    )
    raise_alarm(district, summary=MARKUP, address=MARKUP, hazards=MARKUP, notes=MARKUP)

    for page in (screens.console(district.chief), screens.phone(person(district, "Mart"))):
        expect(page.get_by_role("heading", name=MARKUP)).to_be_visible()
        expect(page.get_by_role("tooltip", name=MARKUP)).to_be_visible()
        expect(page.locator("img, b")).to_have_count(0)


def test_a_refused_alarm_names_its_field_and_a_resent_one_makes_one_callout(district, screens):
    console = screens.console(district.chief, "raise")
    console.get_by_label("Saku 32").check()
    fill(console, {"What happened": "Chimney fire"})
    console.keyboard.press("Enter")
    fill(console, {"Latitude": "95", "Longitude": "24"})
    press(console, "Alarm the crew now")

    expect(console.get_by_role("alert")).to_be_focused()
    console.get_by_role("button", name="Latitude:").click()
    expect(console.get_by_label("Latitude")).to_be_focused()

    def lose_the_response(route):
        route.fetch()
        route.abort()

    fill(console, {"Latitude": "59"})
    console.route("**/v1/alarms", lose_the_response, times=1)
    press(console, "Alarm the crew now")
    sees(console, "Rebato cannot be reached.")
    press(console, "Alarm the crew now")

    expect(console.get_by_role("heading", name="Chimney fire")).to_be_visible()
    assert len(district.chief.get("/v1/open-callouts")["items"]) == 1


def test_when_no_alarm_gets_out_the_console_says_whom_to_phone(stage, district, screens):
    stage.network.faults.update(fcm="down", twilio="down", sns="down")
    district.chief.put(f"/v1/members/{person(district, 'Anu').id}/duty", on_duty=False)
    raise_alarm(district)
    console = screens.console(district.chief)

    expect(console.get_by_role("alert")).to_contain_text("Mart Kask")
    expect(row(console, "Mart Kask")).to_contain_text("the provider is down")

    raise_alarm(district, "Metsanurga 31")
    follow(console, "Nobody was alarmed")
    expect(console.get_by_role("alert")).to_contain_text("Nobody was on duty")


def test_a_dispatcher_is_offered_nothing_that_needs_a_chief(district, screens):
    liis = person(district, "Liis")
    console = screens.open("/console/#/members")
    fill(console, {"Sign-in name": "liis", "Password": "not the password"})
    press(console, "Sign in")
    sees(console, "The sign-in name or the password is wrong.")
    district.chief.put(f"/v1/members/{liis.id}", name="Liis Sepp", roles=["dispatcher"])
    fill(console, {"Password": district.password})
    press(console, "Sign in")

    fill(console, {"Filter": "saku driver"})

    expect(console.locator("tbody tr")).to_contain_text(["Jaan Rebane", "Mart Kask"])
    sees(console, "Showing 2 of 7")
    expect(console.get_by_role("main").get_by_role("button")).to_have_count(0)
    expect(console.get_by_role("link", name="Organisation")).to_have_count(0)


def test_screens_follow_the_organisations_language_until_the_user_chooses(district, screens):
    console = screens.console(district.chief, "organisation")

    console.get_by_label("Language of alarms").select_option(label="Eesti")
    press(console, "Save")
    expect(button(console, "Salvesta")).to_be_visible()

    console.get_by_label("Keel", exact=True).select_option(label="Español")
    console.reload()
    expect(button(console, "Guardar")).to_be_visible()
    expect(console.locator("html")).to_have_attribute("lang", "es")


def test_a_chiefs_changes_to_a_crew_decide_who_is_alarmed(district, screens):
    console = screens.console(district.chief, "members")
    dialog = console.get_by_role("dialog")
    console.get_by_role("switch", name="Liis Sepp").click()
    expect(row(console, "Liis Sepp")).to_contain_text("Off duty")
    press(console, "Remove: Jaan Rebane")
    press(dialog, "Remove")
    expect(row(console, "Jaan Rebane")).to_have_count(0)

    follow(console, "Stations and units")
    press(console, "Edit: Saku 32")
    dialog.get_by_label("Mart Kask").uncheck()
    dialog.get_by_label("Piret Ilves").check()
    press(dialog, "Save")
    expect(row(console, "Saku 32")).to_contain_text("Too few")

    crew = district.chief.get(raise_alarm(district, "Saku 32"))["crew"]
    assert {each["name"] for each in crew} == {"Kadri Tamm", "Piret Ilves"}
