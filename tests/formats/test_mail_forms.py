"""One order in every wrapping that a mail program gives it."""

import base64
from email.message import EmailMessage

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.form_data import posted_mail
from chalicelib.formats.layouts import read_letter
from chalicelib.formats.mail import read_mail
from chalicelib.formats.pdf_text import pdf_to_text
from tests.support.brigade import order_text
from tests.support.documents import alert, pdf

ORDER, SUBJECT = order_text(), "Korraldus 2603140412"
HEADERS = (
    f"From: Centre <sos@centre.example>\nDate: 14 Mar 2026\nSubject: {SUBJECT}\nTo: a@b.example"
)
GERMAN = f"Von: Centre\nGesendet: Samstag\nAn: Chief\nBetreff: {SUBJECT}"


def built(text, subject=SUBJECT, attached=None, **options):
    mail = EmailMessage()
    mail["Subject"] = subject
    mail.set_content(text, **({} if attached is not None else options))
    if attached is not None:
        mail.add_attachment(attached, **options)
    return mail


def read(mail):
    return read_letter(read_mail(mail if isinstance(mail, bytes) else mail.as_bytes()), "auto")


def quoted(text):
    return "\n".join(f"> {line}" for line in text.split("\n"))


def as_file(content, name):
    options = {"maintype": "application", "subtype": "octet-stream", "filename": name}
    return built("", attached=content, **options)


FORMS = {
    "signed": built(f"{ORDER}\n\n-- \nHäirekeskus\nTel 112"),
    "signed by a phone": built(f"{ORDER}\n\nSent from my iPhone"),
    "spaced": built("\n\n" + ORDER.replace("\n", "\n\n \n")),
    "html": built(f"<div>{ORDER.replace(chr(10), '</div><div>')}</div>", subtype="html"),
    "forwarded": built(f"---------- Forwarded message ---------\n{HEADERS}\n\n{ORDER}", "Fwd"),
    "forwarded in German": built(f"{'_' * 32}\n{GERMAN}\n\n{ORDER}", "WG"),
    "forwarded and quoted": built(
        "Begin forwarded message:\n\n" + quoted(f"{HEADERS}\n\n{ORDER}"), "Fwd"
    ),
    "forwarded twice": built(f"-----Original Message-----\n{GERMAN}\n\n{HEADERS}\n\n{ORDER}", "FW"),
    "quoted": built(f"On Saturday, the centre wrote:\n{quoted(ORDER)}"),
    "attached mail": built("", "Fwd", attached=built(ORDER)),
    "attached mail file": built(
        "", "Fwd", built(ORDER).as_bytes(), maintype="application", subtype="x", filename="a.eml"
    ),
    "encoded mail": b"Content-Type: message/rfc822\nContent-Transfer-Encoding: base64\n\n"
    + base64.encodebytes(built(ORDER).as_bytes()),
    "text file": as_file(ORDER.encode("utf-16"), "häire.TXT"),
    "pdf": as_file(pdf(*([line] for line in ORDER.split("\n"))), "order.pdf"),
}


@pytest.mark.parametrize("form", FORMS)
def test_an_order_reads_alike_in_every_form(form):
    aside = {"text", "subject"}

    assert read(FORMS[form]).model_dump(exclude=aside) == read(built(ORDER)).model_dump(
        exclude=aside
    )


def test_the_words_of_whoever_forwards_it_go_along():
    inline = read(
        built(f"Take the boat\n\n-----Original Message-----\n{HEADERS}\n\n{ORDER}", "Fwd: x")
    )
    attached = read(built("Take the boat", attached=ORDER, filename="order.txt"))

    assert inline.notes == attached.notes == "Põleb saun\nTake the boat"


def test_a_reply_that_cancels_the_order_it_quotes_is_a_stand_down():
    assert read(built(f"Cancelled.\n\n{quoted(ORDER)}", f"Re: {SUBJECT}")).kind == "stand-down"


def test_a_new_order_above_a_quoted_one_is_the_one_that_counts():
    reading = read(built(f"{order_text('Saku 32', 'UPUTUS')}\n\n{quoted(ORDER)}"))

    assert (reading.callsigns, reading.summary) == (["Saku 32"], "UPUTUS")


