import pytest
from playwright.sync_api import expect

from tests.browser.screens import accessibility_faults, follow, press, row, sees
from tests.browser.test_imports import choose_file
from tests.streets.extracts import Osm, estonia

pytestmark = pytest.mark.slow

HAS_INK = """() => {
    const canvas = document.querySelector(".map-streets");
    const { width, height } = canvas ?? {};
    return width && canvas.getContext("2d").getImageData(0, 0, width, height).data.some(Boolean);
}"""


def test_a_chief_imports_an_extract_and_the_map_draws_its_streets(district, screens):
    estonia(osm := Osm())
    console = screens.console(district.chief, "import/streets")
    choose_file(console, "saku.osm", osm.xml()[:-40])
    expect(console.get_by_role("alert")).to_contain_text("cut short")
    follow(console, "Import another file")
    choose_file(console, "saku.osm", osm.xml())
    expect(row(console, "Pärnu maantee, Saku alevik")).to_contain_text("street")
    faults = accessibility_faults(console)

    press(console, "Import streets, addresses and places (8)")
    sees(console, "The import is finished.")
    follow(console, "See them on the map")

    expect(console.locator(".map-credit")).to_have_text("© OpenStreetMap contributors")
    console.wait_for_function(HAS_INK)
    assert faults + accessibility_faults(console) == []
