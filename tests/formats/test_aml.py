import base64
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.aml import has_valid_hmac, read_aml, read_aml_file
from chalicelib.formats.aml_fields import NO_FIX
from chalicelib.formats.coordinates import Position

SMS = 'A"ML=1;lt=+59.30206;lg=+024.66847;rd=12;top=20260314024107;lc=68;pm=W;mnc=01;ml=82'
SAKU = Position(latitude=59.30206, longitude=24.66847)
PORT_HEADER = bytes.fromhex("0605040b840000")
seeded = settings(derandomize=True, deadline=None, max_examples=60)


def packed(text, fill_bits=0):
    bits = sum(ord(character) << 7 * place for place, character in enumerate(text)) << fill_bits
    return bits.to_bytes((len(text) * 7 + fill_bits + 7) // 8, "little")


def packed_high_bit_first(text):
    bits = "".join(f"{ord(character):07b}" for character in text)
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8)


def where(fix):
    return fix.position and (fix.position.latitude, fix.position.longitude)


def test_the_sample_texts_give_their_values_in_both_versions(shared):
    first, second = read_aml_file(shared("data/aml-cpilatre/sms_text.txt").read_bytes())

    assert (where(first), first.accuracy_metres) == ((48.82639, -2.36619), 52)
    assert first.fixed_at == datetime(2019, 11, 12, 11, 29, 28, tzinfo=UTC)
    assert (first.method, first.imei, first.warnings) == ("satellite", "353472104343540", [])
    assert (where(second), second.accuracy_metres) == ((-37.42175, -122.08461), 2000.1)
    assert second.called_at.timestamp() == 1593187189
    assert second.fixed_at.timestamp() == 1593187189 - 9999
    assert (second.altitude, second.languages, second.warnings) == (-100.1, ["en-US"], [])
    assert (second.phone, second.emergency_number) == (None, "+15555555555")


def test_the_sample_data_sms_reads_like_its_text(shared):
    (fix,) = read_aml_file(shared("data/aml-cpilatre/data_sms.hex").read_bytes())
    (text,) = read_aml_file(shared("data/aml-cpilatre/data_sms.decoded.txt").read_bytes())

    assert (where(fix), fix.warnings) == ((37.42175, -122.08461), [])
    assert fix == text.model_copy(update={"transport": "data_sms"})


def test_the_sample_forms_give_their_values_and_only_the_signed_one_verifies(shared):
    content = shared("data/aml-cpilatre/https_form.txt").read_bytes()
    first, second = read_aml_file(content)
    unsigned, signed = content.splitlines()

    assert (where(first), where(second)) == ((55.85732, -4.26325), (0.85732, -4.26325))
    assert (first.accuracy_metres, first.confidence_percent, first.floor) == (10.4, 83, "5")
    assert first.fixed_at == datetime(2016, 10, 11, 12, 37, 24, 435000, tzinfo=UTC)
    assert first.phone.startswith("+44")
    assert first.other_fields["device_model"] == "ABC ABC Detente 530"
    assert first.warnings == second.warnings == []
    assert has_valid_hmac(signed, "AML")
    assert not has_valid_hmac(signed, "other")
    assert not has_valid_hmac(signed.replace(b"0.85732", b"1.85732"), "AML")
    assert not has_valid_hmac(unsigned, "AML")


def test_each_faulty_sample_keeps_what_it_can_and_names_its_fault(shared):
    fixes = read_aml_file(shared("data/aml-gridgears/sms_v1.tsv").read_bytes())

    assert [where(fix) for fix in fixes] == [
        None if row in (5, 7, 13) else (54.76397, -0.18305) for row in range(14)
    ]
    assert {row: fix.warnings for row, fix in enumerate(fixes) if fix.warnings} == {
        1: ["The message's length is 127 characters, but it says 10."],
        3: ["The time of the fix cannot be read: 20130717."],
        4: ["The positioning method cannot be read: Z."],
        5: ["The latitude cannot be read: +g4.7d397."],
        7: ["The latitude is missing."],
        13: [NO_FIX],
    }
    assert fixes[2].other_fields["kl"] == "23"


