"""Generated positions in each notation, the plus code test data, and any text at all."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mgrs import MGRS
from openlocationcode import openlocationcode

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.coordinates import Position
from chalicelib.formats.locating import Area, Ground, find_places, locate

seeded = settings(derandomize=True, deadline=None, max_examples=100)
positions = st.builds(
    lambda north, east: Position(latitude=north / 1e5, longitude=east / 1e5),
    st.integers(-5_900_000, 7_100_000).filter(lambda north: abs(north) > 100),
    st.integers(-17_999_000, 17_999_000),
)


def around(position):
    return Ground(area=Area(latitude=position.latitude, longitude=position.longitude))


def sexagesimal(value, letters, form):
    minutes, hundredths = divmod(round(abs(value) * 360_000), 6000)
    return form.format(
        h=letters[value < 0],
        d=minutes // 60,
        w=2 if letters == "NS" else 3,
        m=minutes % 60,
        s=hundredths / 100,
        dm=minutes % 60 + hundredths / 6000,
    )


def notations(position):
    north, east = position.latitude, position.longitude
    yield f"{north:.5f}, {east:.5f}"
    yield f"{north:.5f} {east:.5f}".replace(".", ",")
    yield f"lon={east:.5f} lat={north:.5f}"
    yield f"https://maps.google.com/?q={north:.5f}%2C{east:.5f}"
    yield f"geo:{north:.5f},{east:.5f}"
    for form in (
        "{h} {d} {m:02} {s:05.2f}",
        "{d}°{m}'{s:.2f}\"{h}",
        "{h}{d}°{dm:.4f}'",
        "{d:0{w}}{dm:07.4f},{h}",
        "{d:0{w}}{m:02}{s:05.2f}{h}",
    ):
        pair = sexagesimal(north, "NS", form), sexagesimal(east, "EW", form)
        yield " ".join(pair)
        yield ", ".join(reversed(pair))
    yield openlocationcode.encode(north, east, 11)
    reference = MGRS().toMGRS(north, east)
    yield reference
    zone, _, easting, northing = MGRS().MGRSToUTM(reference)
    yield f"UTM {zone}{reference[2]} {easting:.0f} {northing:.0f}"


@seeded
@given(positions)
def test_any_position_is_read_back_from_each_notation(position):
    for text in notations(position):
        for located in (
            locate(text, around(position), is_field=True),
            locate(f"Fire 02:41; {text}; 2 hurt", around(position)),
        ):
            assert located.position, text
            assert located.position.metres_to(position) < 4, text
            assert located.warnings == [], text


PIECES = [*"0123456789.,;:/+- \n°'\"NSEWOſİ٣", "32U", "NF", "lat", "lon", "geo:", "https://", "?q="]
PIECES += ["48.02669", "540455", "6007109", "4431933.54", "9F6F", "00", "X", "Y", "R", "H"]


@settings(seeded, max_examples=300)
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join), st.booleans())
def test_any_text_gives_places_on_the_globe_and_only_known_warnings(text, is_field):
    ground = Ground("EPSG:31468", Area(latitude=48, longitude=11))

    position, warnings = locate(text, ground, is_field=is_field)

    assert position is None or not ground.area.is_far_outside(position)
    assert all(isinstance(warning, Caveat) for warning in warnings)
    for place in find_places(text, ground, is_field=is_field):
        assert place.label in text
        assert Position.of(place.position.latitude, place.position.longitude)


@pytest.fixture
def rows(shared):
    def read(name):
        lines = shared(f"data/open-location-code/{name}.csv").read_text("utf-8").splitlines()
        found = [line.split(",") for line in lines if line and not line.startswith("#")]
        assert found
        return found

    return read


def place_of(code, ground):
    (place,) = find_places(code, ground, is_field=True)
    return place.position.latitude, place.position.longitude


def test_each_published_plus_code_gives_the_middle_of_its_cell(rows):
    for code, _, *corners in rows("decoding"):
        south, west, north, east = map(float, corners)
        middle = (south + north) / 2, (west + east) / 2
        assert place_of(code, Ground()) == pytest.approx(middle, abs=1e-6), code


def test_each_published_position_lies_in_the_cell_of_its_code(rows):
    for _, _, north, east, length, code in rows("encoding"):
        position = int(north) / 25_000_000 - 90, int(east) / 8_192_000 - 180
        half_cell = 10 / 20 ** (min(int(length), 10) // 2 - 1)
        assert place_of(code, Ground()) == pytest.approx(position, abs=half_cell + 1e-6), code


def test_each_published_short_code_is_recovered(rows):
    for full, latitude, longitude, short, _ in rows("shortCodeTests"):
        ground = Ground(area=Area(latitude=latitude, longitude=longitude))
        assert place_of(short, ground) == place_of(full, Ground()), short


def test_only_the_published_valid_codes_are_taken_for_codes(rows):
    for code, _, is_short, is_full in rows("validityTests"):
        position, warnings = locate(code, Ground(), is_field=True)
        assert bool(position) == (is_full == "true"), code
        assert warnings == ([Caveat.CODE_NEEDS_AREA] if is_short == "true" else []), code
