"""Teaching a layout in the console."""

import pytest
from playwright.sync_api import expect

from rebato.demo.district import ORDER
from tests.browser.cast import add_source, centre_mails, person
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

pytestmark = pytest.mark.slow

# The fire engine is one code point, but two of the browser's units.
SAMPLE = "🚒 118|Pipebrann|Storgata 4|Saku 32"
LABELLED = "Sak: 7\nHva: Pipebrann\nHvor: Storgata 4\nHvem: Saku 31"


def message_box(console):
    return console.get_by_label("Message", exact=True)


def reading(console):
    return console.get_by_role("region", name="How it reads")


def fact(scope, title):
    return scope.locator(f"dt:text-is('{title}') + dd")


def marks(console):
    return console.get_by_role("list", name="Your marks").locator("span")


def select_by_keyboard(console, text, words):
    message_box(console).press("Control+Home")
    for key in ["ArrowRight"] * text.index(words) + ["Shift+ArrowRight"] * len(words):
        console.keyboard.press(key)


def point_at(console, words):
    """Where these words begin and end in the marked copy of the message."""
    return console.locator(".marked .text").evaluate(
        """(passage, words) => {
            passage.scrollIntoView({ block: "center" });
            const node = [...passage.childNodes].find((each) => each.data?.includes(words));
            const range = new Range();
            range.setStart(node, node.data.indexOf(words));
            range.setEnd(node, node.data.indexOf(words) + words.length);
            const { left, right, top, height } = range.getBoundingClientRect();
            return [[left + 1, top + height / 2], [right - 1, top + height / 2]];
        }""",
        words,
    )


def mark_lines(console, parts):
    """With no selection, a button takes the value of the caret's line."""
    message_box(console).press("Control+Home")
    for part in parts:
        press(console, part)
        console.keyboard.press("ArrowDown")


def test_a_layout_taught_by_mouse_and_keyboard_reads_the_next_real_alarm(stage, district, screens):
    source = district.chief.get("/v1/sources")["items"][0]
    path = f"/v1/sources/{source.pop('id')}"
    del source["has_secret"]
    area = {"latitude": 59.3, "longitude": 24.6, "radius_km": 40}
    own = {"area": area, "crs": "EPSG:3301", "time_zone": "Europe/Oslo", "test_phrase": "PRØVE"}
    before = district.chief.put(path, **source | own)
    console = screens.console(district.chief, "layouts")
    sees(console, "You have taught no layout yet")
    follow(console, "Teach a layout")

    message_box(console).fill(SAMPLE)
    sees(console, "no known layout fits it")
    select_by_keyboard(console, SAMPLE, "Storgata 4")
    button(console, "Address").press("Enter")
    expect(message_box(console)).to_be_focused()
    sees(console, "mark the words that tell what happened")
    expect(button(console, "Save the layout")).to_be_disabled()
    expect(console.get_by_role("alert")).to_have_count(0)

    console.mouse.dblclick(*point_at(console, "brann")[0])
    press(console, "What happened")
    start, end = point_at(console, "118")
    console.mouse.move(*start)
    console.mouse.down()
    console.mouse.move(*end)
    console.mouse.up()
    press(console, "Reference")
    console.mouse.click(*point_at(console, "aku")[0])
    press(console, "Callsigns")

    expect(marks(console)).to_have_text(["118", "Pipebrann", "Storgata 4", "Saku 32"])
    sees(reading(console), "A layout by a separator")
    sees(reading(console), "Would alarm: Saku 32")
    expect(fact(reading(console), "Reference")).to_have_text("118")
    console.get_by_text("Try another message").click()
    fill(console, {"The other message": "🚒 9|Ras|Fjellveien 1|Metsanurga 31"})
    sees(console, "It follows the layout.")
    sees(console, "Would alarm: Metsanurga 31")
    console.get_by_text("More settings").click()
    assert accessibility_faults(console) == []

    press(console, "Save the layout")
    fill(console.get_by_role("dialog"), {"Name": "110 centre"})
    press(console, "Save")
    expect(row(console, "110 centre")).to_contain_text("Alarm centre")
    assert accessibility_faults(console) == []
    layout = district.chief.get("/v1/layouts")["items"][0]
    assert layout["sample"]["marks"][0]["start"] == SAMPLE.index("118")
    assert district.chief.get("/v1/sources")["items"] == [before | {"layout": layout["id"]}]

    phone = screens.phone(person(district, "Mart"))
    centre_mails(stage, district, "🚒 119|Flom i kjeller|Elvegata 12 B|Saku 31")
    expect(phone.get_by_role("heading", level=1)).to_have_text("Flom i kjeller")
    expect(phone.locator(".address")).to_have_text("Elvegata 12 B")


