import json
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from chalicelib.formats.callsigns import find_callsigns
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.layouts import LAYOUTS, Context, read_letter
from chalicelib.formats.layouts.definition import Layout
from chalicelib.formats.locating import Area, Ground
from chalicelib.formats.mail import Letter
from chalicelib.formats.saved_messages import read_file
from chalicelib.formats.sms_parts import join_parts, numbered_part
from chalicelib.formats.times import read_time
from tests.support.brigade import order_text

seeded = settings(derandomize=True, deadline=None, max_examples=100)

FAX = """Einsatznummer: T 1.2 77
---- EINSATZORT ----
Straße : Mühlweg Haus-Nr.: 3
Ort : 80000 Irgendwo
---- ZIELORT ----
Straße : Klinikring 1
Ort :
---- EINSATZGRUND ----
Stichwort THL 1
---- EINSATZMITTEL ----
FL Irgendwo 40/1 (Rettungssatz)"""
LABELLED = ["CALL: BARN FIRE", "ADDR: 4 MILL LN", "ID: 77-1", "UNIT: E1,T2", "INFO: GATE IS SHUT"]


def read(text, layout="auto", subject="", **ground):
    return read_letter(Letter(text, subject), layout, Context(Ground(**ground)))


@pytest.fixture(scope="module")
def sample(shared):
    def reading(name):
        [only] = read_file(shared(f"samples/alarms/{name}").read_bytes(), "auto", Context())
        return only

    return reading


def test_every_sample_gives_its_expected_values_with_no_layout_named(shared, sample):
    expectations = json.loads(shared("samples/alarms/expected.json").read_bytes())
    assert len(expectations) >= 8

    for name, expected in expectations.items():
        reading = sample(name)
        got = {
            "id": reading.reference,
            "callsign": next(iter(reading.callsigns), None),
            "summary": reading.summary,
            "hazard": reading.hazards,
            "address": reading.address,
            "keyword": reading.code,
            "code": reading.code,
            "urgency": reading.priority,
            "date": reading.written_at and reading.written_at.date().isoformat(),
            "lat": reading.position and reading.position.latitude,
            "lon": reading.position and reading.position.longitude,
        }
        wanted = {key: expected[key] for key in got.keys() & expected.keys()}
        assert {key: got[key] for key in wanted} == pytest.approx(wanted, abs=1e-4), name
        assert all(expected.get(key, "") in reading.address for key in ("street", "house", "town"))
        assert (reading.kind == "update", reading.understood) == ("updates" in expected, True), name


def test_the_samples_traps_catch_nothing(sample):
    fax, semicolon = sample("de_alarmfax_gk.txt"), sample("us_cad_semicolon.txt")

    assert fax.callsigns == ["FL Oberflunkern 40/1", "FL Flunkern 30/1"]
    assert all(words in fax.notes for words in ("0171 3920042", "Tor klemmt", "Atemschutz"))
    assert (semicolon.callsigns, semicolon.place) == (["E91", "T93"], "FABLETON, TINKER LN")
    assert semicolon.notes.endswith("202-555-0142")
    assert sample("us_cad_split.json").callsigns == ["E91"]
    assert sample("de_alarmmail_html_utm.eml").callsigns == ["FF Tüdelbek"]
    assert Caveat.SWAPPED in sample("us_cad_labelled.txt").warnings


def test_a_destination_is_passed_on_but_never_taken_for_the_scene():
    reading = read(FAX)

    assert (reading.summary, reading.address) == ("THL 1", "Mühlweg 3, 80000 Irgendwo")
    assert "ZIELORT: Straße : Klinikring 1" in reading.notes


@seeded
@given(st.permutations(LABELLED), st.sampled_from(["\n", "\n\n", " \n ", " ", "; "]))
def test_labels_read_alike_in_any_order_and_on_one_line(lines, between):
    reading = read(between.join(lines))

    assert (reading.summary, reading.address) == ("BARN FIRE", "4 MILL LN")
    assert (reading.reference, reading.callsigns) == ("77-1", ["E1", "T2"])


