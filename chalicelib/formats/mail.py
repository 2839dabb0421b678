"""What a mail says: its sender, its subject and its text."""

import base64
import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from email import message_from_bytes
from email.errors import HeaderParseError
from email.header import decode_header
from email.message import Message
from email.parser import BytesHeaderParser
from email.utils import getaddresses
from itertools import islice

from chalicelib.core.text import one_line, tidy
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.decoding import Decoded, charset_in_markup, decode, marked_charset
from chalicelib.formats.html_text import html_to_text

MAX_MAIL_BYTES = 40 * 1024 * 1024

_END_OF_HEADERS = re.compile(rb"\r?\n\r?\n")
_MAIL_HEADER = re.compile(
    rb"^(from|subject|received|message-id|mime-version)\s*:", re.IGNORECASE | re.MULTILINE
)
_FIRST_HEADER = re.compile(rb"From |[!-9;-~]+:")
_NOT_A_HEADER = re.compile(rb"^(?![!-9;-~]+:|[ \t]|From ).*", re.MULTILINE | re.DOTALL)
_HTML_PAGE = re.compile(r"<(?:!doctype html|html|body|table)\b", re.IGNORECASE)
_MAX_HTML_CHARACTERS = 500_000
_MAX_PARTS = 10
_MAX_PARTS_SEEN = 200
_MAX_DOCUMENTS = 3
_MAX_DEPTH = 3


@dataclass(frozen=True)
class Letter:
    """A message of any kind, as text."""

    text: str
    subject: str = ""
    warnings: tuple[str, ...] = ()
    other_texts: tuple[str, ...] = ()
    """A mail's further parts: its HTML form, attachments, or a forwarded mail."""
    other_subjects: tuple[str, ...] = ()
    """Of the mails that it forwards."""
    documents: tuple[bytes, ...] = ()
    """Attached PDFs."""

    @property
    def subjects(self) -> list[str]:
        return list(filter(None, (self.subject, *self.other_subjects)))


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
    parts = list(islice(_parts_of(mail), _MAX_PARTS_SEEN))
    subject, *enclosed = [_subject_of(mail), *filter(None, map(_subject_of, parts[1:]))]
    textual = sorted(
        filter(_is_text, parts),
        key=lambda part: (_is_attachment(part), part.get_content_subtype() != "plain"),
    )
    decoded = [each for each in map(_text_of, textual[:_MAX_PARTS]) if each.text]
    documents = tuple(map(_content, islice(filter(_is_pdf, parts), _MAX_DOCUMENTS)))
    if decoded or documents:
        warnings = (Caveat.GUESSED_CHARSET,) if any(each.guessed for each in decoded) else ()
        text, *others = [each.text for each in decoded] or [""]
        return Letter(text, subject, warnings, tuple(others), tuple(enclosed), documents)
    if mail.get_content_maintype() == "multipart" and not mail.is_multipart():
        broken = decode(_END_OF_HEADERS.split(raw, maxsplit=1)[-1]).text
        return Letter(tidy(broken), subject, (Caveat.DAMAGED,))
    return Letter("", subject, (Caveat.NO_TEXT,))


def read_saved_message(content: bytes) -> Letter:
    """A file that holds a mail, a PDF, or just a message's text."""
    if content.startswith(b"%PDF-"):
        return Letter("", documents=(content,))
    if charset := marked_charset(content):
        content = content.decode(charset, errors="replace").encode()
    content = re.sub(rb"\r+\n?", b"\n", content).lstrip()
    head = _END_OF_HEADERS.split(content, maxsplit=1)[0]
    if _FIRST_HEADER.match(head) and _MAIL_HEADER.search(head):
        return read_mail(re.sub(rb"[ \t]+\n", b"\n", content, count=head.count(b"\n") + 2))
    text, guessed = decode(content, charset_in_markup(content))
    if _HTML_PAGE.match(text):
        text = html_to_text(text[:_MAX_HTML_CHARACTERS])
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


def _subject_of(part: Message) -> str:
    return _decode_words(next(iter(_raw_headers(part, "subject")), ""))


def _parts_of(mail: Message, depth: int = 0) -> Iterator[Message]:
    """With those of a mail that is attached as a file, or encoded against the rules."""
    for part in mail.walk():
        yield part
        content = b""
        if _has_name(part, ".eml") and not part.is_multipart():
            content = _content(part)
        elif part.get_content_maintype() == "message" and _is_base64(part) and part.is_multipart():
            with suppress(ValueError):
                content = base64.b64decode(_END_OF_HEADERS.split(part.as_bytes(), maxsplit=1)[-1])
                part.set_payload([])
        if content and depth < _MAX_DEPTH:
            yield from _parts_of(message_from_bytes(content), depth + 1)


def _is_base64(part: Message) -> bool:
    return str(part.get("content-transfer-encoding")).strip().lower() == "base64"


def _has_name(part: Message, *endings: str) -> bool:
    names = " ".join(_raw_headers(part, "content-disposition") + _raw_headers(part, "content-type"))
    return any(re.search(rf"\{ending}\b", _decode_words(names).lower()) for ending in endings)


def _is_text(part: Message) -> bool:
    if part.is_multipart() or _has_name(part, ".eml", ".vcf", ".ics"):
        return False
    return (
        part.get_content_maintype() == "text"
        or part.get_content_type() in ("application/xml", "application/cap+xml")
        or _has_name(part, ".txt", ".xml", ".cap", ".htm", ".html")
    )


def _is_pdf(part: Message) -> bool:
    is_named = part.get_content_type() == "application/pdf" or _has_name(part, ".pdf")
    return is_named and not part.is_multipart()


def _content(part: Message) -> bytes:
    payload = part.get_payload(decode=True)
    return payload if isinstance(payload, bytes) else b""


def _text_of(part: Message) -> Decoded:
    content = _content(part)
    text, guessed = decode(content, part.get_content_charset() or charset_in_markup(content))
    if part.get_content_subtype() == "html" or _has_name(part, ".htm", ".html"):
        text = html_to_text(text[:_MAX_HTML_CHARACTERS])
    elif str(part.get_param("format")).lower() == "flowed":
        text = _unflow(text, drop_space=str(part.get_param("delsp")).lower() == "yes")
    return Decoded(tidy(text), guessed)


def _is_attachment(part: Message) -> bool:
    return part.get_content_disposition() == "attachment"


def _unflow(text: str, *, drop_space: bool) -> str:
    lines: list[list[str]] = []
    flows_on, former_quotes = False, ""
    for line in re.split(r"\r?\n", text):
        quotes = line[: len(line) - len(line.lstrip(">"))]
        words = line.removeprefix(quotes).removeprefix(" ")
        if not (flows_on and quotes == former_quotes):
            lines.append([f"{quotes} " if quotes else ""])
        flows_on, former_quotes = words.endswith(" ") and words != "-- ", quotes
        lines[-1].append(words[:-1] if flows_on and drop_space else words)
    return "\n".join(map("".join, lines))
