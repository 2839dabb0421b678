import base64
from email.message import EmailMessage

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.mail import identify, read_mail, read_saved_message

TEXT = "Saku 31\nÕunte tee 9, Näidise küla"
SAVED = f"From: sos@centre.example\nSubject: Häire 260314\n\n{TEXT}\n"


def built(*content, **options):
    mail = EmailMessage()
    mail["Subject"] = "Häire 260314"
    mail.set_content(*content, **options)
    return mail


@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-15", "windows-1257"])
@pytest.mark.parametrize("encoding", ["8bit", "quoted-printable", "base64"])
def test_any_charset_and_transfer_encoding_gives_the_same_text(charset, encoding):
    letter = read_mail(built(TEXT, charset=charset, cte=encoding).as_bytes())

    assert (letter.subject, letter.text, letter.warnings) == ("Häire 260314", TEXT, ())


def test_a_mail_in_html_alone_gives_its_lines():
    html = "<style>p{}</style><div>Saku\n 31<br>&Otilde;unte tee 9, <b>Näidise</b> küla</div>"

    assert read_mail(built(html, subtype="html").as_bytes()).text == TEXT


def test_an_empty_plain_part_gives_way_to_the_html_one():
    mail = built(" ")
    mail.add_alternative("<p>Saku 31</p>", subtype="html")

    assert read_mail(mail.as_bytes()).text == "Saku 31"


def test_flowed_lines_are_joined():
    raw = b"Content-Type: text/plain; format=flowed\n\nSaku 31\nSaku vald, \nMill lane"

    assert read_mail(raw).text == "Saku 31\nSaku vald, Mill lane"


@pytest.mark.parametrize("label", ["utf-8", "no-such-charset", "us-ascii", "base64"])
def test_a_wrong_charset_label_is_survived_with_a_warning(label):
    head = f"Content-Type: text/plain; charset={label}\nContent-Transfer-Encoding: base64\n\n"

    letter = read_mail(head.encode() + base64.b64encode(TEXT.encode("cp1252")))

    assert (letter.text, letter.warnings) == (TEXT, (Caveat.GUESSED_CHARSET,))


def test_a_stray_byte_or_a_colour_code_does_not_spoil_the_rest():
    letter = read_saved_message(b"\x1b[32m" + TEXT.encode() + b"\x1b[0m 5\xb0")

    assert (letter.text, letter.warnings) == (f"{TEXT} 5°", (Caveat.GUESSED_CHARSET,))


def test_a_multipart_mail_whose_boundary_is_wrong_keeps_its_text():
    raw = b"Content-Type: multipart/mixed; boundary=a\n\n--b\n\nSaku 31\n--b--"

    assert "Saku 31" in read_mail(raw).text


@pytest.mark.parametrize("charset", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "  \r\n"])
def test_a_saved_mail_reads_alike_however_it_was_saved(charset, newline):
    letter = read_saved_message(SAVED.replace("\n", newline).encode(charset))

    assert letter.subject == "Häire 260314"
    assert [line.strip() for line in letter.text.split("\n")] == TEXT.split("\n")


def test_a_text_that_starts_with_a_label_is_not_taken_for_a_mail():
    assert read_saved_message(b"CALL: FIRE\nADDR: MILL LANE").text == "CALL: FIRE\nADDR: MILL LANE"


def test_a_reused_message_id_does_not_make_two_mails_one():
    head = b"From: a@b.example\nMessage-ID: <1@b.example>\n"

    fingerprints = {identify(head + rest).fingerprint for rest in (b"\nFire", b"\nFlood", b"Storm")}

    assert len(fingerprints) == 3


def test_a_sender_is_found_in_untidy_headers():
    head = b"From: sos@c.example <sos@c.example>\nContent-Type: text/plain; charset*=utf-8''utf-8"

    assert identify(head + "\nPõleb".encode()).sender == "sos@c.example"


def test_every_mail_of_a_public_parsers_test_set_gives_text(shared):
    paths = list(shared("data/email-mail-mime-parser").glob("*.eml"))

    assert paths
    assert [path.name for path in paths if not read_mail(path.read_bytes()).text] == []


HEADERS = [b"From: ", b"Subject: =?x?b?", b"Content-Type: multipart/x; boundary=", b"charset*="]


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.lists(st.sampled_from([*HEADERS, b"\n", b"?=", b"(", b"@"]) | st.binary(max_size=8)))
def test_any_bytes_can_be_identified_and_stored_as_text(pieces):
    raw = b"".join(pieces)

    assert identify(raw) == identify(raw)
    letter = read_saved_message(raw)
    assert b"\x00" not in (identify(raw).sender + letter.subject + letter.text).encode()
