import json

import pytest
from click.testing import CliRunner

from chalicelib.core.errors import InvalidError
from chalicelib.core.history import history_of
from chalicelib.core.ids import new_id
from chalicelib.core.runtime import using
from chalicelib.formats.geofiles.boundaries import read_boundaries
from chalicelib.places import lookup as lookups
from chalicelib.places import outlines
from chalicelib.places.boundary_sets import Jurisdictions
from chalicelib.places.jurisdictions import publish_boundaries
from rebato.bench.lookup import measure_lookups
from rebato.commands.lookup import lookup
from tests.formats.test_geofiles import feature, geojson, polygon, square
from tests.support.brigade import PASSWORD, refused
from tests.support.worlds import embedded_only


class Centre:
    def __init__(self, world, name="Harju Centre"):
        self.world = world
        invitation = world.stage.found(name, "Chief", None)
        self.api = world.stage.api.join(invitation, f"admin@{name.split()[0]}", PASSWORD)
        self.id = self.api.get("/v1/me")["organisation"]["id"]

    def imports(self, name, content, import_id=None):
        areas = read_boundaries(content).areas
        with using(self.world.runtime):
            publish_boundaries(self.id, "Chief", name, areas, import_id or new_id())

    def sets(self):
        return {each["name"]: each for each in self.api.get("/v1/jurisdictions")["sets"]}

    def asks(self, latitude, longitude, **more):
        return self.world.stage.api.post(
            "/v1/lookup", latitude=latitude, longitude=longitude, **more
        )

    def sector_at(self, latitude, longitude):
        return self.asks(latitude, longitude)["jurisdiction"]

    def neighbours_at(self, latitude, longitude, metres):
        found = self.asks(latitude, longitude, accuracy_metres=metres)
        return [each["jurisdiction"] for each in found["neighbours"]]

    def folders(self):
        names = self.world.runtime.files.names()
        return {name.rpartition("/")[0] for name in names if name.startswith("boundaries/")}


class WatchedFiles:
    """Another process's view of the same files: it has no cache, and counts what it reads."""

    def __init__(self, files, fails_on=None):
        self.files, self.fails_on, self.fetched = files, fails_on, []

    def get(self, name):
        self.fetched.append(self.files.get(name))
        return self.fetched[-1]

    def put(self, name, content):
        if name.endswith(self.fails_on):
            raise OSError("the disk is full")
        self.files.put(name, content)


@pytest.fixture
def centre(world):
    return Centre(world)


def areas(**rings):
    return geojson(*(feature(polygon(ring), name=name) for name, ring in rings.items()))


COUNTY = areas(Harju=square(24, 59, 2))
PARISHES = areas(Saku=square(24, 59), Rae=square(25, 59))


def test_the_smallest_area_answers_whichever_organisation_has_it(world, centre):
    assert centre.sector_at(59.5, 24.5) is None
    centre.imports("parishes", PARISHES)
    centre.imports("counties", COUNTY)
    airport = Centre(world, "Airport Brigade")
    airport.imports("grounds", areas(Runway=square(25.4, 59.4, 0.2)))

    places = [(59.5, 24.5), (60.5, 24.5), (59.5, 25.5), (58, 24)]
    assert [(a["jurisdiction"], a["organisation"]) for a in (centre.asks(*p) for p in places)] == [
        ("Saku", "Harju Centre"),
        ("Harju", "Harju Centre"),
        ("Runway", "Airport Brigade"),
        (None, None),
    ]
    assert centre.sector_at(59.5, 25) in ("Saku", "Rae")
    assert list(airport.sets()) == ["grounds"]
    for call in (airport.api.get, airport.api.delete):
        with refused(404):
            call(f"/v1/jurisdictions/{centre.sets()['parishes']['id']}")


def test_a_circle_that_crosses_a_border_names_the_neighbour_but_not_the_county(centre):
    centre.imports("parishes", PARISHES)
    centre.imports("counties", COUNTY)

    # The border is 564 m east of here.
    assert centre.neighbours_at(59.5, 24.99, 540) == []
    assert centre.neighbours_at(59.5, 24.99, 590) == ["Rae"]
    assert centre.neighbours_at(59.999, 24.99, 1000) == ["Harju", "Rae"]
    assert centre.neighbours_at(58.999, 24.5, 200) == ["Saku"]


