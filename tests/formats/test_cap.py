import math
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import Point, Polygon

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.cap import MAX_CAP_BYTES, MessageType, Status, is_cap, read_cap
from chalicelib.formats.coordinates import Position

NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"
seeded = settings(derandomize=True, deadline=None, max_examples=80)


def info(shape="<circle>59.302,24.668 0</circle>", language="et", event="Põleng", area="Saku"):
    return (
        f"<info><language>{language}</language><event>{event}</event>"
        f"<area><areaDesc>{area}</areaDesc>{shape}</area></info>"
    )


def alert(*parts):
    return (
        f'<alert xmlns="{NAMESPACE}">\n<identifier>a1</identifier><sender>centre</sender>\n'
        "<sent>2026-03-14T02:41:07+02:00</sent><status>Actual</status><msgType>Alert</msgType>\n"
        f"{''.join(parts) or info()}</alert>"
    )


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{alert()}'


def polygon(*corners):
    return f"<polygon>{' '.join(f'{north},{east}' for north, east in corners)}</polygon>"


@pytest.mark.parametrize(
    ("name", "message_type", "event", "area", "position"),
    [
        ("43b080713727", "Alert", "Homeland Security Advisory System Update", "U.S. nat", None),
        ("canada", "Update", "thunderstorm", "Windsor - Leamington", (42.4, -82.1)),
        ("earthquake", "Alert", "Earthquake", "185 miles", (-16.1, -173.3)),
        ("no_optional_fields", "Alert", "", "", None),
        ("thunderstorm", "Alert", "SEVERE THUNDERSTORM", "EXTREME NORTH", (38.5, -119.9)),
        ("wcatwc-warning", "Update", "Tsunami Warning", "Coastal areas", None),
        ("weather", "Alert", "Flash Flood Watch", "Central and Southern", None),
    ],
)
def test_each_public_alert_gives_its_values(shared, name, message_type, event, area, position):
    content = shared(f"data/cap/{name}.cap").read_bytes()

    read = read_cap(content)

    assert is_cap(content)
    assert (read.status, read.message_type, read.event) == ("Actual", message_type, event)
    assert read.area.startswith(area)
    found = read.position and (read.position.latitude, read.position.longitude)
    assert found == (position and pytest.approx(position, abs=0.1))
    assert (bool(read.references), read.warnings) == (message_type == "Update", [])


def test_a_bilingual_alert_is_read_once_in_the_wanted_language(shared):
    content = shared("data/cap/canada.cap").read_bytes()

    french = read_cap(content, "fr")

    assert french.area == "Windsor - Leamington - comté d'Essex; Chatham-Kent - parc Rondeau"
    assert (french.event, read_cap(content, "et").event) == ("orages", "thunderstorm")
    assert french.expires == datetime(2012, 5, 3, 0, 20, tzinfo=UTC)
    assert french.parameters
    assert [each.identifier[-13:-5] for each in french.references] == ["a3f342a4", "60f31a3a"]


@pytest.mark.parametrize("name", ["cap11.xsd", "cap12.xsd"])
def test_a_schema_is_not_an_alert(shared, name):
    content = shared(f"data/cap/{name}").read_bytes()

    assert not is_cap(content)
    with pytest.raises(InvalidError, match="no CAP alert"):
        read_cap(content)


