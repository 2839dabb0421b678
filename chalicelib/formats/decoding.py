"""Bytes to text, however they were saved."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_STRAY_BYTES_AS_CP1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)
}
_DECLARATION = re.compile(
    rb"<(?:\?xml[^>]{0,100}encoding|meta[^>]{0,200}charset)\s*=\s*[\"']?([\w.:-]{1,40})",
    re.IGNORECASE,
)
# Whole words of such bytes are another alphabet. In Latin ones they are a letter here and there.
_FOREIGN_WORD = re.compile(rb"[\xc0-\xff]{4}")
_OTHER_ALPHABETS = ["cp1251", "cp1253", "koi8_r"]


class Decoded(NamedTuple):
    text: str
    guessed: bool = False


def marked_charset(content: bytes) -> str | None:
    """The Unicode form that a byte-order mark, or UTF-16's zero bytes, gives away."""
    for mark, charset in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return charset
    start = content[:16]
    if len(start) >= 4:
        for zeros, letters, charset in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
            if not any(start[zeros::2]) and all(start[letters::2]):
                return charset
    return None


def charset_in_markup(content: bytes) -> str | None:
    """The one that an HTML page or an XML file names in itself."""
    found = _DECLARATION.search(content[:2000])
    return found[1].decode() if found else None


def decode(content: bytes, declared: str | None = None) -> Decoded:
    if marked := marked_charset(content):
        return Decoded(content.decode(marked, errors="replace"))
    # Accented text that is valid UTF-8 is UTF-8, whatever its label says.
    candidates = (declared, "utf-8") if content.isascii() else ("utf-8", declared)
    for charset in filter(None, candidates):
        with suppress(LookupError, ValueError):
            return Decoded(content.decode(charset))
    if len(_FOREIGN_WORD.findall(content[:4000])) > 1:
        from charset_normalizer import from_bytes

        if likeliest := from_bytes(content[:4000], cp_isolation=_OTHER_ALPHABETS).best():
            return Decoded(content.decode(likeliest.encoding, errors="replace"), guessed=True)
    # Byte by byte, so that one stray byte does not spoil the UTF-8 around it.
    mostly_utf8 = content.decode(errors="surrogateescape")
    return Decoded(mostly_utf8.translate(_STRAY_BYTES_AS_CP1252), guessed=True)
