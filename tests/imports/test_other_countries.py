"""Files that would be misread if each cell were taken at its word."""

import io
import json

import pytest
from openpyxl import Workbook

from chalicelib.formats.locating import Ground, locate
from chalicelib.imports.boundaries import plan_boundaries
from chalicelib.imports.choices import ImportChoices
from chalicelib.imports.entries import Target
from tests.imports.files import as_xlsx, findings, records, tried

MADRID, SANTIAGO, LONDON = (40.4168, -3.7038), (42.8747, -8.547), (51.5074, -0.1277)


def near(*places):
    return [pytest.approx(place, abs=2e-4) for place in places]


def places(plan):
    return records(plan, "latitude", "longitude")


def merged(rows, *ranges):
    book, content = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for each in ranges:
        book.active.merge_cells(each)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "crs", "expected"),
    [
        ("X;Y\n440.291;4.474.254", "25830", [MADRID]),
        ('Eastings,Northings\n"530,034","180,381"', "27700", [LONDON]),
        ("Lat;Lon\n40.417;-3.704", "25830", [(40.417, -3.704)]),
        ("Huso;X;Y\n30;440291;4474254\n29T;537000;4747000", "25830", [MADRID, SANTIAGO]),
        ("Id,Grid Ref\n1,TQ 30034 80381", "27700", [LONDON]),
        ("X;Y\n341000;2500", "31256", [(48.2074, 16.3658)]),
        ("Id,WKT\n1,MULTIPOINT ((-3.7038 40.4168))", None, [MADRID]),
        ("Id,geom\n1,SRID=25830;POINT(440291 4474254)", None, [MADRID]),
        ("Lat;Lon\n40°25'00,5\"N;3°42'13,7\"O", None, [MADRID]),
    ],
)
def test_a_position_is_read_as_its_country_writes_it(content, crs, expected):
    assert places(tried("water", content, "ES", crs=crs)) == near(*expected)


@pytest.mark.parametrize(
    ("text", "crs", "expected"),
    [
        ("TQ 30034 80381", "EPSG:27700", LONDON),
        ("Huso 29 X: 537000 Y: 4747000", "EPSG:25830", SANTIAGO),
        ("MULTIPOINT ((-3.7038 40.4168))", None, MADRID),
    ],
)
def test_what_stands_before_a_pair_is_not_passed_over(text, crs, expected):
    position = locate(text, Ground(crs), is_field=True).position

    assert [(position.latitude, position.longitude)] == near(expected)


def test_x_and_y_are_asked_about_where_either_could_be_north():
    content, told = "X;Y\n486700;637200", {"latitude": "X", "longitude": "Y"}

    assert tried("water", content, "PL", crs="2180").cause.choice == "mapping"
    assert places(tried("water", content, "PL", crs="2180", mapping=told)) == near(
        (52.2292, 21.0095)
    )


@pytest.mark.parametrize(
    ("country", "content", "expected"),
    [
        ("CL", "Lat;Lon\n33,4372;70,6506", (-33.4372, -70.6506)),
        ("DE", "Id;Coordinates\n1;11.08597,48.02669", (48.02669, 11.08597)),
    ],
)
def test_a_whole_table_abroad_is_brought_home_and_that_is_said(country, content, expected):
    plan = tried("water", content, country)

    assert (places(plan), findings(plan)) == ([expected], [(None, "swapped")])


def test_a_row_far_from_the_rest_and_a_file_far_from_home_are_reported():
    stray = tried("water", "Lat,Lon\n36.06,-95.88\n36.07,95.89\n36.08,-95.87\n36.1,-95.8", "US")
    wrong_hemisphere = tried("water", "Este;Norte\n346500;6298500", "CL", crs="32619")

    assert findings(stray) == [(3, "bad_position")]
    assert findings(wrong_hemisphere) == [(None, "bad_position")]


@pytest.mark.parametrize("headings", ["Straße;Hausnummer", "Calle;Número"])
def test_a_house_number_joins_its_street_and_is_no_id(headings):
    plan = tried("stations", f"Name;{headings}\nNord;Weg;12")

    assert records(plan, "address", "reference") == [("Weg 12", None)]


