import bz2
import gzip
import io
import zipfile
from itertools import count

import osmium
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.coordinates import Position
from chalicelib.formats.streets import osm
from chalicelib.formats.streets.osm import read_extract
from chalicelib.places.streets.building import build_index
from chalicelib.places.streets.index import Index
from chalicelib.places.streets.lines import nearest_address
from chalicelib.places.streets.matching import best_matches
from tests.streets.extracts import Osm, four_countries

XML = four_countries().xml()
ALAMEDA = "Avenida Libertador Bernardo O'Higgins"


def index_of(content):
    return Index.unpack(build_index(read_extract(content).plan).pack())


@pytest.fixture(scope="module")
def index():
    return index_of(XML)


@pytest.fixture(scope="module")
def pbf(tmp_path_factory):
    path = tmp_path_factory.mktemp("osm") / "extract.osm.pbf"
    with osmium.SimpleWriter(str(path)) as writer:
        for thing in osmium.FileProcessor(osmium.io.FileBuffer(XML, "osm")):
            writer.add(thing)
    return path.read_bytes()


def first(index, text, near=None):
    return best_matches(index, text, near, 8)[0]


def at(latitude, longitude):
    return Position(latitude=latitude, longitude=longitude)


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("av. libertador bernardo ohiggins #1234", f"{ALAMEDA} 1234, Petorca"),
        ("18 de septiembre 45", "18 de Septiembre 45, Petorca"),
        ("45 18 septiembre petorca", "18 de Septiembre 45, Petorca"),
        ("Calle Arturo Prat N° 100, depto 32, La Ligua", "Arturo Prat 100, La Ligua"),
        ("petorca arturo prat 100", "Arturo Prat 100, Petorca"),
        ("pje nuble con arturo prat", "Pasaje Ñuble & Arturo Prat, Petorca"),
        ("arturo prat esq. 18 de septiembre", "Arturo Prat & 18 de Septiembre, Petorca"),
        ("hospital petorca", "Hospital de Petorca, Petorca"),
        ("ruta 5 km 151", "5 km 151"),
        ("km 150 panamericana norte", "Panamericana Norte km 150"),
        ("C/ Mayor, 14, 2º izq, Segovia", "Calle Mayor 12-14, Segovia"),
        ("calle mayor 12-14", "Calle Mayor 12-14, Segovia"),
        ("pza. mayor 12", "Plaza Mayor 12, Segovia"),
        ("carrer major 20", "Calle Mayor 20, Segovia"),
        ("mayor 7 cuellar segovia", "Calle Mayor 7, Cuéllar"),
        ("ortega y gasset 3 bis", "Calle de Ortega y Gasset 3 bis, Segovia"),
        ("ortega y gasset y mayor", "Calle de Ortega y Gasset & Calle Mayor, Segovia"),
        ("n110 p.k. 187,5", "N-110 km 187.5, Segovia"),
        ("ounte tn 9", "Õunte 9, Saku alevik"),
        ("Saku vald, Õunte tänav 9", "Õunte 9, Saku alevik"),
        ("parnu maantee 10/2", "Pärnu mnt 10/2, Saku alevik"),
        ("parnu mnt ja ounte ristmik", "Pärnu maantee & Õunte, Saku alevik"),
        ("uksnurme kula 4", "Üksnurme küla 4, Üksnurme küla"),
        ("Saku vald, Üksnurme küla, Sepa", "Sepa, Üksnurme küla"),
        ("Muehlstr. 12a", "Mühlstraße 12 A, Grünau"),
        ("MUHL STRASSE 12 a gruenau", "Mühlstraße 12 A, Grünau"),
        ("12 mu\u0308hlstraße", "Mühlstraße 12, Grünau"),
        ("grosse weissgasse 1", "Große Weißgasse 1, Grünau"),
        ("muhlstr/grosse weissgasse", "Mühlstraße & Große Weißgasse, Grünau"),
    ],
)
def test_a_place_is_found_exactly_as_its_country_writes_it(index, text, label):
    found = first(index, text)

    assert (found.label, found.doubt) == (label, None)