PREFIXED = alert().replace("<", "<c:").replace("<c:/", "</c:").replace("xmlns", "xmlns:c")
SAVED = {
    "latin-1": declared("ISO-8859-1").encode("latin-1"),
    "baltic": declared("windows-1257").encode("cp1257"),
    "now utf-16": declared("UTF-8").encode("utf-16"),
    "unmarked utf-16": declared("UTF-16").encode("utf-16-be"),
    "no longer utf-16": declared("UTF-16").encode(),
    "no longer latin-1": declared("ISO-8859-1").encode(),
    "unknown charset": declared("unheard-of").encode(),
    "mark and blank lines": ("\r\n\r\n " + declared("UTF-8")).encode("utf-8-sig"),
    "text": "\ufeff" + declared("UTF-16"),
    "prefixed": PREFIXED,
    "1.1": alert().replace("cap:1.2", "cap:1.1"),
    "letter case": alert().replace("Actual", " ACTUAL ").replace(">Alert<", ">alert<"),
    "signed": alert(info(), '<Signature xmlns="urn:sig"><status>Test</status></Signature>'),
    "edxl": f'<EDXLDistribution xmlns="urn:e"><content>{alert()}</content></EDXLDistribution>',
    "atom": f'<feed xmlns="urn:atom"><entry><content>{PREFIXED}</content></entry></feed>',
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_an_alert_reads_the_same_however_it_was_saved_or_wrapped(content):
    read = read_cap(content)

    assert is_cap(content)
    assert read == read_cap(alert())
    assert (read.event, read.status, read.message_type) == ("Põleng", "Actual", MessageType.ALERT)
    assert read.position == Position(latitude=59.302, longitude=24.668)


@pytest.mark.parametrize("status", Status)
def test_the_status_is_passed_on(status):
    assert read_cap(alert().replace("Actual", status.lower())).status is status


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('<!DOCTYPE alert [<!ENTITY a "b">]>' + alert(), "DTD"),
        ("\n\n" + declared("UTF-8").replace("centre", "A & B"), "not well-formed XML.*line 5"),
        (alert()[:-20], "not well-formed"),
        (alert().replace("cap:1.2", "cap:2.0"), "version is unknown.*2.0"),
        (alert().replace(f' xmlns="{NAMESPACE}"', ""), "version is unknown"),
        (alert().replace("a1", " "), "no <identifier>"),
        (alert().replace("<status>Actual</status>", ""), "no <status>"),
        (alert().replace(">Alert<", "><"), "no <msgType>"),
        (alert().replace("Actual", "Drill"), "<status> is unknown: Drill"),
        (alert("<status>Test</status>"), "more than one <status>"),
    ],
)
def test_a_faulty_alert_is_refused_with_its_cause(content, cause):
    assert is_cap(content)
    with pytest.raises(InvalidError, match=cause):
        read_cap(content.encode())


def test_an_alert_over_the_limit_is_refused():
    content = alert(f"<note>{'x' * MAX_CAP_BYTES}</note>")

    assert is_cap(content)
    with pytest.raises(TooLargeError, match="2 MB"):
        read_cap(content)


@pytest.mark.parametrize("content", [b"", b"<html>alert</html>", f"Subject: x\n\n{alert()}"])
def test_other_content_is_not_cap(content):
    assert not is_cap(content)


def test_references_come_oldest_first_and_a_bare_identifier_is_kept():
    references = "bare c,new,2026-03-14T01:00:00-00:00\n c, old, 2026-03-14T02:30:00+02:00"

    read = read_cap(alert(f"<references>{references}</references>"))

    assert [each.identifier for each in read.references] == ["old", "new", "bare"]
    assert read.warnings == ["A reference is not in the form sender,identifier,sent."]


def test_further_blocks_in_the_same_language_add_their_areas():
    blocks = info("", area="Saku"), info(language="ru", area="Саку"), info(area="Kiisa", event="x")

    read = read_cap(alert(*blocks), "et-EE")

    assert (read.event, read.area, read.position.latitude) == ("Põleng", "Saku; Kiisa", 59.302)


def test_a_faulty_time_or_shape_is_a_warning_and_the_rest_is_read():
    shapes = "<circle>124.6,59.3 1</circle>" + polygon((1, 1), (1, 3), (3, 3), (3, 1))

    read = read_cap(alert(info(shapes)).replace("+02:00", ""))

    assert (read.sent, read.position) == (None, Position(latitude=2, longitude=2))
    assert len(read.warnings) == 2


def test_a_feed_of_several_alerts_says_that_only_one_was_read():
    (warning,) = read_cap(f"<feed>{alert()}{alert()}</feed>").warnings

    assert "2 alerts" in warning


def test_a_polygon_may_cross_the_180th_meridian():
    shape = polygon((51, 179), (51, -178), (53, -178), (53, 179), (51, 179))

    assert read_cap(alert(info(shape))).position == Position(latitude=52, longitude=-179.5)


@seeded
@given(st.lists(st.integers(1, 9), min_size=3, max_size=12), st.integers(0, 359))
def test_the_point_of_a_crescent_lies_inside_it(widths, turn):
    angles = [math.radians(turn + 300 * n / len(widths)) for n in range(len(widths))]
    inner = [(1, angle) for angle in angles]
    outer = [(1 + width / 20, angle) for width, angle in zip(widths, angles, strict=True)]
    corners = [(40 + r * math.sin(a), r * math.cos(a) - 3) for r, a in inner + outer[::-1]]

    position = read_cap(alert(info(polygon(*corners, corners[0])))).position

    assert Polygon(corners).contains(Point(position.latitude, position.longitude))


@seeded
@given(st.integers(0, len(declared("UTF-8"))), st.integers(0, 9), st.binary(max_size=6))
def test_a_damaged_alert_is_read_or_refused_with_a_cause(at, lost, noise):
    whole = declared("UTF-8").encode()

    for content in (whole[:at] + noise + whole[at + lost :], noise):
        try:
            outcome = read_cap(content).identifier
        except InvalidError as error:
            outcome = str(error)
        else:
            assert is_cap(content)
        assert outcome
