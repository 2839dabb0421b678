from playwright.sync_api import expect

from rebato.demo.district import sample_mail
from tests.browser.cast import person, raise_alarm
from tests.browser.screens import DESKTOP, PHONE, accessibility_faults, button, follow, press, sees

# Each link, a text which shows that its page has loaded, and a dialog to open there.
CONSOLE_PAGES = [
    ("Open callouts", "raised the alarm", "Stand everyone down"),
    ("Raise an alarm", "What happened", None),
    ("Past callouts", "Kellatorni tee 7", None),
    ("Quarantine", "No source lists", None),
    ("Message log", "Barn fire", None),
    ("Members", "Anu Lepik", "Edit: Mart Kask"),
    ("Stations and units", "Tanker", "Edit: Saku 32"),
    ("Sources", "Automatic", "Connect: Alarm centre"),
    ("Organisation", "Time zone", None),
]


def test_every_console_page_passes_axe_and_fits_a_phone(stage, district, screens):
    raise_alarm(district, hazards="Gas cylinders")
    stage.send_mail(sample_mail("someone@elsewhere.example"), district.secret_address)
    console, faults = screens.console(district.chief), []

    for link, text, dialog in CONSOLE_PAGES:
        follow(console, link)
        sees(console, text)
        faults += accessibility_faults(console)
        if dialog:
            press(console, dialog)
            expect(console.get_by_role("dialog")).to_be_visible()
            faults += accessibility_faults(console)
            console.keyboard.press("Escape")
        console.set_viewport_size(PHONE)
        expect(console.locator("html")).to_have_js_property("scrollWidth", PHONE["width"])
        console.set_viewport_size(DESKTOP)

    assert faults == []


def test_every_crew_screen_passes_axe(district, screens):
    faults = accessibility_faults(screens.open("/crew/", size=PHONE))
    phone = screens.phone(person(district, "Kadri"))
    sees(phone, "Mart Kask")
    faults += accessibility_faults(phone)

    callouts = [raise_alarm(district, each, hazards="Gas") for each in ("Saku 31", "Saku 32")]
    sees(phone, "Alarm (2)")
    expect(button(phone, "Coming")).to_be_enabled()
    faults += accessibility_faults(phone)

    for callout in callouts:
        district.chief.post(f"{callout}/cancel")
    expect(button(phone, "Understood")).to_have_count(2)
    follow(phone, "Past")
    sees(phone, "Saku 32 ·")
    faults += accessibility_faults(phone)

    assert faults == []
