"""How well a typed word names the town, district or postcode of each place."""

from bisect import bisect_left
from collections import defaultdict
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import process
from rapidfuzz.distance import OSA

from chalicelib.formats.streets.names import words_of
from chalicelib.formats.streets.plan import Towns
from chalicelib.places.streets.spelling import TYPO, typos_allowed

IGNORED = 2.2
"""For a word that says nothing of a place. Two typos are likelier."""
NOT_THE_SHOWN_TOWN = 0.2
_PER_WORD_OF_THE_TOWN = 0.01
_UNFINISHED = 0.5
_MOST_COMPLETIONS = 300


class TownWords:
    def __init__(self, all_towns: list[Towns]) -> None:
        self._count = len(all_towns)
        costs: dict[str, dict[int, float]] = defaultdict(dict)
        words = cache(words_of)
        for place, towns in enumerate(all_towns):
            for rank, town in reversed(list(enumerate(towns))):
                cost = _PER_WORD_OF_THE_TOWN * len(words(town)) + NOT_THE_SHOWN_TOWN * (rank > 0)
                for word in words(town):
                    costs[word][place] = cost
        self._words = sorted(costs)
        self._uses = {
            word: (np.array(list(each)), np.array(list(each.values())))
            for word, each in costs.items()
        }

    def costs(self, word: str, *, is_last: bool) -> NDArray[Any]:
        """One for each entry of the index's towns."""
        alike: dict[str, float] = {}
        if word.isalpha():
            close = process.extract(
                word, self._words, scorer=OSA.distance, score_cutoff=typos_allowed(word), limit=20
            )
            alike = {other: typos * TYPO for other, typos, _ in close}
        if is_last and word.isalpha():
            start = bisect_left(self._words, word)
            later = self._words[start : start + _MOST_COMPLETIONS]
            alike |= {other: _UNFINISHED for other in later if other.startswith(word)}
        if word in self._uses:
            alike[word] = 0
        costs = np.full(self._count, IGNORED)
        for other, cost in alike.items():
            places, own = self._uses[other]
            costs[places] = np.minimum(costs[places], own + cost)
        return costs