def test_coastal_water_falls_to_the_nearest_area_once_a_distance_is_set(world, centre):
    centre.imports("parishes", PARISHES)
    centre.imports("counties", areas(Harju=square(23.999, 58.999, 2.002)))
    Centre(world, "Inland Brigade").imports("ours", areas(Inland=square(25.2, 58.9, 0.085)))
    assert centre.sector_at(58.99, 25.25) is None

    assert centre.api.put("/v1/jurisdictions", coastal_metres=2000)["coastal_metres"] == 2000

    found = centre.asks(58.99, 25.25)
    assert (found["jurisdiction"], found["metres_outside"]) == ("Rae", 1112)
    assert centre.sector_at(58.98, 25.5) is None
    with refused(422, "coastal_metres"):
        centre.api.put("/v1/jurisdictions", coastal_metres=-1)


def test_lookups_reach_across_the_antimeridian(centre):
    centre.imports("islands", areas(West=square(179, -17), East=square(-180, -17)))

    assert centre.sector_at(-16.5, 179.999) == "West"
    assert centre.neighbours_at(-16.5, 179.999, 500) == ["East"]


def test_a_set_is_replaced_by_its_name_and_its_old_files_go_later(world, centre):
    centre.imports("parishes", PARISHES)
    assert centre.sector_at(59.5, 25.5) == "Rae"

    centre.imports("Parishes", areas(Kiili=square(24, 59)))

    assert (centre.sector_at(59.5, 24.5), centre.sector_at(59.5, 25.5)) == ("Kiili", None)
    assert (list(centre.sets()), len(centre.folders())) == (["Parishes"], 2)
    world.wait(hours=7)
    assert len(centre.folders()) == 1
    world.change(files=WatchedFiles(world.runtime.files))
    assert centre.sector_at(59.5, 24.5) == "Kiili"


def test_the_same_content_is_never_held_twice(world, centre):
    centre.imports("parishes", PARISHES, "first")
    centre.imports("parishes", PARISHES, "first")
    centre.imports("parishes (1)", areas(Rae=square(25, 59), Saku=square(24, 59)))
    world.wait(hours=7)

    assert (list(centre.sets()), len(centre.folders())) == (["parishes (1)"], 1)
    assert centre.sector_at(59.5, 24.5) == "Saku"
    with using(world.runtime):
        history = history_of(Jurisdictions.of(centre.id).subject, None, 10).items
    assert [(each.what, each.by) for each in history] == [("edited", "Chief"), ("created", "Chief")]


def test_an_area_drawn_again_in_a_newer_set_hides_the_old_drawing_until_that_set_goes(centre):
    centre.imports("2018", PARISHES)
    centre.imports("2024", areas(Saku=square(24.02, 59, 1.01), Rae=square(40, 40)))

    assert centre.sector_at(59.5, 24.01) is None
    assert centre.neighbours_at(59.5, 24.025, 2000) == []
    assert centre.sector_at(59.5, 25.5) == "Rae"
    centre.api.delete(f"/v1/jurisdictions/{centre.sets()['2024']['id']}")
    assert centre.sector_at(59.5, 24.01) == "Saku"


def test_an_import_that_dies_changes_nothing_and_its_files_are_cleared_up(world, centre):
    centre.imports("parishes", PARISHES)
    healthy = world.runtime.files
    world.change(files=WatchedFiles(healthy, fails_on=".wkb"))
    with pytest.raises(OSError, match="disk is full"):
        centre.imports("parishes", COUNTY)
    world.change(files=healthy)

    assert (centre.sector_at(59.5, 24.5), len(centre.folders())) == ("Saku", 2)
    world.wait(hours=7)
    assert len(centre.folders()) == 1


def test_a_change_made_by_another_process_is_seen_within_seconds(world, centre, monkeypatch):
    centre.imports("parishes", PARISHES)
    assert centre.sector_at(59.5, 24.5) == "Saku"
    with monkeypatch.context() as elsewhere:
        elsewhere.setattr(lookups, "_own_change", [object()])
        centre.imports("parishes", COUNTY)

    assert centre.sector_at(59.5, 24.5) == "Saku"
    world.wait(seconds=5)
    assert centre.sector_at(59.5, 24.5) == "Harju"


def test_a_map_gets_outlines_in_leaflets_order_and_is_told_what_did_not_fit(centre, monkeypatch):
    monkeypatch.setattr(outlines, "MAX_OUTLINE_BYTES", 150)
    centre.imports("both", areas(Saku=square(24, 59), Harju=square(24, 59, 2)))
    listed = centre.sets()["both"]
    shown = centre.api.get(f"/v1/jurisdictions/{listed['id']}")

    assert (listed["count"], listed["imported_by"], listed["bounds"]["north"]) == (2, "Chief", 61)
    assert [each["polygons"] for each in shown["areas"]] == [
        [[[[59, 24], [59, 26], [61, 26], [61, 24]]]]
    ]
    assert shown["omitted"] == 1


