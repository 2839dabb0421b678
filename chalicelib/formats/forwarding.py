"""What mail programs add around an alarm: forwarding headers, quote marks and signatures."""

import re
from dataclasses import replace
from typing import NamedTuple

from chalicelib.formats.mail import Letter

_FROM = "from|von|de|da|van|från|fra|od|saatja|lähettäjä"
_SUBJECT = "subject|betreff|asunto|assunto|objet|oggetto|onderwerp|ämne|emne|temat|teema|aihe"
_OTHERS = (
    "to|cc|date|sent|reply-to|importance|an|datum|gesendet|kopie|antwort an|para|fecha|enviado"
    "|enviado el|responder a|à|a|envoyé|data|inviato|aan|verzonden|till|skickat|saaja|adressaat"
    "|kuupäev|saadetud|vastaanottaja|lähetetty|päivämäärä"
)
_HEADER = re.compile(
    rf"\*?(?:(?P<from>{_FROM})|(?P<subject>{_SUBJECT})|{_OTHERS}) ?:\*?\s*(?P<value>.*)",
    re.IGNORECASE,
)
_ANNOUNCEMENT = re.compile(
    r"[-_]{8,}|\W*(?:\w+ ){0,3}(?:forwarded|original|weitergeleitete\w?|ursprüngliche|reenviado"
    r"|transféré|edastatud|edasi saadetud|algne)(?: \w+){0,2}\W*",
    re.IGNORECASE,
)
_QUOTE_MARKS = re.compile(r"^(?:> ?)+", re.MULTILINE)
_SIGNATURE = re.compile(
    r"^(?:-- $|(?:sent from my|von meinem|enviado desde mi|saadetud minu|get outlook for) "
    r"[\w -]{2,40}\.?\Z)",
    re.IGNORECASE | re.MULTILINE,
)
_MAX_FORWARDS = 5
_MAX_LINES = 2000


class Version(NamedTuple):
    """One way to take a mail's text: as the alarm, with the words of whoever passed it on."""

    letter: Letter
    cover: str = ""
    is_quoted: bool = False
    """Whether it stood below somebody's own words."""


def versions_of(letter: Letter, cover: str = "") -> list[Version]:
    """From the outside in. `cover` is the mail's first part, where this text is a later one."""
    versions = []
    covers = [] if _has_same_words(cover, letter.text) else [cover]
    for _ in range(_MAX_FORWARDS):
        above, subject, below = _split(letter.text)
        if not below:
            break
        if above:
            versions.append(Version(replace(letter, text=above), _joined(covers)))
        covers.append(above)
        letter = replace(letter, text=below, other_subjects=(*letter.other_subjects, subject))
    return [*versions, Version(letter, _joined(covers), is_quoted=bool(versions))]


def without_signature(text: str) -> str:
    found = _SIGNATURE.search(text)
    return text[: found.start()].rstrip() if found else text


def _joined(covers: list[str]) -> str:
    return "\n".join(filter(None, map(without_signature, covers)))


def _has_same_words(one: str, other: str) -> bool:
    """As a mail's plain and HTML forms have."""
    words = set(re.findall(r"\w+", one[:5000]))
    return len(words - set(re.findall(r"\w+", other[:20000]))) <= len(words) // 5


def _split(text: str) -> tuple[str, str, str]:
    """What stands above a forwarded or quoted message, its subject, and its text."""
    written = text.split("\n", _MAX_LINES)
    lines = _QUOTE_MARKS.sub("", text).split("\n", _MAX_LINES)
    for start in range(len(lines)):
        headers = _headers_at(lines, start)
        if len(headers) < 2 or not any(each["from"] for each in headers):
            continue
        above = "\n".join(lines[:start]).rstrip().split("\n")
        is_announced = len(above[-1]) < 100 and _ANNOUNCEMENT.fullmatch(above[-1].strip())
        subject = next((each["value"] for each in headers if each["subject"]), "")
        # An alarm's own "From:" and "Date:" have neither an announcement nor a subject.
        if is_announced or subject:
            below = "\n".join(lines[start + len(headers) :])
            return "\n".join(above[:-1] if is_announced else above).strip(), subject, below.strip()
    quoted = [at for at, line in enumerate(written) if line.startswith(">")]
    if len(quoted) < 2:
        return "", "", ""
    outside = [line for line in written if not line.startswith(">")]
    remarks = "\n".join(line for line in outside if not line.rstrip().endswith(":"))
    return remarks.strip(), "", "\n".join(lines[at] for at in quoted).strip()


def _headers_at(lines: list[str], start: int) -> list[re.Match[str]]:
    headers = []
    for line in lines[start : start + 8]:
        if not (header := _HEADER.fullmatch(line.strip())):
            break
        headers.append(header)
    return headers
