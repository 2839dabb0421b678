import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.coordinates import read_angle
from chalicelib.formats.layouts import read_letter
from chalicelib.formats.mail import Letter, read_mail
from chalicelib.formats.reading import MAX_TEXT
from tests.support.brigade import order_text

LINES = order_text().split("\n")
CALLSIGN, SUMMARY, HAZARDS, ADDRESS, LINK, NORTH, EAST, REMARK = LINES


def read(*lines, subject="Korraldus 2603140001"):
    return read_letter(Letter("\n".join(lines), subject), "ee_order")


def without(*missing):
    return read(*(line for line in LINES if line not in missing))


def test_the_sample_order_gives_its_expected_values(shared):
    expected = json.loads(shared("samples/alarms/expected.json").read_bytes())["ee_order.eml"]

    reading = read_letter(read_mail(shared("samples/alarms/ee_order.eml").read_bytes()), "ee_order")

    assert (reading.reference, reading.callsigns) == (expected["id"], [expected["callsign"]])
    assert (reading.summary, reading.hazards) == (expected["summary"], expected["hazard"])
    assert reading.address == expected["address"]
    assert reading.position.latitude == pytest.approx(expected["lat"], abs=1e-6)
    assert reading.position.longitude == pytest.approx(expected["lon"], abs=1e-6)
    assert (reading.understood, reading.warnings) == (True, [])


@pytest.mark.parametrize("missing", [[HAZARDS], [LINK], [NORTH, EAST], [EAST], [REMARK]])
def test_a_missing_line_does_not_shift_the_others(missing):
    reading = without(*missing)

    assert (reading.callsigns, reading.summary, reading.address) == ([CALLSIGN], SUMMARY, ADDRESS)
    assert (reading.position.latitude, reading.position.longitude) == (59.3, 24.65)
    assert reading.understood


@pytest.mark.parametrize(
    "missing", [[ADDRESS], [SUMMARY], [LINK, NORTH, EAST], [SUMMARY, HAZARDS, ADDRESS]]
)
def test_an_order_whose_parts_are_in_doubt_is_passed_on_whole_to_its_unit(missing):
    reading = without(*missing)

    assert (reading.callsigns, reading.understood) == ([CALLSIGN], False)
    assert REMARK in reading.text
    assert reading.warnings


@pytest.mark.parametrize(
    "between", [["PÄ 1"], ["Saku vald,", "Õunte tee 9"], [HAZARDS, "Saku", "vald"]]
)
def test_lines_that_could_be_hazards_or_address_are_never_guessed_in_silence(between):
    reading = read(CALLSIGN, SUMMARY, *between, LINK, NORTH, EAST)

    assert (reading.understood, bool(reading.warnings)) == (False, True)


def test_two_orders_in_one_message_alarm_both_units_with_all_of_it():
    reading = read(*LINES, "Saku 32", *LINES[1:])

    assert (reading.callsigns, reading.understood) == (["Saku 31", "Saku 32"], False)


def test_an_order_is_found_in_any_part_of_a_mail_and_no_part_is_dropped():
    attached = read_letter(Letter("See attached", other_texts=(order_text(),)), "ee_order")
    loose = read_letter(Letter("Fire", other_texts=("Fire ", "at the mill")), "ee_order")

    assert (attached.address, attached.understood) == (ADDRESS, True)
    assert loose.text == "Fire\nat the mill"


def test_a_complete_order_may_have_a_callsign_without_a_number():
    assert read("Saku paat", *LINES[1:]).callsigns == ["Saku paat"]


def test_blank_lines_and_padding_change_nothing():
    padded = read(*(f"  {line}\t\n" for line in LINES))

    assert padded.model_dump(exclude={"text"}) == read(*LINES).model_dump(exclude={"text"})


def test_a_link_and_coordinates_that_disagree_give_no_position():
    reading = read(*LINES[:5], "N 58 18 00.00", EAST)

    assert reading.position is None
    assert "disagree" in reading.warnings[0]


def test_zero_zero_is_no_position():
    link = "https://maps.google.com/maps?q=0.000000,0.000000"

    assert read(*LINES[:4], link, "N 00 00 00.00", "E 00 00 00.00").position is None


@pytest.mark.parametrize("road", ["E20", "E 263"])
def test_a_road_number_is_an_address_and_not_a_longitude(road):
    assert read(*LINES[:3], road, *LINES[4:]).address == road


@pytest.mark.parametrize(
    ("subject", "reference"),
    [
        ("Fwd: Korraldus 2603140412.", "2603140412"),
        ("14.03.2026 02:41 Korraldus 2603140412", "2603140412"),
        ("Korraldus", None),
    ],
)
def test_the_reference_is_the_long_number_in_the_subject(subject, reference):
    assert read(*LINES, subject=subject).reference == reference


@pytest.mark.parametrize(
    ("line", "degrees"),
    [
        ("N 59 18 07.40", 59.302056),
        ("N 59 18 07,40", 59.302056),
        ("59°18'07.4\"N", 59.302056),
        ("W 3 30.0", -3.5),
        ("s33,45", -33.45),
        ("N 59 61 00", None),
        ("59 18 07.40", None),
    ],
)
def test_an_angle_is_read_in_its_usual_spellings(line, degrees):
    assert read_angle(line) == pytest.approx(degrees, abs=1e-6)


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.lists(st.sampled_from(LINES) | st.text(max_size=30), max_size=12))
def test_any_lines_give_a_reading_that_keeps_all_of_the_text(lines):
    reading = read(*lines)

    assert "\n".join(lines) in reading.text
    assert reading.understood or reading.warnings


def test_a_huge_message_is_cut_and_says_so():
    reading = read(*LINES, "x" * 100_000)

    assert len(reading.text) <= MAX_TEXT
    assert reading.address == ADDRESS
    assert "Only the first" in reading.warnings[0]
