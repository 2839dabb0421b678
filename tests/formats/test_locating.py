import subprocess
import sys

import pytest

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.coordinates import Position
from chalicelib.formats.locating import Area, Ground, find_places, locate, vet

ANYWHERE = Ground()
SAKU = Position(latitude=59.302056, longitude=24.668472)
GILCHING = Position(latitude=48.02669, longitude=11.08597)
MARYLAND = Position(latitude=39.5011, longitude=-77.4123)
SANTIAGO = Position(latitude=-33.4489, longitude=-70.6693)
MADRID = Position(latitude=40.4168, longitude=-3.7038)
HOLSTEIN = Position(latitude=54.2104, longitude=9.6203)


def near(position, crs=None):
    return Ground(crs, Area(latitude=position.latitude + 0.2, longitude=position.longitude - 0.2))


def assert_at(located, expected, *warnings, metres=5):
    assert located.position is not None, located
    assert located.position.metres_to(expected) < metres
    assert located.warnings == list(warnings)


CLEAR = {
    "48.02669, 11.08597": GILCHING,
    "48,02669 11,08597": GILCHING,
    "48,02669, 11,08597": GILCHING,
    "48,02669,11,08597": GILCHING,
    "48,02669;11,08597": GILCHING,
    "48.02669 - 11.08597": GILCHING,
    "48.02669°, 11.08597°": GILCHING,
    "(48.02669/11.08597)": GILCHING,
    "−33.4489, −70.6693": SANTIAGO,
    "N 59 18 07.40\r\nE 24 40 06.50": SAKU,
    "E 24 40 06,50 N 59 18 07,40": SAKU,
    "59°18'07.4\"N 24°40'06.5\"E": SAKU,
    "59º 18′ 07,4″ N, 24º 40′ 06,5″ E": SAKU,
    "59°18'07.4'' 24°40'06.5''": SAKU,
    "59d18m07.4sN 24d40m06.5sE": SAKU,
    "59:18:07.4N 24:40:06.5E": SAKU,
    "59-18-07.4N 024-40-06.5E": SAKU,
    "N59°18.123' E024°40.108'": SAKU,
    "N 59 18.123 E 24 40.108": SAKU,
    "5918.123,N,02440.108,E": SAKU,
    "591807.4N0244006.5E": SAKU,
    "N59.302056E24.668472": SAKU,
    "70.6693W 33.4489S": SANTIAGO,
    "33°26'56\"S 70°40'09.5\"W": SANTIAGO,
    "-33°26'56\" -70°40'09.5\"": SANTIAGO,
    "40.4168 norte, 3.7038 oeste": MADRID,
    "Länge 9,62030 Breite 54,21040": HOLSTEIN,
    "Breitengrad: 54.2104\nLängengrad: 9.6203": HOLSTEIN,
    "longitud: -3,7038; latitud: 40,4168": MADRID,
    "LAT: 39.5011 N LON: 77.4123 W": MARYLAND,
    '{"lng": -77.4123, "lat": 39.5011}': MARYLAND,
    "Lat 59°18'07.4\" Long 24°40'06.5\"": SAKU,
    "Lon/Lat: 11.08597, 48.02669": GILCHING,
    "POINT(11.08597 48.02669)": GILCHING,
    '{"type": "Point", "coordinates": [11.08597, 48.02669]}': GILCHING,
    "km 12.5 48.02669 11.08597": GILCHING,
    "E91 N 39.5011 W 77.4123": MARYLAND,
    "Main St W 39.5011 N 77.4123 W 12 people": MARYLAND,
    "P 59°18.123' I 24°40.108'": SAKU,
    "https://centre.example/i/1;GPS:59.302056,24.668472": SAKU,
    "https://www.openstreetmap.org/directions?route=59.4111,24.7111;59.302056,24.668472": SAKU,
    "X: 11.08597 Y: 48.02669": GILCHING,
    "https://maps.google.com/maps?q=59.302056,24.668472": SAKU,
    "https://maps.google.com/?q=59.302056, 24.668472": SAKU,
    "maps.google.com/?ll=59.302056,24.668472&z=15": SAKU,
    "https://www.google.com/maps/@59.302056,24.668472,17z": SAKU,
    "https://www.google.com/maps/place/X/@59.4,24.7,9z/data=!3d59.302056!4d24.668472": SAKU,
    "https://www.google.com/maps/search/?api=1&query=-33.4489%2C-70.6693": SANTIAGO,
    "https://www.google.com/maps/dir/?origin=59.41,24.71&destination=59.302056%2C24.668472": SAKU,
    "https://www.google.com/maps/dir/59.4111,24.7111/59.302056,24.668472/@59.35,24.69,12z": SAKU,
    "https://www.google.com/maps/place/59%C2%B018'07.4%22N+24%C2%B040'06.5%22E/@59.4,24.7": SAKU,
    "https://maps.apple.com/?sll=59.4111,24.7111&ll=59.302056,24.668472&q=Fire": SAKU,
    "https://www.openstreetmap.org/?mlat=59.302056&amp;mlon=24.668472#map=9/59.4/24.7": SAKU,
    "https://www.openstreetmap.org/#map=17/-33.4489/-70.6693": SANTIAGO,
    "https://www.bing.com/maps?cp=39.5011~-77.4123&lvl=16": MARYLAND,
    "https://www.bing.com/maps?cp=39.6~-77.5&sp=point.39.5011_-77.4123_Fire": MARYLAND,
    "https://waze.com/ul?ll=40.4168%2C-3.7038&navigate=yes": MADRID,
    "https://safe.example/?url=https%3A%2F%2Fm.example%2F%3Fq%3D40.4168%252C-3.7038": MADRID,
    "geo:48.02669,11.08597,540;u=35": GILCHING,
    "geo:0,0?q=48.02669,11.08597(Brand)": GILCHING,
    "32U 540455 6007109": HOLSTEIN,
    "32 N 540455mE 6007109mN": HOLSTEIN,
    "32U E 0540455 N 6007109": HOLSTEIN,
    "32U NF 40455 07109": HOLSTEIN,
    "32UNF4045507109": HOLSTEIN,
    "9F6F6J6C+546": HOLSTEIN,
    "https://plus.codes/9F6F6J6C+546": HOLSTEIN,
    "https://www.google.com/maps?q=9F6F6J6C%2B546": HOLSTEIN,
}