@pytest.mark.parametrize(
    ("text", "address"),
    [
        ("Tipo: Incendio\nMunicipio: Soria\nDIRECCION: C/ Mayor, 5", "C/ Mayor, 5, Soria"),
        ("Nature : Incendio\nAdresse : 3 rue Haute\nCommune : Albi", "3 rue Haute, Albi"),
        ("Meldung=Incendio\nStrasse=Ring\nHausnummer=7a\nPLZ=1010\nOrt=Wien", "Ring 7a, 1010 Wien"),
        ("Type\tIncendio\nLocation:\n12 High St", "12 High St"),
    ],
)
def test_other_countries_labels_need_no_teaching(text, address):
    reading = read(text + "\nWind: NW 5")

    assert (reading.summary, reading.address, reading.notes) == ("Incendio", address, "Wind: NW 5")
    assert reading.understood


def test_a_label_inside_a_remark_or_a_longer_label_is_no_label():
    reading = read("\n".join([*LABELLED[:2], "Caller addr: 9 FAR RD", "INFO: second unit: no"]))

    assert (reading.address, reading.callsigns) == ("4 MILL LN", [])
    assert reading.notes == "Caller addr: 9 FAR RD\nsecond unit: no"


@pytest.mark.parametrize(
    ("lines", "caveat"),
    [
        ([LABELLED[0], *LABELLED[2:]], Caveat.NO_ADDRESS),
        ([*LABELLED, "ADDR: 9 FAR RD"], Caveat.PART_TWICE),
    ],
)
def test_no_address_or_two_is_passed_on_as_written(lines, caveat):
    reading = read("\n".join(lines))

    assert (reading.understood, reading.warnings) == (False, [caveat])
    assert reading.callsigns == ["E1", "T2"]


def test_an_empty_cell_holds_its_place_and_a_remark_may_hold_the_delimiter():
    reading = read("7:CAD:FIRE;4 MILL LN;;I95;E1;DOG; GATE SHUT;03/1")

    assert (reading.address, reading.place, reading.callsigns) == ("4 MILL LN", "I95", ["E1"])
    assert reading.notes == "DOG; GATE SHUT"


def test_lines_that_could_be_either_of_two_parts_are_taken_for_neither():
    lines = order_text().split("\n")

    reading = read("\n".join([lines[0], lines[3], *lines[4:]]), "ee_order")

    assert (reading.callsigns, reading.address, reading.understood) == (["Saku 31"], "", False)


def test_a_message_in_another_layout_than_its_sources_is_read_and_flagged():
    reading = read("\n".join(LABELLED), "fi_erica")

    assert (reading.address, reading.understood) == ("4 MILL LN", False)
    assert reading.warnings == [Caveat.OTHER_LAYOUT]


@pytest.mark.parametrize("layout", ["auto", "plain"])
def test_coordinates_are_found_with_no_layout(layout):
    reading = read("Boat adrift at 59°18'07\"N 24°40'06\"E, ring 5123 4567", layout)

    assert reading.position.latitude == pytest.approx(59.30194, abs=1e-5)
    assert not reading.understood


def test_a_point_far_from_the_sources_area_is_flagged_and_not_passed_on():
    reading = read(order_text(), area=Area(latitude=40.4, longitude=-3.7))

    assert (reading.position, reading.warnings) == (None, [Caveat.FAR_OUTSIDE])


def test_a_pattern_that_would_hang_a_backtracking_engine_ends():
    layout = Layout(method="pattern", pattern=r"(?P<summary>(a+)+)$")

    reading = read_letter(Letter("a" * 5000 + "!"), "own", Context(taught={"own": layout}))

    assert not reading.understood


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"method": "pattern", "pattern": r"(?P<summary>a)\1"}, "not an RE2 pattern"),
        ({"method": "pattern", "pattern": "(?P<street>a)"}, "group called street"),
        ({"method": "pattern", "pattern": "a"}, "named group"),
        ({"method": "delimiter", "slots": [{}]}, "needs a delimiter"),
        ({"method": "labels", "slots": [{}]}, "needs a label"),
    ],
)
def test_a_layout_that_cannot_work_is_refused_with_the_cause(fields, cause):
    with pytest.raises(ValidationError, match=cause):
        Layout.model_validate(fields)


