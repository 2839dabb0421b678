"""Which property names the areas, and which holds their codes, in a file of any country."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from chalicelib.core.errors import InvalidError
from chalicelib.core.text import one_line
from chalicelib.formats.geofiles.layers import Feature, listed

ID_FIELD = "id"

# Long enough to be looked for inside a key, as in NAMEUNIT, ONIMI and gemeentenaam.
_NAME_STEMS = (
    "name|nombre|nome|nimi|naam|navn|namn|nafn|nazw|nazev|naziv|nazov|nume(?!r)|nosauk|pavad|denom"
    "|назв|наимен|имя|ονομα|名"
)
_NAME_WORDS = "nom|nam|nm|gen|nev|ime|adi|isim|label|libelle|title|titulo|bezeichnung|rotulo"
_IS_NAME = re.compile(rf"(?:{_NAME_STEMS})[aer]?|{_NAME_WORDS}")
_HAS_NAME = re.compile(rf"{_NAME_STEMS}|\b(?:{_NAME_WORDS})\b|\bnom|nm\b")
_IS_UNIT = re.compile(
    "muni|comun|commun|kommun|gemein|gemeen|concel|provin|distri|bezirk|kreis|count[yi]|parish"
    "|sector|sektor|zon[ae]|region|barrio|ward|city|town|vald|piirkond|station|depart|canton"
)
_IS_SECOND_BEST = re.compile(r"\b(?:var|nl|alt|old|short|abbr|file|layer|user|style|type)")
_IS_CODE = re.compile(r"cod|kood|kod|\b(?:ags|ars|ine|insee|iso|nuts|geoid|gid|fips|ref|cut|cd)\b")
_WORD = re.compile(r"[^\W\d_]{2}|[^\x00-\u2e7f]")
_MACHINE_MADE = re.compile(r"\w+://|[<{#]|[0-9a-fA-F-]{20,}$|[A-Z._-]*\d[\w.:+-]*$")


class Choice(NamedTuple):
    field: str
    rivals: list[str]
    is_sure: bool = True


def fields_of(features: Sequence[Feature]) -> list[str]:
    fields = {key: None for feature in features for key in feature.properties}
    return list(fields | {ID_FIELD: None} if any(each.id for each in features) else fields)


def text_of(feature: Feature, field: str | None) -> str:
    value = feature.properties.get(field or "", feature.id if field == ID_FIELD else None)
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return one_line(str(value)) if type(value) in (str, int, float) else ""


def choose_name_field(features: Sequence[Feature], fields: list[str], given: str | None) -> Choice:
    known = f"the areas have {listed(fields)}" if fields else "the areas have no properties"
    if given:
        alike = [field for field in fields if _plain(field) == _plain(given)]
        if not alike:
            raise InvalidError(f'there is no "{given}"; {known}', field="name_field")
        field = given if given in fields else alike[0]
        if not any(text_of(each, field) for each in features):
            raise InvalidError(f'"{given}" is empty in every area; {known}', field="name_field")
        return Choice(field, [])
    scores = {field: _score_as_name(field, features) for field in fields}
    ranked = sorted(filter(scores.__getitem__, fields), key=lambda field: -scores[field])
    if not ranked:
        advice = "choose one with --name-field" if fields else "give each a property called name"
        raise InvalidError(f"no property holds names; {known}; {advice}", field="name_field")
    rivals = [field for field in ranked[1:] if _likeness(field)]
    return Choice(ranked[0], rivals, is_sure=bool(_likeness(ranked[0])))


def choose_code_field(features: Sequence[Feature], fields: list[str], name: str) -> str | None:
    """A code is of use only if no two areas of different names share it."""
    candidates = [field for field in fields if field != name and _IS_CODE.search(_plain(field))]
    for field in (*candidates, *(field for field in fields if _plain(field) == ID_FIELD)):
        pairs = {(text_of(each, field), text_of(each, name)) for each in features}
        codes = {code for code, _ in pairs if code}
        if len(codes) == len(pairs):
            return field
    return None


def _score_as_name(field: str, features: Sequence[Feature]) -> float:
    values = [text for each in features if (text := text_of(each, field))]
    wordy = [v for v in values if _WORD.search(v) and len(v) < 120 and not _MACHINE_MADE.match(v)]
    key, likeness = _plain(field), _likeness(field)
    has_words = 2 * len(wordy) > len(values)
    if not has_words and not (values and likeness and not _IS_CODE.search(key)):
        return 0
    # Numbers may name sectors, but words in another property are better.
    share = len(set(values)) / len(features) * (1 if has_words else 0.3)
    # Of NAME_1 and NAME_2, the higher is the finer division.
    level = int(key[-1]) / 1000 if key[-1:] in tuple("123456789") else 0
    return share * (likeness or 0.2) + (likeness + level) / 4


def _likeness(field: str) -> float:
    key = _plain(field)
    if _IS_NAME.fullmatch(key):
        return 1
    if _HAS_NAME.search(key):
        return 0.6 if _IS_SECOND_BEST.search(key) else 0.8
    return 0.7 if _IS_UNIT.search(key) and not _IS_CODE.search(key) else 0


def _plain(key: str) -> str:
    """Lower-case words without accents: NAME_2 gives `name 2`."""
    letters = (c for c in unicodedata.normalize("NFKD", key) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", "".join(letters).casefold()))
