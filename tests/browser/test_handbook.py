import pytest
from playwright.sync_api import expect

from rebato.demo.extras import add_extras
from rebato.demo.fleet import FOAM, equip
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

NOTE_FREQUENCIES = """() => {
    const start = OscillatorNode.prototype.start;
    window.played = [];
    OscillatorNode.prototype.start = function (at) {
        played.push([this.type, this.frequency.value]);
        start.call(this, at);
    };
}"""


def group(scope, name):
    return scope.get_by_role("group", name=name, exact=True)


def faults(page):
    """At the foot of the page, where the save bar lies over nothing."""
    page.evaluate("scrollTo(0, document.body.scrollHeight)")
    return accessibility_faults(page)


def save(page):
    press(page, "Save the handbook")
    sees(page, "Saved.")


def code_in(handbook, code):
    return next(each for each in handbook["codes"] if each["code"] == code)


def test_a_chief_starts_from_nothing_and_is_warned_before_losing_work(district, screens):
    page = screens.console(district.chief, "handbook")
    sees(page, "Your handbook has no codes yet")
    assert faults(page) == []
    press(page, "Use the starter set")

    follow(page, "Members")
    sees(page, "The handbook is not saved")
    press(page, "Leave for now")
    sees(page, "Mart Kask")
    assert not page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")
    page.go_back()
    sees(page, "Not saved yet")

    follow(page, "Kind and requests")
    page.get_by_label("Kind of organisation").select_option("Civil protection")
    page.get_by_label("Take citizens' demands directly").check()
    sees(page, "You have no boundaries yet")
    page.get_by_label("Let other organisations ask us for help").uncheck()
    page.get_by_label("Flag incidents as alike").fill("250")
    assert faults(page) == []
    save(page)

    saved = district.chief.get("/v1/handbook")
    settings = ("service", "takes_demands_directly", "takes_help_requests", "alike_metres")
    assert [saved[each] for each in settings] == ["civil_protection", True, False, 250]
    assert set(saved["station_tones"]) == set(district.station_ids.values())
    needs = district.chief.post("/v1/proposals", code="10-0-1", level=2)["needs"]
    assert needs == [{"type": "Engine", "count": 2, "missing": 0}]
    assert page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")


def test_renaming_follows_through_and_neither_an_error_nor_another_chief_loses_work(
    stage, district, screens
):
    add_extras(stage, district)
    page = screens.console(district.chief, "handbook")
    fill(page, {"Code": "F1", "Name": "Barn fire"})
    press(page, "Add a level or a sector")
    line = group(page, "Line 4")
    expect(line.get_by_label("Sector")).to_be_focused()
    line.get_by_label("Sector").fill("Saku twon")
    line.get_by_label("Type of unit").first.fill("Boat")
    sees(line, "None of your areas has this name")
    sees(line, "None of your units is of this type")
    assert faults(page) == []
    line.get_by_label("Sector").fill("saku town")
    line.get_by_label("Type of unit").first.fill("ladder")
    expect(line.get_by_text("None of your")).to_have_count(0)
    line.get_by_label("How many").first.fill("99")
    press(page, "10-3-1 Person trapped")
    press(page, "Remove this code")

    follow(page, "Questions")
    question = page.get_by_role("region", name="Question 2")
    question.locator("summary").last.click()
    question.get_by_label("10-4-2 Road accident, people trapped").check()
    assert faults(page) == []

    follow(page, "Radio tones")
    group(page, "Saku A").get_by_label("Name").fill("Saku one")
    group(page, "Saku one").get_by_label("Frequency (Hz)").fill("602,5")
    press(page, "Remove Fire, also from its sequences")
    page.evaluate(NOTE_FREQUENCIES)
    press(page, "Play: Saku")
    page.wait_for_function("() => played.length === 2")
    assert page.evaluate("played") == [["sine", 602.5], ["sine", 900]]
    assert faults(page) == []

    press(page, "Save the handbook")
    page.get_by_role("button", name="F1 Barn fire · How many").click()
    wrong = line.get_by_label("How many").first
    expect(wrong).to_be_focused()
    expect(wrong).to_have_attribute("aria-invalid", "true")
    wrong.fill("2")

    theirs = district.chief.get("/v1/handbook")
    code_in(theirs, "10-0-1").update(name="House fire", priority=1)
    theirs["codes"].append({"code": "10-9-9", "name": "Cat in a tree", "tones": ["Saku A"]})
    district.chief.put("/v1/handbook", **theirs)
    press(page, "Save the handbook")
    sees(page, "Yours stands where both changed: F1 Barn fire · Name.")
    page.set_viewport_size(PHONE)
    assert faults(page) == []
    save(page)

    saved = district.chief.get("/v1/handbook")
    barn = code_in(saved, "F1")
    assert (barn["name"], barn["priority"], barn["tones"]) == ("Barn fire", 1, [])
    assert barn["run_card"][-1] == {
        "sector": "saku town",
        "level": 3,
        "needs": [{"type": "ladder", "count": 2}, {"type": "Tanker", "count": 1}],
    }
    assert code_in(saved, "10-9-9")["tones"] == ["Saku one"]
    assert saved["station_tones"][district.station_ids["Saku"]] == ["Saku one", "Saku B"]
    in_a_building, *_, in_the_water = (o["codes"] for o in saved["questions"][1]["options"])
    assert in_a_building == ["F1", "10-0-2", "10-0-3", "10-5-1", "10-6-1"]
    assert in_the_water == ["10-3-2", "10-4-2"]


