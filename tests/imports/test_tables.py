"""A table reads the same however it was saved, or its fault is named."""

import csv
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.tables.cells import read_number
from chalicelib.formats.tables.delimited import read_delimited
from chalicelib.formats.tables.workbook import read_workbook
from chalicelib.formats.tables.worksheet import shared_texts, sheet_rows
from chalicelib.imports import outline, vocabulary
from tests.imports.files import as_csv, as_geojson, as_xlsx, findings, records, tried

seeded = settings(derandomize=True, deadline=None, max_examples=40)

CREW = [["Name", "Phone"], ["Jüri Õunapuu", "5123 4567"], ["Mägi, Šarlote", "5234 5678"]]
READ = [("Jüri Õunapuu", "+37251234567"), ("Mägi, Šarlote", "+37252345678")]


@pytest.mark.parametrize(
    "content",
    [
        as_csv(CREW, "utf-8-sig", delimiter=";"),
        as_csv(CREW, "utf-16", delimiter="\t"),
        as_csv(CREW, "utf-16-be", delimiter="|", lineterminator="\r"),
        as_csv(CREW, lineterminator="\r\r\n", quoting=csv.QUOTE_ALL) + b"\x1a",
        b"sep=^\r\n" + as_csv(CREW, delimiter="^"),
        as_csv([["Members"], ["As of March, 2036"], [], *CREW, ["", ""]], delimiter=";"),
        as_csv([["", row[1], "", row[0], ""] for row in CREW]),
        as_csv([*CREW[:2], [], ["NAME", "PHONE"], CREW[2]]),
        as_csv([*CREW[:2], CREW[0][::-1], CREW[2][::-1]]),
        as_csv([[*CREW[0], "Remarks"], [*CREW[1], "two\nlines"], CREW[2]]),
        as_xlsx(Notes=[["Kept by the chief"]], Crew=[["Members"], [], *CREW]),
        as_xlsx(Stations=[["Name", "Phone", "ID"], ["Saku", 6041234, 1]], Liikmed=CREW),
        as_geojson(CREW),
    ],
    ids=range(13),
)
def test_a_list_reads_alike_however_it_was_saved(content):
    assert records(tried("members", content), "name", "phone") == READ


@pytest.mark.parametrize(
    ("country", "encoding", "name"),
    [
        ("EE", "cp1257", "Šarlote Žukova-Õun"),
        ("EE", "cp1252", "Maša Muñoz"),
        ("ES", "cp1252", "Begoña Ibáñez"),
        ("ES", "mac_roman", "José Pérez"),
        ("DE", "cp850", "Jörg Müller"),
        ("PL", "cp1250", "Łukasz Wałęsa"),
        ("UA", "cp1251", "Олена Шевченко"),
    ],
)
def test_a_code_page_is_guessed_by_the_country_and_the_guess_is_said(country, encoding, name):
    plan = tried("members", as_csv([CREW[0], [name, "+37251234567"]], encoding), country)

    assert records(plan, "name") == [name]
    assert findings(plan) == [(None, "guessed_encoding")]


def test_an_encoding_that_is_given_is_obeyed_or_refused():
    content = as_csv([CREW[0], ["Łukasz", "51234567"]], "cp1250")

    assert records(tried("members", content, encoding="cp1250"), "name") == ["Łukasz"]
    assert "line 2 is not in utf-8" in tried("members", content, encoding="utf-8").cause.message
    assert tried("members", content, encoding="base64").cause.choice == "encoding"


def test_a_stray_quote_or_separator_costs_one_row_and_is_reported():
    plan = tried("stations", 'name,lat,lon\n"Saku,59.3,24.6\nKeila,59,3,24,4\nKose,59.1,25.1\n')

    assert records(plan, "name") == ["Kose"]
    assert findings(plan) == [(2, "bad_row"), (3, "bad_row")]


@pytest.mark.parametrize("footer", [["Kokku: 2"], ["Total", 103580245], ["Source: the chief"]])
def test_a_line_below_the_list_does_not_become_a_member(footer):
    plan = tried("members", as_csv([*CREW, footer]))

    assert (records(plan, "name", "phone"), findings(plan)) == (READ, [(4, "bad_row")])


def test_a_sheet_that_is_passed_over_is_named_and_can_be_chosen():
    content = as_xlsx(North=CREW[:2], South=[CREW[0], CREW[2]])

    assert '"South"' in tried("members", content).findings[0].message
    assert records(tried("members", content, sheet="south"), "name", "phone") == READ[1:]
    assert "North, South" in tried("members", content, sheet="East").cause.message