@pytest.mark.parametrize(
    ("country", "content", "phone"),
    [
        ("DE", "Name;Vorwahl;Rufnummer\nEva;0171;2345678", "+491712345678"),
        ("ES", "Name;Country code;Phone\nEva;351;912345678", "+351912345678"),
        ("DE", "Name;Handy\nEva;0171/2345678 0172/2345673", "+491712345678"),
        ("DE", "Name;Handy\nEva;keine", None),
        ("CL", "Nombre;Celular\nEva;09 8765 4323", "+56987654323"),
        ("MX", "Nombre;Celular\nEva;+52 1 55 1234 5678", "+525512345678"),
        ("US", "Name,Phone 1 - Value\nEva,918-555-0123 ::: 918-555-0124", "+19185550123"),
    ],
)
def test_a_phone_is_read_as_old_lists_keep_it(country, content, phone):
    assert records(tried("members", content, country), "phone") == [phone]


def test_merged_cells_count_for_each_row_and_headings_may_have_two_tiers():
    rows = [
        ["Wache", "Name", "Telefon", None],
        [None, None, "Festnetz", "Mobil"],
        ["Nord", "Eva", "089 123456", 1712345678],
        [None, "Uwe", None, 1712345679],
        [None, "Ida", None, 1712345670],
    ]

    plan = tried("members", merged(rows, "A1:A2", "B1:B2", "C1:D1", "A3:A4"), "DE")

    assert records(plan, "name", "phone", "stations") == [
        ("Eva", "+491712345678", ["Nord"]),
        ("Uwe", "+491712345679", ["Nord"]),
        ("Ida", "+491712345670", []),
    ]


def test_a_formula_without_a_result_and_a_subheading_are_reported():
    rows = [["Name", "Handy"], ["Löschgruppe Nord"], ["Eva", '="0171"&"2345678"']]

    plan = tried("members", as_xlsx(rows), "DE")

    assert findings(plan) == [(2, "bad_row"), (3, "bad_value"), (3, "no_phone")]


@pytest.mark.parametrize(
    ("kind", "content"),
    [
        ("members", "NAME,STATION,LATITUDE,LONGITUDE\nMEMORIAL,28,36.06,-95.88"),
        ("members", "NAME," + ",".join(f"F{n}" for n in range(12)) + "\nMEMORIAL"),
        ("stations", "Name;Handy;Wache\nEva Roth;0171 2345678;Nord"),
    ],
)
def test_a_file_of_another_kind_is_refused_unless_its_names_are_chosen(kind, content):
    assert f"not look like a list of {kind}" in tried(kind, content).cause.message
    assert tried(kind, content, name_field="Name").tally.created == 1


def test_members_without_a_phone_column_get_a_warning_about_the_file():
    assert findings(tried("members", "Nom;Name\n1;Eva"))[0] == (None, "no_phone")


@pytest.mark.parametrize(("country", "encoding"), [("PL", None), ("ES", "cp1250")])
def test_a_map_file_is_read_in_the_chosen_encoding_or_the_countrys(country, encoding):
    ring = [[19, 51], [19.001, 51], [19, 51.001], [19, 51]]
    shape = {"type": "Polygon", "coordinates": [ring]}
    feature = {"type": "Feature", "properties": {"name": "Łęczyca"}, "geometry": shape}
    content = json.dumps(feature, ensure_ascii=False).encode("cp1250")

    _, areas = plan_boundaries(Target(""), content, "A", ImportChoices(encoding=encoding), country)

    assert records(areas, "name") == ["Łęczyca"]
    assert records(tried("water", content, country, encoding=encoding), "name") == ["Łęczyca"]


def test_a_placemarks_description_loses_its_markup():
    content = (
        "<kml><Placemark><description><![CDATA[Rojo<br>Llave <b>B</b>]]></description>"
        "<Point><coordinates>-3.7,40.4</coordinates></Point></Placemark></kml>"
    )

    assert records(tried("water", content, "ES"), "notes") == ["Rojo Llave B"]