def test_a_chief_sets_turnout_a_driver_skill_and_equipment(district, screens):
    chief = district.chief
    unit = next(u for u in chief.get("/v1/units")["items"] if u["callsign"] == "Saku 31")
    equipment = f"/v1/units/{unit['id']}/equipment"
    equip(chief, unit["id"], "Tanker")
    page = screens.console(chief, "stations")
    dialog = page.get_by_role("dialog")
    press(page, "Edit: Saku")
    fill(dialog, {"Turnout time, in minutes": "3,5"})
    press(dialog, "Save")
    sees(page, "Turnout: 3.5 min")
    press(page, "Edit: Saku 31")
    fill(dialog, {"Skill that its driver needs": "Heavy lorry"})
    sees(dialog, "Nobody in its crew has this skill yet")
    press(dialog, "Save")
    expect(row(page, "Saku 31")).to_contain_text("Too few")

    follow(page, "Members")
    press(page, "Edit: Liis Sepp")
    dialog.get_by_label("heavy lorry drives Saku 31").check()
    fill(dialog, {"Other skills": "Diver, first aid,"})
    press(dialog, "Save")
    expect(row(page, "Liis Sepp")).to_contain_text("diver, first aid, heavy lorry")
    follow(page, "Stations and units")
    expect(row(page, "Saku 31")).to_contain_text("5 (drivers: 1)")

    page.set_viewport_size(PHONE)
    press(page, "Equipment: Saku 31")
    press(dialog, "Edit the list")
    expect(dialog.get_by_label("Consumable").first).to_be_focused()
    press(dialog, "Add an item")
    expect(group(dialog, "New item").get_by_label("Item")).to_be_focused()
    page.keyboard.type("Sand")
    fill(group(dialog, "Sand"), {"Quantity": "a few"})
    press(dialog, "Save the list")
    expect(group(dialog, "Sand").get_by_label("Quantity")).to_have_attribute("aria-invalid", "true")
    assert faults(page) == []
    fill(group(dialog, "Sand"), {"Quantity": "3"})
    group(dialog, "Sand").get_by_label("Consumable").check()
    theirs = chief.get(equipment)
    theirs["items"][-1]["quantity"] = 0
    chief.put(equipment, **theirs)
    press(dialog, "Save the list")
    sees(dialog, "The list changed while you were editing")
    press(dialog, "Save the list")
    expect(button(dialog, "Edit the list")).to_be_focused()
    sees(dialog, "None left")
    assert chief.get(equipment)["items"][-2:] == [
        {"name": FOAM, "quantity": 0, "is_consumable": True},
        {"name": "Sand", "quantity": 3, "is_consumable": True},
    ]
