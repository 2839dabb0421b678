"""Which names a typed one may stand for. A cost of 1 is one slip of the finger."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import process
from rapidfuzz.distance import OSA

from chalicelib.formats.streets.names import Name

FORM = np.dtype([("name", "<i4"), ("grade", "u1"), ("kind", "u1"), ("length", "<i2")])

DOUBTFUL = 0.5
"""From this cost on, a name is not quite what was typed."""
TYPO = 1.0
UNFINISHED = 0.8
_PER_LETTER_TO_COME = 0.005
_OTHER_KIND = 0.6
_MOST_NAMES = 1500
_NOT_DIGITS = re.compile(r"\D+")


class Grade(IntEnum):
    WHOLE = 0
    ALIAS = 1
    PLAIN = 2
    CORE = 3
    TAIL = 4


_GRADE_COSTS = np.array([0, 0.05, 0.08, 0.15, 0.6])


class Matches(NamedTuple):
    names: NDArray[Any]
    costs: NDArray[Any]


def forms_of(name: Name, *, is_alias: bool) -> dict[str, Grade]:
    whole = Grade.ALIAS if is_alias else Grade.WHOLE
    forms = dict.fromkeys(name.tails, Grade.TAIL)
    return forms | {
        name.core: Grade.CORE,
        name.plain: Grade.PLAIN,
        name.written: whole,
        name.full: whole,
    }


def typos_allowed(text: str) -> int:
    return 0 if len(text) < 3 else 1 if len(text) < 9 else 2


class Speller:
    def __init__(self, forms: list[str], table: NDArray[Any]) -> None:
        self._forms, self._table = forms, table
        # By their digits and their length. The A-6 is no misspelt A-5, so digits must agree.
        self._alike: dict[tuple[str, int], list[str]] = defaultdict(list)
        for form in dict.fromkeys(forms):
            self._alike[_digits(form), len(form)].append(form)

    def match(self, name: Name, *, forgiving: bool) -> Matches:
        """Each name once, with its lowest cost. Only a forgiving match looks for typos."""
        names: list[NDArray[Any]] = [np.empty(0, "<i4")]
        costs: list[NDArray[Any]] = [np.empty(0)]
        ways = {name.core: 0.1, name.plain: 0.08, name.written: 0, name.full: 0}
        for text, base in ways.items():
            for rows, cost in self._spelt_like(text, forgiving=forgiving) if text else ():
                total = base + cost + _GRADE_COSTS[rows["grade"]]
                if name.kind and text not in (name.plain, name.written, name.full):
                    total += _OTHER_KIND * ((rows["kind"] != name.kind) & (rows["kind"] != 0))
                names.append(rows["name"])
                costs.append(total)
        all_names, all_costs = np.concatenate(names), np.concatenate(costs)
        order = np.argsort(all_costs, kind="stable")[: _MOST_NAMES * 2]
        unique, firsts = np.unique(all_names[order], return_index=True)
        return Matches(unique, all_costs[order][firsts])

    def _spelt_like(self, text: str, *, forgiving: bool) -> Iterator[tuple[NDArray[Any], Any]]:
        rows = self._table[self._beginning(text)]
        to_come = rows["length"] - len(text)
        yield rows, (to_come > 0) * UNFINISHED + to_come * _PER_LETTER_TO_COME
        if not (forgiving and (allowed := typos_allowed(text))):
            return
        close = [
            each
            for length in range(len(text) - allowed, len(text) + allowed + 1)
            for each in _close(text, self._alike.get((_digits(text), length), []), allowed)
        ]
        for form, typos in close:
            same = slice(bisect_left(self._forms, form), bisect_left(self._forms, f"{form}\0"))
            yield self._table[same], typos * TYPO
        if len(text) > 4 and text.isalpha() and not (close or len(rows)):
            beginnings = {form[: len(text)] for form in self._forms[self._beginning(text[0])]}
            for form, _ in _close(text, sorted(beginnings), 1):
                yield self._table[self._beginning(form)], TYPO + UNFINISHED

    def _beginning(self, text: str) -> slice:
        return slice(bisect_left(self._forms, text), bisect_left(self._forms, f"{text}\U0010ffff"))


def _close(text: str, choices: list[str], allowed: int) -> list[tuple[str, int]]:
    found = process.extract(text, choices, scorer=OSA.distance, score_cutoff=allowed, limit=60)
    return [(form, int(typos)) for form, typos, _ in found if typos]


def _digits(text: str) -> str:
    return "" if text.isalpha() else _NOT_DIGITS.sub("", text)
