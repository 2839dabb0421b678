"""The ways in which a typed text may name a place. Only the streets can say which is meant."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from chalicelib.formats.streets.names import PARTICLES, number_key, simplified, words_of

_MOST_WORDS = 16
_LONGEST_NAME = 9

_JOINS = frozenset(words_of("& / + @ x con y esquina esq amb and und ecke ja"))
# They say what a neighbouring word is, and name nothing themselves.
_FILLERS = PARTICLES | frozenset(
    words_of(
        "cruce interseccion kreuzung ristmik rist nurk corner en comuna region provincia "
        "vald kula alev alevik linn linnaosa mk maakond , & / + @"
    )
)
_FLAT = re.compile(
    r"(?<=\d)([a-z]?)[\s,]+(?:(?:depto|dpto|dept|departamento|piso|oficina|of|krt|korter|apt|flat)"
    r"\b\.? ?\w{1,5}|\d{1,2}\.?[oa°](?: ?(?:izq\w*|dcha|der\w*|[a-h]))?)(?!\w)"
)
_NUMBER_SIGN = re.compile(r"\b(?:n\.?[o°]|nr|nro|num|numero)\.? ?(?=\d)|\bs/n\b")
_AMOUNT = r"(?P<whole>\d{1,4})(?:[.,](?P<part>\d{1,3})| ?\+ ?(?P<metres>\d{1,3}))?"
_UNIT = r"(?:km|p\.? ?k|kilome+t\w*)"
_KILOMETRES = (
    re.compile(rf"\b{_UNIT}[.:]? ?{_AMOUNT}(?!\d)"),
    re.compile(rf"(?<![\w-]){_AMOUNT}\.? ?{_UNIT}\b"),
)

Span = tuple[int, int]


class Reading(NamedTuple):
    name: Span
    other: Span | None
    """The street that crosses it."""
    number: str
    rest: tuple[int, ...]
    """The places of the words left over, which should name the town."""


@dataclass(frozen=True)
class Question:
    words: list[str]
    kilometre: float | None

    @classmethod
    def of(cls, text: str) -> "Question":
        text, kilometre = simplified(" ".join(text.split())), None
        if match := _KILOMETRES[0].search(text) or _KILOMETRES[1].search(text):
            kilometre = float(f"{match['whole']}.{match['part'] or 0}")
            kilometre += int(match["metres"] or 0) / 1000
            text = f"{text[: match.start()]} {text[match.end() :]}"
        text = _NUMBER_SIGN.sub(" ", _FLAT.sub(r"\1 ", text))
        return cls(words_of(text)[:_MOST_WORDS], kilometre)

    def readings(self) -> Iterator[Reading]:
        count = len(self.words)
        for start in range(count):
            for end in range(start + 1, min(count, start + _LONGEST_NAME) + 1):
                outside = [*range(start), *range(end, count)]
                yield self._reading((start, end), None, "", outside)
                if self.kilometre is None:
                    yield from self._with_numbers((start, end), outside)
                    yield from self._with_crossings((start, end))

    def _with_numbers(self, name: Span, outside: list[int]) -> Iterator[Reading]:
        for at in outside:
            if not self.words[at][0].isdigit():
                continue
            rest = [each for each in outside if each != at]
            yield self._reading(name, None, self.words[at], rest)
            letter = self.words[at + 1] if at + 1 in rest else ""
            if letter == "bis" or (len(letter) == 1 and letter.isalpha()):
                rest.remove(at + 1)
                yield self._reading(name, None, self.words[at] + letter, rest)

    def _with_crossings(self, name: Span) -> Iterator[Reading]:
        count, start = len(self.words), name[1] + 1
        if start >= count or self.words[name[1]] not in _JOINS:
            return
        for first in (start, start + 1) if self.words[start] in _JOINS else (start,):
            for end in range(first + 1, count + 1):
                yield self._reading(name, (first, end), "", [*range(name[0]), *range(end, count)])

    def _reading(self, name: Span, other: Span | None, number: str, rest: list[int]) -> Reading:
        telling = tuple(at for at in rest if self.words[at] not in _FILLERS)
        return Reading(name, other, number and number_key(number), telling)
