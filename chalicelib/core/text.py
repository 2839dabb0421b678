"""Users' text, made safe to store and send without changing what it says."""

import re
import unicodedata

_COLOUR_CODE = r"\x1b\[[0-9;]{0,20}m"
_UNPRINTABLE = re.compile(
    f"{_COLOUR_CODE}|[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]"
)
_LINE_BREAK = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")


def tidy(text: str) -> str:
    """One kind of line break, composed accents, and no control characters."""
    text = _UNPRINTABLE.sub("", _LINE_BREAK.sub("\n", text))
    return unicodedata.normalize("NFC", text).strip()


def one_line(text: str) -> str:
    return " ".join(tidy(text).split())


def clip(text: str, characters: int) -> str:
    # Three dots, because the ellipsis character would double the cost of an SMS.
    return text if len(text) <= characters else text[: characters - 3].rstrip() + "..."


def clip_bytes(text: str, size: int) -> str:
    encoded = text.encode()
    return text if len(encoded) <= size else encoded[: size - 3].decode(errors="ignore") + "..."
