"""Trying each reading of a text against an index, and ranking what fits."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from chalicelib.formats.coordinates import Position
from chalicelib.formats.streets.names import name_of
from chalicelib.formats.streets.question import Question, Reading, Span
from chalicelib.places.streets.along import by_kilometre, by_nearest_number
from chalicelib.places.streets.found import Found, PlaceDoubt
from chalicelib.places.streets.index import (
    PER_DEGREE,
    SPOT_KINDS,
    STREET,
    Index,
    Table,
    metres_from,
)
from chalicelib.places.streets.spelling import DOUBTFUL, TYPO, Matches
from chalicelib.places.streets.town_words import IGNORED, NOT_THE_SHOWN_TOWN

# Below a typo: maps lack many houses, and the street as it was spelt is the better guess.
_NOT_ON_THE_MAP = 0.7
_UNFINISHED_NUMBER = 0.9
_ONLY_NEAR_THE_TOWN = 0.6
_SAME_PLACE_METRES = 100
# For each tenfold distance, so that nearness settles namesakes but outweighs no typo.
_FARTHER = 0.2
_WORSE_THAN_BEST = 1.5
_HOPELESS = 4 * IGNORED
_MOST_READINGS, _MOST_FORGIVEN = 60, 12
_SAME_STREET_METRES = 2000
_SPOT_COSTS = np.array([0.02, 0.04, 0])

Scored = tuple[float, Found]


def best_matches(index: Index, text: str, near: Position | None, limit: int) -> list[Found]:
    return _Search(index, Question.of(text), near, limit).run()


class _Search:
    def __init__(self, index: Index, question: Question, near: Position | None, limit: int) -> None:
        self._index, self._question, self._near, self._limit = index, question, near, limit
        self._word_costs = [
            index.town_words.costs(word, is_last=at == len(question.words))
            for at, word in enumerate(question.words, 1)
        ]
        self._matches: dict[Span, Matches] = {}
        self._forgiving = False
        self._most_cost = _HOPELESS

    def run(self) -> list[Found]:
        least = [float(costs.min()) for costs in self._word_costs]
        readings = sorted(
            ((sum(least[at] for at in each.rest), each) for each in self._question.readings()),
            key=lambda pair: (pair[0], -len(pair[1].number)),
        )
        scored: list[Scored] = []
        for self._forgiving, most in ((False, _MOST_READINGS), (True, _MOST_FORGIVEN)):
            self._matches.clear()
            for floor, reading in readings[:most]:
                if floor + TYPO * self._forgiving > self._most_cost:
                    break
                for cost, found in self._answers(reading):
                    scored.append((cost, found))
                    self._most_cost = min(self._most_cost, cost + _WORSE_THAN_BEST)
            if any(found.is_exact for _, found in scored):
                break
        kept: list[Found] = []
        for cost, found in sorted(scored, key=lambda pair: pair[0]):
            if cost > self._most_cost or len(kept) == self._limit:
                break
            if not any(_is_same(found, other) for other in kept):
                kept.append(found)
        return kept

    def _names(self, span: Span) -> Matches:
        if span not in self._matches:
            name = name_of(self._question.words[slice(*span)])
            self._matches[span] = self._index.speller.match(name, forgiving=self._forgiving)
        return self._matches[span]

    def _rows(self, table: Table, reading: Reading) -> tuple[Table, Table]:
        names, costs = self._names(reading.name)
        if any(self._word_costs[at].min() >= IGNORED for at in reading.rest):
            # With the other words thrown away, a short or guessed name would fit anything.
            letters = sum(map(str.isalpha, "".join(self._question.words[slice(*reading.name)])))
            is_sure = costs < (0 if not letters else DOUBTFUL if letters < 6 else 2 * TYPO)
            names, costs = names[is_sure], costs[is_sure]
        rows, owners = self._index.rows_named(table, names)
        return rows, costs[owners]

    def _ranked(
        self, reading: Reading, rows: Table, spelling: Table, extra: Any = 0
    ) -> Iterator[tuple[float, Any, PlaceDoubt | None]]:
        """The best of the rows, each with its whole cost and its doubt."""
        if not len(rows):
            return
        costs, worst = spelling + extra, np.zeros(len(rows))
        if reading.rest:
            of_words = np.array([self._word_costs[at][rows["towns"]] for at in reading.rest])
            if any(self._word_costs[at].min() < NOT_THE_SHOWN_TOWN for at in reading.rest):
                # Whoever says Madrid means the city, and not any town in its province.
                best = of_words.min(axis=0)
                is_around = (best >= NOT_THE_SHOWN_TOWN) & (best < DOUBTFUL)
                of_words[0] += _ONLY_NEAR_THE_TOWN * is_around
            costs, worst = costs + of_words.sum(axis=0), of_words.max(axis=0)
        if self._near:
            y, x = self._near.latitude * PER_DEGREE, self._near.longitude * PER_DEGREE
            costs = costs + _FARTHER * np.log10(1 + metres_from(rows, y, x) / 1000)
        for at in np.argsort(costs, kind="stable")[: self._limit].tolist():
            if costs[at] > self._most_cost:
                return
            doubt = PlaceDoubt.SPELLING if max(spelling[at], worst[at]) >= DOUBTFUL else None
            yield costs[at], rows[at], PlaceDoubt.WORDS_IGNORED if worst[at] >= IGNORED else doubt

    def _answers(self, reading: Reading) -> Iterator[Scored]:
        if not len(self._names(reading.name).names):
            return iter(())
        if self._question.kilometre is not None:
            return self._kilometres(reading, self._question.kilometre)
        if reading.other:
            return self._crossings(reading, reading.other)
        return self._addresses(reading) if reading.number else self._spots(reading)

    def _spots(self, reading: Reading) -> Iterator[Scored]:
        rows, costs = self._rows(self._index.spots, reading)
        for cost, row, doubt in self._ranked(reading, rows, costs, _SPOT_COSTS[rows["value"]]):
            yield cost, self._index.found(row, SPOT_KINDS[row["value"]], doubt=doubt)

    def _crossings(self, reading: Reading, other: Span) -> Iterator[Scored]:
        rows, costs = self._rows(self._index.crossings, reading)
        others = self._names(other)
        meets = np.isin(rows["value"], others.names)
        rows, costs = rows[meets], costs[meets]
        more = others.costs[np.searchsorted(others.names, rows["value"])]
        spelling, extra = np.maximum(costs, more), np.minimum(costs, more)
        for cost, row, doubt in self._ranked(reading, rows, spelling, extra):
            second = f" & {self._index.label(row, 'detail')}"
            yield cost, self._index.found(row, "crossing", second, doubt)

    def _addresses(self, reading: Reading) -> Iterator[Scored]:
        index, number = self._index, reading.number
        rows, costs = self._rows(index.addresses, reading)
        is_it = rows["key"] == index.number_keys.get(number, -1)
        houses = list(self._ranked(reading, rows[is_it], costs[is_it]))
        longer = []
        if self._question.words[-1] == number:
            keys = np.unique(rows["key"]).tolist()
            keys = [key for key in keys if index.texts.labels[key].startswith(number)]
            may_be = np.isin(rows["key"], keys) & ~is_it
            later, in_order = rows[may_be], rows["value"][may_be] / 1e9
            longer = list(
                self._ranked(reading, later, costs[may_be] + _UNFINISHED_NUMBER, in_order)
            )
        for cost, row, doubt in houses + longer:
            yield cost, index.found(row, "address", f" {index.label(row, 'detail')}", doubt)
        streets, costs = self._rows(index.spots, reading)
        extra = _NOT_ON_THE_MAP + _SPOT_COSTS[streets["value"]] + (streets["value"] != STREET) * 0.3
        for cost, street, doubt in self._ranked(reading, streets, costs, extra):
            rivals = (house for own, house, _ in houses if own <= cost + NOT_THE_SHOWN_TOWN)
            if not any(_is_on(house, street) for house in rivals):
                yield cost, _doubted(by_nearest_number(index, street, number), doubt)

    def _kilometres(self, reading: Reading, kilometre: float) -> Iterator[Scored]:
        rows, costs = self._rows(self._index.spots, reading)
        is_road, seen = rows["value"] == STREET, set()
        for cost, road, doubt in self._ranked(reading, rows[is_road], costs[is_road]):
            found = by_kilometre(self._index, road, kilometre)
            is_unknown = found.doubt is PlaceDoubt.KILOMETRE_UNKNOWN
            if not (is_unknown and road["name"] in seen):
                yield cost + _NOT_ON_THE_MAP * is_unknown, _doubted(found, doubt)
            seen.add(road["name"])


def _is_on(house: Any, street: Any) -> bool:
    is_close = metres_from(house, float(street["y"]), float(street["x"])) < _SAME_STREET_METRES
    return bool(house["name"] == street["name"] and is_close)


def _is_same(one: Found, other: Found) -> bool:
    return one.label == other.label and one.position.metres_to(other.position) < _SAME_PLACE_METRES


def _doubted(found: Found, doubt: PlaceDoubt | None) -> Found:
    """The gravest doubt is the one to tell, and spelling is the least."""
    is_graver = found.doubt is None or doubt is PlaceDoubt.WORDS_IGNORED
    return replace(found, doubt=doubt) if is_graver else found