def run_lookup(folder, *arguments, given=None):
    command = ["--data", str(folder), "--json", *arguments]
    return json.loads(CliRunner().invoke(lookup, command, given, catch_exceptions=False).stdout)


@embedded_only
def test_the_command_reads_a_batch_however_it_was_saved(centre, tmp_path):
    centre.imports("parishes", PARISHES)
    batches = [
        b"59.5,24.5\n-33.9,-70.6\n59.5, 25.5",
        'Points\r\n"lat";"lon"\r\n59,5;24,5;\r\n;;\r\n-33,9;-70,6\r\n"59,5";"25,5"\r\n'.encode(
            "utf-16"
        ),
        "Longitude\tLatitude\r24.5\t59.5\r-70.6\t-33.9\r\r25.5\t59.5\r".encode("utf-8-sig"),
        b'lon,lat\n"24,5","59,5"\n"-70,6","-33,9"\n"25,5","59,5"\n',
        b"id,x,y,note\n1,24.5,59.5,a\n2,-70.6,-33.9\n3,25.5,59.5,\n",
        b"# checked\n(59.5, 24.5)\n[-33.9, -70.6]\n59.5 25.5\n",
    ]

    assert run_lookup(tmp_path, "--at", "59.5,24.5")["jurisdiction"] == "Saku"
    for batch in batches:
        answers = run_lookup(tmp_path, "--batch", "-", given=batch)
        assert [each["jurisdiction"] for each in answers] == ["Saku", None, "Rae"]
    bad_lines = {
        b"lat,lon\n\n59.5,24.5\nSaku\n": 4,
        b"59.5,2A.5\n59,24": 1,
        b"lat,lon\n#N/A,#N/A\n": 2,
        b"lon,lat\n24,5,59,5\n": 2,
        b"(33.9),(70.6)": 1,
    }
    for batch, line in bad_lines.items():
        with pytest.raises(InvalidError, match=f"line {line} "):
            run_lookup(tmp_path, "--batch", "-", given=batch)


CHECKED_IN_SPAIN = {
    (42.735, -2.747): "Burgos",
    (42.464, 1.981): "Girona",
    (40.061, -1.287): "València/Valencia",
    (42.450, -1.093): "Navarra",
    (43.235, -3.28): "Cantabria",
    (42.995, -3.009): "Bizkaia/Vizcaya",
    (35.889, -5.316): "Ceuta",
    (35.292, -2.938): "Melilla",
    (38.705, 1.43): "Illes Balears",
    (27.806, -17.915): "Santa Cruz De Tenerife",
    (28.1, -15.45): "Las Palmas",
    (36.135, -5.35): None,
    (42.507, 1.52): None,
    (42.435, 1.96): None,
}


def test_enclaves_islands_and_repaired_areas_answer_rightly(centre, shared):
    for name in ("spain/spain-provinces", "estonia/omavalitsus"):
        centre.imports(name, shared(f"data/boundaries-{name}.geojson").read_bytes())

    assert {place: centre.sector_at(*place) for place in CHECKED_IN_SPAIN} == CHECKED_IN_SPAIN
    assert centre.sector_at(59.437, 24.745) == "Tallinn"


@pytest.mark.slow
def test_all_of_spains_municipalities_are_served_without_reading_them_all(world, centre, shared):
    content = shared("data/boundaries-spain-ign-topojson/municipalities.topojson").read_bytes()
    found = read_boundaries(content)
    skipped = [problem for problem in found.problems if problem.is_skipped]
    assert (len(found.areas) + len(skipped), len(found.problems)) == (8213, 241)
    assert [("encloses no area" in problem.message) for problem in skipped] == [True] * 29
    centre.imports("municipalities", content)
    stored = world.runtime.files
    world.change(files=(cold := WatchedFiles(stored)))

    assert centre.sector_at(42.735, -2.747) == "Condado de Treviño"

    _index, *chunks = cold.fetched
    assert sum(map(len, chunks)) < sum(len(area.geometry.wkb) for area in found.areas) / 4
    with using(world.runtime):
        inner = [(area.name, area.geometry.point_on_surface()) for area in found.areas]
        assert [name for name, at in inner if lookups.look_up(at.y, at.x).sector.name != name] == []
    shown = centre.api.get(f"/v1/jurisdictions/{centre.sets()['municipalities']['id']}")
    assert (len(shown["areas"]), shown["omitted"]) == (len(found.areas), 0)
    assert len(json.dumps(shown, separators=(",", ":"))) < 3_000_000


@pytest.mark.slow
def test_the_benchmark_takes_a_file_of_ones_own():
    assert [result.name for result in measure_lookups(PARISHES, rounds=1)] == [
        "lookup of 5,000 points in 2 areas",
        "lookup from cold in 2 areas",
    ]