@pytest.mark.parametrize(("text", "expected"), CLEAR.items())
def test_a_clear_notation_is_read_in_a_field_and_amid_a_message(text, expected):
    message = f"Barn fire 14.03.2026 02:41, E20 km 12\n{text}\n2 trapped, call 0171 3920042"

    assert_at(locate(text, ANYWHERE, is_field=True), expected, metres=12)
    assert_at(locate(message, ANYWHERE), expected, metres=12)
    assert_at(locate(message, near(expected)), expected, metres=12)


@pytest.mark.parametrize(
    ("text", "latitude", "longitude"),
    [
        ("59.3, 24.67", 59.3, 24.67),
        ("59.5,24", 59.5, 24),
        ("59 18 07 24 40 06", 59.301944, 24.668333),
        ("59 18.123, 24 40.108", 59.30205, 24.668467),
        ("5918N 02440E", 59.3, 24.666667),
        ("N 59 18 E 24 40", 59.3, 24.666667),
        ("+39.5011-077.4123", 39.5011, -77.4123),
        ("32unf404071", 54.21077, 9.62023),
    ],
)
def test_a_loose_notation_counts_only_where_coordinates_are_expected(text, latitude, longitude):
    expected = Position(latitude=latitude, longitude=longitude)

    assert_at(locate(text, ANYWHERE, is_field=True), expected)
    assert locate(f"Fire {text} now", ANYWHERE) == (None, [])


