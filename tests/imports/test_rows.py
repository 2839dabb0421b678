"""Headings, phones and positions, as the files of four languages have them."""

import phonenumbers
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.core.errors import InvalidError
from chalicelib.formats.phones import read_stored_phone
from tests.imports.files import as_csv, as_geojson, as_xlsx, findings, records, tried

seeded = settings(derandomize=True, deadline=None, max_examples=60)


@pytest.mark.parametrize(
    "content",
    [
        "First Name,LAST_NAME,Home phone,Mobile No.,Fire station,Role,Driver?\n"
        "Ana,Ruiz Gil,6041234,51234567,Saku,Chief,yes",
        "Nº;Nombre;Apellido 1;Apellido 2;Teléfono móvil;Compañia;Cargo;Conductor\n"
        "1;Ana;Ruiz;Gil;51234567;Saku;Jefa;sí",
        "Eesnimi;Perekonnanimi;Telefoninumber;Päästekomando;Roll;Autojuht\n"
        "Ana;Ruiz Gil;51234567;Saku;pealik;jah",
        "Name;Vorname;Telefon;Handynummer;Feuerwache;Funktion\n"
        "Ruiz Gil;Ana;6041234;51234567;Saku;Wehrführerin, Maschinist",
        "Full name,Phone 1,Phone 2,Emergency contact phone,Station name,Roles,Skills\n"
        "Ana Ruiz Gil,6041234,51234567,52222222,Saku,chief,Driver",
    ],
    ids=["en", "es", "et", "de", "numbered"],
)
def test_a_member_reads_alike_in_every_language(content):
    plan = tried("members", content)

    assert records(plan, "name", "phone", "stations", "roles", "skills") == [
        ("Ana Ruiz Gil", "+37251234567", ["Saku"], ["chief"], ["driver"])
    ]
    assert plan.findings == []


@pytest.mark.parametrize(
    ("country", "stored", "phone"),
    [
        ("EE", "5.1234567E7", "+37251234567"),
        ("EE", 37251234567, "+37251234567"),
        ("EE", "3,7251234567E+10", "+37251234567"),
        ("EE", "51234567.0", "+37251234567"),
        ("EE", "51,234,567", "+37251234567"),
        ("EE", "6041234 / 5123 4567 (mobiil)", "+37251234567"),
        ("EE", "'+49 170 1234567", "+491701234567"),
        ("EE", 358401234567, "+358401234567"),
        ("DE", 1701234567, "+491701234567"),
        ("DE", 491701234567, "+491701234567"),
        ("DE", "0170/1234567", "+491701234567"),
        ("DE", "+49 (0)170 / 1234567", "+491701234567"),
        ("ES", "\u202a0034 612.34.56.78\u202c", "+34612345678"),
        ("GB", 7400123456, "+447400123456"),
        ("US", "(202) 555-0150", "+12025550150"),
        (None, "+372 5123 4567", "+37251234567"),
    ],
)
def test_a_phone_is_put_in_its_international_form(country, stored, phone):
    content = as_xlsx([["Name", "Phone"], ["Anna", stored]])

    assert records(tried("members", content, country), "phone") == [phone]


@pytest.mark.parametrize("stored", ["3.72512E+10", "5,12346E+07", "512", "ask Jaan", "5123 ABCD"])
def test_a_phone_that_has_lost_digits_is_never_guessed(stored):
    plan = tried("members", f"Name;Phone\nAnna;{stored}\nBert;51234567")

    assert records(plan, "name") == ["Bert"]
    assert (findings(plan), plan.tally.skipped) == ([(2, "bad_phone")], 1)


@seeded
@given(st.sampled_from(["EE", "ES", "DE", "GB", "FI", "CL", "US"]), st.integers(0, 9999), st.data())
def test_a_mobile_number_survives_every_spelling_and_every_spreadsheet(country, ending, data):
    number = phonenumbers.example_number_for_type(country, phonenumbers.PhoneNumberType.MOBILE)
    number.national_number += ending - number.national_number % 10_000
    e164, *typed = (phonenumbers.format_number(number, style) for style in (0, 1, 2))
    bare = [e164[1:], str(number.national_number)]
    stored = [f"{each[0]}.{each[1:]}E+{len(each) - 1}" for each in bare]

    written = data.draw(st.sampled_from([e164, *typed, *bare, *stored]))

    assert read_stored_phone(written, country).e164 == e164


@seeded
@given(st.text("0123456789+-.,E ()/'x²٣", max_size=16))
def test_any_cell_is_a_phone_or_is_refused(cell):
    try:
        phone = read_stored_phone(cell, "EE").e164
    except InvalidError as refusal:
        phone = str(refusal)
    assert phone[1:].isdigit() or phone.startswith(("is not", "has "))


def test_two_columns_that_suit_alike_are_named_and_can_be_mapped():
    content = "Name,Phone,Telefon\nAnna,51234567,52345678"

    cause = tried("members", content).cause
    assert (cause.code, cause.choice) == ("column_ambiguous", "mapping")
    assert '"Phone", "Telefon"' in cause.message
    assert records(tried("members", content, mapping={"phone": "telefon"}), "phone") == [
        "+37252345678"
    ]


