"""GeoJSON and TopoJSON, and the makers of map files that the other tests share."""

import io
import json
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyproj import Transformer

from chalicelib.core.errors import InvalidError, RebatoError, TooLargeError
from chalicelib.formats.geofiles import layers
from chalicelib.formats.geofiles.features import is_geofile, read_features

seeded = settings(derandomize=True, deadline=None, max_examples=40)
positions = st.tuples(st.integers(-179_000, 179_000), st.integers(-89_000, 89_000)).map(
    lambda pair: [pair[0] / 1000, pair[1] / 1000]
)
names = st.text("abcÕäñßЖ名&<>\"' ", min_size=1, max_size=12).map(str.strip).filter(bool)


def square(west, south, size=1.0):
    east, north = west + size, south + size
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def polygon(*rings):
    return {"type": "Polygon", "coordinates": list(rings)}


def point(x, y):
    return {"type": "Point", "coordinates": [x, y]}


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def geojson(*features, **members):
    collection = {"type": "FeatureCollection", **members, "features": features}
    return json.dumps(collection, ensure_ascii=False).encode()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


def read(content, **options):
    return [(each.properties, each.geometry) for each in read_features(content, **options).features]


def damaged(content):
    changes = st.dictionaries(st.integers(0, len(content) - 1), st.integers(0, 255), max_size=4)
    return changes.map(lambda at: bytes(at.get(place, byte) for place, byte in enumerate(content)))


def assert_read_or_refused(content):
    try:
        features = read_features(content).features
    except RebatoError as error:
        refusal = str(error)
    else:
        refusal = None
        assert all((each.geometry is None) == bool(each.problem) for each in features)
    assert refusal != ""


SAKU = feature(point(24.66, 59.3), name="Õismäe")
TEXT = geojson(SAKU).decode()
LONE = json.dumps(SAKU)
SAVED_AS = {
    "utf-8 with a mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16 without a mark": TEXT.encode("utf-16-be"),
    "windows": f"\r\n{TEXT}\r\n\x1a".encode("cp1252"),
    "lone feature": LONE.encode(),
    "list": f"[{LONE}]".encode(),
    "text sequence": f"\x1e{LONE}\n".encode(),
    "script": f"var hydrants = {TEXT};".encode(),
    "with heights": TEXT.replace("59.3", "59.3, 41").encode(),
    "quoted numbers": TEXT.replace("59.3", '"59.3"').encode(),
    "zipped": zipped({"export/a.geojson": TEXT, "__MACOSX/._a.geojson": "x", "read.me": "x"}),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_geojson_reads_the_same_however_it_was_saved(form):
    assert is_geofile(SAVED_AS[form])
    assert read(SAVED_AS[form]) == [({"name": "Õismäe"}, point(24.66, 59.3))]


def test_features_one_to_a_line_and_bare_geometries_are_read():
    collection = {"type": "GeometryCollection", "geometries": [point(1, 2), point(3, 4)]}

    assert len(read(f"{LONE}\n\n{LONE}\n".encode())) == 2
    assert read(json.dumps(collection).encode()) == [({}, point(1, 2)), ({}, point(3, 4))]


@pytest.mark.parametrize(
    "content",
    [
        b"name,lat,lon\nSaku,59,24",
        b"[name];[lat]\n",
        b"{3F2504E0-4F89};Saku\n",
        b'<?xml version="1.0"?><Workbook><DocumentProperties/></Workbook>',
        zipped({"[Content_Types].xml": "", "xl/workbook.xml": "", "custom/a.json": ""}),
        b"",
    ],
    ids=range(6),
)
def test_a_table_is_not_taken_for_a_map(content):
    assert not is_geofile(content)


def test_a_bad_feature_spoils_only_itself():
    bad = [None, point("east", 2), point(24, 5900), {"type": "Circle"}, polygon([1, 2])]
    found = read_features(geojson(SAKU, *map(feature, bad), 7, SAKU, SAKU)).features

    causes = ["no geometry", "pair of numbers", "not on the globe", "Circle", "nested", "not a Geo"]
    assert all(cause in each.problem for cause, each in zip(causes, found[1:7], strict=True))
    assert [each.number for each in found if each.geometry] == [1, 8, 9]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \n", "empty"),
        (TEXT.encode()[:-20], "line 1, column .*cut short"),
        (b'{"hello": 1}', "no GeoJSON features"),
        (b'{"spatialReference": {}, "features": [{"geometry": {"x": 1}}]}', "Esri JSON"),
        (b'{"a":' + b"[" * 100_000, "nested too deep"),
        (b"%PDF-1.7", "not GeoJSON, TopoJSON, KML"),
        (zipped({"map.gpkg": "x"}), "holds map.gpkg"),
    ],
    ids=range(7),
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(content, cause):
    with pytest.raises(InvalidError, match=cause):
        read_features(content)


IN_GRID = Transformer.from_crs(4326, 3301, always_xy=True).transform(24.66, 59.3)


def crs_member(name):
    return {"type": "name", "properties": {"name": name}}


