import json

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.core.errors import InvalidError
from chalicelib.formats.geofiles.boundaries import read_boundaries
from tests.formats.test_geofiles import feature, geojson, point, polygon, seeded, square


def alone(geometry):
    found = read_boundaries(geojson(feature(geometry, name="Saku")))
    return found.areas[0], [problem.message for problem in found.problems]


def line(*corners):
    return {"type": "LineString", "coordinates": corners}


def parts(*polygons):
    return {"type": "MultiPolygon", "coordinates": polygons}


BIG, LAKE = square(0, 0, 4), square(1, 1, 2)


@pytest.mark.parametrize(
    ("geometry", "square_degrees", "cause"),
    [
        (polygon(BIG, square(5, 0)), 17, "outside its shell"),
        (polygon(square(5, 0), BIG, LAKE), 13, "outside its shell"),
        (polygon(LAKE, BIG), 12, "outside its shell"),
        (polygon(BIG, LAKE, square(1.5, 1.5)), 13, "kept as an island"),
        (polygon(BIG, BIG), 16, "along itself"),
        (polygon([[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]]), 2, "crossed"),
        (polygon(BIG[:-1]), 16, "not closed"),
        (parts([BIG], [[[9, 9], [9, 9], [9, 9], [9, 9]]], [[[8, 8]]]), 16, "too few points"),
        (parts([BIG], [square(3, 0, 2)]), 18, "crossed"),
        (line(*BIG), 16, "drawn as a line"),
        ({"type": "MultiLineString", "coordinates": [BIG[:3], BIG[2:], LAKE]}, 12, "as a line"),
    ],
)
def test_an_invalid_area_is_repaired_at_its_full_size_and_named(geometry, square_degrees, cause):
    area, [message] = alone(geometry)

    assert area.geometry.is_valid
    assert area.geometry.area == pytest.approx(square_degrees)
    assert message.startswith("Saku was repaired")
    assert cause in message


@pytest.mark.parametrize("east", [-179, 181])
def test_an_area_across_the_antimeridian_does_not_wrap_the_globe(east):
    shell = [[179, -17], [east, -17], [east, -16], [179, -16], [179, -17]]
    area, problems = alone(polygon(shell, square(-179.6, -16.6, 0.2)))

    held = shapely.contains_xy(area.geometry, [179.5, -179.1, -179.5, 0], -16.5).tolist()
    assert (held, problems) == ([True, True, False, False], [])
    assert area.area_km2 == pytest.approx(1.96 * 11_815, rel=0.005)


def test_a_box_around_the_whole_world_is_meant_as_written():
    area, _ = alone(polygon([[-180, -90], [180, -90], [180, 90], [-180, 90], [-180, -90]]))

    assert area.area_km2 == pytest.approx(510_065_600, rel=1e-4)


def test_what_is_no_area_is_skipped_by_name_and_namesakes_stay_apart():
    shapes = [polygon(BIG), point(1, 1), line([0, 0], [1, 1]), polygon([[0, 0], [1, 1], [0, 0]])]
    features = [feature(shape, name="Mieres") for shape in (*shapes, polygon(square(9, 9)))]
    found = read_boundaries(geojson(*features, feature(polygon(LAKE), name=None)))

    assert [(a.number, a.name) for a in found.areas] == [
        (1, "Mieres"),
        (5, "Mieres"),
        (6, "Area 6"),
    ]
    assert [p.number for p in found.problems if p.is_skipped and "Mieres" in p.message] == [2, 3, 4]
    assert found.warnings == ["Areas that share a name are kept apart: Mieres."]


def test_a_file_of_points_is_refused():
    with pytest.raises(InvalidError, match=r"holds no areas.*a point"):
        alone(point(1, 1))


def table(**columns):
    rows = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
    return geojson(*(feature(polygon(square(n, 0)), **row) for n, row in enumerate(rows)))


