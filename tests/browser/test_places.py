import json

import pytest
from playwright.sync_api import expect

from rebato.demo.drill import wait_for
from tests.browser.cast import raise_alarm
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