@pytest.mark.parametrize(
    "text",
    [
        "call +372 5123 4567, 0171 3920042 or 202-555-0142, 202.555.0142 202.555.0143",
        "Tel. 4431933 / 5321356",
        "4431933 5321356",
        "+33 1 48 02 11 08, 01.48.02.11.08 06.11.08.59.70",
        "48 01 36 11 05 09",
        "14.03.2026 02:41:07, 15.03.2026 11.08",
        "from 03.2026, 04.2026",
        "12:30:15 14:45:10",
        "2026-03-14T02:41:48.02669 11.08597",
        "48,50 11,20 € and $48.0266, 11.0859",
        "48.0266, 11.0859 EUR",
        "Einsatz 26.0412 26.0413, Diesel 1,7990 1,8590",
        "Ref. 26.0412, 26.0413",
        "B 9.9 260314 0417, ID 26-004472, 26CAD12345678",
        "Hauptstraße 48, 11, 3º 2, 4º 1",
        "4500 S 1300 E, 1200 N 10400 W, N59 W24660",
        "FL 40/1, 30/1; E91,T93; RW22+GW2; N48 E11",
        "N 340 km 12,5; E20; N-340 E-15; N 48 E 11",
        "Länge 12,50 Breite 3,20",
        "154.2800, 155.3400 MHz",
        "192.168.10.11 10.20.30.40",
        "2345+67, +49, 22+22",
        "12B 555123 5551234",
        "https://example.org/12.3456/23.4567/report?id=4431933,5321356",
        "https://www.google.com/maps/dir/48.02669,11.08597/Gilching/@48.1,11.2,12z",
    ],
)
@pytest.mark.parametrize("ground", [ANYWHERE, near(GILCHING, "EPSG:31468")])
def test_other_numbers_in_a_message_never_become_a_position(text, ground):
    assert locate(text, ground) == (None, [])


@pytest.mark.parametrize(
    "text",
    [
        "0,0",
        "0.000000, 0.000000",
        "N 0 00 00 E 0 00 00",
        "geo:0,0",
        "0000000 / 0000000",
        "N 59 78 07.40 E 24 40 06.50",
        "N 59 18.1234 E 24 70.1085",
        "95.12345, 124.12345",
        "59.30206, 224.66847",
        "32U NS 40455 07109",
    ],
)
def test_what_is_unknown_or_off_the_globe_is_no_position(text):
    assert locate(text, ANYWHERE, is_field=True).position is None


@pytest.mark.parametrize(
    ("text", "expected", "warnings"),
    [
        ("77.41230,39.50110", MARYLAND, [Caveat.SWAPPED, Caveat.SIGN_ADDED]),
        ("-77.41230,39.50110", MARYLAND, [Caveat.SWAPPED]),
        ("LAT 39.5011 LON 77.4123", MARYLAND, [Caveat.SIGN_ADDED]),
        ("33.4489 70.6693", SANTIAGO, [Caveat.SIGN_ADDED]),
        ("X: 59.302056 Y: 24.668472", SAKU, [Caveat.SWAPPED]),
        ("40.4168 N 3.7038 O", MADRID, []),
        ("N 48,02669 O 11,08597", GILCHING, []),
        ("48.02669-11.08597", GILCHING, []),
        ("Lat - 48.02669 Lon - 11.08597", GILCHING, []),
        ("39.5011-77.4123", MARYLAND, []),
        ("39.5011, 77.4123 W", MARYLAND, []),
        ("19S 344846 6297700", SANTIAGO, []),
        ("UTM 32 540455 6007109", HOLSTEIN, []),
        ("6J6C+546 Holstein", HOLSTEIN, []),
    ],
)
def test_the_area_settles_order_sign_and_hemisphere(text, expected, warnings):
    assert_at(locate(text, near(expected)), expected, *warnings, metres=12)


def test_utm_with_an_s_is_a_band_or_a_hemisphere_as_the_area_says():
    granada = Position(latitude=37.1773, longitude=-3.5986)
    atlantic = Position(latitude=-53.11, longitude=-3.79)

    assert_at(locate("30S 446862 4114709", near(granada)), granada, metres=50)
    assert_at(locate("30S 446862 4114709", near(atlantic)), atlantic, metres=2000)
    assert locate("30S 446862 4114709", ANYWHERE) == (None, [Caveat.ORDER_IN_DOUBT])


def test_a_pair_that_fits_as_written_is_kept_even_if_another_arrangement_is_nearer():
    london = Ground(area=Area(latitude=51.5, longitude=-0.4))

    assert_at(locate("51.5000, 0.4000", london), Position(latitude=51.5, longitude=0.4))


@pytest.mark.parametrize("text", ["48.02669, 11.08597", "39.5011N 77.4123E", "32U 540455 6007109"])
def test_a_point_far_outside_is_shown_as_written_but_never_trusted(text):
    (place,) = find_places(text, near(MARYLAND))

    assert (place.label, place.is_trusted) == (text, False)
    assert place.position == locate(text, ANYWHERE).position
    assert locate(text, near(MARYLAND)) == (None, [Caveat.FAR_OUTSIDE])


