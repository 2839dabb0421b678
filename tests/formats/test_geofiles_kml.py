from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.core.errors import InvalidError
from chalicelib.formats.geofiles.features import is_geofile, read_features
from tests.formats.test_geofiles import (
    assert_read_or_refused,
    damaged,
    names,
    point,
    polygon,
    positions,
    read,
    seeded,
    square,
    zipped,
)


def kml(body, encoding="UTF-8"):
    return (
        f'<?xml version="1.0" encoding="{encoding}"?>\n'
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'
    )


def ring(side, corners, comma=",", gap=" "):
    text = gap.join(f"{x}{comma}{y}{comma}0" for x, y in corners)
    return f"<{side}><LinearRing><coordinates>{text}</coordinates></LinearRing></{side}>"


def pin(name, more=""):
    spot = "<Point><coordinates>24.66,59.3</coordinates></Point>"
    return f"<Placemark><name>{name}</name>{more}{spot}</Placemark>"


PLAIN = kml(pin("Šõerve"))
PREFIXED = '<k:kml xmlns:k="http://earth.google.com/kml/2.0">{}</k:kml>'
SAVED_AS = {
    "plain": PLAIN.encode(),
    "after a blank line": f"\n{PLAIN}".encode("utf-8-sig"),
    "utf-16 labelled utf-8": PLAIN.encode("utf-16"),
    "baltic": kml(pin("Šõerve"), "windows-1257").encode("cp1257"),
    "prefixed": PREFIXED.format(pin("Šõerve").replace("<", "<k:").replace("<k:/", "</k:")).encode(),
    "no namespace": pin("Šõerve").encode(),
    "arcgis": PLAIN.replace("<Document>", '<Document xsi:schemaLocation="a b">').encode(),
    "kmz": zipped({"doc.kml": PLAIN, "images/icon.png": b"\x89PNG"}),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_kml_reads_the_same_however_it_was_saved(form):
    assert is_geofile(SAVED_AS[form])
    assert read(SAVED_AS[form]) == [({"name": "Šõerve"}, point(24.66, 59.3))]


ISLANDS = kml(
    "<Folder><Folder><Placemark id='p1'><ExtendedData><Data name='kood'><value>07</value></Data>"
    "<SchemaData><SimpleData name='nimi'>Saared</SimpleData></SchemaData></ExtendedData>"
    f"<MultiGeometry><Polygon>{ring('innerBoundaryIs', square(21, 51))}"
    f"{ring('outerBoundaryIs', square(20, 50, 3))}</Polygon><MultiGeometry>"
    f"<Polygon>{ring('outerBoundaryIs', square(25, 50))}</Polygon></MultiGeometry></MultiGeometry>"
    "</Placemark></Folder></Folder>"
).encode()


def test_parts_holes_and_extended_data_are_read():
    [found] = read_features(ISLANDS).features

    assert (found.id, found.properties) == ("p1", {"kood": "07", "nimi": "Saared"})
    assert found.geometry == {
        "type": "MultiPolygon",
        "coordinates": [[square(20, 50, 3), square(21, 51)], [square(25, 50)]],
    }


def test_attributes_are_found_in_the_table_that_arcgis_writes():
    table = "<table><tr><td>FLOW</td><td>20 & up</td></tr></table>"
    content = kml(pin("Fire & Rescue", f"<description><![CDATA[{table}]]></description>"))

    assert read(content.encode())[0][0] == {"name": "Fire & Rescue", "FLOW": "20 & up"}


def test_all_folders_are_read_unless_one_is_chosen():
    folders = (f"<Folder><name>{name}s</name>{pin(name)}</Folder>" for name in ("Well", "Station"))
    content = kml("".join(folders)).encode()
    whole = read_features(content)

    assert (len(whole.features), whole.layers, whole.layer) == (2, ["Wells", "Stations"], None)
    assert "Wells, Stations" in whole.warnings[0]
    assert [facts["name"] for facts, _ in read(content, layer="Stations")] == ["Station"]


def test_decimal_commas_are_a_problem_and_never_another_place():
    [found] = read_features(PLAIN.replace("24.66,59.3", "24,66,59,3").encode()).features

    assert (found.geometry, "decimal commas" in found.problem) == (None, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f'<!DOCTYPE kml [<!ENTITY a "aa">]><kml>{pin("&a;")}</kml>', "entities"),
        (PLAIN[:-10], "not well-formed XML.*line 2"),
        (kml("<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>"), "only links"),
        (kml("<Folder>" * 200), "too deep"),
    ],
    ids=range(4),
)
def test_kml_that_cannot_be_read_is_refused_with_the_cause(text, cause):
    with pytest.raises(InvalidError, match=cause):
        read_features(text.encode())


@seeded
@given(
    names,
    st.lists(positions, min_size=1, max_size=6),
    st.sampled_from([",", ", ", " , "]),
    st.sampled_from([" ", "\r\n\t\t"]),
)
def test_any_placemark_comes_back_as_it_was_written(name, corners, comma, gap):
    shape = f"<Polygon>{ring('outerBoundaryIs', corners, comma, gap)}</Polygon>"
    content = kml(f"<Placemark><name>{escape(name)}</name>{shape}</Placemark>").encode()

    assert read(content) == [({"name": name}, polygon(corners))]


@settings(seeded, max_examples=150)
@given(damaged(ISLANDS))
def test_damaged_kml_is_read_or_refused_in_words(content):
    assert_read_or_refused(content)
