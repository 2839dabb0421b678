import math
from concurrent.futures import ThreadPoolExecutor

import pytest

from chalicelib.core.errors import InvalidError
from chalicelib.formats.coordinates import Position
from chalicelib.formats.grids import check_crs, from_grid, from_grid_pair

GILCHING = Position(latitude=48.02669, longitude=11.08597)


@pytest.mark.parametrize(
    "text",
    [
        "3301",
        " epsg:3301 ",
        "EPSG 3301",
        "urn:ogc:def:crs:EPSG::3301",
        "urn:ogc:def:crs:EPSG:6.18.3:3301",
        "http://www.opengis.net/def/crs/EPSG/0/3301",
    ],
)
def test_a_grids_code_has_one_spelling(text):
    assert check_crs(text) == "EPSG:3301"


def test_the_name_that_geojson_uses_for_degrees_is_known():
    assert check_crs("urn:ogc:def:crs:OGC:1.3:CRS84") == "EPSG:4326"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "such as EPSG:3301"),
        ("+proj=utm +zone=32", "such as EPSG:3301"),
        ("EPSG:999999", "not a known grid"),
        ("EPSG:5703", "does not give places on a map"),
    ],
)
def test_anything_else_is_refused_with_its_cause(text, cause):
    with pytest.raises(InvalidError) as refusal:
        check_crs(text, "grid")

    assert cause in refusal.value.fields["grid"]


@pytest.mark.parametrize("crs", ["EPSG:31468", "EPSG:31467", "EPSG:5678"])
def test_a_gauss_kruger_easting_names_its_own_zone(crs):
    assert from_grid(4431933.54, 5321356.54, crs).metres_to(GILCHING) < 5


@pytest.mark.parametrize("crs", ["EPSG:25832", "EPSG:25833", "EPSG:32632", "EPSG:4647"])
def test_a_utm_easting_may_begin_with_its_zone(crs):
    holstein = Position(latitude=54.2104, longitude=9.6203)

    assert from_grid_pair(32540455, 6007109, crs).metres_to(holstein) < 5


@pytest.mark.parametrize(
    ("crs", "latitude", "longitude"),
    [
        ("EPSG:3301", 59.3, 24.67),
        ("EPSG:3067", 61.48, 21.8),
        ("EPSG:3006", 59.33, 18.07),
        ("EPSG:2056", 46.95, 7.44),
        ("EPSG:28992", 52.37, 4.9),
        ("EPSG:25830", 42.88, -8.54),
        ("EPSG:25833", 69.73, 30.05),
        ("EPSG:5514", 50.08, 14.43),
        ("EPSG:2193", -41.29, 174.78),
        ("EPSG:2267", 36.15, -95.99),
    ],
)
def test_the_area_of_use_settles_the_order_of_a_pair(crs, latitude, longitude):
    from pyproj import Transformer  # noqa: PLC0415

    east, north = Transformer.from_crs(4326, crs, always_xy=True).transform(longitude, latitude)
    expected = Position(latitude=latitude, longitude=longitude)

    assert from_grid_pair(east, north, crs).metres_to(expected) < 1
    assert from_grid_pair(north, east, crs).metres_to(expected) < 1


def test_where_both_orders_fit_the_grids_own_order_decides():
    warsaw = Position(latitude=52.23, longitude=21.01)

    assert from_grid_pair(486_800, 637_200, "EPSG:2180").metres_to(warsaw) < 500


@pytest.mark.parametrize(
    "pair", [(math.nan, 1), (1, math.inf), (0, 0), (24.6, 59.3), (540455, 46_007_109), (1e300, 1)]
)
def test_a_pair_outside_the_grid_is_no_position(pair):
    assert from_grid(*pair, "EPSG:25832") is None


def test_threads_share_a_grid():
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda _: from_grid(4431933.54, 5321356.54, "EPSG:31468"), range(40)))

    assert all(position.metres_to(GILCHING) < 5 for position in found)