def test_unknown_headings_or_none_can_be_mapped():
    unknown, bare = "Palokunta\nKuka,Puhelin\nAnna,51234567", "Anna,51234567"

    assert '"Kuka", "Puhelin"' in tried("members", unknown).cause.message
    names_only = tried("members", f"{bare}\nBert,52345678", mapping={"name": "1"})
    assert findings(names_only)[:2] == [(None, "no_phone"), (1, "column_ambiguous")]
    for plan in (
        tried("members", unknown, name_field="Kuka", mapping={"phone": "Puhelin"}),
        tried("members", bare, header_row=0, mapping={"name": "1", "phone": "2"}),
    ):
        assert records(plan, "name", "phone") == [("Anna", "+37251234567")]


@pytest.mark.parametrize(
    ("content", "crs"),
    [
        ("Nimi;Laiuskraad;Pikkuskraad\nSaku;59,30164;24,66141", None),
        ("Bezeichnung\tLaengengrad\tBreitengrad\nSaku\t24.66141\t59.30164", None),
        ("Name;Breite;Länge\nSaku;59,30164°;24,66141°", None),
        ("Nombre,Coord_X,Coord_Y\nSaku,24.66141,59.30164", "EPSG:3301"),
        ('Name,Coordinates\nSaku,"59.30164, 24.66141"', None),
        ("Name,WKT\nSaku,POINT (24.66141 59.30164)", None),
        ("Name;Lat;Lon\nSaku;59°18'05.9\"N;24°39'41.1\"E", None),
        ("Nimi;X;Y\nSaku;6 573 902,4;537 680,9", "EPSG:3301"),
        ("Name,Easting,Northing\nSaku,537680.9,6573902.4", "3301"),
    ],
)
def test_a_position_reads_alike_in_every_notation(content, crs):
    plan = tried("stations", content, crs=crs)

    assert records(plan, "latitude", "longitude") == [pytest.approx((59.30164, 24.66141), abs=1e-4)]
    assert plan.findings == []


def test_a_grid_is_asked_for_and_a_wrong_one_is_refused():
    content = "id,x,y\n1,6573856,537680"

    assert tried("water", content).cause.choice == "crs"
    assert "outside EPSG:31468" in tried("water", content, crs="EPSG:31468").cause.message


@pytest.mark.parametrize(("country", "north", "east"), [("EE", 59.3, 24.6), (None, 36.1, -95.9)])
def test_swapped_columns_are_put_right_and_said(country, north, east):
    plan = tried("water", f"lat,lon\n{east},{north}", country)

    assert records(plan, "latitude", "longitude") == [(north, east)]
    assert findings(plan) == [(None, "swapped")]


def test_rows_that_are_nowhere_or_astray_are_reported():
    points = [(59.3, 24.6), (0, 0), (None, None), (59.4, 24.7), (24.5, 59.2)]
    rows = [["id", "lat", "lon"], *([number, *point] for number, point in enumerate(points))]

    expected = [(2, "zero_position"), (3, "no_position"), (5, "swapped")]
    assert findings(tried("water", as_geojson(rows))) == expected
    assert findings(tried("water", as_csv(rows))) == [(row + 1, code) for row, code in expected]


def test_a_quantity_gets_one_spelling_unless_it_reads_in_two_ways():
    plan = tried(
        "water",
        "lat;lon;flow\n"
        + "\n".join(
            f"59;2{n};{flow}"
            for n, flow in enumerate(["1.200,5", "1 200", "1.200", "20 l/s", "0,0", "#REF!"])
        ),
    )

    assert records(plan, "flow") == ["1200.5", "1200", "1.200", "20 l/s", None, None]
    assert findings(plan) == [(7, "bad_value")]


def test_estonias_stations(shared):
    folder = shared("data/stations-estonia")
    keys = ("name", "latitude", "longitude", "turnout_minutes")
    state = tried("stations", (folder / "riiklikud_paastekomandod.csv").read_bytes())
    volunteer = tried("stations", (folder / "vabatahtlikud_paastekomandod.csv").read_bytes())

    assert (state.tally.created, volunteer.tally.created) == (72, 116)
    assert records(state, *keys)[0] == ("Abja-Paluoja Paastekomando", 58.12629, 25.35733, None)
    assert records(volunteer, *keys)[0] == ("Aasukalda", 59.44678, 26.69333, 10)
    assert state.findings == volunteer.findings == []


def test_petorcas_companies_and_hydrants(shared):
    folder = shared("data/hydrants-chile-petorca")
    companies = tried(
        "stations", (folder / "companias_bomberos_petorca.geojson").read_bytes(), "CL"
    )
    hydrants = tried("water", (folder / "grifos_petorca.geojson").read_bytes(), "CL")

    assert records(companies, "name", "address")[0] == ("Primera de Petorca", "Manuel Montt 795")
    read = records(hydrants, "reference", "type", "diameter", "latitude")
    assert (len(read), read[0]) == (67, ("61393", "COLUMNA", "100", -32.226389))
    assert records(hydrants, "diameter").count(None) == 3


@pytest.mark.slow
def test_tulsas_hydrants(shared):
    plan = tried("water", shared("data/hydrants-tulsa/hydrants.csv").read_bytes(), "US")

    read = records(plan, "reference", "name", "type", "address", "latitude", "longitude")
    assert read[0] == ("00559-0014", None, "3-WAY", "6919 S MEMORIAL DR E", 36.063804, -95.882277)
    assert (len({entry.id for entry in plan.entries}), plan.tally.skipped) == (16_125, 76)
    assert any('"0-0"' in finding.message for finding in plan.findings)