def test_a_logged_message_teaches_a_layout_that_is_renamed_taught_anew_and_removed(
    stage, district, screens
):
    centre_mails(stage, district, LABELLED)
    console = screens.console(district.chief, "messages")
    dialog = console.get_by_role("dialog")
    row(console, "sos@centre.example").get_by_role("button").click()
    follow(console, "Teach a layout from this message")
    expect(message_box(console)).to_have_value(LABELLED)

    mark_lines(console, ["Reference", "What happened", "Address", "Callsigns"])
    sees(console, "A layout by labels")
    message_box(console).fill(LABELLED.replace("Storgata", "Stor gammel gata"))
    expect(marks(console)).to_have_text(["7", "Pipebrann", "Stor gammel gata 4", "Saku 31"])
    press(console, "Remove: Reference, 7")
    press(console, "Remove: Address, Stor gammel gata 4")
    sees(console, "The layout finds no address yet")
    message_box(console).press("Control+End")
    console.keyboard.press("ArrowUp")
    press(console, "Address")
    press(console, "Save the layout")
    fill(dialog, {"Name": "First"})
    dialog.get_by_label("Use it for the source").select_option(label="Change no source")
    press(dialog, "Save")

    press(console, "Rename: First")
    fill(dialog, {"Name": "Second"})
    press(dialog, "Save")
    follow(console, "Teach anew: Second")
    expect(marks(console)).to_have_text(["Pipebrann", "Stor gammel gata 4", "Saku 31"])
    console.get_by_text("More settings").click()
    fill(console, {"Your own pattern": "(?P<summary>"})
    sees(reading(console), "Your own pattern: is not an RE2 pattern")
    fill(console, {"Your own pattern": "", "Test": "Prøve, Sjekk", "Coordinate grid": "25833"})
    message_box(console).fill("SJEKK\n" + message_box(console).input_value())
    sees(reading(console), "Would alarm nobody.")
    console.set_viewport_size(PHONE)
    assert accessibility_faults(console) == []
    press(console, "Save the layout")
    press(dialog, "Save")

    expect(row(console, "Second")).to_contain_text("Only sources set to Automatic")
    (saved,) = (each["definition"] for each in district.chief.get("/v1/layouts")["items"])
    assert (saved["words"], saved["crs"]) == ({"test": ["Prøve", "Sjekk"]}, "EPSG:25833")
    press(console, "Remove: Second")
    press(dialog, "Remove")
    sees(console, "You have taught no layout yet")


def test_a_late_answer_never_replaces_a_newer_reading_and_a_lost_one_is_asked_again(
    district, screens
):
    console, held = screens.console(district.chief, "layouts/new"), []

    def hold(call):
        held.append(call)

    console.route("**/v1/readings", hold, times=1)
    with console.expect_request("**/v1/readings"):
        message_box(console).fill(ORDER)
    message_box(console).fill(ORDER.replace("BARN", "SHED"))
    sees(reading(console), "FIRE IN A SHED")
    with console.expect_request_finished():
        held[0].continue_()
    console.evaluate("new Promise(requestAnimationFrame)")
    expect(fact(reading(console), "What happened")).to_have_text("FIRE IN A SHED")

    console.route("**/v1/readings", lambda call: call.abort())
    message_box(console).fill(ORDER.replace("BARN", "MILL"))
    sees(reading(console), "Rebato cannot be reached")
    console.unroute("**/v1/readings")
    sees(reading(console), "FIRE IN A MILL")


def test_a_source_gets_its_stations_area_and_keeps_every_field_when_edited(district, screens):
    kept = add_source(
        district,
        kind="api",
        name="Dispatch system",
        senders=["cad@centre.example"],
        layout="de_alarmfax",
        crs="EPSG:31468",
        area={"latitude": 48.0, "longitude": 11.0, "radius_km": 35},
        time_zone="UTC",
        test_phrase="PROBE",
        expected_every_hours=24,
    )
    console = screens.console(district.chief, "sources")
    dialog = console.get_by_role("dialog")

    press(console, "Edit: Dispatch system")
    sees(dialog, "Centre it on the station Saku")
    assert accessibility_faults(console) == []
    press(dialog, "Save")
    press(console, "Add a source")
    fill(dialog, {"Name": "Neighbours", "Senders": "sos@next.example"})
    dialog.get_by_label("Default unit").select_option(label="Metsanurga 31")
    press(dialog, "Save")
    sees(dialog, "Make a secret address")

    _, edited, added = district.chief.get("/v1/sources")["items"]
    assert edited == kept
    assert added["layout"] == "auto"
    assert added["area"] == {"latitude": 59.224, "longitude": 24.705, "radius_km": 100}
