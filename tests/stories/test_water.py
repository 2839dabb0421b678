"""Water sources: imported, found and removed."""

from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.coordinates import Position
from chalicelib.places.water_cells import Box, cell_of, cells_covering
from tests.imports.files import as_csv
from tests.support.importing import Upload, imported
from tests.support.worlds import embedded_only

HEADINGS = ["id", "lat", "lon", "flow"]


def water(brigade, **query):
    return brigade.admin.get("/v1/water", **query)["items"]


def test_the_nearest_sources_come_first_and_a_box_comes_page_by_page(brigade):
    rows = [[f"H{n}", 59.3 + n / 100, 24.6, 0] for n in range(6)] + [["Far", 58, 26, 0]]
    imported(brigade, "water", as_csv([HEADINGS, *rows]))

    nearest = water(brigade, latitude=59.321, longitude=24.6, limit=3)
    assert [(each["reference"], each["metres"]) for each in nearest] == [
        ("H2", 111),
        ("H3", 1001),
        ("H1", 1223),
    ]
    box = {"south": 59.305, "north": 59.345, "west": 24, "east": 25, "limit": 3}
    first = brigade.admin.get("/v1/water", **box)
    found = first["items"] + water(brigade, **box, cursor=first["next_cursor"])
    assert sorted(each["reference"] for each in found) == ["H1", "H2", "H3", "H4"]


@embedded_only
def test_rows_that_share_an_id_stay_themselves_in_any_order(brigade):
    rows = [["0-0", 59.3, 24.6, 100], ["0-0", 59.3, 24.6, 200], ["0-0", 59.3001, 24.6, 300]]
    upload = imported(brigade, "water", as_csv([HEADINGS, *rows]))
    before = water(brigade)

    again = imported(brigade, "water", as_csv([HEADINGS, *reversed(rows)]))

    assert upload.findings == [(2, "shared_id"), (3, "repeated")]
    assert (len(before), again.tally, water(brigade)) == (3, {"unchanged": 3}, before)


@embedded_only
def test_a_source_may_move_a_little_but_another_towns_number_is_another_source(brigade):
    imported(brigade, "water", as_csv([HEADINGS, [1, 59.3, 24.6, 900], [2, 59.31, 24.6, 800]]))

    upload = imported(brigade, "water", "id,lat,lon\n1,59.301,24.6\n2,58.4,26.7")

    assert (upload.tally, upload.findings) == ({"created": 1, "updated": 1}, [(3, "check_match")])
    found = sorted((each["position"]["latitude"], each["flow"]) for each in water(brigade))
    assert found == [(58.4, ""), (59.301, "900"), (59.31, "800")]


@embedded_only
def test_an_id_is_believed_where_the_rest_of_the_file_is_as_it_was(brigade):
    imported(brigade, "water", "id,lat,lon\n1,59.3,24.6\n2,59.31,24.6")

    upload = imported(brigade, "water", "id,lat,lon\n1,59.3,24.6\n2,59.5,24.6")

    assert upload.tally == {"unchanged": 1, "updated": 1}


def test_removing_all_sources_spares_an_import_that_follows_at_once(brigade):
    content = as_csv([HEADINGS, *([n, 59 + n / 1000, 24.6, 0] for n in range(120))])
    imported(brigade, "water", content)
    brigade.admin.delete(f"/v1/water/{water(brigade)[0]['id']}")
    upload = Upload(brigade.world, brigade.admin, "water", content).preview()
    assert upload.tally == {"created": 1, "unchanged": 119}

    brigade.admin.delete("/v1/water")
    assert water(brigade) == []

    assert upload.confirm().tally == {"created": 120}
    stored = [
        item for item in brigade.world.runtime.store.everything() if item.kind == "water source"
    ]
    assert len(water(brigade, limit=1000)) == len(stored) == 120


@settings(derandomize=True, deadline=None)
@given(
    st.floats(-85, 85),
    st.floats(-180, 180),
    st.floats(1, 50_000),
    st.floats(-1, 1),
    st.floats(-1, 1),
)
def test_a_few_cells_cover_any_box_even_across_the_date_line(
    latitude, longitude, metres, up, across
):
    box = Box.around(Position(latitude=latitude, longitude=longitude), metres)
    east = longitude + across * 0.99 * (box.east - longitude)
    inside = Position(
        latitude=latitude + up * 0.99 * (box.north - latitude), longitude=(east + 180) % 360 - 180
    )

    cells = cells_covering(box)

    assert box.holds(inside)
    assert len(cells) <= 9
    assert cell_of(inside).startswith(tuple(cells))
