import json
import re

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from rebato.demo.surroundings import add_surroundings
from tests.browser.cast import person, raise_alarm
from tests.browser.screens import PHONE, accessibility_faults, button, fill, press, row, sees

pytestmark = pytest.mark.slow

MARKUP = "<img src=x onerror=x()>"


def imported(api, kind, name, content):
    upload = api.post("/v1/imports", kind=kind, file_name=name, size=len(content))
    path, size = f"/v1/imports/{upload['id']}", upload["part_bytes"]
    for number, start in enumerate(range(0, len(content), size), 1):
        api.request(
            "PUT",
            f"{path}/parts/{number}",
            content=content[start : start + size],
            headers={"Content-Type": "application/octet-stream"},
        ).raise_for_status()
    for step, state in (("preview", "ready"), ("confirm", "done")):
        api.post(f"{path}/{step}")
        wait_for(state, lambda state=state: api.get(path)["state"] == state)


def look_up(page, latitude, longitude):
    fill(page, {"Latitude": latitude, "Longitude": longitude})
    press(page, "Look up")


def answer(page):
    return page.locator(".lookup-answer")


def test_a_chief_asks_who_answers_sets_the_coast_and_removes_a_set(district, screens, shared):
    boundaries = shared("data/boundaries-estonia/omavalitsus.geojson")
    imported(district.chief, "jurisdictions", boundaries.name, boundaries.read_bytes())
    console = screens.console(district.chief, "map/areas")
    sees(console, "Areas: 79")
    expect(console.get_by_role("tooltip", name="Saaremaa vald")).to_be_visible()

    look_up(console, "59,437", "24,745")
    expect(answer(console)).to_contain_text("Tallinn")
    faults = accessibility_faults(console)
    console.get_by_label("Filter").fill("rakvere linn")
    press(console, "Show: Rakvere linn")
    console.locator(".map-canvas").click()
    expect(answer(console)).to_contain_text("Rakvere linn")

    look_up(console, "59.47", "24.77")
    expect(answer(console)).to_contain_text("Nobody answers")
    press(console, "Change: Coastal distance")
    fill(console, {"Distance in metres": "5,000"})
    press(console, "Save")
    expect(console.get_by_role("alert")).to_contain_text("in digits only")
    faults += accessibility_faults(console)
    fill(console, {"Distance in metres": "5000"})
    press(console, "Save")
    expect(answer(console)).to_contain_text("within the coastal distance")
    console.set_viewport_size(PHONE)
    faults += accessibility_faults(console)

    press(console, "Remove: omavalitsus")
    press(console, "Remove")
    sees(console, "No boundaries have been imported yet.")
    expect(answer(console)).to_contain_text("Nobody answers")
    assert faults == []


