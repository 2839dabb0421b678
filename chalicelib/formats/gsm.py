"""What an SMS costs. One character outside GSM-7 more than halves what each part holds."""

import math
import string

_PLAIN = frozenset(
    string.ascii_letters + string.digits + " \n\r!\"#$%&'()*+,-./:;<=>?@_£¤¥§¡¿"
    "ÄÅÆÇÉÑÖØÜßàäåæèéìñòöøùüΓΔΘΛΞΠΣΦΨΩ"
)
_ESCAPED = frozenset("^{}[]~|\\€\f")

_SAME_MEANING = str.maketrans(
    dict.fromkeys("\u2018\u2019\u201a\u2032\u00b4`", "'")
    | dict.fromkeys("\u201c\u201d\u201e\u2033«»", '"')
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212•·", "-")
    | dict.fromkeys("\t\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\u00ad", "")
    | {"…": "..."}
)
# In Spanish these only mark stress. In Estonian or Czech, an accent makes another letter.
_SPANISH = str.maketrans("áíóúÁÍÓÚºª", "aiouAIOUoa")


def is_gsm(text: str) -> bool:
    return set(text) <= _PLAIN | _ESCAPED


def economical(text: str, language: str) -> str:
    """In GSM-7 if that loses no meaning, and else as it is."""
    plain = text.translate(_SAME_MEANING)
    plain = plain.translate(_SPANISH) if language == "es" else plain
    return plain if is_gsm(plain) else text


def segments_of(text: str) -> int:
    if is_gsm(text):
        length, alone, each = len(text) + sum(c in _ESCAPED for c in text), 160, 153
    else:
        length, alone, each = len(text.encode("utf-16-le", "replace")) // 2, 70, 67
    return 1 if length <= alone else math.ceil(length / each)
