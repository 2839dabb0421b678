"""The words of a place's name, reduced so that the usual ways to type it come out alike."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple


def _table(groups: str) -> dict[str, str]:
    """From each word of a group to the group's first."""
    return {word: group.split()[0] for group in groups.split(",") for word in group.split()}


_IN_FULL = _table(
    "avenida av avd avda, calle cl cll, pasaje pje psje, plaza pza plza, paseo po pso,"
    "carretera ctra crta, camino cno cmno, travesia trav trva, urbanizacion urb, glorieta gta,"
    "poblacion pobl, poligono pol, general gral, presidente pdte, doctor dr, santa sta, santo sto,"
    "nustra ntra, senora sra, capitan cap, teniente tte, almirante almte, sankt saint,"
    "tanav tn, maantee mnt, puiestee pst, strasse str, road rd, lane ln, boulevard blvd bd"
)
# Words for a kind of street, which people leave out or say in their own language.
_KINDS = _table(
    "calle carrer rua kalea kale tanav strasse street rue, avenida avinguda avenue ave etorbidea,"
    "pasaje passatge, plaza placa praza platz plats valjak square pl, paseo passeig,"
    "carretera ruta autovia autopista estrada maantee road route, camino cami tee weg lane,"
    "travesia poik, callejon gasse, puiestee boulevard allee, glorieta rotonda, ronda"
)
KINDS = ("", *dict.fromkeys(_KINDS.values()))
PARTICLES = frozenset(_table("de del dels la las el los les do da im in der den dem am an the of"))
_SIGNS = frozenset("&/+@")

_LETTERS = str.maketrans(
    {"ø": "o", "æ": "a", "œ": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"}
    | dict.fromkeys("–—‐−", "-")
    | dict.fromkeys("'’`´·", "")
    | dict.fromkeys(map(chr, range(0x300, 0x370)), "")
)
# Where a keyboard has no ü, some type u and some ue.
_SPELT_UMLAUT = re.compile(r"(?<=[aou])e+")
_CALLE = re.compile(r"(?<![\w.])c ?/|^c\.? (?=\D)")
_WORD = re.compile(r"\d+[a-z]?(?:[-/]\d+[a-z]?)*(?![^\W_])|\d+|[^\W\d_]+|[&/+@]")
_NUMBER_GAP = re.compile(r"[\s.]+|-(?=[a-z])|(?<!\d)0+(?=\d)")
_RANGE = re.compile(r"(\d+)-(\d+)")
_LONGEST_RANGE = 20


class Name(NamedTuple):
    """A name's words run together, since people split and join them as they please."""

    written: str
    full: str
    """With abbreviations spelt out."""
    plain: str
    """Also without particles."""
    core: str
    """Also without the word for its kind of street."""
    kind: int
    """The place of that word in KINDS."""
    tails: tuple[str, ...]
    """From each later word on, as Prat is of Arturo Prat."""


def simplified(text: str) -> str:
    """Lower case without accents."""
    if text.isascii() and "'" not in text and "`" not in text:
        return text.lower()
    return unicodedata.normalize("NFKD", text.replace("´", "")).casefold().translate(_LETTERS)


def words_of(text: str) -> list[str]:
    return _WORD.findall(_SPELT_UMLAUT.sub("", _CALLE.sub("calle ", simplified(text))))


def name_of(words: Sequence[str]) -> Name:
    written = [word for word in words if word not in _SIGNS]
    full = [_in_full(word, is_last=at == len(written)) for at, word in enumerate(written, 1)]
    plain = [word for word in full if word not in PARTICLES] or full
    core = [word for word in plain if word not in _KINDS] or plain
    kinds = [_KINDS[word] for word in plain if word not in core]
    later = [at for at, word in enumerate(plain) if word in core][1:]
    return Name(
        "".join(written),
        "".join(full),
        "".join(plain),
        "".join(core),
        KINDS.index(kinds[0]) if kinds else 0,
        tuple("".join(plain[at:]) for at in later if not plain[at].isdigit()),
    )


def _in_full(word: str, *, is_last: bool) -> str:
    if word == "st":
        return "street" if is_last else "sankt"
    return _IN_FULL.get(word) or (f"{word}asse" if word.endswith("str") else word)


def number_key(number: str) -> str:
    """12 A, 12-a and 012a are all 12a."""
    return _NUMBER_GAP.sub("", simplified(number))


@lru_cache(maxsize=65_536)
def numbers_within(number: str) -> tuple[str, ...]:
    """The keys of all the houses that 12-16 or 3a;3b stands for."""
    keys = [number_key(each) for each in re.split("[;,]", number)]
    for span in filter(None, map(_RANGE.fullmatch, list(keys))):
        first, last = int(span[1][:9]), int(span[2][:9])
        if 0 < last - first <= _LONGEST_RANGE:
            keys += map(str, range(first, last + 1, 1 if (last - first) % 2 else 2))
    return tuple(dict.fromkeys(filter(None, keys)))


def leading_number(key: str) -> int:
    digits = re.search(r"[0-9]{1,6}", key)
    return int(digits[0]) if digits else 0
