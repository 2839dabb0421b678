"""Water sources: imported, added, marked, found and removed."""

import csv
import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.core.store import Put
from chalicelib.formats.coordinates import Position
from chalicelib.places.water_cells import Box, box_of, cell_of, cells_covering
from chalicelib.places.water_kinds import kind_described
from tests.imports.files import as_csv
from tests.support.brigade import refused
from tests.support.counting import items_read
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


def test_a_responder_adds_a_pond_once_and_a_chief_corrects_it(brigade):
    pond = {"kind": "pond", "name": "Mill pond", "latitude": 59.3, "longitude": 24.6}
    for _ in range(2):
        once = {"Idempotency-Key": "one-tap"}
        brigade.anna.api.request("POST", "/v1/water", json=pond, headers=once).raise_for_status()
    [added] = brigade.anna.api.get("/v1/water", latitude=59.3, longitude=24.6)["items"]
    assert (added["kind"], added["added_by"], added["is_working"]) == ("pond", "Anna", True)

    brigade.admin.put(f"/v1/water/{added['id']}", **pond | {"kind": "tank", "latitude": 58})

    assert water(brigade, latitude=59.3, longitude=24.6) == []
    assert [each["kind"] for each in water(brigade, latitude=58, longitude=24.6)] == ["tank"]
    with refused(422, "latitude"):
        brigade.anna.api.post("/v1/water", **pond | {"latitude": 0, "longitude": 0})


def test_a_source_out_of_order_is_listed_but_not_counted_and_stays_so_after_an_import(brigade):
    rows = [[f"H{n}", 59.3 + n / 1000, 24.6, 900] for n in range(4)]
    imported(brigade, "water", as_csv([HEADINGS, *rows]))
    here = {"latitude": 59.3, "longitude": 24.6, "limit": 2, "counting": "working"}
    broken = water(brigade, **here)[0]["id"]
    brigade.anna.api.put(f"/v1/water/{broken}/condition", is_working=False, remark="Frozen")

    rows[0][3] = 1200
    upload = imported(brigade, "water", as_csv([HEADINGS, *rows]))

    assert upload.tally == {"updated": 1, "unchanged": 3}
    first, *others = water(brigade, **here)
    assert (first["flow"], first["is_working"]) == ("1200", False)
    assert (first["condition"]["remark"], first["condition"]["by"]) == ("Frozen", "Anna")
    assert [each["reference"] for each in others] == ["H1", "H2"]

    brigade.chief.api.put(f"/v1/water/{broken}/condition", is_working=True)

    assert [each["reference"] for each in water(brigade, **here)] == ["H0", "H1"]
    history = brigade.admin.get(f"/v1/history/{broken}")["items"]
    assert [(each["by"], each["facts"]["condition"]) for each in history] == [
        ("Chief", "working"),
        ("Anna", "out of order"),
    ]


@embedded_only
def test_a_source_stored_before_it_could_be_marked_opens_as_working(brigade):
    imported(brigade, "water", "lat,lon,type\n59.3,24.6,Pond")
    store = brigade.world.runtime.store
    [item] = [each for each in store.everything() if each.kind == "water source"]
    body = item.body[: item.body.index(',"stated_kind"')] + "}"
    store.commit([Put(replace(item, schema=1, body=body, version=2), item.version)])

    assert [(each["kind"], each["is_working"]) for each in water(brigade)] == [("pond", True)]


@pytest.mark.parametrize(
    ("written", "kind"),
    [
        ("Unterflurhydrant", "hydrant"),
        ("hüdrant", "hydrant"),
        ("3-WAY", "hydrant"),
        ("Löschteich", "pond"),
        ("water_tank", "tank"),
        ("Depósito elevado", "tank"),
        ("Blakeborough", "other"),
        ("", "other"),
    ],
)
def test_a_registers_type_gives_the_kind_and_an_unknown_one_is_not_guessed(written, kind):
    assert kind_described(written, is_on_a_main=False) == kind


@embedded_only
def test_a_crowd_of_sources_on_one_spot_and_across_the_date_line_is_found_in_order(brigade):
    rows = [[f"H{n}", -16.8, 179.9999, n + 1] for n in range(50)] + [["East", -16.8, -179.9999, 1]]
    imported(brigade, "water", as_csv([HEADINGS, *rows]))

    found = water(brigade, latitude=-16.8, longitude=-179.999)

    assert (found[0]["reference"], len(found)) == ("East", 51)


@pytest.mark.slow
@embedded_only
def test_of_a_citys_hydrants_a_request_reads_only_those_nearby(brigade, shared):
    file = shared("data/hydrants-tulsa/hydrants.csv")
    imported(brigade, "water", file.read_bytes())
    with file.open(newline="") as lines:
        rows = [(row["LATITUDE"], row["LONGITUDE"]) for row in csv.DictReader(lines)]
    everyone = [at for row in rows if (at := Position.of(*(float(n or 0) for n in row)))]
    assert len(everyone) > 16_000
    chance = random.Random(7)
    inside = chance.sample(everyone, 30)
    # The city's hydrants end at about 96.05 west.
    outside = [Position(latitude=36 + n / 50, longitude=-96.15) for n in range(10)]
    most = {"inside": 0, "outside": 0, "view": 0, "whole city": 0}

    def ask(case, **query):
        with items_read(brigade.world, "water source") as read:
            found = water(brigade, **query)
        most[case] = max(most[case], len(read))
        return found

    for case, points in (("inside", inside), ("outside", outside)):
        for point in points:
            at = Position(latitude=point.latitude + 0.0004, longitude=point.longitude)
            found = ask(case, **at.model_dump(), limit=3)
            truth = [
                round(each) for each in sorted(map(at.metres_to, everyone))[:3] if each < 16_000
            ]
            assert [each["metres"] for each in found] == truth
    for point in inside:
        box = Box.around(point, 500)
        assert len(ask("view", **box._asdict(), limit=300)) == sum(map(box.holds, everyone))
    ask("whole city", limit=500)

    print("most items read:", most)  # noqa: T201
    assert 3 <= most["inside"] < 150
    assert max(most.values()) < 1000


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
    assert box_of(cell_of(inside)).least_metres_from(inside) < 0.01
    assert cell_of(inside).startswith(tuple(cells))