def rezipped(content, name, edit):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w", 8) as new:
        for each in {*old.namelist(), name}:
            data = old.read(each) if each in old.namelist() else b""
            new.writestr(each, edit(data) if each == name else data)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("part", "root"),
    [
        ("xl/worksheets/sheet1.xml", b"<worksheet"),
        ("xl/sharedStrings.xml", b"<sst"),
        ("xl/workbook.xml", b"<workbook "),
    ],
)
def test_xml_entities_in_a_workbook_are_refused(part, root):
    declared = b'<!DOCTYPE x [<!ENTITY a "Anna">]>' + root
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    listed = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'.encode()
    book = rezipped(as_xlsx(CREW), "[Content_Types].xml", lambda x: x.replace(b"</Types>", listed))
    book = rezipped(book, "xl/sharedStrings.xml", lambda _: b"<sst/>")
    assert records(tried("members", book), "name", "phone") == READ

    content = rezipped(book, part, lambda xml: xml.replace(root, declared, 1))

    assert "XML entities" in tried("members", content).cause.message


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"", "is empty"),
        (lambda: b"Name,Phone\n", "no rows below"),
        (lambda: b"Name,Phone\nAnna,12\n", "Row 2: The phone"),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old .xls"),
        (lambda: rezipped(as_xlsx(CREW), "content.xml", bytes), ".ods"),
        (lambda: b"// map\n" + as_geojson(CREW), "GeoJSON after other text"),
        (lambda: b"<html><table>", "web page"),
        (lambda: bytes(range(256)) * 9, "is not CSV"),
        (lambda: as_xlsx(CREW)[:900], "damaged"),
        (lambda: rezipped(as_xlsx(CREW), "xl/workbook.xml", lambda xml: xml[:99]), "damaged"),
        (lambda: rezipped(as_xlsx(CREW), "xl/a.xml", lambda _: bytes(20_000_000)), "zip bomb"),
        (lambda: b"Name" + b",x" * 500, "500 columns"),
        (lambda: b"Name" + b"\nA" * 1_200_000, "250,000 rows"),
        (lambda: bytes(65 << 20), "64 MB"),
    ],
)
def test_a_file_that_gives_nothing_says_why(content, cause):
    assert cause in tried("members", content()).cause.message


def test_rows_past_the_limit_refuse_the_whole_file(monkeypatch):
    monkeypatch.setattr(outline, "MAX_ROWS", 1)

    plan = tried("members", as_csv(CREW))

    assert (plan.entries, "rows, the limit" in plan.cause.message) == ([], True)


cells = st.text('aõ1 ,;|\t"\n', min_size=1, max_size=8).map(str.strip).filter(bool)


@seeded
@given(st.lists(st.tuples(cells, cells), max_size=6), st.sampled_from(",;\t|"), st.booleans())
def test_any_text_comes_back_from_any_dialect(rows, separator, quote_all):
    table = [["Name", "Phone"], *map(list, rows)]
    text = as_csv(table, delimiter=separator, quoting=int(quote_all)).decode()

    assert [row.cells for row in read_delimited(text, vocabulary.MEMBERS.score)] == table


@pytest.mark.slow
@seeded
@given(st.lists(st.lists(st.none() | cells | st.integers(-99, 10**12), max_size=30), max_size=5))
def test_any_cell_comes_back_from_its_place_in_a_workbook(rows):
    table = read_workbook(as_xlsx(rows), len, bool, None)

    read = {
        (row.number, at): cell for row in table.rows for at, cell in enumerate(row.cells) if cell
    }
    assert read == {
        (number, at): str(cell)
        for number, row in enumerate(rows, 1)
        for at, cell in enumerate(row)
        if cell is not None
    }


def test_a_sheet_reads_as_excel_and_other_programs_write_it():
    texts = shared_texts(
        io.BytesIO(
            b"<sst><si><r><t>Jaan </t></r><r><t>Tamm_x000D_</t></r><rPh><t>x</t></rPh></si></sst>"
        )
    )
    sheet = (
        b'<x:worksheet xmlns:x="x"><x:row r="3"><x:c r="B3" t="s"><x:v>0</x:v></x:c>'
        b"<x:c><x:f>A1*2</x:f><x:v>59.299999999999997</x:v></x:c><x:c><x:v>5.1234567E7</x:v></x:c>"
        b'<x:c r="XFD3" s="1"/></x:row><x:row><x:c t="b"><x:v>1</x:v></x:c></x:row></x:worksheet>'
    )

    assert [row[:2] for row in sheet_rows(io.BytesIO(sheet), texts)] == [
        (3, ["", "Jaan Tamm", "59.3", "51234567"]),
        (4, ["1"]),
    ]


@seeded
@given(st.integers(-(10**10), 10**10), st.sampled_from([",.", ".,", " ,", "'.", "\u00a0,"]))
def test_a_number_reads_alike_in_every_spelling(hundredths, marks):
    written = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))

    assert read_number(written) == hundredths / 100


@seeded
@given(st.sampled_from(["members", "stations", "water"]), st.data())
def test_a_damaged_file_gives_rows_or_a_cause_and_never_a_crash(kind, data):
    table = [["name", "phone", "lat", "lon"], ["Õie", "51234567", 59.3, 24.6]]
    content = data.draw(st.sampled_from([as_csv, as_xlsx, as_geojson]))(table)
    place, noise = data.draw(st.integers(0, 200)), data.draw(st.binary(max_size=6))

    plan = tried(kind, content[:place] + noise + content[place + len(noise) :])

    assert bool(plan.entries) != bool(plan.cause)
