"""The encoding of a table that does not say which it has."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from chalicelib.core.errors import InvalidError
from chalicelib.formats.decoding import decode, marked_charset

# What Windows, DOS and old Macs save in each part of the world.
_WESTERN = ("cp1252", "cp1257", "cp850", "mac_roman")
_CODE_PAGES = {
    "EE": ("cp1257", "cp1252", "iso8859_15", "cp775", "cp850", "mac_roman"),
    "LT LV": ("cp1257", "cp775"),
    "AL BA CZ HR HU ME PL RO SI SK": ("cp1250", "iso8859_2", "cp852"),
    "BG BY KZ MK RS RU UA": ("cp1251", "cp866"),
    "CY GR": ("cp1253",),
    "AZ TR": ("cp1254",),
    "IL": ("cp1255",),
    "AE DZ EG IQ JO MA SA TN": ("cp1256",),
    "TH": ("cp874",),
    "JP": ("cp932",),
    "KR": ("cp949",),
    "CN": ("gb18030",),
    "HK TW": ("cp950",),
}
_WESTERN_LETTERS = frozenset("àáâãäåæçèéêëìíîïñòóôõöøùúûüßšžºª")
_USUAL_SIGNS = frozenset("\u00a0°–—‘’“”„«»€£§·¿¡²³½¼…´")
_WORD_BEYOND_ASCII = re.compile(r"[^\x00-\x40\x5b-\x60\x7b-\x7f]+")
_SAMPLE_CHARACTERS = 20_000


class Text(NamedTuple):
    text: str
    encoding: str
    guessed: bool = False


def read_text(content: bytes, country: str | None, encoding: str | None = None) -> Text:
    if encoding:
        return _as_told(content, encoding)
    decoded = decode(content)
    if not decoded.guessed:
        return Text(decoded.text, marked_charset(content) or "utf-8")
    if _is_mostly_utf8(content):
        return Text(decoded.text, "utf-8", guessed=True)
    del decoded
    guess = _likeliest_code_page(content, country)
    return Text(content.decode(guess, errors="replace"), guess, guessed=True)


def _as_told(content: bytes, encoding: str) -> Text:
    try:
        return Text(content.decode(encoding).removeprefix("\ufeff"), codecs.lookup(encoding).name)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InvalidError(f"line {line} is not in {encoding}", field="encoding") from None
    except (LookupError, ValueError):
        raise InvalidError("must be one such as utf-8 or cp1252", field="encoding") from None


def _is_mostly_utf8(content: bytes) -> bool:
    sample = _lines_beyond_ascii(content).decode(errors="replace")
    strays = sample.count("\ufffd")
    return sum(not letter.isascii() for letter in sample) - strays > strays


def _lines_beyond_ascii(content: bytes) -> bytes:
    lines = (line for line in content.splitlines() if not line.isascii())
    return b"\n".join(lines)[:_SAMPLE_CHARACTERS]


def _likeliest_code_page(content: bytes, country: str | None) -> str:
    sample = _lines_beyond_ascii(content)
    own = next((pages for where, pages in _CODE_PAGES.items() if country in where.split()), ())
    oddness: dict[str, float] = {}
    for page in dict.fromkeys((*own, *_WESTERN)):
        with suppress(UnicodeDecodeError):
            # Incremental, since the sample may end inside a character.
            text = codecs.getincrementaldecoder(page)().decode(sample)
            oddness[page] = _share_of_odd_words(text, any_letter=page in own and country != "EE")
    best = min(oddness, key=oddness.__getitem__)
    if oddness[best] <= 0.5:
        return best
    # On the few accents of a short list the library guesses worse than the country does.
    from charset_normalizer import from_bytes

    match = from_bytes(sample).best()
    return match.encoding if match else best


def _share_of_odd_words(text: str, *, any_letter: bool) -> float:
    words = [word for word in _WORD_BEYOND_ASCII.findall(text) if not word.isascii()]
    return sum(_is_odd(word, any_letter=any_letter) for word in words) / max(len(words), 1)


def _is_odd(word: str, *, any_letter: bool) -> bool:
    if len(word) > 3 and not any_letter and not any(map(str.isascii, word)):
        return True
    for place, letter in enumerate(word):
        if letter.isascii() or letter in "\u00a0’´–":
            continue
        if letter in _USUAL_SIGNS:
            is_odd = 0 < place < len(word) - 1
        elif letter.isupper() and word[:place][-1:].islower():
            is_odd = True
        else:
            is_odd = not (letter.isalpha() if any_letter else letter.lower() in _WESTERN_LETTERS)
        if is_odd:
            return True
    return False