OWN, SHARED = ["Saku", "Kiili", "Rae"], ["Harju"] * 3


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"MNIMI": SHARED, "ONIMI": OWN}, "ONIMI"),
        (
            {
                "GID_2": ["EST.1_1", "EST.2_1", "EST.3_1"],
                "VARNAME_2": OWN,
                "NAME_1": OWN,
                "NAME_2": OWN,
            },
            "NAME_2",
        ),
        ({"INSPIREID": ["ES.IGN.341", "ES.IGN.342", "ES.IGN.343"], "NAMEUNIT": OWN}, "NAMEUNIT"),
        ({"BEZ": ["Stadt", "Gemeinde", "Markt"], "GEN": OWN}, "GEN"),
        ({"nombre_habitants": [5, 6, 7], "nom": OWN}, "nom"),
        ({"Region": SHARED, "cod_comuna": [1, 2, 3], "Comuna": OWN}, "Comuna"),
        ({"Name": ["", "", ""], "gemeentenaam": OWN}, "gemeentenaam"),
        ({"remark": OWN, "Название": OWN}, "Название"),
        ({"AREA": [1.5, 2.5, 3.5], "sector": [1, 2, 3]}, "sector"),
        ({"OBJECTID": [1, 2, 3], "XYZ": OWN}, "XYZ"),
    ],
)
def test_the_name_is_found_in_any_language(columns, expected):
    assert read_boundaries(table(**columns)).name_field == expected


def test_a_name_field_is_taken_as_given_and_a_wrong_one_lists_the_fields():
    content = table(MKOOD=["37"] * 3, MNIMI=SHARED, OKOOD=["01", "02", "03"], ONIMI=OWN)

    assert [area.code for area in read_boundaries(content).areas] == ["01", "02", "03"]
    assert read_boundaries(content, name_field="mnimi").areas[0].name == "Harju"
    with pytest.raises(InvalidError, match=r"name_field: .*MKOOD, MNIMI, OKOOD, ONIMI"):
        read_boundaries(content, name_field="NAME")
    with pytest.raises(InvalidError, match=r"name_field: .*OBJECTID, AREA"):
        read_boundaries(table(OBJECTID=[1], AREA=[2.5]))


corners = st.lists(st.integers(0, 6), min_size=2, max_size=2)


@settings(seeded, max_examples=100)
@given(st.lists(st.lists(st.lists(corners, max_size=7), max_size=3), max_size=2))
def test_any_tangle_of_rings_gives_a_valid_area_or_a_reason(polygons):
    content = geojson(feature(polygon(BIG), name="Sound"), feature(parts(*polygons), name="Tangle"))
    found = read_boundaries(content)

    assert len(found.areas) + sum(problem.is_skipped for problem in found.problems) == 2
    for area in found.areas:
        assert area.geometry.geom_type in ("Polygon", "MultiPolygon")
        assert area.geometry.is_valid
        assert area.area_km2 > 0


@pytest.mark.parametrize(
    ("file", "field", "repaired"),
    [
        ("maakond", "MNIMI", ["Lääne", "Pärnu", "Saare"]),
        ("omavalitsus", "ONIMI", ["Kihnu", "Saaremaa", "Tallinn", "Vormsi"]),
    ],
)
def test_estonias_areas_keep_their_stated_size(shared, file, field, repaired):
    content = shared(f"data/boundaries-estonia/{file}.geojson").read_bytes()
    stated = [each["properties"] for each in json.loads(content)["features"]]
    found = read_boundaries(content)

    assert [(area.name, area.area_km2) for area in found.areas] == [
        (each[field], pytest.approx(each["AREA"] / 1e6, rel=0.01)) for each in stated
    ]
    assert [problem.message.split()[0] for problem in found.problems] == repaired


@pytest.mark.parametrize(
    ("file", "count", "repaired"),
    [("provinces", 52, "Las Palmas"), ("communities", 19, "Canarias")],
)
def test_spains_provinces_and_communities_are_all_read(shared, file, count, repaired):
    found = read_boundaries(shared(f"data/boundaries-spain/spain-{file}.geojson").read_bytes())

    assert (len(found.areas), found.name_field) == (count, "name")
    assert [problem.message for problem in found.problems] == [
        f"{repaired} was repaired: a ring had too few points."
    ]