FRAGMENTS = [*LABELLED, *FAX.split("\n"), *order_text().split("\n"), "\n", ";", ":", "> ", "-- \n"]


@seeded
@given(st.lists(st.sampled_from(FRAGMENTS) | st.text(max_size=9)), st.sampled_from(list(LAYOUTS)))
def test_any_text_gives_a_reading_that_keeps_it_and_admits_its_doubts(pieces, layout):
    text = "\n".join(pieces)

    reading = read(text, layout)

    assert text in reading.text
    assert reading.understood or reading.warnings or layout == "plain"


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Send SAKU-31 and saku3.", ["Saku 31", "Saku 3"]),
        ("Saku 311, Saku 3/2, XE91, E91A, house 12, 14.40/1", []),
        ("FL Ort 40/1 (E91)", ["40/1", "E91"]),
    ],
)
def test_a_callsign_is_found_only_whole(text, found):
    assert find_callsigns(text, ["Saku 3", "Saku 31", "E91", "12", "40/1"]) == found


@seeded
@given(
    st.lists(
        st.text("abc ;1", min_size=1, max_size=20).map(lambda t: f"x{t}x"), min_size=2, max_size=9
    ),
    st.sampled_from(["{n}/{m}:{t}", "({n}/{m}){t}", "{t}[{n}/{m}]", "{n} of {m}:{t}"]),
)
def test_numbered_parts_give_back_their_text(texts, form):
    parts = [numbered_part(form.format(n=n, m=len(texts), t=t)) for n, t in enumerate(texts, 1)]

    assert join_parts({part.number: part for part in reversed(parts)}) == "".join(texts)


@pytest.mark.parametrize(
    "text", ["3/2: fire", "1/2/2026 fire", "12 1/2 Main St", "Saku 1/2", "1/20 fire"]
)
def test_a_date_a_fraction_or_a_callsign_numbers_no_part(text):
    assert numbered_part(text) is None


@seeded
@given(
    st.datetimes(datetime(2001, 1, 1), datetime(2099, 1, 1)),  # noqa: DTZ001
    st.sampled_from(
        ["%d.%m.%Y %H:%M:%S", "%H:%M:%S_%d.%m.%Y", "%Y-%m-%dT%H:%M:%S", "%m/%d/%y %I:%M:%S %p"]
    ),
)
def test_a_time_is_read_in_its_usual_spellings(moment, form):
    assert read_time(moment.strftime(form), "month_first") == moment.replace(microsecond=0)


def test_a_date_that_could_be_read_both_ways_is_not_guessed():
    assert read_time("03/04/2026 17:05", None) is None


@pytest.mark.parametrize(
    ("text", "address"),
    [
        (
            "Type: FIRE\nAddress: Flat 2\n14 Mill Lane\nRomsey\n\nBring ladders",
            "Flat 2, 14 Mill Lane, Romsey",
        ),
        ("CALL: FIRE\nADDR: MILL RD &\nTINKER LN\nID: 7", "MILL RD & TINKER LN"),
        ("Stichwort: B 3\nStraße:\nRückruf 0171 3920042\nOrt: Linz", "Linz"),
        ("Type: FIRE Caller Address: 9 ELM ST Units: E91", ""),
        ("402; B; 2:41:07_14.03.2026; Savua pihalla; ilmoittaja odottaa", ""),
        ("7:CAD:FIRE;;SAKU;E1", ""),
    ],
)
def test_an_address_is_whole_or_plainly_missing(text, address):
    reading = read(text)

    assert (reading.address, reading.understood) == (address, bool(address))


@pytest.mark.parametrize("placeholder", ["N/A", "0000"])
def test_a_placeholder_is_no_reference(placeholder):
    assert read(f"CALL: FIRE\nADDR: 4 MILL LN\nID: {placeholder}").reference is None