def test_an_area_reaches_across_the_180th_meridian():
    fiji = Ground(area=Area(latitude=-16.8, longitude=179.9))

    assert_at(locate("-16.8000, -179.9000", fiji), Position(latitude=-16.8, longitude=-179.9))


def test_without_an_area_only_the_impossible_is_put_right():
    seattle = Position(latitude=47.6062, longitude=-122.3321)

    assert_at(locate("-122.3321, 47.6062", ANYWHERE), seattle, Caveat.SWAPPED)
    assert locate("77.41230,39.50110", ANYWHERE) == (None, [Caveat.ORDER_IN_DOUBT])
    assert locate("40.4168 N 3.7038 O", ANYWHERE) == (None, [Caveat.ORDER_IN_DOUBT])
    assert locate("78.2232 N 15.6267 E", ANYWHERE).position.latitude == 78.2232


def test_places_that_agree_give_the_one_written_as_degrees():
    text = "https://maps.google.com/maps?q=54.2110,9.6210\n32U 540455 6007200\n54.2104, 9.6203"

    assert locate(text, ANYWHERE) == (HOLSTEIN, [])
    assert [place.label for place in find_places(text, ANYWHERE)] == text.split("\n")


def test_places_that_disagree_give_none():
    text = "https://maps.google.com/maps?q=59.312056,24.668472\nN 59 18 07.40\nE 24 40 06.50"

    assert locate(text, ANYWHERE, is_field=True) == (None, [Caveat.POSITIONS_DISAGREE])


@pytest.mark.parametrize(
    "text",
    [
        "Koordinate : 4431933.54 / 5321356.54",
        "Brand 5321356,54 4431933,54 Scheune",
        "Rechtswert: 4431933 Hochwert: 5321356",
        "H 5 321 356 R 4 431 933",
        "R 4.431.933,54 H 5.321.356,54",
        "X=5321356 Y=4431933",
        "4431933 E 5321356 N",
        "GK 4431933,5321356",
    ],
)
def test_a_pair_in_the_sources_grid_is_read_in_either_order(text):
    assert_at(locate(text, Ground("EPSG:31468")), GILCHING)
    assert_at(locate(text, near(GILCHING, "EPSG:31468")), GILCHING)


@pytest.mark.parametrize("crs", [None, "EPSG:3301", "EPSG:4326", "nonsense"])
def test_a_pair_in_another_grid_says_so(crs):
    located = locate("4431933.54 / 5321356.54", Ground(crs), is_field=True)

    assert located == (None, [Caveat.GRID_UNKNOWN])


def test_an_unknown_grid_does_not_spoil_the_degrees_beside_it():
    text = "4431933.54 / 5321356.54\n48.02669, 11.08597"

    assert locate(text, ANYWHERE, is_field=True) == (GILCHING, [])


def test_a_short_plus_code_needs_an_area_and_a_very_short_one_a_small_area():
    village = Ground(area=Area(latitude=54.21, longitude=9.62, radius_km=1))

    assert locate("Fire at 6J6C+546", ANYWHERE) == (None, [Caveat.CODE_NEEDS_AREA])
    assert locate("6C+546", near(HOLSTEIN), is_field=True) == (None, [Caveat.CODE_NEEDS_AREA])
    assert_at(locate("6C+546", village, is_field=True), HOLSTEIN, metres=12)


def test_numbers_are_vetted_like_text():
    swapped = Position(latitude=77.4123, longitude=39.5011)

    assert vet(MARYLAND, near(MARYLAND)) == (MARYLAND, [])
    assert vet(swapped, near(MARYLAND)) == (MARYLAND, [Caveat.SWAPPED, Caveat.SIGN_ADDED])
    assert vet(SAKU, near(MARYLAND)) == (None, [Caveat.FAR_OUTSIDE])
    assert vet(Position(latitude=0, longitude=0), near(MARYLAND)) == (None, [])


def test_a_message_without_grid_values_loads_no_heavy_library():
    program = (
        "import sys; from chalicelib.formats.locating import *;"
        "locate('Tel 4431933 5321356, 26CAD12345678, 48.02669 11.08597', Ground('EPSG:31468'));"
        "print({'pyproj', 'mgrs', 'numpy'} & set(sys.modules))"
    )

    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"