@pytest.mark.parametrize(
    ("text", "label", "doubt", "placed_at"),
    [
        ("o'higgins 1234", f"{ALAMEDA} 1234, Petorca", "spelling", None),
        ("prat con ohig", f"Arturo Prat & {ALAMEDA}, Petorca", "spelling", None),
        ("artruo prat 200", "Arturo Prat 200, Petorca", "spelling", None),
        ("arturo prat 100 la lig", "Arturo Prat 100, La Ligua", "spelling", None),
        ("muhls", "Mühlstraße, Grünau", "spelling", None),
        ("mihlst", "Mühlstraße, Grünau", "spelling", None),
        ("avenida mayor 20", "Calle Mayor 20, Segovia", "spelling", None),
        ("arturo prat 190 petorca", "Arturo Prat 190, Petorca", "number_unknown", "200"),
        ("arturo prat 200 la ligua", "Arturo Prat 200, La Ligua", "number_unknown", "100"),
        ("calle mayor 7 segovia", "Calle Mayor 7, Segovia", "number_unknown", "12-14"),
        ("muhlstrasse 12b", "Mühlstraße 12b, Grünau", "number_unknown", "12"),
        ("ounte 9-15", "Õunte 9-15, Saku alevik", "number_unknown", "9"),
        ("pasaje nuble 8", "Pasaje Ñuble 8, Petorca", "number_unknown", None),
        ("muhlstrasse 12 hamburg", "Mühlstraße 12, Grünau", "words_ignored", None),
        ("ruta 5 km 152", "5 km 152", "between_milestones", "km 151 – km 153"),
        ("ruta 5 km 190", "5 km 190", "kilometre_unknown", "km 153"),
        ("A-6 km 30", "A-6 km 30, Segovia", "kilometre_unknown", None),
    ],
)
def test_a_guess_says_that_it_is_one(index, text, label, doubt, placed_at):
    found = first(index, text)

    assert (found.label, found.doubt, found.placed_at) == (label, doubt, placed_at)


def test_what_is_not_there_is_not_made_up(index):
    assert best_matches(index, "A-7 km 30", None, 8) == []
    assert best_matches(index, "qwxz 5", None, 8) == []
    parallel = best_matches(index, "pasaje nuble con 18 de septiembre", None, 8)
    assert {found.doubt for found in parallel} == {"words_ignored"}


def test_of_two_namesakes_the_nearer_comes_first(index):
    assert first(index, "arturo prat 100", at(-32.26, -70.9)).label.endswith("Petorca")
    assert first(index, "arturo prat 100", at(-32.44, -71.2)).label.endswith("La Ligua")


def test_an_outline_gives_its_middle_and_a_kilometre_keeps_to_its_road(index):
    assert first(index, "calle mayor 20").position.metres_to(at(40.9503, -4.122)) < 1
    assert first(index, "ounte 9").position.metres_to(at(59.3002, 24.657)) < 1
    assert first(index, "ruta 5 km 152").position.metres_to(at(-32.317, -71.404)) < 200


@pytest.mark.parametrize(
    ("position", "label", "is_exact"),
    [
        (at(48.002, 11.0005), "Mühlstraße 12, Grünau", True),
        (at(48.0016, 11.0005), "Mühlstraße 12, Grünau", False),
        (at(-32.2605, -70.925), "Pasaje Ñuble, Petorca", False),
        (at(48.02, 11.02), "Grünau", False),
    ],
)
def test_a_pin_is_named_after_what_is_nearest(index, position, label, is_exact):
    found = nearest_address(index, position)

    assert (found.label, found.is_exact) == (label, is_exact)
    assert nearest_address(index, at(10, 10)) is None


@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    st.lists(st.sampled_from(["prat", "5", "km", "&", "y", "12a", "de", "²"]) | st.text(max_size=6))
)
def test_no_text_breaks_the_search(index, words):
    assert len(best_matches(index, " ".join(words), None, 3)) <= 3


def zipped(content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("map.osm", content)
    return file.getvalue()


def test_an_extract_reads_alike_however_it_was_saved(index, pbf):
    forms = [pbf, gzip.compress(XML), bz2.compress(XML), zipped(XML), b"\xef\xbb\xbf\r\n" + XML]
    forms += [XML.decode().encode("utf-16"), four_countries(count(-1, -1)).xml()]
    forms += [XML.decode().replace("UTF-8", "windows-1252").encode("cp1252")]
    forms += [four_countries(count(9999, -1)).xml(order=("relations", "ways", "nodes"))]

    assert [index_of(form).digest() for form in forms] == [index.digest()] * len(forms)


def test_a_damaged_or_wrong_file_is_refused_with_its_cause(pbf):
    ways_alone = four_countries().xml(order=("ways",))
    for content, cause in [
        (b"", "empty"),
        (pbf[:-20], "cut short"),
        (XML[:-200], "cut short"),
        (gzip.compress(XML)[:-200], "cut short"),
        (bz2.compress(XML)[:-200], "cut short"),
        (zipped(XML)[:-50], "cut short"),
        (XML.replace(b'lat="48.0"', b'lat="north"'), "damaged"),
        (b"name;lat;lon\nSaku;59.3;24.6", "not an OpenStreetMap extract"),
        (b"<html>Too many requests</html>", "not an OpenStreetMap extract"),
        (b'<osmChange version="0.6"><create/></osmChange>', "changes"),
        (Osm().xml(), "no streets"),
        (ways_alone, "their nodes"),
    ]:
        with pytest.raises(InvalidError, match=cause):
            read_extract(content)


def test_an_extract_beyond_the_limit_is_refused_and_not_cut(monkeypatch):
    monkeypatch.setattr(osm, "MAX_ADDRESSES", 5)

    with pytest.raises(TooLargeError, match=r"over 5 addresses.*osmium extract"):
        read_extract(XML)
