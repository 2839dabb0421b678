import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.core.errors import InvalidError
from chalicelib.formats.layouts import Context, read_letter
from chalicelib.formats.layouts.definition import Method
from chalicelib.formats.layouts.teaching import Sample, teach
from chalicelib.formats.mail import Letter
from tests.support.documents import marked

TAUGHT = {
    "reference": "2026/118",
    "summary": "Brann i bolig",
    "address": "Storgata 4",
    "callsigns": "S11",
}
FORMS = [
    (
        Method.LABELS,
        "Oppdrag: <reference>\nHva: <summary>\nVær: regn\nSted: <address>\nBil: <callsigns>",
    ),
    (Method.LABELS, "Nr=<reference> Hva=<summary> Sted=<address> Bil=<callsigns>"),
    (
        Method.LABELS,
        "Nr: <reference>\n== MELDER ==\nGate: Annen vei 1\n== STED ==\nGate: <address>\n"
        "Hva: <summary>\n== BILER ==\n<callsigns>",
    ),
    (Method.DELIMITER, "110|<reference>|<summary>|<address>|<callsigns>"),
    (Method.DELIMITER, "#<reference> <summary>; <address>; <callsigns>; kjør forsiktig"),
    (Method.LINES, "ALARM\n<reference>\n<summary>\n\n<address>\n<callsigns>"),
    (Method.PATTERN, "Alarm (<reference>) for <callsigns>: <summary> ved <address>"),
]


def filled(form, values):
    return re.sub(r"<(\w+)>", lambda found: values[found[1]], form)


def taught(form, method=None):
    marks = {part: f"{{{part}:{words}}}" for part, words in TAUGHT.items()}
    return teach(Sample(**marked(filled(form, marks))), method)


def read(layout, text, subject=""):
    return read_letter(Letter(text, subject), "own", Context(taught={"own": layout}))


words = st.lists(st.text("abcæøåXYZ", min_size=4, max_size=8), min_size=1, max_size=3).map(" ".join)


@pytest.mark.parametrize(("method", "form"), FORMS)
@settings(derandomize=True, deadline=None, max_examples=15)
@given(words, words, st.integers(1, 99999))
def test_a_layout_taught_on_one_message_reads_the_next(method, form, what, street, number):
    layout = taught(form)
    values = {
        "reference": f"2027/{number}",
        "summary": what,
        "address": f"{street} 9",
        "callsigns": "T24",
    }

    reading = read(layout, filled(form, values))

    assert layout.method is method
    assert (reading.reference, reading.summary) == (values["reference"], what)
    assert (reading.address, reading.callsigns, reading.understood) == (
        values["address"],
        ["T24"],
        True,
    )


@pytest.mark.parametrize("missing", list(TAUGHT))
def test_a_missing_line_never_shifts_a_taught_layout_in_silence(missing):
    form = "<reference>\n<summary>\n<address>\n<callsigns>\nRøyk fra taket"

    reading = read(taught(form), filled(form, TAUGHT | {missing: ""}))

    assert not reading.understood
    assert reading.address in ("", TAUGHT["address"])


def test_a_part_may_be_marked_in_the_subject():
    sample = marked("Hva: {summary:Brann}\nSted: {address:Storgata 4}")
    sample["marks"].append({"part": "reference", "start": 8, "end": 11, "in_subject": True})

    layout = teach(Sample(subject="Oppdrag 118 fra 110", **sample))

    assert read(layout, sample["text"], "Fwd: Oppdrag 2044 fra 110").reference == "2044"


def test_marks_hold_in_a_text_pasted_with_other_line_ends_and_a_leading_marker():
    sample = marked("  UPDATE\r\n🔥 Hva: {summary:Brann }\r\nSted: {address:Ga\u030ata 4}\r\n")

    assert read(teach(Sample(**sample)), Sample(**sample).letter().text).address == "Gåta 4"


@pytest.mark.parametrize(
    ("template", "method", "cause"),
    [
        ("{address:Storgata 4}", None, "what happened"),
        ("{summary:Brann} {address:Storgata 4}", Method.LABELS, "by labels"),
    ],
)
def test_marks_that_make_no_layout_are_refused_with_the_cause(template, method, cause):
    with pytest.raises(InvalidError, match=cause):
        teach(Sample(**marked(template)), method)


PARTS = st.sampled_from(["summary", "address", "notes", "position", "reference", "time"])


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    st.text("ab1 :;\n-(\\é", max_size=30),
    st.lists(st.integers(0, 30), max_size=6, unique=True),
    st.data(),
)
def test_any_marks_give_a_layout_or_a_refusal(text, cuts, data):
    cuts.sort()
    pairs = zip(cuts[::2], cuts[1::2], strict=False)
    marks = [{"part": data.draw(PARTS), "start": start, "end": end} for start, end in pairs]
    sample = Sample(text=text, marks=marks)

    try:
        layout = teach(sample)
    except InvalidError:
        return
    assert read(layout, sample.letter().text).understood


def test_a_longer_remark_does_not_hide_a_missing_line():
    form = "{summary:Brann}\n{address:Storgata 4}\n{place:Tromsø}\n{callsigns:S11}\n{notes:Røyk}"

    reading = read(teach(Sample(**marked(form))), "Ulykke\nTromsø\nT11\nTo biler\nEn fastklemt")

    assert (reading.callsigns, reading.understood) == (["T11"], False)


def test_a_message_that_a_pattern_could_cut_in_two_ways_is_in_doubt():
    layout = teach(Sample(**marked("Incendio de {summary:vivienda} en {address:Mayor 3}. Fin")))

    assert read(layout, "Incendio de coche en Av. Sol 4. Fin").understood
    assert not read(layout, "Incendio de coche en llamas en Av. Sol 4. Fin").understood
