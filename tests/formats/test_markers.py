import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.layouts import Context, read_letter
from chalicelib.formats.layouts.catalogue import shipped
from chalicelib.formats.mail import Letter
from chalicelib.formats.markers import split_marker
from tests.support.brigade import order_text
from tests.support.documents import alert

CALL = "CALL: BARN FIRE\nADDR: 4 MILL LN\nID: 77"


def kind(text, subject=""):
    return read_letter(Letter(text, subject), "auto").kind


@pytest.mark.parametrize(
    ("text", "subject", "expected"),
    [
        (f"UPDATE\n{CALL}", "", "update"),
        (f"*** CANCELLED ***\n{CALL}", "Update: 77", "stand-down"),
        (CALL, "Fwd: [TEST] Alarm", "test"),
        (CALL, "Einsatzabbruch B 3 Scheune", "stand-down"),
        (CALL, "Abschlussbericht 77", "report"),
        (order_text(), "Korraldus 2603140412 TÜHISTATUD", "stand-down"),
        (order_text(summary="PROOVIHÄIRE kell 12"), "", "test"),
        (f"Leitstelle Nord\n*** PROBEALARM ***\n{CALL}", "", "test"),
        ("Type: Fire\nAddress: 4 Mill Ln\nStatus: CLOSED", "", "report"),
        ("Cancel 77", "", "stand-down"),
        ("UEBUNG: Brand Scheune", "", "test"),
        ("2nd page: barn fire", "", "repeat"),
        ("Type: Fire\nAddress: 4 Mill Ln\nStatus: Cancelled", "", "stand-down"),
        ("Stichwort: B 3\nStraße: Ring 1\nEinsatzende: 14.03.2026 04:10", "", "report"),
    ],
)
def test_a_marked_message_is_told_from_an_alarm(text, subject, expected):
    assert kind(text, subject) == expected


@pytest.mark.parametrize(
    ("text", "subject"),
    [
        ("Test fire at the mill", ""),
        ("Test 12 Mill Lane is burning", ""),
        ("Test-Labor brennt", ""),
        ("Cancelled flight: crowd crush at gate", ""),
        ("Exercise hall roof collapsed", "Fire at the test track"),
        (f"{CALL}\nINFO: caller tried to cancel. Test: negative. Final report due", ""),
        ("Probealarm: nein\nStichwort: B 3\nStraße: Ring 1", ""),
        ("Storno:\nStichwort: B 3\nStraße: Ring 1\nEinsatzende:", ""),
        ("Stichwort: B 3\nStraße: Ring 1\nEinsatzende: 00.00.0000 00:00", ""),
        ("Stichwort: B 3\nStraße: Ring 1\nEinsatzende:     Gedruckt: 02:41", ""),
        ("Probealarm: Nein, Einsatz: Ja", "Alarm B3 - Übung: nein"),
        ("Probealarm [ ]  Einsatz [X]", "House fire | Exercise: No"),
        ("Report of smoke", "Incident report"),
        ("Fire", "Fire: Test Valley Road 4"),
    ],
)
def test_a_real_alarm_that_holds_such_a_word_stays_an_alarm(text, subject):
    assert kind(text, subject) == "new"


def test_a_layout_can_have_its_centres_own_words():
    layout = shipped("us_cad_labelled").model_copy(update={"words": {"stand-down": ["10-22"]}})

    reading = read_letter(Letter(f"10-22: {CALL}"), "own", Context(taught={"own": layout}))

    assert (reading.kind, reading.summary) == ("stand-down", "BARN FIRE")


@pytest.mark.parametrize("status", ["Test", "Exercise", "Draft"])
@pytest.mark.parametrize("layout", ["auto", "plain", "ee_order"])
def test_an_alert_that_is_not_actual_never_passes_as_real_even_if_damaged(status, layout):
    whole = alert("a", status=status).decode()

    assert {read_letter(Letter(xml), layout).kind for xml in (whole, whole[:-30])} == {"test"}


def test_a_damaged_actual_alert_still_goes_out_as_words():
    reading = read_letter(Letter(alert("a").decode()[:-30]), "auto")

    assert (reading.kind, reading.summary, reading.understood) == ("new", "Flood", False)
    assert "Vääna jõgi" in reading.text


@settings(derandomize=True, deadline=None, max_examples=200)
@given(
    st.lists(
        st.sampled_from(["TEST", "Update", "İ", "ß", ":", " ", "\n", "1"]) | st.text(max_size=3)
    )
)
def test_only_a_marker_is_ever_taken_off_a_text(pieces):
    text = "".join(pieces)

    marked, rest = split_marker(text, {})

    assert text.endswith(rest)
    assert (marked is None) == (rest == text)
