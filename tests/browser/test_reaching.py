"""The ladder, test alarms and a unit that cannot be crewed, in the console."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from rebato.standins.twilio_voice import Line
from tests.browser.cast import person, raise_alarm
from tests.browser.screens import accessibility_faults, button, fill, follow, press, row, sees


def test_a_chief_mends_who_is_hard_to_reach_sets_the_ladder_and_tests_it(district, screens):
    chief, saku = district.chief, district.station_ids["Saku"]
    chief.put("/v1/ladder")
    peeter = chief.post("/v1/members", name="Peeter Paju", station_ids=[saku])["id"]
    console = screens.console(chief)
    sees(console, "An alarm may miss: Peeter Paju.")
    follow(console, "See what to do")
    expect(row(console, "Peeter Paju")).to_contain_text("No alarm reaches them")

    console.get_by_label("Ask the reserves").uncheck()
    console.get_by_label("Call: seconds").fill("2")
    press(console, "Save the steps")
    sees(console, "Call: must be a whole number from 5 to 900")
    console.get_by_label("Call: seconds").fill("20")
    press(console, "Save the steps")
    sees(console, "Saved")
    expect(console.locator(".moment")).to_have_text(["0:00", "0:10", "0:30", "Off", "1:15"])
    assert list(chief.get("/v1/ladder").values()) == [10, 20, None, 45]

    zone = ZoneInfo(chief.get("/v1/me")["organisation"]["time_zone"])
    evening = (datetime.now(zone) + timedelta(days=3)).replace(hour=19, minute=0)
    dialog = console.get_by_role("dialog")
    press(console, "Schedule a test")
    dialog.get_by_label("Station").select_option(label="Saku")
    fill(dialog, {"When": f"{evening:%Y-%m-%dT%H:%M}"})
    dialog.get_by_label("Every week at this time").check()
    press(dialog, "Save")
    expect(row(console, "Every week")).to_contain_text("19:00")
    assert accessibility_faults(console) == []

    press(console, "Edit: Peeter Paju")
    dialog.locator("[name=phone]").fill("+12025550177")
    fill(dialog, {"E-mail for alarms (optional)": "peeter@brigade.example"})
    dialog.get_by_label("Reserve", exact=True).check()
    press(dialog, "Save")
    expect(dialog).to_have_count(0)
    sees(console, "Every member of a station has a working way to be alarmed.")
    saved = chief.get(f"/v1/members/{peeter}/preferences")
    assert (saved["is_reserve"], saved["email"]) == (True, "peeter@brigade.example")

    press(console, "Test now")
    dialog.get_by_label("Station").select_option(label="Saku")
    press(dialog, "Ring their phones now")
    follow(dialog, "Follow its deliveries")
    sees(console, "Test · Active")
    expect(console.get_by_role("link", name="Open callouts")).to_have_text("Open callouts")


def test_a_unit_that_cannot_be_crewed_is_relieved_with_one_click(clock, stage, district, screens):
    chief = district.chief
    chief.put("/v1/ladder")
    chief.put(f"/v1/members/{person(district, 'Toomas').id}/preferences", is_reserve=True)
    callout = raise_alarm(district)
    person(district, "Liis").app.put(f"{callout}/answer", choice="accepted", minutes=4)
    for seconds in (0, 11, 31, 46, 46):
        clock.wait(stage, seconds=seconds)
    carried = stage.network.to(person(district, "Piret").number)
    (call,) = (each for each in carried if "Twiml" in each.request)
    Line.picked_up(stage.twilio, call).ends("completed")
    console = screens.console(chief, "callouts")

    sees(console, "Saku 31 cannot be crewed.")
    sees(console, "Step reached: Dispatcher")
    expect(row(console, "Toomas Kuusk")).to_contain_text("Reserve, asked")
    expect(row(console, "Liis Sepp")).to_contain_text("At the station by")
    expect(row(console, "Piret Ilves")).to_contain_text("No answer")
    sees(console, "Piret Ilves did not answer the call, or voicemail took it.")
    expect(button(console, "Send Metsanurga 31")).to_be_visible()
    assert accessibility_faults(console) == []

    follow(console, "Barn fire · Kellatorni tee 7")
    sees(console, "Printable report")
    press(console, "Send Metsanurga 31")

    sees(console, "Metsanurga 31 has been alarmed in its place.")
    expect(console.locator(".stranded")).to_have_count(0)
    out = sorted(each["callsign"] for each in chief.get("/v1/open-callouts")["items"])
    assert out == ["Metsanurga 31", "Saku 31"]
