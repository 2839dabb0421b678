"""What a mail says: its sender, its subject and its text."""

import hashlib
import re
from contextlib import suppress
from dataclasses import dataclass
from email import message_from_bytes
from email.errors import HeaderParseError
from email.header import decode_header
from email.message import Message
from email.parser import BytesHeaderParser
from email.utils import getaddresses

from chalicelib.core.text import one_line, tidy
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.decoding import Decoded, decode, marked_charset
from chalicelib.formats.html_text import html_to_text

MAX_MAIL_BYTES = 40 * 1024 * 1024

_END_OF_HEADERS = re.compile(rb"\r?\n\r?\n")
_MAIL_HEADER = re.compile(
    rb"^(from|subject|received|message-id|mime-version)\s*:", re.IGNORECASE | re.MULTILINE
)
_FIRST_HEADER = re.compile(rb"From |[!-9;-~]+:")
_NOT_A_HEADER = re.compile(rb"^(?![!-9;-~]+:|[ \t]|From ).*", re.MULTILINE | re.DOTALL)
_MAX_HTML_CHARACTERS = 500_000
_MAX_PARTS = 10


@dataclass(frozen=True)
class Letter:
    """A message of any kind, as text."""

    text: str
    subject: str = ""
    warnings: tuple[str, ...] = ()
    other_texts: tuple[str, ...] = ()
    """A mail's further parts: its HTML form, attachments, or a forwarded mail."""


@dataclass(frozen=True)
class MailIdentity:
    sender: str
    """The From address; empty unless there is exactly one, as DMARC requires."""
    fingerprint: str
    """The same for every delivery of one mail, whatever headers relays have added."""
    is_stamped: bool
    """Whether a Message-ID or Date tells it from a later mail with the same words."""


def identify(raw: bytes) -> MailIdentity:
    """Reads headers only, and never fails: this runs before the mail is stored."""
    head, *body = _END_OF_HEADERS.split(raw, maxsplit=1)
    headers = BytesHeaderParser().parsebytes(head)
    senders: list[tuple[str, str]] = []
    with suppress(RecursionError):
        senders = getaddresses(_raw_headers(headers, "from"))
    addresses = sorted({address.lower() for _, address in senders if "@" in address})
    stamps = _raw_headers(headers, "message-id") + _raw_headers(headers, "date")
    digest = hashlib.sha256(ascii((addresses, stamps, _raw_headers(headers, "subject"))).encode())
    # Lines that are not headers are text too, when the blank line before them is missing.
    digest.update(b"".join(_NOT_A_HEADER.findall(head)).replace(b"\r", b""))
    digest.update(b"".join(body).replace(b"\r\n", b"\n").strip())
    sender = one_line(addresses[0]).lower()[:254] if len(addresses) == 1 else ""
    return MailIdentity(sender, digest.hexdigest(), is_stamped=bool(stamps))


def read_mail(raw: bytes) -> Letter:
    mail = message_from_bytes(raw)
    subject = _decode_words(next(iter(_raw_headers(mail, "subject")), ""))
    parts = [part for part in mail.walk() if part.get_content_maintype() == "text"]
    parts.sort(key=lambda part: (_is_attachment(part), part.get_content_subtype() != "plain"))
    decoded = [each for each in map(_text_of, parts[:_MAX_PARTS]) if each.text]
    if decoded:
        warnings = (Caveat.GUESSED_CHARSET,) if any(each.guessed for each in decoded) else ()
        return Letter(decoded[0].text, subject, warnings, tuple(each.text for each in decoded[1:]))
    if mail.get_content_maintype() == "multipart" and not mail.is_multipart():
        broken = decode(_END_OF_HEADERS.split(raw, maxsplit=1)[-1]).text
        return Letter(tidy(broken), subject, (Caveat.DAMAGED,))
    return Letter("", subject, (Caveat.NO_TEXT,))


def read_saved_message(content: bytes) -> Letter:
    """A file that holds a mail, or just a message's text."""
    if charset := marked_charset(content):
        content = content.decode(charset, errors="replace").encode()
    content = re.sub(rb"\r+\n?", b"\n", content).lstrip()
    head = _END_OF_HEADERS.split(content, maxsplit=1)[0]
    if _FIRST_HEADER.match(head) and _MAIL_HEADER.search(head):
        return read_mail(re.sub(rb"[ \t]+\n", b"\n", content, count=head.count(b"\n") + 2))
    text, guessed = decode(content)
    return Letter(tidy(text), warnings=(Caveat.GUESSED_CHARSET,) if guessed else ())


def _raw_headers(mail: Message, name: str) -> list[str]:
    values = (str(value) for key, value in mail.raw_items() if key.lower() == name)
    return [" ".join(decode(v.encode(errors="surrogateescape")).text.split()) for v in values]


def _decode_words(header: str) -> str:
    def decode_run(run: re.Match[str]) -> str:
        try:
            pieces = decode_header(run[0])
        except HeaderParseError:
            return run[0]
        return "".join(p if isinstance(p, str) else decode(p, label).text for p, label in pieces)

    word = r"=\?[^?\s]+\?[bBqQ]\?[^?]*\?="
    return one_line(re.sub(rf"{word}(?: {word})*", decode_run, header[:2000]))


def _text_of(part: Message) -> Decoded:
    payload = part.get_payload(decode=True)
    text, guessed = decode(
        payload if isinstance(payload, bytes) else b"", part.get_content_charset()
    )
    if part.get_content_subtype() == "html":
        text = html_to_text(text[:_MAX_HTML_CHARACTERS])
    elif str(part.get_param("format")).lower() == "flowed":
        text = _unflow(text, drop_space=str(part.get_param("delsp")).lower() == "yes")
    return Decoded(tidy(text), guessed)


def _is_attachment(part: Message) -> bool:
    return part.get_content_disposition() == "attachment"


def _unflow(text: str, *, drop_space: bool) -> str:
    return re.sub(r"(?<!^--) \r?\n", "" if drop_space else " ", text, flags=re.MULTILINE)
