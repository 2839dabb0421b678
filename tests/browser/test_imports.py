import io

import pytest
from openpyxl import Workbook
from playwright.sync_api import expect

from chalicelib.formats.tables.table import MAX_FILE_BYTES, MAX_ROWS
from chalicelib.imports.upload import PART_BYTES
from tests.browser.screens import PHONE, accessibility_faults, button, follow, press, row, sees

pytestmark = pytest.mark.slow

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
MESSY_MEMBERS = "\r\n".join(
    [
        "Liikmete nimekiri",
        "",
        "NIMI;Telefon;Telefon;Komando",
        "Õie Mägi;5550 1001;5550 2001;Saku",
        "Jüri Pärn;5550 1002;+372 5550 2002;Saku",
        f"{MARKUP};5550 1003;5550 2003;Saku",
        *(f";5550 11{number};5550 21{number};Saku" for number in range(10, 40)),
    ]
).encode("cp1257")


def choose_file(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("Choose a file").set_input_files(file)


def counts(page):
    return page.locator(".import-counts li")


def test_a_chief_settles_an_ambiguous_column_and_reads_the_problems_by_row(district, screens):
    console = screens.console(district.chief, "import")
    sees(console, "Nothing has been imported")
    faults = accessibility_faults(console)
    choose_file(console, "liikmed.csv", MESSY_MEMBERS)

    expect(console.get_by_role("alert")).to_contain_text("could hold the phone")
    expect(console.get_by_role("button", name="Import members")).to_have_count(0)
    faults += accessibility_faults(console)
    press(console.get_by_role("alert"), "Choose the column")
    phone = console.get_by_label("Phone", exact=True)
    expect(phone).to_be_focused()
    phone.select_option("Telefon (column 3)")
    expect(counts(console)).to_have_text(["3 new", "0 updated", "0 unchanged", "30 skipped"])
    expect(phone).to_be_focused()

    console.reload()
    expect(phone).to_have_value("Telefon (column 3)")
    expect(row(console, "Õie Mägi")).to_contain_text("+37255502001")
    expect(console.get_by_role("cell", name=MARKUP)).to_be_visible()
    problems = console.get_by_role("table", name="Problems by row").locator("tbody tr")
    expect(problems.first).to_contain_text("7Skipped")
    faults += accessibility_faults(console)
    press(console, "See the problems (30)")
    expect(console.get_by_role("heading", name="Problems by row")).to_be_focused()
    press(console, "Next")
    expect(problems.last).to_contain_text("36Skipped")
    console.set_viewport_size(PHONE)
    faults += accessibility_faults(console)

    press(console, "Import members (3)")
    sees(console, "The import is finished.")
    faults += accessibility_faults(console)
    follow(console, "See the members")
    expect(row(console, "Jüri Pärn")).to_contain_text("+37255502002")
    assert faults == []


def test_the_real_stations_are_imported_once_however_often_they_are_sent(district, screens, shared):
    stations = shared("data/stations-estonia/riiklikud_paastekomandod.csv")
    before = len(district.chief.get("/v1/stations")["items"])
    console = screens.console(district.chief, "import")
    console.get_by_role("radio", name="Stations Names").check()
    console.get_by_label("Choose a file").set_input_files(stations)

    expect(row(console, "Abja-Paluoja Paastekomando")).to_contain_text("58.12629")
    expect(console.get_by_role("tooltip", name="Kihelkonna")).to_be_visible()
    faults = accessibility_faults(console)
    press(console, "Import stations (72)")
    follow(console, "Import another file")
    expect(row(console, stations.name)).to_contain_text("Imported")
    console.get_by_label("Choose a file").set_input_files(stations)

    expect(counts(console)).to_have_text(["0 new", "0 updated", "72 unchanged", "0 skipped"])
    assert len(district.chief.get("/v1/stations")["items"]) == before + 72
    console.get_by_label("Language").select_option("et")
    sees(console, "Kuidas faili loetakse")
    assert faults + accessibility_faults(console) == []


def test_a_workbook_in_a_national_grid_is_read_once_its_sheet_and_grid_are_named(district, screens):
    book, saved = Workbook(), io.BytesIO()
    for title in ("Saku", "Kiisa"):
        sheet = book.create_sheet(title)
        sheet.append(["Nimi", "X", "Y"])
        sheet.append([f"{title} tiik", 6573600, 538000])
    book.save(saved)
    console = screens.console(district.chief, "import/water")
    choose_file(console, "vesi.xlsx", saved.getvalue())

    press(console, "Choose the grid")
    faults = accessibility_faults(console)
    console.keyboard.type("EPSG:3301")
    console.get_by_label("Sheet", exact=True).select_option("Kiisa")

    expect(row(console, "Kiisa tiik")).to_contain_text("59.29")
    press(console, "Import water sources (1)")
    follow(console, "See them on the map")
    expect(row(console, "Kiisa tiik")).to_be_visible()
    assert faults == []


def test_a_real_boundary_file_arrives_although_a_part_is_lost(district, screens, shared):
    console = screens.console(district.chief, "import/jurisdictions")
    console.route("**/parts/2", lambda route: route.abort())
    boundaries = shared("data/boundaries-estonia/omavalitsus.geojson")
    console.get_by_label("Choose a file").set_input_files(boundaries)

    sees(console, "A part did not get through.")
    sees(console, "Uploading: 50%")
    faults = accessibility_faults(console)
    console.unroute("**/parts/2")
    expect(row(console.get_by_role("table", name="Problems by row"), "Tallinn")).to_be_visible()
    faults += accessibility_faults(console)
    console.get_by_label("Name of the boundary set").fill("Municipalities")
    console.keyboard.press("Enter")
    press(console, "Import areas (79)")

    sees(console, "The import is finished.")
    [stored] = district.chief.get("/v1/jurisdictions")["sets"]
    assert (stored["name"], stored["count"]) == ("Municipalities", 79)
    assert faults == []


def test_a_file_past_the_stated_limit_is_refused_unsent(district, screens, tmp_path):
    huge = tmp_path / "huge.csv"
    with huge.open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    console = screens.console(district.chief, "import")
    sees(console, f"At most {MAX_FILE_BYTES >> 20} MB and {MAX_ROWS:,} rows.")

    console.get_by_label("Choose a file").set_input_files(huge)

    expect(console.get_by_role("alert")).to_contain_text("huge.csv is 64.1 MB")
    assert district.chief.get("/v1/imports")["items"] == []
    assert accessibility_faults(console) == []


def test_a_dropped_file_that_is_no_table_is_refused_with_the_cause(district, screens):
    console = screens.console(district.chief, "import")
    dropped = console.evaluate_handle(
        """() => {
            const transfer = new DataTransfer();
            transfer.items.add(new File(["%PDF-1.7\\n\\0\\0"], "members.pdf"));
            return transfer;
        }"""
    )
    console.locator(".drop-zone").dispatch_event("drop", {"dataTransfer": dropped})

    expect(console.get_by_role("alert")).to_contain_text("PDF")
    faults = accessibility_faults(console)
    press(console, "Cancel this import")
    press(console, "Discard the file")
    sees(console, "The import was cancelled.")
    assert faults + accessibility_faults(console) == []


def test_an_upload_cut_off_by_a_reload_asks_for_the_file_again(district, screens):
    cut = district.chief.post("/v1/imports", kind="members", file_name="a.csv", size=PART_BYTES)
    console = screens.console(district.chief, f"import/members/{cut['id']}")

    sees(console, "The upload was interrupted.")
    faults = accessibility_faults(console)
    choose_file(console, "a.csv", b"Name,Mobile\nEva Saar,+37255502009\n")
    expect(button(console, "Import members (1)")).to_be_enabled()

    console.route("**/v1/imports/**", lambda route: route.abort())
    press(console, "Import members (1)")
    expect(console.get_by_role("alert")).to_contain_text("Rebato cannot be reached.")
    faults += accessibility_faults(console)
    console.unroute("**/v1/imports/**")
    press(console, "Import members (1)")
    sees(console, "The import is finished.")
    assert faults == []


def test_an_import_is_followed_through_its_progress_to_a_failure(district, screens):
    upload = district.chief.post("/v1/imports", kind="water", file_name="a.csv", size=1)
    console = screens.console(district.chief, "import/water/unknown")
    sees(console, "This import is no longer kept.")
    # The server passes through these states too quickly to be looked at.
    console.route(f"**/v1/imports/{upload['id']}", lambda route: route.fulfill(json=upload))
    upload |= {"state": "applying", "written": 1500, "to_write": 4000}

    console.goto(f"/console/#/import/water/{upload['id']}")
    sees(console, "Importing: 1,500 of 4,000")
    faults = accessibility_faults(console)
    cause = {"code": "interrupted", "message": "Storage did not answer."}
    upload |= {"state": "failed", "cause": cause}

    expect(console.get_by_role("alert")).to_contain_text("not answer. At least 1,500 of 4,000")
    assert faults + accessibility_faults(console) == []