@pytest.mark.parametrize(
    ("position", "members", "crs", "warning"),
    [
        (IN_GRID, {"crs": crs_member("urn:ogc:def:crs:EPSG::3301")}, None, ""),
        (IN_GRID, {"crs": {"type": "EPSG", "properties": {"code": 3301}}}, None, ""),
        (IN_GRID, {"crs": crs_member("EPSG:4326")}, "EPSG:3301", ""),
        (IN_GRID[::-1], {}, "EPSG:3301", "north before east"),
        ((24.66, 59.3), {}, "EPSG:3301", "are in degrees"),
        ((24.66, 59.3), {"crs": crs_member("urn:ogc:def:crs:EPSG::4258")}, None, ""),
    ],
)
def test_a_grid_is_brought_to_degrees(position, members, crs, warning):
    file = read_features(geojson(feature(point(*position)), **members), crs=crs)

    assert file.features[0].geometry["coordinates"] == pytest.approx([24.66, 59.3], abs=1e-6)
    assert [warning in each for each in file.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("members", "crs"),
    [
        ({}, None),
        ({"crs": crs_member("CRS84")}, None),
        ({"crs": crs_member("Ours")}, None),
        ({}, "EPSG:27700"),
    ],
)
def test_grid_values_without_a_fitting_projection_ask_for_one(members, crs):
    with pytest.raises(InvalidError, match="--crs") as caught:
        read_features(geojson(feature(point(*IN_GRID)), **members), crs=crs)

    assert list(caught.value.fields) == ["crs"]


def test_an_unknown_position_stays_0_0_in_a_grid():
    content = geojson(feature(point(*IN_GRID)), feature(point(0, 0)))

    assert read(content, crs="EPSG:3301")[1][1] == point(0, 0)


def topology(objects, arcs, **members):
    return json.dumps({"type": "Topology", "objects": objects, "arcs": arcs, **members}).encode()


WEST = {"type": "Polygon", "arcs": [[0, 1]], "id": 7, "properties": {"name": "West"}}
EAST = {"type": "MultiPolygon", "arcs": [[[2, -1]]], "properties": {"name": "East"}}
PARISHES = topology(
    {
        "wells": {"type": "Point", "coordinates": [1, 1]},
        "parishes": {
            "type": "GeometryCollection",
            "geometries": [WEST, EAST, {**WEST, "arcs": [[9]]}],
        },
    },
    [[[1, 0], [0, 2]], [[1, 2], [-1, -1], [1, -1]], [[1, 0], [1, 1], [-1, 1]]],
    transform={"scale": [0.5, 0.5], "translate": [20, 50]},
)


def test_topojson_gives_the_object_with_most_areas_and_names_the_others():
    file = read_features(PARISHES)
    west, east, broken = file.features

    assert (file.layer, file.layers) == ("parishes", ["wells", "parishes"])
    assert file.warnings == ['The layer "parishes" was read. The file also has: wells.']
    assert (west.id, west.geometry) == (
        "7",
        polygon([[20.5, 50], [20.5, 51], [20, 50.5], [20.5, 50]]),
    )
    assert east.geometry["coordinates"] == [[[[20.5, 50], [21, 50.5], [20.5, 51], [20.5, 50]]]]
    assert "arcs" in broken.problem


def test_another_layer_is_chosen_by_name_or_for_its_points():
    assert (
        read(PARISHES, layer="Wells")
        == read(PARISHES, for_points=True)
        == [({}, point(20.5, 50.5))]
    )
    with pytest.raises(InvalidError, match=r"layer: .*wells, parishes"):
        read(PARISHES, layer="roads")


def test_a_topology_that_repeats_one_arc_without_end_is_refused(monkeypatch):
    monkeypatch.setattr(layers, "MAX_POSITIONS", 1000)

    with pytest.raises(TooLargeError, match="positions"):
        read(topology({"a": {"type": "LineString", "arcs": [0] * 300}}, [square(0, 0)]))


@seeded
@given(st.lists(st.tuples(names, st.lists(positions, min_size=1, max_size=5)), max_size=4))
def test_any_geojson_comes_back_as_it_was_written(rows):
    written = [({"name": name}, polygon(ring)) for name, ring in rows]

    assert read(geojson(*(feature(shape, **facts) for facts, shape in written))) == written


@seeded
@given(st.lists(positions, min_size=3, max_size=8), st.booleans())
def test_any_line_comes_back_from_two_arcs(line, is_quantised):
    arcs, members = [line[:2], line[:0:-1]], {}
    if is_quantised:
        members = {"transform": {"scale": [0.001, 0.001], "translate": [0, 0]}}
        arcs = [
            [
                [round((x - x0) * 1000), round((y - y0) * 1000)]
                for (x0, y0), (x, y) in zip([[0, 0], *arc], arc, strict=False)
            ]
            for arc in arcs
        ]

    [(_, geometry)] = read(
        topology({"a": {"type": "LineString", "arcs": [0, -2]}}, arcs, **members)
    )

    assert geometry["coordinates"] == [pytest.approx(position) for position in line]


KEYS = "type features geometry geometries coordinates properties crs objects arcs transform name"
TYPES = "Feature Point Polygon MultiPoint GeometryCollection Topology"
json_values = st.recursive(
    st.none() | st.integers() | st.floats() | st.sampled_from(TYPES.split()),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(KEYS.split()), inner, max_size=3)
    ),
    max_leaves=8,
)


def with_part_replaced(value, path, new):
    if not path or not value or not isinstance(value, dict | list):
        return new
    key = list(value if isinstance(value, dict) else range(len(value)))[path[0] % len(value)]
    value[key] = with_part_replaced(value[key], path[1:], new)
    return value


@settings(seeded, max_examples=200)
@given(st.sampled_from([TEXT, PARISHES]), st.lists(st.integers(0, 11), max_size=7), json_values)
def test_json_with_any_part_replaced_is_read_or_refused_in_words(sound, path, new):
    assert_read_or_refused(json.dumps(with_part_replaced(json.loads(sound), path, new)).encode())
