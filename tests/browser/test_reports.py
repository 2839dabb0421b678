"""Reports on the demo's past, and an incident on paper."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

from rebato.demo.fleet import FOAM, add_turnout_times, equip
from rebato.demo.handbook import add_handbook
from rebato.demo.history import add_history
from tests.browser.cast import person, raise_alarm
from tests.browser.screens import accessibility_faults, follow, press, row, sees


def test_a_chief_reads_exports_and_shares_the_figures_and_prints_an_incident(
    stage, district, screens
):
    chief = district.chief
    add_handbook(district)
    add_turnout_times(district)
    add_history(stage, district, callouts=40)
    board = stage.api.join(stage.found("Rescue board", "Chief"), "board", district.password)
    console = screens.console(chief, "reports")

    console.get_by_label("Period").select_option(label="Last 12 months")
    expect(console.locator(".report-tiles strong").first).to_have_text("40")
    expect(console.get_by_role("img", name="Turnout. By station")).to_contain_text("Metsanurga")
    assert accessibility_faults(console) == []
    console.get_by_role("radio", name="Out in time").check()
    console.get_by_label("Show as tables", exact=True).check()
    expect(row(console, "Metsanurga")).to_contain_text("7:00 min")
    with console.expect_download() as saved:
        press(console, "CSV: callouts")
    assert len(saved.value.path().read_text("utf-8-sig").splitlines()) == 41

    console.get_by_label("Share with").select_option(label="Rescue board")
    press(console, "Share")
    sees(console, "Rescue board sees your figures.")
    assert [each["name"] for each in board.get("/v1/reports/sharing")["sharers"]] == [
        "Demo district"
    ]
    press(console, "Stop sharing: Rescue board")
    sees(console, "Nobody else sees your figures.")

    path = raise_alarm(district)
    callout, mart = chief.get(path), person(district, "Mart")
    incident, unit_id = f"/v1/incidents/{callout['incident_id']}", callout["unit_id"]
    mart.app.put(f"{path}/answer", choice="accepted")
    for state in ("en_route", "on_scene"):
        chief.put(f"/v1/units/{unit_id}/state", state=state, callout_id=callout["id"])
    equip(chief, unit_id, "Engine")
    chief.put(f"{incident}/equipment", unit_id=unit_id, name=FOAM, quantity=2)
    chief.post(f"{incident}/tasks", member_id=mart.id, text="Cut the power")
    chief.post(f"{incident}/history", text="The owner has been told")
    console.goto(f"/console/#/dispatch/{callout['incident_id']}")
    follow(console, "Printable report")
    sees(console, "This incident has not ended")
    assert accessibility_faults(console) == []

    pages = PdfReader(io.BytesIO(console.pdf(prefer_css_page_size=True))).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert round(pages[0].mediabox.width / 72 * 25.4) == 210
    for printed in ("Kellatorni tee 7", "Mart Kask (Driver)", FOAM, "Cut the power", "The owner"):
        assert printed in text
    assert "Open callouts" not in text
