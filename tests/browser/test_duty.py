"""The browser is in Lima, and every time here is Tallinn's."""

import re
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.browser.cast import person
from tests.browser.screens import accessibility_faults, button, fill, follow, press, row, sees

TALLINN = ZoneInfo("Europe/Tallinn")


def in_days(count):
    return datetime.now(TALLINN).date() + timedelta(count)


def entry(page, name):
    return page.get_by_role("group", name=name, exact=True)


def test_a_member_plans_and_switches_their_duty_on_the_phone(district, screens):
    liis, day = person(district, "Liis"), in_days(3)
    phone = screens.phone(liis)
    switch = phone.get_by_role("switch")

    press(phone, "Until 07:00")
    expect(switch).to_contain_text("07:00, then on duty.")
    expect(switch).not_to_be_checked()
    until = datetime.fromisoformat(liis.app.get("/v1/me/duty-plan")["override"]["until"])
    assert until.astimezone(TALLINN).time() == time(7)
    press(phone, "Check in: Saku")
    expect(switch).to_be_checked()
    expect(row(phone, "Liis Sepp")).to_contain_text("At the station")
    press(phone, "Check out: Saku")
    expect(row(phone, "Liis Sepp")).to_contain_text("On duty")

    press(phone, "Make a plan")
    press(phone, "Weekday nights")
    nights = entry(phone, "Weekly hours 1")
    expect(button(nights, "Mon")).to_be_focused()
    phone.keyboard.press("Space")
    sees(nights, "Tuesday 18:00 to Wednesday 07:00")
    nights.get_by_label("Level").select_option("standby")
    press(phone, "Add an absence")
    fill(entry(phone, "Absence 1"), {"From": f"{day}T09:00", "Until": f"{day}T08:00"})
    press(phone, "Save the plan")
    expect(phone.get_by_role("alert")).to_contain_text("Absence 1: the end must come after")
    faults = accessibility_faults(phone)
    fill(entry(phone, "Absence 1"), {"Until": f"{day}T15:30"})
    press(phone, "Save the plan")

    sees(phone, "Absent 09:00–15:30")
    expect(phone.get_by_text(re.compile("On standby .*18:00–24:00")).first).to_be_visible()
    plan = liis.app.get("/v1/me/duty-plan")
    assert [(each["weekdays"], each["level"]) for each in plan["patterns"]] == [
        ([2, 3, 4, 5], "standby")
    ]
    assert not plan["otherwise_on_duty"]

    phone.get_by_text("My duty in my calendar").click()
    press(phone, "Make an address")
    address = phone.get_by_label("Calendar address").input_value()
    assert "BEGIN:VEVENT" in liis.app.request("GET", address).text
    faults += accessibility_faults(phone)
    press(phone, "Revoke the address")
    expect(button(phone, "Make an address")).to_be_visible()
    assert liis.app.request("GET", address).status_code == 404
    assert faults == []


def test_a_chief_finds_a_gap_and_a_volunteer_fills_it(district, screens):
    mart, day = person(district, "Mart"), in_days(3)
    mart.app.put("/v1/me/duty", on_duty=False)
    console = screens.console(district.chief, "roster")
    gaps = console.get_by_role("list", name="Gaps of Saku 31")

    press(console, "Edit plan: Jaan Rebane")
    press(console, "Add an absence")
    fill(entry(console, "Absence 1"), {"From": f"{day}T08:00", "Until": f"{day}T20:00"})
    faults = accessibility_faults(console)
    press(console, "Save the plan")
    expect(button(console, "Edit plan: Jaan Rebane")).to_be_focused()
    expect(gaps).to_contain_text("08:00 – 20:00Short of drivers: 1")

    follow(console, "Members")
    sees(console, "Next gap: Saku 3")
    follow(console, "See the gaps")
    gaps.get_by_role("button", name="Call for volunteers").click()
    dialog = console.get_by_role("dialog")
    expect(dialog.get_by_label("From")).to_have_value(f"{day}T08:00")
    fill(dialog, {"Note (optional)": "Jaan is at a wedding"})
    press(dialog, "Send the call")
    expect(gaps).to_contain_text("Asked: 1. Nobody has taken it yet.")
    faults += accessibility_faults(console)

    phone = screens.phone(mart)
    sees(phone, "Jaan is at a wedding")
    press(phone, "Take this shift")

    sees(phone, "The shift is yours")
    sees(phone, "On duty 08:00–20:00")
    expect(button(console, "With gaps (0)")).to_be_visible()
    assert faults == []
