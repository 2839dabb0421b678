"""The screen on the garage's wall, from its pairing to its removal."""

from playwright.sync_api import expect

from tests.browser.cast import person, raise_alarm
from tests.browser.screens import accessibility_faults, fill, press, row, sees

WALL = {"width": 1920, "height": 1080}
FIRE = {"latitude": 59.31, "longitude": 24.65}
CUT_OFF = """() => [...document.querySelectorAll(".fitted")]
    .filter((box) => box.scrollHeight > box.clientHeight).map((box) => box.innerText)"""


def test_a_paired_screen_follows_alarms_through_an_outage_until_it_is_removed(district, screens):
    chief = district.chief
    chief.post("/v1/water", kind="pond", name="Mill pond", latitude=59.312, longitude=24.653)
    chief.post("/v1/place-notes", kind="hazard", text="Gas bottles", **FIRE)
    chief.post("/v1/place-notes", kind="key", text="Key safe 4711", **FIRE)
    console = screens.console(chief, "reaching")
    press(console, "Pair a screen")
    console.get_by_role("dialog").get_by_label("Station").select_option(label="Saku")
    fill(console, {"Name": "Garage"})
    press(console, "Make a code")
    link = console.get_by_label("Or open this link on it").input_value()
    press(console, "Close this window")

    wall = screens.open("/station/", size=WALL)
    fill(wall, {"Code": "22222-22222"})
    press(wall, "Pair this screen")
    sees(wall, "This code is wrong, used or expired.")
    wall.goto(link)
    sees(wall, "On duty: 5")
    expect(wall.get_by_text("Live", exact=True)).to_be_visible()
    assert accessibility_faults(wall) == []

    callout = raise_alarm(district, hazards="Diesel tank", notes="Caller: Mrs Mets")
    person(district, "Liis").app.put(f"{callout}/answer", choice="accepted", minutes=30)
    expect(wall.get_by_role("listitem").filter(has_text="Liis Sepp")).to_contain_text(" min")
    for text in ("Barn fire", "Diesel tank · Gas bottles", "Mill pond", "including 1 to drive"):
        sees(wall, text)
    for private in ("4711", "Mrs Mets"):
        expect(wall.get_by_role("main")).not_to_contain_text(private)
    assert accessibility_faults(wall) == []

    wall.context.set_offline(True)
    sees(wall, "No connection. This screen may be missing an alarm.")
    long_hazards = "Asbestos roof, and a dog that bites. " * 12
    raise_alarm(district, "Saku 32", "Chimney fire", latitude=59.2, hazards=long_hazards)
    wall.context.set_offline(False)
    sees(wall, "Chimney fire")
    expect(wall.get_by_text("No connection.")).to_have_count(0)
    wall.wait_for_function(f"() => ({CUT_OFF})().length === 0")

    chief.post(f"{callout}/cancel")
    sees(wall, "Saku 31 stood down at")
    wall.reload()
    sees(wall, "Chimney fire")

    press(row(console, "Garage"), "Remove: Garage")
    press(console.get_by_role("dialog"), "Remove")
    sees(wall, "This screen shows no alarms until it is paired.")