def test_what_follows_a_false_signature_line_is_still_read():
    reading = read(built("CALL: FIRE\nADDR: 4 MILL LN\n-- \nUNIT: E1"))

    assert reading.callsigns == ["E1"]


def test_a_pdf_form_is_read_by_where_its_words_stand():
    form = pdf(["Stichwort", "B 3"], ["Straße", "Mühlweg 3"], ["Einheiten", "FF Ort 1"])

    reading = read(as_file(form, "Alarm.pdf"))

    assert (reading.summary, reading.address, reading.callsigns) == (
        "B 3",
        "Mühlweg 3",
        ["FF Ort 1"],
    )


@pytest.mark.parametrize("content", [pdf(), b"%PDF-1.4 cut off"], ids=["scan", "damaged"])
def test_a_pdf_without_text_says_so_and_the_subject_goes_out(content):
    reading = read(as_file(content, "fax.pdf"))

    assert Caveat.ATTACHMENT_UNREAD in reading.warnings
    assert reading.summary == SUBJECT


def test_an_attached_alert_is_read_as_cap():
    reading = read(as_file(alert("a", status="Exercise"), "alert.xml"))

    assert (reading.kind, reading.address) == ("test", "Vääna jõgi")


def test_a_charset_that_only_the_page_names_is_honoured():
    page = '<meta charset="iso-8859-2"><p>Pożar, Łódź'.encode("iso-8859-2")

    assert read_mail(b"Content-Type: text/html\n\n" + page).text == "Pożar, Łódź"


def test_undeclared_cyrillic_is_read_with_a_warning():
    text = "Пожар в жилом доме, улица Садовая 4, горит крыша"

    letter = read_mail(b"Subject: x\n\n" + text.encode("cp1251"))

    assert (letter.text, letter.warnings) == (text, (Caveat.GUESSED_CHARSET,))


def test_flowed_text_keeps_its_quote_marks_apart():
    raw = b"Content-Type: text/plain; format=flowed\n\n> Saku vald, \n> Mill lane\n From here"

    assert read_mail(raw).text == "> Saku vald, Mill lane\nFrom here"


def test_the_umlauts_of_a_public_test_set_come_through(shared):
    for path in shared("data/email-mail-mime-parser").glob("*.eml"):
        reading = read(path.read_bytes())
        assert "ö" in reading.text or "Tortoise" in reading.text, path.name
        assert "\ufffd" not in reading.text, path.name
        assert (reading.kind, reading.position) == ("new", None)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.integers(0, 700), st.binary(max_size=4))
def test_a_pdf_damaged_anywhere_gives_text_or_nothing(at, noise):
    whole = pdf(["Fire at the mill"])

    assert isinstance(pdf_to_text(whole[:at] + noise + whole[at + 3 :]), str)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.binary(min_size=1))
def test_a_mail_comes_out_of_a_form_byte_for_byte(raw):
    field = b'--b1\r\nContent-Disposition: form-data; name="%s"\r\n\r\n%s\r\n'
    form = field % (b"to", b"x") + field % (b"email", raw) + b"--b1--\r\n"

    assert posted_mail("multipart/form-data; boundary=b1", form) == raw


@pytest.mark.parametrize("subject", ["Re: Probealarm", "Fire"])
def test_new_words_above_a_quoted_test_are_an_alarm(subject):
    old = order_text(summary="PROOVIHÄIRE")

    reading = read(built(f"Barn fire at Mill Lane 4\n\n{HEADERS}\n\n{old}", subject))

    assert (reading.kind, reading.summary, reading.reference) == (
        "new",
        "Barn fire at Mill Lane 4",
        None,
    )


def test_two_orders_attached_to_one_mail_both_go_out():
    mail = as_file(ORDER.encode(), "one.txt")
    mail.add_attachment(order_text("Saku 32").replace("Õunte tee 9", "Jõe 1"), filename="two.txt")

    reading = read(mail)

    assert (set(reading.callsigns), reading.understood) == ({"Saku 31", "Saku 32"}, False)
    assert "Jõe 1" in reading.text
