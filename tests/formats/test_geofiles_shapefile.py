import io

import pytest
import shapefile
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pyproj import CRS, Transformer

from chalicelib.core.errors import InvalidError
from chalicelib.formats.geofiles.boundaries import read_boundaries
from chalicelib.formats.geofiles.features import is_geofile, read_features
from tests.formats.test_geofiles import (
    assert_read_or_refused,
    damaged,
    names,
    point,
    positions,
    read,
    seeded,
    square,
    zipped,
)


def parts_of(rows, stem="areas", encoding="utf-8", epsg=None):
    """Each row is a name with a position or a list of rings, in degrees."""
    files = {ending: io.BytesIO() for ending in ("shp", "shx", "dbf")}
    place = Transformer.from_crs(4326, epsg, always_xy=True).transform if epsg else lambda *xy: xy
    with shapefile.Writer(**files, encoding=encoding) as writer:
        writer.field("NAME", "C", 60)
        for name, shape in rows:
            writer.record(name)
            if shape is None:
                writer.null()
            elif isinstance(shape[0], list):
                writer.poly([[place(*corner) for corner in ring] for ring in shape])
            else:
                writer.point(*place(*shape))
    parts = {f"{stem}.{ending}": file.getvalue() for ending, file in files.items()}
    return parts | ({f"{stem}.prj": CRS(epsg).to_wkt("WKT1_ESRI").encode()} if epsg else {})


def without(parts, ending):
    return zipped({name: content for name, content in parts.items() if not name.endswith(ending)})


WELLS = parts_of([("Õisu", [24.66, 59.3]), ("Nowhere", None), ("Saku", [24.7, 59.4])], "wells")


@pytest.mark.parametrize(
    ("epsg", "place"),
    [
        (3301, [24.66, 59.3]),
        (31468, [11.08, 48.02]),
        (25830, [-15.4, 28.1]),
        (2267, [-95.9, 36.1]),
        (4326, [151.2, -33.8]),
    ],
)
def test_a_shapefile_in_any_projection_is_brought_to_degrees(epsg, place):
    content = zipped(parts_of([("Here", place)], epsg=epsg))
    [(facts, geometry)] = read(content)

    assert is_geofile(content)
    assert (facts, geometry["coordinates"]) == ({"NAME": "Here"}, pytest.approx(place, abs=1e-5))


@pytest.mark.parametrize("turn", [1, -1], ids=["clockwise shells", "the wrong way round"])
def test_holes_and_islands_are_told_apart(turn):
    rings = [square(20, 50, 3)[::-1], square(21, 51), square(25, 50)[::-1]]
    [area] = read_boundaries(zipped(parts_of([("Saared", [r[::turn] for r in rings])]))).areas

    assert area.geometry.area == 9
    assert not shapely.contains_xy(area.geometry, 21.5, 51.5)


@pytest.mark.parametrize(
    ("name", "encoding", "cpg", "driver", "is_guess"),
    [
        ("Łódź", "utf-8", None, 0x57, False),
        ("Łódź", "cp1250", "ANSI 1250\r\n", 0, False),
        ("Łódź", "iso8859-2", "88592", 0, False),
        ("Тверь", "cp866", None, 0x65, False),
        ("Ávila", "cp1252", None, 0, True),
        ("Ávila", "cp1252", "UTF-8", 0, True),
    ],
)
def test_names_are_read_in_their_code_page(name, encoding, cpg, driver, is_guess):
    parts = parts_of([(name, [1, 2])], encoding=encoding) | ({"AREAS.CPG": cpg} if cpg else {})
    parts["areas.dbf"] = parts["areas.dbf"][:29] + bytes([driver]) + parts["areas.dbf"][30:]
    file = read_features(zipped(parts))

    assert file.features[0].properties == {"NAME": name}
    assert any("character set" in warning for warning in file.warnings) == is_guess


@pytest.mark.parametrize("hint", [{"country": "PL"}, {"encoding": "cp1250"}])
def test_an_unstated_code_page_goes_by_the_country_or_the_users_word(hint):
    content = zipped(parts_of([("Łódź", [1, 2]), ("Płock", [1, 2])], encoding="cp1250"))

    assert [facts["NAME"] for facts, _ in read(content, **hint)] == ["Łódź", "Płock"]


def test_of_several_layers_in_folders_the_one_with_most_areas_is_read():
    counties = parts_of([("Harju", [square(24, 59)])], "data/counties")
    parishes = parts_of([(name, [square(24, 59)]) for name in "AB"], "data/parishes")
    content = zipped(WELLS | counties | parishes | {"__MACOSX/data/._parishes.shp": "x"})
    file = read_features(content)

    assert (file.layer, file.layers) == ("parishes", ["wells", "counties", "parishes"])
    assert read(content, layer="counties")[0][0] == {"NAME": "Harju"}
    assert read_features(content, for_points=True).layer == "wells"


def test_missing_parts_are_done_without_where_they_can_be():
    assert read(without(WELLS, "shx")) == read(zipped(WELLS))
    assert "wells.dbf is missing" in read_features(without(WELLS, "dbf")).warnings[-1]
    in_grid = without(parts_of([("Saku", [24.66, 59.3])], epsg=3301), "prj")
    with pytest.raises(InvalidError, match="--crs"):
        read(in_grid)
    assert read(in_grid, crs="EPSG:3301")[0][1]["coordinates"] == pytest.approx([24.66, 59.3])


def test_a_deleted_row_takes_its_shape_along_and_shifts_no_other():
    dbf = WELLS["wells.dbf"].replace(" Õisu".encode(), "*Õisu".encode())

    assert read(zipped(WELLS | {"wells.dbf": dbf})) == [
        ({"NAME": "Nowhere"}, None),
        ({"NAME": "Saku"}, point(24.7, 59.4)),
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (WELLS["wells.shp"], "Zip the .shp together"),
        (without(WELLS, "shp"), "has no .shp"),
        (zipped(WELLS | {"wells.shp": b"short"}), "wells.shp is damaged"),
        (zipped(WELLS | {"wells.dbf": b"short"}), "wells.dbf is damaged"),
        (zipped(WELLS | {"wells.dbf": parts_of([("A", [1, 2])])["areas.dbf"]}), "3 shapes but"),
        (zipped(WELLS | {"wells.prj": b"PROJCS[nonsense]"}), "--crs"),
    ],
    ids=range(6),
)
def test_a_shapefile_that_cannot_be_read_is_refused_with_the_cause(content, cause):
    assert is_geofile(content)
    with pytest.raises(InvalidError, match=cause):
        read_features(content)


@seeded
@given(st.lists(st.tuples(names, positions), min_size=1, max_size=5))
def test_any_points_come_back_as_they_were_written(rows):
    assert read(zipped(parts_of(rows))) == [({"NAME": name}, point(*xy)) for name, xy in rows]


RINGED = parts_of([("Õisu", [square(20, 50, 3)[::-1], square(21, 51)]), ("B", [square(1, 1)])])


@settings(seeded, max_examples=200)
@given(
    st.one_of(damaged(content).map(lambda c, n=name: {n: c}) for name, content in RINGED.items())
)
def test_a_damaged_shapefile_is_read_or_refused_in_words(part):
    assert_read_or_refused(zipped(RINGED | part))