@pytest.mark.parametrize(
    "data",
    [
        packed(SMS),
        PORT_HEADER + packed(SMS),
        bytes.fromhex("0404021000") + packed(SMS, fill_bits=2),
        packed_high_bit_first(SMS),
        PORT_HEADER + SMS.encode(),
    ],
    ids=["plain", "port", "filled", "legacy", "unpacked"],
)
@pytest.mark.parametrize(
    "write",
    [bytes, base64.b64encode, base64.encodebytes, base64.b16encode, lambda b: b.hex(" ").encode()],
)
def test_a_data_sms_is_read_however_it_is_packed_and_written(data, write):
    fix = read_aml(write(data))

    assert (fix.transport, fix.position, fix.warnings) == ("data_sms", SAKU, [])
    assert read_aml_file(write(data)) == [fix]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_saved_file_is_read_in_any_encoding(encoding):
    doubled = SMS.replace('"', '""')
    text = f'label\tmessage\r\n\r\nsüd\t{SMS}\r\nsheet\t"{doubled}"\r\n{packed(SMS).hex()}\r\n'

    fixes = read_aml_file(text.encode(encoding))

    assert [(fix.position, fix.warnings) for fix in fixes] == [(SAKU, [])] * 3


@pytest.mark.parametrize(
    "message",
    [
        'A"ML=1;lt=+00.00000;lg=+000.00000;rd=N;top=20260314024107;lc=0;pm=N',
        'A"ML=1;lt=+59.30206;lg=+024.66847;rd=N;pm=N',
        'A"ML=2;en=112;et=1773456067;lo=;lt=0;lz=0,0;ls=U',
        'A"ML=2;en=112;et=1773456067;lo=0,0,0',
        "v=1&location_latitude=0.0&location_longitude=0.0&location_accuracy=0&location_time=0",
        "v=1&device_number=%2B12025550142&gt_location_latitude=5.1&gt_location_longitude=5.1",
    ],
)
def test_no_fix_is_no_position(message):
    fix = read_aml(message.encode())

    assert (fix.position, fix.fixed_at, fix.accuracy_metres) == (None, None, None)
    assert fix.warnings == [NO_FIX]


@pytest.mark.parametrize(
    ("message", "cause"),
    [
        (SMS[:26], "cut short"),
        (SMS.replace("ML=1", "ML=3"), "version 3"),
        ("v=1&location_latitude=NaN&location_longitude=24.6", "latitude"),
        ("v=1&location_latitude=59.3&location_longitude=240.6", "longitude"),
    ],
)
def test_a_position_that_cannot_be_believed_is_left_out_with_its_cause(message, cause):
    fix = read_aml(message.encode())

    assert fix.position is None
    assert cause in fix.warnings[0]


def test_a_form_keeps_its_position_beside_a_bad_field():
    fix = read_aml(
        b"location_latitude=59.30206&location_longitude=24.66847&time=soon&location_confidence=0.68"
        b"&device_number=+12025550142&device_languages=et-EE%2Cen"
    )

    assert (fix.position, fix.confidence_percent, fix.phone) == (SAKU, 68, "+12025550142")
    assert fix.languages == ["et-EE", "en"]
    assert fix.warnings == ["The time of the call cannot be read: soon."]


@pytest.mark.parametrize("content", [b"", b"AML", b"Barn fire", b"v=1&unit=E91", b"4151", b"\x06"])
def test_other_content_is_not_aml(content):
    assert read_aml(content) is None
    assert read_aml_file(content) == []


@seeded
@given(st.integers(1, 9_000_000), st.integers(-18_000_000, 18_000_000), st.text("0123", max_size=8))
def test_any_position_survives_each_transport(north, east, imei):
    latitude, longitude = north / 1e5, east / 1e5
    first = f'A"ML=1;lt={latitude:+.5f};lg={longitude:+.5f};ei={imei};rd=5'
    second = f'A"ML=2;ei={imei};lo={latitude:.5f},{longitude:.5f},5'
    form = f"location_latitude={latitude}&location_longitude={longitude}&location_accuracy=5"

    for content in (first.encode(), packed(first), packed_high_bit_first(second), form.encode()):
        fix = read_aml(content)
        assert (where(fix), fix.accuracy_metres) == ((latitude, longitude), 5)


KEYS = "lt lg lo lz et top rd ml pm location_latitude location_longitude location_time time"
VALUES = st.text(max_size=8) | st.text("0123456789.,-e", max_size=20)


@seeded
@given(st.lists(st.tuples(st.sampled_from(KEYS.split()), VALUES)), st.binary())
def test_any_fields_or_bytes_give_a_fix_that_can_be_stored(fields, noise):
    pairs = [f"{key}={value}" for key, value in fields]
    heads = {'A"ML=1': ";", 'A"ML=2': ";", "device_imei=1": "&"}
    messages = [glue.join([head, *pairs]).encode() for head, glue in heads.items()]

    for content in (*messages, packed('A"ML=1;a') + noise):
        fix = read_aml(content)
        assert fix.model_validate_json(fix.model_dump_json()) == fix
        assert fix.position or fix.warnings
    assert all(where(fix) != (0, 0) for fix in read_aml_file(noise))