def test_markup_in_the_name_of_an_area_or_a_hydrant_stays_text(district, screens):
    ring = [[24, 59], [25, 59], [25, 60], [24, 60], [24, 59]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    area = {"type": "Feature", "properties": {"name": MARKUP}, "geometry": geometry}
    imported(district.chief, "jurisdictions", "a.geojson", json.dumps(area).encode())
    hydrants = f"name,lat,lon\nHydrant {MARKUP},59.6,24.4\n"
    imported(district.chief, "water", "a.csv", hydrants.encode())
    console = screens.console(district.chief, "map")

    expect(console.get_by_role("tooltip", name=MARKUP)).to_be_visible()
    press(console, f"Show: Hydrant {MARKUP}")
    console.locator(".map-canvas").hover()
    expect(console.get_by_role("tooltip", name=f"Hydrant {MARKUP}")).to_be_visible()
    expect(console.locator("img")).to_have_count(0)

    press(console, f"Remove: Hydrant {MARKUP}")
    press(console, "Remove")
    sees(console, "No water sources have been imported yet.")


def test_the_map_stays_usable_with_a_country_of_areas_and_a_city_of_hydrants(
    district, screens, shared
):
    for kind, name in (
        ("jurisdictions", "boundaries-spain-ign-topojson/municipalities.topojson"),
        ("water", "hydrants-tulsa/hydrants.csv"),
    ):
        file = shared(f"data/{name}")
        imported(district.chief, kind, file.name, file.read_bytes())
    console = screens.console(district.chief, "map/areas")
    sees(console, "Showing 50 of 8")
    faults = accessibility_faults(console)
    console.get_by_label("Filter").fill("madrid")
    press(console, "Show: Madrid")
    expect(console.get_by_role("tooltip", name="Madrid", exact=True)).to_be_visible()
    faults += accessibility_faults(console)

    press(console, "Water sources in view")
    sees(console, "There is no water source in this part of the map.")
    press(console, "Go to the water sources")
    expect(row(console, "Remove").first).to_be_visible()
    for _ in range(5):
        press(console, "Zoom out")
    sees(console, "Only 500 of the water sources in view are shown.")
    assert console.locator(".map-canvas *").count() < 200
    faults += accessibility_faults(console)

    press(console, "Remove all water sources")
    press(console, "Remove them all")
    sees(console, "No water sources have been imported yet.")
    assert faults == []


def test_the_map_says_when_it_cannot_load_recovers_and_gives_way_to_an_incidents(district, screens):
    console = screens.console(district.chief)
    console.route("**/v1/jurisdictions", lambda route: route.abort())
    console.get_by_role("link", name="Map", exact=True).click()
    expect(button(console, "Try again")).to_be_visible()
    faults = accessibility_faults(console)

    console.unroute("**/v1/jurisdictions")

    sees(console, "No water sources have been imported yet.")
    expect(console.get_by_role("tooltip", name="Saku")).to_be_visible()
    assert faults + accessibility_faults(console) == []

    raise_alarm(district)
    console.get_by_role("link", name="Open callouts").click()
    expect(console.get_by_role("tooltip", name="Incident")).to_be_visible()
    expect(button(console, "Zoom in")).to_be_visible()


def test_a_crew_reads_the_hazard_marks_a_hydrant_and_adds_a_pond_while_the_desk_watches(
    district, screens
):
    add_surroundings(district.chief)
    raise_alarm(district)
    phone = screens.phone(person(district, "Liis"))
    console = screens.console(district.chief, "callouts")
    notes = phone.get_by_role("list", name="Notes on this place").get_by_role("listitem")
    water = phone.get_by_role("region", name="Nearest water")
    expect(notes).to_contain_text(["Diesel tank", "The bridge bears 8 t", "Key safe"])
    expect(water.get_by_role("listitem")).to_contain_text(
        ["150 m north-east Out of order", "250 m south-east", "Mill pond", "Dairy tank"]
    )
    expect(phone.locator("canvas.map-symbols")).to_be_attached()
    expect(phone.locator(".address")).to_be_in_viewport()

    press(water, "Mark out of order: H-15")
    fill(water, {"Remark (optional)": MARKUP})
    press(water, "Mark out of order")
    sees(console, f"{MARKUP} · Liis Sepp")
    expect(water).to_contain_text("H-07")

    press(water, "Add a water source")
    water.get_by_label("Pond", exact=True).check()
    press(water, "Add it here")
    expect(water.get_by_role("alert")).to_contain_text("Tap the map")
    phone.context.grant_permissions(["geolocation"])
    phone.context.set_geolocation({"latitude": 59.3091, "longitude": 24.65, "accuracy": 8})
    press(water, "Where I am standing")
    sees(water, "From the incident: 100 m south (±8 m)")
    expect(phone.locator(".answer-bar")).to_be_in_viewport(ratio=0.99)
    faults = accessibility_faults(phone)
    press(water, "Add it here")
    expect(water.get_by_role("listitem").first).to_contain_text(
        "100 m south Pond", use_inner_text=True
    )

    district.chief.post(
        "/v1/place-notes", kind="hazard", text=MARKUP, latitude=59.31, longitude=24.65
    )
    expect(notes.first).to_contain_text(MARKUP)
    assert faults + accessibility_faults(console) == []


def test_a_chief_places_a_tank_and_a_note_on_the_map_and_changes_them(district, screens):
    console = screens.console(district.chief, "map")
    editor = console.locator(".places-editor")

    press(console, "Add a water source")
    console.locator(".map-canvas").click()
    expect(editor.get_by_label("Latitude")).to_have_value(re.compile(r"59\.2"))
    editor.get_by_label("Tank").check()
    fill(editor, {"Name": "School tank", "Capacity": "50 m³"})
    faults = accessibility_faults(console)
    press(editor, "Save")
    expect(row(console, "School tank")).to_contain_text("Capacity 50 m³")
    press(console, "Mark out of order: School tank")
    press(console, "Mark out of order")
    press(console, "Edit: School tank")
    fill(editor, {"Latitude": "59,25"})
    press(editor, "Save")
    expect(row(console, "59.25000")).to_contain_text("Out of order")

    press(console, "Notes in view")
    press(console, "Add a note")
    press(editor, "Use the middle of the map")
    fill(editor, {"What a crew should know": "Chlorine store", "Reach in metres": "1.000"})
    press(editor, "Save")
    expect(editor.get_by_role("alert")).to_contain_text("in digits only")
    fill(editor, {"Reach in metres": "1000"})
    press(editor, "Save")
    press(console, "Edit: Chlorine store")
    editor.get_by_label("Access").check()
    faults += accessibility_faults(console)
    press(editor, "Save")
    expect(row(console, "Chlorine store")).to_contain_text("Access")
    press(console, "Remove: Chlorine store")
    press(console, "Remove")
    sees(console, "There is no note in this part of the map.")
    assert faults == []
